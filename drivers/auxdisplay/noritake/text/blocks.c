// SPDX-License-Identifier: GPL-2.0
/*
 * The shapes of Unicode's block elements. Programs build bars and pictures from them, so a block
 * fills its whole cell, including the gap that separates letters.
 */
#include <linux/bits.h>
#include <linux/kernel.h>

#include "text/blocks.h"

#define VFD_UPPER_LEFT	BIT(0)
#define VFD_UPPER_RIGHT	BIT(1)
#define VFD_LOWER_LEFT	BIT(2)
#define VFD_LOWER_RIGHT	BIT(3)

/* The lit quadrants of U+2596 to U+259F */
static const u8 vfd_block_quadrants[] = {
	VFD_LOWER_LEFT,
	VFD_LOWER_RIGHT,
	VFD_UPPER_LEFT,
	VFD_UPPER_LEFT | VFD_LOWER_LEFT | VFD_LOWER_RIGHT,
	VFD_UPPER_LEFT | VFD_LOWER_RIGHT,
	VFD_UPPER_LEFT | VFD_UPPER_RIGHT | VFD_LOWER_LEFT,
	VFD_UPPER_LEFT | VFD_UPPER_RIGHT | VFD_LOWER_RIGHT,
	VFD_UPPER_RIGHT,
	VFD_UPPER_RIGHT | VFD_LOWER_LEFT,
	VFD_UPPER_RIGHT | VFD_LOWER_LEFT | VFD_LOWER_RIGHT,
};

/* Returns @count eighths of @length, to the nearest dot. */
static unsigned int vfd_eighths(unsigned int length, unsigned int count)
{
	return (length * count + 4) / 8;
}

/*
 * Returns whether the block @ch lights the dot at @x, @y, which count from the corner of @cell.
 * The place of @cell matters only to the shades, whose pattern continues from cell to cell.
 */
bool vfd_block_dot(u32 ch, const struct vfd_rect *cell, unsigned int x, unsigned int y)
{
	bool lower = cell->height - y <= vfd_eighths(cell->height, 4);
	bool right = x >= vfd_eighths(cell->width, 4);
	bool odd_column = (cell->x + x) % 2, odd_row = (cell->y + y) % 2;

	switch (ch) {
	case 0x2580:			/* ▀ */
		return !lower;
	case 0x2581 ... 0x2588:		/* ▁ to █ */
		return cell->height - y <= vfd_eighths(cell->height, ch - 0x2580);
	case 0x2589 ... 0x258f:		/* ▉ to ▏ */
		return x < vfd_eighths(cell->width, 0x2590 - ch);
	case 0x2590:			/* ▐ */
		return right;
	case 0x2591:			/* ░ */
		return !odd_column && !odd_row;
	case 0x2592:			/* ▒ */
		return odd_column == odd_row;
	case 0x2593:			/* ▓ */
		return !odd_column || odd_row;
	case 0x2594:			/* ▔ */
		return y < vfd_eighths(cell->height, 1);
	case 0x2595:			/* ▕ */
		return cell->width - x <= vfd_eighths(cell->width, 1);
	default:
		return vfd_block_quadrants[ch - 0x2596] & BIT(2 * lower + right);
	}
}

void vfd_block_draw(u32 ch, const struct vfd_rect *cell, struct vfd_dots *dots)
{
	unsigned int x, y;

	for (y = 0; y < cell->height; y++)
		for (x = 0; x < cell->width; x++)
			if (vfd_block_dot(ch, cell, x, y))
				vfd_dot_set(dots, cell->x + x, cell->y + y);
}
