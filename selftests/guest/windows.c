// SPDX-License-Identifier: GPL-2.0
/* A K610's windows, flashes, wipes and patterns, its fade and its self-test. */
#include "display.h"

#define X	16
#define Y	3
#define WIDTH	40
#define HEIGHT	12
#define AREA	"16 3 40 12"

static struct picture picture, wanted;

static const char *file(unsigned int window, const char *name)
{
	static char path[32];

	snprintf(path, sizeof(path), "window%u/%s", window, name);

	return path;
}

static void invert(struct picture *picture, unsigned int x, unsigned int y, unsigned int width,
		   unsigned int height)
{
	for (unsigned int j = y; j < y + height; j++)
		for (unsigned int i = x; i < x + width; i++)
			picture->dot[j][i] ^= 1;
}

/* A few dots across the window's edges, so that a slow link has little to draw */
static void draw_backdrop(void)
{
	display_picture(&vfd, &picture);
	for (int i = 0; i < 12; i++)
		picture_fill(&picture, X - 4 + tap_random(WIDTH), tap_random(12), 8, 3, true);
	display_draw(&vfd, &picture);
	wanted = picture;
}

static bool shows(const struct picture *picture)
{
	return !memcmp(display_glass(&vfd)->dot, picture->dot, sizeof(picture->dot));
}

TEST(each_mode_of_each_window_lies_over_the_picture)
{
	draw_backdrop();
	for (unsigned int window = 1; window <= 2; window++) {
		SET(file(window, "area"), AREA);
		SHOWS(&picture);

		SET(file(window, "visible"), "1");
		invert(&wanted, X, Y, WIDTH, HEIGHT);
		SHOWS(&wanted);
		SET(file(window, "mode"), " Fill\r\n");
		READS(sys_path(&vfd, file(window, "mode")), "invert clear [fill] pattern");
		picture_fill(&wanted, X, Y, WIDTH, HEIGHT, true);
		SHOWS(&wanted);
		SET(file(window, "mode"), "clear");
		picture_fill(&wanted, X, Y, WIDTH, HEIGHT, false);
		SHOWS(&wanted);

		/* Drawing goes on below it. */
		draw_backdrop();
		SET(file(window, "area"), "0 0 20 9");
		picture_fill(&wanted, 0, 0, 20, 9, false);
		SHOWS(&wanted);
		SET(file(window, "visible"), "0");
		SHOWS(&picture);
		wanted = picture;
	}
}

TEST(a_flash_runs_in_the_module_and_leaves_the_window_as_asked)
{
	draw_backdrop();
	invert(&wanted, X, Y, WIDTH, HEIGHT);
	SET("window2/area", AREA);
	SET("window2/flash_on_ms", "110");
	SET("window2/flash_off_ms", "290");
	READS(sys_path(&vfd, "window2/flash_on_ms"), "100");
	READS(sys_path(&vfd, "window2/flash_off_ms"), "250");

	for (int visible = 0; visible <= 1; visible++) {
		unsigned int on = 0, off = 0;

		SET("window2/visible", visible ? "1" : "0");
		SET("window2/flash", "3");
		for (long long began = now_us(); now_us() - began < 1000000; usleep(20000)) {
			on += shows(&wanted);
			off += shows(&picture);
		}
		CHECK(on > 5 && off > 3 * on / 2);

		CHECK(await("window2/flash", "0", 500) >= 0);
		usleep(100000);
		SHOWS(visible ? &wanted : &picture);
	}
}

TEST(an_endless_flash_outlasts_drawing_and_returns_after_a_reset)
{
	long long starts = sim_status(&vfd, "flash_starts");

	SET("window1/flash", "255");
	SET("window1/area", AREA);
	draw_backdrop();
	display_print(&vfd, "\ftext");
	SET("window2/area", "0 0 8 8");
	SET("window2/visible", "1");
	SET("window2/visible", "0");
	sleep(3);
	CHECK(sim_status(&vfd, "window1_flashing"));
	EQUAL(sim_status(&vfd, "flash_starts") - starts, 1);

	SET("reset", "1");
	CHECK(sim_status(&vfd, "window1_flashing"));
	draw_backdrop();
	SET("window1/flash", "0");
	SHOWS(&picture);
}

