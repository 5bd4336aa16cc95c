// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the commands that put the wrong dots right.
 *
 * The task is a weighted set cover, too hard to solve exactly for every frame.
 * So the planner makes a few drafts, prices each to the microsecond, and sends
 * the cheapest. The first is always plain runs on the bands. After that:
 *
 * - A banded command set gets drafts with images of several bands, and one that
 *   shifts the view if the picture has moved.
 * - For the other, the plain drafts give each dot a worth. That guides the choice
 *   of areas, and then a sweep that covers the rest. The outcome corrects the
 *   worths for another round.
 *
 * Every stroke leaves each of its dots as wanted, so nothing flickers.
 */
#include <linux/bitrev.h>
#include <linux/build_bug.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "base/cmdset.h"
#include "base/part.h"
#include "plan/planner.h"

static_assert(sizeof(struct vfd_change) < 48 * 1024, "every display has one");

#define VFD_MAX_ROUNDS		3

/* The effort after which no round starts: if the latest gained 3%, and if it did not */
#define VFD_HOPEFUL_EFFORT	75000
#define VFD_IDLE_EFFORT		20000

/* The cheapest draft so far */
struct vfd_choice {
	struct vfd_draft *draft;
	unsigned int cost;
};

/* Looks only at the columns that are wrong, and those that a strip on them can reach. */
static bool vfd_plan_focus(struct vfd_planner *planner, const struct vfd_dots *wrong,
			   unsigned int width)
{
	unsigned int band, end, left = width, right = 0;

	for (band = 0; band < planner->height / VFD_BAND_ROWS; band++) {
		const u8 *columns = wrong->band[band];
		const u8 *first = memchr_inv(columns, 0, width);

		if (!first)
			continue;
		for (end = width; !columns[end - 1];)
			end--;
		left = min_t(unsigned int, left, first - columns);
		right = max(right, end);
	}

	planner->left = left - min_t(unsigned int, left, VFD_STRIP_WIDTH - 1);
	planner->right = min(right + VFD_STRIP_WIDTH - 1, width);

	return right;
}

static void vfd_plan_load(const struct vfd_planner *planner, u64 *columns,
			  const struct vfd_dots *dots)
{
	unsigned int left = planner->left, right = planner->right;
	unsigned int band, x;

	memset(columns + left, 0, (right - left) * sizeof(*columns));
	for (band = 0; band < planner->height / VFD_BAND_ROWS; band++) {
		if (!memchr_inv(dots->band[band] + left, 0, right - left))
			continue;
		for (x = left; x < right; x++)
			columns[x] |= (u64)bitrev8(dots->band[band][x]) << band * VFD_BAND_ROWS;
	}
}

/* Gives an empty draft, in the space that the best one does not take. */
static struct vfd_draft *vfd_plan_draft(struct vfd_planner *planner,
					const struct vfd_choice *best)
{
	struct vfd_draft *draft = &planner->draft[best->draft == &planner->draft[0]];

	draft->count = 0;
	vfd_draft_uncover(planner, draft);

	return draft;
}

/* Gives the draft's cost. */
static unsigned int vfd_plan_offer(const struct vfd_planner *planner, struct vfd_choice *best,
				   struct vfd_draft *draft)
{
	unsigned int cost = vfd_draft_cost(planner, draft);

	if (!best->draft || cost < best->cost)
		*best = (struct vfd_choice){ draft, cost };

	return cost;
}

/* The module idles meanwhile, so a small update is worth less effort that has gained nothing. */
static unsigned int vfd_plan_patience(const struct vfd_choice *best, bool gained)
{
	return gained ? VFD_HOPEFUL_EFFORT : min_t(unsigned int, best->cost / 8, VFD_IDLE_EFFORT);
}

/* For a command set that is not tied to bands. @best holds the draft of runs. */
static void vfd_plan_freely(struct vfd_planner *planner, struct vfd_choice *best)
{
	struct vfd_draft *draft;
	unsigned int round, before;
	bool gained;

	vfd_plan_appraise(planner, best->draft, VFD_WORTH_SET);
	if (planner->costs.turn) {
		draft = vfd_plan_draft(planner, best);
		vfd_plan_strips(planner, draft);
		vfd_plan_appraise(planner, draft, VFD_WORTH_LOWER);
		vfd_plan_offer(planner, best, draft);
	}

	planner->effort = 0;
	for (round = 1; ; round++) {
		before = best->cost;
		draft = vfd_plan_draft(planner, best);
		vfd_plan_areas(planner, draft);
		vfd_plan_sweep(planner, draft);
		vfd_draft_trim(planner, draft);
		gained = vfd_plan_offer(planner, best, draft) < before - before / 32;

		if (round == VFD_MAX_ROUNDS || planner->effort > vfd_plan_patience(best, gained))
			return;
		vfd_plan_appraise(planner, draft, VFD_WORTH_AVERAGE);
	}
}

/*
 * Line noise can garble a shift, and no refresh brings the view back. So one is
 * made only if it saves a third.
 */
static bool vfd_shift_pays(unsigned int with, unsigned int without)
{
	return with <= without - without / 3;
}

