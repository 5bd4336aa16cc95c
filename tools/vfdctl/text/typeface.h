/* SPDX-License-Identifier: GPL-2.0 */
/* A font to draw text in: one of the driver's, or any that the system has. */
#ifndef VFDCTL_TYPEFACE_H
#define VFDCTL_TYPEFACE_H

#include "text/bitmap.h"
#include "text/font.h"
#include "text/words.h"

struct vfd_layout;

/* The height of a line in a font that is given no size, if there is room for that */
#define USUAL_LINE_HEIGHT	16

/* Characters for one line, and the direction of their paragraph */
struct line {
	const u32 *chars;
	unsigned int len;
	bool backwards;
};

/**
 * struct typeface - a font at one size
 * @height: from one line to the next
 * @gap: how much of that, and of a line's width, is only the space after it
 * @draw: draws a line with its top left at x and y, unless the bitmap is NULL, and
 *	returns its width
 * @has: whether it can show a character
 * @reads_backwards: whether a paragraph goes from right to left; or NULL if none does
 */
struct typeface {
	int height, gap;
	int (*draw)(struct typeface *face, const struct line *line, struct bitmap *to, int x,
		    int y);
	bool (*has)(struct typeface *face, u32 ch);
	bool (*reads_backwards)(const struct line *paragraph);
};

/* One of the driver's. With @layout, it also has what the module's ROM has. */
struct cell_face {
	struct typeface face;
	const struct vfd_font *font;
	const struct vfd_layout *layout;
};

bool names_cell_font(const char *name);
const struct vfd_font *parse_cell_font(const char *name, unsigned int choices);
void cell_face_init(struct cell_face *cells, const struct vfd_font *font,
		    const struct vfd_layout *layout);

struct typeface *typeface_open(const char *name, int room);
int typeface_width_of(struct typeface *face, u32 ch);
void warn_of_missing(struct typeface *face, const struct text *text);

/* From the plugin "fonts". @line_height is for a name that gives no size. */
struct typeface *font_open(const char *name, int line_height);

#endif
