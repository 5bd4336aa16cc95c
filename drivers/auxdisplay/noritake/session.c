// SPDX-License-Identifier: GPL-2.0
/* Sets a module up, sends it commands, and makes sure that it got them. */
#include <linux/property.h>
#include <linux/slab.h>

#include "keypad.h"
#include "session.h"

/* While drawing goes on, the next end of a batch after this brings a check. */
#define VFD_BUSY_CHECK_MS	700

/* A wait that may be this long is worth the bytes that asking costs. */
#define VFD_ASK_US		3000

/* Checks that fail this often, each after a fresh start, say more of the check than the line. */
#define VFD_STRIKES		5

/* After this many starts without an answer, more of them would only keep the glass dark. */
#define VFD_SILENCES		4

/* On I2C a whole command must fit the K610's buffer. */
#define VFD_I2C_MAX_COMMAND	256

/* A batch leaves room in the buffer for the one that asks for the checksum. */
#define VFD_BLIND_BATCH		192

int vfd_session_check(struct vfd_session *session)
{
	int ret = vfd_checksum_check(&session->vfd->link);

	if (ret == -EBADMSG || ret == -ENODATA)
		session->strikes++;
	else if (!ret && session->painted)
		session->strikes = 0;
	session->checked_at = ktime_get();

	return ret;
}

/*
 * Where no busy line says that the module is done, only its worst times do. But
 * the checksum comes as soon as it is.
 */
static bool vfd_session_is_blind(const struct vfd_session *session)
{
	const struct vfd_link *link = &session->vfd->link;

	return session->known && session->verified && link->readback.prompt && !link->working;
}

static bool vfd_session_had_better_ask(const struct vfd_session *session)
{
	return vfd_session_is_blind(session) && !session->vfd->link.mid_command &&
	       ktime_us_delta(session->vfd->link.idle_at, ktime_get()) > VFD_ASK_US;
}

/* Between batches the keypad is read and the checksum checked, so those decide their size. */
static void vfd_session_limit(struct vfd_session *session)
{
	unsigned int limit = vfd_keypad_batch(session->vfd);

	if (session->vfd->link.packets)
		limit = min_t(unsigned int, limit, VFD_PACKET_MAX);
	if (vfd_session_is_blind(session))
		limit = min_t(unsigned int, limit, VFD_BLIND_BATCH);

	session->enc.stream.limit = limit;
	session->enc.max_command = limit;
}

static int vfd_session_between_batches(struct vfd_session *session)
{
	int ret;

	vfd_session_limit(session);
	ret = vfd_keypad_serve(session->vfd);
	if (!ret && session->verified && session->power && session->power != VFD_UNKNOWN &&
	    ktime_ms_delta(ktime_get(), session->checked_at) >= VFD_BUSY_CHECK_MS)
		ret = vfd_session_check(session);

	return ret;
}

static int vfd_session_send_batch(struct vfd_session *session, struct vfd_stream *stream)
{
	struct vfd_link *link = &session->vfd->link;
	int ret = 0;

	if (link->queued + stream->len > VFD_BLIND_BATCH && vfd_session_had_better_ask(session))
		ret = vfd_session_check(session);

	ret = ret ?: vfd_link_send(link, stream->bytes, stream->busy_us, stream->len,
				   stream->ending == VFD_END_PARTIAL);
	if (ret || stream->ending == VFD_END_PARTIAL)
		return ret;
	if (stream->ending == VFD_END_BARRIER)
		return vfd_link_drain(link);

	return session->known ? vfd_session_between_batches(session) : 0;
}

static int vfd_session_send(struct vfd_stream *stream)
{
	struct vfd_session *session = container_of(stream, struct vfd_session, enc.stream);
	ktime_t began = ktime_get();
	int ret;

	ret = vfd_session_send_batch(session, stream);
	session->sending_ns += ktime_sub(ktime_get(), began);

	return ret;
}

/* Sends what is queued, and waits until it has had its effect. */
int vfd_session_finish(struct vfd_session *session)
{
	int ret = vfd_stream_flush(&session->enc.stream);

	if (!ret && vfd_session_had_better_ask(session))
		ret = vfd_session_check(session);
	if (!ret && session->verified)
		ret = vfd_checksum_arm(&session->vfd->link);

	return ret ?: vfd_link_drain(&session->vfd->link);
}

