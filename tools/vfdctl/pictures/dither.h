/* SPDX-License-Identifier: GPL-2.0 */
/* Filters that prepare greys for the threshold or ordered dither that turns them into dots. */
#ifndef VFDCTL_DITHER_H
#define VFDCTL_DITHER_H

#include "pictures/tones.h"

#define MOST_DOTS	(VFD_MAX_WIDTH * VFD_MAX_HEIGHT)

/**
 * struct steady - each dot's history for hold_steady(); all 0 before the first frame
 * @mean: the running mean of the dot's grey, in sixteenths
 * @held: the grey that the dot shows
 * @frames: how many frames the mean covers, up to a limit
 */
struct steady {
	u16 mean[MOST_DOTS];
	u8 held[MOST_DOTS];
	u8 frames[MOST_DOTS];
};

void diffuse(u8 *grey, unsigned int width, unsigned int height);
void hold_steady(struct steady *steady, u8 *grey, size_t count);
void split_tones(u8 *grey, size_t count, const struct tones *tones);

#endif
