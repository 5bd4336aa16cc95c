/* SPDX-License-Identifier: GPL-2.0 */
/* Warns the user if a command's drawing cannot be seen, or hides what another program has drawn. */
#ifndef VFDCTL_HIDDEN_H
#define VFDCTL_HIDDEN_H

#include "display/display.h"

/* What lies over what, from the bottom up. Above these are a K610's windows, then users' layers. */
enum level {
	LEVEL_PICTURE,
	LEVEL_TEXT,
	LEVEL_WINDOW_1,
	LEVEL_SCROLL = LEVEL_WINDOW_1 + 4,
};

void warn_if_hidden(const struct display *display, enum level level, const struct vfd_dots *lit);
void warn_if_area_hidden(const struct display *display, enum level level,
			 const struct vfd_rect *area);
void warn_if_layer_hidden(const struct display *display, const char *name);
void warn_of_any_layer(const struct display *display);

const char *screen_owner(const struct display *display);
void warn_if_taken(const struct display *display, const char *from, const char *by);

#endif
