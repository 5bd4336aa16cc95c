/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A picture with one bit for each dot of the glass, in the layout that both command sets use.
 * The rows are grouped into "bands" of eight. A band has one byte for each column, with the
 * top dot in bit 7.
 */
#ifndef VFD_DOTS_H
#define VFD_DOTS_H

#include <linux/types.h>

#define VFD_MAX_WIDTH	280
#define VFD_MAX_HEIGHT	64
#define VFD_BAND_ROWS	8
#define VFD_MAX_BANDS	(VFD_MAX_HEIGHT / VFD_BAND_ROWS)

struct vfd_rect {
	unsigned int x, y, width, height;
};

struct vfd_dots {
	u8 band[VFD_MAX_BANDS][VFD_MAX_WIDTH];
};

static inline u8 vfd_row_bit(unsigned int y)
{
	return 0x80 >> (y % VFD_BAND_ROWS);
}

static inline bool vfd_dot(const struct vfd_dots *dots, unsigned int x, unsigned int y)
{
	return dots->band[y / VFD_BAND_ROWS][x] & vfd_row_bit(y);
}

static inline void vfd_dot_set(struct vfd_dots *dots, unsigned int x, unsigned int y)
{
	dots->band[y / VFD_BAND_ROWS][x] |= vfd_row_bit(y);
}

/* Returns the eight dots from @x, @y downwards, with the top dot in bit 7. */
static inline u8 vfd_dots_down(const struct vfd_dots *dots, unsigned int x, unsigned int y)
{
	unsigned int upper = dots->band[y / VFD_BAND_ROWS][x];
	unsigned int lower = dots->band[(y + VFD_BAND_ROWS - 1) / VFD_BAND_ROWS][x];

	return (upper << 8 | lower) << y % VFD_BAND_ROWS >> 8;
}

u8 vfd_dots_across(const struct vfd_dots *dots, unsigned int x, unsigned int y);
void vfd_dots_fill(struct vfd_dots *dots, const struct vfd_rect *rect, bool lit);
void vfd_dots_rotate(struct vfd_dots *dots, unsigned int width, unsigned int height);

#endif
