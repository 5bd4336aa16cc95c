// SPDX-License-Identifier: GPL-2.0
#include <err.h>

#include "picture.h"
#include "tap.h"

const char *const scene_names[SCENE_COUNT] = {
	"chart", "clock", "menu", "meters", "pages", "player", "pong", "ticker", "video",
};

void picture_init(struct picture *picture, unsigned int width, unsigned int height)
{
	memset(picture, 0, sizeof(*picture));
	picture->width = width;
	picture->height = height;
}

void picture_fill(struct picture *picture, unsigned int x, unsigned int y,
		  unsigned int width, unsigned int height, bool lit)
{
	while (height--)
		memset(&picture->dot[y + height][x], lit, width);
}

void picture_noise(struct picture *picture, unsigned int percent)
{
	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			picture->dot[y][x] = tap_random(100) < percent;
}

void picture_rotate(struct picture *picture)
{
	struct picture old = *picture;

	for (unsigned int y = 0; y < old.height; y++)
		for (unsigned int x = 0; x < old.width; x++)
			picture->dot[y][x] = old.dot[old.height - 1 - y][old.width - 1 - x];
}

void picture_unpack(struct picture *picture, const unsigned char *rows, unsigned int width)
{
	for (unsigned int y = 0; y < picture->height; y++, rows += (width + 7) / 8)
		for (unsigned int x = 0; x < picture->width; x++)
			picture->dot[y][x] = rows[x / 8] & 0x80 >> x % 8;
}

void picture_scene(struct picture *picture, const char *scene, unsigned int frame)
{
	unsigned int height = picture->height;
	unsigned int width = height == 16 ? 280 : height == 32 ? 256 : 128;
	size_t size = width / 8 * height;
	unsigned char rows[1024];
	char path[512];
	FILE *file;
	int header;

	header = snprintf(NULL, 0, "P4\n%u %u\n", width, height);
	snprintf(path, sizeof(path), "%s/workloads/%ux%u/%s.pbm", getenv("DATA") ?: ".",
		 width, height, scene);

	file = fopen(path, "rb");
	if (!file || fseek(file, frame * (header + size) + header, SEEK_SET) ||
	    fread(rows, size, 1, file) != 1)
		err(1, "%s", path);
	fclose(file);

	picture_unpack(picture, rows, width);
}

unsigned int picture_diff(const struct picture *got, const struct picture *wanted)
{
	static unsigned int shown;
	unsigned int x, y, count = 0;

	if (!memcmp(got, wanted, sizeof(*got)))
		return 0;

	for (y = 0; y < wanted->height; y++)
		for (x = 0; x < wanted->width; x++)
			count += got->dot[y][x] != wanted->dot[y][x];

	if (shown++ >= 2)
		return count;

	printf("# '#' is rightly lit, '+' wrongly lit, '-' wrongly dark:\n");
	for (y = 0; y < wanted->height; y++) {
		printf("# ");
		for (x = 0; x < wanted->width; x++)
			putchar(".+-#"[got->dot[y][x] | wanted->dot[y][x] << 1]);
		putchar('\n');
	}

	return count;
}
