/* SPDX-License-Identifier: GPL-2.0 */
/* Users' text, from the command line or from standard input. */
#ifndef VFDCTL_WORDS_H
#define VFDCTL_WORDS_H

#include "util.h"

#define TEXT_MAX	8192

/* Code points, with no control character but '\n', and none of a terminal's sequences */
struct text {
	unsigned int len;
	u32 chars[TEXT_MAX];
};

void decode_text(struct text *text, const char *string);
void parse_text(struct text *text, char **words);
unsigned int utf8_encode(u32 ch, char *bytes);
char *text_utf8(const u32 *chars, unsigned int len);
char *text_as_cells(const u32 *chars, unsigned int len, unsigned int *count);

/* A stream of bytes in any encoding that text may have. All is 0 at its start. */
struct decoder {
	enum { ENCODING_UNKNOWN, ENCODING_UTF8, ENCODING_UTF16_LE, ENCODING_UTF16_BE } encoding;
};

size_t decode_char(struct decoder *decoder, const char *bytes, size_t len, bool more, u32 *ch);

#endif
