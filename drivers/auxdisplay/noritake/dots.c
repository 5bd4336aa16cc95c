// SPDX-License-Identifier: GPL-2.0
#include <linux/bitrev.h>

#include "dots.h"

void vfd_dots_fill(struct vfd_dots *dots, const struct vfd_rect *rect, bool lit)
{
	unsigned int x, y;

	for (y = rect->y; y < rect->y + rect->height; y++) {
		u8 *band = dots->band[y / VFD_BAND_ROWS];
		u8 bit = vfd_row_bit(y);

		for (x = rect->x; x < rect->x + rect->width; x++)
			band[x] = lit ? band[x] | bit : band[x] & ~bit;
	}
}

/* Half a turn. Every part is an even number of dots wide, and whole bands high. */
void vfd_dots_rotate(struct vfd_dots *dots, unsigned int width,
		     unsigned int height)
{
	unsigned int bands = height / VFD_BAND_ROWS;
	unsigned int band, x;

	for (band = 0; band < bands; band++) {
		for (x = 0; x < width / 2; x++) {
			u8 *left = &dots->band[band][x];
			u8 *right = &dots->band[bands - 1 - band][width - 1 - x];
			u8 turned = bitrev8(*left);

			*left = bitrev8(*right);
			*right = turned;
		}
	}
}
