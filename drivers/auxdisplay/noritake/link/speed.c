// SPDX-License-Identifier: GPL-2.0
/* Turns a speed into a clock and a length of bursts. The engine chooses the speed. */
#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/minmax.h>

#include "link/link.h"

/* The least time that a byte sent alone takes in the host, on the wire and in the module */
#define VFD_LONE_BYTE_US	130U

/* The pause between two bursts. The proof of a speed uses the same pause, and so tests it. */
#define VFD_BURST_GAP_US	50

/*
 * This many bytes may be sent while the module is at work, so that short bursts need not
 * each wait for the busy line. More bytes would delay the reading of the keypad. The
 * second limit is for packets, and covers two packets with their acknowledgments.
 */
#define VFD_OVERLAP		32
#define VFD_PACKET_OVERLAP	76

static_assert(VFD_OVERLAP >= VFD_BUS_MAX_BURST, "a whole burst must fit the overlap");

/* On a wire this slow, packets cannot get far ahead between two readings of the keypad. */
#define VFD_SLOW_WIRE_US	90

/* Whether %VFD_SPEED_FAST has a faster clock than the other speeds */
bool vfd_link_has_fast_clock(const struct vfd_link *link)
{
	return link->pacing->safe_hz && link->bus->max_hz > link->pacing->safe_hz;
}

/* Returns @speed if this link has it, and otherwise the next slower speed that the link has. */
enum vfd_speed vfd_link_speed_from(const struct vfd_link *link, enum vfd_speed speed)
{
	/* Bursts need the buffer. If the datasheet promises them, there is nothing to gain. */
	if (!vfd_link_is_buffered(link) || link->pacing->bursts_promised)
		return VFD_SPEED_DATASHEET;

	/* On a wire that paces the bytes, short bursts are no gentler than long ones. */
	if (link->bus->steady && speed == VFD_SPEED_BURSTS)
		return VFD_SPEED_DATASHEET;

	return speed;
}

/*
 * %VFD_SPEED_BURSTS gives up the fast clock if there is one, and otherwise the long bursts.
 * Short bursts serve a module that has a buffer but loses bytes in a long burst. On I2C
 * a short burst is one byte, because the address before each transfer is a long enough pause.
 */
static unsigned int vfd_link_burst_length(const struct vfd_link *link)
{
	if (link->speed != VFD_SPEED_BURSTS || vfd_link_has_fast_clock(link))
		return min_t(unsigned int, link->pacing->burst, VFD_BUS_MAX_BURST);

	return link->bus->ops->type == VFD_BUS_I2C ? 1 : 2;
}

static unsigned int vfd_link_overlap(const struct vfd_link *link)
{
	if (link->config->receive_mode != VFD_RECEIVE_PACKETS)
		return VFD_OVERLAP;

	return link->bus->wire_us < VFD_SLOW_WIRE_US ? VFD_PACKET_OVERLAP : link->capacity;
}

static unsigned int vfd_link_gap_us(const struct vfd_link *link)
{
	/* On I2C, the address at the start of each transfer is pause enough. */
	if (link->bus->ops->type == VFD_BUS_I2C)
		return 0;

	return link->room > 1 ? VFD_BURST_GAP_US : VFD_PLAIN_BYTE_US;
}

void vfd_link_set_speed(struct vfd_link *link, enum vfd_speed speed)
{
	const struct vfd_pacing *pacing = link->pacing;
	bool uses_buffer = speed != VFD_SPEED_DATASHEET ||
			   (pacing->bursts_promised && vfd_link_is_buffered(link));
	struct vfd_bus *bus = link->bus;

	link->speed = speed;
	link->room = uses_buffer ? vfd_link_burst_length(link) : 1;
	link->capacity = uses_buffer ? pacing->capacity : 1;
	WRITE_ONCE(link->busy.one_shot, link->busy.maskable && (link->room > 1 || bus->steady));

	if (bus->max_hz) {
		bus->hz = bus->max_hz;
		if (speed != VFD_SPEED_FAST)
			bus->hz = min_not_zero(bus->hz, pacing->safe_hz);
		bus->wire_us = BITS_PER_BYTE * USEC_PER_SEC / bus->hz;
	}

	link->overlap = vfd_link_overlap(link);
	link->gap_us = vfd_link_gap_us(link);
}

/*
 * Returns the least time that a byte costs, for the planner. Without bursts, each byte needs
 * a transfer and a wait of its own, so the planner should prefer plans with fewer bytes.
 */
unsigned int vfd_link_byte_us(const struct vfd_link *link)
{
	return max(link->bus->wire_us, link->room > 1 ? 0 : VFD_LONE_BYTE_US);
}
