// SPDX-License-Identifier: GPL-2.0
/*
 * Brings a module from any state to a dark screen. Starting, recovering and
 * resuming are all this one act.
 */
#include "engine/engine.h"

/* A reset line that has never shown an effect is doubted after so many pulses in vain. */
#define VFD_DOUBTFUL_PULSES	2

/* Ends whatever command the module is in: with @noise, even one that no host would send. */
static int vfd_start_fill(struct vfd_engine *engine, bool noise)
{
	const struct vfd_cmdset *cmdset = engine->cmdset;
	unsigned int piece;
	int ret;

	ret = engine->protocol ? engine->protocol->resync(engine->channel) : 0;
	if (ret)
		return ret;

	for (piece = 0; piece < cmdset->filler_pieces(engine->vfd->part, noise); piece++)
		cmdset->filler(&engine->enc, piece);

	return 0;
}

/* A module answers rightly only with the driver's settings. */
static int vfd_start_ask(struct vfd_engine *engine)
{
	if (engine->protocol)
		engine->cmdset->restore(&engine->enc);

	return vfd_prove_replies(engine, true);
}

/* The long filler takes seconds. A first start skips it, as silence then is likely the wiring. */
static bool vfd_start_needs_long_filler(const struct vfd_engine *engine)
{
	const struct vfd_health *health = &engine->health;
	const struct vfd_part *part = engine->vfd->part;
	const struct vfd_link *link = &engine->link;

	if (engine->channel->answers)
		return false;
	if (link->reset && !vfd_health_suspects_menu(health) &&
	    (engine->reset_has_worked || health->pulses != VFD_DOUBTFUL_PULSES))
		return false;
	if (health->state == VFD_HEALTH_STARTING && health->silence == VFD_SILENCE_IS_WIRING)
		return false;

	return engine->cmdset->filler_pieces(part, true) >
	       engine->cmdset->filler_pieces(part, false);
}

/* Forgets all that was proved or queued. */
static void vfd_start_afresh(struct vfd_engine *engine)
{
	struct vfd_stream *stream = &engine->enc.stream;

	if (engine->protocol)
		engine->protocol->forget(engine->channel);
	vfd_link_set_speed(&engine->link, VFD_SPEED_DATASHEET);
	engine->held.saver = VFD_SAVER_NONE;

	vfd_stream_discard(stream);
	vfd_batch_limit(engine);
	/* The command set has chosen where to cut its filler, and only a packet may be shorter. */
	stream->limit = engine->channel->packet_size;
}

/* Waits until the module takes bytes, and remembers what that has shown of the reset line. */
static int vfd_start_link(struct vfd_engine *engine, bool pulse)
{
	bool reset_seen;
	int ret = vfd_link_start(&engine->link, pulse, &reset_seen);

	if (pulse || ret == -ETIMEDOUT)
		engine->reset_works = reset_seen;
	engine->reset_has_worked |= !ret && reset_seen;

	return ret;
}

/* The least that has a module in any state take one more command. It asks nothing. */
int vfd_start_to_command(struct vfd_engine *engine)
{
	int ret;

	vfd_start_afresh(engine);
	ret = vfd_start_link(engine, false) ?: vfd_start_fill(engine, false);
	if (ret)
		return ret;

	engine->cmdset->restore(&engine->enc);

	return vfd_stream_flush(&engine->enc.stream);
}

/* Gets the module between commands, and finds out whether it answers. */
static int vfd_start_reach(struct vfd_engine *engine, bool pulse)
{
	int ret;

	vfd_start_afresh(engine);
	if (pulse)
		vfd_health_event(engine, VFD_EVENT_PULSE);

	ret = vfd_start_link(engine, pulse);
	/* The reset line is relied on only if the busy line has shown its effect. */
	if (!ret && !(pulse && engine->reset_works))
		ret = vfd_start_fill(engine, false);
	ret = ret ?: vfd_start_ask(engine);
	if (!ret && vfd_start_needs_long_filler(engine))
		ret = vfd_start_fill(engine, true) ?: vfd_start_ask(engine);
	if (!ret && !engine->channel->answers)
		vfd_health_event(engine, VFD_EVENT_SILENCE);

	return ret;
}

static int vfd_start_find(struct vfd_engine *engine)
{
	const struct vfd_health *health = &engine->health;
	bool maybe_rewired = health->silence == VFD_SILENCE_IN_DOUBT;
	bool wired = engine->link.reset, pulse = wired && vfd_health_may_pulse(health);
	int ret;

	ret = vfd_start_reach(engine, pulse);
	if (ret)
		return ret;

	/* A module that cannot show its state has come back, and gets the reset it was spared. */
	if (wired && !pulse && health->silence == VFD_SILENCE_IS_WIRING)
		return vfd_start_reach(engine, true);

	/* Probe again before calling the link write-only: one lost reply may be noise. */
	if (maybe_rewired && !engine->channel->answers)
		return vfd_start_reach(engine, pulse);

	return 0;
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
	struct vfd_encoder *enc = &engine->enc;
	struct vfd_link *link = &engine->link;
	int ret;

	vfd_health_event(engine, VFD_EVENT_START);
	vfd_keys_release(engine);
	engine->replay.lost |= engine->held.scripted;
	enc->origin = 0;

	ret = vfd_start_find(engine) ?: vfd_prove_speed(engine);
	if (!ret && engine->channel->answers)
		ret = engine->protocol->before_init(engine->channel);
	if (ret)
		return ret;

	/* Shift only with a reset line to undo it, and an interrupt to reveal a power cut. */
	enc->may_shift = engine->reset_works && vfd_link_edges(link) &&
			 engine->vfd->part->memory_width;

	/* Clear after the proof: the checksum then covers it, and it wipes any stray dots. */
	engine->refresh.doubt_at = KTIME_MAX;
	vfd_settings_clear(engine);
	ret = vfd_batch_finish(engine) ?: vfd_refresh_begin(engine);
	if (ret)
		return ret;

	if (link->busy.moved)
		vfd_health_event(engine, VFD_EVENT_BUSY_EDGE);
	vfd_health_event(engine, vfd_start_outcome(engine));
	if (!vfd_health_is_up(&engine->health))
		return -ENODATA;

	vfd_batch_limit(engine);

	return 0;
}
