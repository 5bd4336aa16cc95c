// SPDX-License-Identifier: GPL-2.0
/*
 * Decides which of the module's windows the driver draws as dots, and when the module gets them
 * back. A module lays its windows and its scroll over everything, so they would show through a
 * layer. Nor would they follow the orbit. The scroll belongs to window 0.
 */
#include <linux/math64.h>
#include <linux/string.h>

#include "features/effects/state.h"

static bool vfd_effect_goes_on(const struct vfd_effect_state *state, enum vfd_effect effect)
{
	return vfd_effect_runs(&state->next.effects, effect) && !vfd_effect_is_new(state, effect);
}

/* Returns how many passes the scroll has finished. */
static u64 vfd_scroll_pass(const struct vfd_effect_state *state)
{
	struct vfd_slide slide = vfd_marquee_slide(&state->next.effects.scroll);

	if (!vfd_effect_goes_on(state, VFD_EFFECT_SCROLL))
		return 0;

	return div_u64(state->progress[VFD_EFFECT_SCROLL],
		       1000 * vfd_slide_period(&slide, &state->next.scroll_area));
}

/*
 * Whether the viewer would notice if the module took window @i back from the driver now. A module
 * can only start an effect from the beginning. That does not show in an endless flash, nor in an
 * endless scroll whose text has just left the window.
 */
static bool vfd_window_is_midway(const struct vfd_effect_state *state, unsigned int i)
{
	const struct vfd_scroll *scroll = &state->next.effects.scroll;

	if (vfd_effect_goes_on(state, VFD_EFFECT_WIPE_1 + i))
		return true;
	if (vfd_effect_goes_on(state, VFD_EFFECT_FLASH_1 + i) &&
	    state->next.effects.window[i].flash != VFD_FLASH_FOREVER)
		return true;
	if (i || !state->next.native || !vfd_effect_goes_on(state, VFD_EFFECT_SCROLL))
		return false;

	return scroll->repeat || !scroll->pad || scroll->with_contents ||
	       vfd_scroll_pass(state) == state->covered_pass;
}

/* Whether window @i has to be drawn. @upper is the area of window 1, as the viewer sees it. */
static bool vfd_window_is_covered(const struct vfd_effect_set *next, unsigned int i,
				  const struct vfd_rect *upper, const struct vfd_stack *stack)
{
	const struct vfd_rect *area = i ? upper : &next->scroll_area;

	if (vfd_stack_covers(stack, area) || (!i && next->drawn[1] && vfd_rects_meet(upper, area)))
		return true;

	/* A pattern that stays behind in the orbit is better than a window that is dark. */
	return stack->all_dots && !vfd_window_is_unknown(&next->effects.window[i]);
}

/* Fills in @state->next.drawn. The upper window comes first, because it may cover the other. */
void vfd_effects_choose_drawn(struct vfd_effect_state *state, const struct vfd_effects *wanted,
			      const struct vfd_stack *stack)
{
	struct vfd_effect_set *next = &state->next;
	unsigned int i;

	memset(next->drawn, 0, sizeof(next->drawn));
	if (stack->settings->owner == VFD_OWNER_COMMANDS)
		return;

	for (i = VFD_EFFECT_WINDOWS; i--; ) {
		bool covered = vfd_window_is_covered(next, i, &wanted->window[1].area, stack);
		bool stays = state->held.drawn[i] && vfd_window_is_midway(state, i);

		next->drawn[i] = vfd_effects_use_window(next, i) && (covered || stays);
		if (covered && !i)
			state->covered_pass = vfd_scroll_pass(state);
	}
	next->native &= !next->drawn[0];
}
