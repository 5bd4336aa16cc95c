/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the parts of the planner share; planner.c says how they fit together.
 *
 * In here a column of the glass is one u64, with row y in bit y.
 */
#ifndef VFD_PLAN_H
#define VFD_PLAN_H

#include <linux/bitops.h>
#include <linux/bits.h>

#include "base/painter.h"

/* Enough for the runs of any picture, as one takes three columns with its gap */
#define VFD_MAX_STROKES		704

/* The cost of what cannot be done. Any real cost can still be added to it. */
#define VFD_RULED_OUT		1000000000

/**
 * struct vfd_draft - one way to make the change
 * @count: how many strokes there are
 * @stroke: the strokes. One that inverts shares no dot with an earlier one.
 * @todo: the wrong dots that no stroke covers, which go out one by one
 */
struct vfd_draft {
	unsigned int count;
	struct vfd_stroke stroke[VFD_MAX_STROKES];
	u64 todo[VFD_MAX_WIDTH];
};

/**
 * struct vfd_planner - the planner's working space
 * @costs: the prices
 * @height: of the glass
 * @left: the first column that is looked at; the planes hold nothing before it
 * @right: the column after the last
 * @wanted: as in &struct vfd_change
 * @wrong: likewise
 * @keep: likewise
 * @unknown: likewise
 * @draft: the best so far, and the one in hand
 * @effort: the steps of searching done, each of roughly 20 instructions
 * @unit: the microseconds in a unit of @worth
 * @worth: for each wrong dot, a guess at what it adds to the cost
 * @step: the choices of a search along the columns, for tracing its best path back
 * @depth: with a strip among those, its height
 */
struct vfd_planner {
	struct vfd_costs costs;
	unsigned int height;
	unsigned int left, right;
	u64 wanted[VFD_MAX_WIDTH];
	u64 wrong[VFD_MAX_WIDTH];
	u64 keep[VFD_MAX_WIDTH];
	u64 unknown[VFD_MAX_WIDTH];

	struct vfd_draft draft[2];
	unsigned int effort;
	unsigned int unit;
	u8 worth[VFD_MAX_FREE_WIDTH][VFD_MAX_HEIGHT];
	u8 step[VFD_MAX_WIDTH];
	u8 depth[VFD_MAX_FREE_WIDTH];
};

/* With this much effort spent, the searches for areas and for strips stop. */
#define VFD_MAX_EFFORT		110000

static inline u64 vfd_rows(unsigned int y, unsigned int height)
{
	return GENMASK_ULL(y + height - 1, y);
}

static inline u64 vfd_stroke_rows(const struct vfd_stroke *stroke)
{
	return vfd_rows(stroke->y, stroke->height);
}

static inline unsigned int vfd_stroke_end(const struct vfd_stroke *stroke)
{
	return stroke->x + stroke->width;
}

/* Whether the module has to change between images and strips for it */
static inline bool vfd_stroke_turns(const struct vfd_costs *costs,
				    const struct vfd_stroke *stroke)
{
	return stroke->tool == (costs->in_strips ? VFD_IMAGE : VFD_STRIP);
}

/* Takes the top dot out of a column that has one, and gives its row. */
static inline unsigned int vfd_take_dot(u64 *column)
{
	unsigned int y = __ffs64(*column);

	*column &= *column - 1;

	return y;
}

/* The fewest bytes of runs that cover the dots of a column */
static inline int vfd_column_bytes(u64 column)
{
	int bytes;

	for (bytes = 0; column; bytes++)
		column &= ~0xffULL << __ffs64(column);

	return bytes;
}

/* draft.c */
unsigned int vfd_stroke_cost(const struct vfd_costs *costs, const struct vfd_stroke *stroke);
void vfd_draft_uncover(const struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_draft_cover(struct vfd_draft *draft, const struct vfd_stroke *stroke);
void vfd_draft_add(struct vfd_draft *draft, enum vfd_tool tool, unsigned int x,
		   unsigned int width, u64 rows);
void vfd_draft_trim(const struct vfd_planner *planner, struct vfd_draft *draft);
unsigned int vfd_draft_cost(const struct vfd_planner *planner, const struct vfd_draft *draft);

/* Each of these adds strokes for dots that a draft has still to do. */
void vfd_plan_runs(const struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_plan_strips(const struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_plan_stacks(struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_plan_block(const struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_plan_areas(struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_plan_sweep(struct vfd_planner *planner, struct vfd_draft *draft);

/* cost.c. How a dot's share of a draft's cost becomes its worth: */
enum vfd_appraisal {
	VFD_WORTH_SET,
	VFD_WORTH_LOWER,
	VFD_WORTH_AVERAGE,
};

void vfd_plan_appraise(struct vfd_planner *planner, struct vfd_draft *draft,
		       enum vfd_appraisal how);

/* shift.c */
int vfd_plan_find_shift(const struct vfd_planner *planner, unsigned int hidden);
void vfd_plan_assume_shift(struct vfd_planner *planner, int by);

#endif
