// SPDX-License-Identifier: GPL-2.0
/*
 * Moves the layers that the driver scrolls, each in steps of one size and at even intervals.
 *
 * A layer always keeps its speed, so a slow link needs large steps. The sizes are chosen before
 * the first step, while the layer is still empty and cheap to draw. To do that, this file has the
 * planner price one step of every moving layer, each at the place where its picture is busiest.
 * Each layer's interval must cover that price, and leave time for a check and for a slice of a
 * refresh. So the layers share the link, however many of them move.
 *
 * The sizes are chosen again when a layer comes or goes that moves, or that lies over a moving
 * layer. Otherwise they change only if the choice proves clearly wrong. The link may be slower than
 * the planner's prices say, or other drawing may make each step dearer.
 */
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "engine/engine.h"

/* The module redraws its glass this often, so quicker steps would never be seen. */
#define VFD_STEP_MIN_US		14000ULL

/* The size of step, in dots, that is priced first */
#define VFD_TRIAL_STEP		4

/* The search for the busiest place of a long picture looks at about this many places. */
#define VFD_BUSIEST_TRIES	24

/* The time of a step that is cheaper than this says little about the link. */
#define VFD_LEAST_TIMED_US	5000

/* The sums of recent prices and times are halved when the prices add up to this. */
#define VFD_RECENT_US		2000000

/* A step that took over this many times its price was held up, and says little about the link. */
#define VFD_MAX_SLOWDOWN	3

/* After this long without a step that was dearer than expected, the expected price holds again. */
#define VFD_DEAR_MS		10000

/* A layer as it was when the sizes of the steps were chosen */
struct vfd_paced_layer {
	struct vfd_rect area;
	unsigned int speed;
};

/**
 * struct vfd_pace - what the steps of the moving layers cost
 * @layers: the layers down to the lowest that moves, followed by zeroes
 * @moving: the motions of the update under way that have a speed
 * @count: how many @moving there are
 * @interval_us: the shortest interval of the layers that step in that update, or 0 if none steps
 * @shifts: where the picture is busiest, the planner shifts the view to make a step
 * @expected_us: the planner's price of a step of all the layers, where they are busiest
 * @dearest_us: the price that the sizes allow for. It exceeds @expected_us while steps cost more.
 * @dearest_at: when the steps last cost about as much as @dearest_us
 * @last_us: the price of the last step
 * @overruns: how many steps in a row have taken longer than their interval
 * @slowdown: the time that a step is assumed to take on this link, in percent of its price
 * @priced_us: the sum of the prices of recent steps
 * @spent_us: the sum of the times that those steps really took
 * @from: working space for pricing a step
 */
struct vfd_pace {
	struct vfd_paced_layer layers[VFD_MAX_LAYERS];
	struct vfd_motion *moving[VFD_MAX_LAYERS];
	unsigned int count;
	u32 interval_us;

	bool shifts;
	u32 expected_us;
	u32 dearest_us;
	ktime_t dearest_at;
	u32 last_us;
	unsigned int overruns;
	unsigned int slowdown;
	u32 priced_us;
	u32 spent_us;
	struct vfd_dots from;
};

int vfd_pace_probe(struct vfd_engine *engine)
{
	engine->pace = vfd_zalloc(engine->vfd, sizeof(*engine->pace));

	return engine->pace ? 0 : -ENOMEM;
}

static bool vfd_layer_moves(const struct vfd_layer *layer)
{
	return layer->motion && layer->motion->speed;
}

/* Lists the motions in @stack. Returns whether the sizes of their steps must be chosen. */
static bool vfd_pace_survey(struct vfd_pace *pace, const struct vfd_stack *stack)
{
	bool changed = false;
	unsigned int i;

	pace->count = 0;
	for (i = VFD_MAX_LAYERS; i--; ) {
		const struct vfd_layer *layer = &stack->layers[i];
		struct vfd_paced_layer now = { };

		if (i < stack->count && vfd_layer_moves(layer)) {
			pace->moving[pace->count++] = layer->motion;
			now.speed = layer->motion->speed;
			changed |= !layer->motion->step;
		}
		if (pace->count)
			now.area = layer->area;

		changed |= !!memcmp(&pace->layers[i], &now, sizeof(now));
		pace->layers[i] = now;
	}

	return changed;
}

/* Moves a layer by the steps that are due. With @any_distance, it catches up to the last dot. */
static void vfd_pace_move(struct vfd_pace *pace, struct vfd_motion *motion, bool any_distance)
{
	u64 behind = div_u64(motion->progress, 1000) - motion->position;
	u32 spare, interval_us;

	if (any_distance || !motion->speed) {
		motion->position += behind;
		motion->step = 0;
		return;
	}
	if (behind < motion->step)
		return;

	div_u64_rem(behind, motion->step, &spare);
	motion->position += behind - spare;
	interval_us = div_u64((u64)motion->step * USEC_PER_SEC, motion->speed);
	pace->interval_us = min_not_zero(pace->interval_us, interval_us);
}

