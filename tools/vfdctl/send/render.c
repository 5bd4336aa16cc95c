// SPDX-License-Identifier: GPL-2.0
/*
 * Makes the commands that bring the module from what it shows to what the model holds.
 *
 * First the module draws each letter that is missing, over whatever is there. Then dots correct
 * the rest. A byte that holds no letter is simply overwritten. In a byte with a letter, AND
 * darkens the dots that should not depend on the letter, and XOR gives each dot its value.
 */
#include "send/send.h"

/* The key of the dots that a macro has drawn */
#define FOREIGN_KEY	1

void output_reset(struct output *output)
{
	output->len = 0;
	output->overflowed = false;
	output->pen = -1;
	output->style = -1;
	output->x = -1;
}

void output_add(struct send *send, const u8 *bytes, size_t len)
{
	struct output *output = &send->output;

	output->overflowed |= output->len + len > sizeof(output->bytes);
	if (output->overflowed)
		return;

	memcpy(output->bytes + output->len, bytes, len);
	output->len += len;
}

/* Letters that have scrolled up keep their sunken place, so the module must scroll them too. */
static int drawing_y(const struct letters *letters)
{
	return letters->sunk && !letters->y ? VFD_BAND_ROWS : letters->y;
}

/* A hash (FNV-1a) of all that decides the dots of @letters */
static u64 key_of(const struct letters *letters)
{
	const u64 prime = 0x100000001b3;
	u64 key = (u64)letters->style << 32 | (u32)letters->x << 16 | (u16)drawing_y(letters);

	if (letters->foreign)
		return FOREIGN_KEY;
	for (int i = 0; i < letters->len; i++)
		key = (key * prime) ^ letters->codes[i];

	return key * prime;
}

/* Turns the view so that the glass begins at its left edge. */
static void shift_view(struct send *send)
{
	int bands = send->part->height / VFD_BAND_ROWS, width = send->memory_width;
	int left = send->shift / bands, up = send->shift % bands * VFD_BAND_ROWS;
	u64 rows = rows_at(0, send->part->height);
	struct memory *view = &send->view;
	static struct memory before;

	for (unsigned int i = 0; i < view->count; i++)
		if (up || (view->letters[i].x < left &&
			   view->letters[i].x + view->letters[i].width > left))
			memory_flatten(view, i);
	for (unsigned int i = 0; i < view->count; i++) {
		view->letters[i].x = (view->letters[i].x - left + width) % width;
		view->letters[i].fresh = false;
	}

	before = *view;
	for (int x = 0; x < width; x++) {
		int from = (x + left) % width;
		u64 own = before.columns[from].if_dark & rows;
		u64 next = before.columns[(from + 1) % width].if_dark;

		view->columns[x] = before.columns[from];
		memcpy(view->owner[x], before.owner[from], sizeof(view->owner[x]));
		/* The bands at the bottom come from the top of the next column. */
		if (up)
			column_paint(&view->columns[x],
				     own >> up | next << (send->part->height - up),
				     rows, PEN_OVERWRITE);
	}
}

static void make_view(struct send *send)
{
	struct memory *view = &send->view;

	*view = send->memory;
	if (send->run.len)
		memory_write(view, &send->run, send->run_pen);
	if (send->shift)
		shift_view(send);

	for (unsigned int i = 0; i < view->count; i++)
		if (!view->letters[i].foreign && view->letters[i].x < (int)send->part->width &&
		    (send->rotated ||
		     !send->reader->writer->can_draw(send->part, &view->letters[i])))
			memory_flatten(view, i);
}

static int right_edge(const struct send *send, const struct letters *letters)
{
	return min(letters->x + letters->width, (int)send->part->width);
}

/* Whether the module has, @below rows lower, all the dots that depend on letters @index */
static bool is_shown(const struct send *send, unsigned int index, int below)
{
	const struct letters *letters = &send->view.letters[index];
	u64 key = key_of(letters);

	for (int x = max(letters->x, 0); x < right_edge(send, letters); x++) {
		u64 wanted = memory_owned(&send->view, index, x) & rows_at(0, send->part->height);

		wanted <<= below;
		if (wanted & ~dependent(send->shown.columns[x]))
			return false;
		for (; wanted; wanted &= wanted - 1)
			if (send->shown.key[x][__ffs64(wanted)] != key)
				return false;
	}

	return true;
}

