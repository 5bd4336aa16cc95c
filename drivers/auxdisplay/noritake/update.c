// SPDX-License-Identifier: GPL-2.0
/* One pass of the worker: does whatever is due, and says when more will be. */
#include "keypad.h"
#include "session.h"

#define VFD_CHECK_MS	1000

/* A busy line that is up this long after all work should be over has another cause. */
#define VFD_UNASKED_MS	150

static ktime_t vfd_session_idle_off_at(const struct vfd_session *session)
{
	unsigned int ms = READ_ONCE(session->vfd->controls.idle_off_ms);

	return ms ? ktime_add_ms(session->edited_at, ms) : KTIME_MAX;
}

/* Whether the display should have its supply. A fade to dark needs it to the end. */
static bool vfd_session_wants_power(const struct vfd_session *session)
{
	return (session->settings.brightness || READ_ONCE(session->vfd->controls.fade)) &&
	       !session->settings.blanked &&
	       ktime_before(ktime_get(), vfd_session_idle_off_at(session));
}

/* A module that has just been set up jumps to its level; one that was dark fades up from it. */
void vfd_session_light(struct vfd_session *session, bool power)
{
	unsigned int fade = session->drawn_at && session->power != VFD_UNKNOWN ?
			    READ_ONCE(session->vfd->controls.fade) : 0;

	if (session->brightness != session->settings.brightness)
		session->cmdset->brightness(&session->enc, session->settings.brightness, fade);
	if (session->power != power)
		session->cmdset->power(&session->enc, power);

	session->brightness = session->settings.brightness;
	session->power = power;
}

/* Soon after drawing has stopped, and then once a second */
static ktime_t vfd_session_check_due(const struct vfd_session *session)
{
	ktime_t due = ktime_add_ms(session->checked_at, VFD_CHECK_MS);

	if (session->verified && ktime_after(session->drawn_at, session->checked_at))
		due = min(due, ktime_add_ms(session->drawn_at, VFD_QUIET_MS));

	return due;
}

/*
 * Without a checksum there is still the busy line. A GU-7000 raises it unasked
 * only while it starts, so it must have lost its power.
 */
static bool vfd_session_line_tells(const struct vfd_session *session)
{
	return vfd_link_has_busy(&session->vfd->link) &&
	       vfd_part_has(session->vfd->part, VFD_HAS_GU7000);
}

static int vfd_session_watch(struct vfd_session *session)
{
	struct vfd_link *link = &session->vfd->link;

	vfd_link_watch(link);
	if (!session->mute)
		return link->restarted && vfd_session_line_tells(session) ? -ECONNRESET : 0;
	if (vfd_session_is_lost(session))
		return link->readback.works ? -ECONNRESET : 0;

	session->stirred = link->alive;

	return link->alive || link->readback.works ? -ECONNRESET : 0;
}

/* An interrupt comes only when the line falls, which a stuck one never does. */
static int vfd_session_look(struct vfd_session *session)
{
	struct vfd_link *link = &session->vfd->link;

	session->checked_at = ktime_get();
	if (session->verified)
		return vfd_session_check(session);
	if (vfd_session_is_lost(session))
		return vfd_session_prove(session, false) ?: vfd_session_watch(session);

	return (session->mute || vfd_session_line_tells(session)) &&
	       ktime_ms_delta(ktime_get(), link->idle_at) > VFD_UNASKED_MS &&
	       vfd_link_read_busy(link) > 0 ? -ECONNRESET : 0;
}

static int vfd_session_care(struct vfd_session *session, ktime_t *next)
{
	bool watched = session->verified || session->mute || vfd_session_line_tells(session);
	int ret = vfd_session_watch(session);

	if (!ret && !ktime_before(ktime_get(), vfd_session_check_due(session)))
		ret = vfd_session_look(session);
	if (!ret && !ktime_before(ktime_get(), vfd_refresh_due(session)))
		ret = vfd_refresh_step(session);

	*next = min3(*next, vfd_refresh_due(session),
		     watched ? vfd_session_check_due(session) : KTIME_MAX);

	return ret;
}

static int vfd_session_start_saver(struct vfd_session *session)
{
	int ret = session->verified ? vfd_session_check(session) : 0;

	if (ret)
		return ret;

	vfd_keypad_release(session->vfd);
	session->saver = session->settings.saver;
	session->cmdset->saver(&session->enc, session->saver);

	return vfd_stream_barrier(&session->enc.stream);
}

/* @edited says that the wanted state has changed. Sets @next to the time of the next pass. */
int vfd_session_update(struct vfd_session *session, bool edited, ktime_t *next)
{
	struct vfd *vfd = session->vfd;
	bool power, goes_dark;
	int ret;

	ret = session->known ? 0 : vfd_session_start(session);
	if (ret)
		return ret;

	if (edited)
		session->edited_at = ktime_get();
	spin_lock_irq(&vfd->lock);
	session->settings = vfd->settings;
	spin_unlock_irq(&vfd->lock);

	power = vfd_session_wants_power(session);
	*next = power ? vfd_session_idle_off_at(session) : KTIME_MAX;

	/* Any byte would end it. */
	if (session->saver && power && !edited)
		return 0;

	ret = vfd_session_wake(session) ?: vfd_keypad_serve(vfd);
	goes_dark = !power && session->power;
	if (!ret && (edited || power != session->power ||
		     !ktime_before(ktime_get(), session->redraw_at)))
		ret = vfd_frame_draw(session, power);
	if (ret)
		return ret;

	if (power && session->settings.saver)
		return vfd_session_start_saver(session);

	/* No check follows while it is dark, so this one makes sure that it is. */
	if (power)
		ret = vfd_session_care(session, next);
	else if (goes_dark && session->verified)
		ret = vfd_session_check(session);
	*next = min3(*next, session->redraw_at, vfd_keypad_due(vfd));

	return ret;
}
