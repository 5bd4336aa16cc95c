/* SPDX-License-Identifier: GPL-2.0 */
/* Breaks text into lines, and aligns the lines in a bitmap. */
#ifndef VFDCTL_TYPESET_H
#define VFDCTL_TYPESET_H

#include "text/typeface.h"

/**
 * struct typesetter - a text, and how much of it has been broken into lines
 * @face: its font
 * @text: the text
 * @width: the greatest width of a line in dots, or INT_MAX for any
 * @cut: truncate long lines instead of wrapping them
 * @done: how many characters have been placed or dropped
 * @rtl: the current paragraph reads from right to left
 */
struct typesetter {
	struct typeface *face;
	const struct text *text;
	int width;
	bool cut;

	unsigned int done;
	bool rtl;
};

bool typeset_line(struct typesetter *setter, struct line *line);
int typeset_width(struct typeface *face, const struct line *line);
void typeset_measure(struct typesetter setter, int room, int *width, int *height);
bool typeset(struct typesetter setter, struct bitmap *to, int left, int top, unsigned int place);

#endif
