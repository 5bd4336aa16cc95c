// SPDX-License-Identifier: GPL-2.0
#include "banner.h"
#include "hidden.h"
#include "screen/effects.h"
#include "typeset.h"

#define POLL_MS	100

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

static void start_cells(const struct display *display, const struct text *text)
{
	const char *file = display_has(display, "scroll/font") ? "scroll/font" : "text/font";
	struct vfd_layout layout = {
		.part = &display->part,
		.font = parse_cell_font(display_choice(display, file), ~0U),
	};
	struct cell_face cells;
	unsigned int count;
	const char *held = text_for_sysfs(text, &count);

	if (count > VFD_SCROLL_MAX_CHARS)
		die("the text has %u characters, and a scroll holds %d", count,
		    VFD_SCROLL_MAX_CHARS);

	/* No text also reads as none while a banner runs, which this must end. */
	if (!count)
		settings_spare_same(false);
	setting_change(display, "scroll/text", held);

	cell_face_init(&cells, layout.font, NULL);
	warn_of_missing(&cells.face, text);
}

/* Unless told otherwise, text moves so that its beginning comes first. */
static bool choose_direction(const struct display *display, struct typeface *face,
			     const struct text *text)
{
	const char *direction = display_choice(display, "scroll/direction");
	struct typesetter setter = { .face = face, .text = text, .width = INT_MAX };
	struct line first;

	if (strcmp(direction, "left") && strcmp(direction, "right"))
		return false;
	if (!options[DIRECTION].value && typeset_line(&setter, &first))
		setting_change(display, "scroll/direction", first.backwards ? "right" : "left");

	return true;
}

static void start_banner(const struct display *display, const struct text *text, const char *font)
{
	struct vfd_rect window = scroll_area(display);
	struct typeface *face = typeface_open(font, window.height);
	bool sideways = choose_direction(display, face, text);
	struct banner banner = banner_make(face, text, &window, sideways);

	if (!options[KEEP].value || !banner_is_running(display, &banner))
		banner_start(display, &banner);
	warn_of_missing(face, text);
}

/* Takes from the options a font that the driver does not have, and returns its name. */
static const char *take_other_font(const struct display *display, bool has_text)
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

static int run(char **operands)
{
	bool new_text = operands[0] || options[STOP].value, changed;
	struct display display;
	struct text text = { };
	struct vfd_rect area;
	const char *font;

	check_usage(operands);
	if (operands[0])
		parse_text(&text, operands);
	display_open(&display);
	font = take_other_font(&display, operands[0]);

	settings_spare_same(options[KEEP].value);
	changed = settings_apply(&display, "scroll", options);
	changed |= settings_apply(&display, "window1", window_options);
	if (new_text && (options[STILL].value || display_has(&display, "scroll/still")))
		setting_change(&display, "scroll/still", options[STILL].value ? "1" : "0");
	if (options[WAIT].value && (!display_number(&display, "scroll/repeat") ||
				    !display_number(&display, "scroll/speed")))
		die("this scroll would never end; --wait needs a --repeat and a --speed above 0");

	if (font && text.len)
		start_banner(&display, &text, font);
	else if (new_text)
		start_cells(&display, &text);
	settings_keep();

	if (new_text || changed)
		display_wait(&display);
	else if (!options[WAIT].value)
		settings_print(&display, "scroll");

	area = scroll_area(&display);
	if (text.len)
		warn_if_area_hidden(&display, LAYER_SCROLL, &area);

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
