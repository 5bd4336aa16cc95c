// SPDX-License-Identifier: GPL-2.0
/*
 * Checks the conversion of pixels to dots, at every depth and colour, against a simple version
 * that converts one pixel at a time.
 */
#include "screen/pixels.h"
#include "tap.h"

#define WIDTH	126
#define HEIGHT	40

static unsigned int luminance(const u8 *line, unsigned int x, unsigned int bpp)
{
	const u8 *pixel = line + x * bpp / 8;
	unsigned int word;

	if (bpp == 1)
		return 255 * (*pixel >> x % 8 & 1);
	if (bpp == 8)
		return *pixel;
	if (bpp == 32)
		return (77 * pixel[2] + 150 * pixel[1] + 29 * pixel[0]) / 256;

	word = pixel[0] | pixel[1] << 8;

	return (77 * (word / 2048 * 255 / 31) + 150 * (word / 32 % 64 * 255 / 63) +
		29 * (word % 32 * 255 / 31)) / 256;
}

TEST(random_pixels_light_the_right_dots_at_every_depth)
{
	static const unsigned int depths[] = { 1, 8, 16, 32 };
	static u32 words[WIDTH * HEIGHT];
	static struct vfd_dots dots;

	for (unsigned int round = 0; round < 64; round++) {
		struct vfd_format format = {
			.bpp = depths[round % ARRAY_SIZE(depths)],
			.threshold = tap_random(256),
			.invert = tap_random(2),
		};
		const u8 *line = (const u8 *)words;
		unsigned int wrong = 0;

		tap_case("%u bpp, threshold %u", format.bpp, format.threshold);
		for (size_t i = 0; i < ARRAY_SIZE(words); i++)
			words[i] = tap_random(1 << 16) << 16 | tap_random(1 << 16);
		vfd_pixels_to_dots(&dots, words, WIDTH, HEIGHT, &format);

		for (unsigned int y = 0; y < HEIGHT; y++, line += (WIDTH * format.bpp + 7) / 8)
			for (unsigned int x = 0; x < WIDTH; x++)
				wrong += (vfd_dot(&dots, x, y) != format.invert) !=
					 (luminance(line, x, format.bpp) >= format.threshold);
		EQUAL(wrong, 0);
	}
}
