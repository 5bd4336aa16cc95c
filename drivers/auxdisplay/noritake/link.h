/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_LINK_H
#define VFD_LINK_H

#include <linux/atomic.h>
#include <linux/irqreturn.h>
#include <linux/ktime.h>
#include <linux/wait.h>

#include "bus.h"

struct gpio_desc;

/**
 * struct vfd_link - paces bytes to a module
 * @bus: moves them
 * @series: the module's limits
 * @busy: the busy line, if it is on a GPIO
 * @reset: the reset line, if it is wired
 * @has_irq: @busy interrupts when the module becomes idle
 * @room: how many bytes may wait in the module
 * @wait: woken by that interrupt, and by vfd_link_stop()
 * @edges: counts the interrupts
 * @stopping: the device is going away
 * @powered_at: when the module got its supply
 * @in_flight: the module has not yet been seen to take the last burst
 * @edges_before: @edges when that burst began
 * @sent_at: when it ended
 * @last_us: how long its last byte can take
 * @idle_at: when the module will have done all that was sent, at the latest
 */
struct vfd_link {
	struct vfd_bus *bus;
	const struct vfd_series *series;
	struct gpio_desc *busy;
	struct gpio_desc *reset;
	bool has_irq;
	unsigned int room;

	wait_queue_head_t wait;
	atomic_t edges;
	bool stopping;
	ktime_t powered_at;

	bool in_flight;
	int edges_before;
	ktime_t sent_at;
	u32 last_us;
	ktime_t idle_at;
};

int vfd_link_probe(struct vfd_link *link, struct vfd_bus *bus,
		   const struct vfd_part *part);
irqreturn_t vfd_link_irq(int irq, void *data);
int vfd_link_start(struct vfd_link *link);
int vfd_link_send(struct vfd_link *link, const u8 *bytes, const u32 *busy_us,
		  size_t len);
int vfd_link_drain(struct vfd_link *link);
void vfd_link_stop(struct vfd_link *link);

#endif
