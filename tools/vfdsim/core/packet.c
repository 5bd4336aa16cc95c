// SPDX-License-Identifier: GPL-2.0
/* K610 packet mode: 02H, length, data, the sum of the data, 03H. */
#include "internal.h"

#define PACKET_HEADER	0x02
#define PACKET_FOOTER	0x03

static void answer(struct vfdsim *sim, bool good)
{
	sim->packet.len = 0;
	sim->count.packets_refused += !good;
	vfdsim_reply(sim, good ? 'P' : 'E');
}

static bool accept(struct vfdsim *sim)
{
	const u8 *data = sim->packet.bytes + 2;
	unsigned int len = sim->packet.bytes[1];
	unsigned int i;
	u8 sum = 0;

	for (i = 0; i < len; i++)
		sum += data[i];
	if (data[len] != sum || data[len + 1] != PACKET_FOOTER) {
		vfdsim_flag(sim, VFDSIM_PACKET, "a packet ends with %02X %02X, not %02X 03",
			    data[len], data[len + 1], sum);
		return false;
	}
	if (sum == 0x60 && sim->k610.hex_mode)
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "a packet's sum is 60H in hex mode");
	if (sim->queued + len > VFDSIM_QUEUE) {
		vfdsim_flag(sim, VFDSIM_OVERFLOW, "no room in the buffer for a packet of %u", len);
		return false;
	}

	vfdsim_enqueue(sim, (struct vfdsim_queued){
		.byte = data[0],
		.framing = PACKET_HEADER + len + sum + PACKET_FOOTER,
		.opens_packet = true,
	});
	for (i = 1; i < len; i++)
		vfdsim_enqueue(sim, (struct vfdsim_queued){ .byte = data[i] });
	sim->count.packets++;
	return true;
}

void vfdsim_packet_byte(struct vfdsim *sim, u8 byte)
{
	if (!sim->packet.len && byte != PACKET_HEADER) {
		/* An SPI host must clock something to fetch the answer. */
		if (byte)
			vfdsim_flag(sim, VFDSIM_PACKET, "byte %02X outside a packet", byte);
		return;
	}

	sim->packet.bytes[sim->packet.len++] = byte;
	if (sim->packet.len == 2 && (!byte || byte > VFDSIM_PACKET_MAX)) {
		vfdsim_flag(sim, VFDSIM_PACKET, "a packet of %u bytes", byte);
		answer(sim, false);
	} else if (sim->packet.len == sim->packet.bytes[1] + 4U) {
		answer(sim, accept(sim));
	}
}
