// SPDX-License-Identifier: GPL-2.0
/* The meaning of the bytes that a K610 sends. */
#include <linux/bits.h>

#include "k610/reply.h"

/* Returns the reply that @byte completes, if any. For a sum or the port, @byte is the value. */
enum k610_reply vfd_k610_decode(struct k610_decoder *decoder, u8 byte)
{
	enum k610_reply reply = decoder->pending;

	decoder->pending = K610_REPLY_NONE;
	if (reply || !decoder->tagged)
		return reply;

	if (byte == K610_REPLY_SUM || byte == K610_REPLY_PORT)
		decoder->pending = byte;

	return byte == K610_REPLY_ACK || byte == K610_REPLY_NAK ? byte : K610_REPLY_NONE;
}

/*
 * Returns the keys that are down, with S1 in bit 0. @keys are the keys that were down before.
 * The low half of @port has the rows of all pressed keys, and the high half their columns.
 * Several rows together with several columns are ambiguous, so then no key counts as new.
 */
u16 vfd_k610_keys(u8 port, u16 keys)
{
	unsigned int rows = port & 0x0f, columns = port >> 4;
	unsigned int row;
	u16 possible = 0;

	for (row = 0; row < 4; row++)
		if (rows & BIT(row))
			possible |= columns << 4 * row;

	return rows & (rows - 1) && columns & (columns - 1) ? keys & possible : possible;
}
