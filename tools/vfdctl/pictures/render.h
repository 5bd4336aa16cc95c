/* SPDX-License-Identifier: GPL-2.0 */
/* Converts a frame to dots by scaling and dithering, and defines the options that control both. */
#ifndef VFDCTL_RENDER_H
#define VFDCTL_RENDER_H

#include "display/target.h"
#include "pictures/dither.h"
#include "pictures/grid.h"

#define USUAL_THRESHOLD	128

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_THRESHOLD, DITHER_STEADY };

/**
 * struct render - the settings and the state for converting frames to dots
 * @target: the display or file that gets the dots
 * @area: the part of the glass to fill
 * @fit: how to scale
 * @align: the place in @area, from 0 for top left to 8 for bottom right
 * @dither: how greys become dots
 * @threshold: with %DITHER_THRESHOLD, the darkest grey that is lit
 * @invert: swap light and dark within the picture
 * @dither_is_chosen: the user gave a dither, which then applies even to two-tone pictures
 * @fit_is_chosen: the user gave --fit, which then applies even to two-tone pictures
 * @plays: later frames will be shown too, and not only the first
 * @is_art: the first frame has two tones, so frames are scaled by whole factors if possible
 * @has_grid: the frame is made of the blocks in @grid
 * @warned_of_blocks: the user has been told that a picture's blocks do not fit
 * @grid: the blocks
 * @steady: the state of %DITHER_STEADY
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
	bool plays;

	bool is_art, has_grid, warned_of_blocks;
	struct grid grid;
	struct steady steady;
};

extern struct cli_option render_options[];

void render_init(struct render *render, enum dither usual);
void render_open(const struct render *render, struct image *image, const char *path);
void render_frame(struct render *render, struct image *image, struct vfd_dots *dots);

#endif
