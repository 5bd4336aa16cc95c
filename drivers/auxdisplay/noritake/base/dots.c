// SPDX-License-Identifier: GPL-2.0
#include <linux/bitrev.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "base/dots.h"

/* Returns the eight dots from @x, @y rightwards, with the leftmost dot in bit 7. */
u8 vfd_dots_across(const struct vfd_dots *dots, unsigned int x, unsigned int y)
{
	unsigned int i, byte = 0;

	for (i = 0; i < 8; i++)
		byte = byte << 1 | vfd_dot(dots, x + i, y);

	return byte;
}

void vfd_dots_fill(struct vfd_dots *dots, const struct vfd_rect *rect, bool lit)
{
	unsigned int right = rect->x + rect->width, bottom = rect->y + rect->height;
	unsigned int x, y, next;

	for (y = rect->y; y < bottom; y = next) {
		u8 *band = dots->band[y / VFD_BAND_ROWS];
		u8 rows;

		next = min(round_down(y, VFD_BAND_ROWS) + VFD_BAND_ROWS, bottom);
		rows = 2 * vfd_row_bit(y) - vfd_row_bit(next - 1);
		for (x = rect->x; x < right; x++)
			band[x] = lit ? band[x] | rows : band[x] & ~rows;
	}
}

/* Rotates the picture by 180 degrees. @width must be even, and @height a multiple of 8. */
void vfd_dots_rotate(struct vfd_dots *dots, unsigned int width, unsigned int height)
{
	unsigned int bands = height / VFD_BAND_ROWS;
	unsigned int band, x;

	for (band = 0; band < bands; band++) {
		for (x = 0; x < width / 2; x++) {
			u8 *left = &dots->band[band][x];
			u8 *right = &dots->band[bands - 1 - band][width - 1 - x];
			u8 flipped = bitrev8(*left);

			*left = bitrev8(*right);
			*right = flipped;
		}
	}
}
