/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the plugin for fonts share. */
#ifndef VFDCTL_FONTS_H
#define VFDCTL_FONTS_H

#include <fontconfig/fontconfig.h>
#include <freetype/freetype.h>
#include <iconv.h>

#include "util.h"

/* The smallest size of a font, in dots */
#define LEAST_SIZE	4

/* A font that font_file_open() could not convert to Unicode names its charset in this property. */
#define UNKNOWN_CHARSET	"VFDCTL_UNKNOWN_CHARSET"

/* fonts-find.c */
const char *font_file_in(const char *name);
int font_take_size(FcPattern *pattern, const char *name);
FcFontSet *font_rank(FcPattern *pattern);
void font_check_family(const FcPattern *asked, const FcFontSet *ranking, const char *name);
FT_Face font_open_listed(const FcPattern *font);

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
