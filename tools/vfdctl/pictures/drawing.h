/* SPDX-License-Identifier: GPL-2.0 */
/* The steps of "vfdctl draw". They are collected first, and shown only if all of them are valid. */
#ifndef VFDCTL_DRAWING_H
#define VFDCTL_DRAWING_H

#include "display/display.h"

/**
 * struct drawing - the changes that a list of steps makes to a picture
 * @fixed: the dots that the drawing sets, whatever the old picture has there
 * @lit: for a @fixed dot, its new value; for any other dot, whether to invert it
 */
struct drawing {
	struct vfd_dots fixed;
	struct vfd_dots lit;
};

void drawing_make(struct drawing *drawing, const struct display *display,
		  const struct vfd_rect *area, char **words);
bool drawing_inverts(const struct drawing *drawing);
void drawing_apply(const struct drawing *drawing, struct vfd_dots *dots);

#endif
