/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the grid of square blocks in an enlarged two-tone picture, such as a QR code. */
#ifndef VFDCTL_GRID_H
#define VFDCTL_GRID_H

#include "pictures/tones.h"

/**
 * struct grid_axis - the columns of a grid, or its rows
 * @edge: where the tone first changes along this axis, in pixels
 * @pitch: the length of a block in pixels, which need not be a whole number
 * @before: the number of blocks before @edge
 * @inner: the number of blocks from @edge to the last change of tone
 * @after: the number of blocks after that last change
 */
struct grid_axis {
	double edge, pitch;
	unsigned int before, inner, after;
};

/**
 * struct grid - the blocks of a picture
 * @across: its columns
 * @down: its rows
 * @is_certain: the picture has so many edges that their even spacing is no coincidence
 * @is_dense: the tone changes at a large share of the blocks' sides, as it does in a QR code
 */
struct grid {
	struct grid_axis across, down;
	bool is_certain, is_dense;
};

static inline unsigned int grid_count(const struct grid_axis *axis)
{
	return axis->before + axis->inner + axis->after;
}

bool grid_find(struct grid *grid, const struct image *image, const u8 *pixels,
	       const struct tones *tones);
void grid_trim(struct grid_axis *axis, unsigned int room);
u8 *grid_reduce(const struct grid *grid, const struct image *image, const u8 *pixels);
bool grid_is_qr_code(const struct grid *grid, const u8 *blocks);

#endif
