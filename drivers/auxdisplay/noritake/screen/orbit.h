/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_ORBIT_H
#define VFD_ORBIT_H

#include "base/dots.h"
#include "base/part.h"

/**
 * struct vfd_orbit - how far the picture is moved against burn-in
 * @runs: users have asked for the orbit
 * @corner: which of four places the picture has; 0 is its own place
 * @moved_ms: when the picture came to that place
 */
struct vfd_orbit {
	bool runs;
	unsigned int corner;
	u32 moved_ms;
};

u32 vfd_orbit_advance(struct vfd_orbit *orbit, unsigned int period_ms, u32 now_ms);
void vfd_orbit_apply(const struct vfd_orbit *orbit, const struct vfd_part *part,
		     struct vfd_dots *dots);

#endif
