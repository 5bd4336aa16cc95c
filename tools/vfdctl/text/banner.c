// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <unistd.h>

#include "features/effects/effects.h"
#include "text/banner.h"
#include "text/typeset.h"

static bool is_rtl(struct typesetter setter)
{
	struct line first;

	return setter.face->is_rtl && typeset_line(&setter, &first) && first.rtl;
}

/* Draws @text as a banner. Text that scrolls up or down is wrapped to the width of @window. */
struct banner banner_make(struct typeface *face, const struct text *text,
			  const struct vfd_rect *window, enum banner_way way)
{
	bool sideways = way != BANNER_VERTICAL;
	struct typesetter setter = {
		.face = face, .text = text, .width = sideways ? INT_MAX : window->width
	};
	struct bitmap *bitmap;
	struct banner banner;
	int width, height;
	FILE *file;

	typeset_measure(setter, sideways ? window->height : INT_MAX, &width, &height);
	width = max(width, 1);
	height = max(sideways ? min_t(int, height, window->height) : height, 1);
	if (vfd_bitmap_size(width, height) < 0)
		die("at %dx%d dots the text is too long to scroll; try a smaller size", width,
		    height);

	bitmap = bitmap_new(width, height);
	if (!typeset(setter, bitmap, 0, 0, face->height > height ? 3 : 0))
		warning("not all of the lines fit; a smaller size would show more");

	banner.width = width;
	banner.height = height;
	banner.backwards = way == BANNER_AS_READ && is_rtl(setter);
	file = allocated(open_memstream(&banner.bytes, &banner.len));
	fputs(banner.backwards ? VFD_BANNER_BACKWARDS : "P4\n", file);
	fprintf(file, "%d %d\n", width, height);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x += 8) {
			u8 byte = 0;

			for (int bit = 0; bit < 8 && x + bit < width; bit++)
				byte |= bitmap_dot(bitmap, x + bit, y) << (7 - bit);
			putc(byte, file);
		}
	}
	fclose(file);
	keep(banner.bytes);
	free(bitmap);

	return banner;
}

bool banner_is_running(const struct display *display, const struct banner *banner)
{
	size_t len;
	const char *bytes = read_file(display_path(display, "banner"), &len);

	return bytes && len == banner->len && !memcmp(bytes, banner->bytes, len);
}

/* Writes the banner in a loop, because sysfs takes at most one page in each write(). */
void banner_start(const struct display *display, const struct banner *banner)
{
	const char *path = display_path(display, "banner");
	int fd = open(path, O_WRONLY);
	ssize_t done = fd;

	for (size_t at = 0; at < banner->len && done >= 0; at += done)
		done = write(fd, banner->bytes + at, banner->len - at);
	if (done < 0)
		die("cannot write %s: %s", path, access_hint(errno));
	close(fd);
}
