// SPDX-License-Identifier: GPL-2.0
/*
 * Runs at any y, strips at any x and single dots, all mixed.
 *
 * The sweep goes down the glass row by row. What is still wrong in a row must be
 * covered now, and as all above it is done, by strokes that hang from that row.
 * The cheapest set of those is a shortest path from left to right, on which a
 * stroke is credited with the worth of the dots that it covers in lower rows.
 *
 * Costs in this file are in units of worth.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "plan/plan.h"

/* A run starts no further than this before the first dot that it must cover. */
#define VFD_RUN_LEAD	16

/* The most rows in a strip. Allowing more adds work and saves next to nothing. */
#define VFD_STRIP_ROWS	16

/*
 * A run's byte is credited with these sixteenths of the worth of its dots, and
 * of a byte's price if its column then needs one byte less. Worth alone misses
 * that dots go in whole bytes, and counting those misses the strips. The sum is
 * over 16 to favour long runs. Both were found by trial.
 */
#define VFD_WORTH_CREDIT	11
#define VFD_BYTE_CREDIT		6

/* In planner->step: what the best path to just past a column ends with, if anything */
#define VFD_RUN_ENDS	BIT(0)
#define VFD_STRIP_ENDS	BIT(1)
/* and whether the best run through that column starts there */
#define VFD_RUN_BEGINS	BIT(2)

/**
 * struct vfd_sweep - the search in one row
 * @planner: the planner
 * @todo: the draft's dots to do
 * @y: the row
 * @lane: the rows of a run that hangs from it
 * @header: the price of starting a stroke
 * @data: the price of a byte
 * @dot: the price of a single dot
 * @from: the first of the columns that @row_worth adds up
 * @to: the column after the last
 * @row_worth: the worth of those columns in each row
 */
struct vfd_sweep {
	struct vfd_planner *planner;
	const u64 *todo;
	unsigned int y;
	u64 lane;
	int header, data, dot;
	unsigned int from, to;
	u16 row_worth[VFD_MAX_HEIGHT];
};

static void vfd_sweep_tally(struct vfd_sweep *sweep, unsigned int x, int sign)
{
	u64 dots = sweep->todo[x] & GENMASK_ULL(VFD_STRIP_ROWS - 1, 1) << sweep->y;
	unsigned int y, steps;

	for (steps = 1; dots; steps++) {
		y = vfd_take_dot(&dots);
		sweep->row_worth[y] += sign * sweep->planner->worth[x][y];
	}
	sweep->planner->effort += steps;
}

/* Makes the row worths those of the strip at @x, which only ever moves right. */
static void vfd_sweep_slide(struct vfd_sweep *sweep, unsigned int x)
{
	if (x >= sweep->to) {
		memset(sweep->row_worth, 0, sizeof(sweep->row_worth));
		sweep->from = x;
		sweep->to = x;
	}
	while (sweep->from < x)
		vfd_sweep_tally(sweep, sweep->from++, -1);
	while (sweep->to < x + VFD_STRIP_WIDTH)
		vfd_sweep_tally(sweep, sweep->to++, 1);
}

/* The net cost of the best strip at @x, whose height goes to planner->depth */
static int vfd_sweep_strip(struct vfd_sweep *sweep, unsigned int x)
{
	struct vfd_planner *planner = sweep->planner;
	int cost = sweep->header + sweep->data, least = cost;
	unsigned int bottom = min(planner->height, sweep->y + VFD_STRIP_ROWS);
	unsigned int i, y, last = sweep->y;
	u64 keep = 0;

	/* With nothing near the top of its first column, it does better further right. */
	if (!(sweep->todo[x] & sweep->lane) && x + VFD_STRIP_WIDTH < planner->right)
		return VFD_RULED_OUT;

	for (i = 0; i < VFD_STRIP_WIDTH; i++)
		keep |= planner->keep[x + i];
	keep >>= sweep->y;
	if (keep & 1)
		return VFD_RULED_OUT;
	if (keep)
		bottom = min_t(unsigned int, bottom, sweep->y + __ffs64(keep));

	/* Once it has lost as much as a header, a second strip would do better. */
	vfd_sweep_slide(sweep, x);
	for (y = sweep->y + 1; y < bottom && cost < least + sweep->header; y++) {
		cost += sweep->data - sweep->row_worth[y];
		if (cost < least) {
			least = cost;
			last = y;
		}
	}
	planner->depth[x] = last + 1 - sweep->y;
	planner->effort += 6 + y - sweep->y;

	return least;
}

/* The net cost of a run's byte in column @x */
static int vfd_sweep_byte(const struct vfd_sweep *sweep, unsigned int x)
{
	u64 lower = sweep->todo[x] & ~1ULL << sweep->y;
	u64 dots = lower & sweep->lane;
	int credit = 0;

	if (!dots)
		return sweep->data;

	if (dots == lower || vfd_column_bytes(lower) > vfd_column_bytes(lower & ~dots))
		credit = VFD_BYTE_CREDIT * min(sweep->dot, sweep->data + sweep->header / 4);
	while (dots)
		credit += VFD_WORTH_CREDIT * sweep->planner->worth[x][vfd_take_dot(&dots)];

	return sweep->data - credit / 16;
}

