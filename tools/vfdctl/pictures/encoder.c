// SPDX-License-Identifier: GPL-2.0
/*
 * Encodes a picture as the fewest bytes of K610 commands that a greedy search can find.
 *
 * The driver's planner minimises time, but a macro must be short, so only the length counts
 * here. Rectangles are added first, while one saves more bytes than it takes. Runs of Graphic
 * Write then correct the remaining dots, with bytes that are either vertical or horizontal.
 */
#include <stdint.h>

#include "k610/k610.h"
#include "pictures/encoder.h"

#define AREA_BYTES	5
#define RUN_HEADER	5
#define RUN_MAX		255
#define MODE_BYTES	2
#define MODE_ACROSS	0x40	/* bytes are horizontal, and the cursor moves down */

/* The dot at x, y is bit y of column[x]. */
struct bitmap {
	uint64_t column[VFD_MAX_WIDTH];
};

struct shape {
	u8 opcode, left, top, right, bottom;
};

/**
 * struct search - the state of one encoding
 * @part: the module
 * @wanted: the picture
 * @wrong: the dots that the rectangles so far leave wrong
 * @best: the rectangle to add next
 * @best_len: the bytes that @best and the runs after it would take
 * @bytes: where commands go, or NULL while they are only counted
 * @len: the number of bytes so far
 */
struct search {
	const struct vfd_part *part;
	struct bitmap wanted, wrong;
	struct shape best;
	size_t best_len;
	u8 *bytes;
	size_t len;
};

static uint64_t rows(unsigned int top, unsigned int bottom)
{
	return (UINT64_MAX << top) & (UINT64_MAX >> (63 - bottom));
}

static bool has(const struct bitmap *map, unsigned int x, unsigned int y)
{
	return map->column[x] >> y & 1;
}

static void put(struct search *search, u8 byte)
{
	if (search->bytes)
		search->bytes[search->len] = byte;
	search->len++;
}

static void put_cursor(struct search *search, unsigned int x, unsigned int y)
{
	put(search, K610_CURSOR);
	put(search, x);
	put(search, y);
}

/*
 * Returns eight dots from @x, @y, going right if @across and otherwise down. The first is in
 * bit 7.
 */
static u8 byte_at(const struct bitmap *map, unsigned int x, unsigned int y, bool across)
{
	u8 byte = 0;

	for (unsigned int i = 0; i < 8; i++)
		byte = byte << 1 | (across ? has(map, x + i, y) : has(map, x, y + i));

	return byte;
}

static void put_run(struct search *search, unsigned int x, unsigned int y, unsigned int len,
		    bool across)
{
	u8 wrong = len == 1 ? byte_at(&search->wrong, x, y, across) : 0;

	/* Set Pixel and Clear Pixel are shorter for a single dot. */
	if (__builtin_popcount(wrong) == 1) {
		*(across ? &x : &y) += 7 - __builtin_ctz(wrong);
		put_cursor(search, x, y);
		put(search, has(&search->wanted, x, y) ? K610_SET_PIXEL : K610_CLEAR_PIXEL);
		return;
	}

	put_cursor(search, x, y);
	put(search, K610_WRITE);
	put(search, len);
	if (!search->bytes)
		search->len += len;
	for (unsigned int i = 0; search->bytes && i < len; i++)
		put(search, byte_at(&search->wanted, x + i * !across, y + i * across, across));
}

/*
 * Writes runs for the strip at row or column @at. @needed marks its wrong bytes, from @first
 * to @end.
 */
static void put_strip(struct search *search, const bool *needed, unsigned int first,
		      unsigned int end, unsigned int at, bool across)
{
	while (first < end) {
		unsigned int last = first;

		if (needed[first]) {
			for (unsigned int i = first; i < min(end, first + RUN_MAX) &&
			     i <= last + RUN_HEADER; i++)
				last = needed[i] ? i : last;
			put_run(search, across ? at : first, across ? first : at, last - first + 1,
				across);
		}
		first = last + 1;
	}
}

