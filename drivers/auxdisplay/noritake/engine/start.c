// SPDX-License-Identifier: GPL-2.0
/*
 * A start brings a module from any state to an empty screen with known settings. Probe,
 * recovery from a fault and resume all use the same start.
 */
#include "engine/engine.h"
#include "link/link.h"

/*
 * Sends @pieces of filler, to end whatever command the module is in the middle of. @pulsed says
 * that the reset line has just been pulsed, which has probably switched the glass on.
 */
static enum vfd_fault vfd_start_fill(struct vfd_engine *engine, unsigned int pieces, bool pulsed)
{
	enum vfd_fault fault;
	unsigned int piece;

	if (engine->protocol) {
		fault = engine->protocol->resync(engine->channel);
		if (fault)
			return fault;
	}

	/* If noise has begun the store of a macro, the module refuses bytes while it writes one. */
	engine->link->may_repeat = !engine->channel->packet_size;
	for (piece = 0; piece < pieces; piece++) {
		engine->cmdset->filler(&engine->enc, piece);
		/* After the first piece, an open command can take further bytes only as data. */
		if (pulsed && !piece)
			vfd_dark_after_reset(engine);
	}
	engine->link->may_repeat = false;

	return VFD_OK;
}

/* Asks the module for an answer. It gives right answers only with the driver's settings. */
static enum vfd_fault vfd_start_ask(struct vfd_engine *engine)
{
	vfd_dark_after_reset(engine);
	if (engine->protocol)
		engine->cmdset->restore(&engine->enc);

	return vfd_check_replies(engine, true);
}

/* Whether a module that has not answered may be in the middle of a very long command */
static bool vfd_start_needs_long_filler(const struct vfd_engine *engine)
{
	if (!engine->protocol || !engine->protocol->long_filler_pieces)
		return false;
	if (vfd_health_answers(engine) ||
	    (vfd_link_has_reset(engine->link) && !vfd_health_doubts_pulse(engine)))
		return false;

	/* Long filler takes seconds. Skip it in a first start if the module has never answered. */
	return vfd_health_state(engine) != VFD_HEALTH_STARTING ||
	       vfd_health_silence(engine) != VFD_SILENCE_IS_WIRING;
}

/* Forgets everything that was proved about the module, and drops the queued commands. */
static void vfd_start_forget(struct vfd_engine *engine)
{
	struct vfd_stream *stream = &engine->enc.stream;

	vfd_health_event(engine, VFD_EVENT_ATTEMPT);
	if (engine->protocol)
		engine->protocol->forget(engine->channel);
	vfd_link_set_speed(engine->link, VFD_SPEED_DATASHEET);
	vfd_saver_forget(engine);

	vfd_stream_discard(stream);
	vfd_batch_limit(engine);
	/* The command set cuts its filler into batches, so limit those only to a packet. */
	stream->limit = engine->channel->packet_size;
}

/* Gets the module between commands, with a pulse on the reset line if @pulse is set. */
static enum vfd_fault vfd_start_sync(struct vfd_engine *engine, bool pulse)
{
	enum vfd_fault fault;
	bool reset_seen;

	vfd_start_forget(engine);
	if (pulse)
		vfd_health_event(engine, VFD_EVENT_PULSE);

	fault = vfd_link_start(engine->link, pulse, &reset_seen);
	if (reset_seen)
		vfd_health_event(engine, VFD_EVENT_PULSE_SEEN);
	else if (pulse || fault == VFD_FAULT_STAYS_BUSY)
		vfd_health_event(engine, VFD_EVENT_PULSE_UNSEEN);

	/* The pulse replaces the filler only if the busy line has shown that it worked. */
	if (fault || reset_seen)
		return fault;

	return vfd_start_fill(engine, engine->cmdset->filler_pieces(engine->vfd->part), pulse);
}

/* Does the least that makes a module in any state accept one more command. */
enum vfd_fault vfd_start_to_command(struct vfd_engine *engine)
{
	enum vfd_fault fault;

	fault = vfd_start_sync(engine, false);
	if (fault)
		return fault;

	engine->cmdset->restore(&engine->enc);

	return vfd_stream_flush(&engine->enc.stream);
}

