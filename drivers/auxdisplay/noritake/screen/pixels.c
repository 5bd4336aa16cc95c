// SPDX-License-Identifier: GPL-2.0
/* Turns the framebuffer's pixels into dots. */
#include <linux/string.h>

#include "screen/pixels.h"

/*
 * Returns a pixel's luminance by the weights of ITU-R BT.601, scaled so that a grey keeps its
 * value. The weighted sum lands in the top byte, and red and blue share one multiplication.
 */
static u8 vfd_luminance(u32 xrgb)
{
	return ((xrgb & 0xff00ff) * (29 << 16 | 77) + (xrgb & 0xff00) * (150 << 8)) >> 24;
}

static __always_inline u8 vfd_pixel(const void *line, unsigned int x, unsigned int bpp)
{
	const u8 *bytes = line;
	u32 pixel;

	switch (bpp) {
	case 32:
		return vfd_luminance(((const u32 *)line)[x]);
	case 16:
		pixel = ((const u16 *)line)[x];
		return vfd_luminance((pixel >> 11) * 255 / 31 << 16 |
				     (pixel >> 5 & 63) * 255 / 63 << 8 |
				     (pixel & 31) * 255 / 31);
	case 8:
		return bytes[x];
	default:
		/* Bit 0 is leftmost, as fbcon and the other 1 bpp drivers have it. */
		return bytes[x / 8] >> x % 8 & 1 ? 255 : 0;
	}
}

/* An 8x8 Bayer matrix, spread over 2 to 254 so that black and white stay solid */
static u8 vfd_ordered_threshold(unsigned int x, unsigned int y)
{
	unsigned int bit, rank = 0;

	for (bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);

	return rank * 4 + 2;
}

/* Returns the eight dots of one column of a band, with a bit set for each dark dot. */
static __always_inline u8 vfd_column_to_dots(const u8 *line, unsigned int pitch, unsigned int x,
					     unsigned int bpp, const u8 *threshold)
{
	unsigned int y;
	u32 dark = 0;

	/* Compare by the sign of a difference, as a branch would often be mispredicted. */
#pragma GCC unroll 8
	for (y = 0; y < VFD_BAND_ROWS; y++, line += pitch)
		dark = dark << 1 | (u32)(vfd_pixel(line, x, bpp) - threshold[y]) >> 31;

	return dark;
}

static __always_inline bool vfd_column_is_black(const u8 *line, unsigned int pitch, unsigned int x)
{
	unsigned int y;
	u32 any = 0;

#pragma GCC unroll 8
	for (y = 0; y < VFD_BAND_ROWS; y++, line += pitch)
		any |= ((const u32 *)line)[x];

	return !(any & 0xffffff);
}

/* This function is always inlined, so that the compiler makes a loop for each depth. */
static __always_inline void vfd_band_to_dots(u8 *band, const u8 *pixels, unsigned int width,
					     unsigned int bpp, u8 (*thresholds)[8], u8 flip)
{
	unsigned int pitch = vfd_line_length(width, bpp), x;
	/* Black columns are common, and need no conversion unless the threshold is 0. */
	bool skips_black = bpp == 32 && thresholds[0][0];

	for (x = 0; x < width; x++) {
		if (skips_black && vfd_column_is_black(pixels, pitch, x))
			band[x] = ~flip;
		else
			band[x] = flip ^
				  vfd_column_to_dots(pixels, pitch, x, bpp, thresholds[x % 8]);
	}
}

void vfd_pixels_to_dots(struct vfd_dots *dots, const void *pixels,
			unsigned int width, unsigned int height,
			const struct vfd_format *format)
{
	unsigned int band_size = vfd_line_length(width, format->bpp) * VFD_BAND_ROWS;
	u8 flip = format->invert ? 0 : 0xff;
	u8 thresholds[8][VFD_BAND_ROWS];
	unsigned int band, x, y;

	memset(dots, 0, sizeof(*dots));
	memset(thresholds, format->threshold, sizeof(thresholds));
	if (format->dither == VFD_DITHER_ORDERED)
		for (x = 0; x < 8; x++)
			for (y = 0; y < VFD_BAND_ROWS; y++)
				thresholds[x][y] = vfd_ordered_threshold(x, y);

	for (band = 0; band < height / VFD_BAND_ROWS; band++, pixels += band_size) {
		switch (format->bpp) {
		case 32:
			vfd_band_to_dots(dots->band[band], pixels, width, 32, thresholds, flip);
			break;
		case 16:
			vfd_band_to_dots(dots->band[band], pixels, width, 16, thresholds, flip);
			break;
		case 8:
			vfd_band_to_dots(dots->band[band], pixels, width, 8, thresholds, flip);
			break;
		default:
			vfd_band_to_dots(dots->band[band], pixels, width, 1, thresholds, flip);
		}
	}
}
