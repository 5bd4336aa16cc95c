// SPDX-License-Identifier: GPL-2.0
/*
 * The sweep covers the remaining wrong dots with a mix of runs, strips and single dots.
 *
 * It goes down the glass row by row. All rows above the current row are finished, so this
 * row's wrong dots must be covered by strokes whose top edge is this row. A shortest-path
 * search from left to right finds the cheapest set of such strokes. The search reduces each
 * stroke's cost by the estimated cost of the wrong dots that the stroke also covers in lower
 * rows.
 *
 * All costs in this file are in units of &vfd_planner.unit.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "plan/plan.h"

/* A run (an image 8 rows high) starts at most this many columns before its first wrong dot. */
#define VFD_RUN_LEAD	16

/* The most rows in a strip. Taller strips would take more CPU time and save almost nothing. */
#define VFD_STRIP_ROWS	16

/*
 * Each byte of a run gets two credits, in sixteenths: a part of the estimated cost of the dots
 * that it covers, and a part of a byte's cost if the column then needs one byte fewer. The
 * first credit alone would ignore that dots are sent in whole bytes, and the second alone
 * would ignore strips. The weights were found by experiment, and add up to more than 16 to
 * favour long runs.
 */
#define VFD_DOT_CREDIT		11
#define VFD_BYTE_CREDIT		6

/* Flags in &vfd_planner.path: the kind of stroke that ends the best path through a column */
#define VFD_RUN_ENDS	BIT(0)
#define VFD_STRIP_ENDS	BIT(1)
/* A flag in &vfd_planner.path: the best run through a column starts in that column */
#define VFD_RUN_BEGINS	BIT(2)

/* The search in one row */
struct vfd_sweep {
	struct vfd_planner *planner;
	const u64 *todo;		/* the wrong dots that the draft does not cover yet */
	unsigned int y;
	u64 run_rows;			/* the eight rows of a run that covers row @y */
	int header, data, dot;		/* as in &struct vfd_costs */
	/*
	 * Each entry estimates the cost of one row's wrong dots in the columns @from to @to - 1.
	 * The sweep counts only the rows below @y that a strip from row @y can reach.
	 */
	u16 row_cost[VFD_MAX_HEIGHT];
	unsigned int from, to;
};

static void vfd_sweep_add_column(struct vfd_sweep *sweep, unsigned int x, int sign)
{
	u64 dots = sweep->todo[x] & GENMASK_ULL(VFD_STRIP_ROWS - 1, 1) << sweep->y;
	unsigned int y, effort;

	for (effort = 1; dots; effort++) {
		y = vfd_take_dot(&dots);
		sweep->row_cost[y] += sign * sweep->planner->dot_cost[x][y];
	}
	sweep->planner->effort += effort;
}

/* Updates @sweep->row_cost for a strip at @x. Within a row, @x never decreases. */
static void vfd_sweep_slide(struct vfd_sweep *sweep, unsigned int x)
{
	if (x >= sweep->to) {
		memset(sweep->row_cost, 0, sizeof(sweep->row_cost));
		sweep->from = x;
		sweep->to = x;
	}
	while (sweep->from < x)
		vfd_sweep_add_column(sweep, sweep->from++, -1);
	while (sweep->to < x + VFD_STRIP_WIDTH)
		vfd_sweep_add_column(sweep, sweep->to++, 1);
}

/* Returns the best strip's cost at @x, less its saving in lower rows, and stores its height. */
static int vfd_sweep_strip(struct vfd_sweep *sweep, unsigned int x)
{
	struct vfd_planner *planner = sweep->planner;
	int cost = sweep->header + sweep->data, least = cost;
	unsigned int bottom = min(planner->height, sweep->y + VFD_STRIP_ROWS);
	unsigned int y, last = sweep->y;
	u64 keep;

	/* If the first column has no wrong dot near the top, a strip further right is better. */
	if (!(sweep->todo[x] & sweep->run_rows) && x + VFD_STRIP_WIDTH < planner->right)
		return VFD_COST_INFINITE;

	keep = vfd_used_rows(planner->keep, x, x + VFD_STRIP_WIDTH) >> sweep->y;
	if (keep & 1)
		return VFD_COST_INFINITE;
	if (keep)
		bottom = min_t(unsigned int, bottom, sweep->y + __ffs64(keep));

	/* Stop when the extra rows have wasted a header's cost: a second strip is then cheaper. */
	vfd_sweep_slide(sweep, x);
	for (y = sweep->y + 1; y < bottom && cost < least + sweep->header; y++) {
		cost += sweep->data - sweep->row_cost[y];
		if (cost < least) {
			least = cost;
			last = y;
		}
	}
	planner->strip_height[x] = last + 1 - sweep->y;
	planner->effort += 6 + y - sweep->y;

	return least;
}

