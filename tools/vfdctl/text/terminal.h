/* SPDX-License-Identifier: GPL-2.0 */
/* A terminal's screen, which the plugin "terminal" keeps. */
#ifndef VFDCTL_TERMINAL_H
#define VFDCTL_TERMINAL_H

#include "text/typeface.h"

/**
 * struct terminal - a grid of cells, which bytes are written to
 * @columns: how many there are across
 * @rows: and down
 * @answers: the file that gets its answers to questions, or -1
 * @feed: takes whole characters of UTF-8
 * @paint: draws the cells, and adds the characters that the font lacks to the text
 */
struct terminal {
	int columns, rows;
	int answers;
	void (*feed)(struct terminal *terminal, const char *bytes, size_t len);
	void (*paint)(struct terminal *terminal, struct bitmap *to, bool with_cursor,
		      struct text *missing);
};

struct terminal *terminal_open(struct typeface *face, int width, int height);

#endif
