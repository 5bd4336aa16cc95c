// SPDX-License-Identifier: GPL-2.0
/* Darkens the glass before the host sleeps or halts, whatever the worker was doing. */
#include "engine/engine.h"

/* The module is taken to be between commands. Where it answers, it must confirm that. */
static int vfd_halt_power_off(struct vfd_engine *engine)
{
	const struct vfd_protocol *protocol = engine->protocol;
	struct vfd_channel *channel = engine->channel;
	struct vfd_encoder *enc = &engine->enc;
	int ret;

	/* The pause may have come in the wait for a command that must have none behind it. */
	ret = vfd_link_drain(&engine->link);
	if (ret)
		return ret;

	if (engine->held.saver) {
		engine->cmdset->saver(enc, VFD_SAVER_NONE);
		ret = vfd_stream_flush(&enc->stream);
		if (!ret && channel->answers)
			ret = protocol->restart_sum(channel);
		if (ret < 0)
			return ret;
	}

	engine->cmdset->power(enc, false);
	ret = vfd_stream_barrier(&enc->stream);

	return ret || !channel->answers ? ret : protocol->check(channel);
}

/* The worker has been paused. */
void vfd_halt_darken(struct vfd_engine *engine)
{
	struct vfd_link *link = &engine->link;

	vfd_stream_discard(&engine->enc.stream);
	if (engine->health.between_commands && !vfd_halt_power_off(engine))
		return;

	/* Waiting out a start can take seconds, so prefer a reset line that is known to work. */
	if (engine->reset_works || vfd_start_to_command(engine) || vfd_halt_power_off(engine))
		vfd_link_hold_reset(link);
}
