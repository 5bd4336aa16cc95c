// SPDX-License-Identifier: GPL-2.0
/*
 * Tracks which effects a module runs, and how far each has got.
 *
 * A module does not report the end of an effect, and the datasheets do not say what
 * state an effect leaves its window in. So the driver works out each effect's progress
 * from the clock. Once an effect must be over, the driver removes it from the wanted
 * state, and the next update corrects the window and the dots like any other change.
 */
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "features/effects/state.h"
#include "text/font.h"

/* The datasheets' speeds are rough, so an effect counts as over an eighth plus 50 ms late. */
#define VFD_LATE_PART		8
#define VFD_LATE_MS		50

/* A wipe that the driver draws moves at most this often, as the module redraws its glass. */
#define VFD_WIPE_STEP_MS	14U

static void vfd_effect_end(struct vfd_effects *effects, enum vfd_effect effect)
{
	switch (effect) {
	case VFD_EFFECT_FLASH_1 ... VFD_EFFECT_FLASH_2:
		effects->window[effect - VFD_EFFECT_FLASH_1].flash = 0;
		break;
	case VFD_EFFECT_WIPE_1 ... VFD_EFFECT_WIPE_2:
		effects->window[effect - VFD_EFFECT_WIPE_1].wipe = VFD_WIPE_NONE;
		break;
	case VFD_EFFECT_SCROLL:
		effects->scroll.len = 0;
		effects->scroll.banner_width = 0;
		break;
	default:
		effects->blink.mode = VFD_BLINK_NONE;
	}
}

/* Returns the progress that one of @effects makes in a millisecond. */
static u32 vfd_effect_rate(const struct vfd_effects *effects, enum vfd_effect effect)
{
	switch (effect) {
	case VFD_EFFECT_WIPE_1 ... VFD_EFFECT_WIPE_2:
		return effects->window[effect - VFD_EFFECT_WIPE_1].wipe_speed;
	case VFD_EFFECT_SCROLL:
		return effects->scroll.speed;
	default:
		return 1;
	}
}

static u64 vfd_scroll_length(const struct vfd_effect_set *set)
{
	const struct vfd_scroll *scroll = &set->effects.scroll;
	struct vfd_slide slide = vfd_marquee_slide(scroll);
	u64 dots = vfd_slide_length(&slide, &set->scroll_area);

	if (set->native && vfd_scroll_may_gain_line(scroll))
		dots += scroll->repeat * (vfd_fonts[scroll->font].height + 1);

	return 1000 * dots;
}

/* Returns the progress at which a running effect ends, or 0 if it has no end. */
static u64 vfd_effect_length(const struct vfd_effect_state *state, enum vfd_effect effect)
{
	const struct vfd_effects *effects = &state->held.effects;
	const struct vfd_window *window;
	u64 length;

	switch (effect) {
	case VFD_EFFECT_FLASH_1 ... VFD_EFFECT_FLASH_2:
		window = &effects->window[effect - VFD_EFFECT_FLASH_1];
		length = window->flash == VFD_FLASH_FOREVER ? 0 :
			 window->flash * (window->flash_on_ms + window->flash_off_ms);
		break;
	case VFD_EFFECT_WIPE_1 ... VFD_EFFECT_WIPE_2:
		length = 1000 * vfd_wipe_dots(&effects->window[effect - VFD_EFFECT_WIPE_1]);
		break;
	case VFD_EFFECT_SCROLL:
		length = vfd_scroll_length(&state->held);
		if (!state->held.native)
			return length;
		break;
	default:
		/* The module blinks until the driver stops it, so a blink gets no extra time. */
		return effects->blink.count * (effects->blink.on_ms + effects->blink.off_ms);
	}
	if (!length)
		return 0;

	return length + div_u64(length, VFD_LATE_PART) +
	       VFD_LATE_MS * vfd_effect_rate(effects, effect);
}

