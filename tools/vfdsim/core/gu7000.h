/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the GU-7000 command set share. */
#ifndef VFDSIM_GU7000_H
#define VFDSIM_GU7000_H

#include "internal.h"

#define GU7000_BYTE_US	152

/* US MD1, MD2 and MD3 */
enum { GU7000_OVERWRITE = 1, GU7000_SCROLL_UP, GU7000_SCROLL_LEFT };

/* The window in which commands act */
static inline struct vfdsim_gu_window *vfdsim_gu7000_window(struct vfdsim *sim)
{
	return &sim->gu.windows[sim->gu.selected];
}

static inline unsigned int vfdsim_gu7000_word(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline unsigned int vfdsim_gu7000_bands(const struct vfdsim *sim)
{
	return sim->part->height / 8;
}

/* gu7000_window.c */
void vfdsim_gu7000_reset_windows(struct vfdsim *sim);
bool vfdsim_gu7000_check_known(struct vfdsim *sim, unsigned int end);
bool vfdsim_gu7000_check_size(struct vfdsim *sim, const u8 *xy);
void vfdsim_gu7000_paint(struct vfdsim *sim, unsigned int x, unsigned int band,
			 unsigned int bands, u64 dots);
void vfdsim_gu7000_set_cursor(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_screen_mode(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_select(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_define(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_clear(struct vfdsim *sim, const u8 *cmd);

/* gu7000_action.c */
void vfdsim_gu7000_wait(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_shift(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_blink(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_saver(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_end_saver(struct vfdsim *sim);
void vfdsim_gu7000_animate(struct vfdsim *sim);
u64 vfdsim_gu7000_column(const struct vfdsim *sim, unsigned int x);

/* gu7000_text.c */
void vfdsim_gu7000_move(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_character(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_download(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_delete(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_code_page(struct vfdsim *sim, const u8 *cmd);
void vfdsim_gu7000_magnify(struct vfdsim *sim, const u8 *cmd);

#endif /* VFDSIM_GU7000_H */
