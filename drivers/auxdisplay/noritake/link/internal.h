/* SPDX-License-Identifier: GPL-2.0 */
/* What only the link's own files share. link.h explains the terms. */
#ifndef VFD_LINK_INTERNAL_H
#define VFD_LINK_INTERNAL_H

#include <linux/irqreturn.h>

#include "link/link.h"

/* How long the busy line may stay high after the module should have finished */
#define VFD_BUSY_TIMEOUT_MS	500

/* The longest time between two readings of the busy line during a wait */
#define VFD_POLL_MAX_US		20000

/* Level shifters and long wires delay the rise of the busy line by up to this much. */
#define VFD_RISE_MARGIN_US	5

/* How long after a byte the busy line may still read low */
static inline unsigned int vfd_link_rise_us(const struct vfd_link *link)
{
	return link->pacing->rise_us + VFD_RISE_MARGIN_US;
}

/* The time that a byte is sure to spend on the wire */
static inline unsigned int vfd_link_pace_us(const struct vfd_link *link)
{
	return link->bus->steady ? link->bus->wire_us : 0;
}

enum vfd_fault vfd_link_bus_fault(const struct vfd_link *link, int ret);
irqreturn_t vfd_link_irq(int irq, void *data);
void vfd_link_unmask(struct vfd_link *link);
int vfd_link_flush_edges(struct vfd_link *link);
bool vfd_link_fell_after(struct vfd_link *link, int edges, ktime_t when);
void vfd_link_await_edge(struct vfd_link *link, int edges, ktime_t now, ktime_t *until);
ktime_t vfd_link_done_at(const struct vfd_link *link, ktime_t free_at, const u32 *busy_us,
			 size_t len);
enum vfd_fault vfd_link_wait(struct vfd_link *link, size_t len, unsigned int gap_us,
			     unsigned int timeout_ms);

#endif
