// SPDX-License-Identifier: GPL-2.0
/* Areas of the glass: the one that --area names, and the one that a scroll occupies. */
#include "display/display.h"
#include "text/parse.h"

/* Parses the value of --area. NULL and "none" mean the whole glass. */
struct vfd_rect display_parse_area(const struct display *display, const char *value)
{
	const struct vfd_part *part = &display->part;

	if (!value || vfd_parse_is(value, "none"))
		return (struct vfd_rect){ 0, 0, part->width, part->height };

	return parse_area("--area", value, part->width, part->height);
}

/* This function is polled, so it avoids display_get(), which never frees what it reads. */
static bool has_contents(const struct display *display, const char *file)
{
	char path[PATH_MAX];
	FILE *stream;
	int first;

	snprintf(path, sizeof(path), "%s/%s", display->dir, file);
	stream = fopen(path, "r");
	if (!stream)
		return false;

	first = getc(stream);
	if (first == '\n')
		first = getc(stream);
	fclose(stream);

	return first != EOF;
}

bool scroll_is_running(const struct display *display)
{
	return has_contents(display, "scroll/text") || has_contents(display, "banner");
}

struct vfd_rect scroll_area(const struct display *display)
{
	struct vfd_rect area = display_area(display, "window1/area");

	return area.width ? area : display_parse_area(display, NULL);
}
