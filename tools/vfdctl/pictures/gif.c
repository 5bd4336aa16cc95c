// SPDX-License-Identifier: GPL-2.0
/* Reads GIF with giflib, which decodes each frame but leaves compositing to this file. */
#include <gif_lib.h>

#include "pictures/image.h"

/* Browsers use this delay for a frame of under 20 ms, and files rely on that. */
#define GIF_DEFAULT_MS	100

/**
 * struct gif - the decoder's state between frames
 * @file: giflib's state
 * @disposal: how the latest frame is to be removed before the next
 * @area: the rectangle of the latest frame
 * @previous: with DISPOSE_PREVIOUS, the greys and then the alphas from before the latest frame
 */
struct gif {
	GifFileType *file;
	int disposal;
	GifImageDesc area;
	u8 *previous;
};

static int read_bytes(GifFileType *file, GifByteType *bytes, int len)
{
	return fread(bytes, 1, len, ((struct image *)file->UserData)->file);
}

static void check(const struct image *image, int result)
{
	const struct gif *gif = image->state;

	if (result != GIF_OK)
		image_damaged(image, GifErrorString(gif->file->Error) ?: "it cannot be decoded");
}

static void release(struct image *image)
{
	struct gif *gif = image->state;

	DGifCloseFile(gif->file, NULL);
	free(gif->previous);
	free(gif);
}

static void read_header(struct image *image)
{
	struct gif *gif = allocated(calloc(1, sizeof(*gif)));
	char signature[6];
	int error;

	image->state = gif;
	if (!image_peek(image, signature, sizeof(signature)) ||
	    (memcmp(signature, "GIF87a", 6) && memcmp(signature, "GIF89a", 6)))
		image_unknown(image);

	gif->file = DGifOpen(image, read_bytes, &error);
	if (!gif->file)
		image_damaged(image, GifErrorString(error) ?: "its header is wrong");
	image->release = release;
	if (gif->file->SWidth && gif->file->SHeight)
		image_check_size(image, gif->file->SWidth, gif->file->SHeight);
}

/* As in browsers, the background is transparent. */
static void dispose(struct image *image)
{
	size_t size = (size_t)image->width * image->height;
	const struct gif *gif = image->state;
	const GifImageDesc *area = &gif->area;
	static const u8 clear[4];

	if (gif->disposal == DISPOSE_PREVIOUS) {
		memcpy(image->grey, gif->previous, size);
		memcpy(image->alpha, gif->previous + size, size);
	}
	if (gif->disposal != DISPOSE_BACKGROUND)
		return;

	for (int y = area->Top; y < min(area->Top + area->Height, (int)image->height); y++)
		for (int x = area->Left; x < min(area->Left + area->Width, (int)image->width); x++)
			image_put(image, x, y, clear);
}

static void remember(struct image *image)
{
	size_t size = (size_t)image->width * image->height;
	struct gif *gif = image->state;

	if (!gif->previous)
		gif->previous = allocated(malloc(2 * size));
	memcpy(gif->previous, image->grey, size);
	memcpy(gif->previous + size, image->alpha, size);
}

/* Without a palette, the indices are greys. An index beyond the palette is black. */
static void read_row(struct image *image, int y, int transparent)
{
	const struct gif *gif = image->state;
	static u8 row[UINT16_MAX];
	const ColorMapObject *palette = gif->file->Image.ColorMap ?: gif->file->SColorMap;

	check(image, DGifGetLine(gif->file, row, gif->area.Width));
	y += gif->area.Top;

	for (int i = 0, x = gif->area.Left; i < gif->area.Width; i++, x++) {
		GifColorType colour = !palette ? (GifColorType){ row[i], row[i], row[i] } :
				      row[i] < palette->ColorCount ? palette->Colors[row[i]] :
				      (GifColorType){ };
		const u8 rgba[] = { colour.Red, colour.Green, colour.Blue, 255 };

		if (row[i] != transparent && x < (int)image->width && y < (int)image->height)
			image_put(image, x, y, rgba);
	}
}

static void read_frame(struct image *image, const GraphicsControlBlock *control)
{
	static const struct {
		int first, step;
	} passes[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, { 0, 1 } };
	struct gif *gif = image->state;
	const GifImageDesc *area = &gif->area;

	dispose(image);
	check(image, DGifGetImageHeader(gif->file));
	gif->area = gif->file->Image;
	image_check_size(image, area->Width, area->Height);

	/* The screen grows to hold the first frame. */
	if (!image->frames) {
		image_set_size(image, max(gif->file->SWidth, area->Left + area->Width),
			       max(gif->file->SHeight, area->Top + area->Height));
		image_add_alpha(image);
	}

	gif->disposal = control->DisposalMode;
	if (gif->disposal == DISPOSE_PREVIOUS)
		remember(image);
	image->delay_ms = control->DelayTime < 2 ? GIF_DEFAULT_MS : 10 * control->DelayTime;

	/* The first four passes are for an interlaced frame, and the last for any other. */
	for (int i = area->Interlace ? 0 : 4; i < (area->Interlace ? 4 : 5); i++)
		for (int y = passes[i].first; y < area->Height; y += passes[i].step)
			read_row(image, y, control->TransparentColor);
}

static void read_extension(struct image *image, GraphicsControlBlock *control)
{
	const struct gif *gif = image->state;
	GifByteType *block;
	int label;

	check(image, DGifGetExtension(gif->file, &label, &block));
	if (label == GRAPHICS_EXT_FUNC_CODE && block && block[0] >= 4)
		DGifExtensionToGCB(4, block + 1, control);
	while (block)
		check(image, DGifGetExtensionNext(gif->file, &block));
}

/*
 * A missing trailer and stray bytes between blocks are tolerated, as other viewers tolerate
 * them.
 */
bool decode_gif(struct image *image)
{
	GraphicsControlBlock control = { .TransparentColor = NO_TRANSPARENT_COLOR };
	GifRecordType type;
	struct gif *gif;

	if (!image->state)
		read_header(image);
	gif = image->state;

	for (;;) {
		int result = DGifGetRecordType(gif->file, &type);

		if (!result && gif->file->Error == D_GIF_ERR_WRONG_RECORD)
			continue;
		if (!result && image->frames && feof(image->file))
			return false;
		check(image, result);

		if (type == TERMINATE_RECORD_TYPE)
			return false;
		if (type == IMAGE_DESC_RECORD_TYPE) {
			read_frame(image, &control);
			return true;
		}
		read_extension(image, &control);
	}
}
