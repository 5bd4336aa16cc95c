// SPDX-License-Identifier: GPL-2.0
/*
 * The language of /dev/lcd, for where the kernel's charlcd core cannot serve
 * it. The same bytes must give the same screen through either.
 */
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "text/escape.h"
#include "text/text.h"

#define VFD_ESC		0x1b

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

/* Any number of "x" or "y" with a number each, then ";". A bad one moves nothing. */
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

/* Takes what follows "ESC [ L". Returns whether that was a whole sequence. */
static bool vfd_escape_special(struct vfd_text *text, const char *s, size_t len)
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
	case '+':
	case '-':
	case '*':
		/* There is no backlight. */
		return true;
	case 'l':
	case 'r':
		vfd_text_step(text, *s == 'r');
		return true;
	case 'L':
	case 'R':
		vfd_text_shift(text, *s == 'R');
		return true;
	case 'k':
		vfd_text_kill_line(text);
		return true;
	case 'I':
		vfd_text_reset(text);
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
		return false;
	}
}

static bool vfd_escape_run(struct vfd_text *text, const char *s, size_t len)
{
	if (len > 2 && !strncmp(s, "[L", 2))
		return vfd_escape_special(text, s + 2, len - 2);

	if (!strcmp(s, "[2J"))
		vfd_text_clear(text);
	else if (!strcmp(s, "[H"))
		vfd_text_home(text);
	else
		return false;

	return true;
}

static void vfd_escape_byte(struct vfd_escape *escape, struct vfd_text *text, u8 byte)
{
	if (escape->active && byte != '\n') {
		escape->sequence[escape->len++] = byte;
		escape->sequence[escape->len] = '\0';
		escape->active = !vfd_escape_run(text, escape->sequence, escape->len) &&
				 escape->len < VFD_ESCAPE_MAX;
		return;
	}

	escape->active = byte == VFD_ESC;
	escape->len = 0;

	switch (byte) {
	case VFD_ESC:
		break;
	case '\b':
		vfd_text_step(text, false);
		vfd_text_put(text, ' ');
		vfd_text_step(text, false);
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
