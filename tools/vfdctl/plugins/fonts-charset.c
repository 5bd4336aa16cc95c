// SPDX-License-Identifier: GPL-2.0
/*
 * Converts the codes of a BDF or PCF font to Unicode. Such a font names its charset in two parts,
 * as X11 does: a registry such as "KOI8", and an encoding such as "R".
 */
#include <endian.h>

#include "plugins/fonts.h"

/* The registries for which iconv has another name. A year may follow the registry. */
static const struct {
	const char *registry, *name;
	unsigned int offset;
} aliases[] = {
	{ "BIG5", "BIG5", 0 },
	{ "GB2312", "EUC-CN", 0x8080 },
	{ "GBK", "GBK", 0 },
	{ "JISX0201", "SHIFT_JIS", 0 },
	{ "JISX0208", "EUC-JP", 0x8080 },
	{ "JISX0212", "EUC-JP", 0x8f8080 },
	{ "KSC5601", "EUC-KR", 0x8080 },
	{ "KSX1001", "EUC-KR", 0x8080 },
	{ "TIS620", "TIS-620", 0 },
};

static bool begins_with(const char *name, const char *start)
{
	return !strncasecmp(name, start, strlen(start));
}

/* Icon fonts name no charset, and their users type the codes as if those were Unicode. */
static bool needs_no_conversion(const char *registry, const char *encoding)
{
	return !*registry || begins_with(registry, "ISO10646") || begins_with(registry, "ISO646") ||
	       begins_with(registry, "UNICODE") || begins_with(registry, "FontSpecific") ||
	       begins_with(encoding, "FontSpecific") ||
	       (!strcasecmp(registry, "ISO8859") && !strcmp(encoding, "1"));
}

static bool try_name(struct charset *charset, const char *name)
{
	charset->converter = *name ? iconv_open("UTF-32LE", name) : (iconv_t)-1;

	return charset->converter != (iconv_t)-1;
}

struct charset charset_open(const char *registry, const char *encoding)
{
	struct charset charset = { .kind = CHARSET_CONVERTED };

	if (needs_no_conversion(registry, encoding))
		return (struct charset){ .kind = CHARSET_UNICODE };

	for (size_t i = 0; i < ARRAY_SIZE(aliases); i++) {
		if (begins_with(registry, aliases[i].registry) &&
		    try_name(&charset, aliases[i].name)) {
			charset.offset = aliases[i].offset;
			return charset;
		}
	}

	/* These are the forms KOI8-R, Microsoft-CP1251, IBM-437 and CP866-0. */
	if (try_name(&charset, format("%s-%s", registry, encoding)) ||
	    try_name(&charset, encoding) || try_name(&charset, format("CP%s", encoding)) ||
	    try_name(&charset, registry))
		return charset;

	return (struct charset){ .kind = CHARSET_UNKNOWN };
}

/* Returns -1 if the charset has no character with @code. */
long charset_to_unicode(const struct charset *charset, long code)
{
	u32 given = code | charset->offset, bytes = htobe32(given), unicode;
	size_t len = given > 0xffff ? 3 : given > 0xff ? 2 : 1, room = sizeof(unicode);
	char *from = (char *)(&bytes + 1) - len, *to = (char *)&unicode;

	if (charset->kind != CHARSET_CONVERTED || code < 0)
		return code;

	/* The second call gives out a letter that iconv has held back for a combining mark. */
	iconv(charset->converter, &from, &len, &to, &room);
	iconv(charset->converter, NULL, NULL, &to, &room);

	return len || room ? -1 : (long)le32toh(unicode);
}

void charset_close(const struct charset *charset)
{
	if (charset->kind == CHARSET_CONVERTED)
		iconv_close(charset->converter);
}
