// SPDX-License-Identifier: GPL-2.0
/* Asks a module whether it got what was sent, and tells the health machine. */
#include "engine/engine.h"

/* On a verified module, waits until it has done all that was sent, and compares checksums. */
int vfd_check(struct vfd_engine *engine)
{
	int ret;

	if (!vfd_is_verified(engine->vfd))
		return 0;

	ret = engine->protocol->check(engine->channel);
	engine->link.counters.checks++;
	engine->checked_at = ktime_get();

	/* A fast speed is the first suspect, so the speed is given up before the checksum. */
	if (!ret)
		vfd_health_event(engine, VFD_EVENT_CHECK_GOOD);
	else if ((ret == -EBADMSG || ret == -ENODATA) &&
		 engine->link.speed == VFD_SPEED_DATASHEET)
		vfd_health_event(engine, VFD_EVENT_CHECK_BAD);

	return ret;
}

/* Call after a command that does unknown things to the checksum. */
int vfd_check_restart(struct vfd_engine *engine)
{
	int ret = vfd_is_verified(engine->vfd) ? engine->protocol->restart_sum(engine->channel) : 0;

	return min(ret, 0);
}

/*
 * Nothing says for sure that a macro's own bytes stay out of the checksum. So a
 * wrong sum after one is a fault the first time, and if it comes again, the macro's.
 */
int vfd_check_macro(struct vfd_engine *engine, struct vfd_macro_sum *last)
{
	int excess;

	if (!vfd_is_verified(engine->vfd))
		return 0;

	excess = engine->protocol->restart_sum(engine->channel);
	if (excess < 0)
		return excess;
	if (excess != last->excess) {
		*last = (struct vfd_macro_sum){ .excess = excess };
		return excess ? -EBADMSG : 0;
	}

	/* A macro that switches a load can cut the module's power at each run. */
	last->replayed |= engine->replay.catching_up;

	return engine->channel->sum_lost && !last->replayed ? -EBADMSG : 0;
}