/* The first column from @x on with a dot to do in the row, or the right edge */
static unsigned int vfd_sweep_next(const struct vfd_sweep *sweep, unsigned int x)
{
	while (x < sweep->planner->right && !(sweep->todo[x] & BIT_ULL(sweep->y)))
		x++;

	return x;
}

/*
 * Searches from @left, with the row's first dot at @next, until nothing is under
 * way and the next dot is far off. Gives the column after the last.
 */
static unsigned int vfd_sweep_search(struct vfd_sweep *sweep, unsigned int left,
				     unsigned int next)
{
	struct vfd_planner *planner = sweep->planner;
	bool strips = planner->costs.turn && planner->effort < VFD_MAX_EFFORT;
	/* The least cost so far: of all, with a run still open, and before the latest columns */
	int best = 0, running = VFD_RULED_OUT, earlier[VFD_STRIP_WIDTH];
	unsigned int x, strips_end = 0;

	for (x = left; x < planner->right; x++) {
		u8 step = 0;

		earlier[x % VFD_STRIP_WIDTH] = best;
		if (best + sweep->header < running) {
			if (x >= strips_end && (next > x + VFD_RUN_LEAD || next == planner->right))
				break;
			running = best + sweep->header;
			step = VFD_RUN_BEGINS;
		}
		if (planner->keep[x] & sweep->lane)
			running = VFD_RULED_OUT;
		else
			running += vfd_sweep_byte(sweep, x);

		if (x == next) {
			best += sweep->dot;
			next = vfd_sweep_next(sweep, x + 1);
			strips_end = strips ? x + VFD_STRIP_WIDTH : 0;
		}
		if (running < best) {
			best = running;
			step |= VFD_RUN_ENDS;
		}

		if (x < strips_end && x + 1 >= left + VFD_STRIP_WIDTH) {
			unsigned int start = x + 1 - VFD_STRIP_WIDTH;
			int cost = earlier[start % VFD_STRIP_WIDTH] + vfd_sweep_strip(sweep, start);

			if (cost < best) {
				best = cost;
				step |= VFD_STRIP_ENDS;
			}
		}
		planner->step[x] = step;
	}
	planner->effort += 4 * (x - left);

	return x;
}

/* Follows the best path back. A run with nothing to do in this row can wait for a lower one. */
static void vfd_sweep_take(const struct vfd_sweep *sweep, struct vfd_draft *draft,
			   unsigned int left, unsigned int right)
{
	const struct vfd_planner *planner = sweep->planner;
	unsigned int x, end;
	u64 todo;

	for (x = right; x-- > left;) {
		end = x + 1;
		if (planner->step[x] & VFD_STRIP_ENDS) {
			x = end - VFD_STRIP_WIDTH;
			vfd_draft_add(draft, VFD_STRIP, x, VFD_STRIP_WIDTH,
				      vfd_rows(sweep->y, planner->depth[x]));
		} else if (planner->step[x] & VFD_RUN_ENDS) {
			for (todo = draft->todo[x]; !(planner->step[x] & VFD_RUN_BEGINS);)
				todo |= draft->todo[--x];
			if (todo & BIT_ULL(sweep->y))
				vfd_draft_add(draft, VFD_IMAGE, x, end - x, sweep->lane);
		}
	}
}

static void vfd_sweep_row(struct vfd_sweep *sweep, struct vfd_draft *draft, unsigned int y)
{
	struct vfd_planner *planner = sweep->planner;
	unsigned int next, left, right = planner->left;

	sweep->y = y;
	sweep->to = 0;
	/* No byte may hang over the bottom edge. */
	sweep->lane = vfd_rows(min(y, planner->height - VFD_BAND_ROWS), VFD_BAND_ROWS);

	while ((next = vfd_sweep_next(sweep, right)) < planner->right) {
		left = max(next, right + VFD_RUN_LEAD) - VFD_RUN_LEAD;
		right = vfd_sweep_search(sweep, left, next);
		vfd_sweep_take(sweep, draft, left, right);
	}
	planner->effort += (planner->right - planner->left) / 2;
}

void vfd_plan_sweep(struct vfd_planner *planner, struct vfd_draft *draft)
{
	struct vfd_sweep sweep = {
		.planner = planner,
		.todo = draft->todo,
		.header = planner->costs.header / planner->unit,
		.data = planner->costs.data / planner->unit,
		.dot = planner->costs.dot / planner->unit,
	};
	unsigned int x;
	u64 rows = 0;

	for (x = planner->left; x < planner->right; x++)
		rows |= draft->todo[x];
	while (rows)
		vfd_sweep_row(&sweep, draft, vfd_take_dot(&rows));
}
