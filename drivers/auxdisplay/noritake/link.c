// SPDX-License-Identifier: GPL-2.0
/*
 * Pacing: sends bytes as fast as the module can take them, and no faster.
 *
 * Bytes go out in bursts. The datasheet's worst times say when the module will
 * have done them at the latest, and until then the link counts them as waiting
 * in its buffer. That alone is safe, and is all there is without a busy line.
 *
 * A busy line can only be trusted so far. It rises some microseconds after a
 * byte, so an early look reads a false idle. With a K610's buffer on, it may
 * mean "working" or merely "nearly full"; but one burst cannot fill the buffer,
 * so a line that rises for one means "working". And it may have come loose. So
 * an idle line shows that the module is done only if it has that meaning, and
 * has been busy since the last burst began.
 */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "link.h"
#include "trace.h"

/* How long the line may stay busy once the module should be done */
#define VFD_TIMEOUT_MS		500

/* A line that is busy this long after that has another cause than our bytes. */
#define VFD_RESTART_MS		150

/* A margin on the rise time, for level shifters and long wires */
#define VFD_RISE_MARGIN_US	5

/* The pause between bursts, and the time of a byte that fetches a reply */
#define VFD_GAP_US		150

/* The longest that a K610 goes on with a byte which has left its buffer */
#define VFD_LAST_BYTE_US	1100

#define VFD_POLL_MIN_US		50
#define VFD_POLL_MAX_US		20000
#define VFD_SLACK_MAX_NS	100000

#define VFD_RESET_PULSE_US	2000

/* Where the module is faster than the wire, the line falls after every byte of a burst. */
irqreturn_t vfd_link_irq(int irq, void *data)
{
	struct vfd_link *link = data;

	if (READ_ONCE(link->one_shot)) {
		disable_irq_nosync(irq);
		set_bit(0, &link->masked);
	}

	WRITE_ONCE(link->edge_time, jiffies);
	smp_mb__before_atomic();	/* whoever sees the edge must see the mask */
	atomic_inc(&link->edges);
	wake_up(&link->wait);

	return IRQ_HANDLED;
}

static void vfd_link_unmask(struct vfd_link *link)
{
	if (test_and_clear_bit(0, &link->masked))
		enable_irq(link->irq);
}

/* The link gives its own meaning to several errors that a controller might return. */
static int vfd_link_outcome(const struct vfd_link *link, int ret)
{
	if (ret >= 0)
		return ret;

	dev_dbg(link->bus->dev, "the bus failed: %pe\n", ERR_PTR(ret));

	return -EIO;
}

/* From any thread */
int vfd_link_read_busy(struct vfd_link *link)
{
	if (link->busy)
		return gpiod_get_value_cansleep(link->busy);

	return link->bus->busy ? link->bus->busy(link->bus) : 0;
}

static bool vfd_link_gives_up(const struct vfd_link *link)
{
	return READ_ONCE(link->stopping) && !link->mid_command;
}

/* Sleeps until an edge after @edges, but not past @until. */
static void vfd_link_doze(struct vfd_link *link, int edges, ktime_t now, ktime_t until)
{
	u64 slack = min_t(u64, ktime_sub(until, now) >> 6, VFD_SLACK_MAX_NS);
	DEFINE_WAIT(wait);

	prepare_to_wait(&link->wait, &wait, TASK_IDLE);
	if (atomic_read(&link->edges) == edges && !vfd_link_gives_up(link))
		schedule_hrtimeout_range(&until, slack, HRTIMER_MODE_ABS);
	finish_wait(&link->wait, &wait);

	link->counters.wait_ns += ktime_sub(ktime_get(), now);
}

int vfd_link_sleep(struct vfd_link *link, ktime_t until)
{
	ktime_t now;

	for (now = ktime_get(); ktime_before(now, until); now = ktime_get()) {
		if (vfd_link_gives_up(link))
			return -ESHUTDOWN;
		vfd_link_doze(link, atomic_read(&link->edges), now, until);
	}

	return 0;
}

