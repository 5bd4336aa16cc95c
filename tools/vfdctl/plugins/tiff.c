// SPDX-License-Identifier: GPL-2.0
/* The first page of a TIFF, by libtiff. */
#include <sys/mman.h>
#include <tiffio.h>
#include <unistd.h>

#include "pictures/image.h"

static char first_error[256];

static void on_error(const char *module, const char *fmt, va_list args)
{
	if (!*first_error)
		vsnprintf(first_error, sizeof(first_error), fmt, args);
}

/* Copies the file into memory, because libtiff seeks, which a pipe cannot do. */
static TIFF *open_copy(struct image *image)
{
	const u8 *bytes;
	char start[4];
	size_t len;
	int fd;

	if (!image_peek(image, start, sizeof(start)) ||
	    (memcmp(start, "II*\0", 4) && memcmp(start, "MM\0*", 4) &&
	     memcmp(start, "II+\0", 4) && memcmp(start, "MM\0+", 4)))
		image_unknown(image);

	bytes = image_read_all(image, "", &len);
	fd = memfd_create("tiff", MFD_CLOEXEC);
	if (fd < 0 || pwrite(fd, bytes, len, 0) != (ssize_t)len)
		die("cannot hold %s: %m", image->name);

	TIFFSetErrorHandler(on_error);
	TIFFSetWarningHandler(NULL);

	return TIFFFdOpen(fd, "the file", "r");
}

bool decode_tiff(struct image *image)
{
	u16 orientation = ORIENTATION_TOPLEFT;
	u32 width = 0, height = 0, *pixels;
	TIFF *tiff;

	if (image->frames)
		return false;

	tiff = open_copy(image);
	if (!tiff)
		die("%s is damaged or cut short: %s", image->name, first_error);

	TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &width);
	TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
	TIFFGetField(tiff, TIFFTAG_ORIENTATION, &orientation);
	image_set_size(image, width, height);
	image_add_alpha(image);
	image->orientation = orientation;

	/* With the file's own orientation as the target, libtiff leaves rotating to render.c. */
	pixels = allocated(calloc((size_t)width * height, sizeof(*pixels)));
	if (!TIFFReadRGBAImageOriented(tiff, width, height, pixels, orientation, true))
		die("%s is damaged or cut short: %s", image->name, first_error);

	/* libtiff's colours are premultiplied by alpha. */
	for (size_t i = 0; i < (size_t)width * height; i++) {
		image->grey[i] = image_luminance((u8[]){
			TIFFGetR(pixels[i]), TIFFGetG(pixels[i]), TIFFGetB(pixels[i])
		});
		image->alpha[i] = TIFFGetA(pixels[i]);
	}

	free(pixels);
	TIFFClose(tiff);

	return true;
}
