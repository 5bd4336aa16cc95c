// SPDX-License-Identifier: GPL-2.0
/*
 * The module's eight lines.
 *
 * Their directions live in the EEPROM and cannot be read back. Setting them wears
 * it and drives every output low, so that is done for the first request, and from
 * then on only for a real change. Levels and pull-ups are wanted state: what
 * cannot be sent now is sent when the module is back.
 */
#include "engine/engine.h"

struct vfd_direction_change {
	u8 lines;
	u8 inputs;
};

static u8 vfd_merge_bits(u8 old, u8 mask, u8 bits)
{
	return (old & ~mask) | (bits & mask);
}

static void vfd_port_want(struct vfd *vfd, u8 *wanted, u8 lines, u8 bits)
{
	spin_lock_irq(&vfd->lock);
	WRITE_ONCE(*wanted, vfd_merge_bits(*wanted, lines, bits));
	spin_unlock_irq(&vfd->lock);
}

static int vfd_port_send_levels(struct vfd_engine *engine, void *unused)
{
	vfd_settings_port(engine);

	return 0;
}

static int vfd_port_send_directions(struct vfd_engine *engine, void *data)
{
	const struct vfd_direction_change *change = data;
	struct vfd_port *port = &engine->port;
	u8 inputs = vfd_merge_bits(port->inputs, change->lines, change->inputs);

	if (!port->directed || port->doubtful || inputs != port->inputs) {
		if (engine->eeprom.locked)
			return -EROFS;

		engine->protocol->port->set_inputs(&engine->enc, inputs);
		port->doubtful = vfd_batch_confirm(engine);
		if (port->doubtful)
			return -EIO;

		port->directed = true;
		WRITE_ONCE(port->inputs, inputs);
	}

	return vfd_port_send_levels(engine, NULL);
}

u8 vfd_port_inputs(const struct vfd *vfd)
{
	return READ_ONCE(vfd->engine->port.inputs);
}

int vfd_port_make_input(struct vfd *vfd, u8 lines)
{
	struct vfd_direction_change change = { .lines = lines, .inputs = lines };

	return vfd_call(vfd, VFD_CHECKED, vfd_port_send_directions, &change);
}

int vfd_port_make_output(struct vfd *vfd, u8 lines, u8 levels)
{
	struct vfd_direction_change change = { .lines = lines, .inputs = 0 };

	vfd_port_want(vfd, &vfd->engine->port.levels, lines, levels);

	return vfd_call(vfd, VFD_CHECKED, vfd_port_send_directions, &change);
}

int vfd_port_set_levels(struct vfd *vfd, u8 lines, u8 levels)
{
	vfd_port_want(vfd, &vfd->engine->port.levels, lines, levels);

	return vfd_call(vfd, VFD_AT_ONCE, vfd_port_send_levels, NULL);
}

int vfd_port_set_pull_ups(struct vfd *vfd, u8 lines, bool on)
{
	vfd_port_want(vfd, &vfd->engine->port.pull_ups, lines, on ? lines : 0);

	return vfd_call(vfd, VFD_AT_ONCE, vfd_port_send_levels, NULL);
}

static int vfd_port_ask(struct vfd_engine *engine, void *data)
{
	const struct vfd_port_ops *ops = engine->protocol->port;
	const u8 *lines = data;
	int port;

	/* Without replies, only the outputs are known. */
	if (!engine->channel->answers)
		return engine->port.inputs & *lines ? -EIO : READ_ONCE(engine->port.levels);

	/* A report that is waiting would be taken for the answer. */
	while (ops->take_report(engine->channel) >= 0)
		;
	port = ops->read(engine->channel);
	if (port < 0)
		engine->enc.stream.error = port;

	return port;
}

/*
 * Returns the levels of @lines, among others, or an error. An answer has no check
 * of its own, but one that is lost or misplaced upsets the sum.
 */
int vfd_port_read(struct vfd *vfd, u8 lines)
{
	return vfd_call(vfd, VFD_CHECKED, vfd_port_ask, &lines);
}
