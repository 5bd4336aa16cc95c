// SPDX-License-Identifier: GPL-2.0
/*
 * Rectangles to fill or invert, which cost the same at any size.
 *
 * One grows rightwards from a seed, a wrong dot on its left edge, and sheds rows
 * as it meets dots that it must not touch. It is taken at the size where the
 * wrong dots in it are worth most, if that is more than it costs.
 */
#include <linux/minmax.h>

#include "plan/plan.h"

/* Areas that save this many times their cost go first, before small ones can cut them up. */
#define VFD_LARGE_AREA		6

/* Narrower areas than this seldom pay, unless they are tall or stand apart. */
#define VFD_WIDE_AREA		8

/* An area stops growing after this many columns with nothing to do. */
#define VFD_AREA_MAX_GAP	16

/* @rows of the columns from @x up to @end. @lit says how a fill leaves them. */
struct vfd_area {
	enum vfd_tool tool;
	bool lit;
	unsigned int x, end;
	u64 rows;
	unsigned int worth;
};

/* The dots of a column that an area may cover without disturbing one that is right */
static u64 vfd_area_allows(const struct vfd_planner *planner, const struct vfd_draft *draft,
			   const struct vfd_area *area, unsigned int x)
{
	if (area->tool == VFD_INVERT)
		return draft->todo[x] & ~planner->unknown[x];

	return (area->lit ? planner->wanted[x] : ~planner->wanted[x]) & ~planner->keep[x];
}

/* The unbroken stretch of @rows that holds the one row @seed */
static u64 vfd_stretch(u64 rows, u64 seed)
{
	u64 above = (seed - 1) & ~0ULL << fls64(~rows & (seed - 1));

	/* The carry runs down to the first gap. */
	return above | (rows & ~(rows + seed));
}

/* Replaces @best if an area of this tool, seeded at @x, @y, is worth more. */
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
	u16 row_worth[VFD_MAX_HEIGHT] = { };
	unsigned int row, steps = 10;

	/* An area that could begin a column sooner has been tried from there. */
	if (x > planner->left && draft->todo[x - 1] & BIT_ULL(y))
		tried = vfd_area_allows(planner, draft, &area, x - 1);

	for (; x < planner->right; x++, steps += 2) {
		allowed = area.rows & vfd_area_allows(planner, draft, &area, x);
		if (allowed != area.rows) {
			if (!(allowed & BIT_ULL(y)))
				break;
			area.rows = vfd_stretch(allowed, BIT_ULL(y));
			for (dots = used & ~area.rows; dots;)
				area.worth -= row_worth[vfd_take_dot(&dots)];
			used &= area.rows;
			steps += 2;
		}
		if (!(area.rows & ~tried))
			break;

		dots = draft->todo[x] & area.rows;
		if (!dots && x > area.end + VFD_AREA_MAX_GAP)
			break;
		if (!dots)
			continue;
		for (used |= dots; dots; steps++) {
			row = vfd_take_dot(&dots);
			row_worth[row] += planner->worth[x][row];
			area.worth += planner->worth[x][row];
		}
		area.end = x + 1;
		if (area.worth > best->worth)
			*best = area;
	}
	planner->effort += steps;
}

/*
 * Worth is lost on an area that takes some dots out of a byte which must still
 * be sent for the others. So this counts the bytes and headers of runs that go.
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

/* Weeds out most of the seeds that would come to nothing, which in noise is nearly all. */
static u64 vfd_area_seeds(const struct vfd_planner *planner, const struct vfd_draft *draft,
			  enum vfd_tool tool, unsigned int x, bool large)
{
	const u64 *plane = tool == VFD_INVERT ? draft->todo : planner->wanted;
	unsigned int i, end = min(x + VFD_WIDE_AREA * (large ? 2 : 1), planner->right);
	u64 todo = draft->todo[x], wide = todo, tall, crowded;

	for (i = x + 1; i < end && wide; i++)
		wide &= ~(plane[i] ^ plane[x]);

	/* The tops of nine equal dots, which is more than a byte */
	tall = ~(plane[x] ^ plane[x] >> 1);
	tall &= tall >> 1;
	tall &= tall >> 2;
	tall &= tall >> 4;

	/* Within three rows of a wrong dot in the column before */
	crowded = x > planner->left ? draft->todo[x - 1] : 0;
	crowded |= crowded << 1 | crowded >> 1;
	crowded |= crowded << 2 | crowded >> 2;

	/* A dot between two others finds little that those do not. */
	return todo & ~(todo << 1 & todo >> 1) & (wide | tall | (large ? 0 : ~crowded));
}

static void vfd_area_take(const struct vfd_planner *planner, struct vfd_draft *draft,
			  struct vfd_area *area)
{
	/* It costs nothing to take in what lies left of the seed. */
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
	u64 inverts = vfd_area_seeds(planner, draft, VFD_INVERT, x, large);
	u64 seeds = fills | inverts;

	planner->effort += 12;
	for (; seeds; seeds &= draft->todo[x]) {
		struct vfd_area best = { .worth = least };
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

/* A column that is like the one before has nothing new to seed. */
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
