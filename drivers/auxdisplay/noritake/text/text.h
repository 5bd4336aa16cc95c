/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The text of the text nodes: a grid of characters with a cursor.
 *
 * Its operations are the ones that the kernel's charlcd core asks of a driver, so that both
 * that core and the driver's own interpreter in escape.c can use it.
 */
#ifndef VFD_TEXT_H
#define VFD_TEXT_H

#include <linux/bits.h>

#include "text/cells.h"
#include "text/layout.h"
#include "text/unicode.h"

/* Users can define the glyphs of characters 0 to 7. */
#define VFD_CUSTOM_GLYPHS	8

#define VFD_TEXT_HIDDEN		BIT(0)
#define VFD_TEXT_CURSOR		BIT(1)
#define VFD_TEXT_BLINK		BIT(2)
#define VFD_TEXT_LARGE		BIT(3)
#define VFD_TEXT_ONE_LINE	BIT(4)

/* The modes that the charlcd core assumes after it has initialised a display */
#define VFD_TEXT_RESET_MODES	(VFD_TEXT_CURSOR | VFD_TEXT_BLINK)

/**
 * struct vfd_text - what users have written to the text nodes
 * @layout: where the cells are on the glass
 * @font: the font chosen in sysfs, which %VFD_TEXT_LARGE overrides
 * @modes: the VFD_TEXT_* flags
 * @x: the cursor's column, which can be one past the last
 * @y: the cursor's row, which can be far off the glass
 * @shift: how many columns the view has moved to the left
 * @drawn: an operation has drawn something since the caller last cleared this flag
 * @utf8: the bytes of an unfinished UTF-8 character. Each byte has advanced the cursor, in
 *	case the bytes turn out to be separate Windows-1252 characters.
 * @utf8_x: the column in which the unfinished character began
 * @cluster: how the next character may combine with the previous characters
 * @return_x: the cursor's column before a carriage return, if that was the last operation; or 0
 * @cells: the characters
 * @custom: the shapes of characters 0 to 7
 */
struct vfd_text {
	struct vfd_layout layout;
	const struct vfd_font *font;
	unsigned int modes;
	unsigned int x;
	unsigned long y;
	unsigned int shift;
	bool drawn;

	struct vfd_utf8 utf8;
	unsigned int utf8_x;
	struct vfd_cluster cluster;
	unsigned int return_x;

	u16 cells[VFD_MAX_ROWS][VFD_MAX_COLUMNS];
	struct vfd_glyph custom[VFD_CUSTOM_GLYPHS];
};

void vfd_text_init(struct vfd_text *text, const struct vfd_part *part);
int vfd_text_set_layout(struct vfd_text *text, struct vfd_layout layout);

void vfd_text_put(struct vfd_text *text, u8 byte);
void vfd_text_newline(struct vfd_text *text);
void vfd_text_kill_line(struct vfd_text *text);
void vfd_text_erase(struct vfd_text *text, unsigned int first, unsigned int end);
void vfd_text_goto(struct vfd_text *text, unsigned long x, unsigned long y);
bool vfd_text_move(struct vfd_text *text, bool right);
void vfd_text_shift(struct vfd_text *text, bool right);
void vfd_text_home(struct vfd_text *text);
void vfd_text_clear(struct vfd_text *text);
void vfd_text_reset(struct vfd_text *text, unsigned int modes);
void vfd_text_set_mode(struct vfd_text *text, unsigned int mode, bool on);
bool vfd_text_define(struct vfd_text *text, const char *definition);

u16 vfd_text_cell(const struct vfd_text *text, unsigned int x, unsigned int y, bool guess);

/*
 * Returns the cursor column from which an interpreter should drop bytes. The limit is one
 * higher during a UTF-8 character, so that a character in the last column gets all its bytes.
 */
static inline unsigned int vfd_text_limit(const struct vfd_text *text)
{
	return text->layout.columns + (text->utf8.len ? 1 : 0);
}

#endif
