// SPDX-License-Identifier: GPL-2.0
/* Follows the K610's commands that draw, or that move the cursor. */
#include "send/k610.h"

#define K610_TAB		0x09
#define K610_LINE_FEED		0x0a
#define K610_VERTICAL_TAB	0x0c

/* The cursor stops this far beyond the coordinates that a command can give. */
#define CURSOR_MARGIN		64
#define CURSOR_LIMIT		256

#define FONT_20X28		6

/* The bits of the write mode have the values of &enum pen. */
static enum pen pen_of(const struct k610 *k610)
{
	return k610->mode & MODE_PEN;
}

static void step(int *coordinate, int by)
{
	*coordinate = clamp_t(int, *coordinate + by, -CURSOR_MARGIN, CURSOR_LIMIT + CURSOR_MARGIN);
}

static void move_cursor(struct send *send, u8 opcode)
{
	struct k610 *k610 = send->state;
	int pitch = k610_font_of(k610->style)->width + STYLE_SPACING(k610->style);
	int height = k610_font_of(k610->style)->height;

	if (opcode == K610_BACKSPACE && !k610_is_proportional(k610->style) && k610->x >= pitch)
		k610->x -= pitch;
	else if (opcode == K610_TAB && k610->x + pitch < (int)send->part->width)
		k610->x += pitch;
	else if (opcode == K610_LINE_FEED && k610->y + height + 1 < (int)send->part->height)
		k610->y += height + 1;
	else if (opcode == K610_VERTICAL_TAB && k610->y > 2 * height)
		k610->y -= height + 1;

	if (opcode == K610_HOME)
		k610->y = height;
	if (opcode == K610_HOME || opcode == K610_RETURN)
		k610->x = 0;
}

/* A character stands above the cursor, and has its spacing on its right. */
static void draw_character(struct send *send, u8 code)
{
	struct k610 *k610 = send->state;
	const struct vfd_font *font = k610_font_of(k610->style);
	int spacing = STYLE_SPACING(k610->style);
	struct letters letters = {
		.x = k610->x, .y = k610->y - font->height, .height = font->height,
		.ink = font->width, .style = k610->style, .len = 1, .codes = { code },
	};
	u64 columns[32];

	if (k610_is_proportional(k610->style)) {
		letters.reach = font->width + spacing;
		letters.ink = glyph_columns(font->id, k610_character(send->part, k610->style, code),
					    true, columns);
	}
	letters.width = letters.ink + spacing;

	if (k610->x >= (int)send->part->width)
		return;
	if (k610->x + letters.ink > (int)send->part->width)
		send_end_run(send);
	send_letters(send, &letters, pen_of(k610));
	k610->x += letters.width;
}

/* Clips an area to the glass. The module is told too, which is far quicker than sending dots. */
static void draw_area(struct send *send, u8 opcode, int left, int top, int right, int bottom)
{
	struct vfd_rect area = { .x = max(left, 0), .y = max(top, 0) };

	right = min(right, (int)send->part->width - 1);
	bottom = min(bottom, (int)send->part->height - 1);
	if (right < (int)area.x || bottom < (int)area.y)
		return;
	area.width = right - area.x + 1;
	area.height = bottom - area.y + 1;

	render(send);
	for (int x = area.x; x <= right; x++)
		memory_paint(&send->memory, x, opcode == K610_CLEAR_AREA ? 0 : ~0ULL,
			     rows_at(area.y, area.height),
			     opcode == K610_INVERT_AREA ? PEN_XOR : PEN_OVERWRITE);
	k610_write_area(send, opcode, &area);
}

static void draw_outline(struct send *send, u8 opcode, const u8 *corners)
{
	int left = corners[0], top = corners[1], right = corners[2], bottom = corners[3];

	if (left > right || top > bottom)
		return;

	draw_area(send, opcode, left, top, right, top);
	draw_area(send, opcode, left, bottom, right, bottom);
	draw_area(send, opcode, left, top, left, bottom);
	draw_area(send, opcode, right, top, right, bottom);
}

/* Returns the nearest whole number to @distance * @done / @steps. */
static int part_of(int distance, int done, int steps)
{
	int part = steps ? (2 * abs(distance) * done + steps) / (2 * steps) : 0;

	return distance < 0 ? -part : part;
}

static void draw_line(struct send *send, int x, int y)
{
	struct k610 *k610 = send->state;
	int steps = max(abs(x - k610->x), abs(y - k610->y));

	for (int done = 0; done <= steps; done++)
		memory_paint(&send->memory, k610->x + part_of(x - k610->x, done, steps), ~0ULL,
			     rows_at(k610->y + part_of(y - k610->y, done, steps), 1), pen_of(k610));
	k610->x = x;
	k610->y = y;
}