/* Draws the bytes of @dots that are @needed. Bytes that are @harmless may fill a gap. */
static void draw_band(struct send *send, enum pen pen, int band, const u8 *dots, const bool *needed,
		      const bool *harmless)
{
	const struct writer *writer = send->reader->writer;
	int width = send->part->width, end;
	u8 bytes[VFD_MAX_WIDTH];

	for (int x = 0; x < width; x = end) {
		end = x + 1;
		if (!needed[x])
			continue;
		for (int next = end; next < width && next - end <= writer->gap && harmless[next];
		     next++)
			if (needed[next])
				end = next + 1;

		for (int at = x; at < end; at++) {
			bytes[at] = flip_byte(dots[at]);
			column_paint(&send->shown.columns[at],
				     (u64)dots[at] << band * VFD_BAND_ROWS,
				     rows_at(band * VFD_BAND_ROWS, VFD_BAND_ROWS), pen);
		}
		writer->dots(send, pen, x, band, bytes + x, end - x);
	}
}

static u8 band_of(u64 dots, int band)
{
	return dots >> band * VFD_BAND_ROWS;
}

/* A run does not cover its whole cell, so what is there would stay. */
static void darken_cell(struct send *send, const struct letters *letters, int y)
{
	for (unsigned int band = 0; band < send->part->height / VFD_BAND_ROWS; band++) {
		u8 rows = band_of(rows_at(y, letters->height), band), dots[VFD_MAX_WIDTH];
		bool needed[VFD_MAX_WIDTH] = { }, harmless[VFD_MAX_WIDTH] = { };

		for (int x = letters->x; x < right_edge(send, letters); x++) {
			struct column shown = send->shown.columns[x];

			dots[x] = ~rows;
			needed[x] = band_of(shown.if_dark | shown.if_lit, band) & rows;
			harmless[x] = true;
		}
		draw_band(send, PEN_AND, band, dots, needed, harmless);
	}
}

/* Whether the view has a lit dot in the cell of @letters that does not come from the letters */
static bool has_background(const struct send *send, const struct letters *letters)
{
	for (int x = letters->x; x < right_edge(send, letters); x++)
		if (send->view.columns[x].if_dark & rows_at(letters->y, letters->height))
			return true;

	return false;
}

static void note_letters(struct send *send, const struct letters *letters, int y)
{
	u64 rows = rows_at(y, letters->height), key = key_of(letters);

	for (int x = letters->x; x < right_edge(send, letters); x++) {
		send->shown.columns[x].if_dark &= ~rows;
		send->shown.columns[x].if_lit |= rows;
		for (u64 left = rows; left; left &= left - 1)
			send->shown.key[x][__ffs64(left)] = key;
	}
}

/* With @again, the module either shows the letters already, or is dark after a restart. */
static void draw_letters(struct send *send, const struct letters *letters, bool again)
{
	int y = drawing_y(letters);

	if (letters->reach && !letters->fresh && (!again || has_background(send, letters)))
		darken_cell(send, letters, y);
	send->reader->writer->letters(send, letters, y);
	note_letters(send, letters, y);
}

static bool is_raised(const struct letters *letters)
{
	return drawing_y(letters) != letters->y;
}

/* Draws the letters that have scrolled up on the lower line, and has the module scroll. */
static void draw_raised_letters(struct send *send)
{
	const struct memory *view = &send->view;
	bool missing = false;

	for (unsigned int i = 0; i < view->count; i++)
		missing |= is_raised(&view->letters[i]) && !is_shown(send, i, 0);
	if (!missing)
		return;

	for (unsigned int i = 0; i < view->count; i++)
		if (is_raised(&view->letters[i]) && !is_shown(send, i, VFD_BAND_ROWS))
			draw_letters(send, &view->letters[i], false);

	send->reader->writer->scroll_up(send);
	for (unsigned int x = 0; x < send->part->width; x++) {
		struct column *column = &send->shown.columns[x];

		column->if_dark = band_of(column->if_dark, 1);
		column->if_lit = band_of(column->if_lit, 1);
		memcpy(send->shown.key[x], send->shown.key[x] + VFD_BAND_ROWS,
		       VFD_BAND_ROWS * sizeof(u64));
	}
}

