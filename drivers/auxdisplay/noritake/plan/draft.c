// SPDX-License-Identifier: GPL-2.0
/* Adds strokes to a draft, trims them, and computes the draft's cost. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "plan/plan.h"

/* Returns the cost of @length columns or rows of @depth bytes, split into commands as needed. */
static unsigned int vfd_data_cost(const struct vfd_costs *costs, unsigned int length,
				  unsigned int depth)
{
	unsigned int commands = 1;

	if (depth > costs->max_data)
		commands = length * DIV_ROUND_UP(depth, costs->max_data);
	else if (length * depth > costs->max_data)
		commands = DIV_ROUND_UP(length, costs->max_data / depth);

	return costs->header + (commands - 1) * costs->next_header + length * depth * costs->data;
}

unsigned int vfd_stroke_cost(const struct vfd_costs *costs, const struct vfd_stroke *stroke)
{
	unsigned int bands = stroke->height / VFD_BAND_ROWS;
	unsigned int end = vfd_stroke_end(stroke);

	switch (stroke->tool) {
	case VFD_IMAGE:
		if (stroke->x < costs->wrap && costs->wrap < end)
			return vfd_data_cost(costs, costs->wrap - stroke->x, bands) +
			       vfd_data_cost(costs, end - costs->wrap, bands);
		return vfd_data_cost(costs, stroke->width, bands);
	case VFD_STRIP:
		return vfd_data_cost(costs, stroke->height, 1);
	default:
		return costs->area;
	}
}

/* Marks every wrong dot as not yet covered. The draft's strokes stay as they are. */
void vfd_draft_reset_todo(const struct vfd_planner *planner, struct vfd_draft *draft)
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

/* Adds a stroke over @rows, whose bits must be adjacent. A full draft ignores the stroke. */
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

/* Shrinks @stroke to the dots in @todo. Returns false if drawing those dots singly is cheaper. */
static bool vfd_stroke_trim(const struct vfd_costs *costs, struct vfd_stroke *stroke,
			    const u64 *todo)
{
	unsigned int left = stroke->x, right = vfd_stroke_end(stroke);
	unsigned int x, cost, singly = 0;
	u64 rows = vfd_stroke_rows(stroke);

	while (left < right && !(todo[left] & rows))
		left++;
	if (left == right)
		return false;
	while (!(todo[right - 1] & rows))
		right--;

	if (stroke->tool == VFD_STRIP) {
		u64 used = vfd_used_rows(todo, left, right) & rows;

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

/* Shrinks or drops each stroke whose dots are also covered by strokes that were added later. */
void vfd_draft_trim(const struct vfd_planner *planner, struct vfd_draft *draft)
{
	unsigned int i, first = draft->count;

	vfd_draft_reset_todo(planner, draft);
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
	u32 sections_of[VFD_INVERT + 1] = { };
	bool in_strips = costs->in_strips;

	for (i = 0; i < draft->count; i++) {
		const struct vfd_stroke *stroke = &draft->stroke[i];

		cost += vfd_stroke_cost(costs, stroke);
		sections_of[stroke->tool] |= BIT(vfd_stroke_section(planner, stroke));
	}
	for (x = planner->left; x < planner->right; x++)
		if (draft->todo[x])
			cost += hweight64(draft->todo[x]) * costs->dot;

	/* A section needs one switch of the write mode if it has strokes for the other mode. */
	for (i = 0; i < VFD_SECTIONS; i++) {
		if (sections_of[in_strips ? VFD_IMAGE : VFD_STRIP] & BIT(i)) {
			in_strips = !in_strips;
			cost += costs->mode_switch;
		}
	}

	return cost;
}
