// SPDX-License-Identifier: GPL-2.0
/*
 * The health machine. The rest of the engine reports what it sees as events, and asks the
 * machine before it decides what to do. vfd_health_next() holds every change of state.
 */
#include <linux/sysfs.h>

#include "base/trace.h"
#include "engine/engine.h"

/* After this many failed checks in a row, with a start after each, the checksum is ignored. */
#define VFD_MAX_BAD_CHECKS	5
#define VFD_RECHECK_MIN_MS	30000
#define VFD_RECHECK_MAX_MS	(60 * VFD_MINUTE_MS)

/* After this many starts without an answer, the driver draws anyway, in state NO_REPLY. */
#define VFD_MAX_SILENT_STARTS	4

/*
 * A module may be silent because a person is using its set-up menu, which a reset would end.
 * So after this many reset pulses that brought no sign of life, it gets only one a minute.
 */
#define VFD_QUICK_PULSES	4

/*
 * A "lapse" is a fault in which a working module falls silent. After more than this many, each
 * within %VFD_LAPSE_MS of the last, the driver assumes that a person has opened the set-up menu.
 */
#define VFD_QUICK_LAPSES	2
#define VFD_LAPSE_MS		30000

/* If the reset line was never seen to work, silence after this many pulses brings long filler. */
#define VFD_DOUBTFUL_PULSES	2

/* The limits of the delay before another start. They let a fault heal in the promised 2 s. */
#define VFD_RETRY_MIN_MS	250U
#define VFD_RETRY_MAX_MS	1500U

/* What users read in the sysfs file "state", from the best to the worst */
enum vfd_status {
	VFD_STATUS_OK,
	VFD_STATUS_RECOVERING,
	VFD_STATUS_OFFLINE,
};

/**
 * struct vfd_health - the machine. Events change it under the display's lock.
 * @diagnose: called when the advice for users may have changed
 * @state: how the module is
 * @status: what users are told. It gets worse as soon as @state does, but it gets better
 *	only when the picture is back.
 * @fault: the cause of the last fault
 * @painted: an update has been sent completely since the last start
 * @turn_done: a whole turn has succeeded since the last start
 * @between_commands: the module would take the next byte as the start of a command
 * @answers: the module gave right answers in the last proof
 * @heard: the module sent something in the last proof, right or wrong
 * @silence: what it means if the module does not answer
 * @silent_starts: how many starts in a row have found that the module has stopped answering
 * @bad_checks: how many checks have failed at the datasheet's speed, since a check last
 *	passed on a complete picture
 * @recheck_ms: the length of the latest stay in %VFD_HEALTH_UNCHECKED
 * @recheck_at: when that stay ends
 * @retry_ms: the length of the latest stay in %VFD_HEALTH_OFFLINE; 0 after a good turn
 * @retry_at: when that stay ends
 * @busy_idle_in_reset: the busy line works, although it does not move in a reset
 * @reset_works: the busy line showed that the last pulse restarted the module
 * @reset_has_worked: the busy line has shown that in an attempt that ran to its end
 * @pulses: how many pulses the module has had since it last showed any life
 * @pulsed_at: the time of the last pulse
 * @lapses: how often in quick succession a module with a set-up menu has fallen silent
 * @lapsed_at: the time of that module's last fault
 */
struct vfd_health {
	void (*diagnose)(struct vfd_engine *engine, bool back_online);
	enum vfd_health_state state;
	enum vfd_status status;

	enum vfd_fault fault;
	bool painted;
	bool turn_done;
	bool between_commands;
	bool answers;
	bool heard;
	enum vfd_silence silence;
	unsigned int silent_starts;
	unsigned int bad_checks;
	unsigned int recheck_ms;
	ktime_t recheck_at;
	unsigned int retry_ms;
	ktime_t retry_at;
	bool busy_idle_in_reset;
	bool reset_works;
	bool reset_has_worked;
	unsigned int pulses;
	ktime_t pulsed_at;
	unsigned int lapses;
	ktime_t lapsed_at;
};

