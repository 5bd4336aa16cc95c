// SPDX-License-Identifier: GPL-2.0
#include "display/hidden.h"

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

/*
 * Warns if anything hides a dot of @lit. Names the topmost cause, and the command that removes
 * it.
 */
void warn_if_hidden(const struct display *display, enum layer layer, const struct vfd_dots *lit)
{
	const char *vfdctl = cli_display() ? format("vfdctl -d %s", display->name) : "vfdctl";
	const char *cover = NULL, *advice = NULL;

	if (layer < LAYER_TEXT && covers(display_area(display, "text/area"), lit)) {
		cover = "the area for text";
		advice = "text --area none ''";
	}
	for (int number = 1; number <= LAYER_SCROLL - LAYER_WINDOW_1; number++) {
		if (window_covers(display, number, layer, lit)) {
			cover = format("window %d", number);
			advice = format("window %d --area none", number);
		}
	}
	if (layer < LAYER_SCROLL && scroll_is_running(display) &&
	    covers(scroll_area(display), lit)) {
		cover = "a scroll";
		advice = "scroll --stop";
	}

	if (cover)
		warning("%s hides some or all of this; \"%s %s\" or \"%s clear\" removes it", cover,
			vfdctl, advice, vfdctl);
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
