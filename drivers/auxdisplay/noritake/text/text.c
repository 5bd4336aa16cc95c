// SPDX-License-Identifier: GPL-2.0
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "base/compat.h"
#include "text/codepage.h"
#include "text/text.h"

static void vfd_text_store(struct vfd_text *text, unsigned int x, u16 ch)
{
	if (x < text->layout.columns && text->y < text->layout.rows)
		text->cells[text->y][x] = ch;
}

static u32 vfd_text_decode_byte(const struct vfd_text *text, u8 byte)
{
	return vfd_codepage_char(text->layout.codepage ?: VFD_WINDOWS_1252, byte);
}

/*
 * Ends an unfinished UTF-8 character, by storing each of its bytes as a character of its own.
 * Any other operation between the bytes shows that they were not UTF-8.
 */
static void vfd_text_flush_utf8(struct vfd_text *text)
{
	unsigned int i;

	for (i = 0; i < text->utf8.len; i++)
		vfd_text_store(text, text->utf8_x + i,
			       vfd_text_decode_byte(text, text->utf8.bytes[i]));

	text->utf8.len = 0;
	text->return_x = 0;
}

/* Returns a cell. With @guess, the bytes of an unfinished character read as separate characters. */
u16 vfd_text_cell(const struct vfd_text *text, unsigned int x, unsigned int y, bool guess)
{
	if (guess && y == text->y && x >= text->utf8_x && x < text->utf8_x + text->utf8.len)
		return vfd_text_decode_byte(text, text->utf8.bytes[x - text->utf8_x]);

	return text->cells[y][x];
}

static void vfd_text_print(struct vfd_text *text, u32 ch)
{
	u16 *before = text->x && text->y < text->layout.rows ?
		      &text->cells[text->y][text->x - 1] : NULL;
	u16 cells[VFD_MAX_CELLS];
	unsigned int count, i;

	count = vfd_cluster_add(&text->cluster, ch, before, cells);
	for (i = 0; i < count && text->x < text->layout.columns; i++)
		vfd_text_store(text, text->x++, cells[i]);
}

/* Prints @byte in the selected code page. With none, it tries UTF-8 and then Windows-1252. */
void vfd_text_put(struct vfd_text *text, u8 byte)
{
	unsigned int columns = text->layout.columns;
	u32 ch;

	if (!text->utf8.len || !vfd_utf8_accepts(&text->utf8, byte)) {
		vfd_text_flush_utf8(text);
		if (text->x >= columns)
			return;
		text->utf8_x = text->x;
	}
	text->drawn = true;

	if (text->layout.codepage || !vfd_utf8_accepts(&text->utf8, byte)) {
		vfd_text_print(text, vfd_text_decode_byte(text, byte));
	} else if (vfd_utf8_add(&text->utf8, byte, &ch)) {
		text->x = text->utf8_x;
		vfd_text_print(text, ch);
	} else {
		text->x = min(text->x + 1, columns);
	}
}

/* Moves the cursor. A move to column 0 of the same row counts as a carriage return. */
void vfd_text_goto(struct vfd_text *text, unsigned long x, unsigned long y)
{
	unsigned int return_x = 0;

	if (!x && y == text->y)
		return_x = text->x ? text->x : text->return_x;

	vfd_text_flush_utf8(text);
	text->cluster = (struct vfd_cluster){ };
	text->return_x = return_x;
	text->x = min_t(unsigned long, x, text->layout.columns);
	/* Limit the row, because the charlcd core keeps it in an int while it blanks a line. */
	text->y = min_t(unsigned long, y, INT_MAX);
}

static void vfd_text_blank_from(struct vfd_text *text, unsigned int x)
{
	vfd_text_flush_utf8(text);
	for (; x < text->layout.columns; x++)
		vfd_text_store(text, x, ' ');
	text->drawn = true;
}

void vfd_text_newline(struct vfd_text *text)
{
	unsigned long next = (text->y + 1) % text->layout.rows;

	/* At the end of a line the charlcd core only moves the cursor, so do the same. */
	if (text->x >= vfd_text_limit(text)) {
		vfd_text_goto(text, 0, next);
		return;
	}

	/* Blank from where the cursor was before a CR, or CRLF would erase its own line. */
	vfd_text_blank_from(text, text->return_x ?: text->x);
	vfd_text_goto(text, 0, next);
	text->return_x = 0;
}

