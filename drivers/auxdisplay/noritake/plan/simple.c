// SPDX-License-Identifier: GPL-2.0
/*
 * The plain drafts: runs on the bands, or strips side by side. Either bridges a
 * gap unless that costs more than a header.
 */
#include <linux/minmax.h>

#include "plan/plan.h"

static void vfd_plan_band(const struct vfd_planner *planner, struct vfd_draft *draft, u64 rows)
{
	unsigned int max_gap = planner->costs.header / planner->costs.data;
	unsigned int x, end, next;

	for (x = planner->left; x < planner->right; x = end) {
		end = x + 1;
		if (!(draft->todo[x] & rows) || planner->keep[x] & rows)
			continue;

		for (next = end; next < planner->right && next - end <= max_gap; next++) {
			if (planner->keep[next] & rows || next == planner->costs.seam)
				break;
			if (draft->todo[next] & rows)
				end = next + 1;
		}
		vfd_draft_add(draft, VFD_IMAGE, x, end - x, rows);
	}
}

/* This draft costs no more than sending every band whole, so neither does the best. */
void vfd_plan_runs(const struct vfd_planner *planner, struct vfd_draft *draft)
{
	unsigned int y;

	for (y = 0; y < planner->height; y += VFD_BAND_ROWS)
		vfd_plan_band(planner, draft, vfd_rows(y, VFD_BAND_ROWS));
}

static void vfd_plan_lane(const struct vfd_planner *planner, struct vfd_draft *draft,
			  unsigned int x)
{
	unsigned int max_gap = planner->costs.header / planner->costs.data;
	unsigned int i, top, bottom, next;
	u64 todo = 0, keep = 0;

	for (i = x; i < x + VFD_STRIP_WIDTH; i++) {
		todo |= draft->todo[i];
		keep |= planner->keep[i];
	}

	for (todo &= ~keep; todo;) {
		top = vfd_take_dot(&todo);
		for (bottom = top; todo; bottom = vfd_take_dot(&todo)) {
			next = __ffs64(todo);
			if (next - bottom - 1 > max_gap || keep & GENMASK_ULL(next, bottom))
				break;
		}
		vfd_draft_add(draft, VFD_STRIP, x, VFD_STRIP_WIDTH, GENMASK_ULL(bottom, top));
	}
}

void vfd_plan_strips(const struct vfd_planner *planner, struct vfd_draft *draft)
{
	unsigned int x;

	for (x = planner->left; x < planner->right; x++) {
		if (!draft->todo[x])
			continue;
		vfd_plan_lane(planner, draft, min(x, planner->right - VFD_STRIP_WIDTH));
		x += VFD_STRIP_WIDTH - 1;
	}
}
