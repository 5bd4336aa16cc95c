// SPDX-License-Identifier: GPL-2.0
/*
 * Passes commands from the encoder to the link, in batches. Between two batches, features can poll
 * the module, the checksum can be compared, and the worker can be paused.
 *
 * Some commands can lose a byte without changing the checksum, and only a check right after the
 * command notices that; see &vfd_protocol.needs_own_check. This is the command's "own check". Own
 * checks take time, so an update may do only so many. If a command goes without its own check, a
 * refresh follows within seconds.
 *
 * In an update of a lit scene, own checks are "hurried", so that they hardly delay the dots. On a
 * bus whose replies arrive by themselves, the driver only asks for the checksum and draws on. The
 * last command's check follows when the update is on the glass, and settles all earlier requests.
 */
#include "engine/engine.h"
#include "link/link.h"

/* During a long update, a check follows a batch if the last check is at least this old. */
#define VFD_BUSY_CHECK_MS	700

/* Roughly what a request for the checksum costs, in the module's time and in bytes */
#define VFD_ASK_US		600
#define VFD_ASK_BYTES		6

/* What the host adds to all drawing, and to each byte that it sends by the clock */
#define VFD_HOST_PERCENT	5
#define VFD_HOST_US		20

/* On a UART, packets add about this fraction to the time of drawing. */
#define VFD_PACKET_EXTRA	4

/**
 * struct vfd_batch - the sending of batches
 * @own_checks: how many more commands may be followed at once by a check
 * @needs_own_check: the command that is being sent should be followed at once by a check
 * @hurried: the own checks of the update under way are hurried
 * @ends_update: the batch that is being sent is the last of that update
 * @owes_check: that update must be followed by a check before anything else is sent
 * @alone: the checksum is not known at the moment, so nothing may come between batches
 * @sending_ns: the time that has been spent on sending since probe
 */
struct vfd_batch {
	unsigned int own_checks;
	bool needs_own_check;
	bool hurried;
	bool ends_update;
	bool owes_check;
	bool alone;
	u64 sending_ns;
};

static struct vfd_engine *vfd_stream_engine(struct vfd_stream *stream)
{
	return container_of(stream, struct vfd_engine, enc.stream);
}

static bool vfd_batch_may_interleave(const struct vfd_engine *engine)
{
	return vfd_health_is_up(engine) && !engine->batch->alone;
}

/*
 * Without a busy line that shows when the module has finished, the link waits for the
 * longest possible busy times. The checksum comes as soon as the module has finished, so
 * asking for it can pace the batches instead.
 */
static bool vfd_batch_paced_by_checks(const struct vfd_engine *engine)
{
	return vfd_batch_may_interleave(engine) && vfd_is_verified(engine->vfd) &&
	       engine->channel->answers_early && !engine->link->busy.means_working;
}

/*
 * Whether asking for the checksum is quicker than waiting for the longest possible busy times, if
 * the answer is @late_us late
 */
static bool vfd_batch_gains_by_asking(const struct vfd_engine *engine, unsigned int late_us)
{
	const struct vfd_link *link = engine->link;
	s64 spare_us = ktime_us_delta(link->idle_at, max(ktime_get(), link->likely_at));

	return vfd_batch_paced_by_checks(engine) && !link->mid_command &&
	       spare_us > VFD_ASK_US + VFD_ASK_BYTES * link->bus->wire_us + late_us;
}

static enum vfd_fault vfd_batch_catch_up(struct vfd_engine *engine)
{
	if (!vfd_batch_gains_by_asking(engine, engine->link->bus->lag_us / 2))
		return VFD_OK;

	return vfd_check(engine);
}

/*
 * The module would stand idle while an adapter holds the checksum back. So there the next batch is
 * sent before the answer has come, and two batches share the module's buffer.
 */
static bool vfd_batch_overlaps_checks(const struct vfd_engine *engine)
{
	return engine->link->bus->lag_us && !engine->channel->packet_size;
}

/*
 * Whether the driver must guard against a lost byte that leaves the checksum right. It must if the
 * module answers and the protocol has such bytes, with two exceptions: in packet mode the packet's
 * length reveals the loss, and a user can opt out with refresh_ms=0.
 */
static bool vfd_batch_uses_own_checks(const struct vfd_engine *engine)
{
	return vfd_health_answers(engine) && engine->protocol->needs_own_check &&
	       !engine->channel->packet_size && READ_ONCE(engine->vfd->controls.refresh_ms);
}

static bool vfd_batch_needs_own_check(struct vfd_stream *stream)
{
	return vfd_stream_engine(stream)->protocol->needs_own_check(stream->bytes, stream->len);
}

