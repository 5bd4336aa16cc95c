// SPDX-License-Identifier: GPL-2.0
/* Letters beyond the ROM's, on the glass: in text, in scrolls and in windows. */
#include "display.h"

/* What is written, and its dots, seven rows of cells that are six wide */
static const struct {
	const char *text;
	const char *rows[7];
} samples[] = {
	{ "ĀŲȘΔω♪▶", {
		".###. #...# .#### ..#.. ..... ..#.. .#...",
		"..... #...# #.... ..#.. ..... ..##. .##..",
		".###. #...# .###. .#.#. .#.#. ..#.# .###.",
		"#...# #...# ....# .#.#. #...# ..#.. .####",
		"##### .###. ####. #...# #.#.# ###.. .###.",
		"#...# ...#. ..#.. #...# #.#.# ###.. .##..",
		"#...# ...## .#... ##### .#.#. ..... .#...",
	} },
	/* Those after the first have no glyph of their own. */
	{ "⏸ḶṬT\u0323\u0302", {
		"..... #.... ##### #####",
		"##.## #.... ..#.. ..#..",
		"##.## #.... ..#.. ..#..",
		"##.## #.... ..#.. ..#..",
		"##.## #.... ..#.. ..#..",
		"##.## #.... ..#.. ..#..",
		"..... ##### ..#.. ..#..",
	} },
};

static void check_each(const char *path)
{
	struct picture wanted;

	for (size_t i = 0; i < ARRAY_SIZE(samples); i++) {
		tap_case("%s", samples[i].text);
		display_picture(&vfd, &wanted);
		for (int y = 0; y < 7; y++)
			for (int x = 0; samples[i].rows[y][x]; x++)
				wanted.dot[y][x] = samples[i].rows[y][x] == '#';

		display_print(&vfd, "\f");
		EQUAL(put(path ? sys_path(&vfd, path) : lcd_path(&vfd), samples[i].text), 0);
		EQUAL(display_sync(&vfd), 0);
		SHOWS(&wanted);
	}
}

TEST(in_text)
{
	check_each(NULL);
}

TEST(in_a_scroll_and_in_a_window)
{
	SET("scroll/still", "1");
	check_each("scroll/text");
	SET("scroll/text", "\n");
	SET("scroll/still", "0");

	if (vfd.gu7000) {
		SET("window2/area", "0 0 60 8");
		check_each("window2/text");
	}
}

TEST(full_width_katakana_shows_as_half_width)
{
	long long characters;
	struct picture narrow;

	display_print(&vfd, "ｶﾞﾝﾊﾟｰ｡");
	narrow = *display_glass(&vfd);
	display_print(&vfd, "\f???????");
	CHECK(memcmp(display_glass(&vfd)->dot, narrow.dot, sizeof(narrow.dot)));

	display_print(&vfd, "\f");
	characters = sim_status(&vfd, "characters");
	display_print(&vfd, "ガンハ\u309aー。");
	SHOWS(&narrow);
	/* Only a GU-7000 has them in ROM. */
	EQUAL(sim_status(&vfd, "characters") - characters, vfd.gu7000 ? 7 : 0);
}
