// SPDX-License-Identifier: GPL-2.0
/*
 * Pacing: sends bytes as fast as the module can take them, and no faster.
 *
 * Bytes go out in bursts. The datasheet's worst times say when the module will
 * have done them at the latest, and until then the link counts them as waiting
 * in its buffer. That alone is safe, and is all there is without a busy line.
 *
 * A busy line can only be trusted so far. It rises some microseconds after a
 * byte, so an early look reads a false idle. On some modules it may mean either
 * "working" or merely "nearly full"; but one burst cannot fill the buffer, so a
 * line that rises for one means "working". And it may have come loose. So an
 * idle line shows that the module is done only if it has that meaning, and has
 * been busy since the last burst began.
 *
 * Waiting for the line to fall leaves the module idle until the next byte has
 * come. So where its buffer is in use, a few bytes may go while the line is up.
 */
#include <linux/delay.h>
#include <linux/minmax.h>

#include "base/trace.h"
#include "link/link.h"

/* A margin on the rise time, for level shifters and long wires */
#define VFD_RISE_MARGIN_US	5

/* The least pauses between looks at a line without an interrupt: if it is up, and if not */
#define VFD_POLL_BUSY_US	15
#define VFD_POLL_IDLE_US	50

/* Such a line gets no look within so long before the module is likely to be done. */
#define VFD_POLL_SKIP_US	300

/*
 * After so many waits in a row with an edge, the next is expected to have one too. They
 * span several commands, so a line that ignores some kinds of byte never gets that far.
 */
#define VFD_SURE_STREAK		1024

/* A tail that is longer than this is worth a look at the line, which may rule it out. */
#define VFD_LONG_TAIL_US	1100

/* When the last byte must have left the buffer. A line that is still busy then has no tail. */
static ktime_t vfd_link_tail_at(const struct vfd_link *link)
{
	return ktime_sub_us(link->idle_at, link->tail_us);
}

static bool vfd_link_has_long_tail(const struct vfd_link *link, ktime_t now)
{
	return link->tail_us > VFD_LONG_TAIL_US && ktime_before(now, vfd_link_tail_at(link));
}

static unsigned int vfd_link_pace_us(const struct vfd_link *link)
{
	return link->bus->steady ? link->bus->wire_us : 0;
}

static unsigned int vfd_link_rise_us(const struct vfd_link *link)
{
	return link->pacing->rise_us + VFD_RISE_MARGIN_US;
}

/* The module has been seen to do all but @left_us of its work. */
void vfd_link_caught_up(struct vfd_link *link, u32 left_us)
{
	if (link->queued)
		link->idle_at = min(link->idle_at, ktime_add_us(ktime_get(), left_us));
	link->likely_at = min(link->likely_at, link->idle_at);
	link->queued = 0;
}

/* For fetching a reply early: the next transfers go without waiting for room in the buffer. */
void vfd_link_assume_room(struct vfd_link *link)
{
	link->queued = 1;
}

/**
 * struct vfd_wait - the times at which a wait for the module can end
 * @risen_at: the busy line has had time to rise for the last byte
 * @ready_at: the module is ready, going by its worst times
 * @room_at: by those times, its buffer has room for the burst
 * @deadline: a line that is still busy is stuck
 * @busy_at: the burst can go even though the line is busy; %KTIME_MAX if it cannot
 */
struct vfd_wait {
	ktime_t risen_at;
	ktime_t ready_at;
	ktime_t room_at;
	ktime_t deadline;
	ktime_t busy_at;
};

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

	if (len && link->capacity > link->room && queued <= link->capacity) {
		wait.room_at = min(wait.ready_at, ktime_add_us(link->sent_at, gap_us));
		/* A line that is up for longer than our bytes explain may show a start. */
		if (link->queued && queued <= link->overlap && ktime_before(now, link->idle_at))
			wait.busy_at = wait.room_at;
	}

	return wait;
}

/* @trusted says that an idle line shows the module to be done. */
static ktime_t vfd_wait_ends_at(const struct vfd_wait *wait, bool busy, bool trusted)
{
	if (busy)
		return min(wait->busy_at, wait->deadline);
	if (trusted)
		return wait->risen_at;

	return wait->room_at;
}

/* Learns from one look at the line. @moved says that it has been busy since the last burst. */
static void vfd_link_note_look(struct vfd_link *link, ktime_t now, bool busy, bool moved)
{
	link->busy.moved |= moved;
	link->busy.means_working |= moved && link->queued && link->began_idle;
	link->busy.unprompted |= busy && vfd_link_is_long_idle(link, now);
	if (busy && !ktime_before(now, vfd_link_tail_at(link)))
		link->tail_us = 0;
}

