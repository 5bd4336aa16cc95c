/* SPDX-License-Identifier: GPL-2.0 */
/* Reads image files, a frame at a time, as shades of grey. Any fault ends the program. */
#ifndef VFDCTL_IMAGE_H
#define VFDCTL_IMAGE_H

#include "base/dots.h"
#include "util.h"

#define IMAGE_MAX_PIXELS	64000000

/*
 * Whether the file is an animation of which vfdctl can read only the first frame, and of what
 * kind
 */
enum unplayed { ALL_PLAYED, UNPLAYED_FILM, UNPLAYED_DRAWING };

/**
 * struct image - an open file, and its latest frame
 * @name: the file's name, for messages
 * @file: the open file, which may be a pipe
 * @room_width: the width in dots to draw an SVG for, or 0 for its own size; the caller sets it
 * @room_height: the height that goes with @room_width
 * @decode: the format's function that reads a frame; returns false after the last frame
 * @frames: how many frames have been read
 * @width: the frame's width in pixels
 * @height: the frame's height in pixels
 * @grey: a byte a pixel, with anything transparent laid over black
 * @alpha: a byte of opacity for each pixel, or NULL if the whole frame is opaque
 * @orientation: the Exif orientation of the pixels; 0 and 1 mean upright
 * @delay_ms: how long the frame shows, or 0 if the file does not say
 * @scalable: the file is a vector drawing
 * @unplayed: whether the file has an animation that vfdctl cannot play
 * @had_light: some frame has had a light pixel; see is_silhouette()
 * @is_last: any pictures that follow in the file are not frames
 * @bytes: all of the file, if image_read_all() has read it
 * @state: what @decode keeps between frames
 * @release: frees @state; may be NULL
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

/* These decoders are in plugins/. */
bool decode_bmp(struct image *image);
bool decode_svg(struct image *image);
bool decode_tiff(struct image *image);
bool decode_webp(struct image *image);

/* Returns the luminance by ITU-R BT.601, which JPEG and the driver use too. */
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
