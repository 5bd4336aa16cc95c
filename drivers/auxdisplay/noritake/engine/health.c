// SPDX-License-Identifier: GPL-2.0
/*
 * The health machine. The rest of the engine reports what it sees as events, and
 * reads the state to decide what to do. vfd_health_next() has every move.
 */
#include <linux/minmax.h>
#include <linux/sysfs.h>

#include "base/trace.h"
#include "engine/engine.h"

/* After so many failed checks, each following a fresh start, the checksum is taken for unusable. */
#define VFD_MAX_BAD_CHECKS	5
#define VFD_RECHECK_MIN_MS	30000
#define VFD_RECHECK_MAX_MS	(60 * VFD_MINUTE_MS)

/* After this many starts without an answer, more of them would only keep the glass dark. */
#define VFD_MAX_SILENT_STARTS	4

/*
 * A module may be silent because its owner is in its set-up menu, which a reset
 * ends. So after these first few it gets one a minute: at most ten in five minutes.
 */
#define VFD_QUICK_PULSES	4

/* One that answers after each reset, but soon falls silent again, has an owner who keeps trying. */
#define VFD_QUICK_LAPSES	2
#define VFD_LAPSE_MS		30000

/* The longest pause and the failed start before it must fit the 2 s in which a fault heals. */
#define VFD_RETRY_MIN_MS	250U
#define VFD_RETRY_MAX_MS	1500U

static const struct {
	const char *name;
	enum vfd_status status;
} vfd_states[] = {
	[VFD_HEALTH_PAUSED] = { "paused", VFD_STATUS_OK },
	[VFD_HEALTH_STARTING] = { "starting", VFD_STATUS_OK },
	[VFD_HEALTH_RECOVERING] = { "recovering", VFD_STATUS_RECOVERING },
	[VFD_HEALTH_OFFLINE] = { "offline", VFD_STATUS_OFFLINE },
	[VFD_HEALTH_VERIFIED] = { "verified", VFD_STATUS_OK },
	[VFD_HEALTH_UNCHECKED] = { "unchecked", VFD_STATUS_OK },
	[VFD_HEALTH_WRITE_ONLY] = { "write_only", VFD_STATUS_OK },
	[VFD_HEALTH_NO_REPLY] = { "no_reply", VFD_STATUS_OFFLINE },
	[VFD_HEALTH_NO_BUSY] = { "no_busy", VFD_STATUS_OFFLINE },
};

static const char *const vfd_event_names[] = {
	[VFD_EVENT_RESUME] = "resume",
	[VFD_EVENT_PAUSE] = "pause",
	[VFD_EVENT_RESET] = "reset",
	[VFD_EVENT_START] = "start",
	[VFD_EVENT_PULSE] = "pulse",
	[VFD_EVENT_ANSWER] = "answer",
	[VFD_EVENT_SILENCE] = "silence",
	[VFD_EVENT_BUSY_EDGE] = "busy_edge",
	[VFD_EVENT_UP_ANSWERING] = "up_answering",
	[VFD_EVENT_UP_SILENT] = "up_silent",
	[VFD_EVENT_UP_LIFELESS] = "up_lifeless",
	[VFD_EVENT_PAINTED] = "painted",
	[VFD_EVENT_CHECK_GOOD] = "check_good",
	[VFD_EVENT_CHECK_BAD] = "check_bad",
	[VFD_EVENT_RECHECK] = "recheck",
	[VFD_EVENT_TURN_DONE] = "turn_done",
	[VFD_EVENT_FAULT] = "fault",
};

static const char *const vfd_status_names[] = {
	[VFD_STATUS_OK] = "ok",
	[VFD_STATUS_RECOVERING] = "recovering",
	[VFD_STATUS_OFFLINE] = "offline",
};

