// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/framebuffer.h"
#include "screen/pixels.h"

char *fb_path(const struct display *display)
{
	char *name = display_device(display, "graphics/fb*");

	if (!name)
		display_failed(display, ENODEV);

	return format("/dev/%s", name);
}

/* Returns 0 or an errno. */
int fb_try_open(struct framebuffer *fb, const struct display *display, bool writable)
{
	fb->display = display;
	fb->fd = open(fb_path(display), O_CLOEXEC | (writable ? O_RDWR : O_RDONLY));

	return fb->fd < 0 ? errno : 0;
}

void fb_open(struct framebuffer *fb, const struct display *display, bool writable)
{
	int error = fb_try_open(fb, display, writable);

	if (error)
		die("cannot open %s: %s", fb_path(display), access_hint(error));
}

/*
 * Reads the visible page, and locks the framebuffer until fb_store() or fb_unlock(). The lock
 * keeps two vfdctl processes from undoing each other's drawing.
 */
void fb_load(struct framebuffer *fb)
{
	const struct vfd_part *part = &fb->display->part;
	struct fb_var_screeninfo var;

	flock(fb->fd, LOCK_EX);
	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &var))
		display_failed(fb->display, errno);

	fb->bpp = var.bits_per_pixel;
	fb->size = vfd_line_length(part->width, fb->bpp) * part->height;
	fb->offset = vfd_line_length(part->width, fb->bpp) * var.yoffset;
	errno = EAGAIN;
	if (pread(fb->fd, fb->pixels, fb->size, fb->offset) != (ssize_t)fb->size)
		display_failed(fb->display, errno);
}

void fb_unlock(struct framebuffer *fb)
{
	flock(fb->fd, LOCK_UN);
}

void fb_store(struct framebuffer *fb)
{
	errno = EAGAIN;
	if (pwrite(fb->fd, fb->pixels, fb->size, fb->offset) != (ssize_t)fb->size)
		display_failed(fb->display, errno);
	fb_unlock(fb);
}

/* Converts the pixels to dots, in the same way as the driver does. */
void fb_dots(const struct framebuffer *fb, struct vfd_dots *dots, bool obey_invert)
{
	const struct display *display = fb->display;
	bool ordered = !strcmp(display_choice(display, "dither"), "ordered");
	struct vfd_format how = {
		.bpp = fb->bpp,
		.dither = ordered ? VFD_DITHER_ORDERED : VFD_DITHER_THRESHOLD,
		.threshold = display_number(display, "threshold"),
		.invert = obey_invert && display_number(display, "invert"),
	};

	vfd_pixels_to_dots(dots, fb->pixels, display->part.width, display->part.height, &how);
}

/* Sets a pixel to pure white or black, which neither of the driver's dithers changes. */
void fb_set(struct framebuffer *fb, unsigned int x, unsigned int y, bool lit)
{
	u8 *at = (u8 *)fb->pixels + y * vfd_line_length(fb->display->part.width, fb->bpp) +
		 x * fb->bpp / 8;

	if (fb->bpp == 1)
		*at = (*at & ~BIT(x % 8)) | lit << x % 8;
	else
		memset(at, lit ? 0xff : 0, fb->bpp / 8);
}

/* Replaces @area of the picture with @dots, and returns without waiting for the glass. */
void fb_show(struct framebuffer *fb, const struct vfd_dots *dots, const struct vfd_rect *area)
{
	fb_load(fb);
	for (unsigned int y = area->y; y < area->y + area->height; y++)
		for (unsigned int x = area->x; x < area->x + area->width; x++)
			fb_set(fb, x, y, vfd_dot(dots, x, y));
	fb_store(fb);
}
