// SPDX-License-Identifier: GPL-2.0
/*
 * vfdctl clear: resets everything that the other commands change, except the brightness. In a
 * container, sysfs may be read-only and a device node may be missing, so a failure stops nothing.
 */
#include "display/framebuffer.h"
#include "display/hidden.h"
#include "display/layer.h"

/* Resets the text, and then switches off the two cursors that a reset switches on */
#define RESET_TEXT	"\n\033[LI\033[Lc\033[Lb"

static struct cli_option options[] = {
	{ "layer", 0, "NAME", .help = "remove only this layer; the pop-up's name is " POPUP_NAME },
	{ }
};

static bool has_failed;

static void report(const char *what, const char *path, int error)
{
	warning("%s stays, because %s cannot be written: %s", what, path, access_hint(error));
	has_failed = true;
}

/* A file that cannot be written is no fault if it has its default already. */
static void reset_setting(const struct display *display, const char *file, const char *value)
{
	const char *path = display_path(display, file), *line = format("%s\n", value);
	int error = write_file(path, line, strlen(line));

	if (!error)
		return;

	/* scroll/text also ends a banner, and reads as empty while a banner runs. */
	if (!strcmp(path, display_path(display, "scroll/text")) && scroll_is_running(display))
		report("the scroll", path, error);
	else if (strcmp(display_choice(display, file), value))
		report("a setting", path, error);
}

/* Otherwise the driver would restore the modes of earlier raw commands before the next ones. */
static void forget_commands(const struct display *display)
{
	const char *path = display_path(display, "forget_commands");
	int error = display_has(display, "forget_commands") ? write_file(path, "1", 1) : 0;

	if (error && !strcmp(screen_owner(display), "commands"))
		report("what the raw commands have set", path, error);
}

static void clear_picture(const struct display *display)
{
	const struct vfd_rect all = { 0, 0, display->part.width, display->part.height };
	struct vfd_dots dark = { };
	struct framebuffer fb;
	int error = fb_try_open(&fb, display, true);

	if (error)
		report("any picture", fb_path(display), error);
	else
		fb_show(&fb, &dark, &all);
}

/*
 * The charlcd core keeps its own copy of the cursor and the font, so its node is reset too. One of
 * the two nodes is enough to clear the text.
 */
static void clear_text(const struct display *display)
{
	const char *first = format("/dev/%s", display_get(display, "text/node"));
	const char *own = display_text_path(display);
	int first_error = write_file(first, RESET_TEXT, strlen(RESET_TEXT));
	int own_error = write_file(own, RESET_TEXT, strlen(RESET_TEXT));

	if (first_error && own_error)
		report("any text", own, own_error);
}

static int run(char **operands)
{
	struct display display;

	display_open(&display);
	if (options[0].value) {
		layer_remove(&display, parse_layer_name(options[0].value));
		display_wait(&display);
		return EXIT_SUCCESS;
	}

	layers_clear(&display);
	settings_reset_effects(&display, reset_setting);
	reset_setting(&display, "text/area", "none");
	reset_setting(&display, "text/font", "5x7");
	reset_setting(&display, "text/spacing", "1");
	forget_commands(&display);

	/* Clear the text last: blank text is dark even if the framebuffer is inverted. */
	clear_picture(&display);
	clear_text(&display);
	display_wait(&display);

	return has_failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command clear_command = {
	.name = "clear",
	.operands = "",
	.summary = "Blank the glass, and undo all layers, scrolls, windows, areas and fonts",
	.options = { options },
	.run = run,
};