static const struct {
	const char *name;
	enum vfd_status status;
} vfd_states[] = {
	[VFD_HEALTH_PAUSED] = { "paused", VFD_STATUS_OK },
	[VFD_HEALTH_PAUSING] = { "pausing", VFD_STATUS_OK },
	[VFD_HEALTH_REMOVED] = { "removed", VFD_STATUS_OK },
	[VFD_HEALTH_STARTING] = { "starting", VFD_STATUS_OK },
	[VFD_HEALTH_RECOVERING] = { "recovering", VFD_STATUS_RECOVERING },
	[VFD_HEALTH_OFFLINE] = { "offline", VFD_STATUS_OFFLINE },
	[VFD_HEALTH_VERIFIED] = { "verified", VFD_STATUS_OK },
	[VFD_HEALTH_UNCHECKED] = { "unchecked", VFD_STATUS_OK },
	[VFD_HEALTH_WRITE_ONLY] = { "write_only", VFD_STATUS_OK },
	[VFD_HEALTH_NO_REPLY] = { "no_reply", VFD_STATUS_OFFLINE },
	[VFD_HEALTH_NO_BUSY] = { "no_busy", VFD_STATUS_OFFLINE },
};

/* Only the events that can change the state or the status appear in the trace. */
static const char *const vfd_event_names[] = {
	[VFD_EVENT_RESUME] = "resume",
	[VFD_EVENT_PAUSE] = "pause",
	[VFD_EVENT_STOPPED] = "stopped",
	[VFD_EVENT_REMOVE] = "remove",
	[VFD_EVENT_RESET] = "reset",
	[VFD_EVENT_START] = "start",
	[VFD_EVENT_ANSWER] = "answer",
	[VFD_EVENT_UP_ANSWERING] = "up_answering",
	[VFD_EVENT_UP_SILENT] = "up_silent",
	[VFD_EVENT_UP_LIFELESS] = "up_lifeless",
	[VFD_EVENT_RECHECK] = "recheck",
	[VFD_EVENT_TURN_DONE] = "turn_done",
	[VFD_EVENT_FAULT] = "fault",
};

static const char *const vfd_status_names[] = {
	[VFD_STATUS_OK] = "ok",
	[VFD_STATUS_RECOVERING] = "recovering",
	[VFD_STATUS_OFFLINE] = "offline",
};

/* Allocates the machine, which begins in %VFD_HEALTH_PAUSED. */
int vfd_health_probe(struct vfd_engine *engine,
		     void (*diagnose)(struct vfd_engine *engine, bool back_online))
{
	engine->health = vfd_zalloc(engine->vfd, sizeof(*engine->health));
	if (!engine->health)
		return -ENOMEM;
	engine->health->diagnose = diagnose;

	return 0;
}

