// SPDX-License-Identifier: GPL-2.0
/* Layers over what the module does by itself: its scroll, its windows, and users' commands. */
#include "layer.h"

#define TITLE	"The quick brown fox"

static struct picture wanted;

static unsigned int count_lit(const struct picture *picture, int left, int width)
{
	unsigned int lit = 0;

	for (unsigned int y = 0; y < picture->height; y++)
		for (int x = left; x < left + width; x++)
			lit += picture->dot[y][x];

	return lit;
}

/* Returns how many bytes the driver sends in the next second. */
static long long bytes_in_a_second(void)
{
	long long before = counter(&vfd, "bytes");

	sleep(1);

	return counter(&vfd, "bytes") - before;
}

/* Returns the leftmost column that has a lit dot. */
static unsigned int left_edge(void)
{
	const struct picture *glass = display_glass(&vfd);
	unsigned int x = 0;

	while (x < vfd.width && !count_lit(glass, x, 1))
		x++;

	return x;
}

TEST(a_scroll_goes_on_under_a_layer_and_returns_to_the_module)
{
	struct layer layer = { .x = vfd.width - 20, .y = 2, .width = 20, .height = 12 };
	bool by_module = has("window1/wipe") && !vfd.rotated;
	unsigned int edge;

	SET("scroll/speed", "35");
	SET("scroll/text", TITLE);
	sleep(1);
	edge = left_edge();
	show_layer(&layer, "popup", "");
	for (int look = 0; look < 50; look++, usleep(20000))
		CHECK(has_layer(display_glass(&vfd), &layer, 0, 0));

	/* The text has neither stopped nor started again. */
	REQUEST("remove popup\n");
	CHECK(left_edge() <= edge - 30 && left_edge() >= edge - 50);
	sleep(2 + (vfd.width + 6 * strlen(TITLE)) / 35);
	EQUAL(bytes_in_a_second() < 20, by_module);
}

TEST(a_layer_beside_the_scroll_leaves_it_to_the_module)
{
	struct layer layer = { .width = 20, .height = 16 };

	if (lacks("window1/wipe"))
		return;

	SET("window1/area", "20 0 60 8");
	SET("scroll/text", TITLE);
	show_layer(&layer, "clock", "");
	EQUAL(bytes_in_a_second() < 20, !vfd.rotated);
	CHECK(has_layer(display_glass(&vfd), &layer, 0, 0));
}

/* The module's own window is the reference for the window that the driver draws. */
static void check_drawn_window(void)
{
	struct layer layer = { .x = 22, .y = 4, .width = 9, .height = 3 };
	struct picture native = *display_glass(&vfd);

	check_snapshot(&native);
	show_layer(&layer, "over", "");
	wanted = native;
	lay_over(&wanted, &layer, 0, 0);
	SHOWS(&wanted);
	REQUEST("clear\n");
	SHOWS(&native);
}

TEST(a_layer_lies_over_windows_of_every_mode)
{
	static const char *const modes[] = { "invert", "clear", "fill" };
	static const char *const corners[] = {
		"none", "top-left", "top-right", "bottom-left", "bottom-right"
	};
	char data[65];

	if (lacks("window1/wipe"))
		return;

	display_noise(&vfd);
	/* Only window 2 meets the layer, but window 1 lies under window 2. */
	SET("window1/area", "40 3 30 12");
	SET("window2/area", "11 1 37 13");
	SET("window1/visible", "1");
	SET("window2/visible", "1");
	for (int i = 0; i < 9; i++) {
		tap_case("%s over %s", modes[i % 3], modes[i / 3]);
		SET("window1/mode", modes[i / 3]);
		SET("window2/mode", modes[i % 3]);
		check_drawn_window();
	}

	for (int i = 0; i < 32; i++)
		sprintf(data + 2 * i, "%02x", tap_random(256));
	SET("window2/pattern_data", data);
	SET("window2/mode", "pattern");
	for (int i = 0; i < 10; i++) {
		tap_case("a pattern at %s", corners[i / 2]);
		SET("window2/pattern_invert", i % 2 ? "1" : "0");
		SET("window2/pattern_align", corners[i / 2]);
		check_drawn_window();
	}

	SET("window2/pattern", "3");
	CHECK(!strcmp(check_snapshot(NULL), "unknown: pattern"));
}

