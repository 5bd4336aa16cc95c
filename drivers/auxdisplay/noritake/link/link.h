/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The link sends bytes to one module as fast as the module can take them, and no faster.
 *
 * A module is a microcontroller that also scans the glass. It needs from tens of
 * microseconds to several milliseconds to execute a byte, and it silently loses a byte
 * for which it has no room. Some modules have a receive buffer, in which bytes wait to be
 * executed. Beside the bus, two optional wires may connect a module to the host:
 *
 *  - The busy line is an output of the module. The line rises shortly after a byte has
 *    arrived, and falls when the module can take more. It is also high while the module starts.
 *  - The reset line is an input of the module. A pulse on it restarts the module.
 *
 * The link knows no commands. With each byte, the caller passes the byte's "busy time": the
 * longest that the module may need for the byte, according to the datasheet. The link sends
 * the bytes in "bursts", each of which is one transfer on the bus. Before a burst, the link
 * waits until either the busy times or the busy line show that the module has room.
 *
 * The link can cause three faults: %VFD_FAULT_BUS, %VFD_FAULT_STAYS_BUSY, and
 * %VFD_FAULT_CANCELLED when &vfd_link.cancelled says so.
 *
 * Only one thread may use a link at a time, except where a function says otherwise.
 */
#ifndef VFD_LINK_H
#define VFD_LINK_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/sched.h>
#include <linux/wait.h>

#include "base/bus.h"
#include "base/config.h"
#include "base/counters.h"

struct gpio_desc;

/* The longest busy time of a byte that draws nothing, such as a byte that fetches a reply */
#define VFD_PLAIN_BYTE_US	150

/* What the log and the diagnosis say if vfd_link_needs_reset_line() is true */
#define VFD_NEEDS_RESET_LINE \
	"this link needs the reset wire, or the clock's first rise can shift every byte by a bit"

/**
 * struct vfd_busy_line - the module's busy line, and what the line has been seen to do
 * @gpio: the line's GPIO, or NULL
 * @irq: the interrupt that comes when the line falls, or 0
 * @maskable: masking @irq is cheap
 * @one_shot: the handler masks @irq, so that a burst causes only one interrupt. This ends
 *	when the module is idle, because each edge may then be the end of a restart.
 * @masked: bit 0 is set while @irq is masked
 * @edges: the number of interrupts so far
 * @edge_time: the time of the last interrupt, in jiffies
 * @edges_before: the value of @edges when the last burst began
 * @edges_judged: the value of @edges when vfd_link_watch() last judged an edge
 * @streak: the number of waits in a row that have seen an interrupt
 * @moved: the line has been high since the module was last started
 * @means_working: the line is known to be high while bytes wait in the module's buffer,
 *	and not only when that buffer is nearly full
 * @has_no_tail: the line is known to stay high until the last byte has been executed
 * @unprompted: the line has been high at a time when no byte could be the cause
 */
struct vfd_busy_line {
	struct gpio_desc *gpio;
	int irq;
	bool maskable;
	bool one_shot;
	unsigned long masked;
	atomic_t edges;
	unsigned long edge_time;
	int edges_before;
	int edges_judged;
	unsigned int streak;
	bool moved;
	bool means_working;
	bool has_no_tail;
	bool unprompted;
};

/**
 * struct vfd_link - the connection to one module
 * @id: the display's number, for trace events
 * @bus: moves the bytes
 * @config: the display's description
 * @pacing: the module's limits
 * @cancelled: asks the engine whether to stop waiting and sending. It must not sleep.
 *	The engine calls vfd_link_wake() when the answer becomes true.
 * @speed: the current speed, from which the next four fields follow
 * @room: the most bytes in one burst to an idle module
 * @capacity: the most bytes that may wait in the module's buffer
 * @overlap: the most bytes that may be sent without waiting for the busy line to fall
 * @gap_us: the delay before a burst that will have to wait in the module's buffer
 * @busy: the busy line
 * @reset: the reset line's GPIO, or NULL
 * @start_took_ms: how long the module took to start after the last reset, or 0 if unknown
 * @switched_on: the driver has switched the supply on, and the module has yet to start
 * @settled_unpowered: the clock was at its idle level before the driver switched the supply on
 * @started_at: when the module was powered or reset; %KTIME_MIN once that start was seen to end
 * @wait: woken by the busy line's interrupt, by replies, and by vfd_link_wake()
 * @mid_command: the module has been sent only a part of a command
 * @must_finish: set by the caller. If the busy line sticks in mid-command, send the rest of
 *	the command by the busy times, where the link would otherwise give up.
 * @ignored_busy: the link has done that. The caller clears this field with @must_finish.
 * @may_repeat: set by the caller, if a byte that arrives twice does no harm. The link then
 *	sends a burst once more if the module has not acknowledged it.
 * @queued: the number of bytes that may still be waiting in the module's buffer
 * @tests_line: a high busy line can only be due to the last burst, which found the module idle
 * @sent_at: when the last burst ended, or behind an adapter, will have ended at the latest
 * @tail_us: the "tail": how long the module may work on after the busy line has fallen
 * @idle_at: when the module will have executed all bytes, at the latest
 * @likely_at: when the module will have done so if scanning the glass never delays it
 * @counters: statistics for debugfs
 */
