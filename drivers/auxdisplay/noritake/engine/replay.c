// SPDX-License-Identifier: GPL-2.0
/*
 * Plays the commands that users have written.
 *
 * A module that is told to wait takes nothing else meanwhile, for up to minutes.
 * So the driver does the waiting, and can go on reading keys, or be unbound.
 */
#include <linux/bitops.h>
#include <linux/minmax.h>

#include "engine/engine.h"

/* The link can be stopped only between batches, so a command this slow ends its batch. */
#define VFD_SLOW_COMMAND_US	10000

/* Goes back to the first command. The module has just been cleared. */
void vfd_replay_begin(struct vfd_engine *engine)
{
	struct vfd *vfd = engine->vfd;
	struct vfd_parser parser;

	mutex_lock(&vfd->edit_lock);
	vfd_script_rewind(&vfd->script);
	parser = vfd->script.first;
	mutex_unlock(&vfd->edit_lock);

	engine->held.scripted = true;
	engine->replay.paused_until = 0;
	engine->replay.awaits = 0;
	engine->cmdset->begin_script(&engine->enc, &parser);
}

/* As in the module, there is no waiting for an effect that never ends. */
static bool vfd_replay_is_paused(struct vfd_engine *engine)
{
	struct vfd_replay *replay = &engine->replay;
	u32 left_ms = 0;

	if (replay->awaits)
		left_ms = vfd_effect_left_ms(&engine->effects, __ffs(replay->awaits));
	if (left_ms && left_ms != VFD_NEVER)
		return true;
	replay->awaits = 0;

	if (vfd_is_due(replay->paused_until))
		return false;
	engine->redraw_at = min(engine->redraw_at, replay->paused_until);

	return true;
}

static void vfd_replay_queue(struct vfd_stream *stream, const struct vfd_script_entry *entry)
{
	const struct vfd_command *command = &entry->command;
	size_t i;

	vfd_stream_reserve(stream, command->len);
	for (i = 0; i < command->len; i++) {
		u32 busy_us = i < command->header ? command->byte_us : command->data_us;

		if (i + 1 == command->len)
			busy_us += command->last_us;
		vfd_stream_append(stream, entry->bytes + i, 1, busy_us);
	}
}

/* Nothing says whether a macro's bytes count in the checksum, or what it has set. */
static int vfd_replay_macro(struct vfd_engine *engine, const struct vfd_script_entry *entry)
{
	struct vfd_encoder *enc = &engine->enc;
	int ret;

	if (vfd_is_verified(engine->vfd)) {
		ret = vfd_stream_flush(&enc->stream) ?: vfd_check(engine);
		if (ret)
			return ret;
	}

	vfd_replay_queue(&enc->stream, entry);
	ret = vfd_stream_barrier(&enc->stream) ?: vfd_check_restart(engine);

	vfd_encoder_forget(enc);
	engine->cmdset->after_macro(enc, entry->write_mode);

	return ret;
}

static int vfd_replay_entry(struct vfd_engine *engine, const struct vfd_script_entry *entry)
{
	const struct vfd_command *command = &entry->command;
	struct vfd_stream *stream = &engine->enc.stream;
	int ret;

	if (entry->macro)
		return vfd_replay_macro(engine, entry);

	if (command->delay_ms || command->awaits) {
		ret = vfd_batch_finish(engine);
		engine->replay.paused_until = ktime_add_ms(ktime_get(), command->delay_ms);
		engine->replay.awaits = command->awaits;
		return ret;
	}

	vfd_replay_queue(stream, entry);

	return command->last_us >= VFD_SLOW_COMMAND_US ? vfd_stream_flush(stream) : stream->error;
}

/* Plays up to the end of the script or its next delay. */
int vfd_replay_play(struct vfd_engine *engine)
{
	struct vfd_script_entry *entry = &engine->replay.entry;
	struct vfd *vfd = engine->vfd;
	bool more = true;
	int ret = 0;

	while (more && !ret && !vfd_replay_is_paused(engine)) {
		mutex_lock(&vfd->edit_lock);
		more = READ_ONCE(vfd->settings.owner) == VFD_OWNER_COMMANDS &&
		       vfd_script_take(&vfd->script, entry);
		mutex_unlock(&vfd->edit_lock);

		if (more)
			ret = vfd_replay_entry(engine, entry);
	}
	vfd_encoder_forget(&engine->enc);

	return ret ?: vfd_batch_finish(engine);
}