/* Writes runs that correct the columns from @left to before @end. */
static void put_runs(struct search *search, unsigned int left, unsigned int end, bool across)
{
	const uint64_t *wrong = search->wrong.column;
	unsigned int height = search->part->height;
	bool needed[VFD_MAX_WIDTH];
	uint64_t todo = 0;

	for (unsigned int x = left; across && x < end; x += wrong[x] ? 8 : 1) {
		if (!wrong[x])
			continue;

		todo = 0;
		for (unsigned int i = x; i < min(x + 8, end); i++)
			todo |= wrong[i];
		for (unsigned int y = 0; y < height; y++)
			needed[y] = todo >> y & 1;
		put_strip(search, needed, 0, height, min(x, search->part->width - 8), true);
	}
	if (across)
		return;

	for (unsigned int x = left; x < end; x++)
		todo |= wrong[x];
	while (todo) {
		unsigned int top = min((unsigned int)__builtin_ctzll(todo), height - 8);

		for (unsigned int x = left; x < end; x++)
			needed[x] = wrong[x] & todo & rows(top, top + 7);
		put_strip(search, needed, left, end, top, false);
		todo &= ~rows(top, top + 7);
	}
}

static size_t runs_len(struct search *search, unsigned int left, unsigned int end, bool across)
{
	size_t before = search->len, len;
	u8 *bytes = search->bytes;

	search->bytes = NULL;
	put_runs(search, left, end, across);
	len = search->len - before;
	search->bytes = bytes;
	search->len = before;

	return len;
}

/*
 * Finds the next group of wrong columns, *@left to before *@end, that no run would join to
 * another.
 */
static bool next_slice(const struct search *search, unsigned int *left, unsigned int *end)
{
	unsigned int width = search->part->width;

	for (*left = *end; *left < width && !search->wrong.column[*left];)
		++*left;
	*end = *left + 1;
	for (unsigned int x = *end; x < width && x < *end + RUN_HEADER; x++)
		if (search->wrong.column[x])
			*end = x + 1;

	return *left < width;
}

enum ways { ALL_DOWN, ALL_ACROSS, EACH_ITS_OWN };

/* Chooses the cheapest orientation of bytes, and returns the length of all runs and write modes. */
static size_t choose_ways(struct search *search, enum ways *ways)
{
	size_t len[] = { MODE_BYTES, MODE_BYTES, 2 * MODE_BYTES };

	for (unsigned int left, end = 0; next_slice(search, &left, &end);) {
		size_t down = runs_len(search, left, end, false);
		size_t across = runs_len(search, left, end, true);

		len[ALL_DOWN] += down;
		len[ALL_ACROSS] += across;
		len[EACH_ITS_OWN] += min(down, across);
	}

	*ways = ALL_DOWN;
	for (enum ways other = ALL_ACROSS; other <= EACH_ITS_OWN; other++)
		if (len[other] < len[*ways] && vfd_part_has(search->part, VFD_HAS_STRIPS))
			*ways = other;

	return len[*ways];
}

static void put_all_runs(struct search *search, enum ways ways, bool across)
{
	if (ways == (across ? ALL_DOWN : ALL_ACROSS))
		return;

	put(search, K610_WRITE_MODE);
	put(search, across ? MODE_ACROSS : search->part->write_mode);
	for (unsigned int left, end = 0; next_slice(search, &left, &end);)
		if (ways != EACH_ITS_OWN || across == (runs_len(search, left, end, true) <
						       runs_len(search, left, end, false)))
			put_runs(search, left, end, across);
}

static void apply(struct search *search, struct shape shape)
{
	for (unsigned int x = shape.left; x <= shape.right; x++) {
		uint64_t mask = rows(shape.top, shape.bottom), wanted = search->wanted.column[x];
		uint64_t shown = wanted ^ search->wrong.column[x];

		if (shape.opcode == K610_SET_OUTLINE && x != shape.left && x != shape.right)
			mask = rows(shape.top, shape.top) | rows(shape.bottom, shape.bottom);
		shown = shape.opcode == K610_INVERT_AREA ? shown ^ mask :
			shape.opcode == K610_CLEAR_AREA ? shown & ~mask : shown | mask;
		search->wrong.column[x] = wanted ^ shown;
	}
}

static void consider(struct search *search, struct shape shape)
{
	struct bitmap before = search->wrong;
	enum ways ways;
	size_t len;

	apply(search, shape);
	if (memcmp(&before, &search->wrong, sizeof(before))) {
		len = AREA_BYTES + choose_ways(search, &ways);
		if (len < search->best_len) {
			search->best = shape;
			search->best_len = len;
		}
	}
	search->wrong = before;
}

