/* SPDX-License-Identifier: GPL-2.0 */
/* Breaks text into lines, and places those. */
#ifndef VFDCTL_TYPESET_H
#define VFDCTL_TYPESET_H

#include "text/typeface.h"

/**
 * struct typesetter - a text, and how far it has been set
 * @face: its font
 * @text: the text
 * @width: that of a line, in dots
 * @cut: long lines lose their ends, and do not wrap
 * @done: how many characters have been placed or dropped
 * @backwards: the direction of the present paragraph
 */
struct typesetter {
	struct typeface *face;
	const struct text *text;
	int width;
	bool cut;

	unsigned int done;
	bool backwards;
};

bool typeset_line(struct typesetter *setter, struct line *line);
int typeset_width(struct typeface *face, const struct line *line);
void typeset_measure(struct typesetter setter, int *width, int *height);
bool typeset(struct typesetter setter, struct bitmap *to, int left, int top, unsigned int place);

#endif
