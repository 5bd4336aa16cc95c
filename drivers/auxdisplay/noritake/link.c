// SPDX-License-Identifier: GPL-2.0
/*
 * Pacing: sends bytes as fast as the module can take them, and no faster.
 *
 * Bytes go out in bursts that the module is sure to have room for, and each
 * burst waits for the one before it. The datasheet's worst times say when that
 * will be over at the latest. That is all there is without a busy line.
 *
 * A busy line can only be trusted so far. It rises some microseconds after a
 * byte, so an early look reads a false idle. And with the buffer on, it may
 * mean "working" or merely "nearly full". So an idle line ends the wait early
 * only if it was busy since the burst began: a burst is too short to fill the
 * buffer, which leaves "working" as the only thing that it can have meant.
 * A busy line always holds the next burst back, up to a time-out.
 */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "link.h"

/* How long the line may stay busy once the module should be done */
#define VFD_TIMEOUT_MS		500

/* A margin on the rise time, for level shifters and long wires */
#define VFD_RISE_MARGIN_US	5

#define VFD_POLL_MIN_US		50
#define VFD_POLL_MAX_US		20000

#define VFD_RESET_PULSE_US	2000

irqreturn_t vfd_link_irq(int irq, void *data)
{
	struct vfd_link *link = data;

	atomic_inc(&link->edges);
	wake_up(&link->wait);

	return IRQ_HANDLED;
}

static bool vfd_link_has_busy(const struct vfd_link *link)
{
	return link->busy || link->bus->busy;
}

static int vfd_link_read_busy(struct vfd_link *link)
{
	return link->busy ? gpiod_get_value_cansleep(link->busy) : link->bus->busy(link->bus);
}

static void vfd_sleep_until(ktime_t until)
{
	s64 us = ktime_us_delta(until, ktime_get());

	if (us >= 0)
		usleep_range(us + 1, us + 1 + us / 32);
}

/* Sleeps until an edge after @edges, but not past @until or the next poll. */
static void vfd_link_doze(struct vfd_link *link, int edges, ktime_t now, ktime_t until)
{
	s64 poll_us = VFD_POLL_MAX_US;

	/* Look most often around the time when the module should be done. */
	if (!link->has_irq)
		poll_us = clamp_t(s64, abs(ktime_us_delta(link->idle_at, now)) / 8,
				  VFD_POLL_MIN_US, VFD_POLL_MAX_US);

	wait_event_interruptible_hrtimeout(link->wait, atomic_read(&link->edges) != edges,
					   min(ktime_sub(until, now), poll_us * NSEC_PER_USEC));
}

/* Waits for the busy line to be idle, and for that to be believable. */
static int vfd_link_wait_line(struct vfd_link *link, unsigned int timeout_ms)
{
	ktime_t risen_at = ktime_add_us(link->sent_at, link->series->rise_us + VFD_RISE_MARGIN_US);
	ktime_t deadline = ktime_add_ms(max(ktime_get(), link->idle_at), timeout_ms);
	bool stirred = !link->in_flight;

	for (;;) {
		/* In this order, neither an edge nor a late rise can slip past. */
		int edges = atomic_read(&link->edges);
		ktime_t now = ktime_get();
		int busy = vfd_link_read_busy(link);
		ktime_t until;

		if (busy < 0)
			return busy;

		stirred |= busy || edges != link->edges_before;
		until = busy ? deadline : stirred ? risen_at : link->idle_at;
		if (!ktime_before(now, until))
			return busy ? -ETIMEDOUT : 0;
		if (!link->in_flight && READ_ONCE(link->stopping))
			return -ESHUTDOWN;

		vfd_link_doze(link, edges, now, until);
	}
}

static unsigned int vfd_link_pace_us(const struct vfd_link *link)
{
	return link->bus->steady ? link->bus->wire_us : 0;
}

/* Waits until the module can take the next burst. */
static int vfd_link_wait(struct vfd_link *link)
{
	int ret;

	if (!vfd_link_has_busy(link)) {
		/* It need only be ready by the time that the first byte arrives. */
		vfd_sleep_until(ktime_sub_us(link->idle_at, vfd_link_pace_us(link)));
		return 0;
	}

	ret = vfd_link_wait_line(link, VFD_TIMEOUT_MS);
	if (ret)
		return ret;

	/* An idle line may only mean an empty buffer, with one byte still at work. */
	if (link->in_flight)
		link->idle_at = min(link->idle_at, ktime_add_us(ktime_get(), link->last_us));
	link->in_flight = false;

	return 0;
}

