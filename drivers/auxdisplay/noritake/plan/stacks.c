// SPDX-License-Identifier: GPL-2.0
/* Finds "stacks": images several bands high. One header serves all bands, which saves time. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "plan/plan.h"

/* Flags in &vfd_planner.path */
#define VFD_STACK_BEGINS	BIT(0)	/* the best stack through this column starts here */
#define VFD_STACK_ENDS		BIT(1)	/* the best path to this column ends with a stack */

/*
 * Returns what column @x adds to the cost if runs draw it. For each band, @ends holds the
 * column after the latest run, or 0 if the band has no run that could be extended.
 */
static unsigned int vfd_runs_cost(const struct vfd_costs *costs, unsigned int *ends,
				  unsigned int x, u64 todo)
{
	unsigned int cost = 0;

	for (; todo; todo >>= VFD_BAND_ROWS, ends++) {
		if (!(u8)todo)
			continue;
		cost += *ends ? min(costs->header, (x - *ends) * costs->data) : costs->header;
		cost += costs->data;
		*ends = x + 1;
	}

	return cost;
}

/*
 * Adds the stacks of @bands bands at row @y that are cheaper than runs, by a shortest-path
 * search from left to right. @best is the lowest cost up to the current column, and @stacked
 * is the lowest cost of a path that is inside a stack at that column.
 */
static void vfd_plan_stack(struct vfd_planner *planner, struct vfd_draft *draft,
			   unsigned int y, unsigned int bands)
{
	const struct vfd_costs *costs = &planner->costs;
	unsigned int best = 0, stacked = VFD_COST_INFINITE, room = 0;
	u64 rows = vfd_rows(y, bands * VFD_BAND_ROWS);
	unsigned int ends[VFD_MAX_BANDS] = { };
	unsigned int x, end;

	for (x = planner->left; x < planner->right; x++) {
		planner->path[x] = 0;
		if (best + costs->header <= stacked || room < bands || x == costs->wrap) {
			stacked = best + costs->header;
			room = costs->max_data;
			planner->path[x] |= VFD_STACK_BEGINS;
		}
		stacked = planner->keep[x] & rows ? VFD_COST_INFINITE :
						    stacked + bands * costs->data;
		room -= bands;

		best += vfd_runs_cost(costs, ends, x, (draft->todo[x] & rows) >> y);
		if (stacked < best) {
			best = stacked;
			memset(ends, 0, sizeof(ends));
			planner->path[x] |= VFD_STACK_ENDS;
		}
	}

	for (x = planner->right; x-- > planner->left;) {
		if (!(planner->path[x] & VFD_STACK_ENDS))
			continue;
		end = x + 1;
		while (!(planner->path[x] & VFD_STACK_BEGINS))
			x--;
		vfd_draft_add(draft, VFD_IMAGE, x, end - x, rows);
	}
}

/* Tries the tallest stacks first, as they save the most headers. Runs cover the remaining dots. */
void vfd_plan_stacks(struct vfd_planner *planner, struct vfd_draft *draft)
{
	unsigned int bands = min(planner->height / VFD_BAND_ROWS, planner->costs.max_data);
	unsigned int y, height;
	u64 todo;

	for (; bands > 1; bands--) {
		height = bands * VFD_BAND_ROWS;
		todo = vfd_used_rows(draft->todo, planner->left, planner->right);

		/* If a stack's top or bottom band has no wrong dot, a shorter stack is cheaper. */
		for (y = 0; y + height <= planner->height; y += VFD_BAND_ROWS)
			if ((u8)(todo >> y) && (u8)(todo >> (y + height - VFD_BAND_ROWS)))
				vfd_plan_stack(planner, draft, y, bands);
	}
	vfd_plan_runs(planner, draft);
}

/*
 * Adds one image over all the wrong dots. This draft can beat the draft of stacks, whose search
 * ignores the cost of splitting a long run into several commands, or of cutting a moving run.
 */
void vfd_plan_block(struct vfd_planner *planner, struct vfd_draft *draft)
{
	u64 rows = vfd_used_rows(draft->todo, planner->left, planner->right);
	unsigned int left = planner->left, right = planner->right;
	unsigned int top = round_down(__ffs64(rows), VFD_BAND_ROWS);

	rows = vfd_rows(top, round_up(fls64(rows), VFD_BAND_ROWS) - top);
	while (!draft->todo[left])
		left++;
	while (!draft->todo[right - 1])
		right--;

	if (!(vfd_used_rows(planner->keep, left, right) & rows))
		vfd_draft_add(draft, VFD_IMAGE, left, right - left, rows);
}
