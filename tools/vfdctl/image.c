// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "image.h"

void image_unknown(const struct image *image)
{
	die("%s is not a PNG, JPEG, GIF, PBM, PGM or PPM image", image->name);
}

void image_damaged(const struct image *image, const char *why)
{
	if (ferror(image->file))
		die("cannot read %s: %m", image->name);
	if (feof(image->file))
		die("%s is cut short", image->name);

	die("%s is damaged: %s", image->name, why);
}

void image_read(struct image *image, void *bytes, size_t len)
{
	if (fread(bytes, 1, len, image->file) != len)
		image_damaged(image, "it ends early");
}

u8 image_byte(struct image *image)
{
	int byte = getc_unlocked(image->file);

	if (byte == EOF)
		image_damaged(image, "it ends early");

	return byte;
}

/* Makes a black frame. A decoder calls this as soon as it has read the header. */
void image_set_size(struct image *image, unsigned int width, unsigned int height)
{
	if (!width || !height)
		die("%s has no pixels", image->name);
	if ((uint64_t)width * height > IMAGE_MAX_PIXELS)
		die("%s has %ux%u pixels, which is over the limit of 64 megapixels", image->name,
		    width, height);

	free(image->grey);
	image->grey = allocated(calloc(width, height));
	image->width = width;
	image->height = height;
}

/* The first byte tells the formats apart, and is all that a pipe lets us put back. */
void image_open(struct image *image, const char *path)
{
	bool piped = !strcmp(path, "-");
	int first;

	*image = (struct image){
		.name = piped ? "standard input" : path,
		.file = piped ? stdin : fopen(path, "rb"),
	};
	if (!image->file)
		die("cannot open %s: %m", path);
	if (piped && isatty(STDIN_FILENO))
		die("standard input is a terminal; name an image file, or pipe one in");

	first = getc(image->file);
	if (first == EOF && ferror(image->file))
		die("cannot read %s: %m", image->name);
	if (first == EOF)
		die("%s is empty", image->name);
	ungetc(first, image->file);

	image->decode = first == 0x89 ? decode_png : first == 0xff ? decode_jpeg :
			first == 'G' ? decode_gif : first == 'P' ? decode_pnm : NULL;
	if (!image->decode)
		image_unknown(image);
}

/* The first call never returns false. */
bool image_next(struct image *image)
{
	if (image->decode(image)) {
		image->frames++;
		return true;
	}
	if (!image->frames)
		die("%s holds no picture", image->name);

	return false;
}

void image_close(struct image *image)
{
	if (image->file != stdin)
		fclose(image->file);
	free(image->grey);
	free(image->state);
}
