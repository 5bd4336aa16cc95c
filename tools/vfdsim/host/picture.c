// SPDX-License-Identifier: GPL-2.0
/* A PNG that looks like the glass: square phosphor dots that glow into their gaps. */
#include <err.h>
#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"

#define PITCH	5	/* pixels from dot to dot, one of them the gap */
#define MARGIN	3	/* dots of bare glass on each side */
#define REACH	2	/* dots across which a glow shows */

/* The palette runs from glass to phosphor. */
#define UNLIT	16
#define LIT	255

/* How much of a dot's light falls on each pixel around it. */
static __u8 halo[(2 * REACH + 1) * PITCH][(2 * REACH + 1) * PITCH];

static void make_halo(void)
{
	double centre = REACH * PITCH + (PITCH - 2) / 2.0;
	size_t x, y;

	for (y = 0; y < sizeof(halo[0]); y++)
		for (x = 0; x < sizeof(halo[0]); x++)
			halo[y][x] = 34 * exp(-pow(hypot(x - centre, y - centre) / PITCH, 2));
}

static __u8 shade(const struct image *image, unsigned int px, unsigned int py)
{
	/* In the top and left margins these wrap, to positions that no image has. */
	unsigned int x = px / PITCH - MARGIN, y = py / PITCH - MARGIN;
	bool on_dot = px % PITCH < PITCH - 1 && py % PITCH < PITCH - 1 &&
		      x < image->width && y < image->height;
	unsigned int level = on_dot ? UNLIT : 0;
	int dx, dy;

	if (on_dot && image_dot(image, x, y))
		return LIT;
	for (dy = -REACH; dy <= REACH; dy++)
		for (dx = -REACH; dx <= REACH; dx++)
			if (image_dot(image, x + dx, y + dy))
				level += halo[(REACH - dy) * PITCH + py % PITCH]
					     [(REACH - dx) * PITCH + px % PITCH];
	return level;
}

void picture_write(const char *path, const struct image *image)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = (image->width + 2 * MARGIN) * PITCH - 1,
		.height = (image->height + 2 * MARGIN) * PITCH - 1,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.colormap_entries = LIT + 1,
	};
	FILE *file = strcmp(path, "-") ? fopen(path, "wb") : stdout;
	__u8 palette[LIT + 1][3];
	unsigned int x, y, i;
	__u8 *pixels;

	if (!file)
		err(EXIT_TROUBLE, "%s", path);

	for (i = 0; i <= LIT; i++) {
		palette[i][0] = 5 + 110 * i * i / (LIT * LIT);
		palette[i][1] = 9 + 246 * i / LIT;
		palette[i][2] = 12 + 213 * i / LIT;
	}
	make_halo();
	pixels = allocate((size_t)png.width * png.height);
	for (y = 0; y < png.height; y++)
		for (x = 0; x < png.width; x++)
			pixels[y * png.width + x] = shade(image, x, y);

	if (!png_image_write_to_stdio(&png, file, 0, pixels, 0, palette))
		errx(EXIT_TROUBLE, "%s: %s", path, png.message);
	free(pixels);
	if (file != stdout && fclose(file))
		err(EXIT_TROUBLE, "%s", path);
}

void image_write(const char *path, const struct image *image)
{
	const char *suffix = strrchr(path, '.');

	if (suffix && !strcasecmp(suffix, ".png"))
		picture_write(path, image);
	else
		pbm_write(path, image);
}
