// SPDX-License-Identifier: GPL-2.0
/* Cuts bytes into bursts, passes the bursts to the bus, and adds up their busy times. */
#include <linux/minmax.h>

#include "base/trace.h"
#include "link/internal.h"

/*
 * A byte with at least this busy time ends its burst. The busy times of several such bytes could
 * add up to the time of a restart, which the busy line would then fail to reveal.
 */
#define VFD_SLOW_BYTE_US	50000

/* The pause before a burst is repeated. It outlasts the write of one byte to an EEPROM. */
#define VFD_REPEAT_MS		10

/*
 * Returns how many bytes can go in one burst: as many as the buffer has room for, and on a
 * wire that paces the bytes, each further byte that will find the module idle. @backlog_us
 * is the work that the module has left; the burst's work is added to it.
 */
static size_t vfd_link_cut_burst(const struct vfd_link *link, const u32 *busy_us, size_t len,
				 u32 *backlog_us)
{
	unsigned int pace_us = vfd_link_pace_us(link);
	size_t n;

	for (n = 0; n < min_t(size_t, len, VFD_BUS_MAX_BURST); n++) {
		u32 left_us = *backlog_us - min(*backlog_us, pace_us);

		if (n >= link->room && (left_us || !pace_us))
			break;
		*backlog_us = left_us + busy_us[n];
		if (busy_us[n] >= VFD_SLOW_BYTE_US)
			return n + 1;
	}

	return n;
}

/* Works out when the module will have executed a burst that was sent from @began until now. */
static void vfd_link_predict_idle(struct vfd_link *link, const u32 *busy_us, size_t len,
				  ktime_t began)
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

	/* Unless the wire paces the bytes, they may all have arrived at the end of the transfer. */
	if (link->bus->steady)
		link->idle_at = vfd_link_done_at(link, link->idle_at, busy_us, len);
	else
		link->idle_at = ktime_add_us(max(link->idle_at, link->sent_at), work_us);
	link->idle_at = ktime_add_us(link->idle_at, vfd_link_rise_us(link));

	link->tail_us = min(busy_us[len - 1], vfd_link_is_buffered(link) ?
			    pacing->buffered_tail_us : pacing->unbuffered_tail_us);
	if (link->busy.has_no_tail)
		link->tail_us = 0;
}

/*
 * Sends one burst of up to @len bytes, and sets @len to its length. With @reply, exchanges
 * the byte at @reply on a duplex bus instead.
 */
static enum vfd_fault vfd_link_transfer(struct vfd_link *link, const u8 *bytes, const u32 *busy_us,
					size_t *len, u8 *reply)
{
	struct vfd_bus *bus = link->bus;
	ktime_t began = max(ktime_get(), link->sent_at);
	u32 backlog_us = max_t(s64, ktime_us_delta(link->idle_at, began), 0);
	int ret;

	link->tests_line = !backlog_us;
	*len = vfd_link_cut_burst(link, busy_us, *len, &backlog_us);
	WRITE_ONCE(link->busy.one_shot, link->busy.maskable && (link->room > 1 || bus->steady));
	link->busy.edges_before = vfd_link_edges(link);
	ret = reply ? bus->ops->read(bus, reply, 1) : bus->ops->write(bus, bytes, *len);

	/* Even a write that failed may have delivered some bytes. */
	link->queued += *len;
	link->sent_at = ktime_add_us(ktime_get(), bus->left_us);
	vfd_link_predict_idle(link, busy_us, *len, began);

	link->counters.bursts++;
	link->counters.bytes += *len;
	link->counters.write_ns += ktime_sub(link->sent_at, began);
	trace_vfd_burst(link->id, *len, backlog_us);

	return vfd_link_bus_fault(link, ret);
}

/* Waits until the module can take a burst of @len bytes; see also &vfd_link.must_finish. */
static enum vfd_fault vfd_link_wait_for_room(struct vfd_link *link, size_t len, unsigned int gap_us)
{
	enum vfd_fault fault;

	fault = vfd_link_wait(link, len, gap_us, link->ignored_busy ? 0 : VFD_BUSY_TIMEOUT_MS);
	if (fault != VFD_FAULT_STAYS_BUSY || !link->must_finish || !link->mid_command)
		return fault;

	link->ignored_busy = true;

	return VFD_OK;
}

/*
 * Sends @len bytes, whose busy times are in @busy_us. From the first byte on, the link
 * cannot be cancelled until the caller clears &vfd_link.mid_command.
 */
enum vfd_fault vfd_link_write(struct vfd_link *link, const u8 *bytes, const u32 *busy_us,
			      size_t len)
{
	enum vfd_fault fault;
	size_t sent, burst;

	if (vfd_link_is_cancelled(link))
		return VFD_FAULT_CANCELLED;
	vfd_link_watch(link);

	for (sent = 0; sent < len; sent += burst) {
		burst = len - sent;
		fault = vfd_link_wait_for_room(link, burst, link->gap_us);
		if (fault)
			return fault;

		link->mid_command = true;
		fault = vfd_link_transfer(link, bytes + sent, busy_us + sent, &burst, NULL);
		if (fault == VFD_FAULT_BUS && link->may_repeat) {
			vfd_link_sleep(link, ktime_add_ms(ktime_get(), VFD_REPEAT_MS));
			fault = vfd_link_transfer(link, bytes + sent, busy_us + sent, &burst, NULL);
		}
		if (fault)
			return fault;
	}

	return VFD_OK;
}

/* Like vfd_link_write(), for bytes that end with a whole command unless @partial is set. */
enum vfd_fault vfd_link_send(struct vfd_link *link, const u8 *bytes, const u32 *busy_us,
			     size_t len, bool partial)
{
	enum vfd_fault fault = vfd_link_write(link, bytes, busy_us, len);

	link->mid_command = partial && !fault;

	return fault;
}

/* Waits before a read. The module needs a whole busy time to get a reply's next byte ready. */
static enum vfd_fault vfd_link_wait_to_read(struct vfd_link *link)
{
	return vfd_link_wait_for_room(link, 1, VFD_PLAIN_BYTE_US);
}

/* Fetches @len bytes of replies. A duplex bus sends the module what @bytes held before. */
enum vfd_fault vfd_link_read(struct vfd_link *link, u8 *bytes, size_t len)
{
	static const u32 busy_us = VFD_PLAIN_BYTE_US;
	bool mid_command = link->mid_command;
	struct vfd_bus *bus = link->bus;
	enum vfd_fault fault;
	size_t one = 1;

	if (!bus->ops->duplex) {
		fault = vfd_link_wait_to_read(link);
		if (fault)
			return fault;

		return vfd_link_bus_fault(link, bus->ops->read(bus, bytes, len));
	}

	while (len--) {
		fault = vfd_link_wait_to_read(link);
		if (!fault)
			fault = vfd_link_transfer(link, NULL, &busy_us, &one, bytes++);

		/* On SPI the bytes sent form a command, so forbid cancelling until the last. */
		link->mid_command = mid_command || (len && !fault);
		if (fault)
			return fault;
	}

	return VFD_OK;
}
