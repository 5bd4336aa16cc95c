// SPDX-License-Identifier: GPL-2.0
/* Does wrong as it loads, to show that the rig notices. */
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/slab.h>

static char *kind = "";
module_param(kind, charp, 0);
MODULE_PARM_DESC(kind, "warn, oops, overrun, shift, inversion, atomic or leak");

static DEFINE_SPINLOCK(trouble_a);
static DEFINE_SPINLOCK(trouble_b);

/* Through these, the compiler cannot see what is wrong and leave it out. */
static int trouble_size = 40;
static char *trouble_block;

static void trouble_nest(spinlock_t *outer, spinlock_t *inner)
{
	spin_lock(outer);
	spin_lock(inner);
	spin_unlock(inner);
	spin_unlock(outer);
}

static int __init trouble_init(void)
{
	int size = READ_ONCE(trouble_size);
	int i;

	if (!strcmp(kind, "warn")) {
		WARN_ON(size);
	} else if (!strcmp(kind, "oops")) {
		WRITE_ONCE(*READ_ONCE(trouble_block), 0);
	} else if (!strcmp(kind, "overrun")) {
		WRITE_ONCE(trouble_block, kzalloc(size, GFP_KERNEL));
		WRITE_ONCE(trouble_size, READ_ONCE(trouble_block)[size]);
	} else if (!strcmp(kind, "shift")) {
		WRITE_ONCE(trouble_size, 1 << size);
	} else if (!strcmp(kind, "inversion")) {
		trouble_nest(&trouble_a, &trouble_b);
		trouble_nest(&trouble_b, &trouble_a);
	} else if (!strcmp(kind, "atomic")) {
		spin_lock(&trouble_a);
		might_sleep();
		spin_unlock(&trouble_a);
	} else if (!strcmp(kind, "leak")) {
		/* Several, since a stale pointer on some stack can hide one. */
		for (i = 0; i < 8; i++)
			WRITE_ONCE(trouble_block, kzalloc(size, GFP_KERNEL));
	} else {
		return -EINVAL;
	}
	return 0;
}
module_init(trouble_init);

MODULE_DESCRIPTION("Kernel bugs on demand, to test the VFD rig with");
MODULE_LICENSE("GPL");
