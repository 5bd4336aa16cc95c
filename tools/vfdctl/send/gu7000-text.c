// SPDX-License-Identifier: GPL-2.0
/* Follows a GU-7000's characters, its moves of the cursor, and its three text modes. */
#include "send/gu7000.h"
#include "text/codepage.h"

#define GU7000_TAB	0x09
#define GLYPH_WIDTH	5
#define CELL_MAX	7

/* A character's dots before magnification */
struct cell {
	int width;
	u64 columns[CELL_MAX];
};

static int fixed_width(union style style)
{
	return GLYPH_WIDTH + 1 + (style.width & WIDTH_PADDED);
}

static u32 character_of(union style style, u8 code)
{
	for (unsigned int i = 0; code >= 0x80 && i < VFD_CODEPAGES; i++)
		if (vfd_codepages[i].number == style.page)
			return vfd_codepage_char(&vfd_codepages[i], code);

	return code;
}

/* Puts a glyph of 5x7 dots in a cell. On the lower line of two, it sits one dot lower. */
static struct cell make_cell(union style style, u64 *glyph, bool sunk)
{
	int width =
		style.width & WIDTH_PROPORTIONAL ? trim_columns(glyph, GLYPH_WIDTH) : GLYPH_WIDTH;
	int padding = style.width & WIDTH_PADDED;
	struct cell cell = { .width = padding + width + 1 };

	for (int x = 0; x < width; x++)
		cell.columns[padding + x] = glyph[x] << sunk;

	return cell;
}

static struct cell stand_in_cell(union style style, u8 code, bool sunk)
{
	u64 glyph[GLYPH_WIDTH];

	glyph_columns(VFD_FONT_5X7, character_of(style, code), false, glyph);

	return make_cell(style, glyph, sunk);
}

/* A character of 7x8 dots fills its cell, and one of 5x7 is spaced like those of the ROM. */
static struct cell download_cell(union style style, const struct download *download, bool sunk)
{
	struct cell cell = { .width = fixed_width(style) };

	for (int x = 0; x < download->width; x++)
		cell.columns[x] = flip_byte(download->columns[x]) &
				  (download->width == GLYPH_WIDTH ? 0x7f : 0xff);

	return download->width == GLYPH_WIDTH ? make_cell(style, cell.columns, sunk) : cell;
}

static u64 magnified_column(const struct cell *cell, union style style, int x)
{
	u64 dots = 0;

	for (int y = 0; y < VFD_BAND_ROWS * style.down; y++)
		dots |= (cell->columns[x / style.across] >> y / style.down & 1) << y;

	return dots;
}

void gu7000_draw_stand_in(const struct vfd_part *part, const struct letters *letters, u64 *columns)
{
	union style style = { .bits = letters->style };

	for (int i = 0; i < letters->len; i++) {
		struct cell cell = stand_in_cell(style, letters->codes[i], letters->sunk);

		for (int x = 0; x < cell.width * style.across; x++)
			*columns++ =
				magnified_column(&cell, style, x) ^ (style.reverse ? ~0ULL : 0);
	}
}

struct download *gu7000_find_download(struct gu7000 *gu, u8 code)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(gu->downloads); i++)
		if (gu->downloads[i].code == code)
			return &gu->downloads[i];

	return NULL;
}

/* Scrolls the bands of the current window from @top to before @bottom. */
static void scroll(struct send *send, int top, int bottom, int left, int up_bands)
{
	const struct window *window = current_window(send);
	const struct vfd_rect area = {
		window->left, top * VFD_BAND_ROWS, window->right - window->left,
		(min(bottom, window->bottom) - top) * VFD_BAND_ROWS
	};

	memory_scroll(&send->memory, &area, left, up_bands * VFD_BAND_ROWS);
}

static void line_feed(struct send *send)
{
	int down = ((struct gu7000 *)send->state)->style.down;
	struct window *window = current_window(send);

	if (window->text_mode == GU7000_SCROLL_SIDEWAYS)
		return;

	if (window->band + 2 * down <= window->bottom) {
		window->band += down;
	} else if (window->text_mode == GU7000_SCROLL_UP) {
		scroll(send, window->top, window->bottom, 0, down);
	} else {
		window->x = window->left;
		window->band = window->top;
	}
}

