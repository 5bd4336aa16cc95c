// SPDX-License-Identifier: GPL-2.0
/* Makes K610 commands that the driver's file "commands" accepts. */
#include "send/k610.h"
#include "text/layout.h"

/* The most dots in a Graphic Write, so that the command fits a packet */
#define WRITE_MAX	30

#define FIRST_CYRILLIC	0x0410
#define CYRILLIC_CODE	0x90
/* No character in the module's ROM has a higher code point. */
#define LAST_IN_ROM	0x2600

static const struct {
	enum vfd_font_id id;
	bool cyrillic;
} fonts[] = {
	{ VFD_FONT_5X5, false }, { VFD_FONT_5X7, false }, { VFD_FONT_10X14, false },
	{ VFD_FONT_7X15, false }, { VFD_FONT_5X7, true }, { VFD_FONT_10X14, true },
	{ VFD_FONT_20X28, false },
};

const struct vfd_font *k610_font_of(u32 style)
{
	return &vfd_fonts[fonts[STYLE_NUMBER(style)].id];
}

bool k610_is_proportional(u32 style)
{
	return style & STYLE_PROPORTIONAL || style == STYLE_PLAIN;
}

/* Returns the character that @code stands for, by asking the driver for the code of each. */
u32 k610_character(const struct vfd_part *part, u32 style, u8 code)
{
	const struct vfd_layout layout = { .part = part, .font = &vfd_fonts[VFD_FONT_5X7] };
	static u16 latin[256];

	if (fonts[STYLE_NUMBER(style)].cyrillic && code >= CYRILLIC_CODE &&
	    code < CYRILLIC_CODE + 64)
		return FIRST_CYRILLIC + code - CYRILLIC_CODE;

	for (u32 ch = latin[' '] ? 0 : LAST_IN_ROM; ch >= ' '; ch--) {
		u16 rom = vfd_k610_rom_code(&layout, ch);

		if (rom != VFD_ROM_NONE && !VFD_ROM_PAGE(rom))
			latin[rom] = ch;
	}

	return latin[code] ?: '?';
}

static void draw_stand_in(const struct vfd_part *part, const struct letters *letters, u64 *columns)
{
	u64 glyph[32];

	for (int i = 0; i < letters->len; i++) {
		int width = glyph_columns(k610_font_of(letters->style)->id,
					  k610_character(part, letters->style, letters->codes[i]),
					  letters->reach, glyph);

		memcpy(columns, glyph, width * sizeof(*glyph));
		columns += width + STYLE_SPACING(letters->style);
	}
}

/* No datasheet says what a module does with a character or a cursor that is off the glass. */
static bool can_draw(const struct vfd_part *part, const struct letters *letters)
{
	return letters->x >= 0 && letters->x + letters->ink <= (int)part->width &&
	       letters->y >= 0 && letters->y + letters->height < (int)part->height;
}

/* @mode is a pen, and perhaps the bits that show the cursor. */
static void set_mode(struct send *send, int mode)
{
	if (send->output.pen != mode)
		OUTPUT(send, K610_WRITE_MODE, send->part->write_mode | mode);
	send->output.pen = mode;
}

static void set_font(struct send *send, int style)
{
	if (send->output.style == style)
		return;

	if (style & STYLE_PLAIN)
		OUTPUT(send, K610_FONT_MINI + STYLE_NUMBER(style));
	else
		OUTPUT(send, K610_ESC, K610_FONT, style);
	send->output.style = style;
}

static void move(struct send *send, int x, int y)
{
	if (send->output.x != x || send->output.y != y)
		OUTPUT(send, K610_CURSOR, x, y);
	send->output.x = x;
	send->output.y = y;
}

static void begin(struct send *send)
{
	set_mode(send, PEN_OVERWRITE);
}

static void write_dots(struct send *send, enum pen pen, int x, int band, const u8 *bytes, int len)
{
	set_mode(send, pen);
	move(send, x, band * VFD_BAND_ROWS);
	for (int done = 0; done < len; done += WRITE_MAX) {
		OUTPUT(send, K610_WRITE, min(len - done, WRITE_MAX));
		output_add(send, bytes + done, min(len - done, WRITE_MAX));
	}
	send->output.x += len;
}

static void write_letters(struct send *send, const struct letters *letters, int y)
{
	enum vfd_font_id font = k610_font_of(letters->style)->id;

	set_mode(send, PEN_OVERWRITE);
	set_font(send, letters->style);
	move(send, letters->x, y + letters->height);
	output_add(send, letters->codes, letters->len);

	/* The datasheets say how far a character moves the cursor only for these two fonts. */
	if (!letters->reach && (font == VFD_FONT_5X7 || font == VFD_FONT_10X14))
		send->output.x += letters->width;
	else
		send->output.x = -1;
}

static void write_cursor(struct send *send)
{
	const struct cursor *cursor = &send->cursor;

	if (!cursor->style || cursor->x < 0 || cursor->x >= (int)send->part->width ||
	    cursor->y < 0 || cursor->y >= (int)send->part->height)
		return set_mode(send, PEN_OVERWRITE);

	set_font(send, (u16)cursor->style);
	move(send, cursor->x, cursor->y);
	set_mode(send, cursor->style >> STYLE_MODE_SHIFT);
}

/* Has the module set, clear or invert an area of the glass. */
void k610_write_area(struct send *send, u8 opcode, const struct vfd_rect *area)
{
	set_mode(send, PEN_OVERWRITE);
	OUTPUT(send, opcode, area->x, area->y, area->x + area->width - 1,
	       area->y + area->height - 1);
	send->output.x = -1;
	send->shown.cursor.style = 0;

	for (unsigned int x = area->x; x < area->x + area->width; x++)
		column_paint(&send->shown.columns[x], opcode == K610_CLEAR_AREA ? 0 : ~0ULL,
			     rows_at(area->y, area->height),
			     opcode == K610_INVERT_AREA ? PEN_XOR : PEN_OVERWRITE);
}

const struct writer k610_writer = {
	.draw_stand_in = draw_stand_in,
	.can_draw = can_draw,
	.begin = begin,
	.dots = write_dots,
	.letters = write_letters,
	.cursor = write_cursor,
	.gap = 5,
};
