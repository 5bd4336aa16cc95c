/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The text layer: a grid of characters with a cursor.
 *
 * Its operations are those that the kernel's charlcd core asks of a driver, so
 * that the core and our own interpreter in escape.c can both drive it.
 */
#ifndef VFD_TEXT_H
#define VFD_TEXT_H

#include <linux/bits.h>

#include "text/cells.h"
#include "text/layout.h"
#include "text/unicode.h"

/* Characters 0 to 7 are the user's to define. */
#define VFD_CUSTOM_GLYPHS	8

#define VFD_TEXT_HIDDEN		BIT(0)
#define VFD_TEXT_CURSOR		BIT(1)
#define VFD_TEXT_BLINK		BIT(2)
#define VFD_TEXT_LARGE		BIT(3)
#define VFD_TEXT_ONE_LINE	BIT(4)

/* How the charlcd core takes a display to be once it has initialised it */
#define VFD_TEXT_RESET_MODES	(VFD_TEXT_CURSOR | VFD_TEXT_BLINK)

/**
 * struct vfd_text - what the text layer holds
 * @layout: where its cells are
 * @font: the font chosen in sysfs, which %VFD_TEXT_LARGE overrides
 * @modes: the VFD_TEXT_* flags
 * @x: the cursor's column, which can be one past the last
 * @y: the cursor's row, which can be far off the glass
 * @shift: how many columns the view has moved to the left
 * @drawn: something was drawn since the owner of the text last cleared this
 * @utf8: an unfinished character. Each of its bytes has moved the cursor on,
 *	as it will have to if they turn out to be Latin-1.
 * @utf8_x: the column in which it began
 * @cluster: what the last characters mean for the next
 * @return_x: the column that a carriage return has just left, or 0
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
void vfd_text_reset(struct vfd_text *text);
void vfd_text_set_mode(struct vfd_text *text, unsigned int mode, bool on);
bool vfd_text_define(struct vfd_text *text, const char *definition);

u16 vfd_text_cell(const struct vfd_text *text, unsigned int x, unsigned int y,
		  bool guess);

/*
 * The column from which an interpreter should drop bytes. A character that
 * began in the last one must still get the rest of its own.
 */
static inline unsigned int vfd_text_limit(const struct vfd_text *text)
{
	return text->layout.columns + (text->utf8.len ? 1 : 0);
}

#endif
