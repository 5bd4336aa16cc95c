// SPDX-License-Identifier: GPL-2.0
/* Resets a module, and waits until it has started. A module ignores bytes while it starts. */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "link/internal.h"

#define VFD_RESET_PULSE_US	2000

/* The time from the end of a pulse to the first reading of the busy line, and between readings */
#define VFD_RESET_LOOK_US	2000

static void vfd_link_set_reset(struct vfd_link *link, bool hold)
{
	if (link->bus->reset)
		link->bus->reset(link->bus, hold);
	else
		gpiod_set_value_cansleep(link->reset, hold);
}

/* Stops the module and darkens the glass until the next reset. Needs the reset line. */
void vfd_link_hold_reset(struct vfd_link *link)
{
	vfd_link_set_reset(link, true);
}

/* Tells the link that the module may have been without power until now. */
void vfd_link_power_lost(struct vfd_link *link)
{
	link->started_at = ktime_get();
}

/* Has the next start wait as long as the datasheet asks, unless the busy line shows its end. */
void vfd_link_forget_start_time(struct vfd_link *link)
{
	link->start_took_ms = 0;
}

/*
 * Watches the busy line for the start that follows a pulse, which ended at @released_at. The line
 * may be slow to rise, and this thread may be so late that the start is over, so an edge counts as
 * well as a high level. @edges is the count of interrupts at @released_at.
 */
static bool vfd_link_sees_start(struct vfd_link *link, ktime_t released_at, int edges)
{
	/* If the pulse has not reached the module, earlier bytes can keep it busy until then. */
	ktime_t quiet_at = max(link->idle_at, ktime_add_us(released_at, VFD_RESET_LOOK_US));
	ktime_t now, until = ktime_add_ms(released_at, link->pacing->start_ms);

	/* An adapter may still report what the line did before the pulse. */
	quiet_at = ktime_add_us(quiet_at, link->bus->lag_us);
	fsleep(VFD_RESET_LOOK_US + link->bus->lag_us);
	link->busy.edges_before = vfd_link_edges(link);
	if (vfd_link_read_busy(link) > 0)
		return true;

	for (;;) {
		now = ktime_get();
		if (ktime_after(now, quiet_at) && vfd_link_read_busy(link) > 0)
			return true;
		if (vfd_link_fell_after(link, edges, quiet_at))
			return true;
		if (!ktime_before(now, until) ||
		    vfd_link_sleep(link, ktime_add_us(now, VFD_RESET_LOOK_US)))
			return false;
	}
}

static enum vfd_fault vfd_link_pulse_reset(struct vfd_link *link, bool *reset_seen)
{
	enum vfd_fault fault = VFD_OK;
	ktime_t released_at;
	int edges;

	/* An edge that came while the interrupt was masked must be delivered before the release. */
	vfd_link_unmask(link);
	vfd_link_hold_reset(link);
	fsleep(VFD_RESET_PULSE_US);
	if (link->bus->ops->settle)
		fault = vfd_link_bus_fault(link, link->bus->ops->settle(link->bus, true));

	vfd_link_unmask(link);
	edges = vfd_link_flush_edges(link);
	released_at = ktime_get();
	vfd_link_set_reset(link, false);
	link->started_at = ktime_get();

	*reset_seen = vfd_link_has_busy(link) && vfd_link_sees_start(link, released_at, edges);
	if (*reset_seen) {
		link->busy.moved = true;
		link->idle_at = link->started_at;
	}

	return fault;
}

/*
 * Waits until the busy line has been high, or else for the longest time that a start can take. If
 * the line timed the previous start and a fault has caused this one, the wait is cut to that time
 * plus an eighth, because a line that stays low now has probably come loose.
 */
static enum vfd_fault vfd_link_await_start(struct vfd_link *link)
{
	unsigned int ms = link->pacing->start_ms + link->pacing->macro_ms;
	ktime_t now, until;
	enum vfd_fault fault;

	ms = min_not_zero(ms, link->start_took_ms + link->start_took_ms / 8);
	until = ktime_add_ms(link->started_at, ms);
	/* Use the previous start's time only once, in case it is too short. */
	vfd_link_forget_start_time(link);

	for (now = ktime_get(); ktime_before(now, until); now = ktime_get()) {
		vfd_link_watch(link);
		link->busy.moved |= vfd_link_read_busy(link) > 0;
		if (link->busy.moved)
			break;

		fault = vfd_link_sleep(link, min(until, ktime_add_us(now, VFD_POLL_MAX_US)));
		if (fault)
			return fault;
	}

	return VFD_OK;
}

/* Waits until the module is ready. The module may have begun to start as late as @from. */
static enum vfd_fault vfd_link_await_ready(struct vfd_link *link, ktime_t from)
{
	const struct vfd_pacing *pacing = link->pacing;
	enum vfd_fault fault;

	if (link->switched_on)
		link->busy.moved |= vfd_link_read_busy(link) > 0;

	/* A module that has not been reset also needs time for the bytes that it still holds. */
	link->queued = 0;
	fault = vfd_link_sleep(link, ktime_add_ms(max(from, link->idle_at), pacing->start_ms));
	if (fault)
		return fault;

	if (vfd_link_has_reset(link) || link->switched_on || !vfd_link_has_busy(link)) {
		fault = vfd_link_await_start(link);
		if (fault)
			return fault;
	}

	return vfd_link_wait(link, 0, 0, pacing->macro_ms + VFD_BUSY_TIMEOUT_MS);
}

/**
 * vfd_link_start() - wait until the module takes bytes
 * @link: the link
 * @reset: pulse the reset line first
 * @reset_seen: returns whether the busy line showed that the pulse restarted the module
 *
 * Return: %VFD_OK or a fault. @reset_seen is set in either case.
 */
enum vfd_fault vfd_link_start(struct vfd_link *link, bool reset, bool *reset_seen)
{
	ktime_t from = ktime_get();
	enum vfd_fault fault;

	*reset_seen = false;
	link->mid_command = false;
	link->busy.moved = false;
	link->busy.has_no_tail = false;
	link->busy.edges_before = vfd_link_edges(link);
	link->busy.means_working = !link->bus->lag_us && (!vfd_link_is_buffered(link) ||
							  !link->pacing->busy_may_mean_full);

	if (reset) {
		fault = vfd_link_pulse_reset(link, reset_seen);
		if (fault)
			return fault;
		from = ktime_add_us(link->started_at, VFD_RESET_LOOK_US);
	}

	fault = vfd_link_await_ready(link, from);
	/* The edge that ended the start must not be taken for an answer to the first byte. */
	vfd_link_flush_edges(link);
	link->idle_at = ktime_get();
	link->busy.unprompted = false;
	/* A busy line that is stuck high says nothing about the reset line. */
	if (fault == VFD_FAULT_STAYS_BUSY)
		*reset_seen = false;
	if (fault)
		return fault;

	link->switched_on = false;
	if (*reset_seen)
		link->start_took_ms = ktime_ms_delta(link->idle_at, link->started_at);
	/* The busy line has shown the end of this start, so a later call need not wait for it. */
	if (link->busy.moved)
		link->started_at = KTIME_MIN;

	return VFD_OK;
}
