// SPDX-License-Identifier: GPL-2.0
/* JPEG, by libjpeg. */
#include "image.h"

/* These need stdio.h first. */
#include <jpeglib.h>
#include <jerror.h>

#define EXIF_MARKER		(JPEG_APP0 + 1)
#define EXIF_ID			"Exif\0"
#define EXIF_ORIENTATION	0x0112
#define EXIF_ENTRY_BYTES	12

static void on_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JERR_NO_SOI)
		image_unknown(jpeg->client_data);

	jpeg->err->format_message(jpeg, message);
	image_damaged(jpeg->client_data, message);
}

/* After these warnings libjpeg would make up the rest of the picture. */
static void on_message(j_common_ptr jpeg, int level)
{
	switch (jpeg->err->msg_code) {
	case JWRN_JPEG_EOF:
	case JWRN_HIT_MARKER:
	case JWRN_HUFF_BAD_CODE:
	case JWRN_MUST_RESYNC:
		on_error(jpeg);
	}
}

/* A number of @size bytes at @at, or 0 if that is outside the data */
static u32 exif_number(const u8 *tiff, size_t len, uint64_t at, unsigned int size)
{
	u32 number = 0;

	for (unsigned int i = 0; at + size <= len && i < size; i++)
		number = number << 8 | tiff[at + (tiff[0] == 'M' ? i : size - 1 - i)];

	return number;
}

/* A camera stores its picture as the sensor saw it, with a note of which way was up. */
static unsigned int exif_orientation(jpeg_saved_marker_ptr marker)
{
	const u8 *tiff;
	uint64_t at;
	size_t len;

	while (marker && (marker->data_length < sizeof(EXIF_ID) ||
			  memcmp(marker->data, EXIF_ID, sizeof(EXIF_ID))))
		marker = marker->next;
	if (!marker)
		return 0;

	tiff = marker->data + sizeof(EXIF_ID);
	len = marker->data_length - sizeof(EXIF_ID);
	at = exif_number(tiff, len, 4, 4);
	for (u32 left = exif_number(tiff, len, at, 2); left; left--, at += EXIF_ENTRY_BYTES)
		if (exif_number(tiff, len, at + 2, 2) == EXIF_ORIENTATION)
			return exif_number(tiff, len, at + 10, 2);

	return 0;
}

bool decode_jpeg(struct image *image)
{
	struct jpeg_decompress_struct jpeg = { .client_data = image };
	struct jpeg_error_mgr errors;
	bool inks;
	u8 *row;

	if (image->frames)
		return false;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg_stdio_src(&jpeg, image->file);
	jpeg_save_markers(&jpeg, EXIF_MARKER, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	image_set_size(image, jpeg.image_width, jpeg.image_height);
	image->orientation = exif_orientation(jpeg.marker_list);

	/* libjpeg makes no grey of CMYK, in which Adobe's files have 255 for no ink. */
	inks = jpeg.num_components == 4;
	jpeg.out_color_space = inks ? JCS_CMYK : JCS_GRAYSCALE;
	jpeg_start_decompress(&jpeg);

	row = allocated(calloc(image->width, 4));
	for (u8 *line = image->grey; jpeg.output_scanline < image->height; line += image->width) {
		jpeg_read_scanlines(&jpeg, inks ? &row : &line, 1);
		for (unsigned int x = 0; inks && x < image->width; x++)
			line[x] = image_luminance(row + 4 * x) * row[4 * x + 3] / 255;
	}

	free(row);
	jpeg_finish_decompress(&jpeg);
	jpeg_destroy_decompress(&jpeg);

	return true;
}
