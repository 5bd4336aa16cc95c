/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the plugin for fonts share. */
#ifndef VFDCTL_FONTS_H
#define VFDCTL_FONTS_H

#include <freetype/freetype.h>
#include <iconv.h>

#include "util.h"

/* A font that font_file_open() could not convert to Unicode names its charset in this property. */
#define UNKNOWN_CHARSET	"VFDCTL_UNKNOWN_CHARSET"

/* fonts-file.c */
FT_Face font_file_open(const char *path, int index);

/* fonts-bdf.c */
char *bdf_mend(char *text, size_t *len);

/* fonts-charset.c */

/**
 * struct charset - how the codes of a bitmap font become Unicode
 * @kind: whether the codes need converting, and whether that is possible
 * @converter: with %CHARSET_CONVERTED, the conversion
 * @offset: what iconv's form of the charset adds to each code
 */
struct charset {
	enum { CHARSET_UNICODE, CHARSET_CONVERTED, CHARSET_UNKNOWN } kind;
	iconv_t converter;
	unsigned int offset;
};

struct charset charset_open(const char *registry, const char *encoding);
long charset_to_unicode(const struct charset *charset, long code);
void charset_close(const struct charset *charset);

#endif
