/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_MARQUEE_H
#define VFD_MARQUEE_H

#include "features/effects/effects.h"

bool vfd_marquee_fits(const struct vfd_scroll *scroll, const struct vfd_rect *area);
unsigned int vfd_marquee_length(const struct vfd_scroll *scroll, const struct vfd_rect *area);
void vfd_marquee_rewind(const struct vfd_scroll *scroll, const struct vfd_rect *area,
			u32 *millidots);
void vfd_marquee_draw(const struct vfd_scroll *scroll, const u8 *banner,
		      const struct vfd_rect *area, unsigned int moved, struct vfd_dots *dots);

#endif
