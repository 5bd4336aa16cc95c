// SPDX-License-Identifier: GPL-2.0
/* The planner and the encoders, judged by the dots that the simulator lights. */
#include "bench.h"

static struct picture before, after;
static unsigned int flickers;

TEST(every_frame_of_every_scene_is_exact)
{
	for (unsigned int part = 0; part < PART_COUNT; part++) {
		for (unsigned int scene = 0; scene < SCENE_COUNT; scene++) {
			struct bench *bench = bench_start(part_names[part]);

			/* The price of a byte changes where runs are joined. */
			bench->enc.wire_us = scene % 2 ? 520 : 16;
			picture_init(&after, bench->part->width, bench->part->height);
			for (unsigned int frame = 0; frame < SCENE_FRAMES; frame++) {
				tap_case("%s %s %u", part_names[part], scene_names[scene], frame);
				picture_scene(&after, scene_names[scene], frame);
				bench_show(bench, &after, NULL);
				EQUAL(picture_diff(bench_glass(bench), &after), 0);
			}
			EQUAL(bench_violations(bench), 0);
		}
	}
}

static void watch_for_flicker(struct bench *bench)
{
	const struct picture *glass = bench_glass(bench);

	for (unsigned int y = 0; y < glass->height; y++)
		for (unsigned int x = 0; x < glass->width; x++)
			flickers += before.dot[y][x] == after.dot[y][x] &&
				    glass->dot[y][x] != after.dot[y][x];
}

TEST(no_byte_disturbs_a_dot_that_is_right)
{
	for (unsigned int part = 0; part < PART_COUNT; part++) {
		struct bench *bench = bench_start(part_names[part]);

		picture_init(&after, bench->part->width, bench->part->height);
		picture_noise(&after, 50);
		bench_show(bench, &after, NULL);

		bench->watch = watch_for_flicker;
		for (unsigned int round = 0; round < 6; round++) {
			tap_case("%s round %u", part_names[part], round);
			before = after;
			for (unsigned int i = 0; i < 30; i++)
				after.dot[tap_random(after.height)][tap_random(after.width)] ^= 1;
			flickers = 0;
			bench_show(bench, &after, NULL);
			EQUAL(flickers, 0);
			EQUAL(picture_diff(bench_glass(bench), &after), 0);
		}
	}
}

static unsigned int draws_for_gap(const char *part, unsigned int wire_us, unsigned int gap)
{
	struct bench *bench = bench_start(part);
	unsigned int draws = vfdsim_counters(bench->sim)->draws;

	bench->enc.wire_us = wire_us;
	picture_init(&after, bench->part->width, bench->part->height);
	after.dot[0][10] = true;
	after.dot[0][11 + gap] = true;
	bench_show(bench, &after, NULL);

	return vfdsim_counters(bench->sim)->draws - draws;
}

TEST(runs_join_where_that_is_cheaper_on_the_link)
{
	/* On SPI a K610's header costs as much as one column; on a UART, as five. */
	EQUAL(draws_for_gap("gu256x32d-k610a8", 16, 1), 1);
	EQUAL(draws_for_gap("gu256x32d-k610a8", 16, 2), 2);
	EQUAL(draws_for_gap("gu256x32d-k610a8", 520, 5), 1);
	EQUAL(draws_for_gap("gu256x32d-k610a8", 520, 6), 2);
	EQUAL(draws_for_gap("gu280x16g-7003", 16, 15), 1);
	EQUAL(draws_for_gap("gu280x16g-7003", 16, 16), 2);
}

TEST(pictures_need_no_area_write)
{
	for (unsigned int part = 0; part < PART_COUNT - 1; part++) {
		struct bench *bench = bench_power_up(part_names[part], "area_write=no");

		tap_case("%s", part_names[part]);
		bench->enc.no_area_write = true;
		bench_init(bench, false);
		picture_init(&after, bench->part->width, bench->part->height);
		for (unsigned int percent = 1; percent < 100; percent *= 3) {
			picture_noise(&after, percent);
			bench_show(bench, &after, NULL);
			EQUAL(picture_diff(bench_glass(bench), &after), 0);
		}
		EQUAL(bench_violations(bench), 0);
	}
}
