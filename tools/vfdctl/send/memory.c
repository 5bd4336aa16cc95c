// SPDX-License-Identifier: GPL-2.0
#include "send/memory.h"

static u64 apply_pen(u64 old, u64 dots, u64 rows, enum pen pen)
{
	u64 result = pen == PEN_AND ? old & dots : pen == PEN_OR ? old | dots :
		     pen == PEN_XOR ? old ^ dots : dots;

	return (old & ~rows) | (result & rows);
}

void column_paint(struct column *column, u64 dots, u64 rows, enum pen pen)
{
	column->if_dark = apply_pen(column->if_dark, dots, rows, pen);
	column->if_lit = apply_pen(column->if_lit, dots, rows, pen);
}

static bool has_column(int x)
{
	return x >= 0 && x < MEMORY_WIDTH;
}

void memory_paint(struct memory *memory, int x, u64 dots, u64 rows, enum pen pen)
{
	memory->changed = true;
	if (has_column(x))
		column_paint(&memory->columns[x], dots, rows, pen);
}

void memory_clear(struct memory *memory)
{
	memset(memory->columns, 0, sizeof(memory->columns));
	memory->count = 0;
	memory->changed = true;
}

u64 memory_owned(const struct memory *memory, unsigned int index, int x)
{
	const struct letters *letters = &memory->letters[index];
	u64 owned = 0;

	if (!has_column(x))
		return 0;

	for (u64 left = dependent(memory->columns[x]) & rows_at(letters->y, letters->height); left;
	     left &= left - 1)
		if (memory->owner[x][__ffs64(left)] == index)
			owned |= BIT_ULL(__ffs64(left));

	return owned;
}

static bool is_showing(const struct memory *memory, unsigned int index)
{
	const struct letters *letters = &memory->letters[index];

	for (int x = letters->x; x < letters->x + letters->width; x++)
		if (memory_owned(memory, index, x))
			return true;

	return false;
}

void memory_flatten(struct memory *memory, unsigned int index)
{
	const struct letters *letters = &memory->letters[index];
	u64 shapes[2 * MEMORY_WIDTH];

	if (!is_showing(memory, index))
		return;

	memset(shapes, 0, sizeof(shapes));
	if (!letters->foreign)
		memory->draw_stand_in(memory->part, letters, shapes);

	for (int x = max(letters->x, 0); x < min(letters->x + letters->width, MEMORY_WIDTH); x++) {
		struct column *column = &memory->columns[x];
		u64 lit = dots_at(shapes[x - letters->x], letters->y);

		column_paint(column, (column->if_lit & lit) | (column->if_dark & ~lit),
			     memory_owned(memory, index, x), PEN_OVERWRITE);
	}
}

static void set_owner(struct memory *memory, int x, u64 rows, unsigned int index)
{
	for (; rows; rows &= rows - 1)
		memory->owner[x][__ffs64(rows)] = index;
}

/* Drops the letters that no longer show. */
static void collect(struct memory *memory)
{
	unsigned int kept = 0;

	for (unsigned int index = 0; index < memory->count; index++) {
		const struct letters *letters = &memory->letters[index];

		if (!is_showing(memory, index))
			continue;
		for (int x = letters->x; x < letters->x + letters->width; x++)
			set_owner(memory, x, memory_owned(memory, index, x), kept);
		memory->letters[kept++] = *letters;
	}
	memory->count = kept;
}

static void make_room(struct memory *memory)
{
	collect(memory);
	if (memory->count < MEMORY_LETTERS - MEMORY_LETTERS / 8)
		return;

	for (unsigned int index = 0; index < MEMORY_LETTERS / 8; index++)
		memory_flatten(memory, index);
	collect(memory);
}

static bool same_letters(const struct letters *a, const struct letters *b)
{
	return a->x == b->x && a->y == b->y && a->style == b->style && a->sunk == b->sunk &&
	       !a->foreign && a->len == b->len && !memcmp(a->codes, b->codes, a->len);
}

/* Returns the index of other letters that show in column @x of the cell of @letters, or -1. */
static int find_other(const struct memory *memory, const struct letters *letters, int x)
{
	for (u64 left = dependent(memory->columns[x]) & rows_at(letters->y, letters->height); left;
	     left &= left - 1)
		if (!same_letters(&memory->letters[memory->owner[x][__ffs64(left)]], letters))
			return memory->owner[x][__ffs64(left)];

	return -1;
}

/* The module's letters may be wider than the estimate. The cell takes in what it harmlessly can. */
static void widen_run(const struct memory *memory, struct letters *run, enum pen pen)
{
	u64 rows = rows_at(run->y, run->height);

	for (; pen != PEN_AND && run->width < run->reach; run->width++) {
		int x = run->x + run->width;

		if (!has_column(x) || find_other(memory, run, x) >= 0)
			break;
		if (pen == PEN_OVERWRITE && memory->columns[x].if_dark & rows)
			break;
	}
}

void memory_write(struct memory *memory, const struct letters *written, enum pen pen)
{
	u64 rows = rows_at(written->y, written->height);
	struct letters letters = *written;
	int other;

	if (memory->count == MEMORY_LETTERS)
		make_room(memory);
	widen_run(memory, &letters, pen);
	letters.fresh = letters.reach && pen == PEN_OVERWRITE;

	for (int x = max(letters.x, 0); x < min(letters.x + letters.width, MEMORY_WIDTH); x++) {
		struct column *column = &memory->columns[x];

		/* A dot can depend on only one letter. */
		while (pen != PEN_OVERWRITE && (other = find_other(memory, &letters, x)) >= 0)
			memory_flatten(memory, other);
		column->if_dark = apply_pen(column->if_dark, 0, rows, pen);
		column->if_lit = apply_pen(column->if_lit, ~0ULL, rows, pen);
		set_owner(memory, x, rows, memory->count);
	}
	memory->letters[memory->count++] = letters;
	memory->changed = true;
}

/* Moves the letters that stay whole inside @area. Those that the scroll cuts become dots. */
static void scroll_letters(struct memory *memory, const struct vfd_rect *area, int left, int up)
{
	int x = area->x, y = area->y, right = x + area->width, bottom = y + area->height;

	for (unsigned int index = 0; index < memory->count; index++) {
		struct letters *at = &memory->letters[index];

		if (at->x >= right || at->x + at->width <= x || at->y >= bottom ||
		    at->y + at->height <= y)
			continue;

		if (at->x - left < x || at->x + at->width > right || at->y - up < y ||
		    at->y + at->height > bottom) {
			memory_flatten(memory, index);
		} else {
			at->x -= left;
			at->y -= up;
			at->fresh = false;
		}
	}
}

/* Moves the contents of @area to the @left and @up. What comes in is dark. */
void memory_scroll(struct memory *memory, const struct vfd_rect *area, int left, int up)
{
	int right = area->x + area->width, bottom = area->y + area->height;
	u64 rows = rows_at(area->y, area->height);

	memory->changed = true;
	scroll_letters(memory, area, left, up);
	for (int x = area->x; x < right; x++) {
		struct column *to = &memory->columns[x];
		struct column from = x + left < right ? to[left] : (struct column){ };

		to->if_dark = (to->if_dark & ~rows) | (dots_at(from.if_dark & rows, -up) & rows);
		to->if_lit = (to->if_lit & ~rows) | (dots_at(from.if_lit & rows, -up) & rows);
		for (int y = area->y; x + left < right && y + up < bottom; y++)
			memory->owner[x][y] = memory->owner[x + left][y + up];
	}
}
