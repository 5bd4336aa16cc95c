// SPDX-License-Identifier: GPL-2.0
/* A GU-7000's windows, blink, screen savers, magnifications and code pages. */
#include "display.h"

static struct picture picture, wanted;

static void typeset_at(unsigned int x, unsigned int y, const char *text)
{
	struct typeface face = { true, VFDSIM_FONT_5X7, 1, x, y };

	typeset(&wanted, &face, 0, 0, text);
}

static bool shows(const struct picture *picture)
{
	return !memcmp(display_glass(&vfd)->dot, picture->dot, sizeof(picture->dot));
}

static void inverse_of(const struct picture *picture)
{
	wanted = *picture;
	for (unsigned int y = 0; y < vfd.height; y++)
		for (unsigned int x = 0; x < vfd.width; x++)
			wanted.dot[y][x] ^= 1;
}

TEST(four_windows_hold_text_and_the_picture_goes_around_them)
{
	static const char *const settings[][2] = {
		{ "window1/area", "0 0 24 8" }, { "window1/text", "one\n" },
		{ "window2/area", "30 7 24 9" }, { "window2/text", "twö" },
		{ "window3/area", "60 0 20 16" }, { "window3/text", "3\r\nЖ" },
		{ "window4/area", "84 0 24 8" }, { "window4/text", "\x1f\x0c\x1b" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		SET(settings[i][0], settings[i][1]);
	READS(sys_path(&vfd, "window2/area"), "30 8 24 8");
	READS(sys_path(&vfd, "window3/text"), "3\nЖ");

	for (int round = 0; round < 2; round++) {
		picture = *display_noise(&vfd);
		wanted = picture;
		picture_fill(&wanted, 0, 0, 24, 8, false);
		picture_fill(&wanted, 30, 8, 24, 8, false);
		picture_fill(&wanted, 60, 0, 20, 16, false);
		picture_fill(&wanted, 84, 0, 24, 8, false);
		typeset_at(0, 0, "one");
		typeset_at(30, 8, "twö");
		typeset_at(60, 0, "3\nЖ");
		typeset_at(84, 0, "???");
		SHOWS(&wanted);
		SET("reset", "1");
		SHOWS(&wanted);
	}

	for (size_t i = 0; i < ARRAY_SIZE(settings); i += 2)
		SET(settings[i][0], "none");
	SHOWS(&picture);
}

TEST(text_that_overflows_follows_the_mode)
{
	static const char *const modes[][2] = {
		{ "overwrite", "ijcd\nefgh" }, { "vertical", "efgh\nij" }, { "horizontal", "ghij" },
	};

	SET("window2/area", "12 0 26 16");
	SET("window2/text", "abcdefghij");
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		SET("window2/text_mode", modes[i][0]);
		display_picture(&vfd, &wanted);
		typeset_at(12, 0, modes[i][1]);
		SHOWS(&wanted);
	}
	SET("window2/text_mode", "overwrite");
}

TEST(a_later_window_covers_an_earlier_one_and_the_text_node)
{
	display_print(&vfd, "LLLLLLLLLL");
	SET("window1/text", "LLLL");
	SET("window1/area", "15 0 24 8");
	SET("window3/text", "L");
	SET("window3/area", "30 0 12 8");

	display_picture(&vfd, &wanted);
	typeset_at(0, 0, "LLLLLLLLLL");
	picture_fill(&wanted, 15, 0, 24, 8, false);
	typeset_at(15, 0, "LLLL");
	picture_fill(&wanted, 30, 0, 12, 8, false);
	typeset_at(30, 0, "L");
	SHOWS(&wanted);
}

/* Returns the column of the glass at which the display memory now ends. */
static unsigned int slide(unsigned int steps)
{
	static struct picture fresh;

	picture = *display_noise(&vfd);
	while (steps--) {
		display_picture(&vfd, &fresh);
		picture_noise(&fresh, 50);
		for (unsigned int y = 0; y < vfd.height; y++)
			memcpy(fresh.dot[y], picture.dot[y] + 41, vfd.width - 41);
		picture = fresh;
		display_draw(&vfd, &picture);
		SHOWS(&picture);
	}

	return 512 - sim_status(&vfd, "scroll") / 2;
}

TEST(text_windows_and_commands_land_right_after_the_view_has_moved)
{
	static const char line[] = "LLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLLL";
	unsigned int wrap = slide(9);

	/* It is on the glass, and inside a character. */
	CHECK(wrap < 270 && wrap % 6);
	display_print(&vfd, line);
	SET("window2/area", "132 8 30 8");
	SET("window2/text", "LLLLL");
	display_picture(&vfd, &wanted);
	typeset_at(0, 0, line);
	typeset_at(132, 8, "LLLLL");
	SHOWS(&wanted);

	EQUAL(put_bytes(sys_path(&vfd, "commands"), "\x1f\x28\x67\x03\x00\x0cL", 7), 0);
	EQUAL(display_sync(&vfd), 0);
	display_picture(&vfd, &wanted);
	typeset_at(0, 0, "L");
	SHOWS(&wanted);
}

TEST(blinking_never_holds_up_drawing)
{
	unsigned int plain = 0, inverted = 0;
	long long began;

	SET("blink/on_ms", "100");
	READS(sys_path(&vfd, "blink/on_ms"), "98");
	SET("blink/off_ms", "200");
	SET("blink/count", "8");
	SET("blink/mode", "invert");

	began = now_us();
	picture = *display_noise(&vfd);
	CHECK(now_us() - began < 700000);
	inverse_of(&picture);
	for (; now_us() - began < 2000000; usleep(20000)) {
		plain += shows(&picture);
		inverted += shows(&wanted);
	}
	CHECK(plain > 5 && inverted > plain);

	CHECK(await("blink/mode", "[none]", 600) >= 0);
	usleep(150000);
	CHECK(!sim_status(&vfd, "blink"));
	SHOWS(&picture);

	SET("blink/count", "0");
	SET("blink/mode", "blank");
	SET("reset", "1");
	sleep(5);
	EQUAL(sim_status(&vfd, "blink"), 1);
	SET("blink/mode", "none");
	SHOWS(&picture);
}

TEST(a_screen_saver_is_left_alone_until_the_next_write)
{
	long long bytes;

	picture = *display_noise(&vfd);
	SET("refresh_ms", "500");
	display_picture(&vfd, &wanted);
	SET("screen_saver", "dark");
	SHOWS(&wanted);
	SET("screen_saver", "lit");
	picture_fill(&wanted, 0, 0, vfd.width, vfd.height, true);
	SHOWS(&wanted);

	SET("screen_saver", "invert");
	bytes = sim_status(&vfd, "link_bytes");
	sleep(3);
	inverse_of(&picture);
	SHOWS(&wanted);
	EQUAL(sim_status(&vfd, "link_bytes"), bytes);
	READS(sys_path(&vfd, "screen_saver"), "none dark lit [invert]");

	SHOWS(display_noise(&vfd));
	READS(sys_path(&vfd, "screen_saver"), "[none] dark lit invert");
}

TEST(text_is_magnified_each_way)
{
	for (unsigned int across = 1; across <= 4; across++) {
		for (unsigned int down = 1; down <= 2; down++) {
			char font[8];

			sprintf(font, "%ux%u", 5 * across, 7 * down);
			tap_case("%s", font);
			SET("text/font", font);
			display_print(&vfd, "\fAb");

			display_picture(&vfd, &wanted);
			typeset_at(0, 0, "Ab");
			picture = wanted;
			for (unsigned int y = 0; y < 8 * down; y++)
				for (unsigned int x = 0; x < 12 * across; x++)
					wanted.dot[y][x] = picture.dot[y / down][x / across];
			SHOWS(&wanted);
		}
	}
}

static void check_text(const char *written, const char *shown)
{
	display_print(&vfd, "\f");
	display_print(&vfd, written);
	display_picture(&vfd, &wanted);
	typeset_at(0, 0, shown);
	SHOWS(&wanted);
}

TEST(code_pages_and_national_sets_are_picked_or_chosen)
{
	check_text("éЖłπ╬ｱ₩\\€[", "éЖłπ╬ｱ₩\\€[");

	/* As UTF-8, these bytes would be one character. */
	SET("text/codepage", "PC866");
	check_text("\xe0\xa0\xa2", "рав");
	SET("text/codepage", "pc858");
	check_text("\xd5\x81", "€ü");
	EQUAL(sim_status(&vfd, "code_page"), 19);

	SET("text/charset", "germany");
	check_text("[a~", "Äaß");
	SET("text/charset", "auto");
	display_picture(&vfd, &wanted);
	typeset_at(0, 0, "[a~");
	SHOWS(&wanted);
}

SAFE_TEST(bad_values_are_refused)
{
	char too_long[514] = "";

	if (lacks("blink"))
		return;

	memset(too_long, 'x', sizeof(too_long) - 1);
	refuses("window4/area", ERANGE, "0 0 5 8", "0 0 20 3", "278 0 6 8", "0 0 20 72", NULL);
	refuses("window4/text", E2BIG, too_long, NULL);
	refuses("window4/text_mode", EINVAL, "1", NULL);
	refuses("blink/on_ms", ERANGE, "3571", NULL);
	refuses("blink/count", ERANGE, "256", NULL);
	refuses("screen_saver", EINVAL, "4", NULL);
	refuses("text/codepage", EINVAL, "pc", "437", NULL);
	refuses("text/charset", EINVAL, "mars", NULL);
}
