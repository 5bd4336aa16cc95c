// SPDX-License-Identifier: GPL-2.0
#include "hidden.h"

/* Reads for itself, as display_get() keeps every value, and this may be asked for long. */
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

bool banner_exists(const struct display *display)
{
	return has_contents(display, "banner");
}

bool scroll_is_running(const struct display *display)
{
	return has_contents(display, "scroll/text") || banner_exists(display);
}

struct vfd_rect scroll_area(const struct display *display)
{
	struct vfd_rect area = display_area(display, "window1/area");

	return area.width ? area :
	       (struct vfd_rect){ 0, 0, display->part.width, display->part.height };
}

static bool covers(struct vfd_rect area, const struct vfd_dots *lit)
{
	for (unsigned int y = area.y; y < area.y + area.height; y++)
		for (unsigned int x = area.x; x < area.x + area.width; x++)
			if (vfd_dot(lit, x, y))
				return true;

	return false;
}

static bool window_covers(const struct display *display, int number, enum layer layer,
			  const struct vfd_dots *lit)
{
	if (!covers(display_area(display, format("window%d/area", number)), lit))
		return false;
	if (vfd_part_has(&display->part, VFD_HAS_PANES))
		return LAYER_WINDOW_1 + number - 1 > (int)layer;

	return display_number(display, format("window%d/visible", number)) &&
	       strcmp(display_choice(display, format("window%d/mode", number)), "invert");
}

/* Names the topmost thing that lies over a lit dot, and what removes that. */
void warn_if_hidden(const struct display *display, enum layer layer, const struct vfd_dots *lit)
{
	const char *vfdctl = cli_display() ? format("vfdctl -d %s", display->name) : "vfdctl";
	const char *cover = NULL, *cure = NULL;

	if (layer < LAYER_TEXT && covers(display_area(display, "text/area"), lit)) {
		cover = "the area for text";
		cure = "text --area none ''";
	}
	for (int number = 1; number <= LAYER_SCROLL - LAYER_WINDOW_1; number++) {
		if (window_covers(display, number, layer, lit)) {
			cover = format("window %d", number);
			cure = format("window %d --area none", number);
		}
	}
	if (layer < LAYER_SCROLL && scroll_is_running(display) &&
	    covers(scroll_area(display), lit)) {
		cover = "a scroll";
		cure = "scroll --stop";
	}

	if (cover)
		warning("%s hides some or all of this; \"%s %s\" or \"%s clear\" removes it", cover,
			vfdctl, cure, vfdctl);
	else if (!display_number(display, display_backlight(display, "brightness")))
		warning("the display is dark; \"%s brightness max\" lights it", vfdctl);
}

void warn_if_area_hidden(const struct display *display, enum layer layer,
			 const struct vfd_rect *area)
{
	struct vfd_dots lit = { };

	vfd_dots_fill(&lit, area, true);
	warn_if_hidden(display, layer, &lit);
}