/*
 * Returns the smallest step whose interval covers work with the price @price_us. The link's assumed
 * slowdown counts as much as timed steps with the total price @assumed_us.
 */
static unsigned int vfd_pace_step_for(const struct vfd_pace *pace, const struct vfd_motion *motion,
				      u32 price_us, u32 assumed_us)
{
	u64 spent_us = pace->spent_us + div_u64((u64)assumed_us * pace->slowdown, 100);
	u64 us = div_u64(price_us * spent_us, pace->priced_us + assumed_us);

	return DIV_ROUND_UP_ULL(max(us, VFD_STEP_MIN_US) * motion->speed, USEC_PER_SEC);
}

/* Returns the price of the dearest step together with the upkeep that follows it. */
static u32 vfd_pace_budget_us(const struct vfd_engine *engine)
{
	return engine->pace->dearest_us + vfd_upkeep_us(engine, engine->pace->dearest_us);
}

static void vfd_pace_size_steps(struct vfd_engine *engine)
{
	u32 budget_us = vfd_pace_budget_us(engine);
	struct vfd_pace *pace = engine->pace;
	unsigned int i;

	for (i = 0; i < pace->count; i++)
		pace->moving[i]->step = vfd_pace_step_for(pace, pace->moving[i], budget_us,
							  VFD_LEAST_TIMED_US);
}

/* Returns how many bytes in @area differ from the byte that lies @step columns to their left. */
static unsigned int vfd_count_detail(const struct vfd_dots *dots, const struct vfd_rect *area,
				     unsigned int step)
{
	unsigned int band, x, detail = 0;

	for (band = area->y / VFD_BAND_ROWS; band * VFD_BAND_ROWS < area->y + area->height; band++)
		for (x = area->x + step; x < area->x + area->width; x++)
			detail += dots->band[band][x] != dots->band[band][x - step];

	return detail;
}

/* Puts @layer at the position where a step changes about the most. Overwrites @scene. */
static void vfd_pace_find_busiest(const struct vfd_stack *stack, const struct vfd_layer *layer,
				  struct vfd_scene *scene)
{
	const struct vfd_rect *area = &layer->area;
	struct vfd_motion *motion = layer->motion;
	const struct vfd_slide *slide = &motion->slide;
	/* Try places from where the picture has filled the area to where it begins to leave. */
	unsigned int range = max(vfd_slide_excess(slide, area), 0);
	unsigned int last = vfd_slide_filled_at(slide, area) + range;
	unsigned int span = vfd_is_sideways(slide->direction) ? area->width : area->height;
	unsigned int stride = max(DIV_ROUND_UP(span, 4), range / VFD_BUSIEST_TRIES);
	unsigned int back, detail, most = 0, busiest = last;

	for (back = 0; back < range + stride; back += stride) {
		motion->position = last - min(back, range);
		memset(&scene->dots, 0, sizeof(scene->dots));
		layer->draw(stack, layer, scene);
		detail = vfd_count_detail(&scene->dots, area, min(motion->step, area->width / 4));
		if (detail > most) {
			most = detail;
			busiest = motion->position;
		}
	}

	/* A picture that moves from end to end makes no step beyond @last. */
	if (slide->end_to_end)
		busiest = min(busiest, last - min(motion->step, range));
	motion->position = busiest;
}

/* Prices one step of all the moving layers, and leaves them at other positions. */
static void vfd_pace_price(struct vfd_engine *engine, const struct vfd_stack *stack,
			   struct vfd_scene *scene)
{
	struct vfd_pace *pace = engine->pace;
	unsigned int i;

	for (i = 0; i < stack->count; i++)
		if (vfd_layer_moves(&stack->layers[i]))
			vfd_pace_find_busiest(stack, &stack->layers[i], scene);
	vfd_stack_compose(stack, scene);
	pace->from = scene->dots;

	for (i = 0; i < pace->count; i++)
		pace->moving[i]->position += pace->moving[i]->step;
	vfd_stack_compose(stack, scene);

	pace->expected_us = vfd_held_price(engine, &pace->from, scene, &pace->shifts);
	pace->dearest_us = pace->expected_us;
}

static void vfd_pace_choose(struct vfd_engine *engine, const struct vfd_stack *stack,
			    struct vfd_scene *scene)
{
	struct vfd_pace *pace = engine->pace;
	unsigned int round, i;

	pace->last_us = 0;
	pace->slowdown = vfd_batch_slowdown(engine);
	for (i = 0; i < pace->count; i++)
		pace->moving[i]->step = VFD_TRIAL_STEP;

	/* The price depends a little on the size of the step, so a second round corrects it. */
	for (round = 0; round < 2; round++) {
		vfd_pace_price(engine, stack, scene);
		vfd_pace_size_steps(engine);
	}

	for (i = 0; i < pace->count; i++)
		pace->moving[i]->position = div_u64(pace->moving[i]->progress, 1000);
}

