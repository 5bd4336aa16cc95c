// SPDX-License-Identifier: GPL-2.0
/* What GU-7000 commands draw. */
#include "bench.h"

#define IMAGE		"1F 28 66 11 "
#define WIDTH		"1F 28 67 03 "
#define MAGNIFY		"1F 28 67 40 "
#define SCROLL		"1F 28 61 10 "
#define SAVER		"1F 28 61 40 "
#define ALL_SCREEN	"1F 28 77 10 01 "

TEST(gu7000_image_runs_down_each_column)
{
	start(GU, VFDSIM_UART, "");
	feed("1F 24 16 01 00 00 " IMAGE "02 00 02 00 01 80 40 01 01");
	CHECK(dot(278, 0) && dot(278, 9) && dot(279, 7) && dot(279, 15));
	EQUAL(lit(), 4);
	/* The cursor has not moved. */
	feed(IMAGE "01 00 01 00 01 20");
	CHECK(shows(278, 0, ". . #"));
	CHECK(clean());
}

TEST(gu7000_bad_image_header_leaves_its_data_as_text)
{
	start(GU, VFDSIM_UART, "");
	feed(IMAGE "01 00 03 00 01 'abc'");
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 0, 7, "abc"));
	CHECK(flagged(VFDSIM_RANGE));
}

TEST(gu7000_mix_modes_and_reverse)
{
	static const char * const results[] = { "# . # .", "# # # .", "# . . .", ". # # ." };

	for (int mix = 0; mix < 4; mix++) {
		char script[120];

		tap_case("mix %d", mix);
		start(GU, VFDSIM_UART, "");
		sprintf(script, IMAGE "01 00 01 00 01 C0 1F 77 %02X " IMAGE "01 00 01 00 01 A0",
			mix);
		feed(script);
		CHECK(shows(0, 0, results[mix]));
	}
	feed("1B 40 1F 72 01 ' ' " IMAGE "01 00 01 00 01 FE");
	EQUAL(lit(), 7 * 8 + 1);
	CHECK(clean());
}

TEST(gu7000_example_scroll_one_dot_left)
{
	start(GU, VFDSIM_UART, "");
	feed("1F 24 05 00 00 00 " IMAGE "01 00 01 00 01 80");
	feed("1F 24 18 01 01 00 " IMAGE "01 00 01 00 01 01");
	EQUAL(lit(), 1);
	feed(SCROLL "02 00 01 00 00");
	CHECK(dot(4, 0) && dot(279, 15));
	/* Addresses stay absolute, and the memory wraps. */
	feed("1F 24 00 00 00 00 " IMAGE "01 00 01 00 01 40");
	EQUAL(lit(), 2);
	feed(SCROLL "FC 03 01 00 00");
	CHECK(dot(1, 1) && dot(6, 0));
	/* An odd shift swaps the bands. */
	feed(SCROLL "01 00 01 00 00");
	CHECK(dot(0, 9) && dot(5, 8));
	CHECK(clean());
}

TEST(gu7000_scroll_steps_in_time)
{
	start(GU, VFDSIM_UART, "");
	send_script(SCROLL "02 00 03 00 02");
	wait_ns(28 * MS - 1);
	EQUAL(status().scroll, 0);
	wait_ns(1);
	EQUAL(status().scroll, 2);
	EQUAL(wait_idle(), 56 * MS);
	EQUAL(status().scroll, 6);
}

TEST(gu7000_readings_of_initialise)
{
	start(GU, VFDSIM_UART, "");
	feed("'x' 1F 58 02 " SCROLL "02 00 01 00 00 " SAVER "00 1B 40");
	EQUAL(status().scroll, 0);
	EQUAL(status().brightness, 8);
	CHECK(!status().power);
	feed(SAVER "01");
	EQUAL(lit(), 0);

	start(GU, VFDSIM_UART, "init_scroll=kept init_power=on");
	feed(SCROLL "02 00 01 00 00 " SAVER "00 1B 40");
	EQUAL(status().scroll, 2);
	CHECK(status().power);
	pulse_reset(MS);
	EQUAL(status().scroll, 0);
}

TEST(gu7000_screen_modes)
{
	__u8 memory[VFDSIM_IMAGE_MAX];

	start(GU, VFDSIM_UART, "");
	feed("1F 24 17 01 00 00 " IMAGE "02 00 01 00 01 80 80");
	CHECK(flagged(VFDSIM_RANGE));
	EQUAL(vfdsim_memory(b.sim, memory), 1024);
	CHECK(memory[34] == 0x01 && !memory[35]);

	feed(ALL_SCREEN IMAGE "02 00 01 00 01 80 80 1F 28 77 10 00 0C");
	vfdsim_memory(b.sim, memory);
	CHECK(!memory[34] && memory[35] == 0x80);
	feed(ALL_SCREEN "0C");
	vfdsim_memory(b.sim, memory);
	EQUAL(memory[35], 0);
	CHECK(clean());
}

