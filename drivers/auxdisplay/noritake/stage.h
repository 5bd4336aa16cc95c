/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_STAGE_H
#define VFD_STAGE_H

#include "effects.h"

struct vfd_encoder;
struct vfd_part;

#define VFD_NEVER	(~0U)

/**
 * struct vfd_cast - effects as the module is to run them
 * @effects: turned with the glass, and without those that have no area
 * @scroll_area: where the scroll is, as the viewer sees it
 * @native: the module scrolls the text. Otherwise the driver draws each step.
 */
struct vfd_cast {
	struct vfd_effects effects;
	struct vfd_rect scroll_area;
	bool native;
};

/**
 * struct vfd_stage - the effects of one display, and how far each has got
 * @part: the module
 * @rotated: it is mounted upside down
 * @max_command: the longest command that the link is sure to deliver
 * @held: what the module was last told
 * @next: what it is about to be told
 * @starting: a bit for each &enum vfd_effect that this update starts
 * @progress: of each, in milliseconds or in thousandths of a dot
 * @now_ms: when that was
 */
struct vfd_stage {
	const struct vfd_part *part;
	bool rotated;
	unsigned int max_command;

	struct vfd_cast held;
	struct vfd_cast next;
	unsigned int starting;
	u32 progress[VFD_EFFECT_COUNT];
	u32 now_ms;
};

void vfd_stage_forget(struct vfd_stage *stage);
void vfd_stage_advance(struct vfd_stage *stage, u32 now_ms);
void vfd_stage_prepare(struct vfd_stage *stage, struct vfd_effects *wanted);
void vfd_stage_commit(struct vfd_stage *stage, u32 now_ms);

bool vfd_effect_runs(const struct vfd_effects *effects, enum vfd_effect effect);
bool vfd_stage_must_kill(const struct vfd_stage *stage, unsigned int window);
u32 vfd_stage_left_ms(const struct vfd_stage *stage, enum vfd_effect effect);
u32 vfd_stage_due_ms(const struct vfd_stage *stage, bool lit, u32 spent_ms);

static inline bool vfd_stage_starts(const struct vfd_stage *stage, enum vfd_effect effect)
{
	return stage->starting >> effect & 1;
}

/* Whether the module must know of a K610 window at all */
static inline bool vfd_cast_uses(const struct vfd_cast *cast, unsigned int i)
{
	const struct vfd_window *window = &cast->effects.window[i];

	return window->visible || window->flash || window->wipe || (!i && cast->native);
}

#endif
