// SPDX-License-Identifier: GPL-2.0
/*
 * Loading this calls the reboot notifiers of loaded modules in their order, but
 * does not power off, so that a test can still look at the glass. The chain is
 * not exported; a block of our own at its head leads to the rest.
 */
#include <linux/kallsyms.h>
#include <linux/module.h>
#include <linux/reboot.h>

static int rehearsal_notify(struct notifier_block *block, unsigned long action, void *data)
{
	return NOTIFY_DONE;
}

static struct notifier_block rehearsal_head = {
	.notifier_call = rehearsal_notify,
	.priority = INT_MAX,
};

static int __init rehearsal_init(void)
{
	struct notifier_block *block = &rehearsal_head;
	char name[KSYM_SYMBOL_LEN];
	bool core_spoke = false;

	register_reboot_notifier(&rehearsal_head);
	while ((block = rcu_dereference_raw(block->next))) {
		/* The symbol of a module ends in its name, in brackets. */
		sprint_symbol(name, (unsigned long)block->notifier_call);
		if (strchr(name, '['))
			block->notifier_call(block, SYS_POWER_OFF, NULL);
		core_spoke |= !!strstr(name, "[charlcd");
	}
	unregister_reboot_notifier(&rehearsal_head);

	return core_spoke ? 0 : -ENODEV;
}
module_init(rehearsal_init);

MODULE_DESCRIPTION("Calls modules' reboot notifiers without rebooting");
MODULE_LICENSE("GPL");
