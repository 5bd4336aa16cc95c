// SPDX-License-Identifier: GPL-2.0
/*
 * The line discipline for a Noritake graphic VFD module on any tty.
 *
 * serdev cannot bind to a USB-serial adapter, so a program sets this discipline on the tty and
 * describes the display. The discipline then registers a platform device for the display, to
 * which the driver in tty.c binds. The tty core closes the discipline when the program closes
 * the tty or the adapter is unplugged, and that removes the device.
 *
 * The kernel module has no alias tty-ldisc-N. Registering a number replaces any other
 * discipline of that number, so only a program that has checked the number should load it.
 */
#include <linux/capability.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/uaccess.h>

#include "bus/tty.h"

static int ldisc = VFD_TTY_LDISC;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "The line discipline's number, which no other discipline may have");

static ssize_t tty_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", tty_name(to_vfd_tty(dev)->tty));
}
static DEVICE_ATTR_RO(tty);

static ssize_t properties_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return strscpy(buf, to_vfd_tty(dev)->description.text, PAGE_SIZE);
}
static DEVICE_ATTR_RO(properties);

static struct attribute *vfd_tty_attrs[] = {
	&dev_attr_tty.attr,
	&dev_attr_properties.attr,
	NULL
};
ATTRIBUTE_GROUPS(vfd_tty);

static int vfd_tty_add_device(struct vfd_tty *port, struct platform_device *pdev)
{
	struct device *tty_dev = port->tty->dev;
	int ret;

	/*
	 * Below the port's hardware, the display suspends before the adapter does. The tty's own
	 * device would not do, because some drivers remove that before they hang the tty up.
	 */
	pdev->dev.parent = tty_dev ? tty_dev->parent : NULL;
	pdev->dev.groups = vfd_tty_groups;

	ret = platform_device_add_data(pdev, &port, sizeof(port));
	if (ret)
		return ret;

	ret = vfd_tty_add_node(&pdev->dev, port->description.text);
	if (ret)
		return ret;

	return platform_device_add(pdev);
}

static int vfd_tty_attach(struct vfd_tty *port, const struct vfd_tty_description *description)
{
	struct platform_device *pdev;
	int ret;

	if (port->pdev)
		return -EBUSY;
	if (!memchr(description->text, 0, sizeof(description->text)))
		return -E2BIG;
	port->description = *description;

	pdev = platform_device_alloc(vfd_tty_driver.driver.name, PLATFORM_DEVID_AUTO);
	if (!pdev)
		return -ENOMEM;

	port->probe_error = -ENODEV;
	ret = vfd_tty_add_device(port, pdev);
	if (ret) {
		platform_device_put(pdev);
		return ret;
	}

	ret = port->probe_error;
	if (ret)
		platform_device_unregister(pdev);
	else
		port->pdev = pdev;

	return ret;
}

/* Other programs that open the tty can neither read it, nor write it, nor change its settings. */
static int vfd_tty_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	struct vfd_tty *port = tty->disc_data;
	struct vfd_tty_description *description;
	int ret;

	if (cmd != VFD_TTY_ATTACH)
		return -ENOIOCTLCMD;
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;

	description = memdup_user((void __user *)arg, sizeof(*description));
	if (IS_ERR(description))
		return PTR_ERR(description);

	mutex_lock(&port->attach_lock);
	ret = vfd_tty_attach(port, description);
	mutex_unlock(&port->attach_lock);
	kfree(description);

	return ret;
}

/* A hang-up wakes this queue, and from then on the tty core answers poll() itself. */
static __poll_t vfd_tty_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);

	return tty_hung_up_p(file) ? EPOLLHUP : 0;
}

static vfd_tty_count vfd_tty_receive(struct tty_struct *tty, const u8 *bytes,
				     const vfd_tty_flag *flags, vfd_tty_count len)
{
	struct vfd_tty *port = tty->disc_data;

	spin_lock(&port->bus_lock);
	if (port->bus && port->bus->receive)
		port->bus->receive(port->bus->receiver, bytes, len);
	spin_unlock(&port->bus_lock);

	return len;
}

static void vfd_tty_write_wakeup(struct tty_struct *tty)
{
	struct vfd_tty *port = tty->disc_data;

	wake_up(&port->writable);
}

static int vfd_tty_open(struct tty_struct *tty)
{
	struct vfd_tty *port;

	/* Any user may set a discipline on a pty. */
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	/* A pty's master has no settings of its own. */
	if (!tty->ops->write || (tty->driver->type == TTY_DRIVER_TYPE_PTY &&
				 tty->driver->subtype == PTY_TYPE_MASTER))
		return -EOPNOTSUPP;

	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->tty = tty;
	mutex_init(&port->attach_lock);
	init_waitqueue_head(&port->writable);
	spin_lock_init(&port->bus_lock);
	tty->disc_data = port;

	return 0;
}

static void vfd_tty_close(struct tty_struct *tty)
{
	struct vfd_tty *port = tty->disc_data;

	if (port->pdev)
		platform_device_unregister(port->pdev);

	clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	tty->disc_data = NULL;
	mutex_destroy(&port->attach_lock);
	kfree(port);
}

static struct tty_ldisc_ops vfd_tty_ldisc = {
	.owner = THIS_MODULE,
	.name = VFD_TTY_NAME,
	.open = vfd_tty_open,
	.close = vfd_tty_close,
	.ioctl = vfd_tty_ioctl,
	.compat_ioctl = vfd_tty_ioctl,
	.poll = vfd_tty_poll,
	.receive_buf2 = vfd_tty_receive,
	.write_wakeup = vfd_tty_write_wakeup,
};

static int __init vfd_tty_init(void)
{
	int ret;

	/* Every tty depends on these two, and the tty core would let them be replaced. */
	if (ldisc == N_TTY || ldisc == N_NULL)
		return -EINVAL;

	ret = platform_driver_register(&vfd_tty_driver);
	if (ret)
		return ret;

	vfd_tty_ldisc.num = ldisc;
	ret = tty_register_ldisc(&vfd_tty_ldisc);
	if (ret)
		platform_driver_unregister(&vfd_tty_driver);

	return ret;
}
module_init(vfd_tty_init);

static void __exit vfd_tty_exit(void)
{
	tty_unregister_ldisc(&vfd_tty_ldisc);
	platform_driver_unregister(&vfd_tty_driver);
}
module_exit(vfd_tty_exit);

MODULE_DESCRIPTION("Noritake graphic VFD modules on USB-serial adapters and other ttys");
MODULE_IMPORT_NS(VFD_NAMESPACE);
MODULE_LICENSE("GPL");
