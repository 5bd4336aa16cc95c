// SPDX-License-Identifier: GPL-2.0
#include "pictures/tones.h"

#define HALF		128
/* Greys that differ by less than this count as one tone with noise. */
#define LEAST_CONTRAST	24
/* At most one pixel in this many may lie between the two tones, as on antialiased edges. */
#define EDGE_PART	10

/*
 * Returns whether the frame is a dark shape on a transparent background, like a logo for white
 * paper. No frame counts as a silhouette once an earlier frame has had a light pixel.
 */
bool is_silhouette(struct image *image)
{
	bool has_clear = false, has_opaque = false;

	if (!image->alpha)
		return false;

	for (size_t i = 0; i < (size_t)image->width * image->height && !image->had_light; i++) {
		bool opaque = image->alpha[i] >= HALF;

		has_clear |= !opaque;
		has_opaque |= opaque;
		image->had_light = opaque && 2 * image->grey[i] > image->alpha[i];
	}

	return has_clear && has_opaque && !image->had_light;
}

bool find_two_tones(const u8 *pixels, size_t count, struct tones *tones)
{
	size_t counts[256] = { }, darks = 0, lights = 0, between;
	int dark = 0, light = 255, near;

	for (size_t i = 0; i < count; i++)
		counts[pixels[i]]++;
	while (!counts[dark])
		dark++;
	while (!counts[light])
		light--;
	if (light - dark < LEAST_CONTRAST)
		return false;

	near = (light - dark) / 8;
	for (int i = 0; i <= near; i++) {
		darks += counts[dark + i];
		lights += counts[light - i];
	}
	between = count - darks - lights;
	*tones = (struct tones){ dark, light, lights < darks };

	return between <= count / EDGE_PART && between <= min(darks, lights);
}
