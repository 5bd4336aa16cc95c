// SPDX-License-Identifier: GPL-2.0
/*
 * /sys/power/state. A write does what it does in a guest with pm_test set to
 * "devices": it freezes user space, suspends the devices, and resumes them.
 */
#include "internal.h"

#define ASLEEP_MS	1000

static DECLARE_WAIT_QUEUE_HEAD(freezer);
static unsigned int calls_under_way;
static bool frozen;

bool system_asleep;

bool freezing(struct task_struct *task)
{
	return frozen;
}

void user_enter(void)
{
	if (frozen)
		wait_event_interruptible(freezer, !frozen);
	calls_under_way++;
}

void user_leave(void)
{
	calls_under_way--;
	wake_up(&freezer);
}

void freezer_skip(bool freezable)
{
	if (freezable)
		user_leave();
}

void freezer_count(bool freezable)
{
	if (freezable)
		user_enter();
}

static const struct dev_pm_ops *pm_of(const struct device *dev)
{
	return dev->class ? dev->class->pm : NULL;
}

static ssize_t state_write(struct file *file, const char *from, size_t len, loff_t *pos)
{
	struct device *dev;

	if (frozen)
		return -EBUSY;
	frozen = true;
	wait_event(freezer, calls_under_way == 1);

	list_for_each_entry_reverse(dev, &all_devices, link)
		WARN_ON(pm_of(dev) && pm_of(dev)->suspend(dev));
	system_asleep = true;
	msleep(ASLEEP_MS);
	system_asleep = false;
	list_for_each_entry(dev, &all_devices, link)
		WARN_ON(pm_of(dev) && pm_of(dev)->resume(dev));

	frozen = false;
	wake_up(&freezer);

	return len;
}

void power_init(void)
{
	static const struct file_operations fops = { .write = state_write };

	tree_file(tree_directory(NULL, "/sys/power"), "state", FILE_SYSFS, 0200, &fops, NULL);
}
