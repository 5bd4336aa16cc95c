/* SPDX-License-Identifier: GPL-2.0 */
/* Text in any font, as the picture that the driver scrolls. */
#ifndef VFDCTL_BANNER_H
#define VFDCTL_BANNER_H

#include "display/display.h"
#include "text/typeface.h"

/* A PBM file */
struct banner {
	char *bytes;
	size_t len;
};

enum banner_way {
	BANNER_VERTICAL,
	BANNER_SIDEWAYS,	/* as scroll/direction has it */
	BANNER_AS_READ,		/* likewise, unless its script reads from right to left */
};

struct banner banner_make(struct typeface *face, const struct text *text,
			  const struct vfd_rect *window, enum banner_way way);
bool banner_is_running(const struct display *display, const struct banner *banner);
void banner_start(const struct display *display, const struct banner *banner);

#endif