/* Scrolls the cursor's line to the left by @columns, at the speed that the stream has set. */
static void slide_line(struct send *send, int columns)
{
	const struct gu7000 *gu = send->state;
	struct window *window = current_window(send);
	int step = !gu->text_speed ? columns : gu->text_speed == 1 ? 2 : 1;

	if (gu->text_speed)
		send_begin_action(send);
	for (; columns > 0; columns -= step) {
		if (gu->text_speed)
			send_pace(send, max(gu->text_speed - 1, 1) * GU7000_TICK_MS);
		scroll(send, window->band, window->band + gu->style.down, min(step, columns), 0);
		window->x -= min(step, columns);
	}
}

/* Moves the cursor, or scrolls, until a cell of @width fits on the right of the cursor. */
static void make_room(struct send *send, int width)
{
	struct window *window = current_window(send);
	int excess = min(window->x + width - window->right, window->x - window->left);

	if (excess <= 0)
		return;

	send_end_run(send);
	if (window->text_mode == GU7000_SCROLL_SIDEWAYS) {
		slide_line(send, excess);
	} else {
		line_feed(send);
		window->x = window->left;
	}
}

void gu7000_move_cursor(struct send *send, u8 opcode)
{
	union style style = ((struct gu7000 *)send->state)->style;
	struct window *window = current_window(send);
	int pitch = fixed_width(style) * style.across;

	if (opcode == GU7000_BACKSPACE && window->x - pitch >= window->left) {
		window->x -= pitch;
	} else if (opcode == GU7000_BACKSPACE) {
		if (window->text_mode == GU7000_SCROLL_SIDEWAYS ||
		    window->band - style.down < window->top || window->right - pitch < window->left)
			return;
		window->x = window->right - pitch;
		window->band -= style.down;
	} else if (opcode == GU7000_TAB && window->x + pitch <= window->right) {
		window->x += pitch;
	} else if (opcode == GU7000_TAB) {
		make_room(send, pitch);
	} else if (opcode == GU7000_LINE_FEED) {
		line_feed(send);
	} else {
		window->x = window->left;
		if (opcode == GU7000_HOME)
			window->band = window->top;
	}
}

static struct cell cell_of(struct send *send, const struct download *download, u8 code, bool sunk)
{
	union style style = ((struct gu7000 *)send->state)->style;

	return download ? download_cell(style, download, sunk) : stand_in_cell(style, code, sunk);
}

void gu7000_draw_character(struct send *send, u8 code)
{
	struct gu7000 *gu = send->state;
	const struct download *download =
		gu->uses_downloads ? gu7000_find_download(gu, code) : NULL;
	struct window *window = current_window(send);
	union style style = gu->style;
	struct letters letters = {
		.width = cell_of(send, download, code, false).width * style.across,
		.height = VFD_BAND_ROWS * style.down,
		.style = style.bits,
		.len = 1,
		.codes = { code },
	};
	struct cell cell;

	make_room(send, letters.width);
	letters.x = window->x;
	letters.y = window->band * VFD_BAND_ROWS;
	letters.ink = letters.width;
	letters.sunk = window->band && send->part->height == 2 * VFD_BAND_ROWS;
	if (style.width & WIDTH_PROPORTIONAL)
		letters.reach = fixed_width(style) * style.across;
	window->x = min(window->x + letters.width, window->right);

	if (!download && letters.x + letters.width <= window->right &&
	    window->band + style.down <= window->bottom)
		return send_letters(send, &letters, gu->pen);

	/* The dots of a downloaded character are known, and the ROM's cannot be cut at an edge. */
	send_end_run(send);
	cell = cell_of(send, download, code, letters.sunk);
	for (int x = 0; x < letters.width; x++)
		gu7000_paint(send, letters.x + x, letters.y, letters.height,
			     magnified_column(&cell, style, x));
}
