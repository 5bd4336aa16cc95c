/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_EFFECTS_STATE_H
#define VFD_EFFECTS_STATE_H

#include "features/effects/effects.h"
#include "screen/stack.h"

/**
 * struct vfd_effect_set - effects as the module is to run them
 * @effects: the users' settings, with the windows rotated if the module is, and with
 *	each window that has no area switched off
 * @scroll_area: where the scroll is, as the viewer sees it
 * @native: the module scrolls the text by itself. Otherwise the driver draws each step.
 * @drawn: the module could run this window, but the driver draws it, because it has to lie under a
 *	layer or to follow the orbit. For window 0, that includes the scroll.
 */
struct vfd_effect_set {
	struct vfd_effects effects;
	struct vfd_rect scroll_area;
	bool native;
	bool drawn[VFD_EFFECT_WINDOWS];
};

/**
 * struct vfd_effect_state - the effects of one display, and how far each has got
 * @part: the module
 * @rotated: the module is mounted upside down
 * @max_command: the longest command that the link is sure to deliver
 * @held: the effects that the module was last told to run
 * @next: the effects that the update under way is telling it to run
 * @composed: that update shows a scene, and not users' commands
 * @starting: a bit for each &enum vfd_effect that this update starts
 * @progress: how far each effect has got, in milliseconds or in thousandths of a dot
 * @now_ms: when @progress was last brought up to date
 * @covered_pass: the pass that the scroll was in when a layer last lay over it
 *
 * Only the worker changes this state. A snapshot reads @next, @progress and @now_ms, so the worker
 * holds the edit lock to change those.
 */
struct vfd_effect_state {
	const struct vfd_part *part;
	bool rotated;
	unsigned int max_command;

	struct vfd_effect_set held;
	struct vfd_effect_set next;
	bool composed;
	unsigned int starting;
	u64 progress[VFD_EFFECT_COUNT];
	u32 now_ms;
	u64 covered_pass;
};

/**
 * struct vfd_effect_ops - a family's commands for effects
 * @can_scroll: whether the module can run this scroll by itself. Only a family with
 *	%VFD_HAS_SCROLL needs this operation.
 * @prepare: before the dots of an update, stop effects and set up windows. With
 *	@refresh, also repeat every setting that can be repeated without showing.
 * @start: after the dots of an update, start effects
 */
struct vfd_effect_ops {
	bool (*can_scroll)(const struct vfd_effect_state *state, const struct vfd_scroll *scroll);
	void (*prepare)(struct vfd_encoder *enc, const struct vfd_effect_state *state,
			bool refresh);
	void (*start)(struct vfd_encoder *enc, const struct vfd_effect_state *state);
};

void vfd_effects_advance(struct vfd_effect_state *state, u32 now_ms);
void vfd_effects_prepare(struct vfd_effect_state *state, struct vfd_effects *wanted,
			 const struct vfd_stack *stack);
void vfd_effects_commit(struct vfd_effect_state *state, u32 now_ms);

bool vfd_window_must_restart(const struct vfd_effect_state *state, unsigned int window);
u32 vfd_effects_left_ms(const struct vfd_effect_state *state, enum vfd_effect effect);
u64 vfd_effect_progress(const struct vfd_effect_state *state, enum vfd_effect effect, u32 now_ms);
u32 vfd_effects_due_ms(const struct vfd_effect_state *state, bool lit);

/* drawn.c */
void vfd_effects_choose_drawn(struct vfd_effect_state *state, const struct vfd_effects *wanted,
			      const struct vfd_stack *stack);

static inline bool vfd_effect_is_new(const struct vfd_effect_state *state, enum vfd_effect effect)
{
	const struct vfd_effects *held = &state->held.effects, *next = &state->next.effects;

	return vfd_effect_runs(next, effect) &&
	       (!vfd_effect_runs(held, effect) || held->serial[effect] != next->serial[effect]);
}

static inline bool vfd_effect_starts(const struct vfd_effect_state *state, enum vfd_effect effect)
{
	return state->starting & BIT(effect);
}

/* Whether a scroll runs that the driver has to draw */
static inline bool vfd_scroll_is_drawn(const struct vfd_effect_set *set)
{
	return vfd_scroll_runs(&set->effects.scroll) && !set->native;
}

/* Whether the module needs window @i. Window 0 is also needed for the module's own scroll. */
static inline bool vfd_effects_use_window(const struct vfd_effect_set *set, unsigned int i)
{
	return !set->drawn[i] &&
	       (vfd_window_is_active(&set->effects.window[i]) || (!i && set->native));
}

#endif
