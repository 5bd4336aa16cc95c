// SPDX-License-Identifier: GPL-2.0
/* K610 scrolls, fades, the self-test, Command Delay, and the readings of lines and pens. */
#include "bench.h"

/* 30x16 dots at 20,8 */
#define DEFINE	"1B 82 14 08 31 17 "
#define STEP_NS	(1000000000ULL / 70)

static bool reads(int x, int y, const char *text)
{
	return shows_text(VFDSIM_FONT_5X7, x, y, 6, text);
}

TEST(text_scrolls_in_four_directions)
{
	static const struct {
		const char *mode;
		int steps, x, y;
	} cases[] = {
		{ "00", 16, 20, 8 }, { "01", 16, 20, 8 }, { "02", 18, 32, 8 }, { "03", 18, 20, 8 },
	};
	unsigned int whole;

	start(A8, VFDSIM_SPI, "");
	feed("'abcde'");
	whole = lit();
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		tap_case("mode %s", cases[i].mode);
		start(A8, VFDSIM_SPI, "");
		feed(DEFINE "1B 90");
		feed(cases[i].mode);
		feed("01 'abc' 0D 'de' 0D 00");
		EQUAL(lit(), 0);
		wait_ns(8 * STEP_NS);
		CHECK(i == 0 ? reads(20, 16, "abc") : i == 1 ? reads(20, 8, "de ") :
		      i == 2 ? reads(42, 8, "a") : reads(22, 8, "c"));
		wait_ns((cases[i].steps - 8) * STEP_NS - 1);
		CHECK(status().scrolling);
		wait_ns(1000 * MS);
		CHECK(reads(cases[i].x, cases[i].y, "abc") && reads(cases[i].x, 16, "de"));
		CHECK(lit() == whole && !in_memory() && !status().scrolling && clean());
	}
}

TEST(scrolls_repeat_and_pad)
{
	start(A8, VFDSIM_SPI, "");
	feed(DEFINE "1B 90 02 02 'ab' 00");
	wait_ns(1000 * MS);
	CHECK(reads(20, 8, " abab"));

	feed("1B 90 22 02 'ab' 00");
	wait_ns(30 * STEP_NS);
	CHECK(reads(20, 8, "ab   "));
	wait_ns(24 * STEP_NS);
	CHECK(reads(20, 8, "   ab"));
	wait_ns(30 * STEP_NS);
	CHECK(!lit() && !status().scrolling);

	/* For ever, in the font that it began with, whatever is sent again. */
	feed("1B 90 02 00 'abc' 00 1E");
	wait_ns(STEP_NS / 2);
	feed(DEFINE "1B 91 02");
	CHECK(vfdsim_next_event(b.sim) == VFDSIM_NEVER);
	wait_ns(18000006 * STEP_NS - STEP_NS / 2);
	CHECK(reads(20, 8, "cabca") && b.count->scroll_starts == 3);
	feed("1B 90 02 00 00");
	CHECK(!lit() && !status().scrolling && clean());
}

TEST(a_scroll_takes_the_font_and_the_window_mode)
{
	start(A8, VFDSIM_SPI, "");
	feed(DEFINE "1B 98 12 1B 90 03 01 'AB' 00 1D");
	wait_ns(1000 * MS);
	CHECK(shows_text(VFDSIM_FONT_10X14, 20, 8, 12, "AB"));
	feed("1B 98 09 1B 90 03 01 '||' 00 1B 84");
	wait_ns(1000 * MS);
	CHECK(shows(19, 8, "..#.##") && clean());
}

TEST(a_scroll_can_push_out_the_contents)
{
	static const int moves[][2] = { { 0, -3 }, { 0, 3 }, { -3, 0 }, { 3, 0 } };

	for (int direction = 0; direction < 4; direction++) {
		tap_case("direction %d", direction);
		start(A8, VFDSIM_SPI, "");
		feed("10 1E 10 16 10 13 10 16 " DEFINE "1B 90");
		vfdsim_feed(b.sim, b.now, (__u8[]){ 0x10 | direction, 1, 0 }, 3);
		wait_ns(3 * STEP_NS);
		CHECK(dot(30 + moves[direction][0], 16 + moves[direction][1]));
		CHECK(dot(19, 16) && lit() == 2);
		wait_ns(1000 * MS);
		CHECK(lit() == 1 && clean());
	}
}

TEST(scroll_speeds_and_their_limits)
{
	for (int speed = 0; speed <= 8; speed++) {
		tap_case("speed %d", speed);
		start(A8, VFDSIM_SPI, "");
		feed("10 FF 00 16 1B 82 00 00 FF 07 1B 91");
		vfdsim_feed(b.sim, b.now, &(__u8){ speed }, 1);
		feed("1B 90 12 01 00");
		wait_ns(201 * MS);
		CHECK(dot(255 - (speed == 8 ? 63 : 7 * speed), 0) && clean());
		feed("1B 90 00 01 'a' 00");
		CHECK(speed > 4 ? flagged(VFDSIM_RANGE) : clean());
	}
	feed("1B 90 02 01 0D*7 'a' 0D 00");
	CHECK(clean());
	feed("1B 90 02 01 0D*8 'a' 00");
	CHECK(flagged(VFDSIM_RANGE));
	feed("1B 90 02 01 80 00");
	CHECK(flagged(VFDSIM_UNDEFINED));
}

