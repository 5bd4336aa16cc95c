/* SPDX-License-Identifier: GPL-2.0 */
/* A font to draw text in: one of the driver's, or any that the system has. */
#ifndef VFDCTL_TYPEFACE_H
#define VFDCTL_TYPEFACE_H

#include "text/bitmap.h"
#include "text/font.h"
#include "text/input.h"

struct vfd_layout;

/* The default line height of a system font, used if the text's area is at least that high */
#define USUAL_LINE_HEIGHT	16

/* Characters for one line, and the direction of their paragraph */
struct line {
	const u32 *chars;
	unsigned int len;
	bool rtl;
};

/**
 * struct typeface - a font at one size
 * @height: the distance from one line to the next, in dots
 * @gap: the blank dots that @height, and the width of a line, include at their end
 * @draw: draws a line with its top left at x and y, unless the bitmap is NULL, and
 *	returns its width
 * @has: returns whether the font can show a character
 * @is_rtl: returns whether a paragraph reads from right to left; may be NULL
 * @prepare: fits a system font's @height to a text, which may be NULL, and to the room for it
 * @close: frees a system font
 */
struct typeface {
	int height, gap;
	int (*draw)(struct typeface *face, const struct line *line, struct bitmap *to, int x,
		    int y);
	bool (*has)(struct typeface *face, u32 ch);
	bool (*is_rtl)(const struct line *paragraph);
	void (*prepare)(struct typeface *face, const struct text *text, int room);
	void (*close)(struct typeface *face);
};

/* One of the driver's fonts. If @layout is set, characters in the module's ROM count as present. */
struct cell_face {
	struct typeface face;
	const struct vfd_font *font;
	const struct vfd_layout *layout;
};

bool names_cell_font(const char *name);
const struct vfd_font *parse_cell_font(const char *name, unsigned int choices);
void cell_face_init(struct cell_face *cells, const struct vfd_font *font,
		    const struct vfd_layout *layout);

struct typeface *typeface_open(const char *name, int room, const struct text *text);
void warn_of_missing(struct typeface *face, const struct text *text);

static inline int typeface_width_of(struct typeface *face, u32 ch)
{
	return face->draw(face, &(struct line){ .chars = &ch, .len = 1 }, NULL, 0, 0);
}

/* Defined in plugins/fonts.c. @line_height applies if @name gives no size. */
struct typeface *font_open(const char *name, int line_height);

#endif
