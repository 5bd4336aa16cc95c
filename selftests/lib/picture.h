/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures for tests to draw and to compare. Nothing here is shared with the driver. */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdbool.h>

#define PICTURE_WIDTH	280
#define PICTURE_HEIGHT	64

#define SCENE_COUNT	9
#define SCENE_FRAMES	48

struct picture {
	unsigned int width, height;
	bool dot[PICTURE_HEIGHT][PICTURE_WIDTH];
};

extern const char *const scene_names[SCENE_COUNT];

void picture_init(struct picture *picture, unsigned int width, unsigned int height);
void picture_fill(struct picture *picture, unsigned int x, unsigned int y,
		  unsigned int width, unsigned int height, bool lit);
/* Makes each dot lit with a chance of @percent. */
void picture_noise(struct picture *picture, unsigned int percent);
void picture_rotate(struct picture *picture);
/* From the body of a P4 image that is @width wide, cropping it to the picture. */
void picture_unpack(struct picture *picture, const unsigned char *rows, unsigned int width);
/* A frame from $DATA/workloads, cropped from the smallest size that covers the picture. */
void picture_scene(struct picture *picture, const char *scene, unsigned int frame);
/* How many dots differ. If any do, both pictures go to the log, the first few times. */
unsigned int picture_diff(const struct picture *got, const struct picture *wanted);

#endif
