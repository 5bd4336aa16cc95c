// SPDX-License-Identifier: GPL-2.0
/* What only the kernel's console asks of the framebuffer. */
#include "iface/fb.h"

static bool vfd_fb_is_console(struct fb_info *info)
{
	return ((struct vfd_fb *)info->par)->console;
}

void vfd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (!vfd_fb_is_console(info))
		return;

	sys_fillrect(info, rect);
	vfd_fb_damage(info);
}

void vfd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (!vfd_fb_is_console(info))
		return;

	sys_copyarea(info, area);
	vfd_fb_damage(info);
}

void vfd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (!vfd_fb_is_console(info))
		return;

	sys_imageblit(info, image);
	vfd_fb_damage(info);
}

/* Any update is an edit, which would end a screen saver and put off switching off when idle. */
static bool vfd_fb_shows_cursor(struct vfd *vfd, bool moved)
{
	if (READ_ONCE(vfd->settings.owner) != VFD_OWNER_FRAMEBUFFER &&
	    !READ_ONCE(vfd->text.layout.split))
		return false;

	return moved || (READ_ONCE(vfd->settings.saver) == VFD_SAVER_NONE &&
			 !READ_ONCE(vfd->controls.idle_off_ms));
}

/* Without this, fbcon would blink its cursor through imageblit, and so claim the screen. */
int vfd_fb_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	unsigned int pitch = DIV_ROUND_UP(cursor->image.width, 8), i;
	struct fb_image piece = cursor->image;
	char bits;

	if (!vfd_fb_is_console(info) || info->state != FBINFO_STATE_RUNNING)
		return 0;

	/* Eight pixels at a time, which needs no buffer for the largest font. */
	piece.data = &bits;
	piece.height = 1;
	for (i = 0; i < pitch * cursor->image.height; i++) {
		bits = cursor->image.data[i] ^ (cursor->enable ? cursor->mask[i] : 0);
		piece.dx = cursor->image.dx + i % pitch * 8;
		piece.dy = cursor->image.dy + i / pitch;
		piece.width = min(cursor->image.width - i % pitch * 8, 8U);
		sys_imageblit(info, &piece);
	}

	if (vfd_fb_shows_cursor(vfd_of(info), cursor->set & FB_CUR_SETPOS))
		vfd_update(vfd_of(info), 0);

	return 0;
}

/*
 * fbcon takes the first framebuffer, and on a headless Pi that is ours. A refusal
 * sends it away, except when it has lost another screen and is binding anew:
 * then it asks again, and oopses if refused again. So the second time it is let
 * in, and what it draws is dropped. Only its blanking, if enabled, gets through.
 */
int vfd_fb_admit_console(struct fb_info *info)
{
	struct vfd_fb *fb = info->par;

	if (fb->console || fb->refused)
		return 0;

	fb->refused = true;

	return -ENODEV;
}

/* Judged by luminance, half of the console's colours would not show. */
int vfd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		     unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct vfd_fb *fb = info->par;

	if (index < ARRAY_SIZE(fb->palette))
		fb->palette[index] = red | green | blue ?
				     GENMASK(min(info->var.bits_per_pixel, 24U) - 1, 0) : 0;

	return 0;
}
