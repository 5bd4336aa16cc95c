// SPDX-License-Identifier: GPL-2.0
/* Turns the framebuffer's pixels into dots. */
#include <linux/string.h>

#include "pixels.h"

/* The weights of ITU-R BT.601, scaled so that a grey keeps its value */
static u8 vfd_luminance(u8 red, u8 green, u8 blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

static u8 vfd_pixel(const void *line, unsigned int x, unsigned int bpp)
{
	const u8 *bytes = line;
	u32 pixel;

	switch (bpp) {
	case 32:
		pixel = ((const u32 *)line)[x];
		return vfd_luminance(pixel >> 16, pixel >> 8, pixel);
	case 16:
		pixel = ((const u16 *)line)[x];
		return vfd_luminance((pixel >> 11) * 255 / 31,
				     (pixel >> 5 & 63) * 255 / 63,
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

void vfd_pixels_to_dots(struct vfd_dots *dots, const void *pixels,
			unsigned int width, unsigned int height,
			const struct vfd_format *format)
{
	const u8 *line = pixels;
	unsigned int x, y;
	u8 threshold[8];

	memset(dots, 0, sizeof(*dots));
	memset(threshold, format->threshold, sizeof(threshold));

	for (y = 0; y < height; y++) {
		if (format->dither == VFD_DITHER_ORDERED)
			for (x = 0; x < 8; x++)
				threshold[x] = vfd_ordered_threshold(x, y);

		for (x = 0; x < width; x++)
			if ((vfd_pixel(line, x, format->bpp) >= threshold[x % 8]) != format->invert)
				vfd_dot_set(dots, x, y);

		line += vfd_line_length(width, format->bpp);
	}
}
