// SPDX-License-Identifier: GPL-2.0
/* Drafts: adding strokes, cutting them back, and what they cost. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "plan/plan.h"

/* For @length columns or rows of @depth bytes each, in as many commands as they need */
static unsigned int vfd_data_cost(const struct vfd_costs *costs, unsigned int length,
				  unsigned int depth)
{
	unsigned int commands = 1;

	if (depth > costs->max_data)
		commands = length * DIV_ROUND_UP(depth, costs->max_data);
	else if (length * depth > costs->max_data)
		commands = DIV_ROUND_UP(length, costs->max_data / depth);

	return costs->header + (commands - 1) * costs->resume + length * depth * costs->data;
}

unsigned int vfd_stroke_cost(const struct vfd_costs *costs, const struct vfd_stroke *stroke)
{
	unsigned int bands = stroke->height / VFD_BAND_ROWS;
	unsigned int end = vfd_stroke_end(stroke);

	switch (stroke->tool) {
	case VFD_IMAGE:
		if (stroke->x < costs->seam && costs->seam < end)
			return vfd_data_cost(costs, costs->seam - stroke->x, bands) +
			       vfd_data_cost(costs, end - costs->seam, bands);
		return vfd_data_cost(costs, stroke->width, bands);
	case VFD_STRIP:
		return vfd_data_cost(costs, stroke->height, 1);
	default:
		return costs->area;
	}
}

/* Makes every wrong dot one to do again, to start afresh or to go over the strokes. */
void vfd_draft_uncover(const struct vfd_planner *planner, struct vfd_draft *draft)
{
	memcpy(draft->todo + planner->left, planner->wrong + planner->left,
	       (planner->right - planner->left) * sizeof(*draft->todo));
}

void vfd_draft_cover(struct vfd_draft *draft, const struct vfd_stroke *stroke)
{
	unsigned int x, end = vfd_stroke_end(stroke);
	u64 rows = vfd_stroke_rows(stroke);

	for (x = stroke->x; x < end; x++)
		draft->todo[x] &= ~rows;
}

/* @rows has no gaps. A draft that is full stays valid, as the dots remain to do. */
void vfd_draft_add(struct vfd_draft *draft, enum vfd_tool tool, unsigned int x,
		   unsigned int width, u64 rows)
{
	struct vfd_stroke stroke = {
		.tool = tool,
		.x = x,
		.width = width,
		.y = __ffs64(rows),
		.height = fls64(rows) - __ffs64(rows),
	};

	if (draft->count == VFD_MAX_STROKES)
		return;

	draft->stroke[draft->count++] = stroke;
	vfd_draft_cover(draft, &stroke);
}

/* Cuts a stroke back to the dots left to do. False if those are cheaper one by one. */
static bool vfd_stroke_trim(const struct vfd_costs *costs, struct vfd_stroke *stroke,
			    const u64 *todo)
{
	unsigned int left = stroke->x, right = vfd_stroke_end(stroke);
	unsigned int x, cost, singly = 0;
	u64 rows = vfd_stroke_rows(stroke), used = 0;

	while (left < right && !(todo[left] & rows))
		left++;
	if (left == right)
		return false;
	while (!(todo[right - 1] & rows))
		right--;

	if (stroke->tool == VFD_STRIP) {
		for (x = left; x < right; x++)
			used |= todo[x] & rows;
		stroke->y = __ffs64(used);
		stroke->height = fls64(used) - stroke->y;
	} else {
		stroke->x = left;
		stroke->width = right - left;
	}

	cost = vfd_stroke_cost(costs, stroke);
	for (x = left; x < right && singly < cost; x++)
		singly += hweight64(todo[x] & rows) * costs->dot;

	return singly >= cost;
}

/* A stroke is chosen in ignorance of the later ones, which may do some or all of its work. */
void vfd_draft_trim(const struct vfd_planner *planner, struct vfd_draft *draft)
{
	unsigned int i, first = draft->count;

	vfd_draft_uncover(planner, draft);
	for (i = draft->count; i--;) {
		if (!vfd_stroke_trim(&planner->costs, &draft->stroke[i], draft->todo))
			continue;
		vfd_draft_cover(draft, &draft->stroke[i]);
		draft->stroke[--first] = draft->stroke[i];
	}

	draft->count -= first;
	memmove(draft->stroke, draft->stroke + first, draft->count * sizeof(*draft->stroke));
}

unsigned int vfd_draft_cost(const struct vfd_planner *planner, const struct vfd_draft *draft)
{
	const struct vfd_costs *costs = &planner->costs;
	unsigned int i, x, cost = 0;
	bool turns = false;

	for (i = 0; i < draft->count; i++) {
		cost += vfd_stroke_cost(costs, &draft->stroke[i]);
		turns |= vfd_stroke_turns(costs, &draft->stroke[i]);
	}
	for (x = planner->left; x < planner->right; x++)
		if (draft->todo[x])
			cost += hweight64(draft->todo[x]) * costs->dot;

	return turns ? cost + costs->turn : cost;
}