/* Updates the counts and flags that vfd_health_next() decides by. */
static void vfd_health_record(struct vfd_health *health, enum vfd_health_event event)
{
	switch (event) {
	case VFD_EVENT_RESET:
		health->bad_checks = 0;
		health->recheck_ms = 0;
		if (health->silence == VFD_SILENCE_IS_FAULT)
			health->silence = VFD_SILENCE_IN_DOUBT;
		fallthrough;
	case VFD_EVENT_RESUME:
		health->retry_ms = 0;
		health->pulses = 0;
		health->lapses = 0;
		break;
	case VFD_EVENT_PAUSE:
	case VFD_EVENT_STOPPED:
	case VFD_EVENT_REMOVE:
		break;
	case VFD_EVENT_START:
		health->painted = false;
		health->turn_done = false;
		health->between_commands = false;
		break;
	case VFD_EVENT_ATTEMPT:
		WRITE_ONCE(health->answers, false);
		break;
	case VFD_EVENT_PULSE:
		health->pulses++;
		health->pulsed_at = ktime_get();
		break;
	case VFD_EVENT_PULSE_SEEN:
	case VFD_EVENT_PULSE_UNSEEN:
		health->reset_works = event == VFD_EVENT_PULSE_SEEN;
		break;
	case VFD_EVENT_ANSWER:
		WRITE_ONCE(health->answers, true);
		health->reset_has_worked |= health->reset_works;
		health->pulses = 0;
		if (health->silence == VFD_SILENCE_IS_WIRING)
			health->silence = VFD_SILENCE_IS_FAULT;
		break;
	case VFD_EVENT_SILENCE:
		health->reset_has_worked |= health->reset_works;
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
			health->recheck_at = vfd_back_off(&health->recheck_ms, VFD_RECHECK_MIN_MS,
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
		/* After a wrong or missing answer no command is half sent. Otherwise one may be. */
		if (health->fault != VFD_FAULT_WRONG_ANSWER && health->fault != VFD_FAULT_NO_ANSWER)
			health->between_commands = false;
		break;
	}
}

static enum vfd_health_state vfd_health_answering(const struct vfd_health *health)
{
	return health->bad_checks < VFD_MAX_BAD_CHECKS ? VFD_HEALTH_VERIFIED : VFD_HEALTH_UNCHECKED;
}

/* Returns the state that @event leads to. The event has already been recorded. */
static enum vfd_health_state vfd_health_next(const struct vfd_health *health,
					     enum vfd_health_event event)
{
	if (health->state == VFD_HEALTH_REMOVED || event == VFD_EVENT_REMOVE)
		return VFD_HEALTH_REMOVED;
	/* While the worker is stopping, ignore every event but the one that says it has. */
	if (health->state == VFD_HEALTH_PAUSING)
		return event == VFD_EVENT_STOPPED ? VFD_HEALTH_PAUSED : VFD_HEALTH_PAUSING;

	switch (event) {
	case VFD_EVENT_RESUME:
		/* A module that had a fault and may still be in mid-command needs a recovery. */
		if (health->status == VFD_STATUS_OK || health->between_commands)
			return VFD_HEALTH_STARTING;
		return VFD_HEALTH_RECOVERING;
	case VFD_EVENT_PAUSE:
		return VFD_HEALTH_PAUSING;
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
		/* A module that used to answer is silent: keep the state, so the start fails. */
		if (health->silent_starts)
			return health->state;
		if (event == VFD_EVENT_UP_LIFELESS && !health->busy_idle_in_reset)
			return VFD_HEALTH_NO_BUSY;
		return VFD_HEALTH_WRITE_ONLY;
	case VFD_EVENT_FAULT:
		/* Recovery begins at once if a turn has succeeded since the last start. */
		if (health->state >= VFD_HEALTH_VERIFIED && health->turn_done)
			return VFD_HEALTH_RECOVERING;
		return VFD_HEALTH_OFFLINE;
	default:
		return health->state;
	}
}

/* Applies @event to the machine. The caller holds the display's lock. */
static void vfd_health_apply(struct vfd_health *health, enum vfd_health_event event, int id)
{
	enum vfd_health_state from = health->state, to;
	enum vfd_status status;

	vfd_health_record(health, event);
	to = vfd_health_next(health, event);

	status = vfd_states[to].status;
	if (event != VFD_EVENT_TURN_DONE || to == VFD_HEALTH_PAUSING)
		status = max(status, health->status);

	if (to == VFD_HEALTH_OFFLINE && from != to)
		health->retry_at = vfd_back_off(&health->retry_ms, VFD_RETRY_MIN_MS,
						VFD_RETRY_MAX_MS);
	/* After a resume, assume nothing: the module may have lost its supply meanwhile. */
	if (event == VFD_EVENT_RESUME)
		health->between_commands = false;

	if (to != from || status != health->status)
		trace_vfd_health(id, vfd_states[from].name, vfd_event_names[event],
				 vfd_states[to].name, vfd_status_names[status]);
	WRITE_ONCE(health->state, to);
	WRITE_ONCE(health->status, status);
}

/* Reports @event. Only the worker, and the thread that pauses or resumes it, may call this. */
void vfd_health_event(struct vfd_engine *engine, enum vfd_health_event event)
{
	struct vfd_health *health = engine->health;
	struct vfd *vfd = engine->vfd;
	enum vfd_status before, after;
	enum vfd_health_state state;

	spin_lock_irq(&vfd->lock);
	before = health->status;
	vfd_health_apply(health, event, vfd->id);
	after = health->status;
	state = health->state;
	spin_unlock_irq(&vfd->lock);

	/* Diagnose on going offline and after a good turn. During a start too little is known. */
	if ((after == VFD_STATUS_OFFLINE && before != after) || state == VFD_HEALTH_OFFLINE ||
	    (event == VFD_EVENT_TURN_DONE && state != VFD_HEALTH_PAUSING))
		health->diagnose(engine, before == VFD_STATUS_OFFLINE);
	if (before != after)
		sysfs_notify(&vfd->dev.kobj, NULL, "state");
}

/* Reports the outcome of a proof of the module's replies. */
void vfd_health_proof(struct vfd_engine *engine, enum vfd_replies replies)
{
	WRITE_ONCE(engine->health->heard, replies != VFD_REPLIES_NONE);
	if (replies == VFD_REPLIES_RIGHT)
		vfd_health_event(engine, VFD_EVENT_ANSWER);
}

static void vfd_health_count_lapse(struct vfd_health *health, enum vfd_fault fault)
{
	bool silent = fault == VFD_FAULT_NO_ANSWER || fault == VFD_FAULT_BUS ||
		      fault == VFD_FAULT_STAYS_BUSY;

	if (!silent || vfd_is_due(ktime_add_ms(health->lapsed_at, VFD_LAPSE_MS)))
		health->lapses = 0;
	health->lapses += silent;
	health->lapsed_at = ktime_get();
}

/* Reports the fault that has ended a turn or a call. */
void vfd_health_fault(struct vfd_engine *engine, enum vfd_fault fault)
{
	if (vfd_health_is_up(engine) && vfd_part_has(engine->vfd->part, VFD_HAS_MENU))
		vfd_health_count_lapse(engine->health, fault);
	engine->health->fault = fault;
	vfd_health_event(engine, VFD_EVENT_FAULT);
}

enum vfd_health_state vfd_health_state(const struct vfd_engine *engine)
{
	return READ_ONCE(engine->health->state);
}

const char *vfd_health_name(const struct vfd_engine *engine)
{
	return vfd_states[vfd_health_state(engine)].name;
}

/*
 * Whether it is useless to wait for the glass: the module has stopped answering, or it has
 * gone offline and no start has succeeded since. The caller holds the display's lock.
 */
bool vfd_health_is_unreachable(const struct vfd_engine *engine)
{
	return vfd_health_state(engine) == VFD_HEALTH_NO_REPLY ||
	       (!vfd_health_is_up(engine) && engine->health->retry_ms);
}

bool vfd_health_answers(const struct vfd_engine *engine)
{
	return READ_ONCE(engine->health->answers);
}

bool vfd_health_heard(const struct vfd_engine *engine)
{
	return READ_ONCE(engine->health->heard);
}

/* Whether the sysfs file "state" reads "offline" */
bool vfd_health_reads_offline(const struct vfd_engine *engine)
{
	return READ_ONCE(engine->health->status) == VFD_STATUS_OFFLINE;
}

enum vfd_fault vfd_health_last_fault(const struct vfd_engine *engine)
{
	return engine->health->fault;
}

enum vfd_silence vfd_health_silence(const struct vfd_engine *engine)
{
	return engine->health->silence;
}

/* Returns when %VFD_HEALTH_OFFLINE or %VFD_HEALTH_UNCHECKED is to end with another try. */
ktime_t vfd_health_retry_at(const struct vfd_engine *engine)
{
	return vfd_health_is_up(engine) ? engine->health->recheck_at : engine->health->retry_at;
}

bool vfd_health_between_commands(const struct vfd_engine *engine)
{
	return engine->health->between_commands;
}

bool vfd_health_reset_works(const struct vfd_engine *engine)
{
	return engine->health->reset_works;
}

/* Whether a start may pulse the reset line now. Pulses are rationed, as they end a set-up menu. */
bool vfd_health_may_pulse(const struct vfd_engine *engine)
{
	const struct vfd_health *health = engine->health;

	return (health->pulses < VFD_QUICK_PULSES && health->lapses <= VFD_QUICK_LAPSES) ||
	       vfd_is_due(ktime_add_ms(health->pulsed_at, VFD_MINUTE_MS));
}

/* Whether the reset pulse may have been withheld or lost, leaving the module in mid-command */
bool vfd_health_doubts_pulse(const struct vfd_engine *engine)
{
	const struct vfd_health *health = engine->health;

	return health->lapses > VFD_QUICK_LAPSES ||
	       (!health->reset_works && !health->reset_has_worked &&
		health->pulses == VFD_DOUBTFUL_PULSES);
}

/* Returns the text of the sysfs file "state". This is safe in any context. */
const char *vfd_status(const struct vfd *vfd)
{
	return vfd_status_names[READ_ONCE(vfd->engine->health->status)];
}

bool vfd_is_verified(const struct vfd *vfd)
{
	return vfd_health_state(vfd->engine) == VFD_HEALTH_VERIFIED;
}
