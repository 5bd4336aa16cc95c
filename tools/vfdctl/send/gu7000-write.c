// SPDX-License-Identifier: GPL-2.0
/*
 * Makes GU-7000 commands that the driver's file "commands" accepts. The module stays in its base
 * window and in overwrite mode, and its view of the memory is never shifted.
 */
#include "send/gu7000.h"

#define OUTPUT_GROUP(send, ...)	OUTPUT(send, GU7000_US, GU7000_GROUP, __VA_ARGS__)

/* A character may reach into the hidden part of the memory, if the part is known to have one. */
static bool can_draw(const struct vfd_part *part, const struct letters *letters)
{
	return letters->x + letters->ink <= (int)(part->memory_width ?: part->width);
}

static void begin(struct send *send)
{
	OUTPUT(send, GU7000_WINDOW_BASE, GU7000_US, GU7000_OVERWRITE);
	OUTPUT(send, GU7000_ESC, GU7000_DOWNLOADS, 0);
	OUTPUT_GROUP(send, GU7000_WINDOW, GU7000_WINDOW_SCREEN, !!send->part->memory_width);
}

static void set_pen(struct send *send, enum pen pen, bool reverse)
{
	static const u8 mixtures[] = { [PEN_OR] = 1, [PEN_AND] = 2, [PEN_XOR] = 3 };
	int both = pen << 1 | reverse, old = send->output.pen;

	if (old < 0 || old >> 1 != (int)pen)
		OUTPUT(send, GU7000_US, GU7000_MIXTURE, mixtures[pen]);
	if (old < 0 || (old & 1) != reverse)
		OUTPUT(send, GU7000_US, GU7000_REVERSE, reverse);
	send->output.pen = both;
}

static void set_style(struct send *send, union style style)
{
	union style old = { .bits = send->output.style };
	bool all = send->output.style < 0;

	if (all || old.width != style.width)
		OUTPUT_GROUP(send, GU7000_FONT, GU7000_FONT_WIDTH, style.width);
	if (all || old.across != style.across || old.down != style.down)
		OUTPUT_GROUP(send, GU7000_FONT, GU7000_FONT_MAGNIFY, style.across, style.down);
	if (all || old.page != style.page)
		OUTPUT(send, GU7000_ESC, GU7000_CODE_PAGE, style.page);
	if (all || old.charset != style.charset)
		OUTPUT(send, GU7000_ESC, GU7000_CHARSET, style.charset);
	send->output.style = style.bits;
}

static void move(struct send *send, int x, int band)
{
	if (send->output.x != x || send->output.y != band)
		OUTPUT(send, GU7000_US, GU7000_CURSOR, x, x >> 8, band, 0);
	send->output.x = x;
	send->output.y = band;
}

static void write_dots(struct send *send, enum pen pen, int x, int band, const u8 *bytes, int len)
{
	set_pen(send, pen, false);
	move(send, x, band);
	OUTPUT_GROUP(send, GU7000_IMAGE, GU7000_IMAGE_WRITE, len, len >> 8, 1, 0, 1);
	output_add(send, bytes, len);
}

static void write_letters(struct send *send, const struct letters *letters, int y)
{
	union style style = { .bits = letters->style };

	set_pen(send, PEN_OVERWRITE, style.reverse);
	set_style(send, style);
	move(send, letters->x, y / VFD_BAND_ROWS);
	output_add(send, letters->codes, letters->len);

	/* Near the right edge, the module may have moved its cursor on to the next line. */
	send->output.x += letters->width;
	if (letters->reach || send->output.x + letters->width > (int)send->part->width)
		send->output.x = -1;
}

static void scroll_up(struct send *send)
{
	set_style(send, (union style){ .across = 1, .down = 1 });
	move(send, 0, send->part->height / VFD_BAND_ROWS - 1);
	OUTPUT(send, GU7000_US, GU7000_SCROLL_UP, GU7000_LINE_FEED, GU7000_US, GU7000_OVERWRITE);
	send->output.x = -1;
}

static void write_cursor(struct send *send)
{
	int bands = send->part->height / VFD_BAND_ROWS, size = send->memory_width * bands;
	int at = (send->cursor.x * bands + send->cursor.y - send->shift + size) % size;
	bool shows = send->cursor.style && send->cursor.x < send->memory_width &&
		     at / bands < (int)send->part->width;

	if (shows)
		move(send, at / bands, at % bands);
	OUTPUT(send, GU7000_US, GU7000_SHOW_CURSOR, shows);
}

const struct writer gu7000_writer = {
	.draw_stand_in = gu7000_draw_stand_in,
	.can_draw = can_draw,
	.begin = begin,
	.dots = write_dots,
	.letters = write_letters,
	.scroll_up = scroll_up,
	.cursor = write_cursor,
	.gap = 15,
};
