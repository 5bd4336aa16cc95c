/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_CELLS_H
#define VFD_CELLS_H

#include <linux/types.h>

/* The most cells that one character takes */
#define VFD_MAX_CELLS	2

/* What the characters so far mean for the next. All is false at the start of a text. */
struct vfd_cluster {
	bool joining;
	bool half_flag;
	bool bare;
};

bool vfd_is_zero_width(u32 ch);
unsigned int vfd_cluster_add(struct vfd_cluster *cluster, u32 ch, u16 *before,
			     u16 cells[VFD_MAX_CELLS]);

#endif
