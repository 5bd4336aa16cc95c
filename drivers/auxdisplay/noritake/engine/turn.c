// SPDX-License-Identifier: GPL-2.0
/*
 * A turn is one run of the worker. Until the worker is paused, no other thread talks to the
 * module. A turn does a bounded piece of the work that is due, and says when more will be due.
 * Each turn reads the wanted state again, so the newest picture wins.
 */
#include "base/trace.h"
#include "engine/engine.h"
#include "link/link.h"

/* If a scroll leaves no time for checks and refreshes for this long, they delay a step. */
#define VFD_UPKEEP_PATIENCE_MS	1000

/**
 * struct vfd_turn - the turn under way
 * @edited_at: when a turn last found the wanted state changed
 * @upkeep_at: when a turn last had time for checks and refreshes
 * @covered_until: when the layers that keep the player off the screen go, or 0 if none does
 * @started: the module has been started in this turn
 * @borrowed: the player has the screen in this turn, although another front end owns it
 * @progress: how far the player has got in this turn
 */
struct vfd_turn {
	ktime_t edited_at;
	ktime_t upkeep_at;
	ktime_t covered_until;
	bool started;
	bool borrowed;
	struct vfd_progress progress;
};

/* The trace event vfd_fault gives each fault's name, and an errno for scripts that expect one. */
static const struct {
	const char *name;
	int error;
} vfd_faults[] = {
	[VFD_FAULT_BUS] = { "bus", -EIO },
	[VFD_FAULT_STAYS_BUSY] = { "stays_busy", -ETIMEDOUT },
	[VFD_FAULT_WRONG_ANSWER] = { "wrong_answer", -EBADMSG },
	[VFD_FAULT_NO_ANSWER] = { "no_answer", -ENODATA },
	[VFD_FAULT_NOT_PACKETS] = { "not_packets", -EPROTO },
	[VFD_FAULT_RESTARTED] = { "restarted", -ECONNRESET },
};

int vfd_turn_probe(struct vfd_engine *engine)
{
	engine->turn = vfd_zalloc(engine->vfd, sizeof(*engine->turn));
	if (!engine->turn)
		return -ENOMEM;
	engine->turn->edited_at = ktime_get();

	return 0;
}

static ktime_t vfd_turn_idle_off_at(const struct vfd_engine *engine)
{
	unsigned int ms = READ_ONCE(engine->vfd->controls.idle_off_ms);

	return ms ? ktime_add_ms(engine->turn->edited_at, ms) : KTIME_MAX;
}

/* Whether the glass should have its supply. A fade to brightness 0 needs the supply to stay on. */
static bool vfd_turn_wants_power(const struct vfd_engine *engine)
{
	if (engine->settings.blanked || vfd_is_due(vfd_turn_idle_off_at(engine)))
		return false;

	return engine->settings.brightness || READ_ONCE(engine->vfd->controls.fade);
}

/*
 * Copies the wanted settings for this turn. Takes the screen from a player that a layer covers,
 * and lends the screen to a player that needs it.
 */
static void vfd_turn_take_settings(struct vfd_engine *engine)
{
	struct vfd_turn *turn = engine->turn;
	bool was_covered = turn->covered_until;
	struct vfd *vfd = engine->vfd;

	spin_lock_irq(&vfd->lock);
	engine->settings = vfd->settings;
	spin_unlock_irq(&vfd->lock);

	turn->covered_until = 0;
	if (engine->settings.owner == VFD_OWNER_COMMANDS) {
		mutex_lock(&vfd->edit_lock);
		turn->covered_until = vfd_player_covered_until(engine);
		mutex_unlock(&vfd->edit_lock);
	}
	if (turn->covered_until)
		engine->settings.owner = VFD_OWNER_NONE;
	/* The last layer may have gone because its time was over, which no edit announces. */
	else if (was_covered)
		vfd_redraw_by(engine, 0);

	turn->progress = (struct vfd_progress){ };
	turn->borrowed = engine->settings.owner != VFD_OWNER_COMMANDS &&
			 vfd_player_status(engine).needs_screen;
	if (turn->borrowed) {
		engine->settings.owner = VFD_OWNER_COMMANDS;
		vfd_redraw_by(engine, 0);
	}
}

static enum vfd_fault vfd_turn_update(struct vfd_engine *engine, bool power)
{
	struct vfd_turn *turn = engine->turn;
	enum vfd_fault fault;

	if (!power && vfd_dark_defers_update(engine))
		return vfd_dark_keep(engine);

	fault = vfd_held_is_lit(engine) ? vfd_watch_guard(engine) : vfd_dark_guard(engine);
	if (fault)
		return fault;

	fault = vfd_frame_draw(engine, power, turn->borrowed, &turn->progress);
	if (fault)
		return fault;
	if (!turn->progress.redrawing)
		vfd_health_event(engine, VFD_EVENT_PAINTED);

	/* The dots are out, so the tasks that wait for the glass need not await this check. */
	if (vfd_batch_owes_check(engine)) {
		if (!turn->started && !engine->settings.saver)
			vfd_schedule_shown(engine, &turn->progress);
		return vfd_batch_settle(engine);
	}

	/* The next regular check of a dark display is far off, so the update is checked now. */
	if (!power && ktime_after(vfd_drawn_at(engine), vfd_checked_at(engine)))
		return vfd_check(engine);

	return VFD_OK;
}

/* Does the check and the piece of a refresh that are due, unless they would delay a scroll. */
static enum vfd_fault vfd_turn_upkeep(struct vfd_engine *engine)
{
	struct vfd_turn *turn = engine->turn;
	enum vfd_fault fault;