/*
 * Moves the layers of @stack by the steps that are due. @scene is only working space. Returns
 * whether the update should shift the view; see &vfd_change.wants_shift. Needs the edit lock.
 */
bool vfd_pace_prepare(struct vfd_engine *engine, const struct vfd_stack *stack,
		      struct vfd_scene *scene)
{
	struct vfd_pace *pace = engine->pace;
	bool changed = vfd_pace_survey(pace, stack);
	unsigned int i;

	pace->interval_us = 0;
	for (i = 0; i < stack->count; i++)
		if (stack->layers[i].motion)
			vfd_pace_move(pace, stack->layers[i].motion, changed);
	if (changed && pace->count)
		vfd_pace_choose(engine, stack, scene);

	/* A shift shows later in its update than drawn dots do, so mixing the two looks uneven. */
	return pace->interval_us && pace->shifts;
}

static void vfd_pace_note_price(struct vfd_pace *pace, u32 price_us)
{
	/* One dear step may have carried another program's picture, so only two in a row count. */
	u32 repeated_us = min(price_us, pace->last_us);

	pace->last_us = price_us;
	pace->dearest_us = max(pace->dearest_us, repeated_us);
	if (repeated_us >= pace->dearest_us / 2)
		pace->dearest_at = ktime_get();
	else if (vfd_is_due(ktime_add_ms(pace->dearest_at, VFD_DEAR_MS)))
		pace->dearest_us = pace->expected_us;
}

static void vfd_pace_note_time(struct vfd_pace *pace, u32 price_us, u32 spent_us)
{
	/* The time of a cheap step is mostly the fixed cost of an update. */
	if (price_us < pace->dearest_us / 4 || price_us < VFD_LEAST_TIMED_US)
		return;

	pace->priced_us += price_us;
	pace->spent_us += min(spent_us, VFD_MAX_SLOWDOWN * price_us);
	if (pace->priced_us > VFD_RECENT_US) {
		pace->priced_us /= 2;
		pace->spent_us /= 2;
	}
}

/*
 * Whether steps of the present sizes do not suit the link. The first few timed steps cannot show
 * that by themselves, because each may have been held up a little.
 */
static bool vfd_pace_is_far_off(const struct vfd_pace *pace, u32 budget_us)
{
	unsigned int i;

	for (i = 0; i < pace->count; i++) {
		const struct vfd_motion *motion = pace->moving[i];

		/* The time for upkeep also serves as a margin, as it can wait for cheaper steps. */
		if (motion->step < vfd_pace_step_for(pace, motion, pace->dearest_us, budget_us) ||
		    motion->step > vfd_pace_step_for(pace, motion, budget_us * 3 / 2, budget_us))
			return true;
	}

	return pace->overruns > 1;
}

/* Learns from an update that has made a step in @spent_us, and corrects sizes that are far off. */
static void vfd_pace_learn(struct vfd_engine *engine, u32 spent_us)
{
	u32 price_us = vfd_held_last_price(engine);
	struct vfd_pace *pace = engine->pace;

	vfd_pace_note_price(pace, price_us);
	vfd_pace_note_time(pace, price_us, spent_us);
	pace->overruns = spent_us > pace->interval_us ? pace->overruns + 1 : 0;

	if (vfd_pace_is_far_off(pace, vfd_pace_budget_us(engine)))
		vfd_pace_size_steps(engine);
}

static u32 vfd_motion_due_ms(const struct vfd_motion *motion, u32 now_ms)
{
	u64 next = 1000 * (motion->position + motion->step);
	u64 progress = motion->progress + (u64)(now_ms - motion->progress_ms) * motion->speed;

	return DIV_ROUND_UP_ULL(next - min(next, progress), motion->speed);
}

/* Whether no user has started a motion again since vfd_pace_prepare() */
static bool vfd_pace_is_current(const struct vfd_pace *pace)
{
	unsigned int i;

	for (i = 0; i < pace->count; i++)
		if (!pace->moving[i]->step)
			return false;

	return true;
}

/* Call this after the update of a lit scene, which took @spent_us. It asks for the next step. */
void vfd_pace_finish(struct vfd_engine *engine, u32 spent_us)
{
	struct vfd_pace *pace = engine->pace;
	ktime_t now = ktime_get();
	u32 due_ms = VFD_NEVER;
	unsigned int i;

	if (!pace->count)
		return;

	/* If a user has started a motion again, that edit brings the next update at once. */
	mutex_lock(&engine->vfd->edit_lock);
	if (vfd_pace_is_current(pace)) {
		if (pace->interval_us)
			vfd_pace_learn(engine, spent_us);
		for (i = 0; i < pace->count; i++)
			due_ms = min(due_ms, vfd_motion_due_ms(pace->moving[i], ktime_to_ms(now)));
		vfd_redraw_on_time(engine, ktime_add_ms(now, due_ms));
	}
	mutex_unlock(&engine->vfd->edit_lock);
}
