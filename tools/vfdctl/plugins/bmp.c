// SPDX-License-Identifier: GPL-2.0
/* Reads BMP with GdkPixbuf, which supports all of the format's depths and compressions. */
#include <endian.h>
#include <gdk-pixbuf/gdk-pixbuf.h>

#include "pictures/image.h"

/* Offsets in the file. An OS/2 file has a shorter header, with a 16-bit width and height. */
#define PIXELS_AT	10
#define INFO_BYTES_AT	14
#define WIDTH_AT	18
#define HEIGHT_AT	22
#define DEPTH_AT	28
#define COMPRESSION_AT	30
#define PIXEL_BYTES_AT	34
#define OS2_INFO_BYTES	12
#define OS2_HEIGHT_AT	20
#define OS2_DEPTH_AT	24

#define RLE_8		1
#define RLE_4		2

static u32 number_at(const struct image *image, size_t len, size_t at, size_t size)
{
	u32 number = 0;

	if (at + size > len)
		image_cut_short(image);
	memcpy(&number, image->bytes + at, size);

	return le32toh(number);
}

/* Checks the size first: GdkPixbuf would allocate any amount, and would invent missing rows. */
static void check_size(const struct image *image, size_t len)
{
	bool os2 = number_at(image, len, INFO_BYTES_AT, 4) == OS2_INFO_BYTES;
	u32 width = number_at(image, len, WIDTH_AT, os2 ? 2 : 4);
	int32_t height = number_at(image, len, os2 ? OS2_HEIGHT_AT : HEIGHT_AT, os2 ? 2 : 4);
	uint64_t depth = number_at(image, len, os2 ? OS2_DEPTH_AT : DEPTH_AT, 2), bytes;
	u32 compression = os2 ? 0 : number_at(image, len, COMPRESSION_AT, 4);

	image_check_size(image, width, llabs(height));
	bytes = compression == RLE_8 || compression == RLE_4 ?
		number_at(image, len, PIXEL_BYTES_AT, 4) :
		DIV_ROUND_UP(width * depth, 32) * 4 * (uint64_t)llabs(height);
	if (number_at(image, len, PIXELS_AT, 4) + bytes > len)
		image_cut_short(image);
}

static void copy_pixels(struct image *image, const GdkPixbuf *pixbuf)
{
	size_t channels = gdk_pixbuf_get_n_channels(pixbuf);
	const u8 *row = gdk_pixbuf_read_pixels(pixbuf);
	u8 rgba[4] = { [3] = 255 };

	image_set_size(image, gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf));
	image_add_alpha(image);
	for (unsigned int y = 0; y < image->height; y++, row += gdk_pixbuf_get_rowstride(pixbuf))
		for (unsigned int x = 0; x < image->width; x++)
			image_put(image, x, y, memcpy(rgba, row + x * channels, channels));
}

bool decode_bmp(struct image *image)
{
	GdkPixbufLoader *loader;
	GError *error = NULL;
	const u8 *bytes;
	size_t len;

	if (image->frames)
		return false;

	bytes = image_read_all(image, "BM", &len);
	check_size(image, len);

	loader = gdk_pixbuf_loader_new_with_type("bmp", &error);
	if (!loader)
		die("cannot read %s: %s", image->name, error->message);
	if (!gdk_pixbuf_loader_write(loader, bytes, len, &error))
		die("%s is damaged: %s", image->name, error->message);
	if (!gdk_pixbuf_loader_close(loader, NULL) || !gdk_pixbuf_loader_get_pixbuf(loader))
		image_cut_short(image);

	copy_pixels(image, gdk_pixbuf_loader_get_pixbuf(loader));
	g_object_unref(loader);

	return true;
}
