// SPDX-License-Identifier: GPL-2.0
/*
 * Plays the commands that users have written, a short piece in each turn.
 *
 * A module that is told to wait accepts nothing else meanwhile, for up to minutes. So
 * the driver does not send delay commands but waits itself, and can go on reading keys
 * or be unbound.
 */
#include <linux/bitops.h>
#include <linux/minmax.h>

#include "features/commands/commands.h"
#include "features/commands/eeprom.h"

/* A command this slow ends its batch, as the worker can poll or stop only between batches. */
#define VFD_SLOW_COMMAND_US	10000

/* A turn plays commands until their longest possible times add up to this. */
#define VFD_PIECE_US		50000

static const struct vfd_command_ops *vfd_play_ops(const struct vfd_feature *feature)
{
	return feature->vfd->part->series->cmdset->commands;
}

static void vfd_play_status(struct vfd_feature *feature, struct vfd_player_status *status)
{
	const struct vfd_script *script = &to_commands(feature)->script;

	status->end = script->end;
	status->needs_screen = vfd_script_has_pending_macro(script);
	status->can_redraw = vfd_script_repeats_whole(script);
	status->must_begin = script->must_rewind;
}

static void vfd_play_begin(struct vfd_feature *feature)
{
	struct vfd_commands *commands = to_commands(feature);
	struct vfd_parser parser;

	mutex_lock(&feature->vfd->edit_lock);
	vfd_script_rewind(&commands->script);
	parser = commands->script.first;
	mutex_unlock(&feature->vfd->edit_lock);

	commands->paused_until = 0;
	commands->awaits = 0;
	commands->write_mode = parser.write_mode;
	vfd_play_ops(feature)->begin(feature->enc, &parser);
}

static void vfd_play_restore(struct vfd_feature *feature)
{
	const struct vfd_command_ops *ops = vfd_play_ops(feature);

	vfd_encoder_forget(feature->enc);
	if (ops->resume)
		ops->resume(feature->enc, to_commands(feature)->write_mode);
}

/* Whether a delay command is still holding the script up */
static bool vfd_play_is_waiting(struct vfd_commands *commands)
{
	struct vfd_engine *engine = commands->feature.engine;
	u32 left_ms = 0;

	/* Like the module, the driver does not wait for an effect that never ends. */
	if (commands->awaits)
		left_ms = vfd_effect_left_ms(engine, __ffs(commands->awaits));
	if (left_ms && left_ms != VFD_NEVER)
		return true;
	commands->awaits = 0;

	if (vfd_is_due(commands->paused_until))
		return false;
	vfd_redraw_by(engine, commands->paused_until);

	return true;
}

/* Reads the next command into @commands->entry. Returns false if there is none to play. */
static bool vfd_play_peek(struct vfd_commands *commands, struct vfd_progress *progress)
{
	struct vfd_script *script = &commands->script;
	struct vfd *vfd = commands->feature.vfd;
	bool more = false;

	mutex_lock(&vfd->edit_lock);
	/* After commands have been forgotten, the next turn must clear the module first. */
	if (script->must_rewind)
		progress->unfinished = true;
	else if (vfd_commands_have_screen(commands) || vfd_script_has_pending_macro(script))
		more = vfd_script_peek(script, &commands->entry);
	progress->position = script->next;
	progress->redrawing = more && script->next != script->played;
	mutex_unlock(&vfd->edit_lock);

	return more;
}

/* Moves the script past @commands->entry. */
static void vfd_play_pass(struct vfd_commands *commands)
{
	struct vfd *vfd = commands->feature.vfd;

	mutex_lock(&vfd->edit_lock);
	vfd_script_pass(&commands->script, &commands->entry);
	mutex_unlock(&vfd->edit_lock);

	commands->write_mode = commands->entry.parser.write_mode;
}

