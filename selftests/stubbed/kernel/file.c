// SPDX-License-Identifier: GPL-2.0
/* Open files, their descriptors, and the kernel's helpers for simple ones. */
#include <fcntl.h>
#include <poll.h>

#include "internal.h"

/* The stubs' descriptors start above any that the host gives a test program. */
#define FIRST_FD	512

static struct file *files[256];

DECLARE_WAIT_QUEUE_HEAD(pollers);

bool fd_is_ours(int fd)
{
	return fd >= FIRST_FD && fd - FIRST_FD < ARRAY_SIZE(files);
}

static struct file *file_of(int fd)
{
	return fd_is_ours(fd) ? files[fd - FIRST_FD] : NULL;
}

static void file_free(struct file *file)
{
	tree_put(file->dentry);
	kfree(file);
}

static void file_release(struct kref *ref)
{
	struct file *file = container_of(ref, struct file, ref);

	if (file->f_op->release)
		file->f_op->release(file->f_inode, file);
	file_free(file);
}

static int file_install(struct file *file)
{
	for (int i = 0; i < ARRAY_SIZE(files); i++) {
		if (!files[i]) {
			files[i] = file;
			return FIRST_FD + i;
		}
	}
	panic("too many open files");
}

int fd_open_dentry(struct dentry *dentry, int flags)
{
	unsigned int mode = (flags & O_ACCMODE) + 1;
	struct file *file;
	int ret;

	if (!dentry->fops)
		return -EISDIR;
	/* sysfs enforces a file's mode even for root. */
	if (dentry->kind == FILE_SYSFS && ((mode & FMODE_READ && !(dentry->mode & 0444)) ||
					   (mode & FMODE_WRITE && !(dentry->mode & 0222))))
		return -EACCES;

	file = kmalloc(sizeof(*file), GFP_KERNEL);
	*file = (struct file){
		.dentry = dentry, .f_inode = &dentry->inode, .f_mode = mode, .f_flags = flags,
		.ref = { 1 }, .private_data = dentry->kind == FILE_DEVICE ? dentry->inode.i_private
									  : NULL,
	};
	file->f_op = dentry->fops;
	kref_get(&dentry->ref);
	tree_begin_call(dentry);
	ret = dentry->fops->open ? dentry->fops->open(file->f_inode, file) : 0;
	tree_end_call(dentry);
	if (!ret)
		return file_install(file);
	file_free(file);

	return ret;
}

int fd_open(const char *path, int flags)
{
	struct dentry *dentry = tree_find(NULL, path);

	return dentry ? fd_open_dentry(dentry, flags) : -ENOENT;
}

int fd_close(int fd)
{
	struct file *file = file_of(fd);

	if (!file)
		return -EBADF;
	files[fd - FIRST_FD] = NULL;
	kref_put(&file->ref, file_release);

	return 0;
}

void fd_close_all(void)
{
	for (int fd = FIRST_FD; fd_is_ours(fd); fd++)
		fd_close(fd);
}

int iterate_fd(struct files_struct *table, unsigned int first,
	       int (*visit)(const void *data, struct file *file, unsigned int fd),
	       const void *data)
{
	int ret = 0;

	for (unsigned int i = first; i < ARRAY_SIZE(files) && !ret; i++)
		if (files[i])
			ret = visit(data, files[i], FIRST_FD + i);

	return ret;
}

/* Makes sure that @file is open in @mode, and holds a reference until call_end(). */
static int call_begin(struct file *file, unsigned int mode, bool seeks)
{
	int ret;

	if (!file || (file->f_mode & mode) != mode)
		return -EBADF;
	if (seeks && file->unseekable)
		return -ESPIPE;

	ret = tree_begin_call(file->dentry);
	if (!ret)
		kref_get(&file->ref);

	return ret;
}

static long call_end(struct file *file, long result)
{
	tree_end_call(file->dentry);
	kref_put(&file->ref, file_release);

	return result;
}

ssize_t fd_read(int fd, void *to, size_t len, loff_t *pos)
{
	struct file *file = file_of(fd);
	int ret = call_begin(file, FMODE_READ, pos);

	if (ret)
		return ret;
	if (!file->f_op->read)
		return call_end(file, -EINVAL);

	return call_end(file, file->f_op->read(file, to, len, pos ?: &file->f_pos));
}

ssize_t fd_write(int fd, const void *from, size_t len, loff_t *pos)
{
	struct file *file = file_of(fd);
	int ret = call_begin(file, FMODE_WRITE, pos);

	if (ret)
		return ret;
	if (!file->f_op->write)
		return call_end(file, -EINVAL);

	return call_end(file, file->f_op->write(file, from, len, pos ?: &file->f_pos));
}

long fd_ioctl(int fd, unsigned int request, unsigned long arg)
{
	struct file *file = file_of(fd);
	int ret = call_begin(file, 0, false);

	if (ret)
		return ret;
	if (!file->f_op->unlocked_ioctl)
		return call_end(file, -ENOTTY);

	return call_end(file, file->f_op->unlocked_ioctl(file, request, arg));
}

int fd_fsync(int fd)
{
	struct file *file = file_of(fd);
	int ret = call_begin(file, 0, false);

	if (ret)
		return ret;
	if (!file->f_op->fsync)
		return call_end(file, -EINVAL);

	return call_end(file, file->f_op->fsync(file, 0, LLONG_MAX, 0));
}

unsigned int fd_poll(int fd)
{
	struct file *file = file_of(fd);

	if (!file)
		return POLLNVAL;

	return file->f_op->poll ? file->f_op->poll(file) : POLLIN | POLLOUT;
}

int simple_open(struct inode *inode, struct file *file)
{
	file->private_data = inode->i_private;

	return 0;
}

int nonseekable_open(struct inode *inode, struct file *file)
{
	file->unseekable = true;

	return 0;
}

ssize_t simple_read_from_buffer(void *to, size_t len, loff_t *pos, const void *from, size_t size)
{
	if (*pos >= size)
		return 0;

	len = min_t(size_t, len, size - *pos);
	if (copy_to_user(to, from + *pos, len))
		return -EFAULT;
	*pos += len;

	return len;
}
