// SPDX-License-Identifier: GPL-2.0
/*
 * Finds out whether some content that is taller than one band has moved sideways.
 *
 * The content may fill only a part of the glass, and other things may change around it. So the
 * search divides the change into samples of adjacent columns. In each sample of the new picture,
 * it looks for rows that the old picture had further left or right.
 */
#include <linux/minmax.h>

#include "plan/plan.h"

#define VFD_SAMPLE_WIDTH	24U

/* The search tries short moves first, and gives up at this distance or after so many columns. */
#define VFD_MAX_MOVE		64
#define VFD_MAX_COMPARISONS	4000

/* The columns from @x on. @rows have changed there, and are neither all dark nor all lit. */
struct vfd_sample {
	unsigned int x;
	u64 rows;
};

static bool vfd_rows_exceed_band(u64 rows)
{
	return rows && rows >> __ffs64(rows) >> VFD_BAND_ROWS;
}

/* Returns for how many columns a tall part of @sample equals the old picture from column @from. */
static unsigned int vfd_sample_matches(const struct vfd_planner *planner,
				       const struct vfd_sample *sample, unsigned int from)
{
	u64 same = sample->rows, differ;
	unsigned int i;

	for (i = 0; i < VFD_SAMPLE_WIDTH; i++) {
		differ = planner->wanted[sample->x + i] ^ vfd_old_column(planner, from + i);
		differ &= sample->rows;

		/* A single row often matches by chance, so its neighbours must match too. */
		differ |= differ << 1 | differ >> 1;
		same &= ~(differ | differ << 2 | differ >> 2);
		if (!vfd_rows_exceed_band(same))
			break;
	}

	return i;
}

/* Fills in @samples with those whose change is taller than a band, and returns their number. */
static unsigned int vfd_take_samples(const struct vfd_planner *planner, unsigned int x,
				     unsigned int right, struct vfd_sample *samples)
{
	unsigned int count = 0, first;

	while (x + VFD_SAMPLE_WIDTH <= right) {
		u64 changed = 0, varied = 0;

		if (!planner->wrong[x]) {
			x++;
			continue;
		}

		for (first = x; x < first + VFD_SAMPLE_WIDTH; x++) {
			changed |= planner->wrong[x] & ~planner->unknown[x];
			varied |= planner->wanted[x] ^ planner->wanted[first];
		}
		if (vfd_rows_exceed_band(changed & varied))
			samples[count++] = (struct vfd_sample){ first, changed & varied };
	}

	return count;
}

/* Searches the columns from @left to before @right, which must hold all the wrong dots. */
bool vfd_plan_sees_motion(const struct vfd_planner *planner, int left, int right)
{
	struct vfd_sample samples[VFD_MAX_WIDTH / VFD_SAMPLE_WIDTH];
	unsigned int count = vfd_take_samples(planner, left, right, samples);
	int last = right - VFD_SAMPLE_WIDTH, reach = min(last - left, VFD_MAX_MOVE);
	unsigned int i, matches, comparisons = 0;
	int by, from;

	/* Try 1, -1, 2, -2 and so on. */
	for (by = 1; by <= reach && comparisons < VFD_MAX_COMPARISONS; by = by > 0 ? -by : 1 - by) {
		for (i = 0; i < count; i++) {
			from = samples[i].x + by;
			if (from < left || from > last)
				continue;

			matches = vfd_sample_matches(planner, &samples[i], from);
			if (matches == VFD_SAMPLE_WIDTH)
				return true;
			comparisons += matches + 1;
		}
	}

	return false;
}
