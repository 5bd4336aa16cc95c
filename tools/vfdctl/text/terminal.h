/* SPDX-License-Identifier: GPL-2.0 */
/* The interface to the terminal emulator in plugins/terminal.c. */
#ifndef VFDCTL_TERMINAL_H
#define VFDCTL_TERMINAL_H

#include "text/typeface.h"

/**
 * struct terminal - an emulated terminal's screen
 * @columns: its width in cells
 * @rows: its height in cells
 * @answers: the file descriptor that gets the terminal's replies to queries, or -1
 * @feed: writes to the terminal; the bytes must be whole UTF-8 characters
 * @paint: draws the cells, and adds any character that the font lacks to the list "missing"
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