/* Queues @commands->entry, and returns the longest that it can take in microseconds. */
static u32 vfd_play_queue(struct vfd_commands *commands)
{
	const struct vfd_command *command = &commands->entry.command;
	const u8 *padding = &vfd_play_ops(&commands->feature)->padding_byte;
	size_t len = command->len + command->padding;
	struct vfd_encoder *enc = commands->feature.enc;
	u32 total_us = 0;
	size_t i;

	/* A user's command may change any setting that the encoder tracks. */
	vfd_encoder_forget(enc);
	vfd_stream_reserve(&enc->stream, len);
	for (i = 0; i < len; i++) {
		const u8 *byte = i < command->len ? commands->entry.bytes + i : padding;
		u32 busy_us = i < command->header ? command->byte_us : command->data_us;

		if (i + 1 == command->len)
			busy_us += command->last_us;
		vfd_stream_append(&enc->stream, byte, 1, busy_us);
		total_us += max(busy_us, commands->feature.vfd->bus->wire_us);
	}

	return total_us;
}

/* Runs a macro. A check comes first, so that a run-once macro is not lost on a faulty module. */
static enum vfd_fault vfd_play_macro(struct vfd_commands *commands)
{
	const struct vfd_macro_info *macro = &commands->script.macros[*commands->entry.bytes];
	struct vfd_feature *feature = &commands->feature;
	struct vfd_engine *engine = feature->engine;
	struct vfd_encoder *enc = feature->enc;
	enum vfd_fault fault;
	u64 sent;

	fault = vfd_stream_flush(&enc->stream);
	if (fault)
		return fault;
	fault = vfd_check(engine);
	if (fault)
		return fault;

	/* The macro counts as run once its byte has left the host, even if a fault follows. */
	sent = vfd_batch_bytes_sent(engine);
	vfd_play_queue(commands);
	fault = vfd_stream_barrier(&enc->stream);
	if (vfd_batch_bytes_sent(engine) != sent)
		vfd_play_pass(commands);
	vfd_features_notify(engine, VFD_NOTICE_MACRO_RAN);

	if (!fault && vfd_is_verified(feature->vfd)) {
		fault = feature->protocol->eeprom->check_macro(feature->channel, macro);
		vfd_check_record(engine, fault);
	}

	/* A macro may change any mode, and may switch a blanked display on. */
	vfd_play_restore(feature);
	if (!vfd_held_is_lit(engine))
		enc->part->series->cmdset->power(enc, false);

	return fault;
}

/* Plays @commands->entry, and adds the time that it can take to @piece_us. */
static enum vfd_fault vfd_play_entry(struct vfd_commands *commands, u32 *piece_us)
{
	const struct vfd_command *command = &commands->entry.command;
	struct vfd_stream *stream = &commands->feature.enc->stream;
	enum vfd_fault fault;

	if (commands->entry.macro) {
		*piece_us += VFD_PIECE_US;
		return vfd_play_macro(commands);
	}

	vfd_play_pass(commands);
	if (command->delay_ms || command->awaits) {
		*piece_us += VFD_SLOW_COMMAND_US;
		fault = vfd_batch_finish(commands->feature.engine);
		commands->paused_until = ktime_add_ms(ktime_get(), command->delay_ms);
		commands->awaits = command->awaits;
		return fault;
	}

	*piece_us += vfd_play_queue(commands);

	return command->last_us >= VFD_SLOW_COMMAND_US ? vfd_stream_flush(stream) : stream->fault;
}

static enum vfd_fault vfd_play_piece(struct vfd_feature *feature, bool skip_delays,
				     struct vfd_progress *progress)
{
	struct vfd_commands *commands = to_commands(feature);
	enum vfd_fault fault;
	u32 piece_us = 0;

	while ((skip_delays || !vfd_play_is_waiting(commands)) &&
	       vfd_play_peek(commands, progress)) {
		progress->unfinished = piece_us >= VFD_PIECE_US;
		if (progress->unfinished)
			break;

		fault = vfd_play_entry(commands, &piece_us);
		if (fault)
			return fault;
	}

	return vfd_batch_finish(feature->engine);
}

const struct vfd_player_ops vfd_commands_player = {
	.status = vfd_play_status,
	.begin = vfd_play_begin,
	.play = vfd_play_piece,
	.restore = vfd_play_restore,
};
