// SPDX-License-Identifier: GPL-2.0
/* How characters are related: by shape, by accents, and by width. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "text/letters.h"
#include "text/unicode.h"

#define VFD_COMBINING_VOICED	0x3099
#define VFD_COMBINING_SEMI	0x309a
#define VFD_VOICED		0xff9e
#define VFD_SEMI_VOICED		0xff9f

/* Characters, and others that lend them their shape */
static const struct {
	const char *borrowers;
	const char *lenders;
} vfd_twins[] = {
	{ "АВЕКМНОРСТХІЈЅаеорсухіјѕ", "ABEKMHOPCTXIJSaeopcyxijs" },
	{ "ΑΒΓΕΖΗΙΚΜΝΟΠΡΤΥΦΧκο΄", "ABГEZHIKMNOПPTYФXкo´" },
	{ "Đĸ‚‹›►▸⏵◄◂⏴", "Ðк,<>▶▶▶◀◀◀" },
	{ "⏹◼⏺⭐♡❤♩♬✔✘", "■■●★♥♥♪♫✓✗" },
};

/* For each combining mark, the letters that take it and what they become */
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

/* Runs of Latin letters, each as the nearest in ASCII */
static const struct {
	u16 first;
	const char *bases;
} vfd_latin_runs[] = {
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

/* Full-width katakana, the half-width ones, and the mark that follows each of those */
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
	{ "パピプペポ",
	  "ﾊﾋﾌﾍﾎ", VFD_SEMI_VOICED },
};

/* Folds together characters that would have the same dots at this size. */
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

u32 vfd_twin(u32 ch)
{
	unsigned int i;
	int at;

	for (i = 0; i < ARRAY_SIZE(vfd_twins); i++) {
		at = vfd_table_find(vfd_twins[i].borrowers, ch);
		if (at >= 0)
			return vfd_table_at(vfd_twins[i].lenders, at);
	}

	return ch;
}

/* Any character but a Latin letter is returned as it is. */
u32 vfd_base_letter(u32 ch)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vfd_latin_runs) && ch >= vfd_latin_runs[i].first; i++)
		if (ch - vfd_latin_runs[i].first < strlen(vfd_latin_runs[i].bases))
			return vfd_latin_runs[i].bases[ch - vfd_latin_runs[i].first];

	return ch;
}

/* Returns the letter with the mark on it, or as it is if there is no such letter. */
u32 vfd_compose(u32 base, u32 mark)
{
	unsigned int i;
	int at;

	for (i = 0; i < ARRAY_SIZE(vfd_accents); i++) {
		if (vfd_accents[i].mark != mark)
			continue;
		at = vfd_table_find(vfd_accents[i].bases, base);
		if (at >= 0)
			return vfd_table_at(vfd_accents[i].composed, at);
	}

	return base;
}

bool vfd_decompose(u32 ch, u32 *base, u32 *mark)
{
	unsigned int i;
	int at;

	for (i = 0; i < ARRAY_SIZE(vfd_accents); i++) {
		at = vfd_table_find(vfd_accents[i].composed, ch);
		if (at >= 0) {
			*base = vfd_table_at(vfd_accents[i].bases, at);
			*mark = vfd_accents[i].mark;
			return true;
		}
	}

	return false;
}

/* Returns how many half-width characters stand for a full-width one, or 0 if none do. */
unsigned int vfd_narrow_kana(u32 ch, u16 kana[2])
{
	unsigned int i;
	int at;

	if (ch < 0x3000 || ch > 0x30ff)
		return 0;
	if (ch == VFD_COMBINING_VOICED || ch == VFD_COMBINING_SEMI) {
		kana[0] = ch == VFD_COMBINING_VOICED ? VFD_VOICED : VFD_SEMI_VOICED;
		return 1;
	}

	for (i = 0; i < ARRAY_SIZE(vfd_kana); i++) {
		at = vfd_table_find(vfd_kana[i].wide, ch);
		if (at >= 0) {
			kana[0] = vfd_table_at(vfd_kana[i].narrow, at);
			kana[1] = vfd_kana[i].mark;
			return kana[1] ? 2 : 1;
		}
	}

	return 0;
}
