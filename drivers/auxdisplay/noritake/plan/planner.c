// SPDX-License-Identifier: GPL-2.0
/*
 * The planner chooses the cheapest commands that correct the wrong dots on the glass.
 *
 * The task is a weighted set cover, which is too hard to solve exactly for every frame. So
 * the planner makes a few candidate plans ("drafts"), works out how long the module needs
 * for each, and sends the quickest. The first draft always uses plain runs (simple.c).
 *
 * - A painter that draws only whole bands also gets drafts with images of several bands
 *   (stacks.c), and a draft that shifts the view if the picture has moved (shift.c).
 * - For a painter that can draw anywhere, the simple drafts give each dot an estimated
 *   cost (cost.c). The estimates guide the choice of areas (areas.c) and of strokes for
 *   the other dots (sweep.c). That draft then corrects the estimates for another round.
 *
 * If a tall part of the picture has moved sideways (motion.c), the strokes go out from left to
 * right, and each draft's long images are cut before the draft is priced (order.c).
 *
 * Every stroke gives all its dots their wanted values, so nothing flickers.
 */
#include <linux/bitrev.h>
#include <linux/build_bug.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "base/cmdset.h"
#include "plan/planner.h"

static_assert(sizeof(struct vfd_change) < 48 * 1024, "keep it small: each display has one");

#define VFD_MAX_ROUNDS		3

/* Limits on &vfd_planner.effort for another round: after one that saved 3%, and otherwise */
#define VFD_EFFORT_AFTER_GAIN	75000
#define VFD_EFFORT_WITHOUT_GAIN	20000U

/*
 * Narrows planning to the columns with wrong dots, plus the margin that a strip over them can
 * reach. Returns false if no dot is wrong.
 */
