// SPDX-License-Identifier: GPL-2.0
/* A device's attributes, as files. */
#include <poll.h>

#include "internal.h"

static int attribute_show(struct seq_file *seq, void *unused)
{
	struct file *file = seq->private;
	struct device_attribute *attr = file->f_inode->i_private;
	ssize_t len;

	file->notifications = file->dentry->notifications;
	len = attr->show(kobj_to_dev(file->dentry->owner), attr, memset(seq->buf, 0, PAGE_SIZE));
	seq->count = max(len, 0L);

	return min(len, 0L);
}

static int attribute_open(struct inode *inode, struct file *file)
{
	return single_open(file, attribute_show, file);
}

static ssize_t store_text(struct file *file, char *buf, size_t len, loff_t pos)
{
	struct device_attribute *attr = file->f_inode->i_private;

	return attr->store(kobj_to_dev(file->dentry->owner), attr, buf, len);
}

static ssize_t store_binary(struct file *file, char *buf, size_t len, loff_t pos)
{
	struct bin_attribute *attr = file->f_inode->i_private;

	if (attr->size && pos >= attr->size)
		return -EFBIG;
	if (attr->size)
		len = min_t(size_t, len, attr->size - pos);

	return attr->write(file, file->dentry->owner, attr, buf, pos, len);
}

/* A write hands over a page at most, with a NUL after it. */
static ssize_t attribute_write(struct file *file, const char *from, size_t len, loff_t *pos)
{
	bool text = file->dentry->fops->open;
	ssize_t ret;
	char *buf;

	if (!len)
		return 0;

	len = min(len, PAGE_SIZE);
	buf = memdup_user_nul(from, len);
	ret = (text ? store_text : store_binary)(file, buf, len, *pos);
	kfree(buf);
	*pos += max(ret, 0L);

	return ret;
}

static ssize_t binary_read(struct file *file, char *to, size_t len, loff_t *pos)
{
	struct bin_attribute *attr = file->f_inode->i_private;
	ssize_t ret = !attr->read ? -EIO :
		      attr->read(file, file->dentry->owner, attr, to, *pos, min(len, PAGE_SIZE));

	*pos += max(ret, 0L);

	return ret;
}

static unsigned int attribute_poll(struct file *file)
{
	bool changed = file->dentry->removed || file->notifications != file->dentry->notifications;

	return POLLIN | POLLOUT | (changed ? POLLPRI | POLLERR : 0);
}

static const struct file_operations text_fops = {
	.open = attribute_open,
	.release = single_release,
	.read = seq_read,
	.write = attribute_write,
	.poll = attribute_poll,
};

static const struct file_operations binary_fops = {
	.read = binary_read,
	.write = attribute_write,
};

static void add_file(struct device *dev, struct dentry *directory, struct attribute *attr,
		     umode_t mode, const struct file_operations *fops)
{
	if (mode)
		tree_file(directory, attr->name, FILE_SYSFS, mode, fops, attr)->owner = &dev->kobj;
}

static void add_group(struct device *dev, const struct attribute_group *group)
{
	struct dentry *directory = tree_directory(dev->kobj.directory, group->name ?: "");

	for (int i = 0; group->attrs && group->attrs[i]; i++) {
		struct attribute *attr = group->attrs[i];

		add_file(dev, directory, attr,
			 group->is_visible ? group->is_visible(&dev->kobj, attr, i) : attr->mode,
			 &text_fops);
	}
	for (struct bin_attribute **bin = group->bin_attrs; bin && *bin; bin++)
		add_file(dev, directory, &(*bin)->attr, (*bin)->attr.mode, &binary_fops);
}

void sysfs_add_groups(struct device *dev)
{
	for (const struct attribute_group **group = dev->groups; group && *group; group++)
		add_group(dev, *group);
}

int sysfs_emit_at(char *buf, int at, const char *format, ...)
{
	va_list args;
	int len;

	WARN_ON(at < 0 || at >= PAGE_SIZE);
	va_start(args, format);
	len = vscnprintf(buf + at, PAGE_SIZE - at, format, args);
	va_end(args);

	return len;
}

void sysfs_notify(struct kobject *kobj, const char *directory, const char *name)
{
	struct dentry *dentry = kobj->directory;

	might_sleep();
	if (dentry)
		dentry = tree_find(dentry, directory ?: "");
	if (dentry)
		dentry = tree_find(dentry, name);
	if (dentry)
		dentry->notifications++;
	wake_up_pollers();
}
