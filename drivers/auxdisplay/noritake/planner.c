// SPDX-License-Identifier: GPL-2.0
/* Chooses the commands that put the wrong dots right. */
#include <linux/minmax.h>

#include "cmdset.h"
#include "painter.h"
#include "part.h"
#include "planner.h"

/* The most unchanged columns that are cheaper to resend than to skip */
static unsigned int vfd_plan_max_gap(const struct vfd_encoder *enc)
{
	const struct vfd_painter *painter = enc->part->series->cmdset->painter;

	return painter->run_header * max(painter->byte_us, enc->wire_us) /
	       max(painter->data_us, enc->wire_us);
}

/* Columns that can be written whole go out as runs. */
static void vfd_plan_runs(struct vfd_encoder *enc, const struct vfd_change *change,
			  unsigned int band)
{
	const u8 *wanted = change->wanted->band[band];
	const u8 *wrong = change->wrong.band[band];
	const u8 *keep = change->keep.band[band];
	unsigned int max_gap = vfd_plan_max_gap(enc);
	unsigned int width = enc->part->width;
	unsigned int x, end, next;

	for (x = 0; x < width; x = end) {
		end = x + 1;
		if (!wrong[x] || keep[x])
			continue;

		for (next = end; next < width && next - end <= max_gap; next++) {
			if (keep[next])
				break;
			if (wrong[next])
				end = next + 1;
		}
		enc->part->series->cmdset->painter->run(enc, x, band, wanted + x, end - x);
	}
}

static bool vfd_plan_is_hemmed_in(const struct vfd_change *change, unsigned int x,
				  unsigned int y)
{
	return change->keep.band[y / VFD_BAND_ROWS][x] && vfd_dot(&change->wrong, x, y);
}

/* The others hold part of a character, and are mended row by row around it. */
static void vfd_plan_lines(struct vfd_encoder *enc, const struct vfd_change *change,
			   unsigned int y)
{
	unsigned int width = enc->part->width;
	unsigned int x, end;
	bool lit;

	for (x = 0; x < width; x = end) {
		end = x + 1;
		if (!vfd_plan_is_hemmed_in(change, x, y))
			continue;

		lit = vfd_dot(change->wanted, x, y);
		while (end < width && vfd_plan_is_hemmed_in(change, end, y) &&
		       vfd_dot(change->wanted, end, y) == lit)
			end++;
		enc->part->series->cmdset->painter->line(enc, x, y, end - x, lit);
	}
}

void vfd_plan(struct vfd_encoder *enc, struct vfd_change *change)
{
	unsigned int band, y;

	for (band = 0; band < enc->part->height / VFD_BAND_ROWS; band++)
		vfd_plan_runs(enc, change, band);

	if (enc->part->series->cmdset->banded_text)
		return;

	for (y = 0; y < enc->part->height; y++)
		vfd_plan_lines(enc, change, y);
}
