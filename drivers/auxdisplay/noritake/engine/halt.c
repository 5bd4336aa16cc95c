// SPDX-License-Identifier: GPL-2.0
/* Leaves the module in a safe state when the worker has stopped, whatever the worker was doing. */
#include "engine/engine.h"
#include "link/link.h"

/*
 * The worker may have stopped in the middle of a call, with the port's lines raised or the EEPROM
 * unlocked. This undoes both. No check follows, so the lock is sent again after a resume.
 */
void vfd_halt_tidy(struct vfd_engine *engine)
{
	struct vfd_stream *stream = &engine->enc.stream;

	/* A running self-test would swallow the first byte. */
	if (!vfd_health_between_commands(engine) || vfd_saver_runs(engine))
		return;

	/* A command that has lost a byte swallows the next byte, which must be a harmless one. */
	if (vfd_batch_owes_check(engine) && vfd_health_answers(engine))
		engine->protocol->check(engine->channel);

	vfd_stream_discard(stream);
	vfd_features_notify(engine, VFD_NOTICE_HALT);
	if (!stream->len && !vfd_eeprom_owes_lock(engine))
		return;

	if (vfd_link_drain(engine->link) || vfd_stream_barrier(stream))
		return;
	if (vfd_eeprom_owes_lock(engine))
		vfd_eeprom_set_lock(engine, true);
}

/* A later probe expects an idle module unless it can reset it, but a macro may run for seconds. */
void vfd_halt_await_idle(struct vfd_engine *engine)
{
	if (!vfd_link_has_reset(engine->link))
		vfd_link_drain(engine->link);
}

static enum vfd_fault vfd_halt_end_saver(struct vfd_engine *engine)
{
	enum vfd_fault fault;

	engine->cmdset->saver(&engine->enc, VFD_SAVER_NONE);
	fault = vfd_stream_flush(&engine->enc.stream);
	if (fault || !vfd_health_answers(engine))
		return fault;

	return engine->protocol->restart_sum(engine->channel);
}

/* Switches the glass off, and checks that if the module answers. It must be between commands. */
static enum vfd_fault vfd_halt_power_off(struct vfd_engine *engine)
{
	enum vfd_fault fault;

	/* The worker may have stopped during a slow command, which must end before the next. */
	fault = vfd_link_drain(engine->link);
	if (fault)
		return fault;

	if (vfd_saver_runs(engine)) {
		fault = vfd_halt_end_saver(engine);
		if (fault)
			return fault;
	}

	engine->cmdset->power(&engine->enc, false);
	fault = vfd_stream_barrier(&engine->enc.stream);
	if (fault || !vfd_health_answers(engine))
		return fault;

	return engine->protocol->check(engine->channel);
}

void vfd_halt_darken(struct vfd_engine *engine)
{
	enum vfd_fault fault;

	vfd_stream_discard(&engine->enc.stream);
	if (vfd_health_between_commands(engine)) {
		fault = vfd_halt_power_off(engine);
		if (!fault)
			return;
	}

	/* Filler can take seconds, so a reset line that is known to work is preferred. */
	if (!vfd_health_reset_works(engine)) {
		fault = vfd_start_to_command(engine);
		if (!fault)
			fault = vfd_halt_power_off(engine);
		if (!fault)
			return;
	}

	vfd_link_hold_reset(engine->link);
}
