// SPDX-License-Identifier: GPL-2.0
/* The GU-7000's blink. The driver draws the panes and the scroll of this family itself. */
#include "features/effects/state.h"
#include "gu7000/gu7000.h"

/*
 * The module accepts no command during a blink that has a count. So the driver starts every
 * blink as an endless one, and ends it with the shortest possible blink that has a count.
 */
static void gu7000_blink(struct vfd_encoder *enc, const struct vfd_blink *blink)
{
	gu7000_queue_slow(enc, GU7000_SLOW_MAX_US, GU7000_US, GU7000_GROUP, GU7000_ACTION,
			  GU7000_ACTION_BLINK, blink->mode, blink->on_ms / VFD_BLINK_UNIT_MS,
			  blink->off_ms / VFD_BLINK_UNIT_MS, !blink->mode);
}

static void gu7000_prepare_effects(struct vfd_encoder *enc, const struct vfd_effect_state *state,
				   bool refresh)
{
	static const struct vfd_blink stop = {
		.on_ms = VFD_BLINK_UNIT_MS,
		.off_ms = VFD_BLINK_UNIT_MS,
	};
	bool blinks = state->held.effects.blink.mode;
	bool restarts = blinks && vfd_effect_starts(state, VFD_EFFECT_BLINK);
	bool unwanted = (blinks || refresh) && !state->next.effects.blink.mode;

	if (restarts || unwanted)
		gu7000_blink(enc, &stop);
}

static void gu7000_start_effects(struct vfd_encoder *enc, const struct vfd_effect_state *state)
{
	if (vfd_effect_starts(state, VFD_EFFECT_BLINK))
		gu7000_blink(enc, &state->next.effects.blink);
}

const struct vfd_effect_ops vfd_gu7000_effect_ops = {
	.prepare = gu7000_prepare_effects,
	.start = gu7000_start_effects,
};
