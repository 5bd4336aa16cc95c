// SPDX-License-Identifier: GPL-2.0
/* Asks a module whether it got what was sent, and tells the health machine. */
#include "engine/engine.h"

/* Finds out whether the module can be heard. It is between commands, with its settings made. */
int vfd_prove(struct vfd_engine *engine, bool patient)
{
	const struct vfd_protocol *protocol = engine->protocol;
	struct vfd_channel *channel = engine->channel;
	int ret;

	ret = vfd_stream_flush(&engine->enc.stream);
	if (!ret && engine->may_answer) {
		ret = protocol->prove(channel, false);
		if (!ret && patient && !channel->answers)
			ret = protocol->prove(channel, true);
	}

	engine->checked_at = ktime_get();
	if (channel->answers)
		vfd_health_event(engine, VFD_EVENT_ANSWER);

	return ret;
}

/* On a verified module, waits until it has done all that was sent, and compares checksums. */
int vfd_check(struct vfd_engine *engine)
{
	int ret;

	if (!vfd_is_verified(engine->vfd))
		return 0;

	ret = engine->protocol->check(engine->channel);
	engine->link.counters.checks++;
	engine->checked_at = ktime_get();

	if (!ret)
		vfd_health_event(engine, VFD_EVENT_CHECK_GOOD);
	else if (ret == -EBADMSG || ret == -ENODATA)
		vfd_health_event(engine, VFD_EVENT_CHECK_BAD);

	return ret;
}

/* Call after a command that does unknown things to the checksum. */
int vfd_check_restart(struct vfd_engine *engine)
{
	return vfd_is_verified(engine->vfd) ? engine->protocol->restart_sum(engine->channel) : 0;
}
