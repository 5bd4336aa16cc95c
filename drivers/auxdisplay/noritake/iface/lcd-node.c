// SPDX-License-Identifier: GPL-2.0
/*
 * The driver's own text node. It is write-only like the charlcd core's node, but any
 * number of programs may have it open at once.
 */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "iface/iface.h"
#include "text/escape.h"

/* One text node. It lasts as long as the display's device, which each open file holds on to. */
struct vfd_lcd_node {
	struct miscdevice misc;
	struct vfd *vfd;
	struct mutex write_lock;	/* keeps writes whole; taken before the edit lock */
	bool unbound;			/* the display has been unbound, so every write() fails */
};

/* An open file. Each has its own parser, so an unfinished escape cannot affect another file. */
struct vfd_lcd_writer {
	struct vfd_lcd_node *node;
	struct vfd_escape escape;
};

static ssize_t vfd_lcd_node_interpret(struct vfd_lcd_writer *writer, const char __user *buf,
				      size_t count)
{
	struct vfd *vfd = writer->node->vfd;
	size_t done, len;
	u8 bytes[256];

	for (done = 0; done < count && !fatal_signal_pending(current); done += len) {
		/* Copy outside the edit lock, or a slow page fault would stall the worker. */
		len = min(count - done, sizeof(bytes));
		if (copy_from_user(bytes, buf + done, len))
			return done ?: -EFAULT;

		vfd_text_lock(vfd);
		vfd_escape_write(&writer->escape, &vfd->text, bytes, len);
		vfd_text_sync_cursor(vfd);
		vfd_text_unlock(vfd);
		cond_resched();
	}

	return done;
}

static ssize_t vfd_lcd_node_write(struct file *file, const char __user *buf,
				  size_t count, loff_t *pos)
{
	struct vfd_lcd_writer *writer = file->private_data;
	struct vfd_lcd_node *node = writer->node;
	ssize_t ret;

	if (READ_ONCE(node->unbound))
		return -ENODEV;
	if (mutex_lock_interruptible(&node->write_lock))
		return -ERESTARTSYS;

	ret = vfd_lcd_node_interpret(writer, buf, count);
	mutex_unlock(&node->write_lock);

	return ret;
}

/* misc_deregister() waits for an open() to return, so the node cannot be freed during this. */
static int vfd_lcd_node_open(struct inode *inode, struct file *file)
{
	struct vfd_lcd_writer *writer;

	if (file->f_mode & FMODE_READ)
		return -EPERM;

	writer = kzalloc(sizeof(*writer), GFP_KERNEL);
	if (!writer)
		return -ENOMEM;

	writer->node = container_of(file->private_data, struct vfd_lcd_node, misc);
	get_device(&writer->node->vfd->dev);
	file->private_data = writer;

	return nonseekable_open(inode, file);
}

static int vfd_lcd_node_release(struct inode *inode, struct file *file)
{
	struct vfd_lcd_writer *writer = file->private_data;

	put_device(&writer->node->vfd->dev);
	kfree(writer);

	return 0;
}

static const struct file_operations vfd_lcd_node_fops = {
	.owner = THIS_MODULE,
	.open = vfd_lcd_node_open,
	.release = vfd_lcd_node_release,
	.write = vfd_lcd_node_write,
};

static void vfd_lcd_node_remove(void *data)
{
	struct vfd_lcd_node *node = data;

	WRITE_ONCE(node->unbound, true);
	misc_deregister(&node->misc);
}

int vfd_lcd_node_probe(struct vfd *vfd, const char *name, int minor)
{
	struct vfd_lcd_node *node;
	int ret;

	node = vfd_zalloc(vfd, sizeof(*node));
	if (!node)
		return -ENOMEM;

	mutex_init(&node->write_lock);
	node->vfd = vfd;
	node->misc.minor = minor;
	node->misc.name = name;
	node->misc.fops = &vfd_lcd_node_fops;
	node->misc.parent = vfd->dev.parent;

	ret = misc_register(&node->misc);
	if (ret)
		return ret;

	return devm_add_action_or_reset(vfd->dev.parent, vfd_lcd_node_remove, node);
}