static bool vfd_plan_set_range(struct vfd_planner *planner, const struct vfd_dots *wrong,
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

/* Returns an empty draft, in the slot that the best draft does not occupy. */
static struct vfd_draft *vfd_plan_new_draft(struct vfd_planner *planner)
{
	struct vfd_draft *draft = &planner->draft[planner->best == &planner->draft[0]];

	draft->count = 0;
	vfd_draft_reset_todo(planner, draft);

	return draft;
}

/* Returns a new draft that @plan has filled. It becomes the best if it is the cheapest so far. */
static struct vfd_draft *vfd_plan_try(struct vfd_planner *planner,
				      void (*plan)(struct vfd_planner *, struct vfd_draft *))
{
	struct vfd_draft *draft = vfd_plan_new_draft(planner);
	unsigned int cost;

	plan(planner, draft);
	if (planner->moving)
		vfd_draft_cut(planner, draft);
	cost = vfd_draft_cost(planner, draft);
	if (!planner->best || cost < planner->best_cost) {
		planner->best = draft;
		planner->best_cost = cost;
	}

	return draft;
}

static void vfd_plan_round(struct vfd_planner *planner, struct vfd_draft *draft)
{
	vfd_plan_areas(planner, draft);
	vfd_plan_sweep(planner, draft);
	vfd_draft_trim(planner, draft);
}

/* Tries the drafts for a painter that can draw at any row. The draft of runs is already made. */
static void vfd_plan_unbanded(struct vfd_planner *planner)
{
	unsigned int round, before, limit;
	struct vfd_draft *draft;

	vfd_plan_estimate(planner, planner->best, VFD_ESTIMATE_SET);
	if (planner->costs.mode_switch) {
		draft = vfd_plan_try(planner, vfd_plan_strips);
		vfd_plan_estimate(planner, draft, VFD_ESTIMATE_MIN);
	}

	planner->effort = 0;
	for (round = 1; ; round++) {
		before = planner->best_cost;
		draft = vfd_plan_try(planner, vfd_plan_round);

		/* The module waits for the search, so search less if the update is quick. */
		limit = min(planner->best_cost / 8, VFD_EFFORT_WITHOUT_GAIN);
		if (planner->best_cost < before - before / 32)
			limit = VFD_EFFORT_AFTER_GAIN;
		if (round == VFD_MAX_ROUNDS || planner->effort > limit)
			return;
		vfd_plan_estimate(planner, draft, VFD_ESTIMATE_AVERAGE);
	}
}

/*
 * Whether a shift saves a third of the cost. Less is not worth the risk: noise can garble a shift
 * command, and no refresh moves the view back.
 */
static bool vfd_shift_pays(unsigned int with, unsigned int without)
{
	return with <= without - without / 3;
}

/* Returns the shift of the view and replaces the best draft, or returns 0 if no shift pays. */
static int vfd_plan_shift(struct vfd_planner *planner, const struct vfd_part *part, bool wanted)
{
	struct vfd_costs *costs = &planner->costs;
	struct vfd_stroke entering;
	struct vfd_draft *draft;
	unsigned int cost;
	int by;

	if (!wanted && !vfd_shift_pays(costs->shift, planner->best_cost))
		return 0;
	by = vfd_plan_find_shift(planner, part->memory_width - part->width);
	if (!by)
		return 0;

	vfd_plan_assume_shift(planner, by);
	costs->wrap = (costs->wrap + part->memory_width - by) % part->memory_width;
	draft = vfd_plan_new_draft(planner);
	vfd_plan_stacks(planner, draft);

	entering = vfd_entering_columns(part->width, part->height, by);
	cost = vfd_stroke_cost(costs, &entering) + costs->shift + vfd_draft_cost(planner, draft);
	if (!wanted && !vfd_shift_pays(cost, planner->best_cost))
		return 0;

	planner->best = draft;
	planner->best_cost = cost;
	/* The shift moves all bands at once, so the remaining strokes may go in any order. */
	planner->moving = false;

	return by;
}

/*
 * An image that starts at the module's cursor needs no cursor command. This function puts such
 * an image first, or widens an image back to the cursor if that costs less than the command.
 */
static void vfd_plan_from_cursor(const struct vfd_planner *planner, struct vfd_draft *draft)
{
	const struct vfd_costs *costs = &planner->costs;
	unsigned int i, extra;

	if (planner->moving || !costs->cursor_move || costs->cursor_x < planner->left)
		return;

	for (i = 0; i < draft->count; i++) {
		struct vfd_stroke *image = &draft->stroke[i], wider = *image;
		u64 keep;

		if (image->y != costs->cursor_y || image->x < costs->cursor_x)
			continue;

		wider.x = costs->cursor_x;
		wider.width = vfd_stroke_end(image) - wider.x;
		keep = vfd_used_rows(planner->keep, wider.x, image->x);
		extra = vfd_stroke_cost(costs, &wider) - vfd_stroke_cost(costs, image);
		if (keep & vfd_stroke_rows(image) || extra >= costs->cursor_move)
			continue;

		*image = draft->stroke[0];
		draft->stroke[0] = wider;
		return;
	}
}

/* Sends the strokes of a section that do, or do not, need a switch from the mode @in_strips. */
static bool vfd_plan_send_strokes(struct vfd_encoder *enc, const struct vfd_change *change,
				  unsigned int section, bool in_strips, bool switching)
{
	const struct vfd_painter *painter = enc->part->series->cmdset->painter;
	const struct vfd_planner *planner = &change->planner;
	const struct vfd_draft *draft = planner->best;
	bool sent = false;
	unsigned int i;

	for (i = 0; i < draft->count; i++) {
		const struct vfd_stroke *stroke = &draft->stroke[i];

		if (vfd_stroke_switches_mode(stroke, in_strips) != switching ||
		    vfd_stroke_section(planner, stroke) != section)
			continue;
		painter->draw(enc, stroke, change->wanted);
		sent = true;
	}

	return sent;
}

/*
 * Sends the best draft, section by section. In a section, the strokes that suit the module's
 * present write mode go first, then the other strokes, and then the single dots. So areas stay
 * first, which matters because an invert works only while its dots are still wrong.
 */
static void vfd_plan_send(struct vfd_encoder *enc, const struct vfd_change *change)
{
	const struct vfd_painter *painter = enc->part->series->cmdset->painter;
	const struct vfd_planner *planner = &change->planner;
	struct vfd_stroke dot = { .tool = VFD_DOT, .x = planner->left, .width = 1, .height = 1 };
	bool in_strips = planner->costs.in_strips;
	unsigned int section;
	u64 dots;

	for (section = 0; section < (planner->moving ? VFD_SECTIONS : 1); section++) {
		vfd_plan_send_strokes(enc, change, section, in_strips, false);
		in_strips ^= vfd_plan_send_strokes(enc, change, section, in_strips, true);

		for (; dot.x < planner->right; dot.x++) {
			dots = planner->best->todo[dot.x];
			if (dots && vfd_stroke_section(planner, &dot) > section)
				break;
			while (dots) {
				dot.y = vfd_take_dot(&dots);
				painter->draw(enc, &dot, change->wanted);
			}
		}
	}
}

/* Finds the best draft, and the shift that must precede it. Returns false if no dot is wrong. */
static bool vfd_plan_search(const struct vfd_encoder *enc, struct vfd_change *change)
{
	const struct vfd_part *part = enc->part;
	const struct vfd_painter *painter = part->series->cmdset->painter;
	struct vfd_planner *planner = &change->planner;
	unsigned int left, right;
	bool may_shift;

	change->shift = 0;
	planner->height = part->height;
	if (!vfd_plan_set_range(planner, &change->wrong, part->width))
		return false;
	left = planner->left;
	right = planner->right;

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

	planner->moving = vfd_plan_sees_motion(planner, left, right);
	if (planner->moving)
		vfd_plan_count_wrong(planner);

	planner->best = NULL;
	vfd_plan_try(planner, vfd_plan_runs);
	if (painter->banded) {
		vfd_plan_try(planner, vfd_plan_stacks);
		vfd_plan_try(planner, vfd_plan_block);
		vfd_plan_from_cursor(planner, planner->best);
	} else {
		vfd_plan_unbanded(planner);
	}
	if (may_shift)
		change->shift = vfd_plan_shift(planner, part, change->wants_shift);

	return true;
}

/* Queues the commands for @change, and returns their "price": their time in microseconds. */
unsigned int vfd_plan(struct vfd_encoder *enc, struct vfd_change *change)
{
	if (!vfd_plan_search(enc, change))
		return 0;

	if (change->shift)
		enc->part->series->cmdset->painter->shift(enc, change->shift, change->wanted);
	vfd_plan_send(enc, change);

	return change->planner.best_cost;
}

/* Returns the price of the commands for @change, and queues nothing. */
unsigned int vfd_plan_price(const struct vfd_encoder *enc, struct vfd_change *change)
{
	return vfd_plan_search(enc, change) ? change->planner.best_cost : 0;
}
