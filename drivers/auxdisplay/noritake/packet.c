// SPDX-License-Identifier: GPL-2.0
/*
 * Sends commands, in packets if the module is set up for them.
 *
 * A packet is 02H, a length, up to 32 bytes, their sum and 03H. The module
 * answers 'P' if it has taken them, and 'E' if it has thrown them away, in which
 * case they are sent again. With no answer nobody knows which it did, and not
 * every command may be repeated, so that is a fault like any other.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "link.h"

#define VFD_PACKET_HEADER	0x02
#define VFD_PACKET_FOOTER	0x03
#define VFD_PACKET_FRAMING	4
#define VFD_PACKET_TRIES	4

static u8 vfd_sum(const u8 *bytes, size_t len)
{
	u8 sum = 0;

	while (len--)
		sum += *bytes++;

	return sum;
}

/* Ends any packet that the module is in the middle of. Between packets it ignores zeros. */
int vfd_packet_abandon(struct vfd_link *link)
{
	static const u32 busy_us[VFD_PACKET_MAX + VFD_PACKET_FRAMING];
	static const u8 zeros[ARRAY_SIZE(busy_us)];
	bool mid_command = link->mid_command;
	int ret;

	ret = vfd_link_write(link, zeros, busy_us, sizeof(zeros)) ?: vfd_readback_discard(link);
	link->mid_command = mid_command;

	return ret;
}

static int vfd_packet_send(struct vfd_link *link, const u8 *bytes, const u32 *busy_us, size_t len)
{
	u8 packet[VFD_PACKET_MAX + VFD_PACKET_FRAMING] = { VFD_PACKET_HEADER, len };
	size_t size = len + VFD_PACKET_FRAMING, i;
	u32 packet_us[ARRAY_SIZE(packet)] = { };
	u8 sum = vfd_sum(bytes, len);
	int ret;

	memcpy(packet + 2, bytes, len);
	packet[size - 2] = sum;
	packet[size - 1] = VFD_PACKET_FOOTER;

	/* All of the work begins with the last byte. */
	for (i = 0; i < len; i++)
		packet_us[size - 1] += busy_us[i];

	link->readback.framing += vfd_sum(packet, size) - sum;
	for (i = 1; ; i++) {
		ret = vfd_link_write(link, packet, packet_us, size) ?: vfd_readback_ack(link);
		if (ret != -EAGAIN)
			return ret;

		link->counters.naks++;
		ret = i < VFD_PACKET_TRIES ? vfd_packet_abandon(link) : -EBADMSG;
		if (ret)
			return ret;
	}
}

/* Takes whole commands, unless @partial. Up to %VFD_PACKET_MAX bytes go in one packet. */
int vfd_link_send(struct vfd_link *link, const u8 *bytes, const u32 *busy_us, size_t len,
		  bool partial)
{
	size_t sent;
	int ret = 0;

	link->readback.sum += vfd_sum(bytes, len);

	if (!link->packets)
		ret = vfd_link_write(link, bytes, busy_us, len);
	for (sent = 0; link->packets && sent < len && !ret; sent += VFD_PACKET_MAX)
		ret = vfd_packet_send(link, bytes + sent, busy_us + sent,
				      min_t(size_t, len - sent, VFD_PACKET_MAX));

	link->mid_command = partial && !ret;

	return ret;
}