/* The same for what is sent only once. A failure sticks, so that recovery follows. */
int vfd_session_confirm(struct vfd_session *session)
{
	struct vfd_stream *stream = &session->enc.stream;

	if (!vfd_stream_barrier(stream) && session->verified)
		stream->error = vfd_session_check(session);

	return stream->error;
}

/* From between commands to a dark screen with nothing running */
void vfd_session_clear(struct vfd_session *session)
{
	session->cmdset->init(&session->enc);
	vfd_scene_clear(&session->shown);
	vfd_stage_forget(&session->stage);
	session->brightness = VFD_UNKNOWN;
	session->power = VFD_UNKNOWN;
	session->scripted = false;
	session->redraw_at = 0;
	vfd_port_restore(session);
}

/* Finds out whether the module can be heard. It is in binary mode, between commands. */
int vfd_session_prove(struct vfd_session *session, bool patient)
{
	struct vfd *vfd = session->vfd;
	struct vfd_link *link = &vfd->link;
	int ret;

	ret = vfd_stream_flush(&session->enc.stream) ?: vfd_checksum_prove(link, false);
	if (!ret && patient && !link->readback.works)
		ret = vfd_checksum_prove(link, true);

	session->answered |= link->readback.works;
	session->checked_at = ktime_get();
	WRITE_ONCE(session->verified, link->readback.works && session->strikes < VFD_STRIKES);

	return ret;
}

/* Gets the module between commands; with @noise, also out of what no host would send. */
static int vfd_session_regain(struct vfd_session *session, bool noise)
{
	const struct vfd_part *part = session->vfd->part;
	struct vfd_link *link = &session->vfd->link;
	unsigned int piece, pieces;
	int ret;

	ret = link->packets && !link->reset ? vfd_packet_abandon(link) : 0;
	if (ret)
		return ret;

	pieces = link->reset ? 0 : session->cmdset->filler_pieces(part, noise);
	for (piece = 0; piece < pieces; piece++)
		session->cmdset->filler(&session->enc, piece);
	if (vfd_part_has(part, VFD_HAS_K610))
		session->cmdset->restore(&session->enc);

	return vfd_session_prove(session, true);
}

/* It takes seconds, which a first start is spared: silence there is most likely the wiring. */
static bool vfd_session_needs_long_filler(const struct vfd_session *session)
{
	const struct vfd *vfd = session->vfd;

	return !vfd->link.reset && !vfd->link.readback.works &&
	       (session->answered || session->troubled) &&
	       session->cmdset->filler_pieces(vfd->part, true) >
	       session->cmdset->filler_pieces(vfd->part, false);
}

static int vfd_session_reach(struct vfd_session *session)
{
	int ret = vfd_link_start(&session->vfd->link) ?: vfd_session_regain(session, false);

	return !ret && vfd_session_needs_long_filler(session) ?
	       vfd_session_regain(session, true) : ret;
}