/* Gives the shift to make before the best draft is sent, or 0. */
static int vfd_plan_shift(struct vfd_planner *planner, const struct vfd_part *part,
			  struct vfd_choice *best)
{
	struct vfd_costs *costs = &planner->costs;
	struct vfd_stroke entering;
	struct vfd_draft *draft;
	unsigned int cost;
	int by;

	if (!vfd_shift_pays(costs->shift, best->cost))
		return 0;
	by = vfd_plan_find_shift(planner, part->memory_width - part->width);
	if (!by)
		return 0;

	vfd_plan_assume_shift(planner, by);
	costs->seam = (costs->seam + part->memory_width - by) % part->memory_width;
	draft = vfd_plan_draft(planner, best);
	vfd_plan_stacks(planner, draft);

	entering = vfd_entering(part->width, part->height, by);
	cost = vfd_stroke_cost(costs, &entering) + costs->shift + vfd_draft_cost(planner, draft);
	if (!vfd_shift_pays(cost, best->cost))
		return 0;

	*best = (struct vfd_choice){ draft, cost };

	return by;
}

/* An image that starts at the cursor, or can be stretched back to it for less, goes first. */
static void vfd_plan_from_cursor(const struct vfd_planner *planner, struct vfd_draft *draft)
{
	const struct vfd_costs *costs = &planner->costs;
	unsigned int i, x, extra;

	if (!costs->move || costs->cursor_x < planner->left)
		return;

	for (i = 0; i < draft->count; i++) {
		struct vfd_stroke *image = &draft->stroke[i], wider = *image;
		u64 keep = 0;

		if (image->y != costs->cursor_y || image->x < costs->cursor_x)
			continue;

		wider.x = costs->cursor_x;
		wider.width = vfd_stroke_end(image) - wider.x;
		for (x = wider.x; x < image->x; x++)
			keep |= planner->keep[x];
		extra = vfd_stroke_cost(costs, &wider) - vfd_stroke_cost(costs, image);
		if (keep & vfd_stroke_rows(image) || extra >= costs->move)
			continue;

		*image = draft->stroke[0];
		draft->stroke[0] = wider;
		return;
	}
}

static void vfd_plan_banded(struct vfd_planner *planner, struct vfd_choice *best)
{
	struct vfd_draft *draft;

	draft = vfd_plan_draft(planner, best);
	vfd_plan_stacks(planner, draft);
	vfd_plan_offer(planner, best, draft);

	draft = vfd_plan_draft(planner, best);
	vfd_plan_block(planner, draft);
	vfd_plan_offer(planner, best, draft);

	vfd_plan_from_cursor(planner, best->draft);
}

/* Areas come first in a draft, and must stay so: an invert needs its dots still wrong. */
static void vfd_plan_send(struct vfd_encoder *enc, const struct vfd_change *change,
			  const struct vfd_draft *draft)
{
	const struct vfd_painter *painter = enc->part->series->cmdset->painter;
	struct vfd_stroke dot = { .tool = VFD_DOT, .width = 1, .height = 1 };
	const struct vfd_planner *planner = &change->planner;
	unsigned int i;
	u64 dots;

	for (i = 0; i < draft->count; i++)
		if (!vfd_stroke_turns(&planner->costs, &draft->stroke[i]))
			painter->draw(enc, &draft->stroke[i], change->wanted);
	for (i = 0; i < draft->count; i++)
		if (vfd_stroke_turns(&planner->costs, &draft->stroke[i]))
			painter->draw(enc, &draft->stroke[i], change->wanted);

	for (dot.x = planner->left; dot.x < planner->right; dot.x++) {
		for (dots = draft->todo[dot.x]; dots;) {
			dot.y = vfd_take_dot(&dots);
			painter->draw(enc, &dot, change->wanted);
		}
	}
}

void vfd_plan(struct vfd_encoder *enc, struct vfd_change *change)
{
	const struct vfd_part *part = enc->part;
	const struct vfd_painter *painter = part->series->cmdset->painter;
	struct vfd_planner *planner = &change->planner;
	struct vfd_choice best = { };
	struct vfd_draft *draft;
	bool may_shift;
	int by;

	planner->height = part->height;
	if (!vfd_plan_focus(planner, &change->wrong, part->width))
		return;

	planner->costs = painter->costs(enc);
	may_shift = planner->costs.shift && !change->no_shift;
	if (may_shift) {
		planner->left = 0;
		planner->right = part->width;
	}
	vfd_plan_load(planner, planner->wanted, change->wanted);
	vfd_plan_load(planner, planner->wrong, &change->wrong);
	vfd_plan_load(planner, planner->keep, &change->keep);
	vfd_plan_load(planner, planner->unknown, &change->unknown);

	draft = vfd_plan_draft(planner, &best);
	vfd_plan_runs(planner, draft);
	vfd_plan_offer(planner, &best, draft);

	if (painter->banded) {
		vfd_plan_banded(planner, &best);
		by = may_shift ? vfd_plan_shift(planner, part, &best) : 0;
		if (by)
			painter->shift(enc, by, change->wanted);
	} else {
		vfd_plan_freely(planner, &best);
	}

	vfd_plan_send(enc, change, best.draft);
}
