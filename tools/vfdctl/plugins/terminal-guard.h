/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDCTL_TERMINAL_GUARD_H
#define VFDCTL_TERMINAL_GUARD_H

#include <vterm.h>

#include "text/sequence.h"
#include "text/unicode.h"

/**
 * struct guard - what stands between a program's output and libvterm
 * @vterm: the terminal
 * @ruler: a second terminal, on which the width of a character is measured
 * @sequence: the control sequence that is being read
 * @cell: the last character that was printed, with its combining marks, in UTF-8
 * @chars: the number of characters in @cell
 * @len: the number of bytes in @cell
 * @sent: how many of those bytes @vterm has got
 * @takes_marks: nothing but printable characters has come since @cell began
 */
struct guard {
	VTerm *vterm, *ruler;
	struct sequence sequence;
	char cell[VFD_UTF8_MAX * VTERM_MAX_CHARS_PER_CELL];
	unsigned int chars, len, sent;
	bool takes_marks;
};

void guard_init(struct guard *guard, VTerm *vterm);
void guard_add(struct guard *guard, u32 ch);
void guard_flush(struct guard *guard);
void guard_release(struct guard *guard);

#endif
