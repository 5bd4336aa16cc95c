/* SPDX-License-Identifier: GPL-2.0 */
/* From a frame to dots: scaling and dither, with the options that choose them. */
#ifndef VFDCTL_RENDER_H
#define VFDCTL_RENDER_H

#include "display.h"
#include "image.h"

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_THRESHOLD };

/**
 * struct render - how to make dots, and for what
 * @display: the display
 * @output: the file that gets the result in its place, or NULL
 * @area: the part of the glass to fill
 * @fit: how to scale
 * @align: the place in @area, from 0 for top left to 8 for bottom right
 * @dither: how greys become dots
 * @threshold: for %DITHER_THRESHOLD
 * @invert: swap light and dark within the picture
 */
struct render {
	struct display display;
	const char *output;
	struct vfd_rect area;
	enum fit fit;
	unsigned int align;
	enum dither dither;
	u8 threshold;
	bool invert;
};

extern struct cli_option render_options[];

void render_init(struct render *render, enum dither usual);
void render_frame(const struct render *render, const struct image *image, struct vfd_dots *dots);
void render_file(const struct render *render, const char *path, struct vfd_dots *dots);
void save_dots(const char *path, const char *kind, const struct vfd_dots *dots,
	       const struct vfd_part *part);

#endif
