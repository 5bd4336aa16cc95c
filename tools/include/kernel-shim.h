/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kernel helpers that the driver's plain C files use, for builds on the
 * host. Pass this with -include.
 */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <ctype.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#define u8	__u8
#define u16	__u16
#define u32	__u32

#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define BIT(n)			(1UL << (n))
#define DIV_ROUND_UP		howmany
#define round_up		roundup
#define round_down(n, step)	((n) & ~((step) - 1))
#define min			MIN
#define max			MAX
#define max_t(type, a, b)	MAX((type)(a), (type)(b))
#define min_t(type, a, b)	MIN((type)(a), (type)(b))

static inline u8 bitrev8(u8 byte)
{
	u8 reversed = 0;

	for (int bit = 0; bit < 8; bit++)
		reversed = reversed << 1 | (byte >> bit & 1);

	return reversed;
}

static inline int hex_to_bin(unsigned char c)
{
	return isdigit(c) ? c - '0' : isxdigit(c) ? tolower(c) - 'a' + 10 : -1;
}

static inline void memset16(u16 *words, u16 value, size_t count)
{
	while (count--)
		words[count] = value;
}

static inline const char *skip_spaces(const char *s)
{
	return s + strspn(s, " \t\n\v\f\r");
}

#endif
