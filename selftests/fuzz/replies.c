// SPDX-License-Identifier: GPL-2.0
/* A K610's replies: after any noise the decoder falls back into step, and invents no key. */
#include "bench.h"
#include "fuzz.h"
#include "k610/reply.h"

static u16 check_keys(u8 port, u16 before)
{
	u16 keys = vfd_k610_keys(port, before);

	for (unsigned int key = 0; key < 16; key++)
		assert(!(keys >> key & 1) || (port >> key / 4 & port >> (4 + key % 4) & 1));
	assert(!(keys & ~before) || __builtin_popcount(port & 0x0f) == 1 ||
	       __builtin_popcount(port & 0xf0) == 1);

	return keys;
}

void fuzz(struct input *input)
{
	struct k610_decoder decoder = { .tagged = choose(input, 2) };
	u8 last = 0;
	u16 keys = 0;

	while (input->len) {
		u8 byte = choose(input, 256);
		enum k610_reply reply = vfd_k610_decode(&decoder, byte);

		assert(decoder.tagged || !reply);
		assert(!reply || reply == (reply == K610_REPLY_SUM || reply == K610_REPLY_PORT ?
					   last : byte));
		if (reply == K610_REPLY_PORT)
			keys = check_keys(byte, keys);
		last = byte;
	}

	vfd_k610_decode(&decoder, 0);
	assert(!vfd_k610_decode(&decoder, K610_REPLY_SUM));
	assert(vfd_k610_decode(&decoder, last) == (decoder.tagged ? K610_REPLY_SUM : 0));
}
