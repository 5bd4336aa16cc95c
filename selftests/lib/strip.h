/* SPDX-License-Identifier: GPL-2.0 */
/* The strips of text in $DATA/strips, from which the tests cut the frames of a moving picture. */
#ifndef STRIP_H
#define STRIP_H

#include <stddef.h>

#include "picture.h"

#define STRIP_COUNT	3
#define STRIP_FRAMES	24

/* @file holds the @size bytes of a raw PBM, whose dots begin at @header. */
struct strip {
	unsigned int width, height;
	size_t size;
	int header;
	unsigned char file[2048];
};

extern const char *const strip_names[STRIP_COUNT];

void strip_load(struct strip *strip, const char *name);
/* Whether a dot of the strip is lit. Dots beside the strip are dark. */
bool strip_dot(const struct strip *strip, int x, unsigned int y);
/* Copies @width columns of the strip, from column @from on, to @x and @y of @picture. */
void strip_paste(const struct strip *strip, int from, unsigned int width, struct picture *picture,
		 unsigned int x, unsigned int y);

#endif