/* Updates the counts and flags that vfd_health_next() decides by. */
static void vfd_health_record(struct vfd_health *health, enum vfd_health_event event)
{
	switch (event) {
	case VFD_EVENT_RESUME:
		health->retry_ms = 0;
		health->pulses = 0;
		health->lapses = 0;
		break;
	case VFD_EVENT_PAUSE:
		break;
	case VFD_EVENT_RESET:
		health->retry_ms = 0;
		health->pulses = 0;
		health->lapses = 0;
		health->bad_checks = 0;
		health->recheck_ms = 0;
		if (health->silence == VFD_SILENCE_IS_FAULT)
			health->silence = VFD_SILENCE_IN_DOUBT;
		break;
	case VFD_EVENT_START:
		health->painted = false;
		health->turn_done = false;
		health->between_commands = false;
		break;
	case VFD_EVENT_PULSE:
		health->pulses++;
		health->pulsed_at = ktime_get();
		break;
	case VFD_EVENT_ANSWER:
		health->pulses = 0;
		if (health->silence == VFD_SILENCE_IS_WIRING)
			health->silence = VFD_SILENCE_IS_FAULT;
		break;
	case VFD_EVENT_SILENCE:
		if (health->silence == VFD_SILENCE_IN_DOUBT)
			health->silence = VFD_SILENCE_IS_WIRING;
		break;
	case VFD_EVENT_BUSY_EDGE:
		health->busy_idle_in_reset = health->state == VFD_HEALTH_NO_BUSY;
		break;
	case VFD_EVENT_UP_ANSWERING:
		health->between_commands = true;
		health->silence = VFD_SILENCE_IS_FAULT;
		health->silent_starts = 0;
		break;
	case VFD_EVENT_UP_SILENT:
	case VFD_EVENT_UP_LIFELESS:
		health->between_commands = true;
		if (health->silence == VFD_SILENCE_IS_FAULT)
			health->silent_starts++;
		else
			health->silent_starts = 0;
		break;
	case VFD_EVENT_PAINTED:
		health->painted = true;
		break;
	case VFD_EVENT_CHECK_GOOD:
		if (health->painted)
			health->bad_checks = 0;
		break;
	case VFD_EVENT_CHECK_BAD:
		if (++health->bad_checks == VFD_MAX_BAD_CHECKS)
			health->recheck_at = vfd_after_pause(&health->recheck_ms,
							     VFD_RECHECK_MIN_MS,
							     VFD_RECHECK_MAX_MS);
		break;
	case VFD_EVENT_RECHECK:
		health->bad_checks = VFD_MAX_BAD_CHECKS - 1;
		break;
	case VFD_EVENT_TURN_DONE:
		health->turn_done = true;
		health->retry_ms = 0;
		if (vfd_states[health->state].status == VFD_STATUS_OK)
			health->pulses = 0;
		break;
	case VFD_EVENT_FAULT:
		/* A wrong or missing answer comes after a whole command. */
		if (health->error != -EBADMSG && health->error != -ENODATA)
			health->between_commands = false;
		break;
	}
}

static enum vfd_health_state vfd_health_answering(const struct vfd_health *health)
{
	return health->bad_checks < VFD_MAX_BAD_CHECKS ? VFD_HEALTH_VERIFIED : VFD_HEALTH_UNCHECKED;
}

/* Returns the state that @event leads to, once it has been recorded. */
static enum vfd_health_state vfd_health_next(const struct vfd_health *health,
					     enum vfd_health_event event)
{
	switch (event) {
	case VFD_EVENT_RESUME:
		/* A recovery goes on if the pause came before it had reached the module. */
		if (health->status == VFD_STATUS_OK || health->between_commands)
			return VFD_HEALTH_STARTING;
		return VFD_HEALTH_RECOVERING;
	case VFD_EVENT_PAUSE:
		return VFD_HEALTH_PAUSED;
	case VFD_EVENT_RESET:
		return VFD_HEALTH_RECOVERING;
	case VFD_EVENT_START:
		if (health->state == VFD_HEALTH_OFFLINE)
			return VFD_HEALTH_RECOVERING;
		return health->state;
	case VFD_EVENT_ANSWER:
		if (health->state == VFD_HEALTH_WRITE_ONLY)
			return vfd_health_answering(health);
		return health->state;
	case VFD_EVENT_UP_ANSWERING:
	case VFD_EVENT_RECHECK:
		return vfd_health_answering(health);
	case VFD_EVENT_UP_SILENT:
	case VFD_EVENT_UP_LIFELESS:
		if (health->silent_starts >= VFD_MAX_SILENT_STARTS)
			return VFD_HEALTH_NO_REPLY;
		/* A module that used to answer is not up, and the start fails. */
		if (health->silent_starts)
			return health->state;
		if (event == VFD_EVENT_UP_LIFELESS && !health->busy_idle_in_reset)
			return VFD_HEALTH_NO_BUSY;
		return VFD_HEALTH_WRITE_ONLY;
	case VFD_EVENT_FAULT:
		/* Retry at once if a turn has succeeded since the last start. */
		if (vfd_health_is_up(health) && health->turn_done)
			return VFD_HEALTH_RECOVERING;
		return VFD_HEALTH_OFFLINE;
	default:
		return health->state;
	}
}