/* Tries each solid rectangle of @map that cannot be enlarged and is not tiny. */
static void consider_solids(struct search *search, const struct bitmap *map, u8 opcode)
{
	unsigned int width = search->part->width, height = search->part->height;

	for (unsigned int left = 0; left < width; left++) {
		uint64_t common = map->column[left], before = left ? map->column[left - 1] : 0;

		for (unsigned int right = left; common & ~before; right++) {
			uint64_t after = right + 1 < width ? map->column[right + 1] : 0, run;

			for (uint64_t rest = common & ~after ? common : 0; rest; rest &= ~run) {
				unsigned int top = __builtin_ctzll(rest), bottom = top;

				while (bottom + 1 < height && rest >> (bottom + 1) & 1)
					bottom++;
				run = rows(top, bottom);
				if (run & ~before && run & ~after &&
				    (right - left + 1) * (bottom - top + 1) > AREA_BYTES)
					consider(search, (struct shape){
						opcode, left, top, right, bottom
					});
			}
			common &= after;
		}
	}
}

static void widen(struct shape *box, unsigned int x, unsigned int y)
{
	box->left = min(box->left, x);
	box->top = min(box->top, y);
	box->right = max(box->right, x);
	box->bottom = max(box->bottom, y);
}

/* Clears the connected group of dots at @x, @y from @map, and widens @box to contain the group. */
static void flood(struct bitmap *map, unsigned int x, unsigned int y, struct shape *box)
{
	if (x >= VFD_MAX_WIDTH || y >= VFD_MAX_HEIGHT || !has(map, x, y))
		return;

	map->column[x] &= ~rows(y, y);
	widen(box, x, y);
	flood(map, x, y + 1, box);
	flood(map, x, y - 1, box);
	flood(map, x + 1, y, box);
	flood(map, x - 1, y, box);
}

/* Tries the bounding box of each group of wrong dots, as an outline and as an inverted area. */
static void consider_bounds(struct search *search)
{
	struct shape all = { K610_INVERT_AREA, UINT8_MAX, UINT8_MAX, 0, 0 };
	struct bitmap rest = search->wrong;

	for (unsigned int x = 0; x < search->part->width; x++) {
		while (rest.column[x]) {
			unsigned int y = __builtin_ctzll(rest.column[x]);
			struct shape box = { 0, x, y, x, y };

			flood(&rest, x, y, &box);
			box.opcode = K610_INVERT_AREA;
			consider(search, box);
			box.opcode = K610_SET_OUTLINE;
			consider(search, box);
			widen(&all, box.left, box.top);
			widen(&all, box.right, box.bottom);
		}
	}
	consider(search, all);
}

static bool find_shape(struct search *search)
{
	struct bitmap dark, wrong = search->wrong;
	enum ways ways;

	for (unsigned int x = 0; x < VFD_MAX_WIDTH; x++)
		dark.column[x] = ~search->wanted.column[x] & rows(0, search->part->height - 1);

	search->best.opcode = 0;
	search->best_len = choose_ways(search, &ways);
	consider_solids(search, &search->wanted, K610_SET_AREA);
	consider_solids(search, &dark, K610_CLEAR_AREA);
	if (memcmp(&wrong, &search->wanted, sizeof(wrong)))
		consider_solids(search, &wrong, K610_INVERT_AREA);
	consider_bounds(search);

	return search->best.opcode;
}

/* The commands assume binary mode, a dark screen and the overwriting pen, as after a reset. */
size_t encode_picture(u8 *bytes, const struct vfd_dots *dots, const struct vfd_part *part)
{
	struct search search = { .part = part, .bytes = bytes };
	enum ways ways;

	for (unsigned int x = 0; x < part->width; x++)
		for (unsigned int y = 0; y < part->height; y++)
			search.wanted.column[x] |= (uint64_t)vfd_dot(dots, x, y) << y;
	search.wrong = search.wanted;

	while (find_shape(&search)) {
		apply(&search, search.best);
		memcpy(bytes + search.len, &search.best, AREA_BYTES);
		search.len += AREA_BYTES;
	}

	choose_ways(&search, &ways);
	put_all_runs(&search, ways, false);
	put_all_runs(&search, ways, true);

	return search.len;
}
