// SPDX-License-Identifier: GPL-2.0
/*
 * Finds "areas": rectangles to fill or invert, which cost the same at any size.
 *
 * An area starts at a seed, which is a wrong dot on its left edge. The area grows rightwards,
 * and loses rows where it meets dots that it must not touch. The search keeps the size at
 * which the area covers the greatest estimated cost, and uses the area if that exceeds the
 * area's own cost.
 */
#include <linux/minmax.h>

#include "plan/plan.h"

/* Areas that save this many times their cost are chosen first, so small areas cannot split them. */
#define VFD_LARGE_AREA		6

/* An area narrower than this seldom saves time, unless it is tall or far from other wrong dots. */
#define VFD_WIDE_AREA		8

/* An area stops growing after this many columns without a wrong dot. */
#define VFD_AREA_MAX_GAP	16

/*
 * A rectangle to fill or invert: @rows in the columns from @x to before @end. @lit is the value
 * that a fill gives the dots. @covered is the sum of the estimated costs of its wrong dots.
 */
struct vfd_area {
	enum vfd_tool tool;
	bool lit;
	unsigned int x, end;
	u64 rows;
	unsigned int covered;
};

/* Returns the dots of column @x that @area can cover and leave with their wanted values. */
static u64 vfd_area_allows(const struct vfd_planner *planner, const struct vfd_draft *draft,
			   const struct vfd_area *area, unsigned int x)
{
	if (area->tool == VFD_INVERT)
		return draft->todo[x] & ~planner->unknown[x];

	return (area->lit ? planner->wanted[x] : ~planner->wanted[x]) & ~planner->keep[x];
}

/* Returns the group of adjacent bits in @rows that contains the single bit @seed. */
static u64 vfd_rows_around(u64 rows, u64 seed)
{
	u64 above = (seed - 1) & ~0ULL << fls64(~rows & (seed - 1));

	/* Adding @seed carries through the set bits from @seed on, and so clears just those. */
	return above | (rows & ~(rows + seed));
}

/* Grows an area from the seed at @x, @y. The area replaces @best if it covers more cost. */
static void vfd_area_grow(struct vfd_planner *planner, const struct vfd_draft *draft,
			  enum vfd_tool tool, unsigned int x, unsigned int y,
			  struct vfd_area *best)
{
	struct vfd_area area = {
		.tool = tool,
		.lit = planner->wanted[x] & BIT_ULL(y),
		.x = x,
		.end = x,
		.rows = vfd_rows(0, planner->height),
	};
	u64 allowed, dots, used = 0, tried = 0;
	u16 row_cost[VFD_MAX_HEIGHT] = { };
	unsigned int row, effort = 10;

	/* Note the rows that an area seeded one column to the left has already tried. */
	if (x > planner->left && draft->todo[x - 1] & BIT_ULL(y))
		tried = vfd_area_allows(planner, draft, &area, x - 1);

	for (; x < planner->right; x++, effort += 2) {
		allowed = area.rows & vfd_area_allows(planner, draft, &area, x);
		if (allowed != area.rows) {
			if (!(allowed & BIT_ULL(y)))
				break;
			area.rows = vfd_rows_around(allowed, BIT_ULL(y));
			for (dots = used & ~area.rows; dots;)
				area.covered -= row_cost[vfd_take_dot(&dots)];
			used &= area.rows;
			effort += 2;
		}
		if (!(area.rows & ~tried))
			break;

		dots = draft->todo[x] & area.rows;
		if (!dots && x > area.end + VFD_AREA_MAX_GAP)
			break;
		if (!dots)
			continue;
		for (used |= dots; dots; effort++) {
			row = vfd_take_dot(&dots);
			row_cost[row] += planner->dot_cost[x][row];
			area.covered += planner->dot_cost[x][row];
		}
		area.end = x + 1;
		if (area.covered > best->covered)
			*best = area;
	}
	planner->effort += effort;
}

/*
 * Returns the microseconds that @area saves, by counting the bytes and headers of runs that it
 * makes unnecessary. The dots' estimates overstate the saving if the area takes only some dots
 * out of a byte, because that byte must still be sent.
 */
