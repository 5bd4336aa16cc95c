/* SPDX-License-Identifier: GPL-2.0 */
/* A banner is text in any font, drawn as a picture that the driver scrolls. */
#ifndef VFDCTL_BANNER_H
#define VFDCTL_BANNER_H

#include "display/display.h"
#include "text/typeface.h"

/* The banner's picture, as the bytes of a PBM file */
struct banner {
	char *bytes;
	size_t len;
	unsigned int width, height;
	bool backwards;		/* the text reads from right to left, and so moves right */
};

enum banner_way {
	BANNER_VERTICAL,
	BANNER_SIDEWAYS,	/* in the direction that scroll/direction gives */
	BANNER_AS_READ,		/* sideways, but reversed for right-to-left text */
};

struct banner banner_make(struct typeface *face, const struct text *text,
			  const struct vfd_rect *window, enum banner_way way);
bool banner_is_running(const struct display *display, const struct banner *banner);
void banner_start(const struct display *display, const struct banner *banner);

#endif