/*
 * A line without an interrupt must be seen up before its fall counts. From then on it
 * is looked at most often when the module is likely to be done.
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

/* Whether the line's interrupt is sure to tell when a lone byte is done */
static bool vfd_link_expects_edge(const struct vfd_link *link, ktime_t now)
{
	return link->busy.streak == VFD_SURE_STREAK && link->queued && link->capacity == 1 &&
	       !link->bus->steady && !vfd_link_has_long_tail(link, now);
}

/* When to look at the line again, if no interrupt comes first */
static ktime_t vfd_link_next_look(const struct vfd_link *link, const struct vfd_wait *wait,
				  ktime_t now, bool busy)
{
	ktime_t look = ktime_add_us(now, VFD_POLL_MAX_US);

	if (!link->busy.irq && vfd_link_has_busy(link))
		look = vfd_link_next_poll(link, wait, now, busy);

	return vfd_link_has_long_tail(link, now) ? min(look, vfd_link_tail_at(link)) : look;
}

/* Like vfd_link_wait(). A burst that will wait in the buffer follows the last by @gap_us. */
static int vfd_link_wait_gap(struct vfd_link *link, size_t len, unsigned int gap_us,
			     unsigned int timeout_ms)
{
	ktime_t now = ktime_get(), until;
	struct vfd_wait wait = vfd_link_plan_wait(link, len, gap_us, now, timeout_ms);
	bool moved = false, trusted;
	int edges, busy;

	if (vfd_link_expects_edge(link, now))
		vfd_link_await_edge(link, link->busy.edges_before, now);

	for (;;) {
		/* In this order, neither an edge nor a late rise can slip past. */
		edges = atomic_read_acquire(&link->busy.edges);
		vfd_link_unmask(link);
		now = ktime_get();
		busy = vfd_link_bus_result(link, vfd_link_read_busy(link));
		if (busy < 0)
			return busy;

		moved |= busy || edges != link->busy.edges_before;
		vfd_link_note_look(link, now, busy, moved);
		if (link->queued)
			trusted = moved && link->busy.means_working;
		else
			trusted = vfd_link_has_busy(link);

		until = vfd_wait_ends_at(&wait, busy, trusted);
		if (!ktime_before(now, until))
			break;
		if (vfd_link_gives_up(link))
			return -ESHUTDOWN;
		vfd_link_doze(link, edges, now,
			      min(until, vfd_link_next_look(link, &wait, now, busy)));
	}

	if (edges == link->busy.edges_before)
		link->busy.streak = 0;
	else if (link->busy.streak < VFD_SURE_STREAK)
		link->busy.streak++;

	if (busy)
		return wait.busy_at == KTIME_MAX ? -ETIMEDOUT : 0;
	if (trusted)
		vfd_link_caught_up(link, link->tail_us);
	else if (!ktime_before(now, wait.ready_at))
		vfd_link_caught_up(link, U32_MAX);

	return 0;
}

/* Waits until the module can take a burst of @len bytes, or with 0 until it has taken all. */
int vfd_link_wait(struct vfd_link *link, size_t len, unsigned int timeout_ms)
{
	return vfd_link_wait_gap(link, len, link->gap_us, timeout_ms);
}

/* The module needs a byte's whole time to get the next of a reply ready. */
static int vfd_link_wait_to_read(struct vfd_link *link)
{
	return vfd_link_wait_gap(link, 1, VFD_PLAIN_BYTE_US, VFD_BUSY_TIMEOUT_MS);
}

/*
 * Returns how many bytes can go in one burst: those that the buffer has room
 * for, and on a wire that paces them, any more that will find the module idle.
 * @backlog_us is the work that the module has left, before the burst and after it.
 */
static size_t vfd_link_burst(const struct vfd_link *link, const u32 *busy_us, size_t len,
			     u32 *backlog_us)
{
	unsigned int pace_us = vfd_link_pace_us(link);
	size_t n;

	for (n = 0; n < min_t(size_t, len, VFD_BUS_MAX_WRITE); n++) {
		u32 left_us = *backlog_us - min(*backlog_us, pace_us);

		if (n >= link->room && (left_us || !pace_us))
			break;
		*backlog_us = left_us + busy_us[n];
	}

	return n;
}

