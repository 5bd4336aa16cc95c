/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_EFFECTS_PACE_H
#define VFD_EFFECTS_PACE_H

#include "engine/feature.h"
#include "features/effects/state.h"

/**
 * struct vfd_pace - the steps of a scroll that the driver draws. Only the worker uses this.
 * @step: how many dots the scroll moves in each step, or 0 if that has yet to be chosen
 * @speed: the speed for which @step was chosen
 * @area: the window for which @step was chosen
 * @position: how many dots the scroll has moved on the glass
 * @taken: the part of the scroll's progress that @position stands for
 * @stepping: the update under way makes a step
 * @shifts: where the text is busiest, the planner shifts the view to make a step
 * @expected_us: the planner's price of a step, where the text is busiest
 * @dearest_us: the price that @step allows for. It exceeds @expected_us while steps cost more.
 * @dearest_at: when the steps last cost about as much as @dearest_us
 * @last_us: the price of the last step
 * @overruns: how many steps in a row have taken longer than their interval
 * @slowdown: the time that a step is assumed to take on this link, in percent of its price
 * @priced_us: the sum of the prices of recent steps
 * @spent_us: the sum of the times that those steps really took
 * @frames: working space for pricing a step
 */
struct vfd_pace {
	unsigned int step;
	unsigned int speed;
	struct vfd_rect area;
	unsigned int position;
	u32 taken;
	bool stepping;

	bool shifts;
	u32 expected_us;
	u32 dearest_us;
	ktime_t dearest_at;
	u32 last_us;
	unsigned int overruns;
	unsigned int slowdown;
	u32 priced_us;
	u32 spent_us;
	struct vfd_dots frames[2];
};

void vfd_pace_prepare(struct vfd_pace *pace, const struct vfd_effect_state *state);
void vfd_pace_choose(struct vfd_pace *pace, struct vfd_engine *engine,
		     const struct vfd_effect_set *set, const u8 *banner,
		     const struct vfd_scene *scene);
void vfd_pace_learn(struct vfd_pace *pace, struct vfd_engine *engine, u32 spent_us);
u32 vfd_pace_due_ms(const struct vfd_pace *pace, const struct vfd_effect_state *state);

#endif
