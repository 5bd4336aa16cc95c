// SPDX-License-Identifier: GPL-2.0
/*
 * Plays the commands that users have written.
 *
 * A module that is told to wait takes nothing else meanwhile, for up to minutes.
 * So the driver does the waiting, and can go on reading keys, or be unbound.
 */
#include "k610.h"
#include "session.h"

/* The link can be stopped only between batches, so one this slow ends its batch. */
#define VFD_SLOW_COMMAND_US	10000

/* The module has just been cleared. */
void vfd_player_begin(struct vfd_session *session)
{
	struct vfd *vfd = session->vfd;
	struct vfd_parser parser;

	mutex_lock(&vfd->edit_lock);
	vfd_script_rewind(&vfd->script);
	parser = vfd->script.first;
	mutex_unlock(&vfd->edit_lock);

	session->scripted = true;
	session->paused_until = 0;
	session->awaits = 0;
	session->cmdset->begin_script(&session->enc, &parser);
}

/* As in the module, there is no waiting for an effect that never ends. */
static bool vfd_player_is_paused(struct vfd_session *session)
{
	u32 left_ms = session->awaits ?
		      vfd_stage_left_ms(&session->stage, __ffs(session->awaits)) : 0;

	if (left_ms && left_ms != VFD_NEVER)
		return true;
	session->awaits = 0;

	if (!ktime_before(ktime_get(), session->paused_until))
		return false;
	session->redraw_at = min(session->redraw_at, session->paused_until);

	return true;
}

static void vfd_player_send(struct vfd_stream *stream, const struct vfd_cue *cue)
{
	const struct vfd_command *command = &cue->command;
	size_t i;

	vfd_stream_reserve(stream, command->len);
	for (i = 0; i < command->len; i++)
		vfd_stream_append(stream, cue->bytes + i, 1,
				  (i < command->header ? command->byte_us : command->data_us) +
				  (i + 1 == command->len ? command->last_us : 0));
}

/* Nothing says whether a macro's bytes count in the checksum, or what it has set. */
static int vfd_player_after_macro(struct vfd_session *session)
{
	struct vfd_encoder *enc = &session->enc;
	int ret;

	ret = vfd_stream_barrier(&enc->stream);
	if (!ret && session->verified)
		ret = vfd_checksum_restart(&session->vfd->link);

	vfd_encoder_forget(enc);
	k610_escape(enc, K610_BINARY_MODE);
	vfd_k610_write_mode(enc, session->cue.write_mode);

	return ret;
}

static int vfd_player_run(struct vfd_session *session)
{
	const struct vfd_command *command = &session->cue.command;
	struct vfd_stream *stream = &session->enc.stream;
	int ret = 0;

	if (command->delay_ms || command->awaits) {
		ret = vfd_session_finish(session);
		session->paused_until = ktime_add_ms(ktime_get(), command->delay_ms);
		session->awaits = command->awaits;
		return ret;
	}

	/* The sum so far is about to be lost. */
	if (session->cue.macro && session->verified)
		ret = vfd_stream_flush(stream) ?: vfd_session_check(session);
	if (ret)
		return ret;

	vfd_player_send(stream, &session->cue);
	if (session->cue.macro)
		return vfd_player_after_macro(session);

	return command->last_us >= VFD_SLOW_COMMAND_US ? vfd_stream_flush(stream) : stream->error;
}

/* Plays up to the end of the script or its next delay. */
int vfd_player_play(struct vfd_session *session)
{
	struct vfd *vfd = session->vfd;
	bool more = true;
	int ret = 0;

	while (more && !ret && !vfd_player_is_paused(session)) {
		mutex_lock(&vfd->edit_lock);
		more = READ_ONCE(vfd->settings.owner) == VFD_OWNER_COMMANDS &&
		       vfd_script_take(&vfd->script, &session->cue);
		mutex_unlock(&vfd->edit_lock);

		if (more)
			ret = vfd_player_run(session);
	}
	vfd_encoder_forget(&session->enc);

	return ret ?: vfd_session_finish(session);
}
