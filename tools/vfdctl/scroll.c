// SPDX-License-Identifier: GPL-2.0
#include "display.h"
#include "screen/effects.h"

#define POLL_MS	100

enum { STOP, WAIT };

static struct cli_option options[] = {
	[STOP] = { "stop", .help = "end the scroll" },
	[WAIT] = { "wait", 'w', .help = "return when the scroll is over" },
	{ "direction", 0, "WAY", "left, right, up or down", .file = "direction" },
	{ "speed", 's', "N", "dots a second, up to 315", .file = "speed" },
	{ "repeat", 'n', "N", "passes, up to 255; 0 is for ever", .file = "repeat" },
	{ "font", 'f', "WxH", "K610: such as 5x7 or 10x14", .file = "font" },
	{ "pad", 0, "on|off", "K610: leave before coming again", .file = "pad" },
	{ "with-contents", 0, "on|off", "K610: push out what is there", .file = "with_contents" },
	{ }
};

static struct cli_option window_options[] = {
	{ "area", 'a', "X,Y,W,H", "that of window 1; none is the whole glass", .file = "area" },
	{ }
};

/* Reads for itself, as display_get() keeps every value. */
static void wait_for_end(const struct display *display)
{
	const char *path = display_path(display, "scroll/text");
	int first;

	do {
		FILE *file = fopen(path, "r");

		if (!file)
			display_failed(display, ENODEV);
		first = getc(file);
		if (first == '\n')
			first = getc(file);
		fclose(file);
		sleep_ms(POLL_MS);
	} while (first != EOF);
}

static int run(char **operands)
{
	bool new_text = operands[0] || options[STOP].value, changed;
	struct display display;
	struct text text = { };

	if (operands[0] && options[STOP].value)
		bad_usage("--stop takes no text");
	if (operands[0])
		parse_text(&text, operands);
	if (text.len > VFD_SCROLL_MAX_CHARS)
		die("the text has %u characters, and a scroll holds %d", text.len,
		    VFD_SCROLL_MAX_CHARS);

	display_open(&display);
	changed = settings_apply(&display, "scroll", options);
	changed |= settings_apply(&display, "window1", window_options);
	if (options[WAIT].value && (!display_number(&display, "scroll/repeat") ||
				    !display_number(&display, "scroll/speed")))
		die("this scroll would never end; --wait needs a --repeat and a --speed above 0");
	if (new_text)
		setting_change(&display, "scroll/text", text_utf8(text.chars, text.len));
	settings_keep();

	if (new_text || changed)
		display_wait(&display);
	else if (!options[WAIT].value)
		settings_print(&display, "scroll");

	if (options[WAIT].value)
		wait_for_end(&display);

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
