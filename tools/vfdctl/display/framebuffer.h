/* SPDX-License-Identifier: GPL-2.0 */
/* A copy of the visible page of a display's framebuffer, at the framebuffer's present depth. */
#ifndef VFDCTL_FRAMEBUFFER_H
#define VFDCTL_FRAMEBUFFER_H

#include "display/display.h"

struct framebuffer {
	const struct display *display;
	int fd;
	unsigned int bpp;
	size_t size, offset;
	u32 pixels[VFD_MAX_WIDTH * VFD_MAX_HEIGHT];
};

char *fb_path(const struct display *display);
int fb_try_open(struct framebuffer *fb, const struct display *display, bool writable);
void fb_open(struct framebuffer *fb, const struct display *display, bool writable);
void fb_load(struct framebuffer *fb);
void fb_unlock(struct framebuffer *fb);
void fb_store(struct framebuffer *fb);
void fb_dots(const struct framebuffer *fb, struct vfd_dots *dots, bool obey_invert);
void fb_set(struct framebuffer *fb, unsigned int x, unsigned int y, bool lit);
void fb_show(struct framebuffer *fb, const struct vfd_dots *dots, const struct vfd_rect *area);

#endif
