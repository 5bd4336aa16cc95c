// SPDX-License-Identifier: GPL-2.0
/* K610 windows over time: modes, flashes, wipes and patterns. */
#include "bench.h"

/* 8x4 dots at 8,8 */
#define DEFINE	"1B 82 08 08 0F 0B "
#define FILLED	DEFINE "1B 83 02 "
#define STEP_NS	(1000000000 / 70)

static void feed_byte(__u8 byte)
{
	vfdsim_feed(b.sim, b.now, &byte, 1);
}

TEST(window_modes_lie_over_the_memory)
{
	start(A8, VFDSIM_SPI, "");
	feed("11 07 08 09 08 " DEFINE);
	EQUAL(lit(), 3);
	feed("1B 84");
	CHECK(shows(7, 8, "#..######. .########.") && lit() == 31);
	feed("1B 83 01");
	EQUAL(lit(), 1);
	feed("1B 83 02 12 08 08 08 08");
	CHECK(lit() == 33 && in_memory() == 2 && status().windows[0].shown);
	/* Window 2 inverts what window 1 has made. */
	feed("1B 81 1B 82 0E 08 11 08 1B 84");
	CHECK(shows(13, 8, "#..##.") && status().window == 2);
	feed("1B 80 1B 85");
	CHECK(shows(7, 8, "#.#....####.") && !status().windows[0].defined);
	feed("19");
	CHECK(!lit() && clean());
}

TEST(a_flash_keeps_its_times_and_its_count)
{
	static const unsigned int ms[] = {
		15, 30, 45, 100, 150, 200, 250, 350, 500, 750, 1000, 1500, 2000, 2500, 3000, 3500,
	};

	for (int on = 0; on < 16; on++) {
		tap_case("on time %d", on);
		start(A7_112, VFDSIM_SPI, "");
		feed(FILLED "1B 87");
		feed_byte(on << 4 | (15 - on));
		feed("1B 86 02");
		for (int phase = 0; phase < 4; phase++) {
			EQUAL(lit(), phase % 2 ? 0 : 32);
			wait_ns(ms[phase % 2 ? 15 - on : on] * MS - 1);
			CHECK(lit() == (phase % 2 ? 0 : 32) && status().windows[0].flashing);
			wait_ns(1);
		}
		CHECK(!lit() && !status().windows[0].flashing && clean());
	}
}

TEST(an_endless_flash_needs_no_events)
{
	start(A8, VFDSIM_SPI, "");
	feed(FILLED "1B 86 FF");
	CHECK(vfdsim_next_event(b.sim) == VFDSIM_NEVER);
	wait_ns(86400000 * MS + 499 * MS);
	CHECK(lit() == 32 && status().changed_ns == b.now - 499 * MS);
	/* Sending its settings again does not disturb it. */
	feed(FILLED "1B 87 88");
	wait_ns(MS);
	CHECK(!lit() && b.count->flash_starts == 1);
	feed("1B 87 00");
	wait_ns(515 * MS - 1);
	EQUAL(lit(), 32);
	wait_ns(1);
	EQUAL(lit(), 0);
	feed("1B 86 00");
	CHECK(!status().windows[0].flashing && clean());
}

