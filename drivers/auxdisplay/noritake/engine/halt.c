// SPDX-License-Identifier: GPL-2.0
/* Switches the glass off before the host sleeps or halts, whatever the worker was doing. */
#include "engine/engine.h"
#include "link/link.h"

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
