// SPDX-License-Identifier: GPL-2.0
/*
 * GIF, by stb_image.
 *
 * Its own reader of animations holds every frame in memory, in colour, and cannot
 * tell a file that is cut short. So each frame is handed to it as a GIF of its
 * own, and laid over the earlier ones here.
 */
#include <stb/stb_image.h>

#include "image.h"

#define GIF_EXTENSION		0x21
#define GIF_IMAGE		0x2c
#define GIF_TRAILER		0x3b
#define GIF_CONTROL		0xf9

#define GIF_HAS_PALETTE		BIT(7)
#define GIF_TRANSPARENT		BIT(0)

#define GIF_TO_BACKGROUND	2
#define GIF_TO_PREVIOUS		3

/* Browsers give this to a frame of under 20 ms, and files count on that. */
#define GIF_DEFAULT_MS		100

/**
 * struct gif - what lasts from frame to frame
 * @flags: those of the screen descriptor
 * @palette: the global one
 * @disposal: what becomes of the latest frame
 * @area: where that is
 * @previous: the whole picture before it, if it is to be put back
 */
struct gif {
	u8 flags;
	u8 palette[3 * 256];
	unsigned int disposal;
	struct vfd_rect area;
	u8 previous[];
};

static unsigned int le16(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static size_t palette_size(u8 flags)
{
	return flags & GIF_HAS_PALETTE ? 3 * (2 << (flags & 7)) : 0;
}

static void read_header(struct image *image)
{
	struct gif *gif;
	u8 bytes[7];

	if (!fread(bytes, 6, 1, image->file) ||
	    (memcmp(bytes, "GIF87a", 6) && memcmp(bytes, "GIF89a", 6)))
		image_unknown(image);

	image_read(image, bytes, 7);
	image_set_size(image, le16(bytes), le16(bytes + 2));
	gif = allocated(calloc(1, sizeof(*gif) + image->width * image->height));
	image->state = gif;
	gif->flags = bytes[4];
	image_read(image, gif->palette, palette_size(gif->flags));
}

static void copy(struct image *image, FILE *to, size_t len)
{
	u8 bytes[3 * 256];

	image_read(image, bytes, len);
	fwrite(bytes, 1, len, to);
}

/* Returns the frame's pixels as RGBA. @place is its descriptor, which has been read. */
static u8 *read_pixels(struct image *image, const u8 *control, const u8 *place)
{
	const struct gif *gif = image->state;
	const u8 screen[] = {
		'G', 'I', 'F', '8', '9', 'a',
		place[4], place[5], place[6], place[7], gif->flags, 0, 0
	};
	const u8 frame[] = {
		GIF_EXTENSION, GIF_CONTROL, 4, control[0] & GIF_TRANSPARENT, 0, 0, control[3], 0,
		GIF_IMAGE, 0, 0, 0, 0, place[4], place[5], place[6], place[7], place[8]
	};
	int width, height, channels;
	u8 *pixels, block;
	char *bytes;
	size_t len;
	FILE *single = allocated(open_memstream(&bytes, &len));

	fwrite(screen, 1, sizeof(screen), single);
	fwrite(gif->palette, 1, palette_size(gif->flags), single);
	fwrite(frame, 1, sizeof(frame), single);
	copy(image, single, palette_size(place[8]));
	copy(image, single, 1);
	do {
		block = image_byte(image);
		fputc(block, single);
		copy(image, single, block);
		if (ftell(single) > 2 * IMAGE_MAX_PIXELS)
			image_damaged(image, "a frame has more data than any picture needs");
	} while (block);
	fputc(GIF_TRAILER, single);
	if (fclose(single))
		allocated(NULL);

	pixels = stbi_load_from_memory((u8 *)bytes, len, &width, &height, &channels, 4);
	if (!pixels)
		image_damaged(image, "a frame cannot be decoded");
	free(bytes);

	return pixels;
}

/* Paints @pixels in @area, as far as that is on the screen. NULL stands for black. */
static void paint(struct image *image, const struct vfd_rect *area, const u8 *pixels)
{
	for (unsigned int y = 0; y < area->height && area->y + y < image->height; y++) {
		u8 *line = image->grey + (area->y + y) * image->width;

		for (unsigned int x = 0; x < area->width && area->x + x < image->width; x++) {
			size_t at = 4 * (y * area->width + x);

			if (!pixels || pixels[at + 3])
				line[area->x + x] = pixels ? image_luminance(pixels + at) : 0;
		}
	}
}

static void read_frame(struct image *image, const u8 *control)
{
	size_t size = image->width * image->height;
	struct gif *gif = image->state;
	u8 place[9], *pixels;

	/* As in browsers, the background is transparent. */
	if (gif->disposal == GIF_TO_BACKGROUND)
		paint(image, &gif->area, NULL);
	else if (gif->disposal == GIF_TO_PREVIOUS)
		memcpy(image->grey, gif->previous, size);

	image_read(image, place, sizeof(place));
	gif->area = (struct vfd_rect){
		le16(place), le16(place + 2), le16(place + 4), le16(place + 6)
	};
	if (!gif->area.width || !gif->area.height)
		image_damaged(image, "a frame has no pixels");
	if (gif->area.width * gif->area.height > IMAGE_MAX_PIXELS)
		image_damaged(image, "a frame is over the limit of 64 megapixels");

	gif->disposal = control[0] >> 2 & 7;
	if (gif->disposal == GIF_TO_PREVIOUS)
		memcpy(gif->previous, image->grey, size);
	image->delay_ms = le16(control + 1) < 2 ? GIF_DEFAULT_MS : 10 * le16(control + 1);

	pixels = read_pixels(image, control, place);
	paint(image, &gif->area, pixels);
	stbi_image_free(pixels);
}

static void read_extension(struct image *image, u8 control[4])
{
	u8 label = image_byte(image), block[255], len;

	while ((len = image_byte(image))) {
		image_read(image, block, len);
		if (label == GIF_CONTROL && len == 4)
			memcpy(control, block, len);
	}
}

bool decode_gif(struct image *image)
{
	u8 control[4] = { };

	if (!image->state)
		read_header(image);

	for (;;) {
		switch (image_byte(image)) {
		case GIF_EXTENSION:
			read_extension(image, control);
			break;
		case GIF_IMAGE:
			read_frame(image, control);
			return true;
		case GIF_TRAILER:
			return false;
		case 0:
			/* Some encoders end a block twice. */
			break;
		default:
			image_damaged(image, "it has a block of no known kind");
		}
	}
}
