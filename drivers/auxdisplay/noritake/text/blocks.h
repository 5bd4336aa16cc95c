/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_BLOCKS_H
#define VFD_BLOCKS_H

#include "base/dots.h"

/* Whether @ch is one of Unicode's block elements: a block, a bar, a shade or some quadrants */
static inline bool vfd_is_block(u32 ch)
{
	return ch >= 0x2580 && ch <= 0x259f;
}

bool vfd_block_dot(u32 ch, const struct vfd_rect *cell, unsigned int x, unsigned int y);
void vfd_block_draw(u32 ch, const struct vfd_rect *cell, struct vfd_dots *dots);

#endif
