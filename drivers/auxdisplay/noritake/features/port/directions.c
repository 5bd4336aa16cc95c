// SPDX-License-Identifier: GPL-2.0
/*
 * Gives one of the module's lines a direction and a level, and leaves the others as they are.
 *
 * All eight directions are one byte of the EEPROM, which cannot be read back. Storing the
 * byte wears the EEPROM and drives every output low for a moment. After a reset an output
 * is low, and an input is high unless something holds it low. So there are two rules:
 *
 *  1. If a line's level already fits the requested direction, nothing is stored. A host that
 *     boots with the same wiring each day needs this, or a relay would click at each boot.
 *  2. Otherwise the driver finds the other lines' directions, by reading the port with the
 *     low lines raised for a moment, and then stores all eight directions.
 */
#include "features/port/port.h"

static bool vfd_port_is_readable(const struct vfd_port *port)
{
	return vfd_health_answers(port->feature.engine);
}

static bool vfd_port_is_fixed(const struct vfd_port *port)
{
	return port->feature.vfd->config.port_fixed;
}

/* Reads the lines once. A fault is kept in the stream, so the engine recovers afterwards. */
static int vfd_port_read_once(struct vfd_port *port, u8 *levels)
{
	struct vfd_stream *stream = &port->feature.enc->stream;

	if (!vfd_stream_flush(stream))
		stream->fault = port->ops->read(port->feature.channel, levels);

	return stream->fault ? -EIO : 0;
}

/* Reads the lines. No checksum covers an answer, so two out of three reads must agree. */
int vfd_port_sample(struct vfd_port *port, u8 *levels)
{
	u8 first, second, third;

	if (vfd_port_read_once(port, &first) || vfd_port_read_once(port, &second))
		return -EIO;

	third = first;
	if (second != first && vfd_port_read_once(port, &third))
		return -EIO;
	*levels = (first & second) | (third & (first | second));

	return 0;
}

static u8 vfd_port_wanted_latch(const struct vfd_port *port)
{
	u8 wanted = (READ_ONCE(port->levels) & ~port->inputs) |
		    (READ_ONCE(port->pull_ups) & port->inputs);

	return (wanted & port->requested) | (port->resting & ~port->requested);
}

/* Queues the wanted levels and pull-ups (the "latch"), unless nobody has used the port yet. */
void vfd_port_send_latch(struct vfd_port *port)
{
	port->latch = vfd_port_wanted_latch(port);
	if (port->driven)
		port->ops->set_latch(port->feature.enc, port->latch);
}

/*
 * Works out the latch that leaves the unrequested lines as they are. If the port cannot be
 * read, their bits stay 0, which at worst switches off a pull-up.
 */
static int vfd_port_find_resting(struct vfd_port *port)
{
	u8 levels = vfd_port_is_fixed(port) ? port->inputs : port->resting;

	/* Do not read the port after a failed store, which may have driven the outputs low. */
	if (port->resting_known || port->store_failed)
		return 0;

	if (vfd_port_is_readable(port)) {
		if (vfd_port_sample(port, &levels))
			return -EIO;
		/* A module in mid-command would have swallowed the requests, so check it. */
		if (vfd_batch_confirm(port->feature.engine))
			return -EIO;
	}

	port->resting = levels | port->found_inputs;
	port->resting_known = port->stored;

	return 0;
}

/* Whether a new line's level already fits the direction (rule 1 at the top of this file) */
static bool vfd_port_behaves_as(const struct vfd_port *port, u8 line, bool input)
{
	if (vfd_port_is_fixed(port) || !vfd_port_is_readable(port))
		return false;

	/* Without a reset, a high line may also be an output that an earlier host has left high. */
	if (input)
		return port->resting & line && vfd_health_reset_works(port->feature.engine);

	return !(port->resting & line);
}

/*
 * Finds out which of the @unknown lines are outputs (rule 2 at the top of this file). A high line
 * counts as an input. A low output and an input that is held low differ only in whether they can be
 * raised, so the low lines are raised for a moment. Guessing would leave an output floating, or
 * would drive an input. If the port cannot be read, all the lines become inputs.
 */
