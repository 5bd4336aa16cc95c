/* SPDX-License-Identifier: GPL-2.0 */
/* Draws shapes and text as dots. Dots outside the largest glass are ignored. */
#ifndef VFDCTL_CANVAS_H
#define VFDCTL_CANVAS_H

#include "cli.h"
#include "text/typeface.h"

void canvas_dot(struct vfd_dots *dots, int x, int y);
void canvas_line(struct vfd_dots *dots, int x0, int y0, int x1, int y1);
void canvas_box(struct vfd_dots *dots, int x, int y, int width, int height, bool filled);
void canvas_bar(struct vfd_dots *dots, int x, int y, int width, int height, double percent);
void canvas_bitmap(struct vfd_dots *dots, int x, int y, const struct bitmap *bitmap);
void canvas_text(struct vfd_dots *dots, int x, int y, struct typeface *face,
		 const struct text *text);

#endif
