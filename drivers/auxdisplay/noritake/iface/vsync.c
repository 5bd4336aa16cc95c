// SPDX-License-Identifier: GPL-2.0
/* A module has no vertical blank. This file imitates one for programs that are paced by it. */
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched/signal.h>

#include "base/compat.h"
#include "iface/iface.h"

#define VFD_TICK_NS	(NSEC_PER_SEC / VFD_REFRESH_HZ)

/* Sleeps until the next tick of a clock that runs at %VFD_REFRESH_HZ. */
void vfd_wait_for_tick(void)
{
	ktime_t tick = (div_u64(ktime_get(), VFD_TICK_NS) + 1) * VFD_TICK_NS;

	do {
		set_current_state(TASK_KILLABLE);
	} while (schedule_hrtimeout(&tick, HRTIMER_MODE_ABS) && !fatal_signal_pending(current));
}

/*
 * Waits until the edits so far are on the glass. If they changed no dot, it waits for
 * the next tick, so that a program which keeps drawing the same picture does not spin.
 */
int vfd_vsync(struct vfd *vfd)
{
	unsigned int changes = vfd_glass_changes(vfd);
	int ret = vfd_sync(vfd);

	if (!ret && changes == vfd_glass_changes(vfd))
		vfd_wait_for_tick();

	return ret;
}
EXPORT_SYMBOL_NS_GPL(vfd_vsync, VFD_NAMESPACE);
