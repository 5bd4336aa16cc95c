// SPDX-License-Identifier: GPL-2.0
/*
 * Watches a module for faults, and a missing one for its return. The state
 * of the health machine says what there is to look at.
 */
#include <linux/minmax.h>

#include "engine/engine.h"

#define VFD_WATCH_MS		1000
#define VFD_DARK_WATCH_MS	10000
#define VFD_ASK_AGAIN_MS	30000
#define VFD_FILLER_REST_MS	5000

/* Whether a busy line that rises by itself shows that the module has restarted, or come */
static bool vfd_watch_trusts_line(const struct vfd_engine *engine)
{
	return engine->health.state == VFD_HEALTH_NO_BUSY ||
	       (vfd_link_has_busy(&engine->link) &&
		vfd_part_has(engine->vfd->part, VFD_HAS_QUIET_BUSY));
}

/* A silent module is asked again in each refresh, and here if there are none. */
static bool vfd_watch_asks_again(const struct vfd_engine *engine)
{
	return engine->may_answer && engine->health.state == VFD_HEALTH_WRITE_ONLY &&
	       (engine->held.scripted || !READ_ONCE(engine->vfd->controls.refresh_ms));
}

/* If it has only just come, nothing has been set up, and no refresh will do that. */
static int vfd_watch_ask(struct vfd_engine *engine)
{
	int ret = vfd_prove_replies(engine, false);

	return !ret && engine->channel->answers ? -ECONNRESET : ret;
}

/* A look is due once a second, and on a lit display a check also soon after drawing stops. */
static ktime_t vfd_watch_look_due(const struct vfd_engine *engine)
{
	ktime_t due = ktime_add_ms(engine->checked_at, VFD_WATCH_MS);

	switch (engine->health.state) {
	case VFD_HEALTH_VERIFIED:
		if (!engine->held.power)
			return ktime_add_ms(engine->checked_at, VFD_DARK_WATCH_MS);
		if (ktime_after(engine->drawn_at, engine->checked_at))
			return min(due, vfd_quiet_at(engine));
		return due;
	case VFD_HEALTH_UNCHECKED:
		return engine->health.recheck_at;
	case VFD_HEALTH_NO_REPLY:
		return due;
	default:
		if (vfd_watch_asks_again(engine))
			return ktime_add_ms(engine->checked_at, VFD_ASK_AGAIN_MS);
		return vfd_watch_trusts_line(engine) ? due : KTIME_MAX;
	}
}

/*
 * A module that comes back while it is drawn on blindly takes dots for a command, which
 * may swallow kilobytes of questions. So the long filler follows, whenever drawing pauses.
 */
static ktime_t vfd_watch_filler_due(const struct vfd_engine *engine)
{
	const struct vfd_filler *filler = &engine->filler;

	if (engine->health.state != VFD_HEALTH_NO_REPLY || engine->held.scripted)
		return KTIME_MAX;
	if (filler->piece)
		return vfd_quiet_at(engine);
	if (ktime_before(max(engine->drawn_at, engine->refresh.ended_at), filler->began_at))
		return KTIME_MAX;

	return max(vfd_quiet_at(engine), ktime_add_ms(filler->ended_at, VFD_FILLER_REST_MS));
}

static int vfd_watch_fill(struct vfd_engine *engine)
{
	struct vfd_filler *filler = &engine->filler;

	if (!filler->piece)
		filler->began_at = ktime_get();
	engine->cmdset->filler(&engine->enc, filler->piece);
	if (++filler->piece == engine->cmdset->filler_pieces(engine->vfd->part, true)) {
		filler->piece = 0;
		filler->ended_at = ktime_get();
	}

	return vfd_batch_finish(engine);
}

ktime_t vfd_watch_due(const struct vfd_engine *engine)
{
	return min(vfd_watch_look_due(engine), vfd_watch_filler_due(engine));
}

/* Whether the busy line has shown, since the last look, that the module needs setting up */
static bool vfd_watch_saw_restart(struct vfd_engine *engine)
{
	const struct vfd_busy_line *busy = &engine->link.busy;

	vfd_link_watch(&engine->link);

	if (engine->health.state != VFD_HEALTH_NO_BUSY)
		return busy->unprompted && vfd_watch_trusts_line(engine);

	if (busy->moved)
		vfd_health_event(engine, VFD_EVENT_BUSY_EDGE);

	return busy->moved;
}

static int vfd_watch_look(struct vfd_engine *engine)
{
	struct vfd_link *link = &engine->link;

	switch (engine->health.state) {
	case VFD_HEALTH_VERIFIED:
		return vfd_check(engine);
	case VFD_HEALTH_UNCHECKED:
		/* Any fault may have gone unnoticed meanwhile. */
		engine->refresh.doubt_at = 0;
		vfd_health_event(engine, VFD_EVENT_RECHECK);
		return vfd_check_restart(engine) ?: vfd_check(engine);
	case VFD_HEALTH_NO_REPLY:
		return vfd_watch_ask(engine);
	case VFD_HEALTH_NO_BUSY:
		/* The line can show life only for a command, so repeat one. */
		engine->checked_at = ktime_get();
		engine->cmdset->power(&engine->enc, engine->held.power);
		return vfd_batch_finish(engine);
	default:
		if (vfd_watch_asks_again(engine))
			return vfd_watch_ask(engine);

		/* An interrupt comes only when the line falls, which a stuck one never does. */
		engine->checked_at = ktime_get();
		if (vfd_link_is_long_idle(link, ktime_get()) && vfd_link_read_busy(link) > 0)
			return -ECONNRESET;
		return 0;
	}
}

/* Returns an error if the module must be set up again. */
int vfd_watch(struct vfd_engine *engine)
{
	if (vfd_watch_saw_restart(engine))
		return -ECONNRESET;
	if (vfd_is_due(vfd_watch_look_due(engine)))
		return vfd_watch_look(engine);

	return vfd_is_due(vfd_watch_filler_due(engine)) ? vfd_watch_fill(engine) : 0;
}
