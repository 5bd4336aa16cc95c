// SPDX-License-Identifier: GPL-2.0
#include "easel.h"

static struct easel the_easel;

static enum vfd_fault easel_send(struct vfd_stream *stream)
{
	struct easel *easel = &the_easel;
	size_t fed = 0;

	for (size_t i = 0; i < stream->len; i++) {
		if (!meter_byte(&easel->meter, stream->bytes[i]))
			continue;

		vfdsim_feed(easel->bench->sim, 0, stream->bytes + fed, i + 1 - fed);
		fed = i + 1;
		if (easel->watch)
			easel->watch(easel);
	}

	/* A batch must end with a whole command, because the link relies on that. */
	if (fed != stream->len)
		abort();
	if (easel->sent)
		easel->sent(easel);

	return 0;
}

struct easel *easel_start(const char *part, double wire_us)
{
	struct easel *easel = memset(&the_easel, 0, sizeof(the_easel));
	struct bench *bench = bench_power_up(part, "");

	easel->bench = bench;
	easel->meter.gu7000 = vfdsim_part(bench->sim)->family == VFDSIM_GU7000;
	easel->meter.wire_us = wire_us;
	bench->enc.wire_us = wire_us + 0.5;
	bench->enc.may_shift = bench->part->memory_width;
	bench->enc.no_area_write = !vfd_part_has(bench->part, VFD_HAS_AREA_WRITE);
	bench_init(bench, false);

	/* Fill the planner's working space with junk, to catch a read before a write. */
	memset(&easel->change, 0xa5, sizeof(easel->change));

	return easel;
}

void easel_want(struct easel *easel, const struct vfd_dots *dots)
{
	struct vfd_change *change = &easel->change;

	for (unsigned int band = 0; band < VFD_MAX_BANDS; band++)
		for (unsigned int x = 0; x < VFD_MAX_WIDTH; x++)
			change->wrong.band[band][x] = easel->wanted.band[band][x] ^
						      dots->band[band][x];
	easel->wanted = *dots;
	change->wanted = &easel->wanted;
	memset(&change->keep, 0, sizeof(change->keep));
	memset(&change->unknown, 0, sizeof(change->unknown));
	change->no_shift = false;
	change->wants_shift = false;
}

double easel_paint(struct easel *easel)
{
	struct vfd_encoder *enc = &easel->bench->enc;
	typeof(enc->stream.send) unmetered = enc->stream.send;
	double before = easel->meter.us;

	enc->stream.send = easel_send;
	vfd_plan(enc, &easel->change);
	vfd_stream_flush(&enc->stream);
	enc->stream.send = unmetered;

	return easel->meter.us - before;
}

double easel_show(struct easel *easel, const struct picture *picture)
{
	struct vfd_dots dots = { };

	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			if (picture->dot[y][x])
				vfd_dot_set(&dots, x, y);
	easel_want(easel, &dots);

	return easel_paint(easel);
}