static bool lit(unsigned int x, unsigned int y)
{
	return display_glass(&vfd)->dot[y][x];
}

TEST(all_twelve_wipes_move_as_they_are_named)
{
	/* Where each begins and ends, in halves of the window */
	static const struct {
		const char *name;
		unsigned int x0, y0, x1, y1;
	} wipes[] = {
		{ "cover-right", 0, 1, 2, 1 }, { "uncover-right", 0, 1, 2, 1 },
		{ "cover-left", 2, 1, 0, 1 }, { "uncover-left", 2, 1, 0, 1 },
		{ "cover-down", 1, 0, 1, 2 }, { "uncover-down", 1, 0, 1, 2 },
		{ "cover-up", 1, 2, 1, 0 }, { "uncover-up", 1, 2, 1, 0 },
		{ "cover-horizontal", 1, 1, 0, 1 }, { "uncover-horizontal", 2, 1, 1, 1 },
		{ "cover-vertical", 1, 1, 1, 0 }, { "uncover-vertical", 1, 2, 1, 1 },
	};

	SET("window1/area", AREA);
	SET("window1/mode", "fill");
	SET("window1/wipe_speed", "20");
	READS(sys_path(&vfd, "window1/wipe_speed"), "17");

	/* In pairs, and then in an order that has each start from the wrong state too */
	for (size_t turn = 0; turn < ARRAY_SIZE(wipes) + 6; turn++) {
		size_t i = turn < ARRAY_SIZE(wipes) ? turn : tap_random(ARRAY_SIZE(wipes));
		bool cover = wipes[i].name[0] == 'c';

		tap_case("%s", wipes[i].name);
		SET("window1/wipe", wipes[i].name);
		usleep(200000);
		EQUAL(lit(X + wipes[i].x0 * (WIDTH - 1) / 2, Y + wipes[i].y0 * (HEIGHT - 1) / 2),
		      cover);
		EQUAL(lit(X + wipes[i].x1 * (WIDTH - 1) / 2, Y + wipes[i].y1 * (HEIGHT - 1) / 2),
		      !cover);

		CHECK(await("window1/wipe", "[none]", 3000) >= 0);
		usleep(100000);
		READS(sys_path(&vfd, "window1/visible"), cover ? "1" : "0");
		display_picture(&vfd, &wanted);
		picture_fill(&wanted, X, Y, WIDTH, HEIGHT, cover);
		SHOWS(&wanted);
	}
}

TEST(a_wipe_can_be_halted_replaced_and_cut_short)
{
	SET("window2/area", AREA);
	SET("window2/mode", "fill");
	SET("window2/wipe_speed", "35");
	SET("window2/wipe", "cover-right");
	usleep(300000);
	SET("window2/wipe_speed", "0");
	sleep(3);
	CHECK(lit(X, Y) && !lit(X + WIDTH - 1, Y));

	SET("window2/wipe_speed", "35");
	SET("window2/wipe", "cover-left");
	usleep(200000);
	CHECK(!lit(X, Y) && lit(X + WIDTH - 1, Y));

	display_picture(&vfd, &wanted);
	SET("window2/visible", "0");
	SHOWS(&wanted);

	SET("window2/wipe", "cover-left");
	SET("window2/visible", "1");
	picture_fill(&wanted, X, Y, WIDTH, HEIGHT, true);
	SHOWS(&wanted);
}