TEST(readings_of_the_end_of_a_flash)
{
	static const struct {
		const char *settings, *script;
		unsigned int lit;
	} cases[] = {
		{ "", "1B 84 1B 86 01", 0 },
		{ "flash_end=shown", "1B 86 01", 32 },
		{ "flash_end=shown", "1B 86 FF 1B 86 00", 32 },
		{ "flash_end=shown", "1B 86 00", 0 },
		{ "flash_end=restored", "1B 86 01", 0 },
		{ "flash_end=restored", "1B 84 1B 86 01", 32 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		tap_case("%s: %s", cases[i].settings, cases[i].script);
		start(A8, VFDSIM_SPI, cases[i].settings);
		feed(FILLED);
		feed(cases[i].script);
		wait_ns(1700 * MS);
		EQUAL(lit(), cases[i].lit);
	}
}

TEST(readings_of_kill)
{
	for (int kept = 0; kept < 2; kept++) {
		start(A8, VFDSIM_SPI, kept ? "kill_settings=kept" : "");
		feed("11 08 08 08 08 " FILLED "1B 87 00 1B 91 00 1B 86 FF 1B 88 00 1B 85");
		CHECK(!status().windows[0].flashing && !status().windows[0].wiping);
		feed(DEFINE "1B 86 FF");
		EQUAL(lit(), kept ? 32 : 31);
		wait_ns(20 * MS);
		EQUAL(lit(), kept ? 1 : 31);
		feed("1B 90 02 01 '|' 00");
		wait_ns(1000 * MS);
		EQUAL(status().scrolling, kept);
	}
}

TEST(all_twelve_wipes)
{
	/* After one step: the top row for a horizontal wipe, or else the left column. */
	static const char * const first[] = {
		"#.......", ".......#", "# . . .", ". . . #", ".#######", "#######.", ". # # #",
		"# # # .", "...##...", ".######.", ". # # .", ". # # .",
	};
	static const int steps[] = { 8, 8, 4, 4, 8, 8, 4, 4, 4, 4, 2, 2 };

	for (int wipe = 0; wipe < 12; wipe++) {
		bool covers = wipe < 4 || wipe == 8 || wipe == 10;

		tap_case("wipe %d", wipe);
		start(A8, VFDSIM_SPI, "");
		feed(FILLED "1B 88");
		feed_byte(wipe);
		EQUAL(lit(), covers ? 0 : 32);
		wait_ns(STEP_NS);
		CHECK(shows(8, 8, first[wipe]));
		wait_ns((steps[wipe] - 1) * STEP_NS - 1);
		CHECK(status().windows[0].wiping);
		wait_ns(1);
		CHECK(!status().windows[0].wiping && b.count->wipe_starts == 1);
		CHECK(lit() == (covers ? 32 : 0) && !in_memory() && clean());
		feed("1B 84");
		CHECK(covers ? clean() : flagged(VFDSIM_UNKNOWN));
	}
}

TEST(wipe_speeds_and_the_halt)
{
	for (int speed = 1; speed <= 16; speed++) {
		tap_case("speed %d", speed);
		start(A8, VFDSIM_SPI, "");
		feed("1B 82 00 00 FF 00 1B 89 00 1B 88 00");
		wait_ns(1000 * MS);
		CHECK(!lit() && status().windows[0].wiping);
		feed("1B 89");
		feed_byte(speed);
		wait_ns(501 * MS);
		EQUAL(lit(), speed == 16 ? 157 : speed * 35 / 4);
	}
}

TEST(patterns_are_distinct_and_tile_the_glass)
{
	__u16 columns[16][16];

	start(A8, VFDSIM_SPI, "");
	feed("1B 82 03 02 2F 1F 1B 83 03 1B 84");
	for (int number = 0; number < 16; number++) {
		tap_case("pattern %d", number);
		vfdsim_pattern(number, columns[number]);
		for (int other = 0; other < number; other++)
			CHECK(memcmp(columns[number], columns[other], sizeof(*columns)));
		feed("1B 8D");
		feed_byte(number);
		for (int i = 0; i < 256; i++)
			EQUAL(dot(16 + i / 16, 16 + i % 16), columns[number][i / 16] >> i % 16 & 1);
	}
}

TEST(user_patterns_and_their_options)
{
	/* Where the one dot of the pattern falls in a window of 19x18 at 3,2 */
	static const int places[][3] = {
		{ 0x00, 17, 8 }, { 0x03, 17, 8 },
		{ 0x04, 7, 12 }, { 0x05, 4, 12 }, { 0x06, 7, 10 }, { 0x07, 4, 10 },
	};

	start(A8, VFDSIM_SPI, "");
	feed("1B 82 03 02 15 13 1B 83 03 1B 84 1B 8E 00*17 80 00*14");
	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		tap_case("option %d", places[i][0]);
		feed("1B 8F");
		feed_byte(places[i][0]);
		CHECK(dot(places[i][1], places[i][2]) && lit() <= 2);
	}
	feed("1B 8F 08");
	CHECK(!dot(17, 8) && lit() == 19 * 18 - 1);

	/* The curtain: aligned to the edge that moves, the pattern moves with it. */
	feed("1B 8F 06 1B 88 00");
	wait_ns(15 * STEP_NS);
	CHECK(dot(3, 10));
	wait_ns(STEP_NS);
	CHECK(dot(4, 10) && lit() == 1 && clean());

	start(A8, VFDSIM_SPI, "pattern_order=columns");
	feed("1B 82 00 00 0F 0F 1B 83 03 1B 84 1B 8E 00*17 80 00*14");
	CHECK(dot(8, 8) && lit() == 1);
}

TEST(what_no_sheet_says_of_windows_is_unknown)
{
	static const char * const scripts[] = {
		"1B 84", "1B 86 01", "1B 88 00", "1B 90 02 00 'a' 00",
		DEFINE "1B 85 1B 84",
		DEFINE "1B 88 00 " DEFINE,
		DEFINE "1B 88 00 1B 88 01",
		DEFINE "1B 89 00 1B 88 00 1B 9F FC",
		DEFINE "1B 91 00 1B 90 02 01 'a' 00 1B 9F F8",
		DEFINE "1B 90 02 00 'a' 0A 00",
		DEFINE "1B 90 02 00 'a' 00 1B 82 00 00 01 01",
	};

	for (size_t i = 0; i < ARRAY_SIZE(scripts); i++) {
		tap_case("%s", scripts[i]);
		start(A8, VFDSIM_SPI, "");
		feed("1B 85 1B 86 00");
		CHECK(clean());
		feed(scripts[i]);
		CHECK(flagged(VFDSIM_UNKNOWN));
	}
}
