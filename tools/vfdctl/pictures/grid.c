// SPDX-License-Identifier: GPL-2.0
/*
 * An edge is a line between two columns, or two rows, of pixels at which the tone changes
 * somewhere. A picture is made of blocks if its edges are evenly spaced.
 */
#include <math.h>

#include "pictures/grid.h"

/* With this many edges, an even spacing is no coincidence. */
#define MANY_EDGES	12
/* Where a block is not a whole number of pixels, smaller blocks than this cannot be told apart. */
#define LEAST_UNEVEN	2.5
/* The side of the largest QR code with its margin, in blocks */
#define LARGEST_CODE	185
/* The side of the mark in the corner of a QR code, in blocks */
#define MARK_SIDE	7

/**
 * struct edges - the edges along one axis
 * @length: the picture's length in pixels
 * @changes: for each pixel, in how many places its tone differs from that of the pixel before
 * @total: the sum of @changes
 * @most: the largest of @changes
 * @count: the number of edges
 * @first: the place of the first edge
 * @last: the place of the last edge
 * @spacing: the greatest common divisor of the distances between edges
 */
struct edges {
	unsigned int length;
	u32 *changes;
	size_t total;
	unsigned int most, count, first, last, spacing;
};

static unsigned int common_divisor(unsigned int a, unsigned int b)
{
	return b ? common_divisor(b, a % b) : a;
}

static void sum_up(struct edges *edges)
{
	for (unsigned int at = 1; at < edges->length; at++) {
		if (!edges->changes[at])
			continue;
		if (!edges->count++)
			edges->first = at;
		edges->last = at;
		edges->total += edges->changes[at];
		edges->most = max(edges->most, edges->changes[at]);
		edges->spacing = common_divisor(edges->spacing, at - edges->first);
	}
}

static void find_edges(struct edges *across, struct edges *down, const u8 *pixels, u8 middle)
{
	across->changes = allocated(calloc(across->length, sizeof(u32)));
	down->changes = allocated(calloc(down->length, sizeof(u32)));

	for (unsigned int y = 0; y < down->length; y++) {
		for (unsigned int x = 0; x < across->length; x++, pixels++) {
			bool light = *pixels > middle;

			across->changes[x] += x && light != (pixels[-1] > middle);
			down->changes[y] += y && light != (*(pixels - across->length) > middle);
		}
	}
	sum_up(across);
	sum_up(down);
}

/* Lays blocks of @pitch over an axis whose outermost edges are at @first and @last. */
static struct grid_axis lay_axis(unsigned int length, double first, double last, double pitch)
{
	struct grid_axis axis = {
		.edge = first,
		.pitch = pitch,
		.before = lround(first / pitch),
		.inner = lround((last - first) / pitch),
		.after = lround((length - last) / pitch),
	};

	axis.after += !grid_count(&axis);

	return axis;
}

/* Returns the largest block that also divides the margins. An axis without edges allows any. */
static unsigned int whole_pitch(const struct edges *edges)
{
	return edges->count ?
	       common_divisor(edges->spacing, common_divisor(edges->first, edges->length)) : 0;
}

/* Lists the edges that show in many places. A blurred edge counts once, at its middle. */
static unsigned int list_strong(const struct edges *edges, double *places)
{
	unsigned int count = 0, width = 0;

	for (unsigned int at = 1; at <= edges->length; at++) {
		if (at < edges->length && 8 * edges->changes[at] > edges->most) {
			width++;
		} else if (width) {
			places[count++] = at - (width + 1) / 2.0;
			width = 0;
		}
	}

	return count;
}

/* Returns the mean length of a block between @count edges, whose nearest are one block apart. */
static double estimate_pitch(const double *places, unsigned int count)
{
	double least = INFINITY, sum = 0, blocks = 0, singles = 0;

	for (unsigned int i = 1; i < count; i++)
		least = fmin(least, places[i] - places[i - 1]);
	for (unsigned int i = 1; i < count; i++) {
		if (places[i] - places[i - 1] <= least + 1) {
			sum += places[i] - places[i - 1];
			singles++;
		}
	}
	for (unsigned int i = 1; i < count; i++)
		blocks += round((places[i] - places[i - 1]) * singles / sum);

	return (places[count - 1] - places[0]) / blocks;
}

