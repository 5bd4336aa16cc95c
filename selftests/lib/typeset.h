/* SPDX-License-Identifier: GPL-2.0 */
/* What text should look like on the simulated glass, and random input that makes some. */
#ifndef TYPESET_H
#define TYPESET_H

#include <stddef.h>
#include <vfdsim_font.h>

#include "picture.h"

struct typeface {
	bool gu7000;
	enum vfdsim_font font;
	unsigned int spacing;
	unsigned int x, y;	/* of the first cell */
};

/*
 * Draws UTF-8 text from a cell on, with '\n' starting the next row. The shapes
 * are the simulator's, by code point, so a wrong ROM code cannot match. The
 * three characters that a K610 lacks are drawn as people know them.
 */
void typeset(struct picture *picture, const struct typeface *face,
	     unsigned int column, unsigned int row, const char *text);

/* Fills @buf with text, broken UTF-8, and good and bad escapes. Returns the length. */
size_t random_lcd_input(char *buf, size_t size, bool foreign);

#endif
