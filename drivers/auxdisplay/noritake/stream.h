/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Commands on their way to the module: the bytes, and how long each can keep
 * it busy. The stream does no I/O itself, so the host tests can drive it too.
 */
#ifndef VFD_STREAM_H
#define VFD_STREAM_H

#include <linux/types.h>

/* Room for the longest command, a bit image as wide as the glass */
#define VFD_STREAM_SIZE	512

/**
 * struct vfd_stream - a queue of whole commands
 * @send: passes the queued bytes on; it is never given part of a command
 * @error: the first error of @send. Later commands are dropped, which spares
 *	the encoders a check after each.
 * @len: bytes queued
 * @bytes: the queue
 * @busy_us: the longest that each byte can keep the module busy
 */
struct vfd_stream {
	int (*send)(struct vfd_stream *stream);
	int error;
	size_t len;
	u8 bytes[VFD_STREAM_SIZE];
	u32 busy_us[VFD_STREAM_SIZE];
};

void vfd_stream_reserve(struct vfd_stream *stream, size_t len);
void vfd_stream_append(struct vfd_stream *stream, const u8 *bytes, size_t len,
		       u32 busy_us);
void vfd_stream_command(struct vfd_stream *stream, const u8 *bytes, size_t len,
			u32 busy_us, u32 last_us);
int vfd_stream_flush(struct vfd_stream *stream);

#endif
