// SPDX-License-Identifier: GPL-2.0
/* The benchmark without a guest: the planner's bytes, priced and played to the simulator. */
#include <err.h>

#include "easel.h"
#include "table.h"

static const struct {
	const char *part, *size, *link;
	double wire_us;
} setups[] = {
	{ "gu256x32d-k610a8", "256x32", "spi", 16 },
	{ "gu256x32d-k610a8", "256x32", "i2c", 90 },
	{ "gu256x32d-k610a8", "256x32", "uart", 1e7 / 19200 },
	{ "gu128x64c-k610a7", "128x64", "spi", 16 },
	{ "gu128x64c-k610a7", "128x64", "i2c", 90 },
	{ "gu128x64c-k610a7", "128x64", "uart", 1e7 / 19200 },
	{ "gu280x16g-7003", "280x16", "spi", 16 },
	{ "gu280x16g-7003", "280x16", "uart", 1e7 / 38400 },
};

/* A time counts only if the glass was right after every frame. */
static const struct meter *play(const char *part, double wire_us, const char *scene)
{
	struct easel *easel = easel_start(part, wire_us);
	struct picture picture;

	picture_init(&picture, easel->bench->part->width, easel->bench->part->height);
	for (unsigned int frame = 0; frame < SCENE_FRAMES; frame++) {
		picture_scene(&picture, scene, frame);
		easel_show(easel, &picture);
		if (picture_diff(bench_glass(easel->bench), &picture) ||
		    bench_violations(easel->bench))
			errx(1, "frame %u of %s is wrong on the %s", frame, scene, part);
	}

	return &easel->meter;
}

int main(void)
{
	bool met = true;

	table_heading();
	putchar('\n');
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct table table = { .size = setups[i].size, .link = setups[i].link };

		for (unsigned int scene = 0; scene < SCENE_COUNT; scene++) {
			const char *name = scene_names[scene];
			const struct meter *meter = play(setups[i].part, setups[i].wire_us, name);

			table_row(&table, name, meter->bytes, meter->us / 1000);
			putchar('\n');
		}
		met &= table_verdict(&table);
		putchar('\n');
	}

	return !met;
}