static int vfd_port_find_outputs(struct vfd_port *port, u8 unknown)
{
	u8 latch = vfd_port_wanted_latch(port), low = unknown & ~port->resting, levels = 0;

	if (!vfd_port_is_readable(port))
		return 0;

	if (low) {
		/* If a fault leaves the lines raised, recovery must restore the present latch. */
		port->driven = true;
		port->resting_known = true;
		port->ops->set_latch(port->feature.enc, latch | low);
		vfd_port_sample(port, &levels);
		port->ops->set_latch(port->feature.enc, latch);
		if (vfd_batch_confirm(port->feature.engine))
			return -EIO;
	}

	WRITE_ONCE(port->inputs, port->inputs & ~(levels & low));
	port->found_inputs = port->inputs & unknown;
	port->resting |= port->found_inputs;

	return 0;
}

/* Stores the directions, with @line as an input or an output. @line may be 0, for none. */
static int vfd_port_store(struct vfd_port *port, u8 line, bool input)
{
	struct vfd_engine *engine = port->feature.engine;
	enum vfd_health_state health = vfd_health_state(engine);
	u8 inputs;

	if (vfd_eeprom_is_locked(engine))
		return -EROFS;
	if (!vfd_eeprom_count_write(engine))
		return -EDQUOT;

	if (!port->stored && !port->store_failed && !vfd_port_is_fixed(port) &&
	    vfd_port_find_outputs(port, ~(port->requested | line)))
		return -EIO;

	inputs = input ? port->inputs | line : port->inputs & ~line;
	port->ops->set_inputs(port->feature.enc, inputs);
	port->latch = VFD_UNKNOWN;
	port->store_failed = vfd_batch_confirm(engine);
	if (port->store_failed)
		return -EIO;

	port->stored = true;
	port->stored_in = health;
	/* Storing the config's directions may have changed other lines, so read those again. */
	port->resting_known = !vfd_port_is_fixed(port);
	WRITE_ONCE(port->inputs, inputs);

	return 0;
}

/* Makes @line an input or an output. The caller then calls vfd_port_drive(). */
int vfd_port_direct(struct vfd_port *port, u8 line, bool input)
{
	bool right;
	int ret;

	ret = vfd_port_find_resting(port);
	if (ret)
		return ret;

	if (port->stored || port->requested & line)
		right = input == !!(port->inputs & line);
	else
		right = vfd_port_behaves_as(port, line, input);

	if (!right || port->store_failed) {
		ret = vfd_port_store(port, line, input);
		if (ret)
			return ret;
	}

	WRITE_ONCE(port->inputs, input ? port->inputs | line : port->inputs & ~line);
	port->requested |= line;
	port->driven = true;

	return 0;
}

/* Sends the wanted levels and pull-ups. */
int vfd_port_drive(struct vfd_port *port)
{
	u8 high_outputs, levels;
	int ret;

	ret = vfd_port_find_resting(port);
	if (ret)
		return ret;
	vfd_port_send_latch(port);

	/*
	 * A line that was taken for an output because it read low may be an input that is held low.
	 * So if an output does not rise when it should, store the directions after all.
	 */
	high_outputs = port->requested & ~port->inputs & port->latch;
	if (port->stored || !high_outputs || !vfd_port_is_readable(port))
		return 0;

	ret = vfd_port_sample(port, &levels);
	if (ret || !(high_outputs & ~levels))
		return ret;

	ret = vfd_port_store(port, 0, false);
	vfd_port_send_latch(port);

	return ret;
}

/* Whether the module may have been absent when the directions were stored, and is present now */
static bool vfd_port_may_have_missed_store(const struct vfd_port *port)
{
	enum vfd_health_state now = vfd_health_state(port->feature.engine);

	if (now == VFD_HEALTH_PAUSING)
		return false;
	if (port->stored_in == VFD_HEALTH_WRITE_ONLY)
		return vfd_port_is_readable(port);

	return port->stored_in == VFD_HEALTH_NO_BUSY && now != VFD_HEALTH_NO_BUSY;
}

/* Runs in each turn, and sends what an absent module or a killed caller has left unsent. */
enum vfd_fault vfd_port_catch_up(struct vfd_feature *feature)
{
	struct vfd_stream *stream = &feature->enc->stream;
	struct vfd_port *port = to_port(feature);

	/* A locked EEPROM refuses the store, and then the driver does not try again. */
	if (vfd_port_may_have_missed_store(port) && vfd_eeprom_may_write(feature->engine) &&
	    vfd_port_store(port, 0, false) == -EROFS)
		port->stored_in = vfd_health_state(feature->engine);

	/* A user may have been killed after changing the wanted levels, before they were sent. */
	if (port->driven && port->latch != vfd_port_wanted_latch(port))
		vfd_port_send_latch(port);

	return stream->len ? vfd_batch_finish(feature->engine) : stream->fault;
}
