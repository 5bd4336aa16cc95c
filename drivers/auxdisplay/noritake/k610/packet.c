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

#include "k610/channel.h"

#define K610_PACKET_HEADER	0x02
#define K610_PACKET_FOOTER	0x03
#define K610_PACKET_FRAMING	4
#define K610_PACKET_TRIES	4

u8 vfd_k610_sum(const u8 *bytes, size_t len)
{
	u8 sum = 0;

	while (len--)
		sum += *bytes++;

	return sum;
}

/* A byte of a packet is only stored, which takes no time that a burst need allow for. */
static u32 k610_packet_byte_us(const struct k610_channel *k610)
{
	return k610->link->speed == VFD_SPEED_DATASHEET ? K610_BYTE_US + K610_SCAN_US : 0;
}

/* Ends any packet that the module is in the middle of. Between packets it ignores zeros. */
int vfd_k610_resync(struct vfd_channel *channel)
{
	static const u8 zeros[K610_PACKET_MAX + K610_PACKET_FRAMING];
	struct k610_channel *k610 = to_k610(channel);
	struct vfd_link *link = k610->link;
	bool mid_command = link->mid_command;
	u32 busy_us[ARRAY_SIZE(zeros)];
	int ret;

	if (!channel->packet_size)
		return 0;

	memset32(busy_us, k610_packet_byte_us(k610), ARRAY_SIZE(busy_us));
	ret = vfd_link_write(link, zeros, busy_us, sizeof(zeros)) ?: vfd_k610_discard(k610);
	link->mid_command = mid_command;

	return ret;
}

static int k610_send_packet(struct k610_channel *k610, const u8 *bytes, const u32 *busy_us,
			    size_t len)
{
	u8 packet[K610_PACKET_MAX + K610_PACKET_FRAMING] = { K610_PACKET_HEADER, len };
	size_t size = len + K610_PACKET_FRAMING, i;
	u32 packet_us[ARRAY_SIZE(packet)];
	u8 sum = vfd_k610_sum(bytes, len);
	int ret;

	memcpy(packet + 2, bytes, len);
	packet[size - 2] = sum;
	packet[size - 1] = K610_PACKET_FOOTER;

	/* All of the work begins with the last byte. */
	memset32(packet_us, k610_packet_byte_us(k610), size);
	for (i = 0; i < len; i++)
		packet_us[size - 1] += busy_us[i];

	k610->framing += vfd_k610_sum(packet, size) - sum;
	for (i = 1; ; i++) {
		ret = vfd_link_write(k610->link, packet, packet_us, size) ?:
		      vfd_k610_await_ack(k610);
		if (ret != -EAGAIN)
			return ret;

		k610->link->counters.naks++;
		ret = i < K610_PACKET_TRIES ? vfd_k610_resync(&k610->channel) : -EBADMSG;
		if (ret)
			return ret;
	}
}

/* Takes whole commands, unless @partial. Up to %K610_PACKET_MAX bytes go in one packet. */
int vfd_k610_send(struct vfd_channel *channel, const u8 *bytes, const u32 *busy_us, size_t len,
		  bool partial)
{
	struct k610_channel *k610 = to_k610(channel);
	size_t sent;
	int ret = 0;

	if (vfd_link_is_cancelled(k610->link))
		return -ECANCELED;

	k610->sum += vfd_k610_sum(bytes, len);
	if (!channel->packet_size)
		return vfd_link_send(k610->link, bytes, busy_us, len, partial);

	for (sent = 0; sent < len && !ret; sent += K610_PACKET_MAX)
		ret = k610_send_packet(k610, bytes + sent, busy_us + sent,
				       min_t(size_t, len - sent, K610_PACKET_MAX));
	k610->link->mid_command = partial && !ret;

	return ret;
}

/* Sends up to %K610_PACKET_MAX bytes of characters and quick commands, past the encoder. */
int vfd_k610_send_plain(struct k610_channel *k610, const u8 *bytes, size_t len)
{
	u32 busy_us[K610_PACKET_MAX];
	size_t i;

	for (i = 0; i < len; i++)
		busy_us[i] = (bytes[i] < ' ' ? K610_BYTE_US : K610_CHAR_US) + K610_SCAN_US;

	return vfd_k610_send(&k610->channel, bytes, busy_us, len, false);
}

/* Sends a quick command of two bytes, to which the module will give @reply, if any. */
int vfd_k610_send_pair(struct k610_channel *k610, const u8 *pair, enum k610_reply reply)
{
	const u32 byte_us = K610_BYTE_US + K610_SCAN_US + K610_CURSOR_US;
	const u32 busy_us[] = { byte_us, byte_us };

	vfd_k610_expect(k610, reply);

	return vfd_k610_send(&k610->channel, pair, busy_us, ARRAY_SIZE(busy_us), false);
}

int vfd_k610_request(struct k610_channel *k610, u8 opcode, enum k610_reply reply)
{
	const u8 request[] = { K610_ESC, opcode };

	return vfd_k610_send_pair(k610, request, reply);
}
