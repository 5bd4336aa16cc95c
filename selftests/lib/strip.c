// SPDX-License-Identifier: GPL-2.0
#include <err.h>

#include "strip.h"
#include "tap.h"

const char *const strip_names[STRIP_COUNT] = { "kanji", "large", "latin" };

void strip_load(struct strip *strip, const char *name)
{
	char path[512];
	FILE *file;

	snprintf(path, sizeof(path), "%s/strips/%s.pbm", getenv("DATA") ?: ".", name);
	file = fopen(path, "rb");
	if (!file)
		err(1, "%s", path);
	memset(strip, 0, sizeof(*strip));
	strip->size = fread(strip->file, 1, sizeof(strip->file) - 1, file);
	fclose(file);

	if (sscanf((char *)strip->file, "P4 %u %u", &strip->width, &strip->height) != 2)
		errx(1, "%s is no raw PBM", path);
	strip->header = strip->size - (strip->width + 7) / 8 * strip->height;
}

bool strip_dot(const struct strip *strip, int x, unsigned int y)
{
	const unsigned char *row = strip->file + strip->header + y * ((strip->width + 7) / 8);

	return x >= 0 && x < (int)strip->width && y < strip->height && row[x / 8] & 0x80 >> x % 8;
}

void strip_paste(const struct strip *strip, int from, unsigned int width, struct picture *picture,
		 unsigned int x, unsigned int y)
{
	for (unsigned int row = 0; row < strip->height && y + row < picture->height; row++)
		for (unsigned int column = 0; column < width; column++)
			picture->dot[y + row][x + column] = strip_dot(strip, from + column, row);
}
