/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_UNICODE_H
#define VFD_UNICODE_H

#include <linux/types.h>

#define VFD_UTF8_MAX	4

/* The bytes received so far of an unfinished UTF-8 sequence */
struct vfd_utf8 {
	u8 bytes[VFD_UTF8_MAX];
	unsigned int len;
};

/* Returns the index of @ch among the 64 Russian letters from А to я, or -1. */
static inline int vfd_russian_index(u32 ch)
{
	return ch >= 0x0410 && ch <= 0x044f ? (int)ch - 0x0410 : -1;
}

bool vfd_utf8_accepts(const struct vfd_utf8 *utf8, u8 byte);
bool vfd_utf8_add(struct vfd_utf8 *utf8, u8 byte, u32 *ch);
unsigned int vfd_utf8_encode(u16 ch, char *bytes);

/* A "table" is a constant string of valid UTF-8 in the driver, indexed by character. */
u32 vfd_table_at(const char *table, unsigned int index);
int vfd_table_find(const char *table, u32 ch);
u32 vfd_table_map(const char *from, const char *to, u32 ch);

#endif