struct vfd_link {
	int id;
	struct vfd_bus *bus;
	const struct vfd_config *config;
	const struct vfd_pacing *pacing;
	bool (*cancelled)(struct vfd_link *link);

	enum vfd_speed speed;
	unsigned int room;
	unsigned int capacity;
	unsigned int overlap;
	unsigned int gap_us;

	struct vfd_busy_line busy;
	struct gpio_desc *reset;
	unsigned int start_took_ms;
	bool switched_on;
	bool settled_unpowered;
	ktime_t started_at;

	wait_queue_head_t wait;
	bool mid_command;
	bool must_finish;
	bool ignored_busy;
	bool may_repeat;
	unsigned int queued;
	bool tests_line;
	ktime_t sent_at;
	u32 tail_us;
	ktime_t idle_at;
	ktime_t likely_at;

	struct vfd_counters counters;
};

static inline bool vfd_link_has_busy(const struct vfd_link *link)
{
	return link->busy.gpio || link->bus->busy;
}

static inline bool vfd_link_has_reset(const struct vfd_link *link)
{
	return link->reset || link->bus->reset;
}

static inline bool vfd_link_is_buffered(const struct vfd_link *link)
{
	return link->config->receive_mode != VFD_RECEIVE_UNBUFFERED;
}

static inline int vfd_link_edges(const struct vfd_link *link)
{
	return atomic_read(&link->busy.edges);
}

/* Whether to give up. Never in mid-command, as the module would take later bytes for the rest. */
static inline bool vfd_link_is_cancelled(struct vfd_link *link)
{
	return !link->mid_command && link->cancelled(link);
}

/* Wakes a link that is waiting, so that it tests its conditions again. Safe in any context. */
static inline void vfd_link_wake(struct vfd_link *link)
{
	wake_up(&link->wait);
}

/* wiring.c */
void vfd_link_init(struct vfd_link *link, int id, struct vfd_bus *bus,
		   const struct vfd_config *config, bool (*cancelled)(struct vfd_link *link));
int vfd_link_connect(struct vfd_link *link);
bool vfd_link_needs_reset_line(const struct vfd_link *link);

/* speed.c */
bool vfd_link_has_fast_clock(const struct vfd_link *link);
enum vfd_speed vfd_link_speed_from(const struct vfd_link *link, enum vfd_speed speed);
void vfd_link_set_speed(struct vfd_link *link, enum vfd_speed speed);
unsigned int vfd_link_byte_us(const struct vfd_link *link);

/* start.c */
void vfd_link_hold_reset(struct vfd_link *link);
void vfd_link_power_lost(struct vfd_link *link);
void vfd_link_forget_start_time(struct vfd_link *link);
enum vfd_fault vfd_link_start(struct vfd_link *link, bool reset, bool *reset_seen);

/* transfer.c */
enum vfd_fault vfd_link_write(struct vfd_link *link, const u8 *bytes, const u32 *busy_us,
			      size_t len);
enum vfd_fault vfd_link_send(struct vfd_link *link, const u8 *bytes, const u32 *busy_us,
			     size_t len, bool partial);
enum vfd_fault vfd_link_read(struct vfd_link *link, u8 *bytes, size_t len);

/* wait.c */
enum vfd_fault vfd_link_drain(struct vfd_link *link);
void vfd_link_assume_room(struct vfd_link *link);
void vfd_link_caught_up(struct vfd_link *link, u32 left_us);
void vfd_link_has_only_left(struct vfd_link *link, const u32 *busy_us, size_t len);

/* busy.c */
int vfd_link_read_busy(struct vfd_link *link);
const char *vfd_link_busy_kind(const struct vfd_link *link);
bool vfd_link_is_long_idle(const struct vfd_link *link, ktime_t when);
void vfd_link_watch(struct vfd_link *link);
void vfd_link_prove_no_tail(struct vfd_link *link, unsigned int half_us);
enum vfd_fault vfd_link_sleep(struct vfd_link *link, ktime_t until);

#endif
