// SPDX-License-Identifier: GPL-2.0
/* vfdctl scroll. This file sets up the scroll in sysfs, and scroll-layer.c a layer or a preview. */
#include "commands/scroll.h"
#include "display/hidden.h"
#include "features/effects/effects.h"
#include "text/banner.h"
#include "text/typeset.h"

/* Text is hard to read if one step moves it by more than about a letter, within these limits. */
#define SMALLEST_BAD_STEP	6
#define LARGEST_GOOD_STEP	12
/* With this many steps a second, the eye sees motion and not jumps. */
#define SMOOTH_RATE		20

struct cli_option scroll_options[] = {
	[STOP] = { "stop", .help = "end the scroll" },
	[WAIT] = { "wait", 'w', .help = "return when the scroll is over" },
	[KEEP] = { "keep", 'k', .help = "if the same is running, do not start it again" },
	[STILL] = { "still", .help = "let a text that fits stand still" },
	[PAUSE] = { "pause", 0, "SECONDS", .help = "move from end to end, and rest at each end" },
	[BOUNCE] = { "bounce", .help = "move from end to end, and back" },
	[DIRECTION] = { "direction", 0, "WAY", "left, right, up or down", .file = "direction" },
	[FONT] = { "font", 'f', "FONT", "5x7, 10x14, sans:size=20, a file, ...", .file = "font" },
	[SPEED] = { "speed", 's', "N", "dots a second, up to 315", .file = "speed" },
	[REPEAT] = { "repeat", 'n', "N", "passes, up to 255; 0 is for ever", .file = "repeat" },
	[PAD] = { "pad", 0, "on|off", "K610 or layer: leave before coming again", .file = "pad" },
	[WITH_CONTENTS] = { "with-contents", 0, "on|off", "K610: push out what is there",
			    .file = "with_contents" },
	{ }
};

static struct cli_option window_options[] = {
	{ "area", 'a', "X,Y,W,H", "the layer, or window 1; none is all the glass", .file = "area" },
	{ }
};

/**
 * struct content - what is to scroll; prepared first, so that an error leaves the display
 *	alone
 * @cells: text for the driver's fonts, or NULL
 * @banner: if @cells is NULL, the text as a picture
 * @face: the font of @banner
 */
struct content {
	const char *cells;
	struct banner banner;
	struct typeface *face;
};

/* Cuts a text that is too long. Some characters take several cells, and some take none. */
static void cut_to_length(struct text *text)
{
	unsigned int fits = 0, too_many = text->len, cells;

	text_as_cells(text->chars, text->len, &cells);
	if (cells <= VFD_SCROLL_MAX_CHARS)
		return;

	while (fits + 1 < too_many) {
		unsigned int len = (fits + too_many) / 2;

		text_as_cells(text->chars, len, &cells);
		if (cells <= VFD_SCROLL_MAX_CHARS)
			fits = len;
		else
			too_many = len;
	}
	text->len = fits;
	warning("a scroll holds %d characters, so the rest of the text is cut off",
		VFD_SCROLL_MAX_CHARS);
}

/* Without --direction, sideways text moves so that its beginning appears first. */
static void make_banner(struct content *content, const struct display *display,
			const struct text *text, const char *font)
{
	const char *area = window_options[0].value, *given = scroll_options[DIRECTION].value;
	const char *direction = given ?: display_choice(display, "scroll/direction");
	struct vfd_rect window = area ? display_parse_area(display, area) : scroll_area(display);
	enum banner_way way = given ? BANNER_SIDEWAYS : BANNER_AS_READ;

	if (parse_choice("--direction", direction, "left right up down") >= 2)
		way = BANNER_VERTICAL;
	content->face = typeface_open(font, window.height, text);
	content->banner = banner_make(content->face, text, &window, way);
}

/* An older driver lacks some of these files, which matters only if the user asks for one. */
static void set_for_text(const struct display *display, const char *file, unsigned int value)
{
	if (value || display_has(display, file))
		setting_change(display, file, format("%u", value));
}

static void start(const struct content *content, const struct display *display)
{
	const char *seconds = scroll_options[PAUSE].value ?: "0";

	/* These settings belong to the text, and do not last. */
	set_for_text(display, "scroll/still", !!scroll_options[STILL].value);
	set_for_text(display, "scroll/bounce", !!scroll_options[BOUNCE].value);
	set_for_text(display, "scroll/pause_ms",
		     parse_seconds("--pause", seconds, VFD_SLIDE_MAX_PAUSE_MS));

	if (content->cells) {
		/*
		 * scroll/text reads as empty while a banner runs, so force the write that
		 * stops it.
		 */
		if (!*content->cells)
			settings_skip_same(false);
		setting_change(display, "scroll/text", content->cells);
	} else if (!scroll_options[KEEP].value || !banner_is_running(display, &content->banner)) {
		banner_start(display, &content->banner);
	}
}

/* Warns if steps of @step dots make a text hard to read. A speed is a multiple of @speed_unit. */
void warn_of_large_steps(unsigned int step, unsigned int speed, unsigned int line_height,
			 unsigned int speed_unit)
{
	unsigned int good = MIN(MAX(line_height * 3 / 4, SMALLEST_BAD_STEP - 1), LARGEST_GOOD_STEP);
	unsigned int slower;

	if (step <= good || speed >= SMOOTH_RATE * step)
		return;

	slower = MAX(speed * good / step, 1U);
	slower -= slower % speed_unit;
	warning("this link can move the text only %.1f times a second, by %u dots each time,\n"
		"which is hard to read; try %sa smaller --area or --font, or a faster link.\n"
		"The manual's page \"How fast it is\" compares the links.",
		(double)speed / step, step, slower ? format("--speed %u, ", slower) : "");
}

