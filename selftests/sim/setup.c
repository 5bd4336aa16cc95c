// SPDX-License-Identifier: GPL-2.0
/* Parts, options, the status text and the fonts. */
#include "bench.h"

TEST(parts_and_links_are_found_in_any_case)
{
	start(A8, VFDSIM_SPI, "");
	EQUAL(vfdsim_part_find("GU180x32D-K610A8")->width, 180);
	EQUAL(vfdsim_link_find("I2C"), VFDSIM_I2C);
	EQUAL(vfdsim_link_find("usb"), -EINVAL);
	EQUAL(vfdsim_init(b.sim, "gu256x32d", VFDSIM_SPI, NULL, NULL), -ENODEV);
	EQUAL(vfdsim_init(b.sim, GU, VFDSIM_I2C, NULL, NULL), -EINVAL);
	EQUAL(vfdsim_init(b.sim, A7_112, VFDSIM_PARALLEL, NULL, NULL), -EINVAL);
}

TEST(settings_are_held_to_what_the_part_has)
{
	static const struct {
		const char *part, *settings;
		int result;
	} cases[] = {
		{ A8, " Mode=PACKET,baud=1200\nscan_us=0x10 ", 0 },
		{ A8, "colour=red", -ENOENT },
		{ A8, "=1", -ENOENT },
		{ A8, "mode", -EINVAL },
		{ A8, "mode=", -EINVAL },
		{ A8, "mode=buffer", -EINVAL },
		{ A8, "scan_us=", -EINVAL },
		{ A8, "scan_us=101", -EINVAL },
		{ A8, "scan_us=1x", -EINVAL },
		{ A8, "baud=115200", -EINVAL },
		{ A8, "baud=0", -EINVAL },
		{ A7_112, "baud=57600", -EINVAL },
		{ A7_112, "mode=unbuffered", -EINVAL },
		{ A7_112, "auto_send=on", -EINVAL },
		{ GU, "baud=115200", 0 },
		{ GU, "parity=even", -EINVAL },
		{ GU, "order=msb", -EINVAL },
		{ GU, "mode=packet", -EINVAL },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		tap_case("%s: %s", cases[i].part, cases[i].settings);
		start(cases[i].part, VFDSIM_UART, "");
		EQUAL(vfdsim_set(b.sim, cases[i].settings), cases[i].result);
		if (cases[i].result)
			EQUAL(status().baud, b.baud);
	}
}

TEST(the_manual_names_every_option_and_kind)
{
	const struct vfdsim_option *option;
	char text[4096], *manual;
	size_t len;

	snprintf(text, sizeof(text), "%s/../../Documentation/development/simulator.rst",
		 getenv("DATA") ?: "../data");
	manual = (char *)read_file(text, &len);
	for (unsigned int i = 0; (option = vfdsim_option_at(i)); i++) {
		tap_case("%s", option->key);
		sprintf(text, "\n%s ", option->key);
		CHECK(strstr(manual, text));
	}
	for (int kind = 0; kind < VFDSIM_KINDS; kind++) {
		tap_case("%s", vfdsim_kind_name(kind));
		sprintf(text, "\n%s ", vfdsim_kind_name(kind));
		CHECK(strstr(manual, text));
	}
	free(manual);
}

TEST(describe_gives_lines_and_fits_its_buffer)
{
	char text[VFDSIM_DESCRIBE_MAX], small[8];
	size_t len;

	start(A8, VFDSIM_SPI, "");
	feed("1B FB 'ab' 80");
	len = vfdsim_describe(b.sim, text, sizeof(text));
	EQUAL(len, strlen(text));
	CHECK(strstr(text, "\nbrightness 3\n") && strstr(text, "\ncharacters 3\n"));
	CHECK(strstr(text, "\nundefined 1\n") && strstr(text, "\nunknown 0\n"));
	EQUAL(vfdsim_describe(b.sim, small, sizeof(small)), 7);
}

static bool may_look_alike(__u32 first, __u32 second)
{
	return (first == ' ' && second == 0xa0) ||
	       (first == '_' && second == VFDSIM_FIRST_BAR) ||
	       (first == 0xaf && second == VFDSIM_FIRST_BAR + 6) ||
	       (first < 0x100 && second >= 0x400 && second < 0x460);
}

TEST(glyphs_are_distinct)
{
	static struct vfdsim_glyph glyphs[1024];

	for (int font = VFDSIM_FONT_MINI; font <= VFDSIM_FONT_20X28; font++) {
		for (unsigned int i = 0; vfdsim_glyph_at(i); i++) {
			__u32 unicode = vfdsim_glyph_at(i);

			tap_case("font %d, U+%04X", font, unicode);
			glyphs[i].width = 0;
			if (!vfdsim_glyph(font, unicode, &glyphs[i])) {
				CHECK(font == VFDSIM_FONT_MINI && unicode > ']');
				continue;
			}
			for (unsigned int j = 0; j < i; j++)
				CHECK(memcmp(&glyphs[i], &glyphs[j], sizeof(*glyphs)) ||
				      may_look_alike(vfdsim_glyph_at(j), unicode));
		}
	}
}

TEST(glyphs_cover_latin_1_and_russian)
{
	static const __u32 ranges[][2] = { { 0x20, 0x7e }, { 0xa0, 0xff }, { 0x410, 0x44f } };
	struct vfdsim_glyph glyph;

	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++)
		for (__u32 unicode = ranges[i][0]; unicode <= ranges[i][1]; unicode++)
			CHECK(vfdsim_glyph(VFDSIM_FONT_5X7, unicode, &glyph));
	CHECK(!vfdsim_glyph(VFDSIM_FONT_5X7, 0x10041, &glyph));
}