void vfd_text_kill_line(struct vfd_text *text)
{
	if (text->x < vfd_text_limit(text))
		vfd_text_blank_from(text, text->x);
	vfd_text_goto(text, text->x, text->y);
}

/* Blanks the cells from @first to before @end, counted along each row in turn. */
void vfd_text_erase(struct vfd_text *text, unsigned int first, unsigned int end)
{
	unsigned int columns = text->layout.columns;

	vfd_text_flush_utf8(text);
	for (; first < min(end, columns * text->layout.rows); first++)
		text->cells[first / columns][first % columns] = ' ';
	text->drawn = true;
}

/* Moves the cursor by one column. Returns false if it is already at that end of its line. */
bool vfd_text_move(struct vfd_text *text, bool right)
{
	if (right ? text->x >= text->layout.columns : !text->x)
		return false;

	vfd_text_flush_utf8(text);
	text->x += right ? 1 : -1;

	return true;
}

/* Shifts all the text by one column. Characters that leave one edge come back at the other. */
void vfd_text_shift(struct vfd_text *text, bool right)
{
	unsigned int columns = text->layout.columns;

	vfd_text_flush_utf8(text);
	text->shift = (text->shift + (right ? columns - 1 : 1)) % columns;
	text->drawn = true;
}

void vfd_text_home(struct vfd_text *text)
{
	vfd_text_goto(text, 0, 0);
	text->return_x = 0;
	text->shift = 0;
}

void vfd_text_clear(struct vfd_text *text)
{
	vfd_text_home(text);
	memset16(&text->cells[0][0], ' ', VFD_MAX_ROWS * VFD_MAX_COLUMNS);
	text->drawn = true;
}

/* Changes the layout, while each character keeps its column and row. An error changes nothing. */
int vfd_text_set_layout(struct vfd_text *text, struct vfd_layout layout)
{
	int ret;

	ret = vfd_layout_fit(&layout);
	if (ret)
		return ret;

	vfd_text_flush_utf8(text);
	text->layout = layout;
	text->shift = 0;

	return 0;
}

/* Switches to the large font or back. If the font does not fit the text area, nothing changes. */
static void vfd_text_enlarge(struct vfd_text *text, bool large)
{
	struct vfd_layout layout = text->layout;

	layout.font = text->font;
	if (large && layout.font->width <= 10 && layout.font->height <= 15)
		layout.font = &vfd_fonts[VFD_FONT_10X14];

	vfd_text_set_layout(text, layout);
}

void vfd_text_set_mode(struct vfd_text *text, unsigned int mode, bool on)
{
	if (!!(text->modes & mode) == on)
		return;

	vfd_text_flush_utf8(text);
	text->modes ^= mode;
	if (mode == VFD_TEXT_LARGE)
		vfd_text_enlarge(text, on);
	text->drawn = true;
}

/* Clears the text, goes back to the font of sysfs, and switches on only @modes. */
void vfd_text_reset(struct vfd_text *text, unsigned int modes)
{
	vfd_text_clear(text);
	vfd_text_enlarge(text, false);
	text->modes = modes;
}

/*
 * Defines a custom glyph. @definition is the character's number as one digit, two hex digits
 * for each row from the top, and a semicolon. Returns false if the semicolon has not arrived yet.
 */
bool vfd_text_define(struct vfd_text *text, const char *definition)
{
	unsigned int index = definition[0] - '0';
	unsigned int digits = 0, row = 0;
	const char *c;

	if (!strchr(definition, ';'))
		return false;
	if (index >= VFD_CUSTOM_GLYPHS)
		return true;

	for (c = definition + 1; *c && digits < 2 * VFD_GLYPH_ROWS; c++) {
		if (hex_to_bin(*c) < 0)
			continue;
		row = row << 4 | hex_to_bin(*c);
		if (++digits % 2 == 0)
			text->custom[index].rows[digits / 2 - 1] = row;
	}

	return true;
}

void vfd_text_init(struct vfd_text *text, const struct vfd_part *part)
{
	unsigned int i;

	memset(text, 0, sizeof(*text));
	for (i = 0; i < VFD_CUSTOM_GLYPHS; i++)
		text->custom[i].height = VFD_GLYPH_ROWS;

	text->font = &vfd_fonts[VFD_FONT_5X7];
	vfd_text_set_layout(text, (struct vfd_layout){
		.part = part,
		.font = text->font,
		.spacing = 1,
	});
	vfd_text_clear(text);
	text->drawn = false;
}
