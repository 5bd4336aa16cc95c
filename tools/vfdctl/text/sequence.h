/* SPDX-License-Identifier: GPL-2.0 */
/* Splits a program's output into characters and control sequences, by the syntax of ECMA-48. */
#ifndef VFDCTL_SEQUENCE_H
#define VFDCTL_SEQUENCE_H

#include "util.h"

#define SEQUENCE_MAX_PARAMETERS	64
#define SEQUENCE_MAX_VALUE	9999

/* What a character has turned out to be */
enum sequence_part {
	PART_SKIPPED,		/* within a sequence, or the end of one that has no effect */
	PART_CONTROL,		/* a control character below 20H, such as a newline */
	PART_PRINTABLE,
	PART_ESCAPE_END,	/* the last character of a sequence such as "ESC 7" */
	PART_CSI_END,		/* the last character of a sequence that begins with "ESC [" */
};

/**
 * struct sequence - the control sequence that is being read; all 0 at first
 * @state: the part of the sequence that the next character belongs to
 * @is_malformed: the sequence will be skipped
 * @leader: the character such as '?' that stands before the parameters, or ""
 * @intermediate: the character such as '(' that stands before the last character, or ""
 * @count: the number of parameters. A sequence without any has a single one that is omitted.
 * @parameters: each value, or 0 if it is omitted, and whether a colon and not a semicolon is
 *	before it
 */
struct sequence {
	enum { IN_TEXT, IN_ESCAPE, IN_CSI, IN_STRING } state;
	bool is_malformed;
	char leader[2], intermediate[2];
	unsigned int count;
	struct parameter {
		unsigned int value;
		bool after_colon;
	} parameters[SEQUENCE_MAX_PARAMETERS];
};

enum sequence_part sequence_add(struct sequence *sequence, u32 ch);

#endif
