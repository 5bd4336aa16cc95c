// SPDX-License-Identifier: GPL-2.0
/*
 * Parses values written to sysfs. The kernel's kstrtouint() and sysfs_streq() allow only one
 * trailing newline. These parsers also accept spaces, CRLF, capitals and a byte order mark,
 * because users copy values from files that contain them.
 */
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "base/compat.h"
#include "text/cells.h"
#include "text/codepage.h"
#include "text/letters.h"
#include "text/parse.h"
#include "text/unicode.h"

/* A number this large is out of range for every file, and one more digit does not overflow. */
#define VFD_PARSE_LIMIT	100000000

#define VFD_UTF8_BOM	"\xef\xbb\xbf"

static const char *vfd_parse_start(const char *value)
{
	return skip_spaces(value + str_has_prefix(value, VFD_UTF8_BOM));
}

/* Returns whether @value is @words, ignoring case. A space in @words matches any white space. */
bool vfd_parse_is(const char *value, const char *words)
{
	for (value = vfd_parse_start(value); *words; words++) {
		if (*words == ' ' && isspace(*value))
			value = skip_spaces(value);
		else if (tolower(*value) == tolower(*words))
			value++;
		else
			return false;
	}

	return !*skip_spaces(value);
}

/* Parses exactly @count decimal numbers. Returns -ERANGE if one is negative or too large. */
int vfd_parse_numbers(const char *value, unsigned int *numbers, unsigned int count)
{
	int ret = 0;

	for (value = vfd_parse_start(value); count--; numbers++) {
		bool negative = *value == '-';

		value += negative || *value == '+';
		if (!isdigit(*value))
			return -EINVAL;

		for (*numbers = 0; isdigit(*value); value++)
			if (*numbers < VFD_PARSE_LIMIT)
				*numbers = *numbers * 10 + *value - '0';

		if (*value && !isspace(*value))
			return -EINVAL;
		if (*numbers >= VFD_PARSE_LIMIT || (negative && *numbers))
			ret = -ERANGE;
		value = skip_spaces(value);
	}

	return *value ? -EINVAL : ret;
}

int vfd_parse_range(const char *value, unsigned int min, unsigned int max,
		    unsigned int *number)
{
	int ret = vfd_parse_numbers(value, number, 1);

	if (ret)
		return ret;

	return *number < min || *number > max ? -ERANGE : 0;
}

/* Parses exactly @count pairs of hex digits, with or without spaces between the pairs. */
int vfd_parse_hex(const char *value, u8 *bytes, unsigned int count)
{
	for (value = vfd_parse_start(value); count--; value = skip_spaces(value + 2))
		if (hex2bin(bytes++, value, 1))
			return -EINVAL;

	if (isxdigit(*value))
		return -E2BIG;

	return *value ? -EINVAL : 0;
}

/*
 * Returns the length of a raw PBM file's header, -ENODATA if the header is cut short, or -EINVAL.
 * @sides gets the width and height.
 */
int vfd_parse_pbm(const char *file, size_t len, unsigned int sides[2])
{
	bool comment = false;
	unsigned int side = 0;
	size_t at;

	if (memcmp(file, "P4", min_t(size_t, len, 2)))
		return -EINVAL;

	sides[0] = 0;
	sides[1] = 0;
	for (at = 2; at < len; at++) {
		if (comment || (file[at] == '#' && !sides[side])) {
			comment = file[at] != '\n';
			continue;
		}

		if (isdigit(file[at]) && sides[side] < VFD_PARSE_LIMIT)
			sides[side] = sides[side] * 10 + file[at] - '0';
		else if (!isspace(file[at]) || (file[at - 1] == '0' && !sides[side]))
			return -EINVAL;
		else if (sides[side] && ++side == 2)
			return at + 1;
	}

	return -ENODATA;
}

/* Decodes the first character as UTF-8, or failing that as Windows-1252, and returns its length. */
size_t vfd_parse_char(const char *value, size_t len, u32 *ch)
{
	struct vfd_utf8 utf8 = { };
	size_t i;

	for (i = 0; i < len && vfd_utf8_accepts(&utf8, value[i]); i++)
		if (vfd_utf8_add(&utf8, value[i], ch))
			return i + 1;

	*ch = vfd_codepage_char(VFD_WINDOWS_1252, value[0]);

	return 1;
}

/*
 * Converts @value to at most @max cells in @text. Returns the number of cells, -E2BIG, or
 * -EINVAL for UTF-16. CR, LF and CRLF become '\n', or are dropped at the end of @value. A tab
 * becomes a space, and any other control character becomes '?'.
 */
int vfd_parse_text(const char *value, size_t len, u16 *text, unsigned int max)
{
	struct vfd_cluster cluster = { };
	unsigned int count = 0, more, i;
	u16 cells[VFD_MAX_CELLS];
	size_t at = 0;
	u32 ch;

	if (len >= 2 && (!memcmp(value, "\xff\xfe", 2) || !memcmp(value, "\xfe\xff", 2)))
		return -EINVAL;

	while (len && (value[len - 1] == '\n' || value[len - 1] == '\r'))
		len--;

	while (at < len) {
		at += vfd_parse_char(value + at, len - at, &ch);
		if (ch == '\r' && value[at] == '\n')
			continue;

		if (ch == '\r' || ch == '\n')
			ch = '\n';
		else if (ch == '\t')
			ch = ' ';
		else if (ch < ' ' || (ch >= 0x7f && ch < 0xa0))
			ch = '?';

		more = vfd_cluster_add(&cluster, ch, count ? &text[count - 1] : NULL, cells);
		if (more > max - count)
			return -E2BIG;
		for (i = 0; i < more; i++)
			text[count++] = vfd_plain_form(cells[i]);
	}

	return count;
}
