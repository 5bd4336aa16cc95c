// SPDX-License-Identifier: GPL-2.0
/* WebP, still or moving, by libwebp. */
#include <endian.h>
#include <webp/demux.h>

#include "pictures/image.h"

#define RIFF_HEADER_BYTES	8

/* Browsers use this delay for a frame of 10 ms or less. */
#define WEBP_DEFAULT_MS		100

struct webp {
	WebPAnimDecoder *decoder;
	WebPAnimInfo info;
	int ms;
};

static void release(struct image *image)
{
	WebPAnimDecoderDelete(((struct webp *)image->state)->decoder);
	free(image->state);
}

static struct webp *read_header(struct image *image)
{
	WebPBitstreamFeatures features;
	struct webp *webp;
	WebPData data;
	u32 size;

	data.bytes = image_read_all(image, "RIFF", &data.size);
	if (data.size < RIFF_HEADER_BYTES + 4)
		image_cut_short(image);
	if (memcmp(data.bytes + RIFF_HEADER_BYTES, "WEBP", 4))
		image_unknown(image);

	memcpy(&size, data.bytes + 4, sizeof(size));
	if (le32toh(size) > data.size - RIFF_HEADER_BYTES)
		image_cut_short(image);
	if (WebPGetFeatures(data.bytes, data.size, &features))
		die("%s is damaged: its header is wrong", image->name);
	image_check_size(image, features.width, features.height);

	webp = allocated(calloc(1, sizeof(*webp)));
	image->state = webp;
	image->release = release;
	webp->decoder = WebPAnimDecoderNew(&data, NULL);
	if (!webp->decoder || !WebPAnimDecoderGetInfo(webp->decoder, &webp->info))
		die("%s is damaged: its frames cannot be found", image->name);
	image_set_size(image, webp->info.canvas_width, webp->info.canvas_height);
	image_add_alpha(image);

	return webp;
}

bool decode_webp(struct image *image)
{
	struct webp *webp = image->state ?: read_header(image);
	int began_ms = webp->ms;
	u8 *rgba;

	if (!WebPAnimDecoderHasMoreFrames(webp->decoder))
		return false;
	if (!WebPAnimDecoderGetNext(webp->decoder, &rgba, &webp->ms))
		die("%s is damaged: a frame cannot be decoded", image->name);

	for (unsigned int y = 0; y < image->height; y++)
		for (unsigned int x = 0; x < image->width; x++, rgba += 4)
			image_put(image, x, y, rgba);
	if (webp->info.frame_count > 1)
		image->delay_ms = webp->ms - began_ms > 10 ? webp->ms - began_ms : WEBP_DEFAULT_MS;

	return true;
}
