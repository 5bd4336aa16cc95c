/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A queue of command bytes for the module, with the time for which each byte can keep the
 * module busy. The stream does no I/O itself, so vfdctl and the unit tests can use it too.
 */
#ifndef VFD_STREAM_H
#define VFD_STREAM_H

#include <linux/types.h>

#include "base/fault.h"

/* The queue holds any command that the driver makes. Only a user's command can be longer. */
#define VFD_STREAM_SIZE	512

/* What may follow the bytes that &vfd_stream.send is given */
enum vfd_ending {
	VFD_END_COMMAND,	/* another command, or nothing */
	VFD_END_BARRIER,	/* nothing, until the module has executed these bytes */
	VFD_END_PARTIAL,	/* the rest of a command that is too long for the queue */
};

/**
 * struct vfd_stream - a queue of commands
 * @send: sends the queued bytes to the module
 * @limit: the most bytes in one call of @send, unless a single command is longer.
 *	0 means as many as fit.
 * @must_send: optional; says that the queued commands must be sent before another is queued
 * @ending: tells @send what follows the queued bytes
 * @fault: the first fault from @send. Later commands are dropped, so that encoders need not
 *	check for a fault after each command.
 * @len: bytes queued
 * @bytes: the queue
 * @busy_us: for each queued byte, the longest time that it can keep the module busy
 */
struct vfd_stream {
	enum vfd_fault (*send)(struct vfd_stream *stream);
	size_t limit;
	bool (*must_send)(struct vfd_stream *stream);
	enum vfd_ending ending;
	enum vfd_fault fault;
	size_t len;
	u8 bytes[VFD_STREAM_SIZE];
	u32 busy_us[VFD_STREAM_SIZE];
};

void vfd_stream_reserve(struct vfd_stream *stream, size_t len);
void vfd_stream_append(struct vfd_stream *stream, const u8 *bytes, size_t len, u32 busy_us);
void vfd_stream_command(struct vfd_stream *stream, const u8 *bytes, size_t len,
			u32 busy_us, u32 last_us);
void vfd_stream_discard(struct vfd_stream *stream);
enum vfd_fault vfd_stream_flush(struct vfd_stream *stream);
enum vfd_fault vfd_stream_barrier(struct vfd_stream *stream);

#endif