/* Tells the encoder how long the next batches may be, and what a byte costs on the link. */
void vfd_batch_limit(struct vfd_engine *engine)
{
	unsigned int limit = vfd_features_batch_size(engine);
	struct vfd_encoder *enc = &engine->enc;

	limit = min_not_zero(limit, engine->channel->packet_size);
	if (vfd_batch_paced_by_checks(engine))
		limit = min(limit, engine->link->pacing->checked_batch /
				   (vfd_batch_overlaps_checks(engine) ? 2 : 1));

	enc->stream.must_send = NULL;
	if (vfd_batch_uses_own_checks(engine) && engine->batch->own_checks &&
	    vfd_batch_may_interleave(engine) && vfd_is_verified(engine->vfd))
		enc->stream.must_send = vfd_batch_needs_own_check;

	enc->stream.limit = limit;
	enc->max_command = limit;
	enc->wire_us = vfd_link_byte_us(engine->link);
}

/*
 * Returns how long drawing is likely to take on this link, in percent of the planner's price. The
 * planner assumes that the module never stands idle, and never needs its longest busy time.
 */
unsigned int vfd_batch_slowdown(const struct vfd_engine *engine)
{
	struct vfd_costs costs = engine->cmdset->painter->costs(&engine->enc);
	const struct vfd_link *link = engine->link;
	unsigned int byte_us = costs.data;

	if (!(vfd_link_has_busy(link) && link->busy.means_working) &&
	    !vfd_batch_paced_by_checks(engine))
		byte_us = link->bus->steady ? max(byte_us, costs.slowest_data) :
					      costs.slowest_data + link->bus->wire_us + VFD_HOST_US;
	else if (engine->channel->packet_size && link->bus->steady)
		byte_us += byte_us / VFD_PACKET_EXTRA;

	return (100 + VFD_HOST_PERCENT) * byte_us / costs.data;
}

/* Call this before an update, which may do @own_checks. The top of this file explains @hurried. */
void vfd_batch_begin_update(struct vfd_engine *engine, unsigned int own_checks, bool hurried)
{
	engine->batch->own_checks = own_checks;
	engine->batch->hurried = hurried;
	engine->batch->owes_check = false;
	vfd_batch_limit(engine);
}

/* Whether the last update still needs vfd_batch_settle(), before anything else may be sent */
bool vfd_batch_owes_check(const struct vfd_engine *engine)
{
	return engine->batch->owes_check;
}

/* Makes the check that the last update owes. If a pause cancels the check, it stays owed. */
enum vfd_fault vfd_batch_settle(struct vfd_engine *engine)
{
	enum vfd_fault fault = vfd_check(engine);

	engine->batch->owes_check = fault == VFD_FAULT_CANCELLED;

	return fault;
}

/*
 * Any request reveals the loss, because the request gets no answer. Behind an adapter, a check
 * would delay a poll by so much that a key press could be missed, so the poll serves instead.
 * With auto-send that is not needed, and a report could be mistaken for the answer.
 */
static enum vfd_fault vfd_batch_ask_at_once(struct vfd_engine *engine)
{
	u64 sent = vfd_batch_bytes_sent(engine);
	enum vfd_fault fault;

	if (engine->link->bus->lag_us && !engine->vfd->config.auto_send) {
		fault = vfd_features_poll(engine);
		if (fault || vfd_batch_bytes_sent(engine) != sent)
			return fault;
	}

	return vfd_check(engine);
}

/* Checks the command just sent, which may hide a lost byte, or else asks for a refresh soon. */
static enum vfd_fault vfd_batch_own_check(struct vfd_engine *engine)
{
	struct vfd_batch *batch = engine->batch;

	batch->needs_own_check = false;
	if (!engine->enc.stream.must_send || !batch->own_checks ||
	    !vfd_batch_may_interleave(engine)) {
		vfd_note_unchecked(engine, ktime_get());
		return VFD_OK;
	}

	batch->own_checks--;
	if (!batch->hurried || (!batch->ends_update && !engine->link->bus->ops->receives))
		return vfd_batch_ask_at_once(engine);

	batch->owes_check = true;

	return batch->ends_update ? VFD_OK : engine->protocol->ask_ahead(engine->channel);
}

static enum vfd_fault vfd_batch_interleave(struct vfd_engine *engine)
{
	enum vfd_fault fault;

	vfd_batch_limit(engine);
	fault = vfd_features_poll(engine);
	if (fault)
		return fault;

	if (!vfd_is_due(ktime_add_ms(vfd_checked_at(engine), VFD_BUSY_CHECK_MS)))
		return VFD_OK;

	fault = vfd_check(engine);
	if (fault || !engine->link->bus->lag_us)
		return fault;

	/* An adapter has held the answer back for so long that a poll is due again. */
	return vfd_features_poll(engine);
}

static enum vfd_fault vfd_batch_write(struct vfd_engine *engine, const struct vfd_stream *stream)
{
	bool partial = stream->ending == VFD_END_PARTIAL;
	struct vfd_link *link = engine->link;
	enum vfd_fault fault;

