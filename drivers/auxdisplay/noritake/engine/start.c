// SPDX-License-Identifier: GPL-2.0
/*
 * Brings a module from any state to a dark screen. Starting, recovering and
 * resuming are all this one act.
 */
#include "engine/engine.h"

/*
 * Gets the module between commands, and finds out whether it answers. Without a
 * reset line that takes filler: with @noise, enough for what no host would send.
 */
static int vfd_start_resync(struct vfd_engine *engine, bool noise)
{
	const struct vfd_cmdset *cmdset = engine->cmdset;
	unsigned int piece;
	int ret;

	if (!engine->link.reset) {
		ret = engine->protocol ? engine->protocol->resync(engine->channel) : 0;
		if (ret)
			return ret;

		for (piece = 0; piece < cmdset->filler_pieces(engine->vfd->part, noise); piece++)
			cmdset->filler(&engine->enc, piece);
	}

	/* A module answers rightly only with the driver's settings. */
	if (engine->protocol)
		cmdset->restore(&engine->enc);

	return vfd_prove(engine, true);
}

/* The long filler takes seconds. A first start skips it, as silence then is likely the wiring. */
static bool vfd_start_needs_long_filler(const struct vfd_engine *engine)
{
	const struct vfd_health *health = &engine->health;
	const struct vfd_part *part = engine->vfd->part;

	if (engine->link.reset || engine->channel->answers)
		return false;
	if (health->state == VFD_HEALTH_STARTING && health->silence == VFD_SILENCE_IS_WIRING)
		return false;

	return engine->cmdset->filler_pieces(part, true) >
	       engine->cmdset->filler_pieces(part, false);
}

static int vfd_start_reach(struct vfd_engine *engine)
{
	int ret;

	if (engine->protocol)
		engine->protocol->forget(engine->channel);

	ret = vfd_link_start(&engine->link) ?: vfd_start_resync(engine, false);
	if (!ret && vfd_start_needs_long_filler(engine))
		ret = vfd_start_resync(engine, true);
	if (!ret && !engine->channel->answers)
		vfd_health_event(engine, VFD_EVENT_SILENCE);

	return ret;
}

static enum vfd_health_event vfd_start_outcome(const struct vfd_engine *engine)
{
	const struct vfd_link *link = &engine->link;

	if (engine->channel->answers)
		return VFD_EVENT_UP_ANSWERING;

	/* A module that is there is busy after a reset, and on some buses acknowledges bytes. */
	if (link->reset && vfd_link_has_busy(link) && !link->busy.moved &&
	    !link->bus->ops->acknowledged)
		return VFD_EVENT_UP_LIFELESS;

	return VFD_EVENT_UP_SILENT;
}

/* If this succeeds, the health machine has the module up. */
int vfd_start(struct vfd_engine *engine)
{
	bool maybe_rewired = engine->health.silence == VFD_SILENCE_IN_DOUBT;
	struct vfd_encoder *enc = &engine->enc;
	struct vfd_link *link = &engine->link;
	int edges, ret;

	vfd_health_event(engine, VFD_EVENT_START);
	engine->held.saver = VFD_SAVER_NONE;
	vfd_keys_release(engine);

	vfd_stream_discard(&enc->stream);
	enc->origin = 0;
	vfd_batch_limit(engine);
	/* The command set has chosen where to cut its filler, and only a packet may be shorter. */
	enc->stream.limit = engine->channel->packet_size;

	ret = vfd_start_reach(engine);
	/* Probe again before calling the link write-only: one lost reply may be noise. */
	if (!ret && maybe_rewired && !engine->channel->answers)
		ret = vfd_start_reach(engine);
	if (ret)
		return ret;

	/* Clear after the proof: the checksum then covers it, and it wipes any stray dots. */
	edges = vfd_link_edges(link);
	vfd_settings_clear(engine);
	ret = vfd_batch_finish(engine);
	if (ret)
		return ret;

	if (link->busy.moved)
		vfd_health_event(engine, VFD_EVENT_BUSY_EDGE);
	vfd_health_event(engine, vfd_start_outcome(engine));
	if (!vfd_health_is_up(&engine->health))
		return -ENODATA;

	vfd_refresh_begin(engine, vfd_link_edges(link) != edges);
	vfd_batch_limit(engine);

	return 0;
}