/* Returns the time until an effect is over: 0 if it is not running, %VFD_NEVER if it has no end. */
u32 vfd_effects_left_ms(const struct vfd_effect_state *state, enum vfd_effect effect)
{
	u32 rate = vfd_effect_rate(&state->held.effects, effect);
	u64 length;

	if (!vfd_effect_runs(&state->held.effects, effect))
		return 0;

	length = vfd_effect_length(state, effect);
	if (length && state->progress[effect] >= length)
		return 0;
	if (!length || !rate)
		return VFD_NEVER;
	length -= state->progress[effect];

	return min_t(u64, div_u64(length + rate - 1, rate), VFD_NEVER - 1);
}

/* Returns how far an effect of the last update has got at @now_ms. This changes nothing. */
u64 vfd_effect_progress(const struct vfd_effect_state *state, enum vfd_effect effect, u32 now_ms)
{
	return state->progress[effect] +
	       (u64)(now_ms - state->now_ms) * vfd_effect_rate(&state->next.effects, effect);
}

/* Returns the time until window @i looks different, if the driver draws it; or %VFD_NEVER. */
static u32 vfd_window_due_ms(const struct vfd_effect_state *state, unsigned int i)
{
	const struct vfd_window *window = &state->held.effects.window[i];
	u32 due = VFD_NEVER;
	bool on;

	if (!state->held.drawn[i])
		return VFD_NEVER;

	if (window->flash)
		due = vfd_flash_phase_ms(window, state->progress[VFD_EFFECT_FLASH_1 + i], &on);
	if (window->wipe && window->wipe_speed)
		due = min(due, max(1000 / window->wipe_speed, VFD_WIPE_STEP_MS));

	return due;
}

/*
 * Returns the time until the next effect is over, or %VFD_NEVER. With @lit, a change in a window
 * that the driver draws counts too.
 */
u32 vfd_effects_due_ms(const struct vfd_effect_state *state, bool lit)
{
	enum vfd_effect effect;
	u32 due = VFD_NEVER;
	unsigned int i;

	for (effect = 0; effect < VFD_EFFECT_COUNT; effect++)
		if (vfd_effect_runs(&state->held.effects, effect))
			due = min(due, vfd_effects_left_ms(state, effect));
	for (i = 0; lit && i < VFD_EFFECT_WINDOWS; i++)
		due = min(due, vfd_window_due_ms(state, i));

	return due;
}

void vfd_effects_advance(struct vfd_effect_state *state, u32 now_ms)
{
	u32 ms = now_ms - state->now_ms;
	enum vfd_effect effect;

	for (effect = 0; effect < VFD_EFFECT_COUNT; effect++)
		state->progress[effect] += (u64)min(ms, vfd_effects_left_ms(state, effect)) *
					   vfd_effect_rate(&state->held.effects, effect);

	state->now_ms = now_ms;
}

/*
 * Whether window @i must be removed from the module and defined again. Removing a
 * window is the only way to hide it, or to stop a wipe or a scroll in it.
 */
bool vfd_window_must_restart(const struct vfd_effect_state *state, unsigned int i)
{
	const struct vfd_effects *held = &state->held.effects, *next = &state->next.effects;
	const struct vfd_window *was = &held->window[i], *window = &next->window[i];
	bool new_scroll = !i && state->next.native && vfd_effect_is_new(state, VFD_EFFECT_SCROLL);
	enum vfd_effect wipe = VFD_EFFECT_WIPE_1 + i;

	if (!vfd_effects_use_window(&state->held, i))
		return false;
	if (!vfd_effects_use_window(&state->next, i) ||
	    memcmp(&was->area, &window->area, sizeof(was->area)))
		return true;
	if (!i && state->held.native && (new_scroll || !state->next.native))
		return true;

	/* A wipe moves the window's edges. Only a finished covering wipe leaves them in place. */
	if (was->wipe)
		return held->serial[wipe] != next->serial[wipe] || new_scroll ||
		       vfd_effect_is_new(state, VFD_EFFECT_FLASH_1 + i) ||
		       (!window->wipe && !(vfd_wipe_covers(was->wipe) && window->visible));
	if (window->wipe)
		return vfd_wipe_covers(window->wipe) && (was->visible || was->flash);

	return !window->visible && (was->visible || (was->flash && !window->flash));
}

