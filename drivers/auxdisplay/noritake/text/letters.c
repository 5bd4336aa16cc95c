// SPDX-License-Identifier: GPL-2.0
/* How characters are related: by shape, by accents, and by width. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "text/letters.h"
#include "text/unicode.h"

#define VFD_FIRST_KANA		0x30a1
#define VFD_LAST_KANA		0x30fc
#define VFD_VOICED		0xff9e
#define VFD_SEMI_VOICED		0xff9f

/* Characters, and others that lend them their shape */
static const struct {
	const char *borrowers;
	const char *lenders;
} vfd_twins[] = {
	{ "АВЕКМНОРСТХІЈЅаеорсухіјѕ", "ABEKMHOPCTXIJSaeopcyxijs" },
	{ "ΑΒΓΕΖΗΙΚΜΝΟΠΡΤΥΦΧκο\u037e\u0384\u0387", "ABГEZHIKMNOПPTYФXкo;´·" },
	{ "Đĸ‚‹›►▸⏵◄◂⏴⏹◼⏺⭐♡❤♩♬✔✘", "Ðк,<>▶▶▶◀◀◀■■●★♥♥♪♫✓✗" },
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
	{ 0x00c0,
	  "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo/ouuuuyty"
	  "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"
	  "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"
	  "bBBbBbOCcDDDddEEEFfGGhIIKkllMNnOOoOoPpRSsSstTtTUuUVYyZzZZzz2Sssw"
	  "ll#!DDdLLlNNnAaIiOoUuUuUuUuUueAaAaAaGgGgKkOoOoZzjDDdGgHWNnAaAaOo"
	  "AaAaEeEeIiIiOoOoRrRrUuUuSsTtYyHhNdOoZzAaEeOoOoOoOoYylntjdqACcLTs"
	  "z''BUVEeJjQqRrYyaaabocddeeeeeeejggGgghhhiiIllllmmmnnNoOoprrrrrrr"
	  "RRssjssttuuvvwyYzzzz'''COBeGHjkLq''dddtttfllwwhh" },
	{ 0x1e00,
	  "AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm"
	  "MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv"
	  "WwWwWwWwWwXxXxYyZzZzZzhtwyasssSdAaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe"
	  "EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYyLlVvYy" },
};

/* The full-width katakana as half-width ones, and which are voiced or semi-voiced */
static const char vfd_kana[] =
	"ｧｱｨｲｩｳｪｴｫｵｶｶｷｷｸｸｹｹｺｺｻｻｼ"
	"ｼｽｽｾｾｿｿﾀﾀﾁﾁｯﾂﾂﾃﾃﾄﾄﾅﾆﾇﾈﾉ"
	"ﾊﾊﾊﾋﾋﾋﾌﾌﾌﾍﾍﾍﾎﾎﾎﾏﾐﾑﾒﾓｬﾔｭ"
	"ﾕｮﾖﾗﾘﾙﾚﾛﾜﾜｲｴｦﾝｳｶｹﾜｲｴｦ･ｰ";
static const char vfd_kana_voices[] =
	"           v v v v v v "
	"v v v v v v  v v v     "
	" vp vp vp vp vp        "
	"              v  vvvv  ";

static const char vfd_wide_signs[] = "。「」、゛゜\u3099\u309a";
static const char vfd_narrow_signs[] = "｡｢｣､ﾞﾟﾞﾟ";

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

	for (i = 0; i < ARRAY_SIZE(vfd_latin_runs); i++)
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
	int sign = ch < 0x3000 ? -1 : vfd_table_find(vfd_wide_signs, ch);
	char voice;

	if (sign >= 0) {
		kana[0] = vfd_table_at(vfd_narrow_signs, sign);
		return 1;
	}
	if (ch < VFD_FIRST_KANA || ch > VFD_LAST_KANA)
		return 0;

	voice = vfd_kana_voices[ch - VFD_FIRST_KANA];
	kana[0] = vfd_table_at(vfd_kana, ch - VFD_FIRST_KANA);
	kana[1] = voice == 'v' ? VFD_VOICED : VFD_SEMI_VOICED;

	return voice == ' ' ? 1 : 2;
}
