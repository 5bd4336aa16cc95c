// SPDX-License-Identifier: GPL-2.0
/*
 * One turn of the worker, which is the only one to speak to the module. It does
 * one bounded piece of what is due, and says when more will be. Each turn looks
 * afresh at the wanted state, so the newest picture wins.
 */
#include <linux/minmax.h>

#include "engine/engine.h"

static ktime_t vfd_turn_idle_off_at(const struct vfd_engine *engine)
{
	unsigned int ms = READ_ONCE(engine->vfd->controls.idle_off_ms);

	return ms ? ktime_add_ms(engine->edited_at, ms) : KTIME_MAX;
}

/* Whether the glass should have its supply. A fade to dark needs it to the end. */
static bool vfd_turn_wants_power(const struct vfd_engine *engine)
{
	if (engine->settings.blanked || vfd_is_due(vfd_turn_idle_off_at(engine)))
		return false;

	return engine->settings.brightness || READ_ONCE(engine->vfd->controls.fade);
}

/* What a display gets when it has been drawn: a look for faults, and a refresh */
static int vfd_turn_upkeep(struct vfd_engine *engine)
{
	int ret = vfd_watch(engine);

	if (!ret && vfd_is_due(vfd_refresh_due(engine)))
		ret = vfd_refresh_step(engine);

	return ret;
}

/* The next look at a dark display is far off, so what it is sent is checked at once. */
static int vfd_turn_update(struct vfd_engine *engine, bool power)
{
	int ret;

	if (!power && vfd_dark_holds_back(engine))
		return vfd_dark_keep(engine);

	ret = engine->held.power ? 0 : vfd_dark_guard(engine);
	ret = ret ?: vfd_frame_draw(engine, power);
	if (ret)
		return ret;

	if (!engine->replay.catching_up)
		vfd_health_event(engine, VFD_EVENT_PAINTED);

	return !power && ktime_after(engine->drawn_at, engine->checked_at) ? vfd_check(engine) : 0;
}

/* The steps of a turn, for a module that is up */
static int vfd_turn_steps(struct vfd_engine *engine, bool edited)
{
	bool power = vfd_turn_wants_power(engine);
	int ret;

	/* Any byte would end a saver. */
	if (engine->held.saver && power && !edited)
		return 0;

	ret = vfd_saver_end(engine) ?: vfd_settings_key_scan(engine) ?: vfd_keys_serve(engine) ?:
	      vfd_port_catch_up(engine);
	if (!ret && (edited || power != engine->held.power || vfd_is_due(engine->redraw_at)))
		ret = vfd_turn_update(engine, power);
	if (ret)
		return ret;

	if (power && engine->settings.saver && !engine->replay.unfinished)
		return vfd_saver_start(engine);

	return vfd_turn_upkeep(engine);
}

static int vfd_turn_try(struct vfd_engine *engine, bool edited)
{
	struct vfd *vfd = engine->vfd;
	int ret;

	ret = vfd_health_is_up(&engine->health) ? 0 : vfd_start(engine);

	/* A start can take seconds, which must not count towards idle_off_ms. */
	if (edited)
		engine->edited_at = ktime_get();
	if (ret)
		return ret;

	spin_lock_irq(&vfd->lock);
	engine->settings = vfd->settings;
	spin_unlock_irq(&vfd->lock);
	vfd_replay_borrow(engine);

	return vfd_turn_steps(engine, edited);
}

/* When time alone calls for the next turn */
static ktime_t vfd_turn_next(const struct vfd_engine *engine)
{
	ktime_t next = min(engine->redraw_at, vfd_keys_due(engine));

	if (!vfd_health_is_up(&engine->health))
		return engine->health.retry_at;
	if (engine->held.saver)
		return vfd_turn_idle_off_at(engine);
	if (engine->held.power)
		next = min(next, vfd_turn_idle_off_at(engine));

	return min3(next, vfd_watch_due(engine), vfd_refresh_due(engine));
}

/* The user may have mended something, so all that was given up is tried anew. */
static void vfd_turn_reset(struct vfd_engine *engine)
{
	engine->speed = (struct vfd_speed_limit){ };
	vfd_keys_forget(&engine->keys);
	vfd_health_event(engine, VFD_EVENT_RESET);
}

void vfd_turn(struct vfd_engine *engine)
{
	const struct vfd_health *health = &engine->health;
	struct vfd_requests requests;
	int ret;

	if (!vfd_schedule_begin_turn(engine->vfd, &requests))
		return;

	if (requests.reset)
		vfd_turn_reset(engine);

	/* After a fault the machine has the module either recovered at once, or left offline. */
	if (health->state != VFD_HEALTH_OFFLINE || vfd_is_due(health->retry_at)) {
		do {
			ret = vfd_turn_try(engine, requests.edited);
			if (ret)
				vfd_health_fault(engine, ret);
			else if (!engine->replay.catching_up)
				vfd_health_event(engine, VFD_EVENT_TURN_DONE);
		} while (health->state == VFD_HEALTH_RECOVERING);
	} else if (requests.edited) {
		engine->edited_at = ktime_get();
	}

	vfd_schedule_end_turn(engine->vfd, &requests, vfd_health_is_unreachable(health),
			      vfd_turn_next(engine));
}