/* Reckons when the module will be done with a burst that went from @began until now. */
static void vfd_link_reckon(struct vfd_link *link, const u32 *busy_us, size_t len, ktime_t began,
			    u32 backlog_us)
{
	const struct vfd_pacing *pacing = link->pacing;
	u32 took_us = ktime_us_delta(link->sent_at, began), work_us = 0;
	size_t i;

	for (i = 0; i < len; i++) {
		ktime_t arrived = ktime_add_us(began, took_us / len * (i + 1));

		work_us += busy_us[i];
		link->likely_at = ktime_add_us(max(link->likely_at, arrived),
					       busy_us[i] - min(busy_us[i], pacing->scan_us));
	}

	/* Unless the wire paces them, all of the bytes may have come at the very end. */
	if (link->bus->steady)
		link->idle_at = ktime_add_us(link->sent_at, backlog_us);
	else
		link->idle_at = ktime_add_us(max(link->idle_at, link->sent_at), work_us);
	link->idle_at = ktime_add_us(link->idle_at, vfd_link_rise_us(link));

	link->tail_us = min(busy_us[len - 1], vfd_link_is_buffered(link) ?
			    pacing->buffered_tail_us : pacing->unbuffered_tail_us);
	if (link->busy.has_no_tail)
		link->tail_us = 0;
}

/* Sends one burst, or with @reply clocks one byte back. Returns its length. */
static int vfd_link_transfer(struct vfd_link *link, const u8 *bytes, const u32 *busy_us,
			     size_t len, u8 *reply)
{
	struct vfd_bus *bus = link->bus;
	ktime_t began = ktime_get();
	u32 backlog_us = max_t(s64, ktime_us_delta(link->idle_at, began), 0);
	int ret;

	link->began_idle = !backlog_us;
	len = vfd_link_burst(link, busy_us, len, &backlog_us);
	link->busy.edges_before = vfd_link_edges(link);
	ret = reply ? bus->ops->read(bus, reply, 1) : bus->ops->write(bus, bytes, len);

	/* Even a write that failed may have got some bytes through. */
	link->queued += len;
	link->sent_at = ktime_get();
	vfd_link_reckon(link, busy_us, len, began, backlog_us);

	link->counters.bursts++;
	link->counters.bytes += len;
	link->counters.write_ns += ktime_sub(link->sent_at, began);
	trace_vfd_burst(link->id, len, backlog_us);

	return vfd_link_bus_result(link, ret) ?: len;
}

/*
 * @busy_us is the longest that each byte can keep the module busy. The link
 * cannot be stopped from the first byte until the caller clears mid_command.
 */
int vfd_link_write(struct vfd_link *link, const u8 *bytes, const u32 *busy_us, size_t len)
{
	size_t sent;
	int ret;

	if (vfd_link_gives_up(link))
		return -ESHUTDOWN;
	vfd_link_watch(link);

	for (sent = 0; sent < len; sent += ret) {
		ret = vfd_link_wait(link, len - sent, VFD_BUSY_TIMEOUT_MS);
		if (ret)
			return ret;

		link->mid_command = true;
		ret = vfd_link_transfer(link, bytes + sent, busy_us + sent, len - sent, NULL);
		if (ret < 0)
			return ret;
	}

	return 0;
}

/* Like vfd_link_write(), for whole commands unless @partial says that the rest of one follows. */
int vfd_link_send(struct vfd_link *link, const u8 *bytes, const u32 *busy_us, size_t len,
		  bool partial)
{
	int ret = vfd_link_write(link, bytes, busy_us, len);

	link->mid_command = partial && !ret;

	return ret;
}

/* On a duplex bus, the module gets what @bytes held, and needs time for each. */
int vfd_link_read(struct vfd_link *link, u8 *bytes, size_t len)
{
	static const u32 busy_us = VFD_PLAIN_BYTE_US;
	bool mid_command = link->mid_command;
	int ret;

	if (!link->bus->ops->duplex)
		return vfd_link_wait_to_read(link) ?:
		       vfd_link_bus_result(link, link->bus->ops->read(link->bus, bytes, len));

	while (len--) {
		ret = vfd_link_wait_to_read(link) ?:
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
	int ret = link->queued ? vfd_link_wait(link, 0, VFD_BUSY_TIMEOUT_MS) : 0;

	ret = ret ?: vfd_link_sleep(link, link->idle_at);
	vfd_link_unmask(link);

	return ret;
}

/*
 * Call after sending an idle module one byte, which takes it twice @half_us. A line
 * that only showed bytes waiting in the buffer would have fallen by half time.
 */
void vfd_link_prove_no_tail(struct vfd_link *link, unsigned int half_us)
{
	/* On a busy system a sleep would last until the byte is done, and so prove nothing. */
	udelay(half_us);
	link->busy.has_no_tail = vfd_link_read_busy(link) > 0;
}