static void tile(const __u16 *columns, unsigned int left, unsigned int top, bool inverted)
{
	display_picture(&vfd, &wanted);
	for (unsigned int y = Y; y < Y + HEIGHT; y++)
		for (unsigned int x = X; x < X + WIDTH; x++)
			wanted.dot[y][x] = inverted ^
					   (columns[(x - left) % 16] >> (y - top) % 16 & 1);
}

TEST(the_patterns_tile_the_window)
{
	__u16 columns[16];
	char text[100];

	SET("window1/area", AREA);
	SET("window1/mode", "pattern");
	SET("window1/pattern_align", "none");
	SET("window1/pattern_invert", "0");
	SET("window1/visible", "1");

	/* No command turns the module's own. */
	for (unsigned int number = 0; number < 16 && !vfd.rotated; number++) {
		sprintf(text, "%u", number);
		SET("window1/pattern", text);
		vfdsim_pattern(number, columns);
		tile(columns, 0, 0, false);
		SHOWS(&wanted);
	}

	memset(columns, 0, sizeof(columns));
	for (unsigned int i = 0; i < 32; i++) {
		unsigned int byte = tap_random(256);

		sprintf(text + 3 * i, "%02X ", byte);
		for (unsigned int bit = 0; bit < 8; bit++)
			columns[i % 16] |= (byte >> (7 - bit) & 1) << (i / 16 * 8 + bit);
	}
	SET("window1/pattern_data", text);
	READS(sys_path(&vfd, "window1/pattern"), "user");
	EQUAL(strlen(get(sys_path(&vfd, "window1/pattern_data"))), 64);

	SET("window1/pattern_align", "top-left");
	tile(columns, X, Y, false);
	SHOWS(&wanted);
	SET("window1/pattern_align", "top-right");
	tile(columns, X + WIDTH, Y, false);
	SHOWS(&wanted);
	SET("window1/pattern_align", "bottom-left");
	SET("window1/pattern_invert", "1");
	tile(columns, X, Y + HEIGHT, true);
	SHOWS(&wanted);
}

static void write_at_random(void)
{
	static const char *const writes[][6] = {
		{ "area", "16 3 40 12", "0 0 30 8", "20 0 12 16", "16 3 40 12", "none" },
		{ "mode", "invert", "clear", "fill", "pattern", "invert" },
		{ "visible", "0", "1", "0", "1", "1" },
		{ "flash", "0", "1", "2", "255", "0" },
		{ "wipe", "cover-right", "uncover-up", "cover-vertical", "uncover-left", "none" },
		{ "wipe_speed", "0", "70", "140", "315", "315" },
		{ "../scroll/text", "one", "two\nlines", "a_b", "\n", "\n" },
		{ "../scroll/direction", "up", "down", "left", "right", "left" },
		{ "../scroll/speed", "0", "140", "315", "315", "315" },
		{ "../scroll/repeat", "0", "1", "1", "2", "1" },
		{ "../scroll/with_contents", "0", "1", "0", "1", "0" },
	};
	const char *const *write = writes[tap_random(ARRAY_SIZE(writes))];

	EQUAL(set(file(1 + tap_random(2), write[0]), write[1 + tap_random(5)]), 0);
}

TEST(after_any_mix_of_effects_the_screen_is_right)
{
	SET("refresh_ms", "700");
	for (int round = 0; round < 8; round++) {
		tap_case("round %d", round);
		for (int i = 0; i < 25; i++) {
			write_at_random();
			if (!tap_random(12))
				draw_backdrop();
			usleep(tap_random(3) ? tap_random(3000) : tap_random(400000));
		}

		/* Window 1 is left to end by itself. */
		EQUAL(set("window2/area", "none"), 0);
		EQUAL(set("window1/area", AREA), 0);
		EQUAL(set("window1/mode", "invert"), 0);
		EQUAL(set("window1/wipe_speed", "315") ?: set("scroll/speed", "315"), 0);
		EQUAL(set("window1/flash", round % 2 ? "1" : "0") ?: set("scroll/repeat", "1"), 0);
		draw_backdrop();
		CHECK(await("window1/flash", "0", 9000) >= 0);
		CHECK(await("scroll/text", "", 9000) >= 0);
		CHECK(await("window1/wipe", "[none]", 9000) >= 0);
		usleep(200000);

		if (*get(sys_path(&vfd, "window1/visible")) == '1')
			invert(&wanted, X, Y, WIDTH, HEIGHT);
		SHOWS(&wanted);
	}
}