static void warn_if_jerky(const struct display *display, unsigned int line_height)
{
	/* A module that can scroll gives a text only one of its own speeds. */
	bool any_speed = !vfd_part_has(&display->part, VFD_HAS_SCROLL) ||
			 !*display_get(display, "scroll/text");

	if (display_has(display, "scroll_step"))
		warn_of_large_steps(display_number(display, "scroll_step"),
				    display_number(display, "scroll/speed"), line_height,
				    any_speed ? 1 : vfd_scroll_speeds.value[1]);
}

static void check_result(const struct content *content, const struct display *display,
			 const struct text *text)
{
	const char *file = display_has(display, "scroll/font") ? "scroll/font" : "text/font";
	struct vfd_rect area = scroll_area(display);
	struct cell_face cells;
	struct typeface *face;

	cell_face_init(&cells, parse_cell_font(display_choice(display, file), ~0U), NULL);
	face = content->face ?: &cells.face;
	if (text->len) {
		warn_of_missing(face, text);
		warn_if_area_hidden(display, LEVEL_SCROLL, &area);
	}

	/* The font of a banner that was started earlier is unknown, so take it to fill the area. */
	warn_if_jerky(display, content->face || *display_get(display, "scroll/text") ?
			       (unsigned int)face->height : area.height);
}

/* If the driver cannot scroll in the --font, removes that option and returns the font's name. */
static const char *take_banner_font(const struct display *display, bool has_text)
{
	const char *font = scroll_options[FONT].value;

	if (!font || (names_cell_font(font) && display_has(display, "scroll/font")))
		return NULL;
	if (!has_text)
		bad_usage("this --font needs the text with it");
	scroll_options[FONT].value = NULL;

	return font;
}

static void check_usage(char **operands)
{
	if (operands[0] && scroll_options[STOP].value)
		bad_usage("--stop takes no text");
	if (!operands[0] && (scroll_options[KEEP].value || scroll_options[STILL].value))
		bad_usage("--keep and --still need the text with them");
	if (!operands[0] && (scroll_options[PAUSE].value || scroll_options[BOUNCE].value))
		bad_usage("--pause and --bounce need the text with them");
	if (scroll_options[WAIT].value && scroll_options[STILL].value)
		bad_usage("text that stands still never ends, so --still cannot go with --wait");
}

static void check_scroll_ends(const struct display *display, bool new_text)
{
	if (!display_number(display, "scroll/repeat") || !display_number(display, "scroll/speed"))
		die("this scroll would never end; --wait needs a --repeat and a --speed above 0");
	if (!new_text && scroll_is_running(display) && display_has(display, "scroll/still") &&
	    display_number(display, "scroll/still"))
		die("this scroll was started with --still, so it may never end");
}

/* Whether the scroll moves from end to end, but fits its window and so stands still for good */
static bool stands_still(const struct display *display)
{
	return display_has(display, "scroll/bounce") && !display_number(display, "scroll_step") &&
	       (display_number(display, "scroll/pause_ms") ||
		display_number(display, "scroll/bounce"));
}

/* @text is NULL if the command line has none. */
static void scroll_in_sysfs(const struct display *display, const struct text *text)
{
	bool new_text = text || scroll_options[STOP].value, wait = scroll_options[WAIT].value;
	const char *font = take_banner_font(display, text);
	static const struct text no_text;
	struct content content = { };
	unsigned int cells;
	bool changed;

	text = text ?: &no_text;
	if (font && text->len)
		make_banner(&content, display, text, font);
	else if (new_text)
		content.cells = text_as_cells(text->chars, text->len, &cells);

	settings_skip_same(scroll_options[KEEP].value);
	changed = settings_apply(display, "scroll", scroll_options);
	changed |= settings_apply(display, "window1", window_options);
	if (wait)
		check_scroll_ends(display, new_text);
	if (new_text)
		start(&content, display);
	settings_keep();

	if (new_text || changed)
		display_wait(display);
	else if (!wait)
		settings_print(display, "scroll");

	if (text->len || changed)
		check_result(&content, display, text);

	if (!wait || stands_still(display))
		return;
	while (scroll_is_running(display))
		sleep_ms(POLL_MS);
	display_wait(display);
}

static int run(char **operands)
{
	static struct text text;
	struct target target;
	struct vfd_rect area;

	check_usage(operands);
	if (operands[0]) {
		parse_text_start(&text, operands);
		/* With --pad off, trailing blanks keep the text apart from its next pass. */
		if (!strcmp(operands[0], "-") && !scroll_options[PAD].value)
			trim_lines(&text);
		cut_to_length(&text);
	}
	target_open(&target);

	if (!target.output && !target.layer.name) {
		feature_require(&target.display, FEATURE_EFFECTS);
		scroll_in_sysfs(&target.display, operands[0] ? &text : NULL);
	} else if (!target.output && scroll_options[STOP].value) {
		layer_remove(&target.display, target.layer.name);
		display_wait(&target.display);
	} else if (operands[0]) {
		area = display_parse_area(&target.display, window_options[0].value);
		scroll_as_picture(&target, &area, &text);
	} else {
		bad_usage("--layer and --output need the text with them");
	}

	return EXIT_SUCCESS;
}

const struct command scroll_command = {
	.name = "scroll",
	.operands = "[TEXT...]",
	.summary = "Scroll text",
	.details = "A TEXT of - reads standard input. Without --layer, settings last until\n"
		   "they are changed. With no text or option, print them.\n",
	.most = ANY_NUMBER,
	.options = { scroll_options, window_options, layer_options, target_options },
	.run = run,
};
