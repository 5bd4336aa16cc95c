// SPDX-License-Identifier: GPL-2.0
/* /dev/fbN: pixels in ordinary memory, which the worker reads when told to. */
#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/uaccess.h>

#include "base/compat.h"
#include "iface/iface.h"

/* How long a program that uses mmap has to finish its frame */
#define VFD_DEFIO_MS	10

/**
 * struct vfd_fb - lives until the last file is closed, as its fb_info does
 * @vfd: the display, on which it holds a reference
 * @defio: tracks writes through mmap
 * @console: fbcon may use the framebuffer
 * @refused: fbcon has asked for it in vain
 * @written: write() was called since the deferred work last ran
 * @palette: the console's colours
 */
struct vfd_fb {
	struct vfd *vfd;
	struct fb_deferred_io defio;
	bool console;
	bool refused;
	atomic_t written;
	u32 palette[16];
};

static const struct fb_var_screeninfo vfd_fb_modes[] = {
	{
		.bits_per_pixel = 1,
		.red = { 0, 1 }, .green = { 0, 1 }, .blue = { 0, 1 },
	}, {
		.bits_per_pixel = 8,
		.grayscale = 1,
		.red = { 0, 8 }, .green = { 0, 8 }, .blue = { 0, 8 },
	}, {
		.bits_per_pixel = 16,
		.red = { 11, 5 }, .green = { 5, 6 }, .blue = { 0, 5 },
	}, {
		.bits_per_pixel = 32,
		.red = { 16, 8 }, .green = { 8, 8 }, .blue = { 0, 8 },
	},
};

static struct vfd *vfd_of(struct fb_info *info)
{
	return ((struct vfd_fb *)info->par)->vfd;
}

/* The whole picture is compared anyway, so it does not matter what changed. */
static void vfd_fb_damage(struct fb_info *info)
{
	vfd_set(vfd_of(info), owner, VFD_OWNER_FRAMEBUFFER);
}

/*
 * fsync() waits for this work and for nothing else, so after a write() it has
 * to wait for the glass. But page faults wait for it too, and so a program that
 * only uses mmap must not be made to.
 */
static void vfd_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct vfd_fb *fb = info->par;

	if (!list_empty(pages))
		vfd_fb_damage(info);
	if (atomic_xchg(&fb->written, 0))
		vfd_sync(fb->vfd);
}

static int vfd_fb_flush(struct fb_info *info)
{
	flush_delayed_work(&info->deferred_work);

	return vfd_sync(vfd_of(info));
}

static ssize_t vfd_fb_write(struct fb_info *info, const char __user *buf,
			    size_t count, loff_t *pos)
{
	struct vfd_fb *fb = info->par;
	ssize_t ret;

	ret = fb_sys_write(info, buf, count, pos);
	/* Returning zero would have cat(1) try again for ever. */
	if (!ret && count)
		return -ENOSPC;
	if (ret <= 0)
		return ret;

	vfd_fb_damage(info);
	atomic_set(&fb->written, 1);
	schedule_delayed_work(&info->deferred_work, fb->defio.delay);

	return ret;
}

/* Only the console draws through the next three. */
static bool vfd_fb_is_console(struct fb_info *info)
{
	return ((struct vfd_fb *)info->par)->console;
}

static void vfd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (!vfd_fb_is_console(info))
		return;

	sys_fillrect(info, rect);
	vfd_fb_damage(info);
}

static void vfd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (!vfd_fb_is_console(info))
		return;

	sys_copyarea(info, area);
	vfd_fb_damage(info);
}

static void vfd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (!vfd_fb_is_console(info))
		return;

	sys_imageblit(info, image);
	vfd_fb_damage(info);
}

/*
 * fbcon takes the first framebuffer, and on a headless Pi that is ours. A refusal
 * sends it away, except when it has lost another screen and is binding anew:
 * then it asks again, and oopses if refused again. So the second time it is let
 * in, and what it draws is dropped. Only its blanking, if enabled, gets through.
 */
static int vfd_fb_open(struct fb_info *info, int user)
{
	struct vfd_fb *fb = info->par;

	if (user || fb->console || fb->refused)
		return 0;

	fb->refused = true;

	return -ENODEV;
}

/* Others take the console's lock and then wait for this one, which would stall the console. */
static int vfd_fb_flush_locked(struct fb_info *info)
{
	int ret;

	unlock_fb_info(info);
	ret = vfd_fb_flush(info);
	lock_fb_info(info);

	return ret;
}

static int vfd_fb_release(struct fb_info *info, int user)
{
	return user ? vfd_fb_flush_locked(info) : 0;
}

static int vfd_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return cmd == FBIO_WAITFORVSYNC ? vfd_fb_flush_locked(info) : -ENOTTY;
}

/* The core calls this one without the lock. */
static int vfd_fb_compat_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return cmd == FBIO_WAITFORVSYNC ? vfd_fb_flush(info) : -ENOTTY;
}

