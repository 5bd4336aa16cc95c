// SPDX-License-Identifier: GPL-2.0
/*
 * The two simple drafts: runs along each band, or strips side by side. A stroke continues
 * across a gap of correct dots unless the gap costs more than the header of a new stroke.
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
			if (planner->keep[next] & rows || next == planner->costs.wrap)
				break;
			if (draft->todo[next] & rows)
				end = next + 1;
		}
		vfd_draft_add(draft, VFD_IMAGE, x, end - x, rows);
	}
}

/* Covers each band with one-band images ("runs"). This never costs more than a whole picture. */
void vfd_plan_runs(struct vfd_planner *planner, struct vfd_draft *draft)
{
	unsigned int y;

	for (y = 0; y < planner->height; y += VFD_BAND_ROWS)
		vfd_plan_band(planner, draft, vfd_rows(y, VFD_BAND_ROWS));
}

static void vfd_plan_strips_at(const struct vfd_planner *planner, struct vfd_draft *draft,
			       unsigned int x)
{
	unsigned int max_gap = planner->costs.header / planner->costs.data;
	u64 todo = vfd_used_rows(draft->todo, x, x + VFD_STRIP_WIDTH);
	u64 keep = vfd_used_rows(planner->keep, x, x + VFD_STRIP_WIDTH);
	unsigned int top, bottom, next;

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

void vfd_plan_strips(struct vfd_planner *planner, struct vfd_draft *draft)
{
	unsigned int x;

	for (x = planner->left; x < planner->right; x++) {
		if (!draft->todo[x])
			continue;
		vfd_plan_strips_at(planner, draft, min(x, planner->right - VFD_STRIP_WIDTH));
		x += VFD_STRIP_WIDTH - 1;
	}
}
