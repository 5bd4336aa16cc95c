// SPDX-License-Identifier: GPL-2.0
#include <internal.h>

#include "peek.h"

unsigned int peek(const struct vfdsim *sim, __u64 *columns)
{
	const struct vfdsim_part *part = vfdsim_part(sim);
	unsigned int origin = part->family == VFDSIM_GU7000 ?
			      sim->gu.scroll / (part->height / 8) : 0;
	unsigned int first = MIN(part->width, part->memory_width - origin);

	memcpy(columns, sim->memory + origin, first * sizeof(*columns));
	memcpy(columns + first, sim->memory, (part->width - first) * sizeof(*columns));

	return origin;
}
