/* SPDX-License-Identifier: GPL-2.0 */
/* Text in any font, as the picture that the driver scrolls. */
#ifndef VFDCTL_BANNER_H
#define VFDCTL_BANNER_H

#include "display.h"
#include "typeface.h"

/* A PBM file */
struct banner {
	char *bytes;
	size_t len;
};

struct banner banner_make(struct typeface *face, const struct text *text,
			  const struct vfd_rect *window, bool sideways);
bool banner_is_running(const struct display *display, const struct banner *banner);
void banner_start(const struct display *display, const struct banner *banner);

#endif
