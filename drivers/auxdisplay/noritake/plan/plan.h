/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The planner's private types and functions. planner.c explains the algorithm.
 *
 * The planner keeps each column of the glass in one u64, with row y in bit y.
 */
#ifndef VFD_PLAN_H
#define VFD_PLAN_H

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/limits.h>
#include <linux/math.h>

#include "base/painter.h"

/* The most strokes in a draft. In a band, an image and the next gap span at least 3 columns. */
#define VFD_MAX_STROKES		704

static_assert(DIV_ROUND_UP(VFD_MAX_UNBANDED_WIDTH, 3) * VFD_MAX_BANDS <= VFD_MAX_STROKES,
	      "a draft must hold the runs of any picture");
static_assert(VFD_MAX_HEIGHT <= 64, "a column must fit a u64");
static_assert(VFD_MAX_UNBANDED_WIDTH * U8_MAX <= U16_MAX, "a row's dot costs must fit a u16");

/* The cost of an impossible choice. Adding a real cost to it does not overflow. */
#define VFD_COST_INFINITE	1000000000

/*
 * One candidate plan for an update. The strokes are in order, and a stroke that inverts never
 * overlaps an earlier stroke. Any dots that remain in @todo are drawn one by one.
 */
struct vfd_draft {
	unsigned int count;
	struct vfd_stroke stroke[VFD_MAX_STROKES];
	u64 todo[VFD_MAX_WIDTH];	/* the wrong dots that no stroke covers yet */
};

/**
 * struct vfd_planner - the planner's working space
 * @costs: the painter's costs for this update
 * @height: the height of the glass
 * @left: the first column that is planned. The arrays are valid only from @left to @right.
 * @right: the column after the last that is planned
 * @wanted: &vfd_change.wanted, as columns
 * @wrong: &vfd_change.wrong, as columns
 * @keep: &vfd_change.keep, as columns
 * @unknown: &vfd_change.unknown, as columns
 * @moving: a tall part of the picture has moved sideways, so the update goes from left to right
 * @wrong_before: if @moving, how many wrong dots lie left of each column
 * @draft: room for the cheapest draft so far and for the draft that is being made
 * @best: the cheapest draft so far, or NULL
 * @best_cost: the cost of @best
 * @effort: the CPU time spent on searching, in units of roughly 20 instructions
 * @unit: the microseconds in one unit of @dot_cost
 * @dot_cost: for each wrong dot, an estimate of what it adds to the cost of the update
 * @path: what a shortest-path search chose at each column, for tracing the best path back
 * @strip_height: for each column, the height of the best strip that starts there
 */
struct vfd_planner {
	struct vfd_costs costs;
	unsigned int height;
	unsigned int left, right;
	u64 wanted[VFD_MAX_WIDTH];
	u64 wrong[VFD_MAX_WIDTH];
	u64 keep[VFD_MAX_WIDTH];
	u64 unknown[VFD_MAX_WIDTH];
	bool moving;
	u16 wrong_before[VFD_MAX_WIDTH + 1];

	struct vfd_draft draft[2];
	struct vfd_draft *best;
	unsigned int best_cost;
	unsigned int effort;
	unsigned int unit;
	u8 dot_cost[VFD_MAX_UNBANDED_WIDTH][VFD_MAX_HEIGHT];
	u8 path[VFD_MAX_WIDTH];
	u8 strip_height[VFD_MAX_UNBANDED_WIDTH];
};

/* The searches for areas and for strips stop when &vfd_planner.effort reaches this limit. */
#define VFD_MAX_EFFORT		110000

/* The number of sections in an update that goes from left to right; see order.c. */
#define VFD_SECTIONS		16

/* Returns the dots that column @x has before the update. Unknown dots may have any value. */
static inline u64 vfd_old_column(const struct vfd_planner *planner, unsigned int x)
{
	return planner->wanted[x] ^ planner->wrong[x];
}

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

/* Returns whether the module must switch between images and strips to draw @stroke. */
static inline bool vfd_stroke_switches_mode(const struct vfd_stroke *stroke, bool in_strips)
{
	return stroke->tool == (in_strips ? VFD_IMAGE : VFD_STRIP);
}

/* Returns the rows that have a dot in any of @columns from @x to before @end. */
static inline u64 vfd_used_rows(const u64 *columns, unsigned int x, unsigned int end)
{
	u64 rows = 0;

	for (; x < end; x++)
		rows |= columns[x];

	return rows;
}

/* Clears the top dot of @column, which must not be empty, and returns that dot's row. */
static inline unsigned int vfd_take_dot(u64 *column)
{
	unsigned int y = __ffs64(*column);

	*column &= *column - 1;

	return y;
}

/* Returns the fewest bytes, each eight rows high, that cover all the dots of @column. */
static inline int vfd_column_bytes(u64 column)
{
	int bytes;

	for (bytes = 0; column; bytes++)
		column &= ~0xffULL << __ffs64(column);

	return bytes;
}

/* draft.c */
unsigned int vfd_stroke_cost(const struct vfd_costs *costs, const struct vfd_stroke *stroke);
void vfd_draft_reset_todo(const struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_draft_cover(struct vfd_draft *draft, const struct vfd_stroke *stroke);
void vfd_draft_add(struct vfd_draft *draft, enum vfd_tool tool, unsigned int x,
		   unsigned int width, u64 rows);
void vfd_draft_trim(const struct vfd_planner *planner, struct vfd_draft *draft);
unsigned int vfd_draft_cost(const struct vfd_planner *planner, const struct vfd_draft *draft);

/* Each of these functions adds strokes to @draft that cover dots of its @todo. */
void vfd_plan_runs(struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_plan_strips(struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_plan_stacks(struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_plan_block(struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_plan_areas(struct vfd_planner *planner, struct vfd_draft *draft);
void vfd_plan_sweep(struct vfd_planner *planner, struct vfd_draft *draft);

/* cost.c. How vfd_plan_estimate() combines a dot's new estimate with its old one: */
enum vfd_estimate {
	VFD_ESTIMATE_SET,
	VFD_ESTIMATE_MIN,
	VFD_ESTIMATE_AVERAGE,
};

void vfd_plan_estimate(struct vfd_planner *planner, struct vfd_draft *draft,
		       enum vfd_estimate how);

/* motion.c */
bool vfd_plan_sees_motion(const struct vfd_planner *planner, int left, int right);

/* order.c */
void vfd_plan_count_wrong(struct vfd_planner *planner);
unsigned int vfd_stroke_section(const struct vfd_planner *planner, const struct vfd_stroke *stroke);
void vfd_draft_cut(const struct vfd_planner *planner, struct vfd_draft *draft);

/* shift.c */
int vfd_plan_find_shift(const struct vfd_planner *planner, unsigned int hidden);
void vfd_plan_assume_shift(struct vfd_planner *planner, int by);

#endif
