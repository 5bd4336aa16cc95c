/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kernel helpers that the driver's plain C files use, for builds on the
 * host. Pass this with -include.
 */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

/* User space gets the plain files of every feature, and nothing that needs __KERNEL__. */
#ifndef __KERNEL__
#define CONFIG_NORITAKE_VFD_COMMANDS	1
#define CONFIG_NORITAKE_VFD_EFFECTS	1
#endif

/* Every option that is tested must be defined, as 0 or 1. */
#define IS_ENABLED(CONFIG_NAME)	(CONFIG_NAME)
/* A macro that is defined as 1 expands to one character, and an undefined one to its name. */
#define __is_defined(macro)	(sizeof(__STRING(macro)) == sizeof("1"))
#define PTR_IF(condition, pointer) ((condition) ? (pointer) : NULL)

#define u8	__u8
#define u16	__u16
#define u32	__u32
#define u64	__u64

#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define BIT(n)			(1UL << (n))
#define BUILD_BUG_ON_ZERO(bad)	((int)sizeof(struct { int:(-!!(bad)); }))
#define DIV_ROUND_UP		howmany
#define round_up		roundup
#define round_down(n, step)	((n) & ~((step) - 1))
#define min			MIN
#define max			MAX
#define min3(a, b, c)		MIN(MIN(a, b), c)
#define min_t(type, a, b)	MIN((type)(a), (type)(b))
#define max_t(type, a, b)	MAX((type)(a), (type)(b))
#define clamp_t(type, value, low, high) min_t(type, max_t(type, value, low), high)
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK_ULL(high, low)	(~0ULL << (low) & ~0ULL >> (63 - (high)))
#define div_u64(n, by)		((u64)(n) / (u32)(by))
#define U8_MAX			0xff
#define U16_MAX			0xffff
#define __ffs64(word)		((unsigned int)__builtin_ctzll(word))
#define hweight8(byte)		hweight64((u8)(byte))

/* Spelt out, as a call to libgcc would escape the benchmark's count of instructions */
static inline unsigned int hweight64(u64 word)
{
	word -= word >> 1 & ~0ULL / 3;
	word = (word & ~0ULL / 5) + (word >> 2 & ~0ULL / 5);

	return ((word + (word >> 4)) & ~0ULL / 17) * (~0ULL / 255) >> 56;
}

static inline u64 div_u64_rem(u64 n, u32 by, u32 *remainder)
{
	*remainder = n % by;

	return n / by;
}

static inline int fls64(u64 word)
{
	return word ? 64 - __builtin_clzll(word) : 0;
}

static inline u8 bitrev8(u8 byte)
{
	static const u8 nibbles[] = { 0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15 };

	return nibbles[byte & 15] << 4 | nibbles[byte >> 4];
}

static inline int hex_to_bin(unsigned char c)
{
	return isdigit(c) ? c - '0' : isxdigit(c) ? tolower(c) - 'a' + 10 : -1;
}

static inline int hex2bin(u8 *bytes, const char *hex, size_t count)
{
	for (; count--; hex += 2) {
		if (!isxdigit(hex[0]) || !isxdigit(hex[1]))
			return -EINVAL;
		*bytes++ = hex_to_bin(hex[0]) << 4 | hex_to_bin(hex[1]);
	}

	return 0;
}

static inline size_t str_has_prefix(const char *s, const char *prefix)
{
	return strncmp(s, prefix, strlen(prefix)) ? 0 : strlen(prefix);
}

static inline void *memchr_inv(const void *start, int c, size_t len)
{
	const u8 *bytes = start;

	/* If every byte equals the next, the first speaks for all. */
	if (!len || (*bytes == (u8)c && !memcmp(bytes, bytes + 1, len - 1)))
		return NULL;
	while (*bytes == (u8)c)
		bytes++;

	return (void *)bytes;
}

static inline void memset32(u32 *words, u32 value, size_t count)
{
	while (count--)
		*words++ = value;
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
