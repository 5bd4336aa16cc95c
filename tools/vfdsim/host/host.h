/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the vfdsim tool offer each other. Failures end the program. */
#ifndef VFDSIM_HOST_H
#define VFDSIM_HOST_H

#include <stdio.h>

#include "vfdsim.h"

#define EXIT_VIOLATION	1
#define EXIT_TROUBLE	2

/* The body of a P4 image. */
struct image {
	unsigned int width, height;
	__u8 *bits;
};

static inline bool image_dot(const struct image *image, unsigned int x, unsigned int y)
{
	return x < image->width && y < image->height &&
	       image->bits[y * ((image->width + 7) / 8) + x / 8] & 0x80 >> x % 8;
}

struct arguments {
	const char *model, *socket, *out;
	char *settings;
	unsigned int columns;	/* 0: ask the terminal */
	bool pty, once, no_flow_control;
	char **files;
};

/* main.c */
void *allocate(size_t size);
FILE *open_input(const char *path);

/* module.c */
struct vfdsim *module_create(const struct arguments *args, enum vfdsim_link link,
			     const struct vfdsim_hooks *hooks, void *ctx);
/* The image lasts until the next call. */
struct image module_glass(const struct vfdsim *sim);
int command_render(const struct arguments *args);

/* pbm.c */
struct image pbm_read(const char *path);
void pbm_write(const char *path, const struct image *image);

/* picture.c */
void picture_write(const char *path, const struct image *image);
/* A picture if @path ends in .png, or else a PBM. */
void image_write(const char *path, const struct image *image);

/* terminal.c */
void terminal_draw(const struct image *image, unsigned int columns);

/* live.c */
int command_live(const struct arguments *args);

#endif /* VFDSIM_HOST_H */
