// SPDX-License-Identifier: GPL-2.0
#include "display/hidden.h"
#include "features/effects/effects.h"
#include "text/banner.h"
#include "text/typeset.h"

#define POLL_MS	100

/* Text is hard to read if one step moves it by more than about a letter, within these limits. */
#define SMALLEST_BAD_STEP	6
#define LARGEST_GOOD_STEP	12
/* With this many steps a second, the eye sees motion and not jumps. */
#define SMOOTH_RATE		20

enum { STOP, WAIT, KEEP, STILL, DIRECTION, FONT };

static struct cli_option options[] = {
	[STOP] = { "stop", .help = "end the scroll" },
	[WAIT] = { "wait", 'w', .help = "return when the scroll is over" },
	[KEEP] = { "keep", 'k', .help = "if the same is running, do not start it again" },
	[STILL] = { "still", .help = "let a text that fits stand still" },
	[DIRECTION] = { "direction", 0, "WAY", "left, right, up or down", .file = "direction" },
	[FONT] = { "font", 'f', "FONT", "5x7, 10x14, sans:size=20, a file, ...", .file = "font" },
	{ "speed", 's', "N", "dots a second, up to 315", .file = "speed" },
	{ "repeat", 'n', "N", "passes, up to 255; 0 is for ever", .file = "repeat" },
	{ "pad", 0, "on|off", "K610: leave before coming again", .file = "pad" },
	{ "with-contents", 0, "on|off", "K610: push out what is there", .file = "with_contents" },
	{ }
};

static struct cli_option window_options[] = {
	{ "area", 'a', "X,Y,W,H", "that of window 1; none is the whole glass", .file = "area" },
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

static void make_cells(struct content *content, const struct text *text)
{
	unsigned int count;

	content->cells = text_as_cells(text->chars, text->len, &count);
	if (count > VFD_SCROLL_MAX_CHARS)
		die("the text has %u characters, and a scroll holds %d", count,
		    VFD_SCROLL_MAX_CHARS);
}

/* Without --direction, sideways text moves so that its beginning appears first. */
static void make_banner(struct content *content, const struct display *display,
			const struct text *text, const char *font)
{
	const char *area = window_options[0].value, *given = options[DIRECTION].value;
	const char *direction = given ?: display_choice(display, "scroll/direction");
	struct vfd_rect window = area ? display_parse_area(display, area) : scroll_area(display);
	enum banner_way way = given ? BANNER_SIDEWAYS : BANNER_AS_READ;

	if (parse_choice("--direction", direction, "left right up down") >= 2)
		way = BANNER_VERTICAL;
	content->face = typeface_open(font, window.height);
	content->banner = banner_make(content->face, text, &window, way);
}

static void start(const struct content *content, const struct display *display)
{
	bool still = options[STILL].value;

	if (still || display_has(display, "scroll/still"))
		setting_change(display, "scroll/still", still ? "1" : "0");

	if (content->cells) {
		/*
		 * scroll/text reads as empty while a banner runs, so force the write that
		 * stops it.
		 */
		if (!*content->cells)
			settings_skip_same(false);
		setting_change(display, "scroll/text", content->cells);
	} else if (!options[KEEP].value || !banner_is_running(display, &content->banner)) {
		banner_start(display, &content->banner);
	}
}

static void warn_if_jerky(const struct display *display, unsigned int line_height)
{
	unsigned int good = MIN(MAX(line_height * 3 / 4, SMALLEST_BAD_STEP - 1), LARGEST_GOOD_STEP);
	unsigned int step, speed = display_number(display, "scroll/speed"), slower;
	/* A module that can scroll gives a text only one of its own speeds. */
	bool any_speed = !vfd_part_has(&display->part, VFD_HAS_SCROLL) ||
			 !*display_get(display, "scroll/text");

	step = display_has(display, "scroll_step") ? display_number(display, "scroll_step") : 0;
	if (step <= good || speed >= SMOOTH_RATE * step)
		return;

	slower = MAX(speed * good / step, 1U);
	if (!any_speed)
		slower -= slower % vfd_scroll_speeds.value[1];
	warning("this link can move the text only %.1f times a second, by %u dots each time,\n"
		"which is hard to read; try %sa smaller --area or --font, or a faster link.\n"
		"The manual's page \"How fast it is\" compares the links.",
		(double)speed / step, step, slower ? format("--speed %u, ", slower) : "");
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
		warn_if_area_hidden(display, LAYER_SCROLL, &area);
	}

	/* The font of a banner that was started earlier is unknown, so take it to fill the area. */
	warn_if_jerky(display, content->face || *display_get(display, "scroll/text") ?
			       (unsigned int)face->height : area.height);
}

/* If the driver cannot scroll in the --font, removes that option and returns the font's name. */
static const char *take_banner_font(const struct display *display, bool has_text)
{
	const char *font = options[FONT].value;

	if (!font || (names_cell_font(font) && display_has(display, "scroll/font")))
		return NULL;
	if (!has_text)
		bad_usage("this --font needs the text with it");
	options[FONT].value = NULL;

	return font;
}

static void check_usage(char **operands)
{
	if (operands[0] && options[STOP].value)
		bad_usage("--stop takes no text");
	if (!operands[0] && (options[KEEP].value || options[STILL].value))
		bad_usage("--keep and --still need the text with them");
	if (options[WAIT].value && options[STILL].value)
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

static int run(char **operands)
{
	bool new_text = operands[0] || options[STOP].value, changed;
	struct display display;
	struct text text = { };
	struct content content = { };
	const char *font;

	check_usage(operands);
	if (operands[0])
		parse_text(&text, operands);
	display_open(&display);
	feature_require(&display, FEATURE_EFFECTS);
	font = take_banner_font(&display, operands[0]);
	if (font && text.len)
		make_banner(&content, &display, &text, font);
	else if (new_text)
		make_cells(&content, &text);

	settings_skip_same(options[KEEP].value);
	changed = settings_apply(&display, "scroll", options);
	changed |= settings_apply(&display, "window1", window_options);
	if (options[WAIT].value)
		check_scroll_ends(&display, new_text);
	if (new_text)
		start(&content, &display);
	settings_keep();

	if (new_text || changed)
		display_wait(&display);
	else if (!options[WAIT].value)
		settings_print(&display, "scroll");

	if (text.len || changed)
		check_result(&content, &display, &text);

	while (options[WAIT].value && scroll_is_running(&display))
		sleep_ms(POLL_MS);
	if (options[WAIT].value)
		display_wait(&display);

	return EXIT_SUCCESS;
}

const struct command scroll_command = {
	.name = "scroll",
	.operands = "[TEXT...]",
	.summary = "Scroll text",
	.details = "A TEXT of - reads standard input. Settings last until they are changed.\n"
		   "With no text or option, print them.\n",
	.most = ANY_NUMBER,
	.options = { options, window_options },
	.run = run,
};
