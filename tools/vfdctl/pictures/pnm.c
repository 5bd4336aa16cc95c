// SPDX-License-Identifier: GPL-2.0
/* Reads PBM, PGM and PPM, plain or raw. A file may hold any number of pictures. */
#include "pictures/image.h"

#define PNM_MAX_SAMPLE	65535

/* Returns the next character. A comment is skipped, up to the newline that ends it. */
static int next_char(struct image *image)
{
	int ch = getc_unlocked(image->file);

	if (ch == '#')
		while (ch != '\n' && ch != '\r' && ch != EOF)
			ch = getc_unlocked(image->file);

	return ch;
}

static int next_word(struct image *image)
{
	int ch;

	do {
		ch = next_char(image);
	} while (isspace(ch));

	return ch;
}

/* Reads a decimal number and the one white-space character after it. */
static unsigned int read_number(struct image *image)
{
	int ch = next_word(image);
	uint64_t number = 0;

	if (!isdigit(ch))
		image_damaged(image, "a number is missing");
	for (; isdigit(ch); ch = next_char(image))
		number = min(number * 10 + ch - '0', UINT32_MAX);
	if (ch != EOF && !isspace(ch))
		image_damaged(image, "a number runs into something else");

	return number;
}

static void read_bits(struct image *image, bool raw)
{
	u8 *pixel = image->grey;
	int bits = 0;

	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x++) {
			if (raw) {
				bits = x % 8 ? bits << 1 : image_byte(image);
				*pixel++ = bits & 0x80 ? 255 : 0;
				continue;
			}

			bits = next_word(image);
			if (bits != '0' && bits != '1')
				image_damaged(image, "a pixel is neither 0 nor 1");
			*pixel++ = bits == '1' ? 255 : 0;
		}
	}
}

static u8 read_sample(struct image *image, bool raw, unsigned int white)
{
	unsigned int sample = raw ? image_byte(image) : read_number(image);

	if (raw && white > 255)
		sample = sample << 8 | image_byte(image);
	if (sample > white)
		image_damaged(image, "a pixel is brighter than its header allows");

	return (sample * 255 + white / 2) / white;
}

static void read_samples(struct image *image, bool raw, bool colour)
{
	unsigned int white = read_number(image);
	u8 rgb[3];

	if (!white || white > PNM_MAX_SAMPLE)
		image_damaged(image, "its greatest value is not from 1 to 65535");

	for (size_t i = 0; i < image->width * image->height; i++) {
		for (int channel = 0; channel < (colour ? 3 : 1); channel++)
			rgb[channel] = read_sample(image, raw, white);
		image->grey[i] = colour ? image_luminance(rgb) : rgb[0];
	}
}

bool decode_pnm(struct image *image)
{
	int first = next_word(image), kind;
	unsigned int width;

	if (first == EOF && !ferror(image->file))
		return false;

	kind = getc(image->file) - '0';
	if (first != 'P' || kind < 1 || kind > 6) {
		if (!image->frames)
			image_unknown(image);
		image_damaged(image, format("no picture follows picture %u", image->frames));
	}

	width = read_number(image);
	image_set_size(image, width, read_number(image));
	if (kind % 3 == 1)
		read_bits(image, kind > 3);
	else
		read_samples(image, kind > 3, kind % 3 == 0);

	return true;
}

void write_pbm(FILE *file, const struct vfd_dots *dots, unsigned int width, unsigned int height)
{
	fprintf(file, "P4\n%u %u\n", width, height);
	for (unsigned int y = 0; y < height; y++) {
		u8 row[DIV_ROUND_UP(VFD_MAX_WIDTH, 8)] = { };

		for (unsigned int x = 0; x < width; x++)
			row[x / 8] |= vfd_dot(dots, x, y) << (7 - x % 8);
		fwrite(row, 1, DIV_ROUND_UP(width, 8), file);
	}
}
