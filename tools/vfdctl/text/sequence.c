// SPDX-License-Identifier: GPL-2.0
#include "text/control.h"
#include "text/sequence.h"

#define BELL		0x07
#define CANCEL		0x18
#define SUBSTITUTE	0x1a
#define DELETE		0x7f
#define LAST_CONTROL	0x9f

static void add_parameter(struct sequence *sequence, char ch)
{
	struct parameter *last = &sequence->parameters[sequence->count - 1];

	if (isdigit(ch))
		last->value = min(last->value * 10 + ch - '0', SEQUENCE_MAX_VALUE);
	else if ((ch == ';' || ch == ':') && sequence->count < SEQUENCE_MAX_PARAMETERS)
		sequence->parameters[sequence->count++].after_colon = ch == ':';
	else if (ch > ';' && !*sequence->leader && sequence->count == 1 && !last->value)
		*sequence->leader = ch;
	else
		sequence->is_malformed = true;
}

/* Takes the ASCII character @ch, which follows ESC or is further on in a sequence. */
static enum sequence_part continue_sequence(struct sequence *sequence, char ch)
{
	bool in_csi = sequence->state == IN_CSI;

	if (ch < '0') {
		sequence->is_malformed |= *sequence->intermediate;
		*sequence->intermediate = ch;
	} else if (in_csi && ch < '@') {
		add_parameter(sequence, ch);
	} else if (!in_csi && !*sequence->intermediate && strchr("[]PX^_", ch)) {
		sequence->state = ch == '[' ? IN_CSI : IN_STRING;
	} else {
		sequence->state = IN_TEXT;
		if (!sequence->is_malformed)
			return in_csi ? PART_CSI_END : PART_ESCAPE_END;
	}

	return PART_SKIPPED;
}

/*
 * Strings, such as a window's title, are skipped. A newline ends one, so that a string that is
 * never closed swallows no more than its line.
 */
enum sequence_part sequence_add(struct sequence *sequence, u32 ch)
{
	if (ch == VFD_ESC) {
		*sequence = (struct sequence){ .state = IN_ESCAPE, .count = 1 };
		return PART_SKIPPED;
	}

	if (ch == CANCEL || ch == SUBSTITUTE ||
	    (sequence->state == IN_STRING && (ch == BELL || ch == '\n')))
		sequence->state = IN_TEXT;
	if (sequence->state == IN_STRING || (ch >= DELETE && ch <= LAST_CONTROL))
		return PART_SKIPPED;
	if (ch < ' ')
		return PART_CONTROL;
	if (sequence->state != IN_TEXT && ch < DELETE)
		return continue_sequence(sequence, ch);

	sequence->state = IN_TEXT;

	return PART_PRINTABLE;
}
