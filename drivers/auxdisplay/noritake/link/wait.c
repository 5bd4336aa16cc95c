// SPDX-License-Identifier: GPL-2.0
/*
 * Waits until the module can take the next burst.
 *
 * The busy times say when the module will have executed all bytes, at the latest. Waiting
 * until then is always safe, and is the only way without a busy line.
 *
 * The busy line can end a wait sooner, but a low line can mislead in three ways:
 *
 *  - The line rises some microseconds after a byte, so an early reading is still low.
 *  - On some modules the line may rise only when the buffer is nearly full. One burst cannot
 *    fill the buffer, so a line that rises for a single burst is known to mean "working".
 *  - The wire may have come loose.
 *
 * So the link trusts a low line only if the line means "working", and has been high since
 * the last burst began.
 *
 * After the line has fallen, the module stands idle until the next byte arrives. To avoid
 * that, a link that uses the module's buffer sends a few bytes while the line is still high.
 *
 * Through an adapter, a reading of the line may be older than the last burst. There the line
 * never ends a wait sooner, and it is not read at all between two quick bursts.
 */
#include <linux/minmax.h>

#include "link/internal.h"

/* The shortest times between readings of a busy line without an interrupt, when high and low */
#define VFD_POLL_BUSY_US	15
#define VFD_POLL_IDLE_US	50

/* If the module is likely to finish within this time, a polled line is not read before then. */
#define VFD_POLL_SKIP_US	300

/*
 * After this many waits in a row with an interrupt, the link counts on an interrupt for the
 * next wait too. The waits span several commands, so a busy line that ignores some kinds of
 * byte never reaches this count.
 */
#define VFD_SURE_STREAK		1024

/*
 * The "tail" is the time that the module may work on after its busy line has fallen. A tail longer
 * than this is worth an extra reading of the line, which may show that there is none.
 */
#define VFD_LONG_TAIL_US	1100

/* The times at which a wait for the module can end */
struct vfd_wait {
	ktime_t risen_at;	/* the busy line has had time to rise for the last byte */
	ktime_t ready_at;	/* the module has executed all bytes, according to the busy times */
	ktime_t room_at;	/* the buffer has room for the burst, according to the busy times */
	ktime_t deadline;	/* a busy line that is still high counts as stuck */
	ktime_t busy_at;	/* the burst may go although the line is high; KTIME_MAX if never */
	bool fits;		/* the buffer has room for the burst even now */
};

/* Returns the latest time at which the last byte leaves the buffer; see &vfd_link.tail_us. */
static ktime_t vfd_link_tail_at(const struct vfd_link *link)
{
	return ktime_sub_us(link->idle_at, link->tail_us);
}

static bool vfd_link_has_long_tail(const struct vfd_link *link, ktime_t now)
{
	return link->tail_us > VFD_LONG_TAIL_US && ktime_before(now, vfd_link_tail_at(link));
}

/* Records that the module has emptied its buffer, and has at most @left_us of work left. */
void vfd_link_caught_up(struct vfd_link *link, u32 left_us)
{
	if (link->queued)
		link->idle_at = min(link->idle_at, ktime_add_us(ktime_get(), left_us));
	link->likely_at = min(link->likely_at, link->idle_at);
	link->queued = 0;
}

/*
 * On a wire that paces the bytes, returns when the module will have executed the last @len bytes
 * at the latest. It is done with the bytes before those at @free_at.
 */
ktime_t vfd_link_done_at(const struct vfd_link *link, ktime_t free_at, const u32 *busy_us,
			 size_t len)
{
	while (len--) {
		ktime_t arrived_at = ktime_sub_us(link->sent_at, len * vfd_link_pace_us(link));

		free_at = ktime_add_us(max(free_at, arrived_at), *busy_us++);
	}

	return free_at;
}

/* Records that the module has executed all but the last @len bytes, whose times are @busy_us. */
void vfd_link_has_only_left(struct vfd_link *link, const u32 *busy_us, size_t len)
{
	ktime_t idle_at = vfd_link_done_at(link, ktime_get(), busy_us, len);

	link->idle_at = min(link->idle_at, ktime_add_us(idle_at, vfd_link_rise_us(link)));
	link->likely_at = min(link->likely_at, link->idle_at);
	link->queued = min_t(size_t, link->queued, len);
}

