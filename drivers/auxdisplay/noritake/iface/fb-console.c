// SPDX-License-Identifier: GPL-2.0
/* The framebuffer's operations that only fbcon, the kernel's console, uses. */
#include "iface/fb.h"

void vfd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (!vfd_of(info)->config.console)
		return;

	sys_fillrect(info, rect);
	vfd_fb_damage(info);
}

void vfd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (!vfd_of(info)->config.console)
		return;

	sys_copyarea(info, area);
	vfd_fb_damage(info);
}

void vfd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (!vfd_of(info)->config.console)
		return;

	sys_imageblit(info, image);
	vfd_fb_damage(info);
}

/*
 * Whether a redrawn cursor is worth an update. It is not while the framebuffer is hidden. Each
 * update also ends a screen saver and restarts idle_off_ms, so while either is in use, a cursor
 * that moves gets an update but a cursor that only blinks does not.
 */
static bool vfd_fb_cursor_needs_update(struct vfd *vfd, bool moved)
{
	if (READ_ONCE(vfd->settings.owner) != VFD_OWNER_FRAMEBUFFER &&
	    !READ_ONCE(vfd->text.layout.split))
		return false;

	return moved || (READ_ONCE(vfd->settings.saver) == VFD_SAVER_NONE &&
			 !READ_ONCE(vfd->controls.idle_off_ms));
}

/* Draws fbcon's cursor. Through imageblit, each blink would claim the screen. */
int vfd_fb_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	unsigned int pitch = DIV_ROUND_UP(cursor->image.width, 8), i;
	struct fb_image strip = cursor->image;
	char bits;

	if (!vfd_of(info)->config.console || info->state != FBINFO_STATE_RUNNING)
		return 0;

	/* Drawing eight pixels at a time saves a buffer that would have to fit any font. */
	strip.data = &bits;
	strip.height = 1;
	for (i = 0; i < pitch * cursor->image.height; i++) {
		bits = cursor->image.data[i] ^ (cursor->enable ? cursor->mask[i] : 0);
		strip.dx = cursor->image.dx + i % pitch * 8;
		strip.dy = cursor->image.dy + i / pitch;
		strip.width = min(cursor->image.width - i % pitch * 8, 8U);
		sys_imageblit(info, &strip);
	}

	if (vfd_fb_cursor_needs_update(vfd_of(info), cursor->set & FB_CUR_SETPOS))
		vfd_update(vfd_of(info), 0);

	return 0;
}

/*
 * Keeps fbcon off the display unless the config allows it. fbcon takes the first framebuffer, which
 * on a Pi without a monitor is this display's. Refusing the open is normally enough. But when fbcon
 * has lost another screen, it opens a second time, and oopses if that fails too. So the second open
 * succeeds, and the drawing operations ignore fbcon. Only its blanking still has an effect.
 */
int vfd_fb_open_for_console(struct fb_info *info)
{
	struct vfd_fb *fb = info->par;

	if (fb->vfd->config.console || fb->console_refused)
		return 0;

	fb->console_refused = true;

	return -ENODEV;
}

/* Makes every console colour but black white, as half of them are too dark to light a dot. */
int vfd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		     unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct vfd_fb *fb = info->par;

	if (index < ARRAY_SIZE(fb->palette))
		fb->palette[index] = red | green | blue ?
				     GENMASK(min(info->var.bits_per_pixel, 24U) - 1, 0) : 0;

	return 0;
}
