// SPDX-License-Identifier: GPL-2.0
/* Images of several bands, where one header for all is cheaper than a run in each. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "plan/plan.h"

/* In planner->step */
#define VFD_STACK_BEGINS	BIT(0)	/* the best stack through this column starts here */
#define VFD_STACK_ENDS		BIT(1)	/* the best way to get this far ends with a stack */

/*
 * What a column adds to the cost of runs. @ends holds the column after the
 * latest run of each band, or 0 where there is none to lengthen.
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
 * A shortest path from left to right. @stacked is the least cost so far with a
 * stack still open, and @best is the least of all.
 */
static void vfd_plan_stack(struct vfd_planner *planner, struct vfd_draft *draft,
			   unsigned int y, unsigned int bands)
{
	const struct vfd_costs *costs = &planner->costs;
	unsigned int best = 0, stacked = VFD_RULED_OUT, room = 0;
	u64 rows = vfd_rows(y, bands * VFD_BAND_ROWS);
	unsigned int ends[VFD_MAX_BANDS] = { };
	unsigned int x, end;

	for (x = planner->left; x < planner->right; x++) {
		planner->step[x] = 0;
		if (best + costs->header <= stacked || room < bands || x == costs->seam) {
			stacked = best + costs->header;
			room = costs->max_data;
			planner->step[x] |= VFD_STACK_BEGINS;
		}
		stacked = planner->keep[x] & rows ? VFD_RULED_OUT : stacked + bands * costs->data;
		room -= bands;

		best += vfd_runs_cost(costs, ends, x, (draft->todo[x] & rows) >> y);
		if (stacked < best) {
			best = stacked;
			memset(ends, 0, sizeof(ends));
			planner->step[x] |= VFD_STACK_ENDS;
		}
	}

	for (x = planner->right; x-- > planner->left;) {
		if (!(planner->step[x] & VFD_STACK_ENDS))
			continue;
		end = x + 1;
		while (!(planner->step[x] & VFD_STACK_BEGINS))
			x--;
		vfd_draft_add(draft, VFD_IMAGE, x, end - x, rows);
	}
}

/* The tallest go first, as they save the most headers. Runs do the rest. */
void vfd_plan_stacks(struct vfd_planner *planner, struct vfd_draft *draft)
{
	unsigned int bands = min(planner->height / VFD_BAND_ROWS, planner->costs.max_data);
	unsigned int x, y, height;
	u64 todo;

	for (; bands > 1; bands--) {
		height = bands * VFD_BAND_ROWS;
		for (todo = 0, x = planner->left; x < planner->right; x++)
			todo |= draft->todo[x];

		/* With nothing in its top or bottom band, a lower stack does better. */
		for (y = 0; y + height <= planner->height; y += VFD_BAND_ROWS)
			if ((u8)(todo >> y) && (u8)(todo >> (y + height - VFD_BAND_ROWS)))
				vfd_plan_stack(planner, draft, y, bands);
	}
	vfd_plan_runs(planner, draft);
}

/* The search for stacks takes no account of how runs are split, and so can lose to this. */
void vfd_plan_block(const struct vfd_planner *planner, struct vfd_draft *draft)
{
	unsigned int x;

	for (x = planner->left; x < planner->right; x++)
		if (planner->keep[x])
			return;

	vfd_draft_add(draft, VFD_IMAGE, planner->left, planner->right - planner->left,
		      vfd_rows(0, planner->height));
}
