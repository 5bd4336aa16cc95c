// SPDX-License-Identifier: GPL-2.0
/* Tests the five ASCII signs at whose codes a K610's mini font has other characters. */
#include "display.h"

static const struct {
	const char *text;
	const char *rows;
} signs[] = {
	{ "\"", ".#.#. .#.#. ..... ..... ....." },
	{ "$",  ".#### #.#.. .###. ..#.# ####." },
	{ "&",  ".##.. #.#.. .#..# #.##. .##.#" },
	{ "'",  "..#.. ..#.. ..... ..... ....." },
	{ "\\", "#.... .#... ..#.. ...#. ....#" },
};

/* Returns true if the glass shows the sign in @rows, at any place, and nothing else. */
static bool shows_only(const char *rows)
{
	const struct picture *glass = display_glass(&vfd);
	struct picture wanted;

	for (unsigned int top = 0; top + 5 <= vfd.height; top++) {
		for (unsigned int left = 0; left + 5 <= vfd.width; left++) {
			display_picture(&vfd, &wanted);
			for (unsigned int i = 0; i < 25; i++)
				wanted.dot[top + i / 5][left + i % 5] = rows[i + i / 5] == '#';
			if (!picture_diff(glass, &wanted))
				return true;
		}
	}

	return false;
}

static void print_each_sign(void)
{
	SET("text/font", "5x5");
	for (size_t i = 0; i < ARRAY_SIZE(signs); i++) {
		tap_case("%s", signs[i].text);
		display_print(&vfd, "\f");
		display_print(&vfd, signs[i].text);
		CHECK(shows_only(signs[i].rows));
	}
}

TEST(each_shows_as_itself_in_text)
{
	print_each_sign();
}

TEST(and_in_a_window)
{
	SET("window1/area", "0 0 48 16");
	print_each_sign();
}

TEST(and_in_a_scroll)
{
	SET("window1/area", "20 0 48 16");
	SET("scroll/font", "5x5");
	for (size_t i = 0; i < ARRAY_SIZE(signs); i++) {
		tap_case("%s", signs[i].text);
		SET("scroll/speed", "35");
		SET("scroll/text", signs[i].text);
		usleep(600000);
		SET("scroll/speed", "0");
		CHECK(shows_only(signs[i].rows));
	}
}

TEST(the_pound_sign_comes_from_rom)
{
	const struct typeface face = { false, VFDSIM_FONT_MINI, 1, 0, 0 };
	struct picture wanted;

	SET("text/font", "5x5");
	display_print(&vfd, "\f£");
	display_picture(&vfd, &wanted);
	typeset(&wanted, &face, 0, 0, "£");
	SHOWS(&wanted);
}
