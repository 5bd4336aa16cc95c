/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_EFFECT_STATE_H
#define VFD_EFFECT_STATE_H

#include "screen/effects.h"

struct vfd_encoder;
struct vfd_part;

#define VFD_NEVER	(~0U)

/**
 * struct vfd_effect_set - effects as the module is to run them
 * @effects: turned with the glass, and without those that have no area
 * @scroll_area: where the scroll is, as the viewer sees it
 * @native: the module scrolls the text. Otherwise the driver draws each step.
 */
struct vfd_effect_set {
	struct vfd_effects effects;
	struct vfd_rect scroll_area;
	bool native;
};

/**
 * struct vfd_effect_state - the effects of one display, and how far each has got
 * @part: the module
 * @rotated: it is mounted upside down
 * @max_command: the longest command that the link is sure to deliver
 * @held: what the module was last told
 * @next: what it is about to be told
 * @starting: a bit for each &enum vfd_effect that this update starts
 * @progress: of each, in milliseconds or in thousandths of a dot
 * @now_ms: when that was
 */
struct vfd_effect_state {
	const struct vfd_part *part;
	bool rotated;
	unsigned int max_command;

	struct vfd_effect_set held;
	struct vfd_effect_set next;
	unsigned int starting;
	u32 progress[VFD_EFFECT_COUNT];
	u32 now_ms;
};

void vfd_effects_forget(struct vfd_effect_state *state);
void vfd_effects_advance(struct vfd_effect_state *state, u32 now_ms);
void vfd_effects_prepare(struct vfd_effect_state *state, struct vfd_effects *wanted);
void vfd_effects_commit(struct vfd_effect_state *state, u32 now_ms);

bool vfd_effect_runs(const struct vfd_effects *effects, enum vfd_effect effect);
bool vfd_window_must_restart(const struct vfd_effect_state *state, unsigned int window);
u32 vfd_effect_left_ms(const struct vfd_effect_state *state, enum vfd_effect effect);
u32 vfd_effects_due_ms(const struct vfd_effect_state *state, bool lit, u32 spent_ms);

static inline bool vfd_effect_starts(const struct vfd_effect_state *state, enum vfd_effect effect)
{
	return state->starting >> effect & 1;
}

/* Whether the module must know of one of its windows at all */
static inline bool vfd_effects_use_window(const struct vfd_effect_set *set, unsigned int i)
{
	const struct vfd_window *window = &set->effects.window[i];

	return window->visible || window->flash || window->wipe || (!i && set->native);
}

#endif
