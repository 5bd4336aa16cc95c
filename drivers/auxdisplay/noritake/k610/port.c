// SPDX-License-Identifier: GPL-2.0
/* The commands for the port of an A8 or A4, when it is used as eight GPIO lines. */
#include "features/port/ops.h"
#include "k610/channel.h"

#define K610_DIRECTION_US	80000

static void k610_port_set_inputs(struct vfd_encoder *enc, u8 inputs)
{
	const u8 cmd[] = { K610_ESC, K610_PORT_DIRECTION, inputs };

	k610_command(enc, cmd, sizeof(cmd), K610_DIRECTION_US + K610_BYTE_US);
}

static void k610_port_set_latch(struct vfd_encoder *enc, u8 latch)
{
	const u8 cmd[] = { K610_ESC, K610_PORT_WRITE, latch };

	k610_command(enc, cmd, sizeof(cmd), K610_BYTE_US);
}

static enum vfd_fault k610_port_read(struct vfd_channel *channel, u8 *levels)
{
	/* A state that the module has sent without a request would be mistaken for the answer. */
	while (vfd_k610_take(to_k610(channel), K610_REPLY_PORT, levels))
		;

	return k610_read_port(channel, levels);
}

const struct vfd_port_ops vfd_k610_port_ops = {
	.set_inputs = k610_port_set_inputs,
	.set_latch = k610_port_set_latch,
	.read = k610_port_read,
};
