// SPDX-License-Identifier: GPL-2.0
/*
 * Gives one of the module's lines a direction, and leaves the others as they are.
 *
 * All eight directions are one byte of the EEPROM, which cannot be read back.
 * Storing it wears the EEPROM and drives every output low. So the driver goes by
 * what the lines read: after a reset an output is low, and an input is high unless
 * something holds it down.
 */
#include "engine/engine.h"

static int vfd_port_read_once(struct vfd_engine *engine)
{
	const struct vfd_port_ops *ops = engine->protocol->port;
	struct vfd_stream *stream = &engine->enc.stream;
	int port;

	if (vfd_stream_flush(stream))
		return -EIO;

	/* A report that is waiting would be taken for the answer. */
	while (ops->take_report(engine->channel) >= 0)
		;
	port = ops->read(engine->channel);
	if (port < 0)
		stream->error = port;

	return port;
}

/* No checksum covers an answer, so each line is taken to be as two of three reads have it. */
int vfd_port_sample(struct vfd_engine *engine)
{
	int reads[3], i;

	for (i = 0; i < ARRAY_SIZE(reads); i++) {
		reads[i] = vfd_port_read_once(engine);
		if (reads[i] < 0 || (i == 1 && reads[1] == reads[0]))
			return reads[i];
	}

	return (reads[0] & reads[1]) | (reads[2] & (reads[0] | reads[1]));
}

/* Finds the latch that keeps unrequested lines as they are. Never read, low is harmless. */
static int vfd_port_survey(struct vfd_engine *engine)
{
	struct vfd_port *port = &engine->port;
	int levels = port->fixed ? port->inputs : port->resting;

	if (engine->channel->answers) {
		levels = vfd_port_sample(engine);
		if (levels < 0)
			return levels;
		/* A module that has swallowed the questions seems to answer them too. */
		if (vfd_batch_confirm(engine))
			return -EIO;
	}

	port->resting = levels | port->found_inputs;
	port->stale = !port->stored;

	return 0;
}

/* Whether @line reads as if it had its direction already, and storing would disturb others */
static bool vfd_port_looks_directed(const struct vfd_engine *engine, u8 line, u8 inputs)
{
	const struct vfd_port *port = &engine->port;
	u8 low_others = ~(port->resting | port->requested | line);

	if (port->fixed || !engine->channel->answers || !(low_others || port->requested))
		return false;

	/* Without a reset, an earlier host may have left an output high. */
	if (inputs & line)
		return port->resting & line && engine->reset_works;

	return !(port->resting & line);
}

/*
 * Returns those of the low @lines that are outputs. Only raising them can tell
 * them from inputs that are held low, and no guess would be safe: an output would
 * be left floating, or an input shorted. So that is done, for a moment.
 */
static int vfd_port_find_outputs(struct vfd_engine *engine, u8 lines)
{
	const struct vfd_port_ops *ops = engine->protocol->port;
	u8 latch = vfd_settings_latch(engine);
	int levels;

	if (!lines || !engine->channel->answers)
		return 0;

	/* Should a fault leave them raised, recovery must lower them, and no survey believe it. */
	engine->port.driven = true;
	engine->port.stale = false;
	ops->set_levels(&engine->enc, latch | lines);
	levels = vfd_port_sample(engine);
	ops->set_levels(&engine->enc, latch);

	return vfd_batch_confirm(engine) ? -EIO : levels & lines;
}

/* Stores @inputs. Lines other than @line that have not been requested keep what they have. */
static int vfd_port_store(struct vfd_engine *engine, u8 line, u8 inputs)
{
	struct vfd_port *port = &engine->port;
	u8 others = ~(port->requested | line);
	int outputs;

	if (engine->eeprom.locked)
		return -EROFS;
	if (!vfd_settings_wear(engine))
		return -EDQUOT;

	if (!port->stored && !port->fixed && !port->doubtful) {
		outputs = vfd_port_find_outputs(engine, others & ~port->resting);
		if (outputs < 0)
			return outputs;
		inputs &= ~outputs;
		WRITE_ONCE(port->inputs, port->inputs & ~outputs);
		if (engine->channel->answers)
			port->found_inputs = inputs & others;
		port->resting |= port->found_inputs;
	}

	engine->protocol->port->set_inputs(&engine->enc, inputs);
	engine->held.latch = VFD_UNKNOWN;
	port->doubtful = vfd_batch_confirm(engine);
	if (port->doubtful)
		return -EIO;

	port->stored = true;
	port->stored_in = engine->health.state;
	port->stale = port->fixed;
	WRITE_ONCE(port->inputs, inputs);

	return 0;
}

/* Makes @line an input or an output, as @inputs has it. The caller then sends the levels. */
int vfd_port_direct(struct vfd_engine *engine, u8 line, u8 inputs)
{
	struct vfd_port *port = &engine->port;
	bool right;
	int ret;

	ret = port->stale && !port->doubtful ? vfd_port_survey(engine) : 0;
	if (ret)
		return ret;

	inputs = (port->inputs & ~line) | (inputs & line);
	if (port->stored || port->requested & line)
		right = inputs == port->inputs;
	else
		right = vfd_port_looks_directed(engine, line, inputs);

	if (right && !port->doubtful)
		WRITE_ONCE(port->inputs, inputs);
	else
		ret = vfd_port_store(engine, line, inputs);

	if (ret)
		return ret;

	port->requested |= line;
	port->driven = true;

	return 0;
}

/* Sends the levels and pull-ups. */
int vfd_port_drive(struct vfd_engine *engine)
{
	struct vfd_port *port = &engine->port;
	u8 unproved;
	int ret;

	ret = port->stale && !port->doubtful ? vfd_port_survey(engine) : 0;
	if (ret)
		return ret;
	vfd_settings_port(engine);

	/* An input that is held low looks like an output, until it fails to rise. */
	unproved = port->requested & ~port->inputs & engine->held.latch;
	if (port->stored || !unproved || !engine->channel->answers)
		return 0;

	ret = vfd_port_sample(engine);
	if (ret < 0 || !(unproved & ~ret))
		return min(ret, 0);

	ret = vfd_port_store(engine, 0, port->inputs);
	vfd_settings_port(engine);

	return ret;
}

/* Whether the module may have been missing when it was told the directions, and now is not */
static bool vfd_port_may_have_missed(const struct vfd_engine *engine)
{
	enum vfd_health_state then = engine->port.stored_in;

	if (then == VFD_HEALTH_WRITE_ONLY)
		return engine->channel->answers;

	return then == VFD_HEALTH_NO_BUSY && engine->health.state != then;
}

/* Between calls: sends what an earlier one may have left undone. */
int vfd_port_catch_up(struct vfd_engine *engine)
{
	struct vfd_port *port = &engine->port;

	/* If the EEPROM is locked, there is no help for it. */
	if (vfd_port_may_have_missed(engine) && vfd_settings_may_wear(engine) &&
	    vfd_port_store(engine, 0, port->inputs) != -EIO)
		port->stored_in = engine->health.state;

	/* Whoever wanted these levels may have been killed before the call to send them. */
	if (port->driven && engine->held.latch != vfd_settings_latch(engine))
		vfd_settings_port(engine);

	return engine->enc.stream.len ? vfd_batch_finish(engine) : engine->enc.stream.error;
}
