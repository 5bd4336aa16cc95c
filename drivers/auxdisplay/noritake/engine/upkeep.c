// SPDX-License-Identifier: GPL-2.0
/*
 * Fits the "upkeep" of a module, which is its checks and refreshes, between the steps of a scroll.
 *
 * The scroll leaves enough time after each step for a check and a slice of a refresh. Upkeep
 * begins only if it will end before the next step, and a slice is as wide as time allows.
 * A setting cannot be cut into slices, and some modules may take 100 ms over one. So a refresh
 * sends its settings in a "lull", when the text is between two passes and there is little to draw.
 */
#include "engine/engine.h"
#include "link/link.h"

/* A check lasts about as long as this many bytes, with its answer. */
#define VFD_CHECK_BYTES		8

/* However late the next step is, a slice may take this fraction of a step's time. */
#define VFD_SLICE_FRACTION	8

/* In a lull, the free time after a step is at least this many times the step's own time. */
#define VFD_LULL_FACTOR		6

static unsigned int vfd_upkeep_check_us(const struct vfd_engine *engine)
{
	if (!vfd_is_verified(engine->vfd))
		return 0;

	return VFD_CHECK_BYTES * vfd_link_byte_us(engine->link) + engine->link->bus->lag_us;
}

/* Returns the width of the widest slice that takes at most @us, or of the narrowest slice. */
static unsigned int vfd_upkeep_width_for(const struct vfd_costs *costs, unsigned int us)
{
	unsigned int columns = (us - min(us, costs->header)) / costs->data;

	return clamp(round_down(columns, VFD_NARROW_SLICE), VFD_NARROW_SLICE, VFD_WIDE_SLICE);
}

/* Returns the time that a scroll must leave free after each step, if a step takes @step_us. */
unsigned int vfd_upkeep_us(const struct vfd_engine *engine, unsigned int step_us)
{
	struct vfd_costs costs = engine->cmdset->painter->costs(&engine->enc);
	unsigned int width = vfd_upkeep_width_for(&costs, step_us / VFD_SLICE_FRACTION);

	return vfd_upkeep_check_us(engine) + costs.header + width * costs.data;
}

/* Returns how many columns the slice of a refresh that begins now should have. */
unsigned int vfd_upkeep_slice_width(const struct vfd_engine *engine)
{
	struct vfd_costs costs = engine->cmdset->painter->costs(&engine->enc);
	s64 free_us = ktime_us_delta(vfd_step_at(engine), ktime_get());
	s64 least_us = vfd_held_last_price(engine) / VFD_SLICE_FRACTION;

	/* A link may be slower than the costs say, so leave a quarter of the time unused. */
	return vfd_upkeep_width_for(&costs, clamp_t(s64, free_us * 3 / 4, least_us, UINT_MAX));
}

/* Returns the time from which upkeep would delay the next step, or %KTIME_MAX. */
ktime_t vfd_upkeep_ends_at(const struct vfd_engine *engine)
{
	if (vfd_step_at(engine) == KTIME_MAX)
		return KTIME_MAX;

	return ktime_sub_us(vfd_step_at(engine),
			    vfd_upkeep_us(engine, vfd_held_last_price(engine)));
}

/* Whether a scroll had little to draw in its last step. This is also true if no scroll moves. */
bool vfd_upkeep_in_lull(const struct vfd_engine *engine)
{
	return ktime_us_delta(vfd_step_at(engine), vfd_drawn_at(engine)) >=
	       (s64)VFD_LULL_FACTOR * vfd_held_last_price(engine);
}
