/* SPDX-License-Identifier: GPL-2.0 */
/* From a frame to dots: scaling and dither, with the options that choose them. */
#ifndef VFDCTL_RENDER_H
#define VFDCTL_RENDER_H

#include "display/target.h"
#include "pictures/dither.h"

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_THRESHOLD, DITHER_STEADY };

/**
 * struct render - how to make dots, and for what
 * @target: where they go
 * @area: the part of the glass to fill
 * @fit: how to scale
 * @align: the place in @area, from 0 for top left to 8 for bottom right
 * @dither: how greys become dots
 * @threshold: for %DITHER_THRESHOLD
 * @invert: swap light and dark within the picture
 * @dither_is_chosen: by the user, and so also holds for two-tone art
 * @fit_is_chosen: likewise
 * @whole_factor: the file's first frame is art that keeps its pixels square
 * @steady: for %DITHER_STEADY
 */
struct render {
	struct target target;
	struct vfd_rect area;
	enum fit fit;
	unsigned int align;
	enum dither dither;
	u8 threshold;
	bool invert;
	bool dither_is_chosen, fit_is_chosen;

	bool whole_factor;
	struct steady steady;
};

extern struct cli_option render_options[];

void render_init(struct render *render, enum dither usual);
void render_open(const struct render *render, struct image *image, const char *path);
void render_frame(struct render *render, struct image *image, struct vfd_dots *dots);

#endif