TEST(gu7000_text_is_40_or_46_wide_and_sinks_on_line_2)
{
	start(GU, VFDSIM_UART, "");
	feed("2E*39 'ab'");
	CHECK(shows_text(VFDSIM_FONT_5X7, 39 * 7 + 1, 0, 7, "a"));
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 9, 7, "b"));
	feed("0C " WIDTH "00 2E*45 'ab' 2E*45 '^_~'");
	CHECK(shows_text(VFDSIM_FONT_5X7, 45 * 6, 0, 6, "a"));
	CHECK(shows_text(VFDSIM_FONT_5X7, 0, 9, 6, "b."));
	CHECK(shows_text(VFDSIM_FONT_5X7, 0, 0, 6, "^_~."));
	CHECK(clean());
}

TEST(gu7000_proportional_and_magnified_text)
{
	start(GU, VFDSIM_UART, "");
	feed(WIDTH "02 '| |' " WIDTH "03 '||'");
	CHECK(shows(0, 0, "#....#..#..#."));
	feed("1B 40 " MAGNIFY "02 02 'Ab'");
	CHECK(shows_text(VFDSIM_FONT_10X14, 2, 0, 14, "Ab"));
	feed("1B 40 " MAGNIFY "04 01 " WIDTH "02 '||'");
	CHECK(shows(0, 6, "####....####. ............."));
	CHECK(clean());
}

TEST(gu7000_cursor_moves)
{
	start(GU, VFDSIM_UART, "");
	feed("08 'a' 09 'b' 0A 'c' 0D 08 'd' 0B 09 'e' 0A 0A 'f'");
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 0, 7, "feb"));
	CHECK(shows_text(VFDSIM_FONT_5X7, 22, 9, 7, "c"));
	CHECK(shows_text(VFDSIM_FONT_5X7, 274, 0, 7, "d"));
	feed("0C 09 1F 43 01");
	CHECK(dot(7, 0) && dot(7, 7));
	EQUAL(lit(), 8);
	CHECK(clean());
}

TEST(gu7000_text_scroll_modes)
{
	start(GU, VFDSIM_UART, "");
	feed("1F 02 'a' 20*39 'b' 20*39 'c'");
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 1, 7, "b"));
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 9, 7, "c"));
	feed("1B 40 1F 03 'ab' 20*37 'yz'");
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 0, 7, "b"));
	CHECK(shows_text(VFDSIM_FONT_5X7, 267, 0, 7, "yz"));
	CHECK(clean());
}

TEST(gu7000_code_pages)
{
	start(GU, VFDSIM_UART, "");
	feed("82 F8 1B 74 10 80 E9 B0 1B 74 11 80 AF E0 EF F0 1B 74 13 D5");
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 0, 7, "é°€é°АпряЁ€"));
	feed("1B 74 10");
	for (int code = 0xa0; code <= 0xff; code++)
		vfdsim_feed(b.sim, b.now, &(__u8){ code }, 1);
	CHECK(clean());
}

TEST(gu7000_download_characters)
{
	start(GU, VFDSIM_UART, "");
	feed("1B 26 01 41 42 05 FF 00 00 00 80 07 FF*7 'A' 1B 25 01 'AB' " WIDTH "00 'B'");
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 0, 7, "A"));
	CHECK(shows(7, 0, ".#...#.#############."));
	CHECK(shows(7, 6, ".#.....#############. .......#############."));

	/* Cells that show a character keep their dots when it changes or goes. */
	feed("1B 26 01 41 41 05 00*5 1B 3F 01 42 0A 0D 'AB'");
	CHECK(dot(8, 0));
	CHECK(shows_text(VFDSIM_FONT_5X7, 0, 9, 6, " B"));
	feed("1B 40 1B 25 01 'A'");
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 0, 7, "A"));
	CHECK(clean());

	feed("1B 26 01 20 2F 05*96 1B 26 01 2F 2F 05*6");
	CHECK(clean());
	feed("1B 26 01 30 30 05*6");
	CHECK(flagged(VFDSIM_OVERFLOW));
}

TEST(gu7000_screen_savers)
{
	start(GU, VFDSIM_UART, "");
	feed("'|' " SAVER "00 0B");
	EQUAL(lit(), 0);
	feed(SAVER "01");
	EQUAL(lit(), 7);
	feed(SAVER "02");
	EQUAL(lit(), 0);
	feed(SAVER "03");
	EQUAL(lit(), 280 * 16);
	feed(SAVER "04");
	EQUAL(lit(), 7);
	wait_ns(2100 * MS);
	EQUAL(lit(), 280 * 16 - 7);
	feed("0B");
	EQUAL(lit(), 7);
	CHECK(clean());
}
