// SPDX-License-Identifier: GPL-2.0
#include "display/hidden.h"
#include "text/typeface.h"

static struct cli_option options[] = {
	{ "area", 'a', "X,Y,W,H", "in dots; none removes the window", .file = "area" },
	{ "mode", 'm', "MODE", "K610: invert, clear, fill or pattern", .file = "mode" },
	{ "pattern-data", 0, "HEX", "K610: 16x16 dots, as 64 hex digits", .file = "pattern_data" },
	{ "pattern", 0, "N", "K610: 0 to 15, or user", .file = "pattern" },
	{ "pattern-align", 0, "CORNER", "K610: none, top-left, ...", .file = "pattern_align" },
	{ "pattern-invert", 0, "on|off", "K610: its negative", .file = "pattern_invert" },
	{ "flash-on", 0, "MS", "K610: the time that a flash shows", .file = "flash_on_ms" },
	{ "flash-off", 0, "MS", "K610: the time between flashes", .file = "flash_off_ms" },
	{ "wipe-speed", 0, "N", "K610: dots a second, up to 315", .file = "wipe_speed" },
	{ "text-mode", 0, "MODE", "GU-7000: overwrite, vertical, horizontal", .file = "text_mode" },
	/* These options start an effect, so they are written after the effect's settings. */
	{ "visible", 'v', "on|off", "K610: show or hide it", .file = "visible" },
	{ "flash", 0, "N", "K610: flash N times; 255 is for ever, 0 stops", .file = "flash" },
	{ "wipe", 0, "HOW", "K610: cover-right, uncover-up, ...", .file = "wipe" },
	{ }
};

static void check_text(const struct display *display, int number, const struct text *text)
{
	struct vfd_rect area = display_area(display, format("window%d/area", number));
	struct vfd_layout layout = display_layout(display);
	struct cell_face cells;

	cell_face_init(&cells, layout.font, &layout);
	warn_of_missing(&cells.face, text);
	warn_if_area_hidden(display, LEVEL_WINDOW_1 + number - 1, &area);
}

static int run(char **operands)
{
	int number = parse_int("the window", operands[0], 1, 4);
	const char *dir = format("window%d", number);
	struct display display;
	unsigned int cells;
	struct text text;
	bool changed;

	if (operands[1])
		parse_text(&text, operands + 1);

	display_open(&display);
	feature_require(&display, FEATURE_EFFECTS);
	changed = settings_apply(&display, dir, options);
	if (operands[1])
		setting_change(&display, format("%s/text", dir),
			       text_as_cells(text.chars, text.len, &cells));
	settings_keep();

	if (!changed && !operands[1]) {
		settings_print(&display, dir);
		return EXIT_SUCCESS;
	}

	display_wait(&display);
	if (!options[0].value && !strcmp(display_get(&display, format("%s/area", dir)), "none"))
		warning("%s shows nothing until it has an --area", dir);
	else if (operands[1])
		check_text(&display, number, &text);

	return EXIT_SUCCESS;
}

const struct command window_command = {
	.name = "window",
	.operands = "NUMBER [TEXT...]",
	.summary = "Set up, flash or wipe a window",
	.details = "A K610 has windows 1 and 2. A GU-7000 has 1 to 4, which hold TEXT.\n"
		   "With no text or option, print the window's settings.\n",
	.least = 1,
	.most = ANY_NUMBER,
	.options = { options },
	.run = run,
};
