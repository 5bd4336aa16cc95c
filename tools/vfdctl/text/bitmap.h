/* SPDX-License-Identifier: GPL-2.0 */
/* A bitmap of any size with one byte for each dot, for text that may be larger than the glass. */
#ifndef VFDCTL_BITMAP_H
#define VFDCTL_BITMAP_H

#include "text/blocks.h"
#include "util.h"

struct bitmap {
	int width, height;
	u8 dots[];
};

static inline struct bitmap *bitmap_new(int width, int height)
{
	struct bitmap *bitmap = allocated(calloc(1, sizeof(*bitmap) + (size_t)width * height));

	bitmap->width = width;
	bitmap->height = height;

	return bitmap;
}

/* Lights a dot. A dot outside the bitmap is ignored. */
static inline void bitmap_set(struct bitmap *bitmap, int x, int y)
{
	if (x >= 0 && x < bitmap->width && y >= 0 && y < bitmap->height)
		bitmap->dots[y * bitmap->width + x] = true;
}

/* Draws the block element @ch so that it fills the cell at @left, @top. */
static inline void bitmap_block(struct bitmap *bitmap, u32 ch, int left, int top, int width,
				int height)
{
	const struct vfd_rect cell = { left, top, width, height };

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			if (vfd_block_dot(ch, &cell, x, y))
				bitmap_set(bitmap, left + x, top + y);
}

static inline bool bitmap_dot(const struct bitmap *bitmap, int x, int y)
{
	return bitmap->dots[y * bitmap->width + x];
}

#endif
