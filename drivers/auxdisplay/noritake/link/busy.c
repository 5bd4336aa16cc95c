// SPDX-License-Identifier: GPL-2.0
/* Reads the busy line, handles its interrupt, and sleeps until the line falls. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "link/internal.h"

/*
 * No byte can keep the busy line high this long after all busy times have ended. For a module that
 * starts quickly, half the time of a start is used instead, so that a restart still shows.
 */
#define VFD_LONG_IDLE_MS	150

/* Turns @ret, the result of a bus operation, into a fault. The errno goes to the debug log. */
enum vfd_fault vfd_link_bus_fault(const struct vfd_link *link, int ret)
{
	if (ret >= 0)
		return VFD_OK;

	dev_dbg(link->bus->dev, "the bus failed: %pe\n", ERR_PTR(ret));

	return VFD_FAULT_BUS;
}

irqreturn_t vfd_link_irq(int irq, void *data)
{
	struct vfd_link *link = data;

	/*
	 * Mask the interrupt, or a fast module would raise one for each byte of a burst. A threaded
	 * handler runs again for an edge that came before the mask, and must not mask twice.
	 */
	if (READ_ONCE(link->busy.one_shot) && !test_bit(0, &link->busy.masked)) {
		disable_irq_nosync(irq);
		set_bit(0, &link->busy.masked);
	}

	WRITE_ONCE(link->busy.edge_time, jiffies);
	smp_mb__before_atomic();	/* a thread that sees the new count must see the mask */
	atomic_inc(&link->busy.edges);
	vfd_link_wake(link);

	return IRQ_HANDLED;
}

void vfd_link_unmask(struct vfd_link *link)
{
	if (test_and_clear_bit(0, &link->busy.masked))
		enable_irq(link->busy.irq);
}

/* Returns 1 if the line is high, 0 if it is low or not wired, or an errno. Safe in any thread. */
int vfd_link_read_busy(struct vfd_link *link)
{
	if (link->busy.gpio)
		return gpiod_get_value_cansleep(link->busy.gpio);

	return link->bus->busy ? link->bus->busy(link->bus) : 0;
}

/* Says how the busy line is read, for debugfs. Safe in any thread. */
const char *vfd_link_busy_kind(const struct vfd_link *link)
{
	if (link->busy.irq)
		return "irq";
	if (link->busy.gpio)
		return "gpio";

	return link->bus->busy ? "cts" : "none";
}

/* Whether @when is so late that no byte that was sent could explain a high busy line */
bool vfd_link_is_long_idle(const struct vfd_link *link, ktime_t when)
{
	unsigned int ms = min_t(unsigned int, VFD_LONG_IDLE_MS, link->pacing->start_ms / 2);

	return ktime_after(when, ktime_add_ms(link->idle_at, ms));
}

/* Returns the count of interrupts, after a threaded handler has counted the edges so far. */
int vfd_link_flush_edges(struct vfd_link *link)
{
	if (link->busy.irq)
		synchronize_irq(link->busy.irq);

	return atomic_read_acquire(&link->busy.edges);
}

/* Whether an interrupt has come since their count was @edges, and surely later than @when */
bool vfd_link_fell_after(struct vfd_link *link, int edges, ktime_t when)
{
	unsigned long age;
	ktime_t now;

	if (vfd_link_flush_edges(link) == edges)
		return false;

	/* The edge may have come at the very beginning of its jiffy. */
	now = ktime_get();
	age = jiffies - READ_ONCE(link->busy.edge_time) + 1;

	return ktime_after(ktime_sub_ms(now, jiffies_to_msecs(age)), when);
}

/* Records what the busy line did while the link was not waiting for it. */
void vfd_link_watch(struct vfd_link *link)
{
	struct vfd_busy_line *busy = &link->busy;
	int edges = atomic_read_acquire(&busy->edges);
	unsigned int age_ms;

	busy->moved |= edges != busy->edges_before;

	/* An edge is judged only once, because its age is rounded differently each time. */
	if (edges != busy->edges_before && edges != busy->edges_judged) {
		age_ms = jiffies_to_msecs(jiffies - READ_ONCE(busy->edge_time));
		busy->unprompted |= vfd_link_is_long_idle(link, ktime_sub_ms(ktime_get(), age_ms));
		busy->edges_judged = edges;
	}
	vfd_link_unmask(link);
}

/*
 * Finds out whether the busy line stays high while the module executes its last byte. The
 * caller has just sent an idle module one byte that takes twice @half_us. A line that only
 * shows bytes waiting in the buffer will have fallen after half of that time.
 */
void vfd_link_prove_no_tail(struct vfd_link *link, unsigned int half_us)
{
	/* On a loaded host, a sleep could last until the byte is done, and so prove nothing. */
	udelay(half_us);
	link->busy.has_no_tail = vfd_link_read_busy(link) > 0;
}

/*
 * Sleeps until the count of interrupts is no longer @edges, but not past @until. The timer
 * has no slack, because the module would stand idle for that long. If @until is NULL, the
 * sleep ends within a few ticks instead, which costs less CPU time than a precise timer.
 */
void vfd_link_await_edge(struct vfd_link *link, int edges, ktime_t now, ktime_t *until)
{
	DEFINE_WAIT(wait);

	prepare_to_wait(&link->wait, &wait, TASK_IDLE);
	if (vfd_link_edges(link) == edges && !vfd_link_is_cancelled(link)) {
		if (until)
			schedule_hrtimeout(until, HRTIMER_MODE_ABS);
		else
			schedule_timeout(1);
	}
	finish_wait(&link->wait, &wait);

	link->counters.wait_ns += ktime_sub(ktime_get(), now);
}

/*
 * Sleeps until @until. If the worker is being paused and no command is half sent, this function
 * returns %VFD_FAULT_CANCELLED at once.
 */
enum vfd_fault vfd_link_sleep(struct vfd_link *link, ktime_t until)
{
	ktime_t now;

	for (now = ktime_get(); ktime_before(now, until); now = ktime_get()) {
		if (vfd_link_is_cancelled(link))
			return VFD_FAULT_CANCELLED;
		vfd_link_await_edge(link, vfd_link_edges(link), now, &until);
	}

	return VFD_OK;
}
