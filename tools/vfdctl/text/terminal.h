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
 * @feed: writes a character to the terminal
 * @paint: draws the cells, and adds any character that the font lacks to the list "missing"
 * @release: frees the terminal
 */
struct terminal {
	int columns, rows;
	int answers;
	void (*feed)(struct terminal *terminal, u32 ch);
	void (*paint)(struct terminal *terminal, struct bitmap *to, bool with_cursor,
		      struct text *missing);
	void (*release)(struct terminal *terminal);
};

struct terminal *terminal_open(struct typeface *face, int width, int height);

#endif
