// SPDX-License-Identifier: GPL-2.0
#include "pictures/dither.h"

/* A grey this far from a dot's running mean is a real change, and not noise. */
#define JUMP		48
/* A dot's shown grey is updated when the running mean has drifted this far from it. */
#define DRIFT		12
#define MEAN_FRAMES	6

/*
 * Floyd-Steinberg dithering, serpentine. Pure black and white take no error, so edges stay
 * clean.
 */
void diffuse(u8 *grey, unsigned int width, unsigned int height)
{
	int errors[2][VFD_MAX_WIDTH + 2] = { };

	for (unsigned int y = 0; y < height; y++, grey += width) {
		int *here = errors[y % 2] + 1, *below = errors[!(y % 2)] + 1, way = y % 2 ? -1 : 1;

		memset(below - 1, 0, sizeof(errors[0]));
		for (int x = y % 2 ? width - 1 : 0; x >= 0 && x < (int)width; x += way) {
			int value = grey[x] + here[x] / 16, error;

			if (grey[x] == 0 || grey[x] == 255)
				continue;

			grey[x] = value >= 128 ? 255 : 0;
			error = value - grey[x];
			here[x + way] += 7 * error;
			below[x - way] += 3 * error;
			below[x] += 5 * error;
			below[x + way] += error;
		}
	}
}

/*
 * Filters noise out of each dot's grey over time. With an ordered dither a dot depends only on
 * its own grey, so this stops flicker. Pure black and white have no noise, and show at once.
 */
void hold_steady(struct steady *steady, u8 *grey, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		int mean = steady->mean[i], now = 16 * grey[i];
		bool stays_pure = (grey[i] == 0 || grey[i] == 255) && abs(now - mean) < 16;

		if (!steady->frames[i] || abs(now - mean) > 16 * JUMP || stays_pure) {
			steady->frames[i] = 1;
			steady->mean[i] = now;
			steady->held[i] = grey[i];
			continue;
		}

		steady->frames[i] = min(steady->frames[i] + 1, MEAN_FRAMES);
		mean += (now - mean) / steady->frames[i];
		steady->mean[i] = mean;
		if (abs(mean - 16 * steady->held[i]) > 16 * DRIFT)
			steady->held[i] = (mean + 8) / 16;
		grey[i] = steady->held[i];
	}
}

/* Returns how close @grey is to the foreground tone, from 0 to 255. */
static int ink_of(u8 grey, const struct tones *tones)
{
	int light = 255 * (grey - tones->dark) / (tones->light - tones->dark);

	return tones->light_is_ink ? light : 255 - light;
}

/*
 * Makes each dot the tone that covers most of it, but favours the foreground if thin lines
 * would vanish.
 */
void split_tones(u8 *grey, size_t count, const struct tones *tones)
{
	size_t counts[256] = { }, ink = 0, kept = 0;
	int least;

	for (size_t i = 0; i < count; i++) {
		counts[ink_of(grey[i], tones)]++;
		ink += ink_of(grey[i], tones);
	}
	for (least = 255; least > 1; least--) {
		kept += 255 * counts[least];
		if (least <= 128 && 2 * kept >= ink)
			break;
	}

	for (size_t i = 0; i < count; i++)
		grey[i] = (ink_of(grey[i], tones) >= least) == tones->light_is_ink ? 255 : 0;
}
