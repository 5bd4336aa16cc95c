/* SPDX-License-Identifier: GPL-2.0 */
/* Recognises silhouettes and two-tone pictures, which look better without dithering. */
#ifndef VFDCTL_TONES_H
#define VFDCTL_TONES_H

#include "pictures/image.h"

/*
 * The two greys of a logo or of pixel art. @light_is_ink: the light grey is the rarer, the
 * foreground.
 */
struct tones {
	u8 dark, light;
	bool light_is_ink;
};

bool is_silhouette(struct image *image);
bool find_two_tones(const u8 *pixels, size_t count, struct tones *tones);

#endif
