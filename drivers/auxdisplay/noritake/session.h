/* SPDX-License-Identifier: GPL-2.0 */
/* The worker's side of a display: what the module holds, and what is due when. */
#ifndef VFD_SESSION_H
#define VFD_SESSION_H

#include "cmdset.h"
#include "scene.h"
#include "stage.h"
#include "vfd.h"

/* After this long with nothing to draw, a display counts as idle. */
#define VFD_QUIET_MS	200

/**
 * struct vfd_port - the eight lines, a bit for each
 * @directed: the module has been told @inputs
 * @doubtful: but it may not have understood
 * @inputs: those that are not outputs
 * @levels: of the outputs. This is wanted state, under the display's lock.
 * @pull_ups: of the inputs, likewise
 */
struct vfd_port {
	bool directed;
	bool doubtful;
	u8 inputs;
	u8 levels;
	u8 pull_ups;
};

/**
 * struct vfd_session - only the worker may touch this
 * @vfd: the display
 * @cmdset: its command set
 * @known: the module holds what the fields below say
 * @listening: it is between commands, even if what it holds is not known
 * @answered: read-back has worked, so that silence is now a fault
 * @retest: a user has asked for a reset, so silence may also be new wiring
 * @verified: the checksum is in use
 * @strikes: how many checks have failed since one passed on a whole picture
 * @painted: there has been such a picture since the module was started
 * @silences: how many starts in a row found that it has stopped answering
 * @mute: it should have shown a sign of life or answered, and has not
 * @stirred: its busy line has ended a mute spell, so it need not move in a reset
 * @troubled: there has been a fault, or a user has asked for a reset
 * @stirs: its busy line has interrupted for the commands that set it up
 * @settings: as they were when this pass began
 * @brightness: the module's, or %VFD_UNKNOWN
 * @power: whether its display has its supply, or %VFD_UNKNOWN
 * @saver: the &enum vfd_saver that it runs
 * @scripted: the screen is the script's, and not @shown
 * @shown: what is in its display memory
 * @wanted: the scene being sent
 * @stage: its effects
 * @port: its lines
 * @eeprom_used: how many bytes of macros it holds at least
 * @eeprom_locked: its EEPROM is known to be locked
 * @edited_at: when the wanted state last changed
 * @drawn_at: when the last update ended
 * @redraw_at: when time alone calls for the next
 * @checked_at: when the checksum was last right
 * @paused_until: the end of the script's delay
 * @awaits: the effects whose end the script waits for, a bit for each
 * @refreshed_at: when the last refresh ended
 * @refresh_step: how far the next has got
 * @refresh_edges: the busy line's interrupts before its settings were sent
 * @sending_ns: the time that the stream has spent sending
 * @change: working space
 * @cue: working space
 * @enc: makes the commands
 */
struct vfd_session {
	struct vfd *vfd;
	const struct vfd_cmdset *cmdset;

	bool known;
	bool listening;
	bool answered;
	bool retest;
	bool verified;
	unsigned int strikes;
	bool painted;
	unsigned int silences;
	bool mute;
	bool stirred;
	bool troubled;
	bool stirs;

	struct vfd_settings settings;
	unsigned int brightness;
	unsigned int power;
	enum vfd_saver saver;
	bool scripted;
	struct vfd_scene shown;
	struct vfd_scene wanted;
	struct vfd_stage stage;
	struct vfd_port port;
	unsigned int eeprom_used;
	bool eeprom_locked;

	ktime_t edited_at;
	ktime_t drawn_at;
	ktime_t redraw_at;
	ktime_t checked_at;
	ktime_t paused_until;
	unsigned int awaits;
	ktime_t refreshed_at;
	unsigned int refresh_step;
	int refresh_edges;
	u64 sending_ns;

	struct vfd_change change;
	struct vfd_cue cue;
	struct vfd_encoder enc;
};

/* session.c */
int vfd_session_probe(struct vfd *vfd);
int vfd_session_start(struct vfd_session *session);
void vfd_session_clear(struct vfd_session *session);
int vfd_session_prove(struct vfd_session *session, bool patient);
int vfd_session_check(struct vfd_session *session);
int vfd_session_confirm(struct vfd_session *session);
int vfd_session_finish(struct vfd_session *session);
int vfd_session_wake(struct vfd_session *session);
void vfd_session_power_off(struct vfd_session *session);

/* update.c */
int vfd_session_update(struct vfd_session *session, bool edited, ktime_t *next);
void vfd_session_light(struct vfd_session *session, bool power);

/* frame.c */
int vfd_frame_draw(struct vfd_session *session, bool power);

/* player.c */
void vfd_player_begin(struct vfd_session *session);
int vfd_player_play(struct vfd_session *session);

/* refresh.c */
ktime_t vfd_refresh_due(struct vfd_session *session);
int vfd_refresh_step(struct vfd_session *session);

/* port.c */
void vfd_port_restore(struct vfd_session *session);

/* worker.c */
void vfd_worker_pass(struct vfd *vfd);
void vfd_worker_forget(struct vfd *vfd, int error);

/* health.c */
void vfd_health_recovering(struct vfd *vfd);
void vfd_health_report(struct vfd *vfd, int error);

/* call.c */
enum vfd_care {
	VFD_AT_ONCE,
	VFD_CHECKED,	/* with the checksum right before and after, where there is one */
};

int vfd_call(struct vfd *vfd, enum vfd_care care,
	     int (*function)(struct vfd_session *session, void *data), void *data);

/* It has answered before, and is now drawn on blindly in case only that wire is loose. */
static inline bool vfd_session_is_lost(const struct vfd_session *session)
{
	return session->mute && session->silences;
}

static inline void vfd_session_redraw_in(struct vfd_session *session, u32 ms)
{
	if (ms != VFD_NEVER)
		session->redraw_at = min(session->redraw_at, ktime_add_ms(ktime_get(), ms));
}

#endif
