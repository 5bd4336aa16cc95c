// SPDX-License-Identifier: GPL-2.0
#include "display/hidden.h"
#include "display/layer.h"
#include "screen/stack.h"

static bool covers(struct vfd_rect area, const struct vfd_dots *lit)
{
	for (unsigned int y = area.y; y < area.y + area.height; y++)
		for (unsigned int x = area.x; x < area.x + area.width; x++)
			if (vfd_dot(lit, x, y))
				return true;

	return false;
}

static bool contains(const struct vfd_rect *outer, const struct vfd_rect *inner)
{
	return outer->x <= inner->x && outer->x + outer->width >= inner->x + inner->width &&
	       outer->y <= inner->y && outer->y + outer->height >= inner->y + inner->height;
}

static bool window_covers(const struct display *display, int number, enum level level,
			  const struct vfd_dots *lit)
{
	if (!covers(display_area(display, format("window%d/area", number)), lit))
		return false;
	if (vfd_part_has(&display->part, VFD_HAS_PANES))
		return LEVEL_WINDOW_1 + number - 1 > (int)level;

	return display_number(display, format("window%d/visible", number)) &&
	       strcmp(display_choice(display, format("window%d/mode", number)), "invert");
}

/* Tells the user of @cover and of the command that removes it, or else of a dark display. */
static void warn_of_cover(const struct display *display, const char *cover, const char *advice)
{
	const char *vfdctl = cli_display() ? format("vfdctl -d %s", display->name) : "vfdctl";

	if (cover)
		warning("%s hides some or all of this; \"%s %s\" or \"%s clear\" removes it", cover,
			vfdctl, advice, vfdctl);
	else if (!display_number(display, display_backlight(display, "brightness")))
		warning("the display is dark; \"%s brightness max\" lights it", vfdctl);
}

static void warn_of_layer(const struct display *display, const char *name)
{
	warn_of_cover(display, format("the layer %s", name), format("clear --layer %s", name));
}

/* Warns if anything hides a dot of @lit. Names the topmost cause. */
void warn_if_hidden(const struct display *display, enum level level, const struct vfd_dots *lit)
{
	struct listed_layer layers[VFD_MAX_USER_LAYERS];
	int count = layers_list(display, layers);
	const char *cover = NULL, *advice = NULL;

	/* A layer that will go by itself, such as a pop-up, is not worth a warning. */
	for (int i = 0; i < count; i++) {
		if (!layers[i].layer.for_ms && covers(layers[i].area, lit)) {
			warn_of_layer(display, layers[i].layer.name);
			return;
		}
	}

	if (level < LEVEL_TEXT && covers(display_area(display, "text/area"), lit)) {
		cover = "the area for text";
		advice = "text --area none ''";
	}
	for (int number = 1; number <= LEVEL_SCROLL - LEVEL_WINDOW_1; number++) {
		if (window_covers(display, number, level, lit)) {
			cover = format("window %d", number);
			advice = format("window %d --area none", number);
		}
	}
	if (level < LEVEL_SCROLL && scroll_is_running(display) &&
	    covers(scroll_area(display), lit)) {
		cover = "a scroll";
		advice = "scroll --stop";
	}

	warn_of_cover(display, cover, advice);
}

void warn_if_area_hidden(const struct display *display, enum level level,
			 const struct vfd_rect *area)
{
	struct vfd_dots lit = { };

	vfd_dots_fill(&lit, area, true);
	warn_if_hidden(display, level, &lit);
}

/* Layers are meant to overlap, so this warns only if another hides all of the layer @name. */
void warn_if_layer_hidden(const struct display *display, const char *name)
{
	struct listed_layer layers[VFD_MAX_USER_LAYERS], own;
	int count = layer_find(display, name, &own) ? layers_list(display, layers) : 0;

	for (int i = 0; i < count && strcmp(layers[i].layer.name, name); i++) {
		if (!layers[i].layer.for_ms && contains(&layers[i].area, &own.area)) {
			warn_of_layer(display, layers[i].layer.name);
			return;
		}
	}

	warn_of_cover(display, NULL, NULL);
}

/* Returns who has drawn what shows under the scroll and the layers, as the file "owner" says. */
const char *screen_owner(const struct display *display)
{
	return read_line(display_path(display, "owner")) ?: "none";
}

/* Warns if the drawing of @by hides the drawing of @from. Both are words of screen_owner(). */
void warn_if_taken(const struct display *display, const char *from, const char *by)
{
	const char *hidden = !strcmp(from, "text") ? "the text" :
			     !strcmp(from, "commands") ? "what raw commands drew" : "the picture";
	/* Text that has an area of its own shares the glass with a picture. */
	bool shared = display_area(display, "text/area").width && strcmp(from, "commands") &&
		      (!strcmp(from, "text") || !strcmp(by, "text"));

	if (strcmp(from, "none") && strcmp(from, by) && !shared)
		warning("this takes the screen and hides %s; use --layer NAME to show both",
			hidden);
}

/* This is for a command that needs the whole glass, and whose raw commands wait under any layer. */
void warn_of_any_layer(const struct display *display)
{
	struct listed_layer layers[VFD_MAX_USER_LAYERS];

	if (layers_list(display, layers) > 0)
		warn_of_layer(display, layers[0].layer.name);
}
