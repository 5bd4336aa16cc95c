/* SPDX-License-Identifier: GPL-2.0 */
/* Each fuzzer takes its choices from the start of its input, and aborts on a broken promise. */
#ifndef FUZZ_H
#define FUZZ_H

#include <assert.h>
#include <errno.h>

struct input {
	const u8 *bytes;
	size_t len;
};

/* Below @bound, which is at most 256; 0 once the input has run out */
static inline unsigned int choose(struct input *input, unsigned int bound)
{
	if (!input->len)
		return 0;
	input->len--;

	return *input->bytes++ % bound;
}

/* The next few bytes, in memory of just their size so that ASan sees any read past them */
static inline u8 *take(struct input *input, size_t *len)
{
	size_t wanted = 1 + choose(input, 256);
	u8 *piece;

	*len = MIN(wanted, input->len);
	piece = memcpy(malloc(*len), input->bytes, *len);
	input->bytes += *len;
	input->len -= *len;

	return piece;
}

void fuzz(struct input *input);

int fuzz_entry(const u8 *bytes, size_t len) asm("LLVMFuzzerTestOneInput");

int fuzz_entry(const u8 *bytes, size_t len)
{
	fuzz(&(struct input){ bytes, len });

	return 0;
}

/* picture.c refers to it, for the noise that no fuzzer asks for. */
unsigned int tap_random(unsigned int bound)
{
	abort();
}

#endif