/* Tells users what @event has changed for them. */
static void vfd_health_tell(struct vfd_engine *engine, enum vfd_health_event event,
			    enum vfd_status was)
{
	struct vfd_health *health = &engine->health;
	bool went_offline = health->status == VFD_STATUS_OFFLINE && was != VFD_STATUS_OFFLINE;

	/* In the middle of a start, too little is known for a diagnosis. */
	if (went_offline || event == VFD_EVENT_TURN_DONE || health->state == VFD_HEALTH_OFFLINE)
		vfd_diagnose(engine, was == VFD_STATUS_OFFLINE);
	if (health->status != was)
		sysfs_notify(&engine->vfd->dev.kobj, NULL, "state");
}

void vfd_health_event(struct vfd_engine *engine, enum vfd_health_event event)
{
	struct vfd_health *health = &engine->health;
	enum vfd_health_state from = health->state, to;
	enum vfd_status was = health->status, status;

	vfd_health_record(health, event);
	to = vfd_health_next(health, event);

	status = vfd_states[to].status;
	if (event != VFD_EVENT_TURN_DONE)
		status = max(status, was);

	if (to == VFD_HEALTH_OFFLINE && from != to)
		health->retry_at = vfd_after_pause(&health->retry_ms, VFD_RETRY_MIN_MS,
						   VFD_RETRY_MAX_MS);
	/* The module may have lost its supply with the host's, and be starting. */
	if (event == VFD_EVENT_RESUME)
		health->between_commands = false;

	WRITE_ONCE(health->state, to);
	WRITE_ONCE(health->status, status);
	if (to != from || status != was)
		trace_vfd_health(engine->vfd->id, vfd_states[from].name, vfd_event_names[event],
				 vfd_states[to].name, vfd_status_names[status]);
	vfd_health_tell(engine, event, was);
}

static void vfd_health_count_lapse(struct vfd_health *health, int error)
{
	bool silent = error == -ENODATA || error == -EIO || error == -ETIMEDOUT;

	if (!silent || vfd_is_due(ktime_add_ms(health->lapsed_at, VFD_LAPSE_MS)))
		health->lapses = 0;
	health->lapses += silent;
	health->lapsed_at = ktime_get();
}

/**
 * vfd_health_fault() - report the error that has ended a turn or a call
 * @engine: the display's
 * @error: -EIO if the bus failed, -ETIMEDOUT if the busy line stuck, -EBADMSG or
 *	-ENODATA for a wrong or missing answer, -EPROTO for a module that is not
 *	set to packets, or -ECONNRESET for one that has restarted or come back.
 *	-ECANCELED is no fault, but says that the worker is being paused.
 */
void vfd_health_fault(struct vfd_engine *engine, int error)
{
	if (error == -ECANCELED) {
		vfd_health_event(engine, VFD_EVENT_PAUSE);
		return;
	}

	trace_vfd_fault(engine->vfd->id, error);
	if (vfd_health_is_up(&engine->health)) {
		engine->link.counters.faults++;
		if (error == -EIO || error == -EBADMSG || error == -ENODATA)
			vfd_speed_count_fault(&engine->speed, &engine->link);
		if (vfd_part_has(engine->vfd->part, VFD_HAS_MENU))
			vfd_health_count_lapse(&engine->health, error);
	}
	engine->health.error = error;
	vfd_health_event(engine, VFD_EVENT_FAULT);
}

bool vfd_health_suspects_menu(const struct vfd_health *health)
{
	return health->lapses > VFD_QUICK_LAPSES;
}

bool vfd_health_may_pulse(const struct vfd_health *health)
{
	return (health->pulses < VFD_QUICK_PULSES && !vfd_health_suspects_menu(health)) ||
	       vfd_is_due(ktime_add_ms(health->pulsed_at, VFD_MINUTE_MS));
}

/* The functions from here on only read the machine, and are safe in any context. */
const char *vfd_health_name(const struct vfd_health *health)
{
	return vfd_states[READ_ONCE(health->state)].name;
}

const char *vfd_status(const struct vfd *vfd)
{
	return vfd_status_names[READ_ONCE(vfd->engine->health.status)];
}

bool vfd_is_verified(const struct vfd *vfd)
{
	return READ_ONCE(vfd->engine->health.state) == VFD_HEALTH_VERIFIED;
}