static void vfd_effects_adapt(struct vfd_effect_state *state, const struct vfd_effects *wanted)
{
	const struct vfd_part *part = state->part;
	const struct vfd_effect_ops *ops = part->series->cmdset->effects;
	struct vfd_rect glass = { 0, 0, part->width, part->height };
	struct vfd_effect_set *next = &state->next;
	struct vfd_scroll *scroll = &next->effects.scroll;
	bool end_to_end = wanted->scroll.pause_ms || wanted->scroll.bounce;
	unsigned int i;

	next->effects = *wanted;
	next->scroll_area = wanted->window[0].area.width ? wanted->window[0].area : glass;
	scroll->still = (scroll->still || end_to_end) &&
			vfd_marquee_fits(scroll, &next->scroll_area);
	scroll->speed = scroll->still ? 0 : vfd_scroll_speed(scroll, part);
	/* The module scrolls only text from its ROM, which it cannot draw rotated. */
	next->native = scroll->len && !scroll->still && !end_to_end && !state->rotated &&
		       vfd_part_has(part, VFD_HAS_SCROLL) && ops->can_scroll(state, scroll);

	for (i = 0; i < VFD_EFFECT_WINDOWS; i++) {
		struct vfd_window *window = &next->effects.window[i];

		if (!window->area.width) {
			window->area = glass;
			window->visible = false;
			window->flash = 0;
			window->wipe = VFD_WIPE_NONE;
		} else if (state->rotated) {
			vfd_window_rotate(window, part);
		}
	}
}

/* Whether the module has to start the effects of window @i from their beginnings */
static bool vfd_window_begins_anew(const struct vfd_effect_state *state, unsigned int i)
{
	return !state->next.drawn[i] && (state->held.drawn[i] || vfd_window_must_restart(state, i));
}

/*
 * Removes the effects that are over from @wanted, and works out which effects are to start. @stack
 * holds the layers that lie over the effects.
 */
void vfd_effects_prepare(struct vfd_effect_state *state, struct vfd_effects *wanted,
			 const struct vfd_stack *stack)
{
	const struct vfd_effects *held = &state->held.effects;
	unsigned int killed = 0, i;
	enum vfd_effect effect;

	for (effect = 0; effect < VFD_EFFECT_COUNT; effect++)
		if (vfd_effect_runs(held, effect) && !vfd_effects_left_ms(state, effect) &&
		    held->serial[effect] == wanted->serial[effect])
			vfd_effect_end(wanted, effect);

	vfd_effects_adapt(state, wanted);
	vfd_effects_choose_drawn(state, wanted, stack);

	for (i = 0; i < VFD_EFFECT_WINDOWS; i++)
		if (vfd_window_begins_anew(state, i))
			killed |= BIT(VFD_EFFECT_FLASH_1 + i) | BIT(VFD_EFFECT_WIPE_1 + i) |
				  (!i && state->next.native ? BIT(VFD_EFFECT_SCROLL) : 0);

	state->starting = 0;
	for (effect = 0; effect < VFD_EFFECT_COUNT; effect++) {
		if (vfd_effect_is_new(state, effect) ||
		    (killed & BIT(effect) && vfd_effect_runs(&state->next.effects, effect))) {
			state->starting |= BIT(effect);
			state->progress[effect] = 0;
		}
	}
}

/* Call this once the module has executed the update, which is when new effects begin. */
void vfd_effects_commit(struct vfd_effect_state *state, u32 now_ms)
{
	enum vfd_effect effect;

	vfd_effects_advance(state, now_ms);
	state->held = state->next;
	for (effect = 0; effect < VFD_EFFECT_COUNT; effect++)
		if (vfd_effect_starts(state, effect))
			state->progress[effect] = 0;
}
