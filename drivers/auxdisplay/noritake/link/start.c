// SPDX-License-Identifier: GPL-2.0
/* Resets a module, and waits until it has started. */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "link/link.h"

#define VFD_RESET_PULSE_US	2000

/* Stops the module, and so darkens it, until the next start. Does nothing without that line. */
void vfd_link_hold_reset(struct vfd_link *link)
{
	gpiod_set_value_cansleep(link->reset, 1);
}

static int vfd_link_reset(struct vfd_link *link)
{
	int ret = 0;

	vfd_link_hold_reset(link);
	fsleep(VFD_RESET_PULSE_US);
	if (link->bus->ops->settle)
		ret = vfd_link_bus_result(link, link->bus->ops->settle(link->bus));
	gpiod_set_value_cansleep(link->reset, 0);
	link->started_at = ktime_get();

	/* A module that has had the pulse is busy while it starts. Earlier edges mean nothing. */
	vfd_link_unmask(link);
	fsleep(VFD_RESET_PULSE_US);
	link->busy.edges_before = vfd_link_edges(link);
	link->reset_works = vfd_link_read_busy(link) > 0;
	link->busy.moved |= link->reset_works;
	if (link->reset_works)
		link->idle_at = link->started_at;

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

/*
 * How long to allow for a start that the busy line does not show. If it has shown
 * the last one, the line is at fault, and this start is likely to take as long.
 */
static unsigned int vfd_link_blind_start_ms(struct vfd_link *link)
{
	unsigned int longest_ms = link->pacing->start_ms + link->pacing->macro_ms;
	unsigned int took_ms = link->start_took_ms;

	/* Should that guess be wrong, the next start allows for the longest. */
	link->start_took_ms = 0;

	return took_ms ? min(took_ms + took_ms / 8, longest_ms) : longest_ms;
}

/* With @reset, pulses that line. Then waits until the module listens. */
int vfd_link_start(struct vfd_link *link, bool reset)
{
	const struct vfd_pacing *pacing = link->pacing;
	int ret;

	link->mid_command = false;
	link->busy.moved = false;
	link->busy.has_no_tail = false;
	link->busy.edges_before = vfd_link_edges(link);
	link->busy.means_working = !vfd_link_is_buffered(link) || !pacing->busy_may_mean_full;

	ret = reset ? vfd_link_reset(link) : 0;
	if (ret)
		return ret;
	if (link->switched_on)
		link->busy.moved |= vfd_link_read_busy(link) > 0;

	/* Without a reset, this lets the module work off what it was sent before. */
	link->queued = 0;
	ret = vfd_link_sleep(link, ktime_add_ms(max(ktime_get(), link->idle_at), pacing->start_ms));

	if (!ret && (link->reset || link->switched_on || !vfd_link_has_busy(link)))
		ret = vfd_link_await_busy(link, ktime_add_ms(link->started_at,
							     vfd_link_blind_start_ms(link)));

	ret = ret ?: vfd_link_wait(link, 0, pacing->macro_ms + VFD_BUSY_TIMEOUT_MS);
	link->idle_at = ktime_get();
	link->busy.unprompted = false;
	link->switched_on &= !!ret;

	/* A line that stays busy proves nothing. */
	if (ret == -ETIMEDOUT)
		link->reset_works = false;
	if (!ret && reset && link->reset_works) {
		link->reset_has_worked = true;
		link->start_took_ms = ktime_ms_delta(link->idle_at, link->started_at);
	}
	/* The line has shown this start to be over, so an attempt that follows need not wait. */
	if (!ret && link->busy.moved)
		link->started_at = KTIME_MIN;

	return ret;
}
