// SPDX-License-Identifier: GPL-2.0
#include <err.h>

#include "tap.h"
#include "typeset.h"

static const struct {
	unsigned int width, height;
} font_sizes[] = {
	[VFDSIM_FONT_MINI] = { 5, 5 },
	[VFDSIM_FONT_5X7] = { 5, 7 },
	[VFDSIM_FONT_10X14] = { 10, 14 },
	[VFDSIM_FONT_7X15] = { 7, 15 },
	[VFDSIM_FONT_20X28] = { 20, 28 },
};

static unsigned int next_char(const char **text)
{
	unsigned int ch = (unsigned char)*(*text)++;
	unsigned int more = ch >= 0xe0 ? 2 : ch >= 0xc0;

	if (more)
		ch &= 0x3f >> more;
	while (more--)
		ch = ch << 6 | (*(*text)++ & 0x3f);

	return ch;
}

static void find_glyph(const struct typeface *face, unsigned int ch, struct vfdsim_glyph *glyph)
{
	static const char missing[] = "^_~";
	static const struct vfdsim_glyph shapes[] = {
		{ 5, 7, { 0x04, 0x02, 0x01, 0x02, 0x04 } },
		{ 5, 7, { 0x40, 0x40, 0x40, 0x40, 0x40 } },
		{ 5, 7, { 0x08, 0x04, 0x08, 0x10, 0x08 } },
	};
	const char *found = ch < 0x80 ? strchr(missing, ch) : NULL;

	if (found && !face->gu7000 && face->font == VFDSIM_FONT_5X7)
		*glyph = shapes[found - missing];
	else if (!vfdsim_glyph(face->font, ch, glyph))
		errx(1, "the simulator has no glyph for U+%04X", ch);
}

void typeset(struct picture *picture, const struct typeface *face,
	     unsigned int column, unsigned int row, const char *text)
{
	unsigned int scale = face->gu7000 && face->font == VFDSIM_FONT_10X14 ? 2 : 1;
	unsigned int pitch = font_sizes[face->font].width + face->spacing * scale;
	unsigned int leading = font_sizes[face->font].height + scale;
	struct vfdsim_glyph glyph;

	while (*text) {
		unsigned int ch = next_char(&text);
		unsigned int left = face->x + column++ * pitch, top = face->y + row * leading;

		if (ch == '\n') {
			column = 0;
			row++;
			continue;
		}

		if (face->gu7000) {
			left += (face->spacing - 1) * scale;
			top += top == 8 && picture->height == 16;
		}
		find_glyph(face, ch, &glyph);
		for (unsigned int x = 0; x < glyph.width; x++)
			for (unsigned int y = 0; y < glyph.height; y++)
				picture->dot[top + y][left + x] = glyph.column[x] >> y & 1;
	}
}

static int random_token(char *buf, bool foreign)
{
	static const char *const words[] = {
		"a", "Word ", " ", "      ", "_^~`", "é", "€", "Жук", "😀", "e\xcc\x81",
		"\xef\xbb\xbf", "\xe9", "\xe2\x82", "\xf0\x9f\x98", "\xb0", "\xff", "\x01\x07",
		"The quick brown fox jumps over it", "                     ",
	};
	static const char *const controls[] = {
		"\n", "\n", "\r", "\r\n", "\r\n", "\b", "\b\b\b", "\t", "\033[H", "\r\033[Lk",
		"\033[Ll", "\033[Lr", "\033[Lr\033[Lr\033[Lr", "\033[Lk", "\033[LD", "\033[LN",
		"\033[Lf",
	};
	static const char *const oddities[] = {
		"\f", "\033[2J", "\033[Lx;", "\033[Lx3yy1;", "\033[Lx5\n", "\033[LG;",
		"\033[LG9ff;", "\033[LG1f;", "\033[Lx2147483648;\033[Lk", "\033[Ly4294967296;",
		"\033[Lx99999999999999999999\n", "\033[Lx9999999999999999999;",
	};
	static const char *const foreigners[] = {
		"\033", "\033[", "\033[L", "\033[LZ", "\033[Lx5", "\033[31m", "\033]0;title\a",
		"\033[99;99H", "\033[1J", "\033[J", "\033[K", "\033[1K", "\033[9A", "\033[3C",
	};

	if (foreign && !tap_random(12))
		return sprintf(buf, "%s", foreigners[tap_random(ARRAY_SIZE(foreigners))]);

	switch (tap_random(24)) {
	case 0:
		return sprintf(buf, "\033[L%c", "DdCcBb+-*fFnNlrLRkI"[tap_random(19)]);
	case 1:
		return sprintf(buf, "\033[Lx%uy%u;", tap_random(50), tap_random(5));
	case 2:
		return sprintf(buf, "\033[L%c%u;", "xy"[tap_random(2)], tap_random(4));
	case 3:
		return sprintf(buf, "\033[LG%u%08x%08x;", tap_random(8), tap_random(~0U),
			       tap_random(~0U));
	case 4:
		*buf = tap_random(256);
		return foreign || (*buf != '\033' && *buf != '\016' && *buf != '\017');
	case 5:
		return sprintf(buf, "%s", oddities[tap_random(ARRAY_SIZE(oddities))]);
	case 6 ... 12:
		return sprintf(buf, "%s", controls[tap_random(ARRAY_SIZE(controls))]);
	default:
		return sprintf(buf, "%s", words[tap_random(ARRAY_SIZE(words))]);
	}
}

/* @foreign adds what the charlcd core does not know: a terminal's escapes, and broken ones. */
size_t random_lcd_input(char *buf, size_t size, bool foreign)
{
	const size_t longest = 40;
	size_t len = 0;

	do
		len += random_token(buf + len, foreign);
	while (len + longest < size && tap_random(12));

	return len;
}
