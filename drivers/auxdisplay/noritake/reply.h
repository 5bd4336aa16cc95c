/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_REPLY_H
#define VFD_REPLY_H

#include <linux/types.h>

/* What a K610 says. With its buffer on, these letters are what it sends first. */
enum vfd_reply {
	VFD_REPLY_NONE = 0,
	VFD_REPLY_SUM = 'C',
	VFD_REPLY_NAK = 'E',
	VFD_REPLY_PORT = 'I',
	VFD_REPLY_ACK = 'P',
};

/**
 * struct vfd_reply_decoder - tells replies apart that arrive unasked or interleaved
 * @tagged: each begins with its letter. Otherwise only the question says what a
 *	byte means, and whoever asks sets @pending.
 * @pending: the reply whose value is the next byte
 */
struct vfd_reply_decoder {
	bool tagged;
	enum vfd_reply pending;
};

enum vfd_reply vfd_reply_decode(struct vfd_reply_decoder *decoder, u8 byte);
u16 vfd_reply_keys(u8 port, u16 keys);

#endif
