/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_PARSE_H
#define VFD_PARSE_H

#include <linux/types.h>

bool vfd_parse_is(const char *value, const char *word);
int vfd_parse_numbers(const char *value, unsigned int *numbers, unsigned int count);
int vfd_parse_range(const char *value, unsigned int min, unsigned int max,
		    unsigned int *number);

#endif
