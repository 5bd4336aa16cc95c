/* SPDX-License-Identifier: GPL-2.0 */
/* Sets, lists and removes users' layers, through the display's node for layers. */
#ifndef VFDCTL_LAYER_H
#define VFDCTL_LAYER_H

#include "display/display.h"
#include "features/layers/request.h"

/* The layer of "vfdctl popup". No other command can give a layer its order. */
#define POPUP_NAME	"popup"
#define POPUP_ORDER	VFD_LAYER_MAX_ORDER

/* What the command line says about a layer. Without --layer, @name is NULL. */
struct layer {
	const char *name;
	unsigned int order;
	unsigned int for_ms;
};

/* A layer that the display has. @for_ms is the time that is left, or 0 if the layer has no end. */
struct listed_layer {
	struct layer layer;
	struct vfd_rect area;
	char motion[8];		/* its direction, or "" if it stands still */
	unsigned int speed, step;
};

extern struct cli_option layer_options[];

struct layer layer_from_options(void);
const char *parse_layer_name(const char *name);
unsigned int parse_seconds(const char *what, const char *value, unsigned int most_ms);

/* These two return without waiting for the glass. @more holds further settings of the request. */
void layer_set(const struct display *display, const struct layer *layer,
	       const struct vfd_rect *area, const char *more, const char *pbm, size_t len);
void layer_show(const struct display *display, const struct layer *layer,
		const struct vfd_dots *dots, const struct vfd_rect *area);

void layer_remove(const struct display *display, const char *name);
void layers_clear(const struct display *display);
int layers_list(const struct display *display, struct listed_layer *layers);
bool layer_find(const struct display *display, const char *name, struct listed_layer *found);

#endif