/*
 * Returns how many bytes can go in one burst: those that the buffer has room
 * for, and then any that will find the module idle anyway. @backlog_us is the
 * work that the module has left, before the burst and after it.
 */
static size_t vfd_link_burst(const struct vfd_link *link, const u32 *busy_us,
			     size_t len, u32 *backlog_us)
{
	unsigned int pace_us = vfd_link_pace_us(link);
	size_t n;

	/* A busy line is better than the clock, so look before the buffer can be full. */
	len = min_t(size_t, len, vfd_link_has_busy(link) && link->room > 1 ?
				 link->room : VFD_BUS_MAX_WRITE);

	for (n = 0; n < len; n++) {
		u32 left_us = *backlog_us - min(*backlog_us, pace_us);

		if (left_us && n >= link->room)
			break;
		*backlog_us = left_us + busy_us[n];
	}

	return n;
}

/* Takes whole commands, and is stopped only between calls. */
int vfd_link_send(struct vfd_link *link, const u8 *bytes, const u32 *busy_us,
		  size_t len)
{
	size_t sent, n;
	u32 backlog_us;
	int ret;

	if (READ_ONCE(link->stopping))
		return -ESHUTDOWN;

	for (sent = 0; sent < len; sent += n) {
		ret = vfd_link_wait(link);
		if (ret)
			return ret;

		backlog_us = max_t(s64, ktime_us_delta(link->idle_at, ktime_get()), 0);
		n = vfd_link_burst(link, busy_us + sent, len - sent, &backlog_us);

		link->edges_before = atomic_read(&link->edges);
		ret = link->bus->ops->write(link->bus, bytes + sent, n);

		/* Even a write that failed may have got some bytes through. */
		link->in_flight = true;
		link->sent_at = ktime_get();
		link->last_us = busy_us[sent + n - 1];
		link->idle_at = ktime_add_us(link->sent_at, backlog_us + link->series->rise_us +
						  VFD_RISE_MARGIN_US);
		if (ret)
			return ret;
	}

	return 0;
}

/* Waits until all that was sent is on the glass. */
int vfd_link_drain(struct vfd_link *link)
{
	int ret;

	if (link->in_flight) {
		ret = vfd_link_wait(link);
		if (ret)
			return ret;
	}
	vfd_sleep_until(link->idle_at);

	return 0;
}

static int vfd_link_reset(struct vfd_link *link)
{
	int ret = 0;

	gpiod_set_value_cansleep(link->reset, 1);
	fsleep(VFD_RESET_PULSE_US);
	if (link->bus->ops->settle)
		ret = link->bus->ops->settle(link->bus);
	gpiod_set_value_cansleep(link->reset, 0);

	return ret;
}

/* Resets the module if that is possible, and waits until it listens. */
int vfd_link_start(struct vfd_link *link)
{
	const struct vfd_series *series = link->series;
	ktime_t started_at = link->powered_at;
	ktime_t ready_at;
	int ret;

	if (link->reset) {
		ret = vfd_link_reset(link);
		if (ret)
			return ret;
		started_at = ktime_get();
	}

	/* Without a reset, this lets it work off what it was sent before. */
	ready_at = ktime_add_ms(max(ktime_get(), link->idle_at), series->start_ms);
	if (!vfd_link_has_busy(link))
		ready_at = max(ready_at, ktime_add_ms(started_at,
						      series->start_ms + series->macro_ms));

	wait_event_interruptible_hrtimeout(link->wait, READ_ONCE(link->stopping),
					   ktime_sub(ready_at, ktime_get()));
	link->in_flight = false;
	link->idle_at = ktime_get();

	return vfd_link_has_busy(link) ?
	       vfd_link_wait_line(link, series->macro_ms + VFD_TIMEOUT_MS) : 0;
}

/* Makes the link give up at the next point where that leaves no command unfinished. */
void vfd_link_stop(struct vfd_link *link)
{
	WRITE_ONCE(link->stopping, true);
	wake_up(&link->wait);
}
