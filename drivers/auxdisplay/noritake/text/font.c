// SPDX-License-Identifier: GPL-2.0
/* The font sizes, and the drawing of the driver's own glyphs at any of those sizes. */
#include <linux/bits.h>
#include <linux/string.h>

#include "text/font.h"
#include "text/letters.h"

/* Combining marks from this code point on go below their letter. */
#define VFD_COMMA_BELOW	0x0326

const struct vfd_font vfd_fonts[VFD_FONT_COUNT] = {
	[VFD_FONT_5X5] = { VFD_FONT_5X5, "5x5", 5, 5 },
	[VFD_FONT_5X7] = { VFD_FONT_5X7, "5x7", 5, 7 },
	[VFD_FONT_7X15] = { VFD_FONT_7X15, "7x15", 7, 15 },
	[VFD_FONT_10X14] = { VFD_FONT_10X14, "10x14", 10, 14 },
	[VFD_FONT_20X28] = { VFD_FONT_20X28, "20x28", 20, 28 },
	[VFD_FONT_10X7] = { VFD_FONT_10X7, "10x7", 10, 7 },
	[VFD_FONT_15X7] = { VFD_FONT_15X7, "15x7", 15, 7 },
	[VFD_FONT_20X7] = { VFD_FONT_20X7, "20x7", 20, 7 },
	[VFD_FONT_5X14] = { VFD_FONT_5X14, "5x14", 5, 14 },
	[VFD_FONT_15X14] = { VFD_FONT_15X14, "15x14", 15, 14 },
	[VFD_FONT_20X14] = { VFD_FONT_20X14, "20x14", 20, 14 },
};

/* Builds the 5x7 glyph of an accented letter from five rows of the letter and two of its mark. */
static bool vfd_font_accented(u32 ch, u8 *rows)
{
	u8 letter[7];
	u32 base, mark;
	bool shrinks;

	if (!vfd_decompose(ch, &base, &mark))
		return false;
	base = vfd_lookalike(base);
	if (!vfd_glyph_5x7(base, letter))
		return false;

	/* Tall letters shrink to 5x5. So do s and z, whose 5x7 glyphs equal the 5x5 S and Z. */
	shrinks = (letter[0] && letter[1]) || base == 's' || base == 'z';
	if (shrinks && !vfd_glyph_5x5(base, letter + 2))
		return false;

	memcpy(mark >= VFD_COMMA_BELOW ? rows : rows + 2, letter + 2, 5);

	return vfd_glyph_mark(mark, mark >= VFD_COMMA_BELOW ? rows + 5 : rows);
}

bool vfd_font_glyph(const struct vfd_font *font, u32 ch, struct vfd_glyph *glyph)
{
	if (font->id == VFD_FONT_5X5) {
		glyph->height = 5;
		return vfd_glyph_5x5(vfd_base_letter(ch), glyph->rows);
	}

	glyph->height = 7;

	return vfd_glyph_5x7(ch, glyph->rows) ||
	       vfd_glyph_5x7(vfd_lookalike(ch), glyph->rows) ||
	       vfd_font_accented(ch, glyph->rows) ||
	       vfd_glyph_5x7(vfd_base_letter(ch), glyph->rows);
}

/* Returns the dot at @x, @y of @glyph scaled to @width by @height, by nearest neighbour. */
bool vfd_glyph_dot(const struct vfd_glyph *glyph, unsigned int width, unsigned int height,
		   unsigned int x, unsigned int y)
{
	unsigned int column = (2 * x + 1) * VFD_GLYPH_WIDTH / (2 * width);
	unsigned int row = (2 * y + 1) * glyph->height / (2 * height);

	return glyph->rows[row] & BIT(VFD_GLYPH_WIDTH - 1 - column);
}

void vfd_glyph_draw(const struct vfd_glyph *glyph, struct vfd_dots *dots,
		    const struct vfd_rect *box)
{
	unsigned int x, y;

	for (y = 0; y < box->height; y++)
		for (x = 0; x < box->width; x++)
			if (vfd_glyph_dot(glyph, box->width, box->height, x, y))
				vfd_dot_set(dots, box->x + x, box->y + y);
}
