// SPDX-License-Identifier: GPL-2.0
/*
 * Interprets the bytes written to the driver's own text node. They are in the language of the
 * kernel's charlcd core, and must give the same screen as through that core. A few of a
 * terminal's sequences for moving the cursor and erasing are understood too.
 */
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "text/escape.h"
#include "text/text.h"

#define VFD_CHARLCD_LETTERS	"dDCcBbFfnN+-*lrLRkIGxy"

static const struct {
	char on, off;
	unsigned int mode;
} vfd_escape_modes[] = {
	{ 'd', 'D', VFD_TEXT_HIDDEN },
	{ 'C', 'c', VFD_TEXT_CURSOR },
	{ 'B', 'b', VFD_TEXT_BLINK },
	{ 'F', 'f', VFD_TEXT_LARGE },
	{ 'n', 'N', VFD_TEXT_ONE_LINE },
};

/* Moves the cursor to a position such as "x3y1;". A malformed position is ignored. */
static void vfd_escape_goto(struct vfd_text *text, const char *s)
{
	unsigned long x = text->x, y = text->y;

	while ((*s == 'x' || *s == 'y') && isdigit(s[1])) {
		unsigned long *value = *s++ == 'x' ? &x : &y;

		for (*value = 0; isdigit(*s); s++)
			*value = *value * 10 + *s - '0';
	}

	if (*s == ';')
		vfd_text_goto(text, x, y);
}

/* Executes @s, the bytes after "ESC [ L". Returns false if the sequence is not complete yet. */
static bool vfd_escape_charlcd(struct vfd_text *text, const char *s, size_t len)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vfd_escape_modes); i++) {
		if (*s == vfd_escape_modes[i].on || *s == vfd_escape_modes[i].off) {
			vfd_text_set_mode(text, vfd_escape_modes[i].mode,
					  *s == vfd_escape_modes[i].on);
			return true;
		}
	}

	switch (*s) {
	case 'l':
	case 'r':
		vfd_text_move(text, *s == 'r');
		return true;
	case 'L':
	case 'R':
		vfd_text_shift(text, *s == 'R');
		return true;
	case 'k':
		vfd_text_kill_line(text);
		return true;
	case 'I':
		vfd_text_reset(text, VFD_TEXT_RESET_MODES);
		return true;
	case 'G':
		return vfd_text_define(text, s + 1);
	case 'x':
	case 'y':
		if (s[len - 1] != ';')
			return false;
		vfd_escape_goto(text, s);
		return true;
	default:
		/* "+", "-" and "*" control an LCD's backlight, and are ignored. */
		return true;
	}
}

/*
 * Erases a line or the screen, which is the cells from @first to before @end. @how is the
 * terminal's parameter: 0 erases from the cursor on, 1 up to the cursor, and 2 everything.
 */
static void vfd_escape_erase(struct vfd_text *text, unsigned int how, unsigned int first,
			     unsigned int cursor, unsigned int end)
{
	if (how <= 2)
		vfd_text_erase(text, how ? first : cursor, how == 1 ? min(cursor + 1, end) : end);
}

/* Moves the cursor. As on a terminal, it stops at the edges. */
static void vfd_escape_move(struct vfd_text *text, int x, int y)
{
	vfd_text_goto(text, clamp_t(int, x, 0, text->layout.columns - 1),
		      clamp_t(int, y, 0, text->layout.rows - 1));
}

static void vfd_escape_control(struct vfd_escape *escape, struct vfd_text *text, u8 letter)
{
	unsigned int columns = text->layout.columns, rows = text->layout.rows;
	const unsigned int *numbers = escape->control.numbers;
	int x = text->x, y = min_t(unsigned long, text->y, rows);
	int n = max(numbers[0], 1U), line = y * columns;

	switch (letter) {
	case 'A':
	case 'B':
		vfd_escape_move(text, x, letter == 'A' ? y - n : y + n);
		break;
	case 'C':
	case 'D':
		vfd_escape_move(text, letter == 'D' ? x - n : x + n, y);
		break;
	case 'E':
	case 'F':
		vfd_escape_move(text, 0, letter == 'F' ? y - n : y + n);
		break;
	case 'G':
		vfd_escape_move(text, n - 1, y);
		break;
	case 'd':
		vfd_escape_move(text, x, n - 1);
		break;
	case 'H':
	case 'f':
		if (n == 1 && numbers[1] <= 1)
			vfd_text_home(text);
		else
			vfd_escape_move(text, max(numbers[1], 1U) - 1, n - 1);
		break;
	case 'J':
		if (numbers[0] == 2)
			vfd_text_clear(text);
		else
			vfd_escape_erase(text, numbers[0], 0, line + x, rows * columns);
		break;
	case 'K':
		vfd_escape_erase(text, numbers[0], line, line + x, line + columns);
		break;
	case 'L':
		escape->in_charlcd = !escape->control.count;
		escape->len = 0;
		break;
	}
}

/* Adds @byte to an "ESC [ L" sequence. If @byte cannot belong, ends it and returns false. */
static bool vfd_escape_add_charlcd(struct vfd_escape *escape, struct vfd_text *text, u8 byte)
{
	/* Without a charlcd letter after it, "ESC [ L" was a terminal's "insert line". */
	if (!byte || byte == '\n' || (!escape->len && !strchr(VFD_CHARLCD_LETTERS, byte))) {
		escape->in_charlcd = false;
		return false;
	}

	escape->sequence[escape->len++] = byte;
	escape->sequence[escape->len] = '\0';
	escape->in_charlcd = !vfd_escape_charlcd(text, escape->sequence, escape->len) &&
			     escape->len < VFD_ESCAPE_MAX;

	return true;
}

static void vfd_escape_byte(struct vfd_escape *escape, struct vfd_text *text, u8 byte)
{
	enum vfd_control_byte kind;

	if (escape->in_charlcd && vfd_escape_add_charlcd(escape, text, byte))
		return;

	kind = vfd_control_add(&escape->control, byte);
	if (kind == VFD_FINAL_BYTE)
		vfd_escape_control(escape, text, byte);
	if (kind == VFD_RESET_BYTE)
		vfd_text_reset(text, 0);
	if (kind != VFD_TEXT_BYTE)
		return;

	switch (byte) {
	case '\b':
		vfd_text_move(text, false);
		vfd_text_put(text, ' ');
		vfd_text_move(text, false);
		break;
	case '\f':
		vfd_text_clear(text);
		break;
	case '\n':
		vfd_text_newline(text);
		break;
	case '\r':
		vfd_text_goto(text, 0, text->y);
		break;
	case '\t':
		vfd_text_put(text, ' ');
		break;
	default:
		vfd_text_put(text, byte);
	}
}

void vfd_escape_write(struct vfd_escape *escape, struct vfd_text *text,
		      const u8 *bytes, size_t len)
{
	while (len--)
		vfd_escape_byte(escape, text, *bytes++);
}
