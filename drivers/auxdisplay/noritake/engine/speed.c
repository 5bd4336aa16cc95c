// SPDX-License-Identifier: GPL-2.0
/*
 * Slows a link down after repeated faults. A speed that has passed its proof can still lose
 * a byte now and then, for instance on long wires, and each loss shows on the glass. The
 * limit stays until a user asks for a reset.
 */
#include "engine/speed.h"

/* This many faults within this time are taken for more than bad luck. */
#define VFD_SPEED_FAULTS	3
#define VFD_SPEED_WINDOW_MS	(5 * 60 * MSEC_PER_SEC)

/* Call when a byte or a reply has been lost or garbled. The next start obeys the new limit. */
void vfd_speed_count_fault(struct vfd_speed_limit *limit, const struct vfd_link *link)
{
	ktime_t now = ktime_get();

	if (vfd_link_speed_from(link, VFD_SPEED_FAST) == VFD_SPEED_DATASHEET)
		return;

	if (!limit->faults || ktime_ms_delta(now, limit->first_fault_at) >= VFD_SPEED_WINDOW_MS) {
		limit->first_fault_at = now;
		limit->faults = 0;
	}
	if (++limit->faults < VFD_SPEED_FAULTS)
		return;

	limit->fastest = link->speed == VFD_SPEED_FAST ? VFD_SPEED_BURSTS : VFD_SPEED_DATASHEET;
	limit->faults = 0;
}