	if (vfd_is_due(vfd_upkeep_ends_at(engine)) &&
	    !vfd_is_due(ktime_add_ms(turn->upkeep_at, VFD_UPKEEP_PATIENCE_MS)))
		return VFD_OK;
	turn->upkeep_at = ktime_get();

	fault = vfd_watch(engine);
	if (fault)
		return fault;

	return vfd_is_due(vfd_refresh_due(engine)) ? vfd_refresh_piece(engine) : VFD_OK;
}

/* Does the work of a turn, on a module that is up. */
static enum vfd_fault vfd_turn_work(struct vfd_engine *engine, bool edited)
{
	bool power = vfd_turn_wants_power(engine);
	enum vfd_fault fault;

	/* While a saver runs and is still wanted, send nothing, as any byte would end it. */
	if (vfd_saver_runs(engine) && power && !edited)
		return VFD_OK;

	fault = vfd_saver_end(engine);
	if (fault)
		return fault;

	fault = vfd_features_work(engine);
	if (fault)
		return fault;

	fault = vfd_eeprom_relock(engine);
	if (fault)
		return fault;

	if (edited || power != vfd_held_is_lit(engine) || vfd_is_due(vfd_redraw_at(engine))) {
		fault = vfd_turn_update(engine, power);
		if (fault)
			return fault;
	}

	if (power && engine->settings.saver && !engine->turn->progress.unfinished)
		return vfd_saver_start(engine);

	return vfd_turn_upkeep(engine);
}

/* Starts the module if it is not up, and then does the work of a turn. */
static enum vfd_fault vfd_turn_try(struct vfd_engine *engine, bool edited)
{
	enum vfd_health_state state = vfd_health_state(engine);
	enum vfd_fault fault = VFD_OK;

	if (state == VFD_HEALTH_PAUSING)
		return VFD_FAULT_CANCELLED;
	engine->turn->started = state < VFD_HEALTH_VERIFIED;
	if (engine->turn->started)
		fault = vfd_start(engine);

	/* A start can take seconds, which must not count towards idle_off_ms. */
	if (edited)
		engine->turn->edited_at = ktime_get();
	if (fault)
		return fault;

	vfd_turn_take_settings(engine);

	return vfd_turn_work(engine, edited);
}

/* Returns when the next turn is due if nobody edits the wanted state. */
static ktime_t vfd_turn_next(struct vfd_engine *engine)
{
	ktime_t next = min3(vfd_redraw_at(engine), vfd_features_due(engine),
			    vfd_eeprom_due(engine));
	ktime_t upkeep;

	if (!vfd_health_is_up(engine))
		return vfd_health_retry_at(engine);
	if (vfd_saver_runs(engine))
		return vfd_turn_idle_off_at(engine);
	if (vfd_held_is_lit(engine))
		next = min(next, vfd_turn_idle_off_at(engine));
	if (engine->turn->covered_until)
		next = min(next, engine->turn->covered_until);

	/* Upkeep that would delay the step of a scroll follows that step. */
	upkeep = min(vfd_watch_due(engine), vfd_refresh_due(engine));
	if (!ktime_before(max(upkeep, ktime_get()), vfd_upkeep_ends_at(engine)))
		return next;

	return min(next, upkeep);
}

/* Handles a user's reset. The wiring may have been mended, so earlier faults are forgotten. */
static void vfd_turn_reset(struct vfd_engine *engine)
{
	vfd_speed_forget_faults(engine);
	vfd_link_forget_start_time(engine->link);
	vfd_features_notify(engine, VFD_NOTICE_RESET);
	vfd_health_event(engine, VFD_EVENT_RESET);

	/* If a pause has overruled the event, the request waits for the resume. */
	if (!vfd_health_is_paused(engine))
		vfd_schedule_reset_taken(engine);
}

/* Reports the fault that has ended a turn or a call. */
void vfd_turn_fault(struct vfd_engine *engine, enum vfd_fault fault)
{
	if (fault == VFD_FAULT_CANCELLED)
		return;

	trace_vfd_fault(engine->vfd->id, vfd_faults[fault].error, vfd_faults[fault].name);
	if (vfd_health_is_up(engine)) {
		engine->link->counters.faults++;
		if (fault == VFD_FAULT_BUS || fault == VFD_FAULT_WRONG_ANSWER ||
		    fault == VFD_FAULT_NO_ANSWER)
			vfd_speed_count_fault(engine);
	}
	vfd_health_fault(engine, fault);
}

void vfd_turn(struct vfd_engine *engine)
{
	struct vfd_turn *turn = engine->turn;
	struct vfd_requests requests;
	enum vfd_fault fault;

	if (!vfd_schedule_begin_turn(engine, &requests))
		return;

	if (requests.reset)
		vfd_turn_reset(engine);

	if (vfd_health_state(engine) != VFD_HEALTH_OFFLINE ||
	    vfd_is_due(vfd_health_retry_at(engine))) {
		/* After a fault, the health machine either recovers at once or goes offline. */
		do {
			fault = vfd_turn_try(engine, requests.edited);
			if (fault)
				vfd_turn_fault(engine, fault);
			else if (!turn->progress.redrawing)
				vfd_health_event(engine, VFD_EVENT_TURN_DONE);
		} while (vfd_health_state(engine) == VFD_HEALTH_RECOVERING);
	} else if (requests.edited) {
		turn->edited_at = ktime_get();
	}

	vfd_schedule_end_turn(engine, vfd_turn_next(engine));
	vfd_schedule_shown(engine, &turn->progress);
}