/* Lets the next transfers go without a wait for room, to fetch a reply from a working module. */
void vfd_link_assume_room(struct vfd_link *link)
{
	link->queued = 1;
}

static struct vfd_wait vfd_link_plan_wait(const struct vfd_link *link, size_t len,
					  unsigned int gap_us, ktime_t now, unsigned int timeout_ms)
{
	unsigned int queued = link->queued + min_t(size_t, len, link->room);
	struct vfd_wait wait = {
		.risen_at = ktime_add_us(link->sent_at, vfd_link_rise_us(link)),
		/* The module need only be ready by the time that the first byte arrives. */
		.ready_at = ktime_sub_us(link->idle_at, len ? vfd_link_pace_us(link) : 0),
		.deadline = ktime_add_ms(max(now, link->idle_at), timeout_ms),
		.busy_at = KTIME_MAX,
	};

	wait.room_at = wait.ready_at;
	if (len && link->queued && link->bus->steady && link->pacing->uart_by_clock)
		wait.busy_at = wait.ready_at;

	wait.fits = len && link->capacity > link->room && queued <= link->capacity;
	if (wait.fits) {
		wait.room_at = min(wait.ready_at, ktime_add_us(link->sent_at, gap_us));
		/* Ignore a high line only within the busy times; later it may mean a restart. */
		if (link->queued && queued <= link->overlap && ktime_before(now, link->idle_at))
			wait.busy_at = wait.room_at;
	}

	return wait;
}

/* Returns when the wait ends. With @trusted, a low busy line proves that the buffer is empty. */
static ktime_t vfd_wait_ends_at(const struct vfd_wait *wait, bool busy, bool trusted)
{
	if (busy)
		return min(wait->busy_at, wait->deadline);
	if (trusted)
		return wait->risen_at;

	return wait->room_at;
}

/* Learns from a reading of the line. @moved says that it has been high since the last burst. */
static void vfd_link_note_reading(struct vfd_link *link, const struct vfd_wait *wait, ktime_t now,
				  bool busy, bool moved)
{
	/* If the line has not risen for the burst, a later rise is a restart and shows nothing. */
	if (!moved && !ktime_before(now, wait->risen_at))
		link->tests_line = false;

	link->busy.moved |= moved;
	link->busy.means_working |= moved && link->queued && link->tests_line && !link->bus->lag_us;
	link->busy.unprompted |= busy && vfd_link_is_long_idle(link, now);
	if (busy && !ktime_before(now, vfd_link_tail_at(link)))
		link->tail_us = 0;
}

/*
 * Returns when to read a busy line that has no interrupt. A low line proves nothing unless it was
 * seen high first, so one reading comes just after the rise. Later readings are closest together
 * when the module is likely to finish.
 */
static ktime_t vfd_link_next_poll(const struct vfd_link *link, const struct vfd_wait *wait,
				  ktime_t now, bool busy)
{
	unsigned int least_us = busy ? VFD_POLL_BUSY_US : VFD_POLL_IDLE_US;
	s64 left_us = ktime_us_delta(link->likely_at, now);

	if (!busy && ktime_before(now, wait->risen_at))
		return wait->risen_at;
	if (busy && left_us > 0 && left_us <= VFD_POLL_SKIP_US)
		return link->likely_at;

	return ktime_add_us(now, clamp_t(s64, abs(left_us) >> 2, least_us, VFD_POLL_MAX_US));
}

/* When to read the busy line again, if no interrupt comes first */
static ktime_t vfd_link_next_reading(const struct vfd_link *link, const struct vfd_wait *wait,
				     ktime_t now, bool busy)
{
	ktime_t next = ktime_add_us(now, VFD_POLL_MAX_US);

	if (!link->busy.irq && vfd_link_has_busy(link))
		next = vfd_link_next_poll(link, wait, now, busy);

	return vfd_link_has_long_tail(link, now) ? min(next, vfd_link_tail_at(link)) : next;
}

/* Whether an interrupt is sure to come when the module has executed a byte that was sent alone */
static bool vfd_link_expects_edge(const struct vfd_link *link, ktime_t now)
{
	return link->busy.streak == VFD_SURE_STREAK && link->queued && link->capacity == 1 &&
	       !link->bus->steady && !vfd_link_has_long_tail(link, now);
}