/* Returns the cost of a run's byte in column @x, less what the byte saves in lower rows. */
static int vfd_sweep_byte(const struct vfd_sweep *sweep, unsigned int x)
{
	u64 lower = sweep->todo[x] & ~1ULL << sweep->y;
	u64 dots = lower & sweep->run_rows;
	int credit = 0;

	if (!dots)
		return sweep->data;

	if (dots == lower || vfd_column_bytes(lower) > vfd_column_bytes(lower & ~dots))
		credit = VFD_BYTE_CREDIT * min(sweep->dot, sweep->data + sweep->header / 4);
	while (dots)
		credit += VFD_DOT_CREDIT * sweep->planner->dot_cost[x][vfd_take_dot(&dots)];

	return sweep->data - credit / 16;
}

/* Returns the first column from @x on with a wrong dot in the current row, or the right edge. */
static unsigned int vfd_sweep_next(const struct vfd_sweep *sweep, unsigned int x)
{
	while (x < sweep->planner->right && !(sweep->todo[x] & BIT_ULL(sweep->y)))
		x++;

	return x;
}

/*
 * Searches the row from column @left; @next is the column of its first wrong dot. The search
 * stops when no stroke is open and the next wrong dot is far away. Returns the column where it
 * stopped.
 */
static unsigned int vfd_sweep_search(struct vfd_sweep *sweep, unsigned int left,
				     unsigned int next)
{
	struct vfd_planner *planner = sweep->planner;
	bool strips = planner->costs.mode_switch && planner->effort < VFD_MAX_EFFORT;
	/* The lowest costs so far: overall, ending inside a run, and at each recent column */
	int best = 0, in_run = VFD_COST_INFINITE, earlier[VFD_STRIP_WIDTH];
	unsigned int x, strips_end = 0;

	for (x = left; x < planner->right; x++) {
		u8 path = 0;

		earlier[x % VFD_STRIP_WIDTH] = best;
		if (best + sweep->header < in_run) {
			if (x >= strips_end && (next > x + VFD_RUN_LEAD || next == planner->right))
				break;
			in_run = best + sweep->header;
			path = VFD_RUN_BEGINS;
		}
		if (planner->keep[x] & sweep->run_rows)
			in_run = VFD_COST_INFINITE;
		else
			in_run += vfd_sweep_byte(sweep, x);

		if (x == next) {
			best += sweep->dot;
			next = vfd_sweep_next(sweep, x + 1);
			strips_end = strips ? x + VFD_STRIP_WIDTH : 0;
		}
		if (in_run < best) {
			best = in_run;
			path |= VFD_RUN_ENDS;
		}

		if (x < strips_end && x + 1 >= left + VFD_STRIP_WIDTH) {
			unsigned int start = x + 1 - VFD_STRIP_WIDTH;
			int cost = earlier[start % VFD_STRIP_WIDTH] + vfd_sweep_strip(sweep, start);

			if (cost < best) {
				best = cost;
				path |= VFD_STRIP_ENDS;
			}
		}
		planner->path[x] = path;
	}
	planner->effort += 4 * (x - left);

	return x;
}

/*
 * Traces the best path back and adds its strokes to @draft. A run that covers no wrong dot in
 * the current row is left out, because the search of a lower row can place it better.
 */
static void vfd_sweep_take(const struct vfd_sweep *sweep, struct vfd_draft *draft,
			   unsigned int left, unsigned int right)
{
	const struct vfd_planner *planner = sweep->planner;
	unsigned int x, end;
	u64 todo;

	for (x = right; x-- > left;) {
		end = x + 1;
		if (planner->path[x] & VFD_STRIP_ENDS) {
			x = end - VFD_STRIP_WIDTH;
			vfd_draft_add(draft, VFD_STRIP, x, VFD_STRIP_WIDTH,
				      vfd_rows(sweep->y, planner->strip_height[x]));
		} else if (planner->path[x] & VFD_RUN_ENDS) {
			for (todo = draft->todo[x]; !(planner->path[x] & VFD_RUN_BEGINS);)
				todo |= draft->todo[--x];
			if (todo & BIT_ULL(sweep->y))
				vfd_draft_add(draft, VFD_IMAGE, x, end - x, sweep->run_rows);
		}
	}
}

static void vfd_sweep_row(struct vfd_sweep *sweep, struct vfd_draft *draft, unsigned int y)
{
	struct vfd_planner *planner = sweep->planner;
	unsigned int next, left, right = planner->left;

	sweep->y = y;
	sweep->to = 0;
	/* A run must not reach below the glass, so in the last rows it starts higher up. */
	sweep->run_rows = vfd_rows(min(y, planner->height - VFD_BAND_ROWS), VFD_BAND_ROWS);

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
	u64 rows = vfd_used_rows(draft->todo, planner->left, planner->right);

	while (rows)
		vfd_sweep_row(&sweep, draft, vfd_take_dot(&rows));
}
