// SPDX-License-Identifier: GPL-2.0
/* PNG, by libpng. */
#include <png.h>

#include "pictures/image.h"

#define SIGNATURE_BYTES	8

static void on_error(png_structp png, png_const_charp message)
{
	image_damaged(png_get_error_ptr(png), message);
}

/* libpng's warnings are about chunks that do not affect the pixels, so they are ignored. */
static void on_warning(png_structp png, png_const_charp message)
{
}

/* Also spots an animated PNG by its acTL chunk. libpng reads a chunk's length and name together. */
static void read_bytes(png_structp png, png_bytep bytes, size_t len)
{
	struct image *image = png_get_io_ptr(png);

	image_read(image, bytes, len);
	if (png_get_io_state(png) & PNG_IO_CHUNK_HDR && len == 8 && !memcmp(bytes + 4, "acTL", 4))
		image->unplayed = UNPLAYED_FILM;
}

/* Reads one interlace pass, or with @pass -1 the whole image, through a buffer of one row. */
static void read_pass(png_structp png, struct image *image, u8 *row, int pass)
{
	bool whole = pass < 0;
	unsigned int columns = whole ? image->width : PNG_PASS_COLS(image->width, pass);
	unsigned int rows = whole ? image->height : PNG_PASS_ROWS(image->height, pass);

	for (unsigned int y = 0; columns && y < rows; y++) {
		png_read_row(png, row, NULL);
		for (unsigned int x = 0; x < columns; x++)
			image_put(image, whole ? x : PNG_COL_FROM_PASS_COL(x, pass),
				  whole ? y : PNG_ROW_FROM_PASS_ROW(y, pass), row + 4 * x);
	}
}

bool decode_png(struct image *image)
{
	u8 signature[SIGNATURE_BYTES], *row;
	png_structp png;
	png_infop info;

	image_read(image, signature, sizeof(signature));
	if (png_sig_cmp(signature, 0, sizeof(signature)))
		image_unknown(image);

	png = allocated(png_create_read_struct(PNG_LIBPNG_VER_STRING, image, on_error, on_warning));
	info = allocated(png_create_info_struct(png));
	png_set_read_fn(png, image, read_bytes);
	png_set_sig_bytes(png, sizeof(signature));
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);
	image_set_size(image, png_get_image_width(png, info), png_get_image_height(png, info));
	if (png_get_color_type(png, info) & PNG_COLOR_MASK_ALPHA ||
	    png_get_valid(png, info, PNG_INFO_tRNS))
		image_add_alpha(image);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png, info);

	row = allocated(malloc(png_get_rowbytes(png, info)));
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_pass(png, image, row, -1);
	else
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(png, image, row, pass);
	png_read_end(png, NULL);

	free(row);
	png_destroy_read_struct(&png, &info, NULL);

	return true;
}

void write_png(FILE *file, const struct vfd_dots *dots, unsigned int width, unsigned int height)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = width,
		.height = height,
		.format = PNG_FORMAT_GRAY,
	};
	u8 grey[VFD_MAX_WIDTH * VFD_MAX_HEIGHT];

	for (unsigned int i = 0; i < width * height; i++)
		grey[i] = vfd_dot(dots, i % width, i / width) ? 255 : 0;

	if (!png_image_write_to_stdio(&png, file, false, grey, 0, NULL))
		die("cannot write the PNG: %s", ferror(file) ? strerror(errno) : png.message);
}
