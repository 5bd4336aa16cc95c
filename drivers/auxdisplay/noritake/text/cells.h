/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_CELLS_H
#define VFD_CELLS_H

#include <linux/types.h>

/* The most cells that one character takes */
#define VFD_MAX_CELLS	2

/* The state of a grapheme cluster, which is all false at the start of a text */
struct vfd_cluster {
	bool joining;		/* the last character was a zero-width joiner */
	bool half_flag;		/* the last character was the first half of a flag */
	bool accents_dropped;	/* the last letter has lost its accents, and takes no more */
};

bool vfd_is_zero_width(u32 ch);
unsigned int vfd_cluster_add(struct vfd_cluster *cluster, u32 ch, u16 *before,
			     u16 cells[VFD_MAX_CELLS]);

#endif
