// SPDX-License-Identifier: GPL-2.0
/* The names under /dev, /sys and /run. */
#include "internal.h"

static struct dentry root = {
	.parent = &root,
	.children = { &root.children, &root.children },
	.ref = { 1 },
};

static DECLARE_WAIT_QUEUE_HEAD(call_ended);

static struct dentry *find_child(struct dentry *directory, const char *name, size_t len)
{
	struct dentry *child;

	list_for_each_entry(child, &directory->children, link)
		if (!strncmp(child->name, name, len) && !child->name[len])
			return child;

	return NULL;
}

struct dentry *tree_child(struct dentry *directory, const char *name)
{
	return find_child(directory, name, strlen(name));
}

/* If @directory is NULL, the new entry has no name in the tree. */
static struct dentry *add(struct dentry *directory, const char *name, size_t len)
{
	struct dentry *dentry = kzalloc(sizeof(*dentry), GFP_KERNEL);

	if (len >= sizeof(dentry->name) || (directory && find_child(directory, name, len)))
		panic("cannot create a second %.*s, or one so long", (int)len, name);

	memcpy(dentry->name, name, len);
	dentry->parent = directory;
	kref_init(&dentry->ref);
	INIT_LIST_HEAD(&dentry->children);
	INIT_LIST_HEAD(&dentry->link);
	if (directory)
		list_add_tail(&dentry->link, &directory->children);

	return dentry;
}

static struct dentry *walk(struct dentry *at, const char *path, bool create)
{
	size_t len;

	for (at = at ?: &root; at && *(path += strspn(path, "/")); path += len) {
		struct dentry *child;

		len = strcspn(path, "/");
		if (len <= 2 && !strncmp(path, "..", len))
			child = len == 2 ? at->parent : at;
		else
			child = find_child(at, path, len);
		if (!child && create)
			child = add(at, path, len);
		at = child && child->target ? child->target : child;
	}

	return at;
}

struct dentry *tree_find(struct dentry *from, const char *path)
{
	return walk(from, path, false);
}

struct dentry *tree_directory(struct dentry *from, const char *path)
{
	return walk(from, path, true);
}

struct dentry *tree_link(struct dentry *directory, const char *name, struct dentry *target)
{
	struct dentry *dentry = add(directory, name, strlen(name));

	dentry->target = target;

	return dentry;
}

struct dentry *tree_file(struct dentry *directory, const char *name, enum file_kind kind,
			 umode_t mode, const struct file_operations *fops, void *data)
{
	struct dentry *dentry = add(directory, name, strlen(name));

	dentry->kind = kind;
	dentry->mode = mode;
	dentry->fops = fops;
	dentry->inode.i_private = data;

	return dentry;
}

struct dentry *tree_device_file(const struct file_operations *fops, void *data,
				const char *directory, const char *name)
{
	return tree_file(tree_directory(NULL, directory), name, FILE_DEVICE, 0600, fops, data);
}

static void release(struct kref *ref)
{
	kfree(container_of(ref, struct dentry, ref));
}

void tree_put(struct dentry *dentry)
{
	kref_put(&dentry->ref, release);
}

void tree_remove(struct dentry *dentry)
{
	if (!dentry)
		return;

	list_del_init(&dentry->link);
	dentry->removed = true;
	while (!list_empty(&dentry->children))
		tree_remove(list_first_entry(&dentry->children, struct dentry, link));
	if (dentry->kind != FILE_DEVICE)
		wait_event(call_ended, !dentry->calls);
	wake_up_pollers();
	tree_put(dentry);
}

int tree_begin_call(struct dentry *dentry)
{
	if (dentry->removed && dentry->kind != FILE_DEVICE)
		return dentry->kind == FILE_SYSFS ? -ENODEV : -EIO;
	dentry->calls++;

	return 0;
}

void tree_end_call(struct dentry *dentry)
{
	dentry->calls--;
	wake_up(&call_ended);
}

/* Writes the absolute path, and returns its end. */
char *tree_path(const struct dentry *dentry, char *path)
{
	if (dentry == &root)
		return path;

	return stpcpy(stpcpy(tree_path(dentry->parent, path), "/"), dentry->name);
}

struct dentry *debugfs_create_dir(const char *name, struct dentry *parent)
{
	return add(parent ?: tree_find(NULL, "/sys/kernel/debug"), name, strlen(name));
}

struct dentry *debugfs_create_file(const char *name, umode_t mode, struct dentry *parent,
				   void *data, const struct file_operations *fops)
{
	return tree_file(parent, name, FILE_DEBUGFS, mode, fops, data);
}

void debugfs_remove(struct dentry *dentry)
{
	tree_remove(dentry);
}

int misc_register(struct miscdevice *misc)
{
	if (tree_find(tree_find(NULL, "/dev"), misc->name))
		return -EBUSY;
	misc->node = tree_device_file(misc->fops, misc, "/dev", misc->name);

	return 0;
}

void misc_deregister(struct miscdevice *misc)
{
	tree_remove(misc->node);
}
