/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_FONT_H
#define VFD_FONT_H

#include "base/dots.h"

/* The driver's glyphs have one byte for each row, with the leftmost dot in bit 4. */
#define VFD_GLYPH_WIDTH	5
#define VFD_GLYPH_ROWS	8

enum vfd_font_id {
	VFD_FONT_5X5,
	VFD_FONT_5X7,
	VFD_FONT_7X15,
	VFD_FONT_10X14,
	VFD_FONT_20X28,
	/* Further magnifications of 5x7 */
	VFD_FONT_10X7,
	VFD_FONT_15X7,
	VFD_FONT_20X7,
	VFD_FONT_5X14,
	VFD_FONT_15X14,
	VFD_FONT_20X14,
	VFD_FONT_COUNT
};

struct vfd_font {
	enum vfd_font_id id;
	const char *name;
	unsigned int width;
	unsigned int height;
};

struct vfd_glyph {
	unsigned int height;
	u8 rows[VFD_GLYPH_ROWS];
};

extern const struct vfd_font vfd_fonts[VFD_FONT_COUNT];

bool vfd_font_glyph(const struct vfd_font *font, u32 ch, struct vfd_glyph *glyph);
bool vfd_glyph_dot(const struct vfd_glyph *glyph, unsigned int width, unsigned int height,
		   unsigned int x, unsigned int y);
void vfd_glyph_draw(const struct vfd_glyph *glyph, struct vfd_dots *dots,
		    const struct vfd_rect *box);

/* glyphs.c. Each function returns false if its table lacks the character. */
bool vfd_glyph_5x7(u32 ch, u8 rows[7]);
bool vfd_glyph_5x5(u32 ch, u8 rows[5]);
bool vfd_glyph_mark(u32 mark, u8 rows[2]);

#endif
