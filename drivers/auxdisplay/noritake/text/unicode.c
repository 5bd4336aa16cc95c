// SPDX-License-Identifier: GPL-2.0
/*
 * Decodes and encodes UTF-8.
 *
 * The kernel's utf8_to_utf32() needs a whole sequence. The text node gets one byte at a time,
 * and must notice a broken sequence at once, because its bytes are then shown as Windows-1252.
 */
#include <linux/kernel.h>

#include "text/unicode.h"

static unsigned int vfd_utf8_length(u8 lead)
{
	if (lead >= 0xc2 && lead <= 0xdf)
		return 2;
	if (lead >= 0xe0 && lead <= 0xef)
		return 3;
	if (lead >= 0xf0 && lead <= 0xf4)
		return 4;

	return 0;
}

/* Returns whether @byte starts a UTF-8 sequence, or validly continues the unfinished one. */
bool vfd_utf8_accepts(const struct vfd_utf8 *utf8, u8 byte)
{
	if (!utf8->len)
		return vfd_utf8_length(byte);

	/* Limit the second byte, to refuse overlong forms, surrogates and values past U+10FFFF. */
	switch (utf8->len == 1 ? utf8->bytes[0] : 0) {
	case 0xe0:
		return byte >= 0xa0 && byte <= 0xbf;
	case 0xed:
		return byte >= 0x80 && byte <= 0x9f;
	case 0xf0:
		return byte >= 0x90 && byte <= 0xbf;
	case 0xf4:
		return byte >= 0x80 && byte <= 0x8f;
	default:
		return byte >= 0x80 && byte <= 0xbf;
	}
}

/* Adds a byte that vfd_utf8_accepts() allowed. Returns true and sets @ch if it ends a character. */
bool vfd_utf8_add(struct vfd_utf8 *utf8, u8 byte, u32 *ch)
{
	unsigned int i;

	utf8->bytes[utf8->len++] = byte;
	if (utf8->len < vfd_utf8_length(utf8->bytes[0]))
		return false;

	*ch = utf8->bytes[0] & 0x7f >> utf8->len;
	for (i = 1; i < utf8->len; i++)
		*ch = *ch << 6 | (utf8->bytes[i] & 0x3f);
	utf8->len = 0;

	return true;
}

/* Returns the next character of *@table, and advances the pointer past it. */
static u32 vfd_table_next(const char **table)
{
	struct vfd_utf8 utf8 = { };
	u8 byte = *(*table)++;
	u32 ch;

	if (byte < 0x80)
		return byte;
	while (!vfd_utf8_add(&utf8, byte, &ch))
		byte = *(*table)++;

	return ch;
}

u32 vfd_table_at(const char *table, unsigned int index)
{
	while (index--)
		vfd_table_next(&table);

	return vfd_table_next(&table);
}

int vfd_table_find(const char *table, u32 ch)
{
	int i;

	for (i = 0; *table; i++)
		if (vfd_table_next(&table) == ch)
			return i;

	return -1;
}

/* Returns the character that has the same index in @to as @ch has in @from, or 0. */
u32 vfd_table_map(const char *from, const char *to, u32 ch)
{
	int index = vfd_table_find(from, ch);

	return index < 0 ? 0 : vfd_table_at(to, index);
}

/* Encodes @ch as UTF-8 into @bytes, and returns the length, from 1 to 3. */
unsigned int vfd_utf8_encode(u16 ch, char *bytes)
{
	unsigned int len = 1 + (ch >= 0x80) + (ch >= 0x800);
	unsigned int i;

	for (i = len - 1; i; i--, ch >>= 6)
		bytes[i] = 0x80 | (ch & 0x3f);
	bytes[0] = len == 1 ? ch : (0xf00 >> len & 0xff) | ch;

	return len;
}
