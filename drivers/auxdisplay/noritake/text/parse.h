/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_PARSE_H
#define VFD_PARSE_H

#include <linux/types.h>

bool vfd_parse_is(const char *value, const char *words);
int vfd_parse_numbers(const char *value, unsigned int *numbers, unsigned int count);
int vfd_parse_range(const char *value, unsigned int min, unsigned int max,
		    unsigned int *number);
int vfd_parse_hex(const char *value, u8 *bytes, unsigned int count);
int vfd_parse_pbm(const char *file, size_t len, unsigned int sides[2]);
size_t vfd_parse_char(const char *value, size_t len, u32 *ch);
int vfd_parse_text(const char *value, size_t len, u16 *text, unsigned int max);

#endif
