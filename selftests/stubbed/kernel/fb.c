// SPDX-License-Identifier: GPL-2.0
/* /dev/fbN, with deferred I/O but without mmap(). */
#include "internal.h"

static DEFINE_IDA(numbers);

struct fb_info *framebuffer_alloc(size_t size, struct device *dev)
{
	struct fb_info *info = kzalloc(sizeof(*info) + size, GFP_KERNEL);

	info->par = info + 1;
	info->device = dev;

	return info;
}

/* Nothing reads the colours. They are allocated so that a driver that leaks them is caught. */
int fb_alloc_cmap(struct fb_cmap *cmap, int len, int transparent)
{
	cmap->red = kcalloc(len, sizeof(*cmap->red), GFP_KERNEL);

	return 0;
}

static void deferred_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	LIST_HEAD(no_pages);

	info->fbdefio->deferred_io(info, &no_pages);
}

int fb_deferred_io_init(struct fb_info *info)
{
	INIT_DELAYED_WORK(&info->deferred_work, deferred_work);

	return 0;
}

ssize_t fb_sys_read(struct fb_info *info, char *to, size_t len, loff_t *pos)
{
	return simple_read_from_buffer(to, len, pos, info->screen_buffer, info->screen_size);
}

ssize_t fb_sys_write(struct fb_info *info, const char *from, size_t len, loff_t *pos)
{
	if (*pos > info->screen_size)
		return -EFBIG;

	len = min_t(size_t, len, info->screen_size - *pos);
	if (copy_from_user(info->screen_buffer + *pos, from, len))
		return -EFAULT;
	*pos += len;

	return len;
}

static void fb_destroy(struct kref *ref)
{
	struct fb_info *info = container_of(ref, struct fb_info, ref);

	info->fbops->fb_destroy(info);
}

static int fb_open(struct inode *inode, struct file *file)
{
	struct fb_info *info = file->private_data;
	int ret;

	kref_get(&info->ref);
	lock_fb_info(info);
	ret = info->fbops->fb_open(info, 1);
	info->open_count += !ret;
	unlock_fb_info(info);
	if (ret)
		kref_put(&info->ref, fb_destroy);

	return ret;
}

static int fb_release(struct inode *inode, struct file *file)
{
	struct fb_info *info = file->private_data;

	lock_fb_info(info);
	if (!--info->open_count)
		flush_delayed_work(&info->deferred_work);
	info->fbops->fb_release(info, 1);
	unlock_fb_info(info);
	kref_put(&info->ref, fb_destroy);

	return 0;
}

static ssize_t fb_read(struct file *file, char *to, size_t len, loff_t *pos)
{
	struct fb_info *info = file->private_data;

	return info->file ? info->fbops->fb_read(info, to, len, pos) : -ENODEV;
}

static ssize_t fb_write(struct file *file, const char *from, size_t len, loff_t *pos)
{
	struct fb_info *info = file->private_data;

	return info->file ? info->fbops->fb_write(info, from, len, pos) : -ENODEV;
}

static int fb_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct fb_info *info = file->private_data;

	flush_delayed_work(&info->deferred_work);

	return 0;
}

static int fb_pan(struct fb_info *info, struct fb_var_screeninfo *var)
{
	int ret;

	if (var->xoffset || var->yoffset > info->var.yres_virtual - info->var.yres)
		return -EINVAL;

	ret = info->fbops->fb_pan_display ? info->fbops->fb_pan_display(var, info) : -EINVAL;
	if (!ret)
		info->var.yoffset = var->yoffset;

	return ret;
}

static int fb_set_var(struct fb_info *info, struct fb_var_screeninfo *var)
{
	int ret;

	if (!(var->activate & FB_ACTIVATE_FORCE) && !memcmp(var, &info->var, sizeof(*var)))
		return 0;

	ret = info->fbops->fb_check_var(var, info);
	if (ret || (var->activate & FB_ACTIVATE_MASK) != FB_ACTIVATE_NOW)
		return ret;
	info->var = *var;

	ret = info->fbops->fb_set_par(info);
	if (!ret)
		fb_pan(info, &info->var);

	return ret;
}

static int fb_ioctl_locked(struct fb_info *info, unsigned int request, unsigned long arg)
{
	void *user = (void *)arg;

	switch (request) {
	case FBIOGET_VSCREENINFO:
		return copy_to_user(user, &info->var, sizeof(info->var)) ? -EFAULT : 0;
	case FBIOGET_FSCREENINFO:
		return copy_to_user(user, &info->fix, sizeof(info->fix)) ? -EFAULT : 0;
	case FBIOPUT_VSCREENINFO:
		return user ? fb_set_var(info, user) : -EFAULT;
	case FBIOPAN_DISPLAY:
		return user ? fb_pan(info, user) : -EFAULT;
	case FBIOBLANK:
		return arg > FB_BLANK_POWERDOWN ? -EINVAL : info->fbops->fb_blank(arg, info);
	default:
		return info->fbops->fb_ioctl(info, request, arg);
	}
}

static long fb_ioctl(struct file *file, unsigned int request, unsigned long arg)
{
	struct fb_info *info = file->private_data;
	int ret;

	if (!info->file)
		return -ENODEV;

	lock_fb_info(info);
	ret = fb_ioctl_locked(info, request, arg);
	unlock_fb_info(info);

	return ret;
}

static const struct file_operations fb_fops = {
	.open = fb_open,
	.release = fb_release,
	.read = fb_read,
	.write = fb_write,
	.fsync = fb_fsync,
	.unlocked_ioctl = fb_ioctl,
};

int register_framebuffer(struct fb_info *info)
{
	char name[16];

	mutex_init(&info->lock);
	kref_init(&info->ref);
	info->node = ida_alloc(&numbers, GFP_KERNEL);
	scnprintf(name, sizeof(name), "fb%d", info->node);
	info->file = tree_device_file(&fb_fops, info, "/dev", name);
	info->file->inode.i_rdev = MKDEV(FB_MAJOR, info->node);

	return 0;
}

void unregister_framebuffer(struct fb_info *info)
{
	tree_remove(info->file);
	info->file = NULL;
	ida_free(&numbers, info->node);
	kref_put(&info->ref, fb_destroy);
}
