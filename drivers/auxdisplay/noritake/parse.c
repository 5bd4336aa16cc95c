// SPDX-License-Identifier: GPL-2.0
/*
 * Values written to sysfs. The kernel's helpers allow one newline and nothing
 * else, while people also send spaces, CRLF, capitals, and the byte order mark
 * of the file that they keep the value in.
 */
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "parse.h"

/* Far beyond any value that means something, and far from overflowing */
#define VFD_PARSE_HUGE	100000000

static const char *vfd_parse_start(const char *value)
{
	static const char bom[] = "\xef\xbb\xbf";

	if (!strncmp(value, bom, strlen(bom)))
		value += strlen(bom);

	return skip_spaces(value);
}

bool vfd_parse_is(const char *value, const char *word)
{
	value = vfd_parse_start(value);

	return !strncasecmp(value, word, strlen(word)) && !*skip_spaces(value + strlen(word));
}

/* Exactly @count decimal numbers. Returns -ERANGE if one is negative or huge. */
int vfd_parse_numbers(const char *value, unsigned int *numbers, unsigned int count)
{
	int ret = 0;

	for (value = vfd_parse_start(value); count--; numbers++) {
		bool negative = *value == '-';

		value += negative || *value == '+';
		if (!isdigit(*value))
			return -EINVAL;

		for (*numbers = 0; isdigit(*value); value++)
			if (*numbers < VFD_PARSE_HUGE)
				*numbers = *numbers * 10 + *value - '0';

		if (*value && !isspace(*value))
			return -EINVAL;
		if (*numbers >= VFD_PARSE_HUGE || (negative && *numbers))
			ret = -ERANGE;
		value = skip_spaces(value);
	}

	return *value ? -EINVAL : ret;
}

int vfd_parse_range(const char *value, unsigned int min, unsigned int max,
		    unsigned int *number)
{
	int ret = vfd_parse_numbers(value, number, 1);

	return !ret && (*number < min || *number > max) ? -ERANGE : ret;
}
