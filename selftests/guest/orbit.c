// SPDX-License-Identifier: GPL-2.0
/* orbit_ms, which moves the whole picture by a dot against burn-in. */
#include "layer.h"

#define PERIOD_US	3000000

static const struct picture *moved(const struct picture *picture, int right, int down)
{
	static struct picture result;

	display_picture(&vfd, &result);
	for (unsigned int y = down; y < vfd.height; y++)
		for (unsigned int x = right; x < vfd.width; x++)
			result.dot[y][x] = picture->dot[y - down][x - right];

	return &result;
}

TEST(the_picture_goes_round_a_square_with_all_that_lies_over_it)
{
	static const int corners[][2] = { { 1, 0 }, { 1, 1 }, { 0, 1 }, { 0, 0 }, { 1, 0 } };
	struct layer layer = { .x = 60, .y = 3, .width = 20, .height = 9 };
	struct picture first;
	long long began;

	SET("text/area", "0 0 40 8");
	display_print(&vfd, "\fOrbit");
	display_noise(&vfd);
	show_layer(&layer, "over", "");
	SET("window2/area", "90 8 20 8");
	if (has("window2/visible"))
		SET("window2/visible", "1");

	READS(sys_path(&vfd, "orbit_ms"), "0");
	began = now_us();
	SET("orbit_ms", "3000");
	first = *display_glass(&vfd);
	CHECK(has_layer(&first, &layer, 0, 0));
	for (size_t i = 0; i < ARRAY_SIZE(corners); i++) {
		tap_case("move %zu", i + 1);
		usleep(began + (i + 1) * PERIOD_US + PERIOD_US * 2 / 3 - now_us());
		SHOWS(moved(&first, corners[i][0], corners[i][1]));
		check_snapshot(moved(&first, corners[i][0], corners[i][1]));
	}

	SET("orbit_ms", "0");
	CHECK(has_layer(display_glass(&vfd), &layer, 0, 0));
	refuses("orbit_ms", ERANGE, "86400001", "-1", NULL);
}

TEST(the_orbit_rests_under_commands_and_does_not_keep_the_display_awake)
{
	struct picture first;

	SET("orbit_ms", "300");
	command_box(3);
	first = *display_glass(&vfd);
	for (int look = 0; look < 10; look++, usleep(200000))
		SHOWS(&first);
	SET("forget_commands", "1");

	display_print(&vfd, "\fOrbit");
	SET("idle_off_ms", "1000");
	sleep(2);
	EQUAL(sim_status(&vfd, "power"), 0);
	CHECK(!strcmp(check_snapshot(NULL), "dark"));
}