/* Brings the module from any state to a dark screen. */
int vfd_session_start(struct vfd_session *session)
{
	struct vfd *vfd = session->vfd;
	struct vfd_link *link = &vfd->link;
	struct vfd_encoder *enc = &session->enc;
	int edges, ret;

	WRITE_ONCE(session->verified, false);
	session->listening = false;
	session->painted = false;
	session->saver = VFD_SAVER_NONE;
	vfd_keypad_release(vfd);

	enc->stream.error = 0;
	enc->stream.len = 0;
	enc->origin = 0;
	vfd_session_limit(session);
	/* No piece of filler may be cut where it would have the sum 60H. */
	enc->stream.limit = link->packets ? VFD_PACKET_MAX : 0;

	ret = vfd_session_reach(session);
	if (!ret && session->retest && session->answered && !link->readback.works) {
		/* Once could be noise. */
		session->answered = false;
		ret = vfd_session_reach(session);
	}
	if (ret)
		return ret;
	session->retest = false;
	session->troubled = false;

	/* This follows the proof, so that the checksum covers it and it wipes what that spoiled. */
	edges = atomic_read(&link->edges);
	vfd_session_clear(session);
	ret = vfd_session_finish(session);
	if (ret)
		return ret;

	session->stirs = atomic_read(&link->edges) != edges;
	session->listening = true;
	session->silences = session->answered && !link->readback.works ? session->silences + 1 : 0;
	if (session->silences && session->silences < VFD_SILENCES)
		return -ENODATA;
	if (session->strikes == VFD_STRIKES) {
		dev_warn(vfd->dev.parent, "the checksum is wrong after every repaint, so it is no longer used\n");
		session->strikes++;
	}

	/* On I2C, the module has acknowledged its address. */
	session->stirred &= !link->alive;
	session->mute = session->silences ||
			(link->reset && vfd_link_has_busy(link) && !link->alive &&
			 !session->stirred && !link->readback.works &&
			 link->bus->ops->type != VFD_BUS_I2C);
	session->refreshed_at = ktime_get();
	session->refresh_step = 0;
	session->known = true;
	vfd_session_limit(session);

	return 0;
}

/* Ends a screen saver or the self-test, and gets ready for commands. */
int vfd_session_wake(struct vfd_session *session)
{
	enum vfd_saver saver = session->saver;

	vfd_session_limit(session);
	if (!saver)
		return 0;

	session->saver = VFD_SAVER_NONE;
	session->redraw_at = 0;
	session->cmdset->saver(&session->enc, VFD_SAVER_NONE);
	if (saver != VFD_SAVER_SELF_TEST || session->enc.stream.error)
		return session->enc.stream.error;

	/* That has cleared the checksum, and nobody knows what else. */
	session->known = false;
	vfd_session_clear(session);
	session->known = !vfd_stream_flush(&session->enc.stream);

	return session->enc.stream.error ?:
	       session->verified ? vfd_checksum_restart(&session->vfd->link) : 0;
}

/* The last word before the host sleeps or halts. No pass is running. */
void vfd_session_power_off(struct vfd_session *session)
{
	struct vfd_encoder *enc = &session->enc;

	session->known = false;
	if (!session->listening)
		return;

	enc->stream.error = 0;
	enc->stream.len = 0;
	if (session->saver)
		session->cmdset->saver(enc, VFD_SAVER_NONE);
	session->cmdset->power(enc, false);
	vfd_stream_barrier(&enc->stream);
}

/* The memory goes with the display's, since open files can still reach it. */
int vfd_session_probe(struct vfd *vfd)
{
	const struct vfd_part *part = vfd->part;
	struct vfd_link *link = &vfd->link;
	struct vfd_session *session;
	struct vfd_parser parser = {
		.part = part,
		.rotated = vfd->rotated,
		.max_command = VFD_COMMANDS_MAX,
		.write_mode = part->write_mode,
	};

	session = kvzalloc(sizeof(*session), GFP_KERNEL);
	if (!session)
		return -ENOMEM;
	vfd->session = session;

	if (link->bus->ops->type == VFD_BUS_I2C && vfd_part_has(part, VFD_HAS_K610))
		parser.max_command = VFD_I2C_MAX_COMMAND;
	vfd_script_init(&vfd->script, &parser);

	session->vfd = vfd;
	session->cmdset = part->series->cmdset;
	session->edited_at = ktime_get();
	session->port = (struct vfd_port){ .inputs = 0xff, .pull_ups = 0xff };

	session->stage.part = part;
	session->stage.rotated = vfd->rotated;
	/* Nothing confirms that a command may span packets. */
	session->stage.max_command = link->packets ? VFD_PACKET_MAX : parser.max_command;

	session->enc.part = part;
	session->enc.wire_us = vfd_link_byte_us(link);
	session->enc.no_area_write = !vfd_part_has(part, VFD_HAS_AREA_WRITE) ||
		device_property_read_bool(vfd->dev.parent, "noritake,no-area-write");
	/* Only a reset is sure to undo a shift. So does a power cut, which must not go unseen. */
	session->enc.may_shift = link->reset && link->irq && part->memory_width;
	session->enc.stream.send = vfd_session_send;

	return 0;
}