static void correct_band(struct send *send, enum pen pen, int band)
{
	bool needed[VFD_MAX_WIDTH], harmless[VFD_MAX_WIDTH];
	u8 dots[VFD_MAX_WIDTH];

	for (unsigned int x = 0; x < send->part->width; x++) {
		struct column wanted = send->view.columns[x], shown = send->shown.columns[x];
		u8 stray = band_of(dependent(shown) & ~dependent(wanted), band);
		u8 wrong = band_of(shown.if_dark ^ wanted.if_dark, band);

		harmless[x] = pen != PEN_OVERWRITE || !band_of(dependent(wanted), band);
		if (pen == PEN_OVERWRITE) {
			dots[x] = band_of(wanted.if_dark, band);
			needed[x] = harmless[x] && (stray || wrong);
		} else {
			dots[x] = pen == PEN_AND ? ~stray : wrong;
			needed[x] = pen == PEN_AND ? stray : wrong;
		}
	}
	draw_band(send, pen, band, dots, needed, harmless);
}

static bool cursor_has_changed(const struct send *send)
{
	const struct cursor *now = &send->cursor, *shown = &send->shown.cursor;

	return now->style != shown->style ||
	       (now->style && (now->x != shown->x || now->y != shown->y ||
			       send->shift != send->shown.shift));
}

static void draw_difference(struct send *send, bool again)
{
	const struct memory *view = &send->view;
	size_t len = send->output.len;

	make_view(send);
	draw_raised_letters(send);
	for (unsigned int i = 0; i < view->count; i++)
		if (!view->letters[i].foreign && !is_raised(&view->letters[i]) &&
		    !is_shown(send, i, 0))
			draw_letters(send, &view->letters[i], again);

	for (unsigned int band = 0; band < send->part->height / VFD_BAND_ROWS; band++) {
		correct_band(send, PEN_OVERWRITE, band);
		correct_band(send, PEN_AND, band);
		correct_band(send, PEN_XOR, band);
	}

	/* Drawing has moved the module's cursor. */
	if (again || cursor_has_changed(send) || (send->cursor.style && send->output.len != len))
		send->reader->writer->cursor(send);
	send->shown.cursor = send->cursor;
	send->shown.shift = send->shift;

	for (unsigned int i = 0; i < send->memory.count; i++)
		send->memory.letters[i].fresh = false;
	send->memory.changed = false;
}

/* Adds the commands for all that has changed to the output. */
void render(struct send *send)
{
	if (send->memory.changed || send->shift != send->shown.shift || cursor_has_changed(send))
		draw_difference(send, false);
}

/* Records that a macro has drawn over the whole glass. */
void render_note_foreign(struct send *send)
{
	note_letters(send, &send->memory.letters[send->memory.count - 1], 0);
}

static void draw_everything(struct send *send)
{
	/* What a macro has drawn cannot be drawn again, so it stays on record. */
	for (unsigned int x = 0; x < send->part->width; x++) {
		struct column *column = &send->shown.columns[x];

		for (unsigned int y = 0; y < send->part->height; y++) {
			if (dependent(*column) & BIT_ULL(y) && send->shown.key[x][y] == FOREIGN_KEY)
				continue;
			column->if_dark &= ~BIT_ULL(y);
			column->if_lit |= BIT_ULL(y);
			send->shown.key[x][y] = 0;
		}
	}

	output_reset(&send->output);
	send->reader->writer->begin(send);
	draw_difference(send, true);
}

/* Replaces the output by a checkpoint, which is right whatever the module shows. */
void render_all(struct send *send)
{
	draw_everything(send);
	if (!send->output.overflowed)
		return;

	/* A checkpoint must be one write. Dots alone always fit. */
	send_end_run(send);
	for (unsigned int i = 0; i < send->memory.count; i++)
		memory_flatten(&send->memory, i);
	memset(send->shown.key, 0, sizeof(send->shown.key));
	draw_everything(send);
}
