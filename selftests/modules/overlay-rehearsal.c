// SPDX-License-Identifier: GPL-2.0
/*
 * Applies the device-tree overlay that is written, in one piece, to
 * /sys/kernel/debug/overlay-rehearsal. Writing a single byte removes the last one.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

static struct dentry *control;
static int overlay;

static ssize_t overlay_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	void *blob;
	int ret;

	if (count == 1)
		return of_overlay_remove(&overlay) ?: count;

	blob = memdup_user(buf, count);
	if (IS_ERR(blob))
		return PTR_ERR(blob);
	ret = of_overlay_fdt_apply(blob, count, &overlay, NULL);
	kfree(blob);

	return ret ?: count;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
};

/*
 * The simulated board's node is a GPIO controller too. That core takes a child
 * that goes, or is disabled, for one of its hogs, and the SPI core then ignores
 * it. So this does first what the SPI core would.
 */
static int overlay_notify(struct notifier_block *block, unsigned long action, void *data)
{
	struct of_reconfig_data *change = data;
	struct device *dev;

	dev = of_reconfig_get_state_change(action, change) == OF_RECONFIG_CHANGE_REMOVE ?
	      bus_find_device_by_of_node(&spi_bus_type, change->dn) : NULL;
	if (dev)
		spi_unregister_device(to_spi_device(dev));
	put_device(dev);

	return NOTIFY_OK;
}

static struct notifier_block overlay_notifier = { .notifier_call = overlay_notify, .priority = 1 };

static int __init overlay_init(void)
{
	int ret = of_reconfig_notifier_register(&overlay_notifier);

	if (ret)
		return ret;
	control = debugfs_create_file("overlay-rehearsal", 0200, NULL, NULL, &overlay_fops);

	return 0;
}
module_init(overlay_init);

static void __exit overlay_exit(void)
{
	debugfs_remove(control);
	of_reconfig_notifier_unregister(&overlay_notifier);
}
module_exit(overlay_exit);

MODULE_DESCRIPTION("Applies and removes a device-tree overlay");
MODULE_LICENSE("GPL");
