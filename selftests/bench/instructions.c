// SPDX-License-Identifier: GPL-2.0
/*
 * Counts the arm64 instructions that the driver takes from a frame's pixels to
 * its commands. The Makefile puts an increment of x28 before each of them.
 */
#include "base/cmdset.h"
#include "parts.h"
#include "picture.h"
#include "plan/planner.h"
#include "screen/pixels.h"
#include "tap.h"

#define MAX_MEDIAN	1000000
#define MAX_WORST	5000000
#define NOISE_FRAMES	192

register unsigned long executed asm("x28");

static struct vfd_encoder enc;
static struct vfd_change change;
static struct vfd_dots shown, wanted;
static u32 pixels[PICTURE_WIDTH * PICTURE_HEIGHT];

static enum vfd_fault discard(struct vfd_stream *stream)
{
	return 0;
}

static unsigned long show(const struct picture *picture)
{
	static const struct vfd_format format = { .bpp = 32, .threshold = 128 };

	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			pixels[y * picture->width + x] = picture->dot[y][x] ? 0xffffff : 0;

	executed = 0;
	vfd_pixels_to_dots(&wanted, pixels, picture->width, picture->height, &format);
	for (unsigned int band = 0; band < VFD_MAX_BANDS; band++)
		for (unsigned int x = 0; x < VFD_MAX_WIDTH; x++)
			change.wrong.band[band][x] = shown.band[band][x] ^ wanted.band[band][x];
	vfd_plan(&enc, &change);
	shown = wanted;

	return executed;
}

static int compare(const void *a, const void *b)
{
	return *(const long *)a - *(const long *)b;
}

/* Leaves @counts in order. */
static unsigned long median(unsigned long *counts, size_t count)
{
	qsort(counts, count, sizeof(*counts), compare);

	return counts[count / 2];
}

/* The scenes come in three sizes. Others are tiled or cropped from the nearest. */
static void load_scene(struct picture *picture, const char *scene, unsigned int frame)
{
	struct picture tile;

	picture_init(&tile, picture->height == 16 ? 280 : picture->height == 32 ? 256 : 128,
		     picture->height);
	picture_scene(&tile, scene, frame);
	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			picture->dot[y][x] = tile.dot[y][x % tile.width];
}

/* Blocks of every shape and density, which make work for each of the searches */
static void make_noise(struct picture *picture, unsigned int frame)
{
	static const unsigned int percents[] = { 1, 3, 6, 12, 25, 50, 80, 95 };
	unsigned int wide = 1 << frame / 16 % 4, tall = 1 << frame / 64;
	unsigned int percent = percents[frame / 2 % ARRAY_SIZE(percents)];

	for (size_t y = 0; y < picture->height; y++)
		for (size_t x = 0; x < picture->width; x++)
			picture->dot[y][x] = x % wide || y % tall ?
					     picture->dot[y - y % tall][x - x % wide] :
					     random() % 100 < percent;
}

static bool play(const struct vfd_part *part, const char *link, unsigned int wire_us)
{
	unsigned long counts[SCENE_COUNT * SCENE_FRAMES], *next = counts;
	unsigned long middle, worst, count, noise = 0;
	struct picture picture;

	enc = (struct vfd_encoder){
		.stream.send = discard,
		.part = part,
		.wire_us = wire_us,
		.max_command = VFD_MAX_COMMAND,
		.may_shift = part->memory_width,
	};
	vfd_encoder_forget(&enc);
	change.wanted = &wanted;
	picture_init(&picture, part->width, part->height);

	for (unsigned int scene = 0; scene < SCENE_COUNT; scene++) {
		memset(&shown, 0, sizeof(shown));
		for (unsigned int frame = 0; frame < SCENE_FRAMES; frame++) {
			load_scene(&picture, scene_names[scene], frame);
			*next++ = show(&picture);
		}
	}
	middle = median(counts, ARRAY_SIZE(counts));
	worst = next[-1];

	for (unsigned int frame = 0; frame < NOISE_FRAMES; frame++) {
		make_noise(&picture, frame);
		count = show(&picture);
		noise = max(noise, count);
	}
	picture.dot[9][99] ^= true;

	printf("%3ux%-3u %-8s %-5s %7lu %7lu %7lu %7lu\n", part->width, part->height,
	       part->memory_width ? "GU-7000" : "K610", link,
	       show(&picture) / 1000, middle / 1000, worst / 1000, noise / 1000);

	return middle && middle < MAX_MEDIAN && max(worst, noise) < MAX_WORST;
}

int main(void)
{
	static const struct {
		const char *like;
		unsigned int width, height;
	} sizes[] = {
		{ "noritake,gu112x16g-k610a7", 112, 16 },
		{ "noritake,gu256x32d-k610a8", 256, 32 },
		{ "noritake,gu128x64c-k610a7", 128, 64 },
		{ "noritake,gu256x32d-k610a8", 256, 64 },
		{ "noritake,gu280x16g-7003", 280, 16 },
		{ "noritake,gu280x16g-7003", 256, 64 },
	};
	bool met = true;

	printf("%-22s %7s %7s %7s %7s\n", "thousands", "one_dot", "median", "worst", "noise");
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct vfd_part part = *vfd_part_find(sizes[i].like);

		part.width = sizes[i].width;
		part.height = sizes[i].height;
		met &= play(&part, "spi", 16);
		met &= play(&part, "uart", part.memory_width ? 260 : 521);
	}

	return !met;
}