/* A line that is still busy when the last byte must have left the buffer covers its work too. */
static ktime_t vfd_link_last_at(const struct vfd_link *link)
{
	return ktime_sub_us(link->idle_at, link->last_us);
}

/* A line without an interrupt is looked at most often when the module is likely to be done. */
static ktime_t vfd_link_next_look(const struct vfd_link *link, ktime_t now)
{
	s64 us = abs(ktime_us_delta(link->likely_at, now)) >> 2;

	if (link->irq || !vfd_link_has_busy(link))
		us = VFD_POLL_MAX_US;

	us = clamp_t(s64, us, VFD_POLL_MIN_US, VFD_POLL_MAX_US);
	if (link->last_us > VFD_LAST_BYTE_US && ktime_before(now, vfd_link_last_at(link)))
		return min(ktime_add_us(now, us), vfd_link_last_at(link));

	return ktime_add_us(now, us);
}

static unsigned int vfd_link_pace_us(const struct vfd_link *link)
{
	return link->bus->steady ? link->bus->wire_us : 0;
}

static bool vfd_link_is_k610(const struct vfd_link *link)
{
	return link->series->features & VFD_HAS_K610;
}

/* The module has been seen to do all but @left_us of its work. */
void vfd_link_caught_up(struct vfd_link *link, u32 left_us)
{
	if (link->queued)
		link->idle_at = min(link->idle_at, ktime_add_us(ktime_get(), left_us));
	link->likely_at = min(link->likely_at, link->idle_at);
	link->queued = 0;
}

/* Takes note of what the line did while nobody was waiting for it. */
void vfd_link_watch(struct vfd_link *link)
{
	s64 idle_ms = ktime_ms_delta(ktime_get(), link->idle_at);

	if (atomic_read_acquire(&link->edges) != link->edges_before) {
		link->alive = true;
		link->restarted |= idle_ms > VFD_RESTART_MS +
				   (s64)jiffies_to_msecs(jiffies - READ_ONCE(link->edge_time));
	}
	vfd_link_unmask(link);
}

/* Waits until the module can take a burst of @len bytes, or with 0 until it has taken all. */
static int vfd_link_wait(struct vfd_link *link, size_t len, unsigned int timeout_ms)
{
	ktime_t risen_at = ktime_add_us(link->sent_at, link->series->rise_us + VFD_RISE_MARGIN_US);
	ktime_t deadline = ktime_add_ms(max(ktime_get(), link->idle_at), timeout_ms);
	/* The module need only be ready by the time that the first byte arrives. */
	ktime_t ready_at = ktime_sub_us(link->idle_at, len ? vfd_link_pace_us(link) : 0);
	ktime_t room_at = ready_at;
	bool stirred = false;
	/* A UART that waited for a K610's line would idle for a whole byte each time. */
	bool by_clock = len && link->queued && link->bus->steady && vfd_link_is_k610(link);

	if (len && link->capacity > link->room &&
	    link->queued + min_t(size_t, len, link->room) <= link->capacity)
		room_at = min(ready_at, ktime_add_us(link->sent_at, VFD_GAP_US));

	for (;;) {
		/* In this order, neither an edge nor a late rise can slip past. */
		int edges = atomic_read_acquire(&link->edges);
		ktime_t now, until;
		bool done;
		int busy;

		vfd_link_unmask(link);
		now = ktime_get();
		busy = vfd_link_outcome(link, vfd_link_read_busy(link));
		if (busy < 0)
			return busy;

		stirred |= busy || edges != link->edges_before;
		link->alive |= stirred;
		link->working |= stirred && link->queued && link->alone;
		link->restarted |= busy && ktime_after(now, ktime_add_ms(link->idle_at,
									 VFD_RESTART_MS));
		if (busy && !ktime_before(now, vfd_link_last_at(link)))
			link->last_us = 0;

		done = link->queued ? stirred && link->working : vfd_link_has_busy(link);
		until = busy ? by_clock ? ready_at : deadline : done ? risen_at : room_at;
		if (!ktime_before(now, until)) {
			if (busy && !by_clock)
				return -ETIMEDOUT;
			if (!busy && (done || !ktime_before(now, ready_at)))
				vfd_link_caught_up(link, done ? link->last_us : U32_MAX);
			return 0;
		}

		if (vfd_link_gives_up(link))
			return -ESHUTDOWN;
		vfd_link_doze(link, edges, now, min(until, vfd_link_next_look(link, now)));
	}
}

