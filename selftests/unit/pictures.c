// SPDX-License-Identifier: GPL-2.0
/* Tests of the planner and the encoders, which check the dots that the simulator lights. */
#include "easel.h"
/* The path is needed because the simulator has a header of the same name. */
#include "gu7000/gu7000.h"

static struct picture before, after;
static unsigned int flickers;

TEST(every_frame_of_every_scene_is_exact)
{
	for (unsigned int part = 0; part < PART_COUNT; part++) {
		for (unsigned int scene = 0; scene < SCENE_COUNT; scene++) {
			struct bench *bench = bench_start(part_names[part]);

			/* The cost of a byte decides which runs the planner joins. */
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

struct price {
	const char *part;
	double wire_us;
	/* Two rectangles to light in one update of a dark screen: x, y, width, height */
	unsigned int shapes[2][4];
	double us;
};

static void light(const unsigned int *shape)
{
	picture_fill(&after, shape[0], shape[1], shape[2], shape[3], true);
}

#define A8	"gu256x32d-k610a8"
#define A7	"gu128x64c-k610a7"
#define GU7003	"gu280x16g-7003"

TEST(simple_shapes_take_the_cheapest_commands_for_the_link)
{
	static const struct price prices[] = {
		/* No change, one dot, and a column of dots that straddles two bands */
		{ A8, 16, { }, 0 },
		{ A8, 16, { { 255, 31, 1, 1 } }, 4 * 50 },
		{ A7, 16, { { 9, 5, 1, 8 } }, 5 * 50 + 250 },
		/* Bridging a gap of four columns pays only if a header is slow to send. */
		{ A7, 16, { { 9, 5, 1, 8 }, { 14, 5, 1, 8 } }, 2 * (5 * 50 + 250) },
		{ A7, 500, { { 9, 5, 1, 8 }, { 14, 5, 1, 8 } }, (5 + 6) * 500 },
		/* The A8 sets a write mode and sends a strip. The A7 fills an area. */
		{ A8, 16, { { 3, 9, 8, 1 } }, 7 * 50 + 250 },
		{ A7, 16, { { 3, 9, 8, 1 } }, 4 * 50 + 1000 },
		{ A8, 0, { { 0, 0, 256, 32 } }, 4 * 50 + 1000 },
		/* One image over two bands; an image for each band; one image over a gap */
		{ GU7003, 16, { { 20, 4, 5, 8 } }, (15 + 10) * 152 },
		{ GU7003, 16, { { 20, 0, 50, 1 }, { 20, 8, 1, 1 } }, (30 + 51) * 152 },
		{ GU7003, 260, { { 20, 0, 1, 1 }, { 35, 0, 1, 1 } }, (15 + 16) * 260 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(prices); i++) {
		struct easel *easel = easel_start(prices[i].part, prices[i].wire_us);

		tap_case("shapes %zu", i);
		picture_init(&after, easel->bench->part->width, easel->bench->part->height);
		light(prices[i].shapes[0]);
		light(prices[i].shapes[1]);
		EQUAL(easel_show(easel, &after), prices[i].us);
		EQUAL(picture_diff(bench_glass(easel->bench), &after), 0);
	}
}

TEST(a_negative_takes_one_command)
{
	struct easel *easel = easel_start(A8, 16);

	picture_init(&after, 256, 32);
	picture_noise(&after, 50);
	easel_show(easel, &after);
	for (unsigned int y = 3; y < 14; y++)
		for (unsigned int x = 5; x < 250; x++)
			after.dot[y][x] ^= true;
	EQUAL(easel_show(easel, &after), 4 * 50 + 1000);
	EQUAL(picture_diff(bench_glass(easel->bench), &after), 0);
}

static void roll(unsigned int by)
{
	before = after;
	for (unsigned int y = 0; y < after.height; y++)
		for (unsigned int x = 0; x < after.width; x++)
			after.dot[y][x] = before.dot[y][(x + by) % after.width];
}

TEST(text_lands_in_its_place_after_any_shift)
{
	struct vfd_rect wrap = { .height = 16 };
	const struct vfd_text_view view = { .covers = &wrap, .cover_count = 1 };
	struct bench *bench = bench_start(GU7003);
	struct picture text;
	char line[93] = "";

	memset(line, 'H', sizeof(line) - 1);
	bench_write(bench, line);
	bench_show(bench, NULL, &view);
	text = *bench_glass(bench);

	/* 5 shares no factor with 6 or 512, so the memory ends at every place in a cell. */
	bench = easel_start(GU7003, 16)->bench;
	bench_write(bench, line);
	picture_init(&after, 280, 16);
	picture_noise(&after, 50);
	for (unsigned int shifts = 1; shifts < 120; shifts++) {
		tap_case("%u shifts", shifts);
		bench_show(bench, &after, NULL);
		roll(5);
		bench_show(bench, &after, NULL);
		EQUAL(bench->enc.origin, 5 * shifts % 512);
		EQUAL(picture_diff(bench_glass(bench), &after), 0);

		wrap.x = vfd_encoder_wrap(&bench->enc);
		bench_show(bench, NULL, &view);
		EQUAL(picture_diff(bench_glass(bench), &text), 0);
	}
	EQUAL(bench_violations(bench), 0);
}

TEST(a_shift_can_be_undone)
{
	struct easel *easel = easel_start(GU7003, 16);
	struct vfd_encoder *enc = &easel->bench->enc;
	struct vfdsim_status status;

	picture_init(&after, 280, 16);
	picture_noise(&after, 50);
	easel_show(easel, &after);
	roll(280 - 3);
	EQUAL(easel_show(easel, &after), (15 + 3 * 2 + 8) * 152 + 14000);
	EQUAL(enc->origin, 512 - 3);

	vfd_gu7000_unshift(enc);
	vfd_stream_flush(&enc->stream);
	vfdsim_status(easel->bench->sim, &status);
	EQUAL(status.scroll, 0);
	EQUAL(enc->origin, 0);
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
