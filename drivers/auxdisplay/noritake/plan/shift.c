// SPDX-License-Identifier: GPL-2.0
/*
 * Detects that the picture has moved sideways, so that shifting the module's view saves
 * drawing. A positive shift moves the picture left. The planner's range must be the whole width.
 */
#include <linux/minmax.h>

#include "plan/plan.h"

/* Limits the search. A longer shift has much of the picture to draw anyway. */
#define VFD_MAX_SHIFT	64U

/* Returns the dots that would be wrong in column @x if the contents of column @from moved there. */
static u64 vfd_wrong_after(const struct vfd_planner *planner, unsigned int x, unsigned int from)
{
	return vfd_old_column(planner, from) ^ planner->wanted[x];
}

/*
 * Returns how many columns must be drawn with a shift by @by. Returns @limit or more if there
 * are too many, or if the shift would make a correct dot wrong, which would flicker.
 */
static unsigned int vfd_columns_after_shift(const struct vfd_planner *planner, int by,
					    unsigned int limit)
{
	struct vfd_stroke entering = vfd_entering_columns(planner->right, planner->height, by);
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

/*
 * Returns the shift that leaves the fewest columns to draw, or 0. @hidden is how many columns
 * of display memory lie outside the glass.
 */
int vfd_plan_find_shift(const struct vfd_planner *planner, unsigned int hidden)
{
	int reach = min3(hidden, planner->right - 1, VFD_MAX_SHIFT);
	unsigned int columns, least = planner->right;
	int by, best = 0;

	if (vfd_used_rows(planner->keep, 0, planner->right) ||
	    vfd_used_rows(planner->unknown, 0, planner->right))
		return 0;

	/* Try 1, -1, 2, -2 and so on. Small shifts are likeliest, and lower the limit early. */
	for (by = 1; by <= reach; by = by > 0 ? -by : 1 - by) {
		columns = vfd_columns_after_shift(planner, by, least);
		if (columns < least) {
			least = columns;
			best = by;
		}
	}

	return best;
}

/*
 * Changes @planner->wrong to the dots that are wrong after the shift. The columns that come
 * into view count as correct, because the painter's shift operation draws them.
 */
void vfd_plan_assume_shift(struct vfd_planner *planner, int by)
{
	unsigned int i, x, from, width = planner->right;

	for (i = 0; i < width; i++) {
		/* Go in the direction that reads each column before overwriting it. */
		x = by > 0 ? i : width - 1 - i;
		from = x + by;
		planner->wrong[x] = from < width ? vfd_wrong_after(planner, x, from) : 0;
	}
}
