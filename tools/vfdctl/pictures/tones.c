// SPDX-License-Identifier: GPL-2.0
#include "pictures/tones.h"

#define HALF		128
/* Closer greys are noise on one tone. */
#define LEAST_CONTRAST	24
/* At most this part of the pixels may lie between the tones, as on smoothed edges. */
#define EDGE_PART	10

/*
 * A dark shape on nothing, as logos for white paper are. Once an animation has had
 * a light pixel, a dark frame is only that.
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