/*
 * Returns how many bytes can go in one burst: those that the buffer has room
 * for, and then any that will find the module idle anyway. @backlog_us is the
 * work that the module has left, before the burst and after it.
 */
static size_t vfd_link_burst(const struct vfd_link *link, const u32 *busy_us, size_t len,
			     u32 *backlog_us)
{
	unsigned int pace_us = vfd_link_pace_us(link);
	size_t n;

	for (n = 0; n < min_t(size_t, len, VFD_BUS_MAX_WRITE); n++) {
		u32 left_us = *backlog_us - min(*backlog_us, pace_us);

		if (left_us && n >= link->room)
			break;
		*backlog_us = left_us + busy_us[n];
	}

	return n;
}

/* Reckons when the module will be done with a burst that went from @began until now. */
static void vfd_link_reckon(struct vfd_link *link, const u32 *busy_us, size_t len, ktime_t began,
			    u32 backlog_us)
{
	const struct vfd_series *series = link->series;
	u32 took_us = ktime_us_delta(link->sent_at, began), work_us = 0;
	size_t i;

	for (i = 0; i < len; i++) {
		ktime_t arrived = ktime_add_us(began, took_us / len * (i + 1));

		work_us += busy_us[i];
		link->likely_at = ktime_add_us(max(link->likely_at, arrived),
					       busy_us[i] - min(busy_us[i], series->scan_us));
	}

	/* Unless the wire paces them, all of the bytes may have come at the very end. */
	link->idle_at = link->bus->steady ? ktime_add_us(link->sent_at, backlog_us) :
			ktime_add_us(max(link->idle_at, link->sent_at), work_us);
	link->idle_at = ktime_add_us(link->idle_at, series->rise_us + VFD_RISE_MARGIN_US);

	link->last_us = busy_us[len - 1];
	if (vfd_link_is_k610(link))
		link->last_us = link->room > 1 ? min_t(u32, link->last_us, VFD_LAST_BYTE_US) : 0;
}

/* Sends one burst, or with @reply clocks one byte back. Returns its length. */
static int vfd_link_transfer(struct vfd_link *link, const u8 *bytes, const u32 *busy_us,
			     size_t len, u8 *reply)
{
	struct vfd_bus *bus = link->bus;
	ktime_t began = ktime_get();
	u32 backlog_us = max_t(s64, ktime_us_delta(link->idle_at, began), 0);
	int ret;

	link->alone = !backlog_us;
	len = vfd_link_burst(link, busy_us, len, &backlog_us);
	link->edges_before = atomic_read(&link->edges);
	ret = vfd_link_outcome(link, reply ? bus->ops->read(bus, reply, 1) :
					     bus->ops->write(bus, bytes, len));

	/* Even a write that failed may have got some bytes through. */
	link->queued += len;
	link->sent_at = ktime_get();
	vfd_link_reckon(link, busy_us, len, began, backlog_us);

	link->counters.bursts++;
	link->counters.bytes += len;
	link->counters.write_ns += ktime_sub(link->sent_at, began);
	trace_vfd_burst(link->id, len, backlog_us);

	return ret ?: len;
}

/* @busy_us is the longest that each byte can keep the module busy. */
int vfd_link_write(struct vfd_link *link, const u8 *bytes, const u32 *busy_us, size_t len)
{
	size_t sent;
	int ret;

	if (vfd_link_gives_up(link))
		return -ESHUTDOWN;
	vfd_link_watch(link);

	for (sent = 0; sent < len; sent += ret) {
		ret = vfd_link_wait(link, len - sent, VFD_TIMEOUT_MS);
		if (ret)
			return ret;

		link->mid_command = true;
		ret = vfd_link_transfer(link, bytes + sent, busy_us + sent, len - sent, NULL);
		if (ret < 0)
			return ret;
	}

	return 0;
}

