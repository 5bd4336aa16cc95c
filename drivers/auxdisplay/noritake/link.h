/* SPDX-License-Identifier: GPL-2.0 */
/* The way to one module and back. Only the worker uses it, unless noted. */
#ifndef VFD_LINK_H
#define VFD_LINK_H

#include <linux/atomic.h>
#include <linux/irqreturn.h>
#include <linux/ktime.h>
#include <linux/wait.h>

#include "bus.h"
#include "counters.h"
#include "readback.h"

struct gpio_desc;

#define VFD_PACKET_MAX	32

/**
 * struct vfd_link - paces bytes to a module
 * @id: the display's number
 * @bus: moves the bytes
 * @series: the module's limits
 * @busy: the busy line, if it is on a GPIO
 * @reset: the reset line, if it is wired
 * @irq: the interrupt of @busy when the module becomes idle, or 0
 * @one_shot: there are bursts, and that interrupt is cheap to mask after an edge
 * @room: how many bytes an idle module is sure to take at once
 * @capacity: how many may wait in it
 * @packets: it takes only packets
 * @auto_send: it reports changes of its port unasked
 * @wait: woken by the interrupt, by replies, and by vfd_link_stop()
 * @edges: counts the interrupts
 * @edge_time: of the last one, in jiffies
 * @masked: bit 0 is set while the interrupt is
 * @stopping: give up at the end of a command
 * @powered_at: when the module got its supply
 * @working: the busy line is known to mean that there is work left
 * @alive: the line has moved since the link was started
 * @restarted: it was busy for no reason of ours, as during a start
 * @mid_command: the module has been sent part of a command
 * @queued: how many bytes the module has not been seen to take
 * @alone: the last burst found nothing else in its buffer
 * @edges_before: @edges when the last burst began
 * @sent_at: when that burst ended
 * @last_us: how long its last byte can go on after the line has fallen
 * @idle_at: when the module will have done all that was sent, at the latest
 * @likely_at: the same if the display scan never holds it up
 * @readback: the way back
 * @counters: where the time goes
 */
struct vfd_link {
	int id;
	struct vfd_bus *bus;
	const struct vfd_series *series;
	struct gpio_desc *busy;
	struct gpio_desc *reset;
	int irq;
	bool one_shot;
	unsigned int room;
	unsigned int capacity;
	bool packets;
	bool auto_send;

	wait_queue_head_t wait;
	atomic_t edges;
	unsigned long edge_time;
	unsigned long masked;
	bool stopping;
	ktime_t powered_at;

	bool working;
	bool alive;
	bool restarted;
	bool mid_command;
	unsigned int queued;
	bool alone;
	int edges_before;
	ktime_t sent_at;
	u32 last_us;
	ktime_t idle_at;
	ktime_t likely_at;

	struct vfd_readback readback;
	struct vfd_counters counters;
};

static inline bool vfd_link_has_busy(const struct vfd_link *link)
{
	return link->busy || link->bus->busy;
}

/* wiring.c */
unsigned int vfd_link_byte_us(const struct vfd_link *link);
int vfd_link_probe(struct vfd_link *link, struct vfd_bus *bus, const struct vfd_part *part);

/* link.c */
irqreturn_t vfd_link_irq(int irq, void *data);
int vfd_link_read_busy(struct vfd_link *link);
int vfd_link_start(struct vfd_link *link);
int vfd_link_write(struct vfd_link *link, const u8 *bytes, const u32 *busy_us, size_t len);
int vfd_link_read(struct vfd_link *link, u8 *bytes, size_t len);
int vfd_link_drain(struct vfd_link *link);
void vfd_link_caught_up(struct vfd_link *link, u32 left_us);
int vfd_link_sleep(struct vfd_link *link, ktime_t until);
void vfd_link_watch(struct vfd_link *link);
void vfd_link_stop(struct vfd_link *link, bool stop);

/* packet.c */
int vfd_link_send(struct vfd_link *link, const u8 *bytes, const u32 *busy_us, size_t len,
		  bool partial);
int vfd_packet_abandon(struct vfd_link *link);

#endif
