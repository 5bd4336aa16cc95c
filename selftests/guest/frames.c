// SPDX-License-Identifier: GPL-2.0
/* Frames written to /dev/fbN appear dot for dot. $FRAMES says how many of each scene. */
#include "display.h"

static struct picture picture;

TEST(scenes_appear_dot_for_dot)
{
	unsigned int frames = atoi(getenv("FRAMES") ?: "48");

	display_picture(&vfd, &picture);
	for (unsigned int scene = 0; scene < SCENE_COUNT; scene++) {
		unsigned int first = tap_random(SCENE_FRAMES - frames + 1);

		for (unsigned int frame = first; frame < first + frames; frame++) {
			tap_case("%s frame %u", scene_names[scene], frame);
			picture_scene(&picture, scene_names[scene], frame);
			display_draw(&vfd, &picture);
			SHOWS(&picture);
		}
	}
}

TEST(random_frames_appear_dot_for_dot)
{
	static const unsigned int densities[] = { 1, 50, 97 };

	display_picture(&vfd, &picture);
	for (size_t i = 0; i < ARRAY_SIZE(densities); i++) {
		tap_case("%u%% lit", densities[i]);
		picture_noise(&picture, densities[i]);
		display_draw(&vfd, &picture);
		SHOWS(&picture);
	}
}

TEST(byte_60h_is_no_escape_as_a_coordinate_or_as_data)
{
	display_picture(&vfd, &picture);
	picture.dot[0][96] = true;
	display_draw(&vfd, &picture);
	SHOWS(&picture);

	/* A run of 96 columns of 60H, which also ends at x = 96 */
	picture_fill(&picture, 1, 9, 96, 2, true);
	display_draw(&vfd, &picture);
	SHOWS(&picture);
}

TEST(the_last_row_and_column_are_drawn)
{
	display_picture(&vfd, &picture);
	picture.dot[vfd.height - 1][vfd.width - 1] = true;
	display_draw(&vfd, &picture);
	SHOWS(&picture);

	picture_fill(&picture, 0, vfd.height - 1, vfd.width, 1, true);
	picture_fill(&picture, vfd.width - 1, 0, 1, vfd.height, true);
	display_draw(&vfd, &picture);
	SHOWS(&picture);
}

TEST(only_what_changed_is_sent)
{
	long long bytes, data;

	display_picture(&vfd, &picture);
	picture_fill(&picture, 20, 3, 40, 9, true);
	display_draw(&vfd, &picture);

	bytes = sim_status(&vfd, "bytes");
	display_draw(&vfd, &picture);
	EQUAL(sim_status(&vfd, "bytes"), bytes);

	data = sim_status(&vfd, "graphic_bytes");
	picture.dot[5][30] = false;
	display_draw(&vfd, &picture);
	SHOWS(&picture);
	/* A K610 has a command for one dot. */
	EQUAL(sim_status(&vfd, "graphic_bytes") - data, vfd.gu7000);
}
