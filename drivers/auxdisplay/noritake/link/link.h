/* SPDX-License-Identifier: GPL-2.0 */
/* The wires to one module. Only the worker uses them, unless noted. */
#ifndef VFD_LINK_H
#define VFD_LINK_H

#include <linux/atomic.h>
#include <linux/irqreturn.h>
#include <linux/ktime.h>
#include <linux/wait.h>

#include "base/bus.h"
#include "base/counters.h"
#include "base/protocol.h"

struct gpio_desc;

/* How long the busy line may stay up once the module should be done */
#define VFD_BUSY_TIMEOUT_MS	500

/* The longest pause between two looks at a busy line */
#define VFD_POLL_MAX_US		20000

/* The longest that a plain byte keeps a module busy, such as one that fetches a reply */
#define VFD_PLAIN_BYTE_US	150

/**
 * struct vfd_busy_line - the module's busy line, and what it has been seen to do
 * @gpio: the line, if it is on a GPIO
 * @irq: its interrupt when the module becomes idle, or 0
 * @maskable: that interrupt is cheap to mask
 * @one_shot: it is masked after an edge, as there are bursts
 * @masked: bit 0 is set while it is masked
 * @edges: counts the interrupts
 * @edge_time: of the last one, in jiffies
 * @edges_before: @edges when the last burst began
 * @streak: how many waits in a row have seen an edge
 * @moved: the line has been busy since the module was started
 * @means_working: it is known to be busy for as long as there is work left
 * @has_no_tail: it is known to stay busy while the last byte in the buffer is executed
 * @unprompted: it has been busy when no byte of ours could be the cause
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
	unsigned int streak;
	bool moved;
	bool means_working;
	bool has_no_tail;
	bool unprompted;
};

/**
 * struct vfd_link - paces bytes to a module
 * @id: the display's number
 * @bus: moves the bytes
 * @pacing: the module's limits
 * @mode: how the module takes bytes
 * @auto_send: it reports changes of its port unasked
 * @write_only: the device tree says not to ask it anything
 * @allow_bursts: it says that a module which does not answer takes them
 * @step: how the link is driven
 * @room: how many bytes an idle module is sent at once
 * @capacity: how many may wait in it
 * @overlap: how many of those may be sent without a wait for the busy line to fall
 * @gap_us: the pause before a burst that has to wait in the buffer
 * @busy: its busy line
 * @reset: its reset line, if that is wired
 * @reset_works: the busy line showed the module starting after the last pulse on that
 * @reset_has_worked: it did so after any
 * @start_took_ms: the time that a start was last seen to take, or 0
 * @switched_on: the driver has switched its supply on, and it has yet to start
 * @started_at: when the module got its supply or was reset, until its start is seen to end
 * @wait: woken by the busy line's interrupt, by replies, and by vfd_link_stop()
 * @stopping: give up at the end of a command
 * @mid_command: the module has been sent part of a command
 * @queued: how many bytes the module has not been seen to take
 * @began_idle: the last burst found nothing else in its buffer
 * @sent_at: when that burst ended
 * @tail_us: how long its last byte can go on after the line has fallen
 * @idle_at: when the module will have done all that was sent, at the latest
 * @likely_at: the same if the display scan never holds it up
 * @counters: where the time goes
 */
struct vfd_link {
	int id;
	struct vfd_bus *bus;
	const struct vfd_pacing *pacing;
	enum vfd_receive_mode mode;
	bool auto_send;
	bool write_only;
	bool allow_bursts;
	enum vfd_step step;
	unsigned int room;
	unsigned int capacity;
	unsigned int overlap;
	unsigned int gap_us;

	struct vfd_busy_line busy;
	struct gpio_desc *reset;
	bool reset_works;
	bool reset_has_worked;
	unsigned int start_took_ms;
	bool switched_on;
	ktime_t started_at;

	wait_queue_head_t wait;
	bool stopping;
	bool mid_command;
	unsigned int queued;
	bool began_idle;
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

static inline bool vfd_link_is_buffered(const struct vfd_link *link)
{
	return link->mode != VFD_RECEIVE_UNBUFFERED;
}

static inline int vfd_link_edges(const struct vfd_link *link)
{
	return atomic_read(&link->busy.edges);
}

/* Whether a wait must end now, with -ESHUTDOWN */
static inline bool vfd_link_gives_up(const struct vfd_link *link)
{
	return READ_ONCE(link->stopping) && !link->mid_command;
}

/* wiring.c */
int vfd_link_init(struct vfd_link *link, struct vfd_bus *bus, const struct vfd_part *part);
int vfd_link_connect(struct vfd_link *link, const struct vfd_part *part);

/* step.c */
bool vfd_link_has_step(const struct vfd_link *link, enum vfd_step step);
enum vfd_step vfd_link_step_from(const struct vfd_link *link, enum vfd_step step);
void vfd_link_set_step(struct vfd_link *link, enum vfd_step step);
unsigned int vfd_link_byte_us(const struct vfd_link *link);

/* start.c */
void vfd_link_hold_reset(struct vfd_link *link);
int vfd_link_start(struct vfd_link *link, bool reset);

/* pace.c */
int vfd_link_write(struct vfd_link *link, const u8 *bytes, const u32 *busy_us, size_t len);
int vfd_link_send(struct vfd_link *link, const u8 *bytes, const u32 *busy_us, size_t len,
		  bool partial);
int vfd_link_read(struct vfd_link *link, u8 *bytes, size_t len);
int vfd_link_wait(struct vfd_link *link, size_t len, unsigned int timeout_ms);
int vfd_link_drain(struct vfd_link *link);
void vfd_link_prove_no_tail(struct vfd_link *link, unsigned int half_us);
void vfd_link_assume_room(struct vfd_link *link);
void vfd_link_caught_up(struct vfd_link *link, u32 left_us);

/* busy.c */
irqreturn_t vfd_link_irq(int irq, void *data);
void vfd_link_unmask(struct vfd_link *link);
int vfd_link_read_busy(struct vfd_link *link);
bool vfd_link_is_long_idle(const struct vfd_link *link, ktime_t when);
void vfd_link_watch(struct vfd_link *link);
void vfd_link_doze(struct vfd_link *link, int edges, ktime_t now, ktime_t until);
void vfd_link_await_edge(struct vfd_link *link, int edges, ktime_t now);
int vfd_link_sleep(struct vfd_link *link, ktime_t until);
void vfd_link_stop(struct vfd_link *link, bool stop);
int vfd_link_bus_result(const struct vfd_link *link, int ret);

#endif