/* Whether the module will have done its work before an adapter is sure to show the line's rise */
static bool vfd_link_outruns_adapter(const struct vfd_link *link)
{
	return link->queued && link->bus->lag_us &&
	       ktime_us_delta(link->idle_at, link->sent_at) < link->bus->lag_us;
}

/*
 * Waits by the busy times alone. A burst that needs no pause after the last one goes at once. It
 * queues behind the bytes that the adapter still holds, so the wire never stands idle.
 */
static enum vfd_fault vfd_link_wait_behind_adapter(struct vfd_link *link,
						   const struct vfd_wait *wait)
{
	enum vfd_fault fault = VFD_OK;
	ktime_t until = wait->ready_at;

	/*
	 * A buffer that holds just one burst gains room for a byte with each byte that the
	 * module executes. So the old bytes need only be done when the burst's last byte arrives.
	 */
	if (link->capacity == link->room)
		until = ktime_sub_us(until, (link->room - 1) * vfd_link_pace_us(link));

	if (ktime_after(until, link->sent_at)) {
		if (wait->fits)
			return VFD_OK;
		fault = vfd_link_sleep(link, until);
	}
	if (!fault)
		vfd_link_caught_up(link, U32_MAX);

	return fault;
}

/*
 * Waits until the module can take a burst of @len bytes, or with a @len of 0, until the
 * module has emptied its buffer. A burst that will have to wait in the buffer follows the
 * previous burst by @gap_us. The busy line may outlast the busy times by @timeout_ms.
 */
enum vfd_fault vfd_link_wait(struct vfd_link *link, size_t len, unsigned int gap_us,
			     unsigned int timeout_ms)
{
	ktime_t now = ktime_get(), until;
	struct vfd_wait wait = vfd_link_plan_wait(link, len, gap_us, now, timeout_ms);
	bool moved = false, trusted;
	int edges, busy;

	if (len && vfd_link_outruns_adapter(link))
		return vfd_link_wait_behind_adapter(link, &wait);
	if (vfd_link_expects_edge(link, now))
		vfd_link_await_edge(link, link->busy.edges_before, now, NULL);

	for (;;) {
		/* Read the edge count and the time before the level, so no edge is missed. */
		edges = atomic_read_acquire(&link->busy.edges);
		vfd_link_unmask(link);
		now = ktime_get();
		busy = vfd_link_read_busy(link);
		if (busy < 0)
			return vfd_link_bus_fault(link, busy);

		moved |= busy || edges != link->busy.edges_before;
		vfd_link_note_reading(link, &wait, now, busy, moved);
		if (link->queued)
			trusted = moved && link->busy.means_working;
		else
			trusted = vfd_link_has_busy(link);

		until = vfd_wait_ends_at(&wait, busy, trusted);
		if (!ktime_before(now, until))
			break;
		if (vfd_link_is_cancelled(link))
			return VFD_FAULT_CANCELLED;
		until = min(until, vfd_link_next_reading(link, &wait, now, busy));
		vfd_link_await_edge(link, edges, now, &until);
	}

	if (edges == link->busy.edges_before)
		link->busy.streak = 0;
	else if (link->busy.streak < VFD_SURE_STREAK)
		link->busy.streak++;

	if (busy)
		return wait.busy_at == KTIME_MAX ? VFD_FAULT_STAYS_BUSY : VFD_OK;
	if (trusted)
		vfd_link_caught_up(link, link->tail_us);
	else if (!ktime_before(now, wait.ready_at))
		vfd_link_caught_up(link, U32_MAX);

	return VFD_OK;
}

/* Waits until the module has executed every byte that was sent. */
enum vfd_fault vfd_link_drain(struct vfd_link *link)
{
	enum vfd_fault fault = VFD_OK;

	if (link->queued)
		fault = vfd_link_wait(link, 0, 0, VFD_BUSY_TIMEOUT_MS);
	if (!fault)
		fault = vfd_link_sleep(link, link->idle_at);
	WRITE_ONCE(link->busy.one_shot, false);
	vfd_link_unmask(link);

	return fault;
}
