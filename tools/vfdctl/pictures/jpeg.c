// SPDX-License-Identifier: GPL-2.0
/* JPEG, by libjpeg. */
#include "pictures/image.h"

/* libjpeg's headers need stdio.h, which image.h includes. */
#include <jpeglib.h>
#include <jerror.h>

#define EXIF_MARKER		(JPEG_APP0 + 1)
#define EXIF_ID			"Exif\0"
#define EXIF_ORIENTATION	0x0112
#define EXIF_ENTRY_BYTES	12
/* This marker says that further versions of the same picture follow, such as a preview. */
#define MULTI_PICTURE_MARKER	(JPEG_APP0 + 2)
#define MULTI_PICTURE_ID	"MPF"

/*
 * Reads no further than the end of the picture. libjpeg's own reader would eat into the next
 * one.
 */
static boolean fill_buffer(j_decompress_ptr jpeg)
{
	struct image *image = jpeg->client_data;
	static u8 bytes[4096], last;
	bool ended = false;
	size_t len = 0;
	int byte;

	while (!ended && len < sizeof(bytes) && (byte = getc_unlocked(image->file)) != EOF) {
		ended = last == 0xff && byte == JPEG_EOI;
		last = byte;
		bytes[len++] = byte;
	}
	if (!len)
		image_damaged(image, "it ends early");

	jpeg->src->next_input_byte = bytes;
	jpeg->src->bytes_in_buffer = len;

	return TRUE;
}

static void skip_bytes(j_decompress_ptr jpeg, long count)
{
	for (; count > 0; count--) {
		if (!jpeg->src->bytes_in_buffer)
			fill_buffer(jpeg);
		jpeg->src->next_input_byte++;
		jpeg->src->bytes_in_buffer--;
	}
}

static void do_nothing(j_decompress_ptr jpeg)
{
}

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
	case JWRN_HIT_MARKER:
	case JWRN_HUFF_BAD_CODE:
	case JWRN_MUST_RESYNC:
		on_error(jpeg);
	}
}

/* Returns the number of @size bytes at offset @at, or 0 if that is outside the data. */
static u32 exif_number(const u8 *tiff, size_t len, uint64_t at, unsigned int size)
{
	u32 number = 0;

	for (unsigned int i = 0; at + size <= len && i < size; i++)
		number = number << 8 | tiff[at + (tiff[0] == 'M' ? i : size - 1 - i)];

	return number;
}

/* Finds the marker whose data starts with @id. @len includes the NUL of @id. */
static jpeg_saved_marker_ptr find_marker(j_decompress_ptr jpeg, const char *id, size_t len)
{
	jpeg_saved_marker_ptr marker = jpeg->marker_list;

	while (marker && (marker->data_length < len || memcmp(marker->data, id, len)))
		marker = marker->next;

	return marker;
}

/* A camera stores its picture as the sensor saw it, with a note of which way was up. */
static unsigned int exif_orientation(j_decompress_ptr jpeg)
{
	jpeg_saved_marker_ptr marker = find_marker(jpeg, EXIF_ID, sizeof(EXIF_ID));
	const u8 *tiff;
	uint64_t at;
	size_t len;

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
	struct jpeg_source_mgr source = {
		.init_source = do_nothing,
		.fill_input_buffer = fill_buffer,
		.skip_input_data = skip_bytes,
		.resync_to_restart = jpeg_resync_to_restart,
		.term_source = do_nothing,
	};
	struct jpeg_error_mgr errors;
	bool inks;
	u8 *row;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg.src = &source;
	jpeg_save_markers(&jpeg, MULTI_PICTURE_MARKER, sizeof(MULTI_PICTURE_ID));
	jpeg_save_markers(&jpeg, EXIF_MARKER, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	image_set_size(image, jpeg.image_width, jpeg.image_height);
	image->orientation = exif_orientation(&jpeg);
	image->is_last = find_marker(&jpeg, MULTI_PICTURE_ID, sizeof(MULTI_PICTURE_ID));

	/* libjpeg cannot convert CMYK to grey. In Adobe's CMYK files, 255 means no ink. */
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
