// SPDX-License-Identifier: GPL-2.0
/*
 * Finds out whether the picture has moved sideways. A shift by a positive number
 * moves it left. The planner must be looking at the whole width.
 */
#include <linux/minmax.h>

#include "plan/plan.h"

/* Limits the search. A longer shift has much of the picture to draw anyway. */
#define VFD_MAX_SHIFT	64U

/* The dots that would be wrong in column @x, if column @from moved there */
static u64 vfd_wrong_after(const struct vfd_planner *planner, unsigned int x, unsigned int from)
{
	return planner->wanted[from] ^ planner->wrong[from] ^ planner->wanted[x];
}

/* The columns left to draw after a shift; @limit or more if it is no use or would flicker */
static unsigned int vfd_shift_leaves(const struct vfd_planner *planner, int by,
				     unsigned int limit)
{
	struct vfd_stroke entering = vfd_entering(planner->right, planner->height, by);
	unsigned int x = by < 0 ? entering.width : 0;
	unsigned int end = by < 0 ? planner->right : entering.x;
	unsigned int columns = entering.width;

	for (; x < end && columns < limit; x++) {
		u64 wrong = vfd_wrong_after(planner, x, x + by);

		if (wrong & ~planner->wrong[x])
			return limit;
		columns += !!wrong;
	}

	return columns;
}

/* Gives the shift that leaves least to draw, or 0. */
int vfd_plan_find_shift(const struct vfd_planner *planner, unsigned int hidden)
{
	int reach = min3(hidden, planner->right - 1, VFD_MAX_SHIFT);
	unsigned int x, columns, least = planner->right;
	int by, best = 0;

	for (x = 0; x < planner->right; x++)
		if (planner->keep[x] || planner->unknown[x])
			return 0;

	/* 1, -1, 2, -2 and so on: the likeliest come first, and cut the others short. */
	for (by = 1; by <= reach; by = by > 0 ? -by : 1 - by) {
		columns = vfd_shift_leaves(planner, by, least);
		if (columns < least) {
			least = columns;
			best = by;
		}
	}

	return best;
}

/* Makes the wrong dots those that the shift leaves. It draws the entering columns itself. */
void vfd_plan_assume_shift(struct vfd_planner *planner, int by)
{
	unsigned int i, x, from, width = planner->right;

	for (i = 0; i < width; i++) {
		/* In the order that reads each column before it is replaced */
		x = by > 0 ? i : width - 1 - i;
		from = x + by;
		planner->wrong[x] = from < width ? vfd_wrong_after(planner, x, from) : 0;
	}
}
