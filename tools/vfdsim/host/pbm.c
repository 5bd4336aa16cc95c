// SPDX-License-Identifier: GPL-2.0
/* P4 images. A 1 bit is a lit dot. */
#include <ctype.h>
#include <err.h>
#include <string.h>

#include "host.h"

/* Above every module's size, and small enough to enlarge in memory. */
#define SIDE_MAX	1024

static unsigned int read_side(FILE *file, const char *path)
{
	unsigned int side = 0;
	bool comment = false;
	int c;

	do {
		c = getc(file);
		comment = c == '#' || (comment && c != '\n');
	} while (c != EOF && (comment || isspace(c)));

	for (; isdigit(c) && side <= SIDE_MAX; c = getc(file))
		side = side * 10 + c - '0';
	if (!side || side > SIDE_MAX || !isspace(c))
		errx(EXIT_TROUBLE, "%s: the width and height must be 1 to %d", path, SIDE_MAX);
	return side;
}

static size_t body_size(const struct image *image)
{
	return (size_t)(image->width + 7) / 8 * image->height;
}

/* The first image in the file. The caller frees its bits. */
struct image pbm_read(const char *path)
{
	FILE *file = open_input(path);
	struct image image;
	char magic[2];

	if (fread(magic, 2, 1, file) != 1 || memcmp(magic, "P4", 2))
		errx(EXIT_TROUBLE, "%s: not a P4 (binary PBM) image", path);
	image.width = read_side(file, path);
	image.height = read_side(file, path);
	image.bits = allocate(body_size(&image));
	if (fread(image.bits, body_size(&image), 1, file) != 1)
		errx(EXIT_TROUBLE, "%s: the image is cut short", path);
	fclose(file);
	return image;
}

void pbm_write(const char *path, const struct image *image)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "wb") : stdout;

	if (!file || fprintf(file, "P4\n%u %u\n", image->width, image->height) < 0 ||
	    fwrite(image->bits, body_size(image), 1, file) != 1 ||
	    (file != stdout && fclose(file)))
		err(EXIT_TROUBLE, "%s", path);
}