	if (vfd_batch_overlaps_checks(engine) && vfd_batch_gains_by_asking(engine, 0) &&
	    stream->ending == VFD_END_COMMAND && !link->must_finish &&
	    link->queued + stream->len > link->pacing->checked_batch / 2) {
		fault = engine->protocol->check_while_sending(engine->channel, stream);
		vfd_check_record(engine, fault);
		return fault;
	}

	if (link->queued + stream->len > link->pacing->checked_batch) {
		fault = vfd_batch_catch_up(engine);
		if (fault)
			return fault;
	}

	if (engine->protocol)
		fault = engine->protocol->send(engine->channel, stream->bytes, stream->busy_us,
					       stream->len, partial);
	else
		fault = vfd_link_send(link, stream->bytes, stream->busy_us, stream->len, partial);
	if (fault)
		return fault;

	return stream->ending == VFD_END_BARRIER ? vfd_link_drain(link) : VFD_OK;
}

/* The encoder's stream calls this with each batch. */
static enum vfd_fault vfd_batch_send(struct vfd_stream *stream)
{
	struct vfd_engine *engine = vfd_stream_engine(stream);
	struct vfd_batch *batch = engine->batch;
	ktime_t began = ktime_get();
	enum vfd_fault fault;

	fault = vfd_batch_write(engine, stream);

	if (vfd_batch_uses_own_checks(engine) && vfd_batch_needs_own_check(stream))
		batch->needs_own_check = true;
	if (!fault && batch->needs_own_check && stream->ending != VFD_END_PARTIAL)
		fault = vfd_batch_own_check(engine);

	if (!fault && stream->ending == VFD_END_COMMAND && vfd_batch_may_interleave(engine) &&
	    !(batch->ends_update && batch->owes_check))
		fault = vfd_batch_interleave(engine);
	batch->sending_ns += ktime_sub(ktime_get(), began);

	return fault;
}

/* Sends the commands that @queue makes, with no check or poll between or after them. */
enum vfd_fault vfd_batch_flush_alone(struct vfd_engine *engine, void (*queue)(struct vfd_engine *))
{
	enum vfd_fault fault;

	engine->batch->alone = true;
	queue(engine);
	fault = vfd_stream_flush(&engine->enc.stream);
	engine->batch->alone = false;

	return fault;
}

/* Waits until the module has executed the batches that have been sent. */
enum vfd_fault vfd_batch_drain(struct vfd_engine *engine)
{
	return vfd_link_drain(engine->link);
}

/* Sends what is queued, and waits until the module has executed it. */
enum vfd_fault vfd_batch_finish(struct vfd_engine *engine)
{
	enum vfd_fault fault;

	fault = vfd_stream_flush(&engine->enc.stream);
	if (fault)
		return fault;

	fault = vfd_batch_catch_up(engine);
	if (fault)
		return fault;

	if (vfd_health_answers(engine)) {
		fault = engine->protocol->before_idle(engine->channel);
		if (fault)
			return fault;
	}

	return vfd_link_drain(engine->link);
}

/* Like vfd_batch_finish(), at the end of an update. See also vfd_batch_owes_check(). */
enum vfd_fault vfd_batch_end_update(struct vfd_engine *engine)
{
	struct vfd_batch *batch = engine->batch;
	enum vfd_fault fault;

	batch->ends_update = true;
	fault = vfd_stream_flush(&engine->enc.stream);
	batch->ends_update = false;
	batch->hurried = false;
	batch->own_checks = UINT_MAX;
	vfd_batch_limit(engine);
	if (fault)
		return fault;

	if (!batch->owes_check)
		return vfd_batch_finish(engine);
	if (!vfd_batch_gains_by_asking(engine, engine->link->bus->lag_us / 2))
		return vfd_link_drain(engine->link);

	/* The check is also the quickest way to learn that the module has finished. */
	fault = vfd_batch_settle(engine);
	if (fault)
		return fault;

	return vfd_batch_finish(engine);
}

/*
 * Sends what is queued, and checks that it has arrived. This is for commands that are sent
 * only once. A fault stays in the stream, so recovery follows whatever the caller returns.
 */
enum vfd_fault vfd_batch_confirm(struct vfd_engine *engine)
{
	struct vfd_stream *stream = &engine->enc.stream;

	if (!vfd_stream_barrier(stream))
		stream->fault = vfd_check(engine);

	return stream->fault;
}

u64 vfd_batch_bytes_sent(const struct vfd_engine *engine)
{
	return engine->link->counters.bytes;
}

u64 vfd_batch_sending_ns(const struct vfd_engine *engine)
{
	return engine->batch->sending_ns;
}

int vfd_batch_probe(struct vfd_engine *engine)
{
	engine->batch = vfd_zalloc(engine->vfd, sizeof(*engine->batch));
	if (!engine->batch)
		return -ENOMEM;

	engine->batch->own_checks = UINT_MAX;
	engine->enc.stream.send = vfd_batch_send;

	return 0;
}
