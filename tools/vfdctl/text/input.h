/* SPDX-License-Identifier: GPL-2.0 */
/* Reads and decodes users' text, from the command line or from standard input. */
#ifndef VFDCTL_INPUT_H
#define VFDCTL_INPUT_H

#include "util.h"

#define TEXT_MAX	8192

/* Unicode code points, without escape sequences and without control characters except '\n' */
struct text {
	unsigned int len;
	u32 chars[TEXT_MAX];
};

void decode_text(struct text *text, const char *string);
void parse_text(struct text *text, char **words);
void parse_text_start(struct text *text, char **words);
void trim_lines(struct text *text);
unsigned int utf8_encode(u32 ch, char *bytes);
char *text_utf8(const u32 *chars, unsigned int len);
char *text_as_cells(const u32 *chars, unsigned int len, unsigned int *count);

/* The encoding that decode_char() has detected for a stream. Initialise it to zero. */
struct decoder {
	enum { ENCODING_UNKNOWN, ENCODING_UTF8, ENCODING_UTF16_LE, ENCODING_UTF16_BE } encoding;
};

size_t decode_char(struct decoder *decoder, const char *bytes, size_t len, bool more, u32 *ch);

#endif
