// SPDX-License-Identifier: GPL-2.0
/* Tests of character decoding, the ROM tables, and the driver's own glyphs. */
#include <locale.h>
#include <uchar.h>

#include "bench.h"
#include "text/blocks.h"
#include "text/letters.h"
#include "k610/k610.h"

static const struct vfd_text_view plain_view = { .guess = true };

static const enum vfdsim_font sim_fonts[VFD_FONT_COUNT] = {
	[VFD_FONT_5X7] = VFDSIM_FONT_5X7,
	[VFD_FONT_7X15] = VFDSIM_FONT_7X15,
	[VFD_FONT_10X14] = VFDSIM_FONT_10X14,
};

/* This uses the C library, so that the expected result does not come from the driver. */
static const char *utf8(u32 ch)
{
	static char bytes[8];
	mbstate_t state = { };
	static bool ready;

	if (!ready)
		ready = setlocale(LC_CTYPE, "C.UTF-8");
	memset(bytes, 0, sizeof(bytes));
	if (c32rtomb(bytes, ch, &state) == (size_t)-1)
		abort();

	return bytes;
}

TEST(utf8_decodes_as_the_c_library_encodes)
{
	for (u32 ch = 0x80; ch <= 0x10ffff; ch = ch == 0xd7ff ? 0xe000 : ch + 1) {
		const char *bytes = utf8(ch);
		struct vfd_utf8 state = { };
		bool done = false;
		u32 got = 0;

		while (*bytes && !done && vfd_utf8_accepts(&state, *bytes))
			done = vfd_utf8_add(&state, *bytes++, &got);
		if (!EQUAL(got, ch) || !CHECK(!*bytes))
			break;
	}
}