/* On SPI, the module gets what @bytes held, and needs time for each. */
int vfd_link_read(struct vfd_link *link, u8 *bytes, size_t len)
{
	static const u32 busy_us = VFD_GAP_US;
	bool mid_command = link->mid_command;
	int ret;

	if (link->bus->ops->type != VFD_BUS_SPI)
		return vfd_link_wait(link, 1, VFD_TIMEOUT_MS) ?:
		       vfd_link_outcome(link, link->bus->ops->read(link->bus, bytes, len));

	while (len--) {
		ret = vfd_link_wait(link, 1, VFD_TIMEOUT_MS) ?:
		      vfd_link_transfer(link, NULL, &busy_us, 1, bytes++);
		link->mid_command = mid_command || (len && ret > 0);
		if (ret < 0)
			return ret;
	}

	return 0;
}

/* Waits until all that was sent has had its effect. */
int vfd_link_drain(struct vfd_link *link)
{
	int ret = link->queued ? vfd_link_wait(link, 0, VFD_TIMEOUT_MS) : 0;

	ret = ret ?: vfd_link_sleep(link, link->idle_at);
	vfd_link_unmask(link);

	return ret;
}

static int vfd_link_reset(struct vfd_link *link)
{
	int ret = 0;

	gpiod_set_value_cansleep(link->reset, 1);
	fsleep(VFD_RESET_PULSE_US);
	if (link->bus->ops->settle)
		ret = vfd_link_outcome(link, link->bus->ops->settle(link->bus));
	gpiod_set_value_cansleep(link->reset, 0);
	link->idle_at = ktime_get();

	/* A module that is there is busy while it starts. */
	fsleep(VFD_RESET_PULSE_US);
	link->alive |= vfd_link_read_busy(link) > 0;

	return ret;
}

/* Waits for the busy line to move, but not past @until. */
static int vfd_link_await_life(struct vfd_link *link, ktime_t until)
{
	ktime_t now;
	int ret = 0;

	for (now = ktime_get(); !ret && ktime_before(now, until); now = ktime_get()) {
		vfd_link_watch(link);
		link->alive |= vfd_link_read_busy(link) > 0;
		if (link->alive)
			break;
		ret = vfd_link_sleep(link, min(until, ktime_add_us(now, VFD_POLL_MAX_US)));
	}

	return ret;
}

/* Resets the module if that is possible, and waits until it listens. */
int vfd_link_start(struct vfd_link *link)
{
	const struct vfd_series *series = link->series;
	ktime_t started_at = link->powered_at;
	int ret;

	link->mid_command = false;
	link->alive = false;
	link->edges_before = atomic_read(&link->edges);
	link->working = link->room == 1 || !vfd_link_is_k610(link);
	vfd_readback_forget(link);

	if (link->reset) {
		ret = vfd_link_reset(link);
		if (ret)
			return ret;
		started_at = link->idle_at;
	}

	/* Without a reset, this lets it work off what it was sent before. */
	link->queued = 0;
	ret = vfd_link_sleep(link, ktime_add_ms(max(ktime_get(), link->idle_at), series->start_ms));

	/* A line that has slept through a reset is no better than none. */
	if (!ret && (link->reset || !vfd_link_has_busy(link)))
		ret = vfd_link_await_life(link, ktime_add_ms(started_at,
							     series->start_ms + series->macro_ms));

	ret = ret ?: vfd_link_wait(link, 0, series->macro_ms + VFD_TIMEOUT_MS);
	link->idle_at = ktime_get();
	link->restarted = false;

	return ret;
}

/* From any thread: has the link give up as soon as that leaves no command unfinished. */
void vfd_link_stop(struct vfd_link *link, bool stop)
{
	WRITE_ONCE(link->stopping, stop);
	wake_up(&link->wait);
}
