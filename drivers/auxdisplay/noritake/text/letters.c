// SPDX-License-Identifier: GPL-2.0
/* Tables that relate characters to each other: by shape, by accents, and by width. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "text/letters.h"
#include "text/unicode.h"

#define VFD_VOICED		0xff9e
#define VFD_SEMI_VOICED		0xff9f

/* Each character in @chars is drawn with the glyph of the one at the same index in @shapes. */
static const struct {
	const char *chars;
	const char *shapes;
} vfd_lookalikes[] = {
	{ "АВЕКМНОРСТХІЈЅаеорсухіјѕ", "ABEKMHOPCTXIJSaeopcyxijs" },
	{ "ΑΒΓΕΖΗΙΚΜΝΟΠΡΤΥΦΧκο΄", "ABГEZHIKMNOПPTYФXкo´" },
	{ "Đĸ‚‹›►▸⏵◄◂⏴", "Ðк,<>▶▶▶◀◀◀" },
	{ "⏹◼⏺⭐♡❤♩♬✔✘", "■■●★♥♥♪♫✓✗" },
};

/* For each combining mark, the letters that can take it, and the accented letters that result */
static const struct {
	u16 mark;
	const char *bases;
	const char *composed;
} vfd_accents[] = {
	{ 0x0300, "AEIOUaeiou", "ÀÈÌÒÙàèìòù" },
	{ 0x0301, "AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź" },
	{ 0x0301, "ΑΕΗΙΟΥΩαεηιουωϊϋ", "ΆΈΉΊΌΎΏάέήίόύώΐΰ" },
	{ 0x0302, "AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ" },
	{ 0x0303, "ANOanoIiUu", "ÃÑÕãñõĨĩŨũ" },
	{ 0x0304, "AaEeIiOoUu", "ĀāĒēĪīŌōŪū" },
	{ 0x0306, "AaEeGgIiOoUuИиУу", "ĂăĔĕĞğĬĭŎŏŬŭЙйЎў" },
	{ 0x0307, "CcEeGgIZz", "ĊċĖėĠġİŻż" },
	{ 0x0308, "AEIOUaeiouyYЕеІіΙΥιυ", "ÄËÏÖÜäëïöüÿŸЁёЇїΪΫϊϋ" },
	{ 0x030a, "AaUu", "ÅåŮů" },
	{ 0x030b, "OoUu", "ŐőŰű" },
	{ 0x030c, "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž" },
	{ 0x0326, "SsTt", "ȘșȚț" },
	{ 0x0327, "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ" },
	{ 0x0328, "AaEeIiUu", "ĄąĘęĮįŲų" },
};

/* For ranges of Latin letters from the code point @first on, the nearest ASCII character to each */
static const struct {
	u16 first;
	const char *bases;
} vfd_latin_ranges[] = {
	{ 0x00c0, "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo/ouuuuyty" },
	{ 0x0100, "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL" },
	{ 0x0140, "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs" },
	{ 0x0180, "bBBbBbOCcDDDddEEEFfGGhIIKkllMNnOOoOoPpRSsSstTtTUuUVYyZzZZzz2Sssw" },
	{ 0x01c0, "ll#!DDdLLlNNnAaIiOoUuUuUuUuUueAaAaAaGgGgKkOoOoZzjDDdGgHWNnAaAaOo" },
	{ 0x0200, "AaAaEeEeIiIiOoOoRrRrUuUuSsTtYyHhNdOoZzAaEeOoOoOoOoYylntjdqACcLTs" },
	{ 0x0240, "z''BUVEeJjQqRrYyaaabocddeeeeeeejggGgghhhiiIllllmmmnnNoOoprrrrrrr" },
	{ 0x0280, "RRssjssttuuvvwyYzzzz'''COBeGHjkLq''dddtttfllwwhh" },
	{ 0x1e00, "AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm" },
	{ 0x1e40, "MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv" },
	{ 0x1e80, "WwWwWwWwWwXxXxYyZzZzZzhtwyasssSdAaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe" },
	{ 0x1ec0, "EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYyLlVvYy" },
};

