// SPDX-License-Identifier: GPL-2.0
/* Resets a module, and waits until it has started. */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "link/link.h"

#define VFD_RESET_PULSE_US	2000

static int vfd_link_reset(struct vfd_link *link)
{
	int ret = 0;

	gpiod_set_value_cansleep(link->reset, 1);
	fsleep(VFD_RESET_PULSE_US);
	if (link->bus->ops->settle)
		ret = vfd_link_bus_result(link, link->bus->ops->settle(link->bus));
	gpiod_set_value_cansleep(link->reset, 0);
	link->idle_at = ktime_get();

	/* A module that is there is busy while it starts. */
	fsleep(VFD_RESET_PULSE_US);
	link->busy.moved |= vfd_link_read_busy(link) > 0;

	return ret;
}

/* Waits for the busy line to move, but not past @until. */
static int vfd_link_await_busy(struct vfd_link *link, ktime_t until)
{
	ktime_t now;
	int ret = 0;

	for (now = ktime_get(); !ret && ktime_before(now, until); now = ktime_get()) {
		vfd_link_watch(link);
		link->busy.moved |= vfd_link_read_busy(link) > 0;
		if (link->busy.moved)
			break;
		ret = vfd_link_sleep(link, min(until, ktime_add_us(now, VFD_POLL_MAX_US)));
	}

	return ret;
}

/* Resets the module if that is possible, and waits until it listens. */
int vfd_link_start(struct vfd_link *link)
{
	const struct vfd_pacing *pacing = link->pacing;
	ktime_t started_at = link->powered_at;
	int ret;

	link->mid_command = false;
	link->busy.moved = false;
	link->busy.edges_before = vfd_link_edges(link);
	link->busy.means_working = !vfd_link_is_buffered(link) || !pacing->busy_may_mean_full;

	if (link->reset) {
		ret = vfd_link_reset(link);
		if (ret)
			return ret;
		started_at = link->idle_at;
	}

	/* Without a reset, this lets the module work off what it was sent before. */
	link->queued = 0;
	ret = vfd_link_sleep(link, ktime_add_ms(max(ktime_get(), link->idle_at), pacing->start_ms));

	/* Unless the busy line shows the start, allow for the longest that macros can make it. */
	if (!ret && (link->reset || !vfd_link_has_busy(link)))
		ret = vfd_link_await_busy(link, ktime_add_ms(started_at,
							     pacing->start_ms + pacing->macro_ms));

	ret = ret ?: vfd_link_wait(link, 0, pacing->macro_ms + VFD_BUSY_TIMEOUT_MS);
	link->idle_at = ktime_get();
	link->busy.unprompted = false;

	return ret;
}