TEST(bytes_that_are_not_utf8_stand_for_themselves)
{
	static const struct {
		const char *bytes;
		char16_t cells[6];
	} cases[] = {
		{ "\xe9t\xe9", u"été" }, { "\xe9\xb0x", u"é°x" }, { "\xc0\xaf", u"À¯" },
		{ "\xe0\x80\xaf", u"à€¯" }, { "\xed\xa0\x80", u"í\u00a0€" },
		{ "\xf4\x90\x80\x80", u"ô?€€" }, { "\xf0\x9f\x98x", u"ðŸ˜x" },
		{ "\xe9é", u"éé" }, { "\x93\xff\x94", u"“ÿ”" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct bench *bench = bench_start(part_names[0]);
		unsigned int x;

		tap_case("case %zu", i);
		bench_write(bench, cases[i].bytes);
		for (x = 0; cases[i].cells[x]; x++)
			EQUAL(vfd_text_cell(&bench->text, x, 0, true), cases[i].cells[x]);
		EQUAL(bench->text.x, x);
	}
}

static void check_rom(const char *part, enum vfd_font_id font)
{
	struct bench *bench = bench_start(part);
	struct typeface face = { bench->cmdset->banded_text, sim_fonts[font], 1, 0, 0 };
	unsigned int count = 0;
	struct picture wanted;

	EQUAL(bench_layout(bench, font, 1, NULL), 0);
	for (u32 ch = '!'; ch < 0xd800; ch++) {
		if (!bench->cmdset->rom_code(&bench->text.layout, ch) || vfd_is_block(ch) ||
		    vfd_plain_form(ch) != ch || vfd_is_zero_width(ch))
			continue;

		tap_case("%s %s U+%04X", part, vfd_fonts[font].name, ch);
		bench_write(bench, "\r");
		bench_write(bench, utf8(ch));
		bench_show(bench, NULL, &plain_view);
		picture_init(&wanted, bench->part->width, bench->part->height);
		typeset(&wanted, &face, 0, 0, utf8(ch));
		EQUAL(picture_diff(bench_glass(bench), &wanted), 0);
		EQUAL(bench_violations(bench), 0);
		count++;
	}
	/* Every font has at least 21H to 7DH, less two signs. */
	CHECK(count >= 91);
}

TEST(each_rom_code_shows_the_character_that_it_is_sent_for)
{
	for (unsigned int font = VFD_FONT_5X7; font <= VFD_FONT_10X14; font++)
		check_rom("gu128x64c-k610a7", font);
	check_rom("gu280x16g-7003", VFD_FONT_5X7);
	check_rom("gu280x16g-7003", VFD_FONT_10X14);
}

static void check_distinct(enum vfd_font_id font, u32 first, u32 last)
{
	static struct vfd_glyph glyphs[256];

	memset(glyphs, 0, sizeof(glyphs));
	for (u32 ch = first; ch <= last; ch++) {
		struct vfd_glyph *glyph = &glyphs[ch - first];

		tap_case("%s U+%04X", vfd_fonts[font].name, ch);
		if (vfd_plain_form(ch) != ch || vfd_is_zero_width(ch) || (ch > '~' && ch < 0xa0))
			continue;
		CHECK(vfd_font_glyph(&vfd_fonts[font], ch, glyph));
		for (u32 other = first; other < ch; other++)
			CHECK(memcmp(glyph, &glyphs[other - first], sizeof(*glyph)));
	}
}

TEST(the_drivers_glyphs_cover_latin1_and_russian_and_all_differ)
{
	check_distinct(VFD_FONT_5X5, '!', '~');
	check_distinct(VFD_FONT_5X7, '!', 0xff);
	check_distinct(VFD_FONT_5X7, 0x410, 0x44f);
}

static bool same_glyph(u32 a, u32 b)
{
	struct vfd_glyph glyphs[2] = { };

	CHECK(vfd_font_glyph(&vfd_fonts[VFD_FONT_5X7], vfd_plain_form(a), &glyphs[0]));
	CHECK(vfd_font_glyph(&vfd_fonts[VFD_FONT_5X7], b, &glyphs[1]));

	return !memcmp(&glyphs[0], &glyphs[1], sizeof(glyphs[0]));
}

TEST(they_cover_latin_extended_a_greek_and_katakana_too)
{
	check_distinct(VFD_FONT_5X7, 0x100, 0x17f);
	check_distinct(VFD_FONT_5X7, 0x218, 0x21b);
	check_distinct(VFD_FONT_5X7, 0x38e, 0x3a1);
	check_distinct(VFD_FONT_5X7, 0x3a3, 0x3ce);
	check_distinct(VFD_FONT_5X7, 0xff61, 0xff9f);

	for (const char16_t *ch = u"ΆΈΉΊΌ♪♫▶⏸■★♥✓℃"; *ch; ch++)
		CHECK(!same_glyph(*ch, '?'));
	for (u32 ch = 0x100; ch <= 0x17f; ch++) {
		tap_case("U+%04X", ch);
		for (u32 plain = ' '; plain <= '~'; plain++)
			CHECK(!same_glyph(ch, plain));
	}
}

TEST(other_latin_letters_fall_back_to_their_base)
{
	static const char16_t letters[] = u"ệỮơǎǅȳəɔḍẓỹ", bases[] = u"eUoaDyeodzy";

	for (size_t i = 0; letters[i]; i++)
		CHECK(same_glyph(letters[i], bases[i]));
	for (u32 ch = 0x180; ch < 0x1f00; ch = ch == 0x2af ? 0x1e00 : ch + 1)
		CHECK(!same_glyph(ch, '?'));
}

/*
 * The driver draws all text itself on a rotated display. A ROM character without a glyph in
 * the driver would become a question mark there.
 */
TEST(what_a_k610_has_in_rom_the_driver_can_draw)
{
	const struct vfd_layout *layout = &bench_start(part_names[0])->text.layout;
	struct vfd_glyph glyph;

	for (u32 ch = '!'; ch < 0x2600; ch++) {
		tap_case("U+%04X", ch);
		if (vfd_k610_cmdset.rom_code(layout, ch))
			CHECK(vfd_font_glyph(layout->font, ch, &glyph));
	}
}

TEST(each_accented_letter_composes_and_has_a_glyph)
{
	struct vfd_glyph glyph;
	u32 base, mark;

	for (u32 ch = 0xc0; ch < 0x500; ch++) {
		tap_case("U+%04X", ch);
		if (!vfd_decompose(ch, &base, &mark))
			continue;
		EQUAL(vfd_compose(base, mark), ch);
		CHECK(vfd_font_glyph(&vfd_fonts[VFD_FONT_5X7], ch, &glyph));
	}
	EQUAL(vfd_compose('e', 0x301), 0xe9);
	EQUAL(vfd_compose(0x438, 0x306), 0x439);
	EQUAL(vfd_compose('x', 0x301), 'x');
}