/* Full-width katakana, their half-width forms, and the voicing mark that follows such a form */
static const struct {
	const char *wide;
	const char *narrow;
	u16 mark;
} vfd_kana[] = {
	{ "ァアィイゥウェエォオカキクケコサシスセソタチッツテ",
	  "ｧｱｨｲｩｳｪｴｫｵｶｷｸｹｺｻｼｽｾｿﾀﾁｯﾂﾃ", 0 },
	{ "トナニヌネノハヒフヘホマミムメモャヤュユョヨラリル",
	  "ﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓｬﾔｭﾕｮﾖﾗﾘﾙ", 0 },
	{ "レロヮワヰヱヲンヵヶ・ー。「」、゛゜",
	  "ﾚﾛﾜﾜｲｴｦﾝｶｹ･ｰ｡｢｣､ﾞﾟ", 0 },
	{ "ガギグゲゴザジズゼゾダヂヅデドバビブベボヴヷヸヹヺ",
	  "ｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾊﾋﾌﾍﾎｳﾜｲｴｦ",
	  VFD_VOICED },
	{ "パピプペポ", "ﾊﾋﾌﾍﾎ", VFD_SEMI_VOICED },
	{ "\xe3\x82\x99\xe3\x82\x9a", "ﾞﾟ", 0 },	/* U+3099 and U+309A, the combining marks */
};

/* Maps variants that look the same in a 5x7 font, such as curly quotes, to one character. */
u32 vfd_plain_form(u32 ch)
{
	switch (ch) {
	case 0x00a0:
	case 0x2000 ... 0x200a:
	case 0x202f:
	case 0x3000:
		return ' ';
	case 0x2010 ... 0x2015:
	case 0x2212:
		return '-';
	case 0x2018 ... 0x2019:
	case 0x2032:
		return '\'';
	case 0x201c ... 0x201e:
	case 0x2033:
		return '"';
	case 0x037e:
		return ';';
	case 0x0387:
		return 0x00b7;		/* · */
	case 0x03bc:
		return 0x00b5;		/* µ */
	case 0x2126:
		return 0x03a9;		/* Ω */
	case 0xff01 ... 0xff5e:		/* full-width ASCII */
		return ch - 0xff01 + '!';
	case 0x1f3b5:
		return 0x266a;		/* ♪ */
	case 0x1f3b6:
		return 0x266b;		/* ♫ */
	default:
		return ch;
	}
}

/* Returns the character whose glyph also serves for @ch, or else @ch itself. */
u32 vfd_lookalike(u32 ch)
{
	unsigned int i;
	u32 shape = 0;

	for (i = 0; i < ARRAY_SIZE(vfd_lookalikes) && !shape; i++)
		shape = vfd_table_map(vfd_lookalikes[i].chars, vfd_lookalikes[i].shapes, ch);

	return shape ? shape : ch;
}

/* Returns the ASCII letter nearest to a Latin letter. Other characters come back unchanged. */
u32 vfd_base_letter(u32 ch)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vfd_latin_ranges) && ch >= vfd_latin_ranges[i].first; i++)
		if (ch - vfd_latin_ranges[i].first < strlen(vfd_latin_ranges[i].bases))
			return vfd_latin_ranges[i].bases[ch - vfd_latin_ranges[i].first];

	return ch;
}

/* Returns the letter @base with the combining @mark on it, or @base if there is no such letter. */
u32 vfd_compose(u32 base, u32 mark)
{
	unsigned int i;
	u32 ch = 0;

	for (i = 0; i < ARRAY_SIZE(vfd_accents) && !ch; i++)
		if (vfd_accents[i].mark == mark)
			ch = vfd_table_map(vfd_accents[i].bases, vfd_accents[i].composed, base);

	return ch ? ch : base;
}

bool vfd_decompose(u32 ch, u32 *base, u32 *mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vfd_accents); i++) {
		*base = vfd_table_map(vfd_accents[i].composed, vfd_accents[i].bases, ch);
		*mark = vfd_accents[i].mark;
		if (*base)
			return true;
	}

	return false;
}

/*
 * Puts the half-width form of a katakana into @cells, and returns its length: 2 with a voicing
 * mark, otherwise 1. Any other character is copied unchanged.
 */
unsigned int vfd_narrow_kana(u16 ch, u16 cells[2])
{
	unsigned int i;

	cells[0] = ch;
	if (ch < 0x3000 || ch > 0x30ff)
		return 1;

	for (i = 0; i < ARRAY_SIZE(vfd_kana); i++) {
		u16 narrow = vfd_table_map(vfd_kana[i].wide, vfd_kana[i].narrow, ch);

		if (narrow) {
			cells[0] = narrow;
			cells[1] = vfd_kana[i].mark;
			return cells[1] ? 2 : 1;
		}
	}

	return 1;
}
