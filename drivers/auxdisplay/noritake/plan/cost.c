// SPDX-License-Identifier: GPL-2.0
/*
 * Estimates the cost of each wrong dot, as its share of the stroke that covers it in a draft.
 *
 * A stroke's cost is divided equally among its bytes that cover a wrong dot, and each byte's
 * part among its wrong dots. So a dot with many wrong neighbours is cheap, and an isolated dot
 * is expensive. No estimate exceeds the cost of drawing the dot singly.
 */
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "plan/plan.h"

static void vfd_estimate_update(u8 *dot_cost, unsigned int share, enum vfd_estimate how)
{
	if (how == VFD_ESTIMATE_AVERAGE)
		*dot_cost = DIV_ROUND_UP(*dot_cost + share, 2);
	else if (how == VFD_ESTIMATE_SET || share < *dot_cost)
		*dot_cost = share;
}

static unsigned int vfd_cost_units(const struct vfd_planner *planner, unsigned int us)
{
	return min(us, planner->costs.dot) / planner->unit;
}

static void vfd_estimate_run(struct vfd_planner *planner, const struct vfd_stroke *run,
			     const u64 *todo, enum vfd_estimate how)
{
	unsigned int x, end = vfd_stroke_end(run), bytes = 0, byte_us, share;
	u64 dots, rows = vfd_stroke_rows(run);

	for (x = run->x; x < end; x++)
		bytes += !!(todo[x] & rows);
	if (!bytes)
		return;
	byte_us = vfd_stroke_cost(&planner->costs, run) / bytes;

	for (x = run->x; x < end; x++) {
		dots = todo[x] & rows;
		if (!dots)
			continue;
		share = vfd_cost_units(planner, byte_us / hweight8(dots >> run->y));
		while (dots)
			vfd_estimate_update(&planner->dot_cost[x][vfd_take_dot(&dots)], share, how);
	}
}

static void vfd_estimate_strip(struct vfd_planner *planner, const struct vfd_stroke *strip,
			       const u64 *todo, enum vfd_estimate how)
{
	unsigned int x, y, end = vfd_stroke_end(strip), byte_us;
	u64 dots, used = 0, rows = vfd_stroke_rows(strip);
	u8 count[VFD_MAX_HEIGHT] = { }, share[VFD_MAX_HEIGHT];

	for (x = strip->x; x < end; x++) {
		used |= todo[x] & rows;
		for (dots = todo[x] & rows; dots;)
			count[vfd_take_dot(&dots)]++;
	}
	if (!used)
		return;
	byte_us = vfd_stroke_cost(&planner->costs, strip) / hweight64(used);

	while (used) {
		y = vfd_take_dot(&used);
		share[y] = vfd_cost_units(planner, byte_us / count[y]);
	}
	for (x = strip->x; x < end; x++) {
		for (dots = todo[x] & rows; dots;) {
			y = vfd_take_dot(&dots);
			vfd_estimate_update(&planner->dot_cost[x][y], share[y], how);
		}
	}
}

/*
 * Updates the estimates from @draft. Dots under a fill or an invert keep their old estimates;
 * with lower ones, the next round would see no gain in using that area again.
 */
void vfd_plan_estimate(struct vfd_planner *planner, struct vfd_draft *draft,
		       enum vfd_estimate how)
{
	unsigned int i, x, dot;
	u64 dots;

	planner->unit = DIV_ROUND_UP(planner->costs.dot, U8_MAX);
	dot = vfd_cost_units(planner, planner->costs.dot);

	vfd_draft_reset_todo(planner, draft);
	for (i = 0; i < draft->count; i++) {
		const struct vfd_stroke *stroke = &draft->stroke[i];

		if (stroke->tool == VFD_IMAGE)
			vfd_estimate_run(planner, stroke, draft->todo, how);
		else if (stroke->tool == VFD_STRIP)
			vfd_estimate_strip(planner, stroke, draft->todo, how);
		vfd_draft_cover(draft, stroke);
	}

	for (x = planner->left; x < planner->right; x++)
		for (dots = draft->todo[x]; dots;)
			vfd_estimate_update(&planner->dot_cost[x][vfd_take_dot(&dots)], dot, how);
}
