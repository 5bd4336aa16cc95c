// SPDX-License-Identifier: GPL-2.0
/* vfdctl clear: resets everything that the other commands change, except the brightness. */
#include "display/framebuffer.h"
#include "display/layer.h"

/* Resets the text, and then switches off the two cursors that a reset switches on */
#define RESET_TEXT	"\n\033[LI\033[Lc\033[Lb"

static struct cli_option options[] = {
	{ "layer", 0, "NAME", .help = "remove only this layer; the pop-up's name is " POPUP_NAME },
	{ }
};

/*
 * The charlcd core keeps its own copy of the cursor and the font. Its node may be busy; that
 * is ignored.
 */
static void reset_charlcd(const struct display *display)
{
	write_file(format("/dev/%s", display_get(display, "text/node")), RESET_TEXT,
		   strlen(RESET_TEXT));
}

/* Otherwise the driver would restore the modes of earlier raw commands before the next ones. */
static void forget_commands(const struct display *display)
{
	const char *path = display_path(display, "forget_commands");
	int error = display_has(display, "forget_commands") ? write_file(path, "1", 1) : 0;

	if (error)
		die("cannot write %s: %s", path, access_hint(error));
}

static int run(char **operands)
{
	struct vfd_dots dark = { };
	struct display display;
	struct framebuffer fb;
	int text;

	display_open(&display);
	if (options[0].value) {
		layer_remove(&display, parse_layer_name(options[0].value));
		display_wait(&display);
		return EXIT_SUCCESS;
	}

	fb_open(&fb, &display, true);
	text = display_open_text(&display);

	/* Layers come first, so that they go even in a container that cannot write to sysfs. */
	layers_clear(&display);
	settings_reset_effects(&display);
	setting_change(&display, "text/area", "none");
	setting_change(&display, "text/font", "5x7");
	setting_change(&display, "text/spacing", "1");
	forget_commands(&display);
	settings_keep();

	/* Clear the text last: blank text is dark even if the framebuffer is inverted. */
	fb_show(&fb, &dark, &(struct vfd_rect){ 0, 0, display.part.width, display.part.height });
	reset_charlcd(&display);
	display_print(&display, text, RESET_TEXT);
	display_wait(&display);

	return EXIT_SUCCESS;
}

const struct command clear_command = {
	.name = "clear",
	.operands = "",
	.summary = "Blank the glass, and undo all layers, scrolls, windows, areas and fonts",
	.options = { options },
	.run = run,
};