/* Gets the module between commands, and finds out whether it answers. */
static enum vfd_fault vfd_start_attempt(struct vfd_engine *engine, bool pulse)
{
	enum vfd_fault fault;

	fault = vfd_start_sync(engine, pulse);
	if (fault)
		return fault;

	fault = vfd_start_ask(engine);
	if (fault)
		return fault;

	if (vfd_start_needs_long_filler(engine)) {
		fault = vfd_start_fill(engine, engine->protocol->long_filler_pieces, false);
		if (fault)
			return fault;

		fault = vfd_start_ask(engine);
		if (fault)
			return fault;
	}

	if (!vfd_health_answers(engine))
		vfd_health_event(engine, VFD_EVENT_SILENCE);

	return VFD_OK;
}

/* Tries to reach the module. The comments below give the two reasons for a second attempt. */
static enum vfd_fault vfd_start_reach(struct vfd_engine *engine)
{
	bool maybe_rewired = vfd_health_silence(engine) == VFD_SILENCE_IN_DOUBT;
	bool wired = vfd_link_has_reset(engine->link);
	bool pulse = wired && vfd_health_may_pulse(engine);
	enum vfd_fault fault;

	fault = vfd_start_attempt(engine, pulse);
	if (fault)
		return fault;

	/*
	 * The pulse was withheld in case the set-up menu was open. A write-only module that has
	 * just taken bytes without a fault is not in its menu, so reset it now.
	 */
	if (wired && !pulse && vfd_health_silence(engine) == VFD_SILENCE_IS_WIRING)
		return vfd_start_attempt(engine, true);

	/* One lost reply may be noise, so the link counts as write-only only after a second try. */
	if (maybe_rewired && !vfd_health_answers(engine))
		return vfd_start_attempt(engine, pulse);

	return VFD_OK;
}

/* Clears the module after the proofs, so that the checksum covers the clear. */
static enum vfd_fault vfd_start_clear(struct vfd_engine *engine)
{
	enum vfd_fault fault;

	if (vfd_health_answers(engine)) {
		fault = engine->protocol->before_init(engine->channel);
		if (fault)
			return fault;
	}

	/* Shifting the view needs a reset line to undo it, and an interrupt to see a power cut. */
	engine->enc.may_shift = vfd_health_reset_works(engine) && vfd_link_edges(engine->link) &&
				engine->vfd->part->memory_width;

	vfd_forget_unchecked(engine);
	vfd_held_clear(engine);
	vfd_dark_after_reset(engine);
	fault = vfd_batch_finish(engine);
	if (fault)
		return fault;

	return vfd_refresh_begin(engine);
}

static enum vfd_health_event vfd_start_outcome(const struct vfd_engine *engine)
{
	const struct vfd_link *link = engine->link;

	if (vfd_health_answers(engine))
		return VFD_EVENT_UP_ANSWERING;

	/* No sign of life: no busy signal after a reset, and no acknowledgment on the bus. */
	if (vfd_link_has_reset(link) && vfd_link_has_busy(link) && !link->busy.moved &&
	    !link->bus->ops->acknowledged)
		return VFD_EVENT_UP_LIFELESS;

	return VFD_EVENT_UP_SILENT;
}

/* Sets the module up from any state. On success, the health machine counts the module as up. */
enum vfd_fault vfd_start(struct vfd_engine *engine)
{
	enum vfd_fault fault;

	vfd_health_event(engine, VFD_EVENT_START);
	vfd_features_notify(engine, VFD_NOTICE_UNAVAILABLE);
	vfd_dark_begin_start(engine);
	vfd_eeprom_begin_start(engine);
	engine->enc.origin = 0;

	fault = vfd_start_reach(engine);
	if (fault)
		return fault;

	fault = vfd_speed_choose(engine);
	if (fault)
		return fault;

	fault = vfd_start_clear(engine);
	if (fault)
		return fault;

	if (engine->link->busy.moved)
		vfd_health_event(engine, VFD_EVENT_BUSY_EDGE);
	vfd_health_event(engine, vfd_start_outcome(engine));
	if (!vfd_health_is_up(engine))
		return vfd_health_is_paused(engine) ? VFD_FAULT_CANCELLED : VFD_FAULT_NO_ANSWER;

	vfd_batch_limit(engine);

	return VFD_OK;
}
