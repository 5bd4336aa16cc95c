/* SPDX-License-Identifier: GPL-2.0 */
/* Ways to prepare greys, so that a threshold or an ordered dither does the rest. */
#ifndef VFDCTL_DITHER_H
#define VFDCTL_DITHER_H

#include "pictures/tones.h"

#define MOST_DOTS	(VFD_MAX_WIDTH * VFD_MAX_HEIGHT)

/**
 * struct steady - what each dot has been like; all 0 before the first frame
 * @mean: its grey of late, in sixteenths
 * @held: the grey that it shows
 * @frames: over how many frames the mean is, up to a limit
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