static int vfd_fb_blank(int blank, struct fb_info *info)
{
	vfd_set(vfd_of(info), blanked, blank != FB_BLANK_UNBLANK);

	return 0;
}

/* Only the depth can change. It is rounded up, as fbdev's rules have it. */
static int vfd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct vfd_part *part = vfd_of(info)->part;
	u32 activate = var->activate;
	unsigned int i;

	if (var->xres != part->width || var->xres_virtual > part->width || var->xoffset ||
	    var->yres != part->height || var->yres_virtual > part->height || var->yoffset)
		return -EINVAL;

	for (i = 0; i < ARRAY_SIZE(vfd_fb_modes); i++) {
		if (vfd_fb_modes[i].bits_per_pixel < var->bits_per_pixel)
			continue;

		*var = vfd_fb_modes[i];
		var->xres = part->width;
		var->xres_virtual = part->width;
		var->yres = part->height;
		var->yres_virtual = part->height;
		var->activate = activate;
		return 0;
	}

	return -EINVAL;
}

static int vfd_fb_set_par(struct fb_info *info)
{
	unsigned int bpp = info->var.bits_per_pixel;
	struct vfd *vfd = vfd_of(info);

	info->fix.visual = bpp == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = vfd_line_length(info->var.xres, bpp);
	info->screen_size = info->fix.line_length * info->var.yres;

	/* Read at another depth, the old pixels would be noise. */
	if (bpp != vfd->settings.format.bpp) {
		memset(info->screen_buffer, 0, info->fix.smem_len);
		vfd_set(vfd, format.bpp, bpp);
	}

	return 0;
}

/* Judged by luminance, half of the console's colours would not show. */
static int vfd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			    unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct vfd_fb *fb = info->par;

	if (index < ARRAY_SIZE(fb->palette))
		fb->palette[index] = red | green | blue ?
				     GENMASK(min(info->var.bits_per_pixel, 24U) - 1, 0) : 0;

	return 0;
}

static void vfd_fb_destroy(struct fb_info *info)
{
	struct vfd *vfd = vfd_of(info);
	size_t offset;

	fb_deferred_io_cleanup(info);
	for (offset = 0; offset < info->fix.smem_len; offset += PAGE_SIZE)
		vfd_disown_page(vfd->pixels + offset);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	put_device(&vfd->dev);
}

static const struct fb_ops vfd_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = vfd_fb_open,
	.fb_release = vfd_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = vfd_fb_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_ioctl = vfd_fb_ioctl,
	.fb_compat_ioctl = vfd_fb_compat_ioctl,
	.fb_check_var = vfd_fb_check_var,
	.fb_set_par = vfd_fb_set_par,
	.fb_setcolreg = vfd_fb_setcolreg,
	.fb_blank = vfd_fb_blank,
	.fb_fillrect = vfd_fb_fillrect,
	.fb_copyarea = vfd_fb_copyarea,
	.fb_imageblit = vfd_fb_imageblit,
	.fb_destroy = vfd_fb_destroy,
};

static void vfd_fb_unregister(void *info)
{
	unregister_framebuffer(info);
}

static void vfd_fb_describe(struct fb_info *info, struct vfd *vfd)
{
	struct vfd_fb *fb = info->par;

	fb->vfd = vfd;
	fb->console = device_property_read_bool(info->device, "noritake,console");
	fb->defio.delay = msecs_to_jiffies(VFD_DEFIO_MS);
	fb->defio.deferred_io = vfd_fb_deferred_io;

	info->fbops = &vfd_fb_ops;
	info->fbdefio = &fb->defio;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->skip_vt_switch = true;
	info->pseudo_palette = fb->palette;
	info->screen_buffer = vfd->pixels;

	strscpy(info->fix.id, "noritake-vfd", sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.smem_len = vfd->part->width * vfd->part->height * sizeof(u32);

	info->var.xres = vfd->part->width;
	info->var.yres = vfd->part->height;
	info->var.bits_per_pixel = vfd->settings.format.bpp;
	vfd_fb_check_var(&info->var, info);
	vfd_fb_set_par(info);
}

int vfd_fb_probe(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(sizeof(struct vfd_fb), dev);
	if (!info)
		return -ENOMEM;
	vfd_fb_describe(info, vfd);

	ret = fb_alloc_cmap(&info->cmap, 256, 0);
	if (ret)
		goto err_cmap;

	ret = fb_deferred_io_init(info);
	if (ret)
		goto err_defio;

	/* This also fails if we have refused fbcon, though the framebuffer is then registered. */
	ret = register_framebuffer(info);
	if (ret && !((struct vfd_fb *)info->par)->refused)
		goto err_register;

	/* From here on, vfd_fb_destroy() cleans up. */
	get_device(&vfd->dev);

	return devm_add_action_or_reset(dev, vfd_fb_unregister, info);

err_register:
	fb_deferred_io_cleanup(info);
err_defio:
	fb_dealloc_cmap(&info->cmap);
err_cmap:
	framebuffer_release(info);
	return dev_err_probe(dev, ret, "cannot register a framebuffer\n");
}
