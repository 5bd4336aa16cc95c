// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "pictures/image.h"
#include "plugin.h"

/* The limit for a file that is read whole; the largest allowed picture takes less in any format. */
#define FILE_MAX	(8 * (size_t)IMAGE_MAX_PIXELS + 1000000)

/*
 * Returns a shell command that plays the file through ffmpeg, for formats that vfdctl cannot
 * play.
 */
const char *image_ffmpeg_line(const struct image *image)
{
	const char *rest = image->file == stdin ? "-" : image->name, *quoted = "";
	size_t len;

	for (; rest[len = strcspn(rest, "'")]; rest += len + 1)
		quoted = format("%s%.*s'\\''", quoted, (int)len, rest);

	return format("ffmpeg -i '%s%s' -r 20 -f image2pipe -c:v pgm - | vfdctl play -r 20", quoted,
		      rest);
}

void image_unknown(const struct image *image)
{
	die("%s is not a PNG, JPEG, GIF, WebP, SVG, BMP, TIFF, XBM, PBM, PGM or PPM image.\n"
	    "If it is a film: %s", image->name, image_ffmpeg_line(image));
}

void image_cut_short(const struct image *image)
{
	die("%s is cut short", image->name);
}

void image_damaged(const struct image *image, const char *why)
{
	if (ferror(image->file))
		die("cannot read %s: %m", image->name);
	if (feof(image->file))
		image_cut_short(image);

	die("%s is damaged: %s", image->name, why);
}

void image_read(struct image *image, void *bytes, size_t len)
{
	if (fread(bytes, 1, len, image->file) != len)
		image_damaged(image, "it ends early");
}

/* Reads @len bytes and puts them back, which glibc allows. Returns false if the file has fewer. */
bool image_peek(struct image *image, void *bytes, size_t len)
{
	size_t got = fread(bytes, 1, len, image->file);

	if (ferror(image->file))
		die("cannot read %s: %m", image->name);
	for (size_t i = got; i--;)
		ungetc(((u8 *)bytes)[i], image->file);

	return got == len;
}

/* Returns the whole file, which must begin with @signature. image_close() frees the bytes. */
const u8 *image_read_all(struct image *image, const char *signature, size_t *len)
{
	char piece[4096];
	FILE *memory;
	size_t got;

	if (!image_peek(image, piece, strlen(signature)) ||
	    memcmp(piece, signature, strlen(signature)))
		image_unknown(image);

	memory = allocated(open_memstream(&image->bytes, len));
	while ((got = fread(piece, 1, sizeof(piece), image->file))) {
		if (fwrite(piece, 1, got, memory) != got)
			allocated(NULL);
		if ((size_t)ftell(memory) > FILE_MAX)
			die("%s is larger than any image of up to 64 megapixels", image->name);
	}
	if (ferror(image->file))
		die("cannot read %s: %m", image->name);
	fclose(memory);

	return (u8 *)image->bytes;
}

u8 image_byte(struct image *image)
{
	int byte = getc_unlocked(image->file);

	if (byte == EOF)
		image_damaged(image, "it ends early");

	return byte;
}

void image_check_size(const struct image *image, unsigned int width, unsigned int height)
{
	if (!width || !height)
		die("%s has no pixels", image->name);
	if ((uint64_t)width * height > IMAGE_MAX_PIXELS)
		die("%s has %ux%u pixels, which is over the limit of 64 megapixels", image->name,
		    width, height);
}

/* Makes a black frame. A decoder calls this as soon as it has read the header. */
void image_set_size(struct image *image, unsigned int width, unsigned int height)
{
	image_check_size(image, width, height);
	free(image->grey);
	free(image->alpha);
	image->grey = allocated(calloc(width, height));
	image->alpha = NULL;
	image->width = width;
	image->height = height;
}

/* Makes the frame transparent. */
void image_add_alpha(struct image *image)
{
	image->alpha = allocated(calloc(image->width, image->height));
}

/* The first byte tells the formats apart, and each decoder checks the rest of its signature. */
static void choose_decoder(struct image *image, u8 first)
{
	if (first == 0x89)
		image->decode = decode_png;
	else if (first == 0xff)
		image->decode = decode_jpeg;
	else if (first == 'G')
		image->decode = decode_gif;
	else if (first == 'P')
		image->decode = decode_pnm;
	else if (first == '#' || first == '/')
		image->decode = decode_xbm;
	else if (first == 'B')
		image->decode = PLUGIN("bmp", decode_bmp);
	else if (first == 'I' || first == 'M')
		image->decode = PLUGIN("tiff", decode_tiff);
	else if (first == 'R')
		image->decode = PLUGIN("webp", decode_webp);
	/* An SVG may be compressed with gzip, which starts with 1FH. */
	else if (first == '<' || first == 0x1f)
		image->decode = PLUGIN("svg", decode_svg);
	else
		image_unknown(image);
}

/* An editor may put a byte order mark or empty lines before a format that is text. */
static void skip_preamble(struct image *image)
{
	char start[3];

	if (image_peek(image, start, sizeof(start)) && !memcmp(start, "\xef\xbb\xbf", 3))
		image_read(image, start, sizeof(start));
	while (image_peek(image, start, 1) && isspace(*start))
		image_byte(image);
}

void image_open(struct image *image, const char *path)
{
	bool piped = !strcmp(path, "-");
	u8 first;

	*image = (struct image){
		.name = piped ? "standard input" : path,
		.file = piped ? stdin : fopen(path, "rb"),
	};
	if (!image->file)
		die("cannot open %s: %m", path);
	if (piped && isatty(STDIN_FILENO))
		die("standard input is a terminal; name an image file, or pipe one in");

	skip_preamble(image);
	if (!image_peek(image, &first, 1))
		die("%s is empty", image->name);
	choose_decoder(image, first);
}

/* Returns whether another PNG or JPEG follows. Other data, as cameras append, is ignored. */
static bool another_follows(struct image *image)
{
	u8 start[3];

	if (image->is_last || !image_peek(image, start, sizeof(start)) ||
	    (memcmp(start, "\x89PN", 3) && memcmp(start, "\xff\xd8\xff", 3)))
		return false;
	choose_decoder(image, start[0]);

	return true;
}

/* Reads the next frame, or returns false after the last. A file without any frame is fatal. */
bool image_next(struct image *image)
{
	if (image->frames && (image->decode == decode_png || image->decode == decode_jpeg) &&
	    !another_follows(image))
		return false;

	image->orientation = 0;
	if (image->decode(image)) {
		image->frames++;
		return true;
	}
	if (!image->frames)
		die("%s holds no picture", image->name);

	return false;
}

/* Returns whether the frame is the file's only one. On a pipe, this waits for more input. */
bool image_is_still(struct image *image)
{
	u8 next[3];

	if (image->frames > 1 || image->delay_ms)
		return false;
	if (image->decode == decode_png || image->decode == decode_jpeg)
		return !another_follows(image);

	return image->decode != decode_pnm || !image_peek(image, next, sizeof(next));
}

void image_close(struct image *image)
{
	if (image->file != stdin)
		fclose(image->file);
	free(image->grey);
	free(image->alpha);
	if (image->release)
		image->release(image);
	free(image->bytes);
}
