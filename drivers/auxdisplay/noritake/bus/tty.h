/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the tty bus share. */
#ifndef VFD_TTY_H
#define VFD_TTY_H

#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>
#include <linux/tty.h>
#include <linux/wait.h>

#include "bus/tty-abi.h"
#include "core.h"

/**
 * struct vfd_tty - a tty that has the line discipline
 * @tty: the tty
 * @attach_lock: lets only one caller at a time attach a display
 * @pdev: the display's device, or NULL before a display is attached
 * @description: the text that @pdev's properties were made from
 * @probe_error: the result of the last probe of @pdev
 * @writable: woken when the tty's driver has passed bytes on
 * @bus_lock: guards @bus against the arrival of replies
 * @bus: takes the replies while the display is bound; otherwise NULL
 */
struct vfd_tty {
	struct tty_struct *tty;
	struct mutex attach_lock;	/* guards @pdev and @description */
	struct platform_device *pdev;
	struct vfd_tty_description description;
	int probe_error;
	wait_queue_head_t writable;
	spinlock_t bus_lock;		/* guards @bus */
	struct vfd_bus *bus;
};

/* tty.c */
extern struct platform_driver vfd_tty_driver;

/* tty-node.c */
int vfd_tty_add_node(struct device *dev, const char *text);

/* The platform data of the display's device is a pointer to the &struct vfd_tty. */
static inline struct vfd_tty *to_vfd_tty(struct device *dev)
{
	struct vfd_tty **data = dev_get_platdata(dev);

	return data ? *data : NULL;
}

#endif
