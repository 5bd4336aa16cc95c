/* SPDX-License-Identifier: GPL-2.0 */
/* Writes layers to display $VFD, and works out what they should look like. */
#ifndef LAYER_H
#define LAYER_H

#include <sys/param.h>

#include "display.h"

/* A layer as a test has written it. Its picture has random dots. */
struct layer {
	int x, y, width, height;	/* of its area */
	int columns, rows;		/* of its picture */
	size_t head, len;		/* of its request */
	char request[4096];
};

static inline int open_layers(int flags)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/vfd%u-layers", vfd.number);

	return open(path, flags);
}

/* Writes @len bytes at once to a newly opened node. Returns 0 or an errno. */
static inline int request_bytes(const void *bytes, size_t len)
{
	int fd = open_layers(O_WRONLY), error;

	error = write(fd, bytes, len) == (ssize_t)len ? 0 : errno;
	close(fd);

	return error;
}

static inline int request(const char *text)
{
	return request_bytes(text, strlen(text));
}

#define REQUEST(text)	EQUAL(request(text) ?: display_sync(&vfd), 0)

static inline const char *listed_layers(void)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/vfd%u-layers", vfd.number);

	return get(path);
}

/* Fills in the request of @layer, whose area is set. Its picture is by default as large. */
static inline void make_layer(struct layer *layer, const char *name, const char *settings)
{
	layer->columns = layer->columns ?: layer->width;
	layer->rows = layer->rows ?: layer->height;
	layer->head = sprintf(layer->request, "layer %s area=%d,%d,%d,%d %s\nP4\n%d %d\n", name,
			      layer->x, layer->y, layer->width, layer->height, settings,
			      layer->columns, layer->rows);
	layer->len = layer->head + (layer->columns + 7) / 8 * layer->rows;
	for (size_t i = layer->head; i < layer->len; i++)
		layer->request[i] = tap_random(256);
}

static inline void show_layer(struct layer *layer, const char *name, const char *settings)
{
	make_layer(layer, name, settings);
	EQUAL(request_bytes(layer->request, layer->len) ?: display_sync(&vfd), 0);
}

static inline bool layer_dot(const struct layer *layer, int column, int row)
{
	return column >= 0 && column < layer->columns && row >= 0 && row < layer->rows &&
	       layer->request[layer->head + row * ((layer->columns + 7) / 8) + column / 8] &
	       0x80 >> column % 8;
}

/* Lays @layer over @picture, with the layer's picture at @left, @top within its area. */
static inline void lay_over(struct picture *picture, const struct layer *layer, int left, int top)
{
	for (int y = 0; y < layer->height; y++)
		for (int x = 0; x < layer->width; x++)
			picture->dot[layer->y + y][layer->x + x] =
				layer_dot(layer, x - left, y - top);
}

/* Whether @glass shows all of the area of @layer rightly, with its picture at @left, @top */
static inline bool has_layer(const struct picture *glass, const struct layer *layer, int left,
			     int top)
{
	for (int y = 0; y < layer->height; y++)
		for (int x = 0; x < layer->width; x++)
			if (glass->dot[layer->y + y][layer->x + x] !=
			    layer_dot(layer, x - left, y - top))
				return false;

	return true;
}

/* Lights two columns of eight dots with a raw command, and waits for the glass. */
static inline void command_box(unsigned char x)
{
	const unsigned char k610[] = { 0x11, x, 0, x + 1, 7 };
	const unsigned char gu7000[] = {
		0x1f, '$', x, 0, 0, 0, 0x1f, '(', 'f', 0x11, 2, 0, 1, 0, 1, 0xff, 0xff
	};

	EQUAL(put_bytes(sys_path(&vfd, "commands"), vfd.gu7000 ? gu7000 : k610,
			vfd.gu7000 ? sizeof(gu7000) : sizeof(k610)) ?: display_sync(&vfd), 0);
}

/* Compares the file "glass" with @picture. Returns the file's comment, or "". */
static inline const char *check_snapshot(const struct picture *picture)
{
	int fd = open(sys_path(&vfd, "glass"), O_RDONLY);
	int rows = (vfd.width + 7) / 8 * vfd.height;
	static char file[4096];
	struct picture shot;
	ssize_t len = read(fd, file, sizeof(file));

	close(fd);
	if (!CHECK(len > rows && !memcmp(file, "P4\n", 3)))
		return "";

	display_picture(&vfd, &shot);
	picture_unpack(&shot, (unsigned char *)file + len - rows, vfd.width);
	if (picture)
		EQUAL(picture_diff(&shot, picture), 0);
	file[3 + strcspn(file + 3, "\n")] = '\0';

	return file[3] == '#' ? file + 5 : "";
}

#endif
