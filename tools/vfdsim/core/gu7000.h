/* SPDX-License-Identifier: GPL-2.0 */
/* What the two halves of the GU-7000 command set share. */
#ifndef VFDSIM_GU7000_H
#define VFDSIM_GU7000_H

#include "internal.h"

#define GU7000_BYTE_US	152

/* US MD1, MD2 and MD3 */
enum { GU7000_OVERWRITE = 1, GU7000_SCROLL_UP, GU7000_SCROLL_LEFT };

/*
 * The columns in which commands act: all of the memory, or else the displayed
 * or the hidden part, whichever the cursor was put in. The right one is exclusive.
 */
static inline unsigned int vfdsim_gu7000_left(const struct vfdsim *sim)
{
	return !sim->gu.all_screen && sim->gu.in_hidden ? sim->part->width : 0;
}

static inline unsigned int vfdsim_gu7000_right(const struct vfdsim *sim)
{
	return sim->gu.all_screen || sim->gu.in_hidden ? sim->part->memory_width :
							 sim->part->width;
}

static inline unsigned int vfdsim_gu7000_bands(const struct vfdsim *sim)
{
	return sim->part->height / 8;
}

/* gu7000.c */
bool vfdsim_gu7000_check_known(struct vfdsim *sim, unsigned int end);
void vfdsim_gu7000_paint(struct vfdsim *sim, unsigned int x, unsigned int band,
			 unsigned int bands, u64 dots);

/* gu7000_text.c */
void vfdsim_gu7000_move(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_character(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_download(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_delete(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_code_page(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_magnify(struct vfdsim *sim, const u8 *cmd);

#endif /* VFDSIM_GU7000_H */