static bool has_vertical_bytes(const struct send *send)
{
	const struct k610 *k610 = send->state;

	return !vfd_part_has(send->part, VFD_HAS_STRIPS) || k610->mode & K610_MODE_VERTICAL;
}

/* Draws the first @count dots of @byte, from @x and @y on. */
static void draw_byte(struct send *send, int x, int y, u8 byte, int count)
{
	enum pen pen = pen_of(send->state);

	count = min(count, 8);
	if (has_vertical_bytes(send))
		return memory_paint(&send->memory, x, dots_at(flip_byte(byte), y),
				    rows_at(y, count), pen);

	for (int i = 0; i < count; i++)
		memory_paint(&send->memory, x + i, byte & 0x80 >> i ? ~0ULL : 0, rows_at(y, 1),
			     pen);
}

/* Works out how many bytes lie side by side, and one below the other, in an Area Write. */
static void measure_area(const struct send *send, const u8 *corners, int *across, int *down)
{
	bool vertical = has_vertical_bytes(send);

	*across = corners[2] < corners[0] ? 0 : (corners[2] - corners[0]) / (vertical ? 1 : 8) + 1;
	*down = corners[3] < corners[1] ? 0 : (corners[3] - corners[1]) / (vertical ? 8 : 1) + 1;
}

void k610_take_dots(struct send *send, u8 byte)
{
	struct k610 *k610 = send->state;
	int width = has_vertical_bytes(send) ? 1 : 8, height = 8 / width;
	int sign = k610->mode & MODE_BACKWARDS ? -1 : 1, done = k610->dots_done++;
	const u8 *corners = k610->command + 1;
	bool downwards = k610->mode & MODE_DOWN;
	int across, down, x, y;

	k610->dots_left--;
	if (k610->command[0] == K610_WRITE) {
		draw_byte(send, k610->x, k610->y, byte, 8);
		step(downwards ? &k610->y : &k610->x, sign * (downwards ? height : width));
		return;
	}

	measure_area(send, corners, &across, &down);
	x = corners[0] + width * (downwards ? done / down : done % across);
	y = corners[1] + height * (downwards ? done % down : done / across);
	draw_byte(send, x, y, byte, height > 1 ? corners[3] - y + 1 : corners[2] - x + 1);
}

static void select_font(struct send *send, u8 font)
{
	struct k610 *k610 = send->state;
	unsigned int last = send->part->fonts & BIT(VFD_FONT_20X28) ? FONT_20X28 : FONT_20X28 - 1;

	if (STYLE_NUMBER(font) <= last && !(font & 0x80))
		k610->style = font;
}

void k610_draw(struct send *send)
{
	struct k610 *k610 = send->state;
	int height = k610_font_of(k610->style)->height, across, down;
	const u8 *command = k610->command;

	switch (command[0]) {
	case K610_BACKSPACE ... K610_RETURN:
		return move_cursor(send, command[0]);
	case K610_CLEAR_LINE:
		return draw_area(send, K610_CLEAR_AREA, k610->x, k610->y - height, CURSOR_LIMIT,
				 k610->y - 1);
	case K610_CURSOR:
		k610->x = command[1];
		k610->y = command[2];
		return;
	case K610_SET_AREA ... K610_INVERT_AREA:
		return draw_area(send, command[0], command[1], command[2], command[3], command[4]);
	case K610_SET_OUTLINE:
		return draw_outline(send, K610_SET_AREA, command + 1);
	case K610_CLEAR_OUTLINE:
		return draw_outline(send, K610_CLEAR_AREA, command + 1);
	case K610_SET_PIXEL ... K610_CLEAR_PIXEL:
		return memory_paint(&send->memory, k610->x,
				    command[0] == K610_SET_PIXEL ? ~0ULL : 0, rows_at(k610->y, 1),
				    PEN_OVERWRITE);
	case K610_WRITE:
		k610->dots_left = command[1];
		return;
	case K610_AREA_WRITE:
		measure_area(send, command + 1, &across, &down);
		k610->dots_left = across * down;
		k610->dots_done = 0;
		return;
	case K610_WRITE_MODE:
		k610->mode = command[1];
		return;
	case K610_FONT_MINI ... K610_FONT_10X14:
		k610->style = STYLE_PLAIN | (command[0] - K610_FONT_MINI);
		return;
	case K610_ESC:
		if (command[1] == K610_FONT)
			return select_font(send, command[2]);
		return draw_line(send, command[2], command[3]);
	default:
		return draw_character(send, command[0]);
	}
}
