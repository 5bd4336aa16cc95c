/* SPDX-License-Identifier: GPL-2.0 */
/* Tells the user when what a command has drawn cannot be seen. */
#ifndef VFDCTL_HIDDEN_H
#define VFDCTL_HIDDEN_H

#include "display/display.h"

/* From the bottom up. The windows of a K610 lie over all of these. */
enum layer {
	LAYER_PICTURE,
	LAYER_TEXT,
	LAYER_WINDOW_1,
	LAYER_SCROLL = LAYER_WINDOW_1 + 4,
};

void warn_if_hidden(const struct display *display, enum layer layer, const struct vfd_dots *lit);
void warn_if_area_hidden(const struct display *display, enum layer layer,
			 const struct vfd_rect *area);

#endif
