// SPDX-License-Identifier: GPL-2.0
/*
 * What a wrong dot is worth: its share of the stroke that covered it in earlier
 * drafts. Each byte that does any work bears an equal part of a stroke's cost,
 * and divides it among its dots. So a dot in a crowd is cheap, and one on its
 * own is dear, though never dearer than drawing it singly.
 */
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "plan/plan.h"

static void vfd_worth_put(u8 *worth, unsigned int share, enum vfd_appraisal how)
{
	if (how == VFD_WORTH_AVERAGE)
		*worth = DIV_ROUND_UP(*worth + share, 2);
	else if (how == VFD_WORTH_SET || share < *worth)
		*worth = share;
}

static unsigned int vfd_worth_of(const struct vfd_planner *planner, unsigned int us)
{
	return min(us, planner->costs.dot) / planner->unit;
}

static void vfd_appraise_run(struct vfd_planner *planner, const struct vfd_stroke *run,
			     const u64 *todo, enum vfd_appraisal how)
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
		share = vfd_worth_of(planner, byte_us / hweight8(dots >> run->y));
		while (dots)
			vfd_worth_put(&planner->worth[x][vfd_take_dot(&dots)], share, how);
	}
}

static void vfd_appraise_strip(struct vfd_planner *planner, const struct vfd_stroke *strip,
			       const u64 *todo, enum vfd_appraisal how)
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
		share[y] = vfd_worth_of(planner, byte_us / count[y]);
	}
	for (x = strip->x; x < end; x++) {
		for (dots = todo[x] & rows; dots;) {
			y = vfd_take_dot(&dots);
			vfd_worth_put(&planner->worth[x][y], share[y], how);
		}
	}
}

/* Dots under an area keep their worth, or the next draft would see no gain in that area. */
void vfd_plan_appraise(struct vfd_planner *planner, struct vfd_draft *draft,
		       enum vfd_appraisal how)
{
	unsigned int i, x, single;
	u64 dots;

	planner->unit = DIV_ROUND_UP(planner->costs.dot, U8_MAX);
	single = vfd_worth_of(planner, planner->costs.dot);

	vfd_draft_uncover(planner, draft);
	for (i = 0; i < draft->count; i++) {
		const struct vfd_stroke *stroke = &draft->stroke[i];

		if (stroke->tool == VFD_IMAGE)
			vfd_appraise_run(planner, stroke, draft->todo, how);
		else if (stroke->tool == VFD_STRIP)
			vfd_appraise_strip(planner, stroke, draft->todo, how);
		vfd_draft_cover(draft, stroke);
	}

	for (x = planner->left; x < planner->right; x++)
		for (dots = draft->todo[x]; dots;)
			vfd_worth_put(&planner->worth[x][vfd_take_dot(&dots)], single, how);
}
