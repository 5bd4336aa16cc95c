/* SPDX-License-Identifier: GPL-2.0 */
/* Reads image files, a frame at a time, as shades of grey. Any fault ends the program. */
#ifndef VFDCTL_IMAGE_H
#define VFDCTL_IMAGE_H

#include "base/dots.h"
#include "util.h"

#define IMAGE_MAX_PIXELS	64000000

/**
 * struct image - an open file, and its latest frame
 * @name: for messages
 * @file: it may be a pipe
 * @decode: its format's way to read a frame; returns false after the last
 * @frames: how many have been read
 * @width: in pixels
 * @height: likewise
 * @grey: a byte a pixel, with anything transparent laid over black
 * @orientation: how to turn that, as in Exif; 0 or 1 for not at all
 * @delay_ms: how long the frame shows, or 0 if the file does not say
 * @state: what @decode keeps between frames, in one allocation
 */
struct image {
	const char *name;
	FILE *file;
	bool (*decode)(struct image *image);
	unsigned int frames;
	unsigned int width, height;
	u8 *grey;
	unsigned int orientation;
	unsigned int delay_ms;
	void *state;
};

void image_open(struct image *image, const char *path);
bool image_next(struct image *image);
void image_close(struct image *image);

/* For the decoders */
void image_set_size(struct image *image, unsigned int width, unsigned int height);
void image_read(struct image *image, void *bytes, size_t len);
u8 image_byte(struct image *image);
noreturn void image_damaged(const struct image *image, const char *why);
noreturn void image_unknown(const struct image *image);

bool decode_png(struct image *image);
bool decode_jpeg(struct image *image);
bool decode_gif(struct image *image);
bool decode_pnm(struct image *image);

/* By ITU-R BT.601, as in JPEG and in the driver */
static inline u8 image_luminance(const u8 *rgb)
{
	return (299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2] + 500) / 1000;
}

/* In a PBM, whether read or written, 1 is lit. */
void write_pbm(FILE *file, const struct vfd_dots *dots, unsigned int width, unsigned int height);
void write_png(FILE *file, const struct vfd_dots *dots, unsigned int width, unsigned int height);

#endif
