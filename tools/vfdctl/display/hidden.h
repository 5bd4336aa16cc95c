/* SPDX-License-Identifier: GPL-2.0 */
/* Warns the user if a command's drawing cannot be seen. */
#ifndef VFDCTL_HIDDEN_H
#define VFDCTL_HIDDEN_H

#include "display/display.h"

/* The layers, from the bottom up. A K610's windows lie above all of them. */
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
