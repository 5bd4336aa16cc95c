/* SPDX-License-Identifier: GPL-2.0 */
/* Reads image files, a frame at a time, as shades of grey. Any fault ends the program. */
#ifndef VFDCTL_IMAGE_H
#define VFDCTL_IMAGE_H

#include "base/dots.h"
#include "util.h"

#define IMAGE_MAX_PIXELS	64000000

/* An animation of which there is only the first frame */
enum unplayed { ALL_PLAYED, UNPLAYED_FILM, UNPLAYED_DRAWING };

/**
 * struct image - an open file, and its latest frame
 * @name: for messages
 * @file: it may be a pipe
 * @room_width: the dots that a drawing is for, which the caller may set; 0 for its own size
 * @room_height: likewise
 * @decode: its format's way to read a frame; returns false after the last
 * @frames: how many have been read
 * @width: in pixels
 * @height: likewise
 * @grey: a byte a pixel, with anything transparent laid over black
 * @alpha: likewise, how opaque it is; or NULL if all is
 * @orientation: how to turn that, as in Exif; 0 or 1 for not at all
 * @delay_ms: how long the frame shows, or 0 if the file does not say
 * @scalable: it is a drawing, and has no pixels of its own
 * @unplayed: whether it moves, in a way that cannot be played
 * @had_light: some frame has had a light pixel; see is_silhouette()
 * @is_last: what follows in the file is no further frame
 * @bytes: all of the file, if image_read_all() has read it
 * @state: what @decode keeps between frames
 * @release: frees that, if it is not NULL
 */
struct image {
	const char *name;
	FILE *file;
	unsigned int room_width, room_height;
	bool (*decode)(struct image *image);
	unsigned int frames;
	unsigned int width, height;
	u8 *grey, *alpha;
	unsigned int orientation;
	unsigned int delay_ms;
	bool scalable;
	enum unplayed unplayed;
	bool had_light;
	bool is_last;
	char *bytes;
	void *state;
	void (*release)(struct image *image);
};

void image_open(struct image *image, const char *path);
bool image_next(struct image *image);
bool image_is_still(struct image *image);
const char *image_ffmpeg_line(const struct image *image);
void image_close(struct image *image);

/* For the decoders */
void image_check_size(const struct image *image, unsigned int width, unsigned int height);
void image_set_size(struct image *image, unsigned int width, unsigned int height);
void image_add_alpha(struct image *image);
bool image_peek(struct image *image, void *bytes, size_t len);
void image_read(struct image *image, void *bytes, size_t len);
const u8 *image_read_all(struct image *image, const char *signature, size_t *len);
u8 image_byte(struct image *image);
noreturn void image_damaged(const struct image *image, const char *why);
noreturn void image_cut_short(const struct image *image);
noreturn void image_unknown(const struct image *image);

bool decode_png(struct image *image);
bool decode_jpeg(struct image *image);
bool decode_gif(struct image *image);
bool decode_pnm(struct image *image);
bool decode_xbm(struct image *image);

/* Each is in the plugin of its name. */
bool decode_bmp(struct image *image);
bool decode_svg(struct image *image);
bool decode_tiff(struct image *image);
bool decode_webp(struct image *image);

/* By ITU-R BT.601, as in JPEG and in the driver */
static inline u8 image_luminance(const u8 *rgb)
{
	return (299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2] + 500) / 1000;
}

static inline void image_put(struct image *image, unsigned int x, unsigned int y, const u8 *rgba)
{
	size_t at = (size_t)y * image->width + x;

	image->grey[at] = (image_luminance(rgba) * rgba[3] + 127) / 255;
	if (image->alpha)
		image->alpha[at] = rgba[3];
}

/* In a PBM, whether read or written, 1 is lit. */
void write_pbm(FILE *file, const struct vfd_dots *dots, unsigned int width, unsigned int height);
void write_png(FILE *file, const struct vfd_dots *dots, unsigned int width, unsigned int height);

#endif
