// SPDX-License-Identifier: GPL-2.0
/* Finds out whether a module answers, and then the fastest speed at which it loses nothing. */
#include <linux/minmax.h>

#include "engine/engine.h"

/* The module is between commands, with its settings made. */
int vfd_prove_replies(struct vfd_engine *engine, bool patient)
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

/* Tries @speed and then the slower speeds, and leaves the link at the first that passes. */
static int vfd_prove_speeds_from(struct vfd_engine *engine, enum vfd_speed speed)
{
	struct vfd_link *link = &engine->link;
	int ret = 0;

	vfd_link_set_speed(link, VFD_SPEED_DATASHEET);
	speed = max(speed, engine->speed.fastest);
	for (; !ret && speed < VFD_SPEED_DATASHEET; speed++)
		if (vfd_link_speed_from(link, speed) == speed)
			ret = engine->protocol->try_speed(engine->channel, speed);

	return min(ret, 0);
}

/* Chooses the speed in a start, after vfd_prove_replies(). Without replies the config decides. */
int vfd_prove_speed(struct vfd_engine *engine)
{
	struct vfd_link *link = &engine->link;

	if (engine->channel->answers)
		return vfd_prove_speeds_from(engine, VFD_SPEED_FAST);

	if (engine->vfd->config.allow_bursts)
		vfd_link_set_speed(link, vfd_link_speed_from(link, engine->speed.fastest));

	return 0;
}

/*
 * Chooses the speed for a module that has begun to answer while it shows a picture. A fast
 * clock is left for the next start, because the bytes that it garbles would show.
 */
static int vfd_prove_speed_unseen(struct vfd_engine *engine)
{
	bool fast_clock = vfd_link_has_fast_clock(&engine->link);
	int ret;

	ret = vfd_check(engine);
	if (ret)
		return ret;

	ret = vfd_prove_speeds_from(engine, fast_clock ? VFD_SPEED_BURSTS : VFD_SPEED_FAST);
	if (ret)
		return ret;
	vfd_batch_limit(engine);

	return vfd_batch_finish(engine);
}

/* Asks a silent module again: it may have been connected since, or the proof was unlucky. */
int vfd_prove_late_replies(struct vfd_engine *engine)
{
	enum vfd_effect effect;
	int ret;

	ret = vfd_prove_replies(engine, false);
	if (ret || !engine->channel->answers)
		return ret;

	/* A module that was missing has to be set up before it is trusted. */
	if (!vfd_is_verified(engine->vfd))
		return -ECONNRESET;

	/* If it has only just come, it knows of no effect, and only a fresh start runs them. */
	for (effect = 0; effect < VFD_EFFECT_COUNT; effect++)
		if (vfd_effect_runs(&engine->effects.held.effects, effect))
			return -ECONNRESET;

	return vfd_prove_speed_unseen(engine);
}
