/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_K610_REPLY_H
#define VFD_K610_REPLY_H

#include <linux/types.h>

/* The kinds of reply. With its buffer on, a K610 begins each reply with one of these letters. */
enum k610_reply {
	K610_REPLY_NONE = 0,
	K610_REPLY_SUM = 'C',
	K610_REPLY_NAK = 'E',
	K610_REPLY_PORT = 'I',
	K610_REPLY_ACK = 'P',
};

/**
 * struct k610_decoder - tells replies apart that arrive unasked or interleaved
 * @tagged: each reply begins with its letter. Otherwise only the request says what a
 *	byte means, so the sender of a request sets @pending.
 * @pending: the reply whose value is the next byte
 */
struct k610_decoder {
	bool tagged;
	enum k610_reply pending;
};

enum k610_reply vfd_k610_decode(struct k610_decoder *decoder, u8 byte);
u16 vfd_k610_keys(u8 port, u16 keys);

#endif
