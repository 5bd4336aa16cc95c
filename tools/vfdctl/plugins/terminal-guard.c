// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps from libvterm the input that it does not survive. The library never sees a program's own
 * control sequences: this file reads each one, and writes it anew in a form that is safe.
 *
 * libvterm 0.1 to 0.3 overruns its memory on more than 16 parameters, on a wide character in a
 * line of double width, on a control character from 80H to 9FH, and on some left and right
 * margins. It never ends a repeat of nothing, and its time grows with the square of the number of
 * combining marks on one letter.
 */
#include <stdarg.h>

#include "plugins/terminal-guard.h"
#include "text/input.h"

#define MARGINS_MODE	69

/* In a colour such as "38;5;N" or "38;2;R;G;B", the number after the first */
#define INDEXED_COLOUR	5
#define DIRECT_COLOUR	2

__printf(2, 3) static void send(struct guard *guard, const char *fmt, ...)
{
	char bytes[32];
	va_list args;
	int len;

	va_start(args, fmt);
	len = vsnprintf(bytes, sizeof(bytes), fmt, args);
	va_end(args);
	vterm_input_write(guard->vterm, bytes, len);
}

/* Asks libvterm whether it takes the character for a combining mark, as it has its own tables. */
static bool is_mark(struct guard *guard, const char *bytes, size_t len)
{
	VTermPos cursor;

	vterm_input_write(guard->ruler, "\rx", 2);
	vterm_input_write(guard->ruler, bytes, len);
	vterm_state_get_cursorpos(vterm_obtain_state(guard->ruler), &cursor);

	return cursor.col <= 1;
}

/* A letter waits for its marks, because in the last column libvterm joins no mark that is late. */
void guard_flush(struct guard *guard)
{
	vterm_input_write(guard->vterm, guard->cell + guard->sent, guard->len - guard->sent);
	guard->sent = guard->len;
}

static void print(struct guard *guard, u32 ch)
{
	char bytes[VFD_UTF8_MAX];
	unsigned int len = utf8_encode(ch, bytes);

	if (len == 1 || !is_mark(guard, bytes, len)) {
		guard_flush(guard);
		guard->chars = 0;
		guard->len = 0;
		guard->sent = 0;
		guard->takes_marks = true;
	} else if (!guard->takes_marks || guard->chars == VTERM_MAX_CHARS_PER_CELL - 1) {
		return;
	}

	memcpy(guard->cell + guard->len, bytes, len);
	guard->len += len;
	guard->chars++;
}

/* Prints the last character @count more times. Whole lines that would scroll away are left out. */
static void repeat(struct guard *guard, unsigned int count)
{
	int rows, columns, screenful;

	vterm_get_size(guard->vterm, &rows, &columns);
	screenful = (rows + 1) * columns;
	if ((int)count > screenful)
		count = screenful + count % columns;

	while (count--)
		vterm_input_write(guard->vterm, guard->cell, guard->len);
}

/* Sends the attributes one at a time. Colours are left out, since the glass has none. */
static void set_attributes(struct guard *guard)
{
	const struct parameter *at = guard->sequence.parameters, *end = at + guard->sequence.count;

	while (at < end) {
		unsigned int value = at++->value;
		bool is_colour = value == 38 || value == 48 || value == 58;

		if (at < end && at->after_colon) {
			if (!is_colour)
				send(guard, "\033[%u:%um", value, at->value);
			while (at < end && at->after_colon)
				at++;
		} else if (!is_colour) {
			send(guard, "\033[%um", value);
		} else if (at < end) {
			at += min(at->value == DIRECT_COLOUR ? 4 :
				  at->value == INDEXED_COLOUR ? 2 : 1, end - at);
		}
	}
}

/* Sends the modes one at a time, as libvterm 0.1 reads only the first of a list. */
static void set_modes(struct guard *guard, char last)
{
	const struct sequence *sequence = &guard->sequence;

	for (unsigned int i = 0; i < sequence->count; i++)
		if (sequence->parameters[i].value != MARGINS_MODE)
			send(guard, "\033[%s%u%c", sequence->leader, sequence->parameters[i].value,
			     last);
}

static void end_csi(struct guard *guard, char last)
{
	const struct sequence *sequence = &guard->sequence;
	unsigned int first = sequence->parameters[0].value, second = sequence->parameters[1].value;
	bool plain = !*sequence->leader && !*sequence->intermediate;

	if (plain && last == 'm')
		set_attributes(guard);
	else if (plain && last == 'b')
		repeat(guard, max(first, 1U));
	/* Without margins, these two save and restore the cursor. */
	else if (plain && (last == 's' || last == 'u'))
		send(guard, "\033%c", last == 's' ? '7' : '8');
	else if (!*sequence->intermediate && (last == 'h' || last == 'l'))
		set_modes(guard, last);
	/* No other sequence has more than two parameters. The precision of 0 omits a value of 0. */
	else
		send(guard, "\033[%s%.0u;%.0u%s%c", sequence->leader, first, second,
		     sequence->intermediate, last);
}

static void end_escape(struct guard *guard, char last)
{
	const char *intermediate = guard->sequence.intermediate;

	/* libvterm would begin a string or a sequence here, despite the intermediate character. */
	if (strchr("[]PX^_", last))
		return;
	/* A single shift would split the next character of UTF-8. */
	if (!*intermediate && (last == 'N' || last == 'O'))
		return;
	/* "ESC # 3" to "ESC # 6" double a line's size. */
	if (*intermediate == '#' && last != '8')
		return;

	send(guard, "\033%s%c", intermediate, last);
	/* libvterm's reset leaves a screen in reverse video as it is. */
	if (!*intermediate && last == 'c')
		send(guard, "\033[?5l");
}

/* Takes the next character of the program's output. */
void guard_add(struct guard *guard, u32 ch)
{
	enum sequence_part part = sequence_add(&guard->sequence, ch);

	if (part == PART_PRINTABLE) {
		print(guard, ch);
		return;
	}

	guard_flush(guard);
	guard->takes_marks = false;
	if (part == PART_CONTROL)
		send(guard, "%c", ch);
	else if (part == PART_CSI_END)
		end_csi(guard, ch);
	else if (part == PART_ESCAPE_END)
		end_escape(guard, ch);
}

void guard_init(struct guard *guard, VTerm *vterm)
{
	*guard = (struct guard){ .vterm = vterm, .ruler = allocated(vterm_new(1, 8)) };
	vterm_set_utf8(guard->ruler, true);
	vterm_state_reset(vterm_obtain_state(guard->ruler), true);
}

void guard_release(struct guard *guard)
{
	vterm_free(guard->ruler);
}
