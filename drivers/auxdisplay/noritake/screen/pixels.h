/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_PIXELS_H
#define VFD_PIXELS_H

#include <linux/kernel.h>

#include "base/dots.h"

enum vfd_dither {
	VFD_DITHER_THRESHOLD,
	VFD_DITHER_ORDERED,
};

/**
 * struct vfd_format - how the framebuffer's pixels become dots
 * @bpp: 32 for XRGB8888, 16 for RGB565, 8 for grey, or 1
 * @dither: how a luminance becomes lit or dark
 * @threshold: the least luminance that is lit, when not dithering
 * @invert: swap lit and dark
 */
struct vfd_format {
	unsigned int bpp;
	enum vfd_dither dither;
	u8 threshold;
	bool invert;
};

static inline unsigned int vfd_line_length(unsigned int width, unsigned int bpp)
{
	return DIV_ROUND_UP(width * bpp, 8);
}

void vfd_pixels_to_dots(struct vfd_dots *dots, const void *pixels,
			unsigned int width, unsigned int height,
			const struct vfd_format *format);

#endif