TEST(readings_of_what_a_scroll_leaves)
{
	static const struct {
		const char *settings;
		unsigned int ended, killed;
	} cases[] = {
		{ "", 7, 480 },
		{ "scroll_end=hidden", 480, 480 },
		{ "scroll_memory=overwritten", 7, 7 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		tap_case("%s", cases[i].settings);
		start(A8, VFDSIM_SPI, cases[i].settings);
		feed(DEFINE "1B 90 02 01 '|' 00 11 14 08 31 17");
		wait_ns(5 * STEP_NS);
		EQUAL(lit(), 7);
		wait_ns(STEP_NS);
		EQUAL(lit(), cases[i].ended);
		feed("1B 85");
		CHECK(lit() == cases[i].killed && in_memory() == lit() && clean());
	}
}

TEST(command_delay_waits_for_effects)
{
	static const struct {
		const char *effect, *delay;
		__u64 ns;
	} cases[] = {
		{ "1B 90 02 02 'ab' 00", "1B 9F F8", 24 * STEP_NS },
		{ "1B 86 03", "1B 9F FA", 3000 * MS },
		{ "1B 81 " DEFINE "1B 87 34 1B 86 01", "1B 9F FB", 250 * MS },
		{ "1B 88 00", "1B 9F FC", 30 * STEP_NS },
		{ "1B 81 " DEFINE "1B 88 0B", "1B 9F FD", 8 * STEP_NS },
		{ "1B 90 02 00 'ab' 00", "1B 9F F8", 0 },
		{ "1B 86 FF", "1B 9F FA", 0 },
		{ "1B 86 03", "1B 9F FB", 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		__u64 from;

		tap_case("%s", cases[i].effect);
		start(A8, VFDSIM_SPI, "");
		feed(DEFINE);
		feed(cases[i].effect);
		from = b.now;
		send_script(cases[i].delay);
		wait_idle();
		CHECK(b.now - from == cases[i].ns || (!cases[i].ns && b.now - from < MS));
		CHECK(clean());
	}
	/* Past the link no time passes, and the effect jumps to its end. */
	feed("1B 85 " DEFINE "1B 88 00 1B 9F FC");
	EQUAL(lit(), 480);
}

TEST(a_fade_goes_level_by_level)
{
	start(A8, VFDSIM_SPI, "");
	feed("'|' 1B 9C 00");
	wait_ns(7 * 30 * MS - 1);
	CHECK(status().brightness == 1 && status().fading && lit());
	wait_ns(1);
	CHECK(!status().brightness && !status().fading && !lit());
	feed("1B 9C 35");
	wait_ns(3 * 240 * MS);
	EQUAL(status().brightness, 3);
	feed("1B FA");
	wait_ns(1000 * MS);
	CHECK(status().brightness == 2 && b.count->fade_starts == 2 && clean());

	start(A8, VFDSIM_SPI, "fade_ms=1");
	feed("1B 9C 13");
	wait_ns(100 * MS);
	EQUAL(status().brightness, 3);
}

TEST(the_self_test_runs_until_the_next_byte)
{
	start(A8, VFDSIM_UART, "test_byte=executed test_memory=kept");
	feed("'|' 0F");
	CHECK(status().self_test && lit() == 256 * 32);
	wait_ns(1000 * MS);
	CHECK(lit() == 128 * 32 && dot(0, 0) != dot(1, 0));
	send_script("1B 43");
	CHECK(replied("5E") && !status().self_test && lit() == 7 && clean());
	feed("'a'");
	CHECK(flagged(VFDSIM_CURSOR));

	start(A8, VFDSIM_UART, "");
	feed("0F 19");
	CHECK(!status().self_test && !b.count->soft_resets && in_memory() == 256 * 32);
	start(A8, VFDSIM_UART, "test_memory=cleared");
	feed("'|' 0F 00");
	CHECK(!lit() && b.count->self_tests == 1);
}

TEST(readings_of_lines_and_pens)
{
	start(A8, VFDSIM_SPI, "draw_line=plain");
	feed("10 00 00 1B 9A 02 02 1B 9A 04 02");
	CHECK(shows(0, 0, "#.... .#... ..###") && lit() == 5 && clean());

	for (int obeyed = 0; obeyed < 2; obeyed++) {
		start(A8, VFDSIM_SPI, obeyed ? "area_pen=obeyed" : "area_pen=ignored");
		feed("11 00 00 01 00 1A 03 11 00 00 02 00");
		CHECK(shows(0, 0, obeyed ? "..#" : "###") && clean());
	}
}

TEST(status_tells_of_the_port_macros_and_requests)
{
	start(A8, VFDSIM_UART, "mode=packet");
	feed("1B 44 F0 1B 4F 35 1B 52 1B 43 1B 43 1B 01 02 0B 0B 01");
	blast("02 00");
	CHECK(status().port_direction == 0xf0 && status().port_latch == 0x35);
	CHECK(status().macro_bytes == 2 && b.count->macro_runs == 1);
	CHECK(b.count->port_reads == 1 && b.count->checksum_reads == 2);
	CHECK(b.count->packets_refused == 1 && flagged(VFDSIM_PACKET));
}

TEST(changed_ns_follows_the_glass_and_not_the_bytes)
{
	static const struct {
		const char *part, *script;
		bool changes;
	} cases[] = {
		{ A8, "0B 'a' 1B FF 1B 50 1B 43 " DEFINE "1B 83 02", false },
		{ A8, "'b'", true },
		{ A8, "1B FE", true },
		{ A8, "1B 46", true },
		{ A8, DEFINE "1B 84", true },
		{ GU, "0B 'a' 1F 24 18 01 00 00 'hidden'", false },
		{ GU, "1F 28 61 10 02 00 01 00 00", true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		tap_case("%s", cases[i].script);
		start(cases[i].part, VFDSIM_SPI, "");
		feed("'a'");
		wait_ns(MS);
		feed(cases[i].script);
		EQUAL(b.now - status().changed_ns, !cases[i].changes * MS);
	}
}
