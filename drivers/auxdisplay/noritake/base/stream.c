// SPDX-License-Identifier: GPL-2.0
#include "base/stream.h"

static enum vfd_fault vfd_stream_end(struct vfd_stream *stream, enum vfd_ending ending)
{
	stream->ending = ending;
	if (stream->len && !stream->fault)
		stream->fault = stream->send(stream);
	stream->len = 0;

	return stream->fault;
}

/* Drops the queued bytes and clears the fault, so that the stream accepts commands again. */
void vfd_stream_discard(struct vfd_stream *stream)
{
	stream->fault = VFD_OK;
	stream->len = 0;
}

enum vfd_fault vfd_stream_flush(struct vfd_stream *stream)
{
	return vfd_stream_end(stream, VFD_END_COMMAND);
}

/* Sends the queue, and lets no further byte follow until the module has executed all of it. */
enum vfd_fault vfd_stream_barrier(struct vfd_stream *stream)
{
	return vfd_stream_end(stream, VFD_END_BARRIER);
}

/* Sends the queue first if a command of @len bytes may not join it. Call before appending one. */
void vfd_stream_reserve(struct vfd_stream *stream, size_t len)
{
	if (stream->len + len > (stream->limit ?: VFD_STREAM_SIZE) ||
	    (stream->must_send && stream->must_send(stream)))
		vfd_stream_flush(stream);
}

void vfd_stream_append(struct vfd_stream *stream, const u8 *bytes, size_t len, u32 busy_us)
{
	while (len--) {
		if (stream->len == VFD_STREAM_SIZE)
			vfd_stream_end(stream, VFD_END_PARTIAL);
		stream->bytes[stream->len] = *bytes++;
		stream->busy_us[stream->len++] = busy_us;
	}
}

/* Queues a whole command. Its last byte takes the module @last_us, and each other @busy_us. */
void vfd_stream_command(struct vfd_stream *stream, const u8 *bytes, size_t len,
			u32 busy_us, u32 last_us)
{
	vfd_stream_reserve(stream, len);
	vfd_stream_append(stream, bytes, len - 1, busy_us);
	vfd_stream_append(stream, bytes + len - 1, 1, last_us);
}
