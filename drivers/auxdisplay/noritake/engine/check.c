// SPDX-License-Identifier: GPL-2.0
/* Asks the module whether it has received what was sent, and tells the health machine. */
#include "engine/engine.h"
#include "link/link.h"

/**
 * struct vfd_check - what has been checked
 * @checked_at: when the driver last asked the module for an answer
 * @unchecked_since: the time of the oldest command whose loss no check would have shown,
 *	and for which no refresh has begun; %KTIME_MAX if there is no such command
 */
struct vfd_check {
	ktime_t checked_at;
	ktime_t unchecked_since;
};

int vfd_check_probe(struct vfd_engine *engine)
{
	engine->check = vfd_zalloc(engine->vfd, sizeof(*engine->check));
	if (!engine->check)
		return -ENOMEM;
	vfd_forget_unchecked(engine);

	return 0;
}

/* Whether the part can answer, the bus can carry answers, and the config permits asking */
bool vfd_may_answer(const struct vfd_engine *engine)
{
	const struct vfd *vfd = engine->vfd;

	return engine->protocol && !vfd->config.write_only &&
	       (vfd->bus->ops->read || vfd->bus->ops->receives);
}

/*
 * Finds out whether the module answers. With @patient, a silent module gets a second try
 * with longer timeouts. The module must be between commands, with the driver's settings.
 */
enum vfd_fault vfd_check_replies(struct vfd_engine *engine, bool patient)
{
	enum vfd_replies replies = VFD_REPLIES_NONE;
	enum vfd_fault fault;

	fault = vfd_stream_flush(&engine->enc.stream);
	if (!fault && vfd_may_answer(engine)) {
		fault = engine->protocol->prove(engine->channel, false, &replies);
		if (!fault && patient && replies != VFD_REPLIES_RIGHT)
			fault = engine->protocol->prove(engine->channel, true, &replies);
		vfd_health_proof(engine, replies);
	}
	engine->check->checked_at = ktime_get();

	return fault;
}

/* Tells the health machine the outcome of a comparison of checksums. */
void vfd_check_record(struct vfd_engine *engine, enum vfd_fault fault)
{
	bool bad = fault == VFD_FAULT_WRONG_ANSWER || fault == VFD_FAULT_NO_ANSWER;

	engine->link->counters.checks++;
	engine->check->checked_at = ktime_get();

	/* Above the datasheet's speed, a bad check counts against the speed, not the checksum. */
	if (!fault)
		vfd_health_event(engine, VFD_EVENT_CHECK_GOOD);
	else if (bad && engine->link->speed == VFD_SPEED_DATASHEET)
		vfd_health_event(engine, VFD_EVENT_CHECK_BAD);
}

/*
 * Waits until the module has executed all that was sent, and compares checksums. If the
 * checksum is not in use, this does nothing.
 */
enum vfd_fault vfd_check(struct vfd_engine *engine)
{
	enum vfd_health_state state = vfd_health_state(engine);
	enum vfd_fault fault;

	/* PAUSING does not say whether the checksum was in use, so never report success. */
	if (state == VFD_HEALTH_PAUSING)
		return VFD_FAULT_CANCELLED;
	if (state != VFD_HEALTH_VERIFIED)
		return VFD_OK;

	fault = engine->protocol->check(engine->channel);
	vfd_check_record(engine, fault);

	return fault;
}

/* Begins a new checksum, when the driver cannot know the module's current one. */
enum vfd_fault vfd_check_restart(struct vfd_engine *engine)
{
	if (!vfd_is_verified(engine->vfd))
		return VFD_OK;

	return engine->protocol->restart_sum(engine->channel);
}

ktime_t vfd_checked_at(const struct vfd_engine *engine)
{
	return engine->check->checked_at;
}

ktime_t vfd_unchecked_since(const struct vfd_engine *engine)
{
	return engine->check->unchecked_since;
}

/* Records that a byte sent at @when may have been lost unnoticed, so a refresh follows soon. */
void vfd_note_unchecked(struct vfd_engine *engine, ktime_t when)
{
	engine->check->unchecked_since = min(engine->check->unchecked_since, when);
}

/* Call this when a refresh or a start begins to send the whole picture again. */
void vfd_forget_unchecked(struct vfd_engine *engine)
{
	engine->check->unchecked_since = KTIME_MAX;
}