static int vfd_area_saves(struct vfd_planner *planner, const struct vfd_draft *draft,
			  const struct vfd_area *area)
{
	unsigned int x = max(area->x, planner->left + 1) - 1;
	unsigned int end = min(area->end + 1, planner->right);
	int bytes = 0, headers = 0, had = 0, has = 0;

	for (; x < end; x++) {
		u64 rows = x >= area->x && x < area->end ? area->rows : 0;
		int before = vfd_column_bytes(draft->todo[x]);
		int after = vfd_column_bytes(draft->todo[x] & ~rows);

		bytes += before - after;
		headers += max(before - had, 0) - max(after - has, 0);
		had = before;
		has = after;
		planner->effort += 2 + before;
	}

	return bytes * (int)planner->costs.data + headers * (int)planner->costs.header;
}

/* Returns the dots of column @x that are worth growing an area from. Trying all would be slow. */
static u64 vfd_area_seeds(const struct vfd_planner *planner, const struct vfd_draft *draft,
			  enum vfd_tool tool, unsigned int x, bool large)
{
	const u64 *plane = tool == VFD_INVERT ? draft->todo : planner->wanted;
	unsigned int i, end = min(x + VFD_WIDE_AREA * (large ? 2 : 1), planner->right);
	u64 todo = draft->todo[x], wide = todo, tall, near_wrong;

	for (i = x + 1; i < end && wide; i++)
		wide &= ~(plane[i] ^ plane[x]);

	/* Find the dots that start nine equal dots downwards, which one byte cannot cover. */
	tall = ~(plane[x] ^ plane[x] >> 1);
	tall &= tall >> 1;
	tall &= tall >> 2;
	tall &= tall >> 4;

	/* Find the dots within three rows of a wrong dot in the previous column. */
	near_wrong = x > planner->left ? draft->todo[x - 1] : 0;
	near_wrong |= near_wrong << 1 | near_wrong >> 1;
	near_wrong |= near_wrong << 2 | near_wrong >> 2;

	/* Skip a wrong dot between two others, whose areas would be much the same. */
	return todo & ~(todo << 1 & todo >> 1) & (wide | tall | (large ? 0 : ~near_wrong));
}

static void vfd_area_take(const struct vfd_planner *planner, struct vfd_draft *draft,
			  struct vfd_area *area)
{
	/* Extend the area to the left of its seed, which costs nothing. */
	while (area->x > planner->left &&
	       !(area->rows & ~vfd_area_allows(planner, draft, area, area->x - 1)))
		area->x--;

	vfd_draft_add(draft, area->tool, area->x, area->end - area->x, area->rows);
}

static void vfd_areas_at(struct vfd_planner *planner, struct vfd_draft *draft, unsigned int x,
			 bool large)
{
	unsigned int least = planner->costs.area * (large ? VFD_LARGE_AREA : 1) / planner->unit;
	u64 fills = vfd_area_seeds(planner, draft, VFD_FILL, x, large);
	/* An invert must precede the strokes over it, and sections would change that order. */
	u64 inverts = planner->moving ? 0 : vfd_area_seeds(planner, draft, VFD_INVERT, x, large);
	u64 seeds = fills | inverts;

	planner->effort += 12;
	for (; seeds; seeds &= draft->todo[x]) {
		struct vfd_area best = { .covered = least };
		unsigned int y = vfd_take_dot(&seeds);

		if (fills & BIT_ULL(y))
			vfd_area_grow(planner, draft, VFD_FILL, x, y, &best);
		if (inverts & BIT_ULL(y))
			vfd_area_grow(planner, draft, VFD_INVERT, x, y, &best);

		if (best.rows &&
		    (large || vfd_area_saves(planner, draft, &best) > (int)planner->costs.area))
			vfd_area_take(planner, draft, &best);
	}
}

/* Whether column @x equals the previous column, and so would only seed the same areas again */
static bool vfd_column_repeats(const struct vfd_planner *planner, const struct vfd_draft *draft,
			       unsigned int x)
{
	return x > planner->left && draft->todo[x] == draft->todo[x - 1] &&
	       planner->wanted[x] == planner->wanted[x - 1];
}

static void vfd_areas_pass(struct vfd_planner *planner, struct vfd_draft *draft, bool large)
{
	unsigned int x;

	for (x = planner->left; x < planner->right && planner->effort < VFD_MAX_EFFORT; x++)
		if (draft->todo[x] && !vfd_column_repeats(planner, draft, x))
			vfd_areas_at(planner, draft, x, large);
}

void vfd_plan_areas(struct vfd_planner *planner, struct vfd_draft *draft)
{
	vfd_areas_pass(planner, draft, true);
	vfd_areas_pass(planner, draft, false);
}
