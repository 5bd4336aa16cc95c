// SPDX-License-Identifier: GPL-2.0
#include <err.h>

#include "bench.h"

const char *const part_names[PART_COUNT] = {
	"gu256x32d-k610a8", "gu180x32d-k610a8", "gu112x16g-k610a7", "gu128x64c-k610a7",
	"gu280x16g-7003",
};

static enum vfd_fault bench_send(struct vfd_stream *stream)
{
	struct bench *bench = (struct bench *)stream;

	for (size_t i = 0; i < stream->len; i++) {
		vfdsim_feed(bench->sim, 0, stream->bytes + i, 1);
		if (bench->watch)
			bench->watch(bench);
	}

	return 0;
}

struct bench *bench_power_up(const char *part, const char *settings)
{
	static struct bench bench;
	char compatible[64];

	free(bench.sim);
	memset(&bench, 0, sizeof(bench));

	snprintf(compatible, sizeof(compatible), "noritake,%s", part);
	bench.part = vfd_part_find(compatible);
	bench.sim = calloc(1, vfdsim_size());
	if (!bench.part || !bench.sim ||
	    vfdsim_init(bench.sim, part, vfdsim_any_link(part), NULL, NULL) ||
	    vfdsim_set(bench.sim, settings))
		errx(1, "cannot set up a %s with '%s'", part, settings);
	vfdsim_power(bench.sim, 0, true);

	bench.cmdset = bench.part->series->cmdset;
	bench.enc.part = bench.part;
	bench.enc.wire_us = 16;
	bench.enc.max_command = VFD_MAX_COMMAND;
	bench.enc.stream.send = bench_send;
	vfd_text_init(&bench.text, bench.part);

	return &bench;
}

void bench_init(struct bench *bench, bool resync)
{
	vfd_encoder_forget(&bench->enc);
	for (u32 i = 0; resync && i < bench->cmdset->filler_pieces(bench->part); i++)
		bench->cmdset->filler(&bench->enc, i);
	bench->cmdset->init(&bench->enc);
	bench->cmdset->brightness(&bench->enc, bench->cmdset->max_brightness, 0);
	bench->cmdset->power(&bench->enc, true);
	vfd_stream_flush(&bench->enc.stream);
	vfd_scene_clear(&bench->shown);
}

struct bench *bench_start(const char *part)
{
	struct bench *bench = bench_power_up(part, "");

	bench_init(bench, false);

	return bench;
}

void bench_show(struct bench *bench, const struct picture *picture,
		const struct vfd_text_view *view)
{
	static struct vfd_change change;
	static struct vfd_scene scene;

	vfd_scene_clear(&scene);
	for (unsigned int y = 0; picture && y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			if (picture->dot[y][x])
				vfd_dot_set(&scene.dots, x, y);
	if (view)
		vfd_scene_add_text(&scene, &bench->text, view);

	vfd_scene_send(&bench->enc, &bench->shown, &scene, &change);
	vfd_stream_flush(&bench->enc.stream);
	bench->shown = scene;
}

void bench_write(struct bench *bench, const char *text)
{
	vfd_escape_write(&bench->escape, &bench->text, (const u8 *)text, strlen(text));
}

int bench_layout(struct bench *bench, enum vfd_font_id font, unsigned int spacing,
		 const struct vfd_rect *area)
{
	return vfd_text_set_layout(&bench->text, (struct vfd_layout){
		.part = bench->part,
		.font = &vfd_fonts[font],
		.spacing = spacing,
		.split = area,
		.area = area ? *area : (struct vfd_rect){ },
	});
}

const struct picture *bench_glass(struct bench *bench)
{
	static struct picture glass;
	u8 image[VFDSIM_IMAGE_MAX];

	vfdsim_glass(bench->sim, image);
	picture_init(&glass, bench->part->width, bench->part->height);
	picture_unpack(&glass, image, glass.width);

	return &glass;
}

unsigned int bench_violations(struct bench *bench)
{
	const struct vfdsim_violation *first = vfdsim_violation(bench->sim, 0);
	unsigned int count = vfdsim_counters(bench->sim)->violations;

	if (first)
		printf("# %s: %s\n", vfdsim_kind_name(first->kind), first->message);
	vfdsim_clear_violations(bench->sim);

	return count;
}
