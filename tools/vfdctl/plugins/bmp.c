// SPDX-License-Identifier: GPL-2.0
/* BMP, by GdkPixbuf, which has all of its depths and compressions. */
#include <endian.h>
#include <gdk-pixbuf/gdk-pixbuf.h>

#include "../image.h"

#define INFO_AT		14
#define OS2_INFO_BYTES	12

/* Before GdkPixbuf asks for the memory */
static void check_size(const struct image *image, const u8 *bytes)
{
	u32 info[3];

	memcpy(info, bytes + INFO_AT, sizeof(info));
	if (le32toh(info[0]) == OS2_INFO_BYTES)
		image_check_size(image, le32toh(info[1]) & 0xffff, le32toh(info[1]) >> 16);
	else
		image_check_size(image, le32toh(info[1]), llabs((int32_t)le32toh(info[2])));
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
	if (len < INFO_AT + 3 * sizeof(u32))
		image_cut_short(image);
	check_size(image, bytes);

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
