// SPDX-License-Identifier: GPL-2.0
/*
 * Moves a scroll that the driver draws in steps of one size, at even intervals.
 *
 * The scroll always keeps its speed, so a slow link needs large steps. The size is chosen before
 * the first step, while the window is still empty and cheap to draw. To do that, this file has the
 * planner price a step at the place where the text is busiest. The interval must cover that price,
 * and leave time for a check and for a slice of a refresh.
 *
 * The size changes later only if the choice proves clearly wrong. The link may be slower than the
 * planner's prices say, or other drawing may make each step dearer.
 */
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "features/effects/pace.h"

/* The module redraws its glass this often, so quicker steps would never be seen. */
#define VFD_STEP_MIN_US		14000ULL

/* The size of step, in dots, that is priced first */
#define VFD_TRIAL_STEP		4

/* The time of a step that is cheaper than this says little about the link. */
#define VFD_LEAST_TIMED_US	5000

/* The sums of recent prices and times are halved when the prices add up to this. */
#define VFD_RECENT_US		2000000

/* A step that took over this many times its price was held up, and says little about the link. */
#define VFD_MAX_SLOWDOWN	3

/* After this long without a step that was dearer than expected, the expected price holds again. */
#define VFD_DEAR_MS		10000

/* Starts the scroll again, or moves it by the steps that are due. Call this in every update. */
void vfd_pace_prepare(struct vfd_pace *pace, const struct vfd_effect_state *state)
{
	const struct vfd_effect_set *next = &state->next;
	const struct vfd_scroll *scroll = &next->effects.scroll;
	unsigned int dots = (state->progress[VFD_EFFECT_SCROLL] - pace->taken) / 1000;

	pace->stepping = false;
	if (!vfd_scroll_is_drawn(next) || vfd_effect_starts(state, VFD_EFFECT_SCROLL)) {
		pace->step = 0;
		pace->position = 0;
		pace->taken = 0;
		return;
	}

	if (pace->speed != scroll->speed ||
	    memcmp(&pace->area, &next->scroll_area, sizeof(pace->area)))
		pace->step = 0;
	if (pace->step)
		dots -= dots % pace->step;

	pace->stepping = pace->step && dots;
	pace->taken += 1000 * dots;
	pace->position = vfd_marquee_rewind(scroll, &next->scroll_area, pace->position + dots);
}

/*
 * Returns the smallest step whose interval covers work with the price @price_us. The link's assumed
 * slowdown counts as much as timed steps with the total price @assumed_us.
 */
static unsigned int vfd_pace_step_for(const struct vfd_pace *pace, u32 price_us, u32 assumed_us)
{
	u64 spent_us = pace->spent_us + div_u64((u64)assumed_us * pace->slowdown, 100);
	u64 us = div_u64(price_us * spent_us, pace->priced_us + assumed_us);

	return DIV_ROUND_UP_ULL(max(us, VFD_STEP_MIN_US) * pace->speed, USEC_PER_SEC);
}

/* Returns the price of the dearest step together with the upkeep that follows it. */
static u32 vfd_pace_budget_us(const struct vfd_pace *pace, const struct vfd_engine *engine)
{
	return pace->dearest_us + vfd_upkeep_us(engine, pace->dearest_us);
}

/*
 * Chooses the size of the steps, if the scroll moves and has none yet. @scene must hold everything
 * but the scroll.
 */
void vfd_pace_choose(struct vfd_pace *pace, struct vfd_engine *engine,
		     const struct vfd_effect_set *set, const u8 *banner,
		     const struct vfd_scene *scene)
{
	const struct vfd_scroll *scroll = &set->effects.scroll;
	struct vfd_dots *from = &pace->frames[0], *to = &pace->frames[1];
	unsigned int busiest, round;

	if (pace->step || !scroll->speed)
		return;

	pace->speed = scroll->speed;
	pace->area = set->scroll_area;
	pace->last_us = 0;
	pace->slowdown = vfd_batch_slowdown(engine);

	/* The price depends a little on the size of the step, so a second round corrects it. */
	pace->step = VFD_TRIAL_STEP;
	for (round = 0; round < 2; round++) {
		busiest = vfd_marquee_busiest(scroll, banner, &pace->area, pace->step, from);
		*from = scene->dots;
		*to = scene->dots;
		vfd_marquee_draw(scroll, banner, &pace->area, busiest, from);
		vfd_marquee_draw(scroll, banner, &pace->area, busiest + pace->step, to);

		pace->expected_us = vfd_held_price(engine, scene, from, to, &pace->shifts);
		pace->dearest_us = pace->expected_us;
		pace->step = vfd_pace_step_for(pace, vfd_pace_budget_us(pace, engine),
					       VFD_LEAST_TIMED_US);
	}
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
 * Whether steps of the present size do not suit the link. The first few timed steps cannot show
 * that by themselves, because each may have been held up a little.
 */
static bool vfd_pace_is_far_off(const struct vfd_pace *pace, u32 budget_us)
{
	/* The time for upkeep also serves as a margin, as upkeep can wait for cheaper steps. */
	return pace->overruns > 1 ||
	       pace->step < vfd_pace_step_for(pace, pace->dearest_us, budget_us) ||
	       pace->step > vfd_pace_step_for(pace, budget_us + budget_us / 2, budget_us);
}

/* Call this after an update that took @spent_us. It corrects a size of step that is far off. */
void vfd_pace_learn(struct vfd_pace *pace, struct vfd_engine *engine, u32 spent_us)
{
	u32 price_us = vfd_held_last_price(engine), budget_us;

	if (!pace->stepping)
		return;

	vfd_pace_note_price(pace, price_us);
	vfd_pace_note_time(pace, price_us, spent_us);
	if ((u64)spent_us * pace->speed > (u64)pace->step * USEC_PER_SEC)
		pace->overruns++;
	else
		pace->overruns = 0;

	budget_us = vfd_pace_budget_us(pace, engine);
	if (vfd_pace_is_far_off(pace, budget_us))
		pace->step = vfd_pace_step_for(pace, budget_us, VFD_LEAST_TIMED_US);
}

/* Returns the time until the next step, or %VFD_NEVER if the driver moves no scroll. */
u32 vfd_pace_due_ms(const struct vfd_pace *pace, const struct vfd_effect_state *state)
{
	u32 done = state->progress[VFD_EFFECT_SCROLL] - pace->taken, whole = 1000 * pace->step;

	return pace->step ? DIV_ROUND_UP(whole - min(whole, done), pace->speed) : VFD_NEVER;
}
