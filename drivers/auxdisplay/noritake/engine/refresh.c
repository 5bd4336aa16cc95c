// SPDX-License-Identifier: GPL-2.0
/*
 * Heals what cannot be detected, by sending everything again from time to time.
 *
 * A refresh is filler to end any command that noise has begun, then the settings,
 * then the dots. On a module that is right, none of it shows. It goes in steps
 * of a few milliseconds, between which new drawing comes first.
 */
#include <linux/minmax.h>

#include "engine/engine.h"

#define VFD_SLICE_WIDTH		32
#define VFD_DARK_REFRESH_MS	30000U

/* How long after a 00H that went unchecked a refresh begins. Those of all that time share it. */
#define VFD_DOUBT_MS		2000

/* Call when the module has been set up. Learns whether its busy line answers to a refresh. */
int vfd_refresh_begin(struct vfd_engine *engine)
{
	struct vfd_refresh *refresh = &engine->refresh;
	const struct vfd_link *link = &engine->link;
	int edges = vfd_link_edges(link), ret = 0;

	if (vfd_part_has(engine->vfd->part, VFD_HAS_QUIET_BUSY) && link->reset && link->busy.irq) {
		engine->cmdset->restore(&engine->enc);
		ret = vfd_batch_finish(engine);
		refresh->raises_edges = vfd_link_edges(link) != edges;
	}

	refresh->ended_at = ktime_get();
	refresh->step = 0;
	refresh->urgent = false;

	return ret;
}

/* A refresh for a 00H that may have been lost goes on in any pause of the drawing. */
static ktime_t vfd_refresh_urgent_at(const struct vfd_engine *engine)
{
	const struct vfd_refresh *refresh = &engine->refresh;

	if (!engine->held.power)
		return KTIME_MAX;
	if (refresh->urgent)
		return vfd_drawing_pauses_at(engine);
	if (refresh->doubt_at == KTIME_MAX)
		return KTIME_MAX;

	/* One that has begun already is too far on to count, and must make way. */
	return max(vfd_drawing_pauses_at(engine),
		   ktime_add_ms(refresh->doubt_at, refresh->step ? 0 : VFD_DOUBT_MS));
}

/* A display that is never idle waits one more period, but no longer. */
ktime_t vfd_refresh_due(const struct vfd_engine *engine)
{
	unsigned int ms = READ_ONCE(engine->vfd->controls.refresh_ms);
	ktime_t due = ktime_add_ms(engine->refresh.ended_at, ms);

	/* Users' commands cannot be repeated unseen. */
	if (!ms || (engine->held.scripted && engine->held.power))
		return KTIME_MAX;

	/* A dark display gets only its settings; if it is checked, for what a sum can miss. */
	if (!engine->held.power && vfd_is_verified(engine->vfd))
		return ktime_add_ms(max(engine->refresh.ended_at, engine->drawn_at),
				    max(ms, VFD_DARK_REFRESH_MS));

	return min(clamp(vfd_quiet_at(engine), due, ktime_add_ms(due, ms)),
		   vfd_refresh_urgent_at(engine));
}

static int vfd_refresh_settings(struct vfd_engine *engine)
{
	struct vfd_encoder *enc = &engine->enc;
	bool power = engine->held.power;
	int ret;

	/* In the dark no dots follow, so a doubt stays until the light. */
	engine->refresh.urgent = power && engine->refresh.doubt_at != KTIME_MAX;
	if (power)
		engine->refresh.doubt_at = KTIME_MAX;
	engine->refresh.edges = vfd_link_edges(&engine->link);
	engine->cmdset->restore(enc);

	ret = engine->channel->answers ? 0 : vfd_prove_late_replies(engine);
	if (ret)
		return ret;

	/* The light is set by the same kind of command as before, so that a fade goes on. */
	engine->held.brightness = VFD_UNKNOWN;
	engine->held.power = !power;
	vfd_settings_light(engine, power);

	/* In the dark, the effects may not have been brought up to date. */
	engine->effects.starting = 0;
	if (power)
		engine->cmdset->prepare_effects(enc, &engine->effects, true);
	vfd_settings_port(engine);

	return 0;
}

/* Sends one slice of the glass again. Returns false after the last. */
static bool vfd_refresh_slice(struct vfd_engine *engine, unsigned int slice)
{
	const struct vfd_part *part = engine->vfd->part;
	unsigned int across = DIV_ROUND_UP(part->width, VFD_SLICE_WIDTH);
	struct vfd_rect area = {
		.x = slice % across * VFD_SLICE_WIDTH,
		.y = slice / across * VFD_BAND_ROWS,
		.height = VFD_BAND_ROWS,
	};

	area.width = min_t(unsigned int, part->width - area.x, VFD_SLICE_WIDTH);
	vfd_scene_resend(&engine->enc, &engine->held.scene, &area, &engine->change);

	return slice + 1 < across * part->height / VFD_BAND_ROWS;
}

/* No filler is needed if the checksum is in use, or if drawing has ended any partial command. */
static bool vfd_refresh_needs_filler(const struct vfd_engine *engine)
{
	if (vfd_is_verified(engine->vfd))
		return false;

	return !engine->refresh.step || vfd_is_due(vfd_quiet_at(engine));
}

/* A module whose busy line has sat out a whole refresh is gone, as a reset will show. */
static bool vfd_refresh_went_unheard(const struct vfd_engine *engine)
{
	return engine->refresh.raises_edges &&
	       vfd_link_edges(&engine->link) == engine->refresh.edges;
}

/* The steps are the pieces of filler, then the settings, and then the slices of the glass. */
int vfd_refresh_step(struct vfd_engine *engine)
{
	unsigned int pieces = engine->cmdset->filler_pieces(engine->vfd->part, true);
	unsigned int step = engine->refresh.step;
	bool more = true;
	int ret = 0;

	/* Filler and settings would spoil users' commands. */
	if (engine->held.scripted) {
		engine->refresh.ended_at = ktime_get();
		return vfd_dark_repeat(engine);
	}

	if (step < pieces && !vfd_refresh_needs_filler(engine))
		step = pieces;

	if (step < pieces)
		engine->cmdset->filler(&engine->enc, step);
	else if (step == pieces)
		ret = vfd_refresh_settings(engine);
	else if (engine->held.power)
		more = vfd_refresh_slice(engine, step - pieces - 1);
	else
		more = false;

	ret = ret ?: vfd_batch_finish(engine);
	if (more) {
		engine->refresh.step = step + 1;
		return ret;
	}

	/* One that the dark has cut short is still owed. */
	if (engine->refresh.urgent && !engine->held.power)
		engine->refresh.doubt_at = 0;
	engine->refresh.step = 0;
	engine->refresh.urgent = false;
	engine->refresh.ended_at = ktime_get();
	engine->link.counters.refreshes++;

	return !ret && vfd_refresh_went_unheard(engine) ? -ECONNRESET : ret;
}