/* Fits blocks that are not a whole number of pixels long, as in a picture that was resized. */
static bool fit_uneven(struct grid_axis *axis, const struct edges *edges)
{
	double *places = allocated(calloc(edges->count + 1, sizeof(*places)));
	unsigned int count = list_strong(edges, places);
	size_t strays = 0;

	if (count >= MANY_EDGES)
		*axis = lay_axis(edges->length, places[0], places[count - 1],
				 estimate_pitch(places, count));
	free(places);
	if (count < MANY_EDGES || axis->pitch < LEAST_UNEVEN)
		return false;

	for (unsigned int at = edges->first; at <= edges->last; at++)
		if (fabs(remainder(at - axis->edge, axis->pitch)) > fmax(1, axis->pitch / 8))
			strays += edges->changes[at];

	return strays <= edges->total / 20;
}

static void lay_even(struct grid *grid, const struct edges *across, const struct edges *down,
		     unsigned int pitch)
{
	grid->across = lay_axis(across->length, across->first, across->last, pitch);
	grid->down = lay_axis(down->length, down->first, down->last, pitch);
}

static bool is_dense(const struct grid *grid, const struct edges *across)
{
	return min(grid->across.inner, grid->down.inner) >= MANY_EDGES &&
	       4 * across->total >= grid->across.inner * (grid->down.inner * grid->down.pitch);
}

static bool lay_grid(struct grid *grid, const struct edges *across, const struct edges *down)
{
	unsigned int pitch = grid->is_certain ? common_divisor(across->spacing, down->spacing) :
			     common_divisor(whole_pitch(across), whole_pitch(down));

	if (pitch > 1) {
		lay_even(grid, across, down, pitch);
		return true;
	}

	if (fit_uneven(&grid->across, across) && fit_uneven(&grid->down, down) &&
	    fabs(grid->across.pitch / grid->down.pitch - 1) < 0.05)
		return true;

	/* Every picture is made of single pixels, so those count as blocks only in a code. */
	lay_even(grid, across, down, 1);

	return max(across->length, down->length) <= LARGEST_CODE && is_dense(grid, across);
}

/* Returns whether @pixels, which have the size of @image and two @tones, are made of blocks. */
bool grid_find(struct grid *grid, const struct image *image, const u8 *pixels,
	       const struct tones *tones)
{
	struct edges across = { .length = image->width }, down = { .length = image->height };
	bool found;

	find_edges(&across, &down, pixels, (tones->dark + tones->light) / 2);
	grid->is_certain = across.count + down.count >= MANY_EDGES;
	found = lay_grid(grid, &across, &down);
	grid->is_dense = found && is_dense(grid, &across);
	free(across.changes);
	free(down.changes);

	return found;
}

/* Narrows the margins until the axis fits in @room blocks, but leaves a block of each. */
void grid_trim(struct grid_axis *axis, unsigned int room)
{
	while (grid_count(axis) > room && max(axis->before, axis->after) > 1) {
		if (axis->before > axis->after)
			axis->before--;
		else
			axis->after--;
	}
}

static size_t middle_of(const struct grid_axis *axis, unsigned int block, unsigned int length)
{
	return fmin(fmax(axis->edge + (block + 0.5 - axis->before) * axis->pitch, 0), length - 1);
}

/* Returns a picture with one pixel for each block, which the caller frees. */
u8 *grid_reduce(const struct grid *grid, const struct image *image, const u8 *pixels)
{
	unsigned int columns = grid_count(&grid->across), rows = grid_count(&grid->down);
	u8 *reduced = allocated(calloc(columns, rows)), *to = reduced;

	for (unsigned int y = 0; y < rows; y++)
		for (unsigned int x = 0; x < columns; x++)
			*to++ = pixels[middle_of(&grid->down, y, image->height) * image->width +
				       middle_of(&grid->across, x, image->width)];

	return reduced;
}

/*
 * Returns whether @blocks, from grid_reduce(), begin with the mark that a QR code has in its
 * corner: a square, a gap and a ring. The blocks of the code must be the light ones.
 */
bool grid_is_qr_code(const struct grid *grid, const u8 *blocks)
{
	unsigned int columns = grid_count(&grid->across);

	if (!grid->is_dense)
		return false;

	blocks += grid->down.before * columns + grid->across.before;
	for (int y = 0; y < MARK_SIDE; y++) {
		for (int x = 0; x < MARK_SIDE; x++) {
			bool in_gap = max(abs(x - MARK_SIDE / 2), abs(y - MARK_SIDE / 2)) == 2;
			bool light = blocks[y * columns + x] >= 128;

			if (light == in_gap)
				return false;
		}
	}

	return true;
}
