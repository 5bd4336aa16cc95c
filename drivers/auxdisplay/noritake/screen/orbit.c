// SPDX-License-Identifier: GPL-2.0
/*
 * Moves the whole picture round a square of two by two dots, so that the dots wear more evenly.
 * The picture moves right and down from its own place, because that is where text has its gaps.
 */
#include <linux/string.h>

#include "screen/orbit.h"

#define VFD_ORBIT_CORNERS	4

/*
 * Moves on by one corner if @period_ms has passed. A period of 0 ends the orbit. Otherwise returns
 * the time until the next move.
 */
u32 vfd_orbit_advance(struct vfd_orbit *orbit, unsigned int period_ms, u32 now_ms)
{
	if (!orbit->runs || !period_ms) {
		*orbit = (struct vfd_orbit){ .runs = period_ms, .moved_ms = now_ms };
	} else if (now_ms - orbit->moved_ms >= period_ms) {
		orbit->corner = (orbit->corner + 1) % VFD_ORBIT_CORNERS;
		orbit->moved_ms = now_ms;
	}

	return period_ms - (now_ms - orbit->moved_ms);
}

static void vfd_move_right(struct vfd_dots *dots, const struct vfd_part *part)
{
	unsigned int band;

	for (band = 0; band < part->height / VFD_BAND_ROWS; band++) {
		memmove(dots->band[band] + 1, dots->band[band], part->width - 1);
		dots->band[band][0] = 0;
	}
}

static void vfd_move_down(struct vfd_dots *dots, const struct vfd_part *part)
{
	unsigned int band, x;

	for (band = part->height / VFD_BAND_ROWS; band--; )
		for (x = 0; x < part->width; x++)
			dots->band[band][x] = dots->band[band][x] >> 1 |
					      (band ? dots->band[band - 1][x] << 7 : 0);
}

void vfd_orbit_apply(const struct vfd_orbit *orbit, const struct vfd_part *part,
		     struct vfd_dots *dots)
{
	if (orbit->corner == 1 || orbit->corner == 2)
		vfd_move_right(dots, part);
	if (orbit->corner >= 2)
		vfd_move_down(dots, part);
}
