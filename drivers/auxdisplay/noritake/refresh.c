// SPDX-License-Identifier: GPL-2.0
/*
 * Heals what cannot be detected, by sending everything again from time to time.
 *
 * A refresh is filler to end any command that noise has begun, then the settings,
 * then the dots. On a module that is right, none of it shows. It goes in steps
 * of a few milliseconds, between which new drawing comes first.
 */
#include "session.h"

#define VFD_SLICE_WIDTH		32

static ktime_t vfd_refresh_quiet_at(const struct vfd_session *session)
{
	return ktime_add_ms(session->drawn_at, VFD_QUIET_MS);
}

/* A display that is never idle waits one more period, but no longer. */
ktime_t vfd_refresh_due(struct vfd_session *session)
{
	unsigned int ms = READ_ONCE(session->vfd->controls.refresh_ms);
	ktime_t due = ktime_add_ms(session->refreshed_at, ms);

	/* Users' commands cannot be repeated unseen. */
	if (!ms || session->scripted)
		return KTIME_MAX;

	return clamp(vfd_refresh_quiet_at(session), due, ktime_add_ms(due, ms));
}

/* The module may have come since, or the proof may have been unlucky. */
static int vfd_refresh_prove(struct vfd_session *session)
{
	int ret = vfd_session_prove(session, false);
	enum vfd_effect effect;

	/* If it has only just come, it knows of no effect, and only a fresh start runs them. */
	for (effect = 0; effect < VFD_EFFECT_COUNT && !ret; effect++)
		if (session->vfd->link.readback.works &&
		    vfd_effect_runs(&session->stage.held.effects, effect))
			ret = -ECONNRESET;

	return ret;
}

static int vfd_refresh_settings(struct vfd_session *session)
{
	struct vfd_encoder *enc = &session->enc;
	int ret;

	session->refresh_edges = atomic_read(&session->vfd->link.edges);
	session->cmdset->restore(enc);

	ret = session->vfd->link.readback.works ? 0 : vfd_refresh_prove(session);
	if (ret)
		return ret;

	/* By the same kind of command as before, so that a fade goes on. */
	session->brightness = VFD_UNKNOWN;
	session->power = false;
	vfd_session_light(session, true);

	session->stage.starting = 0;
	session->cmdset->set_stage(enc, &session->stage, true);
	vfd_port_restore(session);

	return 0;
}

/* A GU-7000 whose busy line has sat out a whole refresh is gone, as a reset will show. */
static bool vfd_refresh_went_unheard(const struct vfd_session *session)
{
	const struct vfd_link *link = &session->vfd->link;

	return session->stirs && link->reset && vfd_part_has(session->vfd->part, VFD_HAS_GU7000) &&
	       atomic_read(&link->edges) == session->refresh_edges;
}

/* Returns false after the last. */
static bool vfd_refresh_slice(struct vfd_session *session, unsigned int slice)
{
	const struct vfd_part *part = session->vfd->part;
	unsigned int across = DIV_ROUND_UP(part->width, VFD_SLICE_WIDTH);
	struct vfd_rect area = {
		.x = slice % across * VFD_SLICE_WIDTH,
		.y = slice / across * VFD_BAND_ROWS,
		.height = VFD_BAND_ROWS,
	};

	area.width = min_t(unsigned int, part->width - area.x, VFD_SLICE_WIDTH);
	vfd_scene_resend(&session->enc, &session->shown, &area, &session->change);

	return slice + 1 < across * part->height / VFD_BAND_ROWS;
}

int vfd_refresh_step(struct vfd_session *session)
{
	unsigned int pieces = session->cmdset->filler_pieces(session->vfd->part, true);
	unsigned int step = session->refresh_step;
	bool more = true;
	int ret = 0;

	/* A checksum shows that the module is between commands, and drawing is its own filler. */
	if (step < pieces &&
	    (session->verified ||
	     (step && ktime_before(ktime_get(), vfd_refresh_quiet_at(session)))))
		step = pieces;

	if (step < pieces)
		session->cmdset->filler(&session->enc, step);
	else if (step == pieces)
		ret = vfd_refresh_settings(session);
	else
		more = vfd_refresh_slice(session, step - pieces - 1);

	ret = ret ?: vfd_session_finish(session);
	session->refresh_step = more ? step + 1 : 0;
	if (!more) {
		session->refreshed_at = ktime_get();
		session->vfd->link.counters.refreshes++;
	}

	return !ret && !more && vfd_refresh_went_unheard(session) ? -ECONNRESET : ret;
}