TEST(brightness_fades_at_the_chosen_speed)
{
	static const char *const fades[] = { "fastest", "fast", "slow", "slowest" };
	long long took = 0;

	for (size_t i = 0; i < ARRAY_SIZE(fades); i++) {
		long long before = took, began;

		SET("fade", fades[i]);
		EQUAL(put(backlight_path(&vfd, "brightness"), i % 2 ? "7" : "0"), 0);
		EQUAL(display_sync(&vfd), 0);
		CHECK(sim_status(&vfd, "fading") && sim_status(&vfd, "power"));
		for (began = now_us(); sim_status(&vfd, "fading");)
			usleep(30000);
		took = now_us() - began;
		CHECK(took > before);
		EQUAL(sim_status(&vfd, "brightness"), i % 2 ? 7 : 0);
	}
}

TEST(the_self_test_is_left_alone_and_everything_returns_after_it)
{
	long long bytes, faults = counter(&vfd, "faults");

	draw_backdrop();
	SET("window1/area", AREA);
	SET("window1/visible", "1");
	invert(&wanted, X, Y, WIDTH, HEIGHT);
	SET("refresh_ms", "1000");

	refuses("self_test", ERANGE, "2", NULL);
	SET("self_test", "1");
	bytes = sim_status(&vfd, "link_bytes");
	sleep(4);
	CHECK(sim_status(&vfd, "self_test") && !shows(&wanted));
	EQUAL(sim_status(&vfd, "link_bytes"), bytes);
	READS(sys_path(&vfd, "self_test"), "1");
	refuses("text/area", ERANGE, "0 0 1 1", NULL);
	refuses("text/spacing", ERANGE, "9", NULL);
	refuses("commands", EINVAL, "\x19", NULL);
	READS(sys_path(&vfd, "self_test"), "1");
	SET("self_test", "0");
	SHOWS(&wanted);

	SET("self_test", "1");
	display_draw(&vfd, &picture);
	READS(sys_path(&vfd, "self_test"), "0");
	sleep(2);
	SHOWS(&wanted);
	EQUAL(counter(&vfd, "faults"), faults);
}

SAFE_TEST(bad_values_are_refused)
{
	if (lacks("window1/wipe"))
		return;

	SET("window1/area", AREA);
	refuses("window1/area", EINVAL, "1 2 3", "1 2 3 4 5", "a b c d", "1,2,3,4", "\n", NULL);
	refuses("window1/area", ERANGE, "0 0 0 8", "0 0 257 8", "-1 0 8 8", "0 60 8 8",
		"4294967295 0 2 2", NULL);
	refuses("window1/mode", EINVAL, "inverted", "0", "fill clear", NULL);
	refuses("window1/visible", ERANGE, "2", NULL);
	refuses("window1/flash", ERANGE, "256", "-1", NULL);
	refuses("window2/flash_on_ms", ERANGE, "3501", NULL);
	refuses("window2/wipe", EINVAL, "cover", NULL);
	refuses("window2/wipe_speed", ERANGE, "316", NULL);
	refuses("window2/pattern", ERANGE, "16", NULL);
	refuses("window2/pattern_data", EINVAL, "00", "zz", "\n", NULL);
	refuses("window2/pattern_data", E2BIG,
		"000000000000000000000000000000000000000000000000000000000000000011", NULL);
	refuses("fade", EINVAL, "1", NULL);
	CHECK(!has("window3"));
}