TEST(a_window_wipes_under_a_layer_as_it_does_in_the_module)
{
	static const char *const ways[] = {
		"right", "left", "down", "up", "horizontal", "vertical"
	};
	char wipe[32];

	if (lacks("window1/wipe"))
		return;

	SET("window2/area", "11 1 37 15");
	SET("window2/mode", "fill");
	for (int i = 0; i < 12; i++) {
		struct layer layer = { .x = 22, .y = 4, .width = 1, .height = 1 };
		struct picture native;

		sprintf(wipe, "%scover-%s", i % 2 ? "un" : "", ways[i / 2]);
		tap_case("%s", wipe);
		for (int covered = 0; covered < 2; covered++) {
			if (covered)
				show_layer(&layer, "over", "");
			SET("window2/visible", i % 2 ? "1" : "0");
			SET("window2/wipe_speed", "0");
			SET("window2/wipe", wipe);
			/* At 17 dots a second, this lies between the fourth and the fifth dot. */
			SET("window2/wipe_speed", "17");
			usleep(255000);
			SET("window2/wipe_speed", "0");
			if (!covered)
				native = *display_glass(&vfd);
		}
		CHECK(count_lit(&native, 11, 37) % (37 * 15));
		lay_over(&native, &layer, 0, 0);
		SHOWS(&native);
		SET("window2/visible", "0");
		REQUEST("clear\n");
	}
	SET("window2/wipe_speed", "70");
}

TEST(a_window_goes_on_flashing_under_a_layer)
{
	struct layer layer = { .x = 20, .width = 10, .height = 8 };

	if (lacks("window1/wipe"))
		return;

	SET("window2/area", "0 0 30 8");
	SET("window2/flash_on_ms", "500");
	SET("window2/flash_off_ms", "500");
	SET("window2/flash", "3");
	show_layer(&layer, "over", "");
	usleep(200000);
	for (int phase = 0; phase < 8; phase++, usleep(500000)) {
		tap_case("phase %d", phase);
		EQUAL(count_lit(display_glass(&vfd), 0, 20), phase < 6 && !(phase % 2) ? 160 : 0);
		CHECK(has_layer(display_glass(&vfd), &layer, 0, 0));
	}
}

TEST(commands_are_played_again_when_the_last_layer_has_gone)
{
	struct layer layer = { .x = 40, .width = 20, .height = 16 };
	struct picture dark;

	/* The picture must not show from under the commands, not even beside an area for text. */
	SET("text/area", "70 0 30 8");
	display_noise(&vfd);
	command_box(3);
	command_box(9);
	wanted = *display_glass(&vfd);
	EQUAL(count_lit(&wanted, 0, vfd.width), 32);
	CHECK(!strcmp(check_snapshot(NULL), "unknown: commands"));
	READS(sys_path(&vfd, "owner"), "commands");

	SET("forget_commands", "1");
	command_box(3);
	show_layer(&layer, "popup", "for_ms=1500");
	command_box(9);
	display_picture(&vfd, &dark);
	lay_over(&dark, &layer, 0, 0);
	SHOWS(&dark);

	sleep(3);
	SHOWS(&wanted);
	SET("forget_commands", "1");
}

TEST(the_scroll_pauses_at_its_ends_and_bounces)
{
	struct picture beginning;

	/* Text that is wider by 35 dots than its window takes a second from end to end. */
	SET("window1/area", "0 0 79 8");
	SET("scroll/speed", "35");
	SET("scroll/pause_ms", "1000");
	SET("scroll/bounce", "1");
	SET("scroll/text", TITLE);
	beginning = *display_glass(&vfd);
	CHECK(left_edge() < 2);
	usleep(700000);
	SHOWS(&beginning);

	usleep(1700000);
	wanted = *display_glass(&vfd);
	for (int y = 0; y < 8; y++)
		CHECK(!memcmp(wanted.dot[y], beginning.dot[y] + 35, 79 - 35));
	usleep(400000);
	SHOWS(&wanted);
	usleep(1700000);
	SHOWS(&beginning);
}
