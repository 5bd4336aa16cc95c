// SPDX-License-Identifier: GPL-2.0
/* vfdctl screenshot: saves the framebuffer's dots, or with --glass all that the glass shows. */
#include <unistd.h>

#include "display/framebuffer.h"
#include "display/target.h"
#include "text/parse.h"

enum { FORMAT, GLASS };

static struct cli_option options[] = {
	[FORMAT] = { "format", 'f', "png|pbm", .help = "default by the file's name, or else pbm" },
	[GLASS] = { "glass", 'g', .help = "save all that shows, with text, scrolls and layers" },
	{ }
};

/* The comments that the driver puts in the file "glass", and what each means to a user */
static const struct {
	const char *comment, *meaning;
} doubts[] = {
	{ "# dark\n", "the display is switched off or its brightness is 0, so the glass is dark" },
	{ "# stand-ins\n", "the module draws the letters itself, so their shapes are stand-ins" },
	{ "# unknown: commands\n", "the driver cannot know the dots that raw commands have drawn" },
	{ "# unknown: pattern\n", "the driver cannot know the dots of a built-in pattern" },
	{ "# unknown: saver\n", "the driver cannot know the dots of a screen saver or self-test" },
};

/* Reads the driver's picture of the glass. Returns the file, or NULL with errno set. */
static const char *read_glass(const struct display *display, struct vfd_dots *dots)
{
	struct vfd_rect all = display_parse_area(display, NULL);
	size_t len;
	const char *file = read_file(display_path(display, "glass"), &len);
	unsigned int sides[2];
	int header = file ? vfd_parse_pbm(file, len, sides) : 0;

	if (!file)
		return NULL;
	if (header < 0 || (long)len - header != vfd_bitmap_size(sides[0], sides[1]))
		die("%s is not a PBM file", display_path(display, "glass"));

	*dots = (struct vfd_dots){ };
	vfd_bitmap_draw(&(struct vfd_bitmap){ sides[0], sides[1], (const u8 *)file + header }, &all,
			(struct vfd_copies){ .count = 1 }, dots);

	return file;
}

/* Returns the index in doubts[] of the comment that @file has, or -1. */
static int find_doubt(const char *file)
{
	for (size_t i = 0; i < ARRAY_SIZE(doubts); i++)
		if (str_has_prefix(file + strlen("P4\n"), doubts[i].comment))
			return i;

	return -1;
}

static void shoot_glass(const struct display *display, struct vfd_dots *dots)
{
	int error = display_sync(display), doubt;
	const char *file = read_glass(display, dots);

	if (!file)
		die("cannot read %s: %s", display_path(display, "glass"), access_hint(errno));

	doubt = find_doubt(file);
	if (error == EIO)
		warning("%s is offline, so this is only what the glass should show", display->name);
	else if (doubt >= 0)
		warning("%s", doubts[doubt].meaning);
}

static void shoot_framebuffer(const struct display *display, struct vfd_dots *dots)
{
	struct framebuffer fb;
	struct vfd_dots glass;
	const char *file;

	*dots = (struct vfd_dots){ };
	fb_open(&fb, display, false);
	fb_load(&fb);
	file = read_glass(display, &glass);
	fb_dots(&fb, dots, true);
	fb_unlock(&fb);

	if (file && (memcmp(&glass, dots, sizeof(glass)) || str_has_prefix(file, "P4\n# unknown")))
		warning("this is the framebuffer, which is not what the glass shows; try --glass");
}

static int run(char **operands)
{
	const char *path = operands[0] ?: "-";
	struct display display;
	struct vfd_dots dots;

	if (!strcmp(path, "-") && isatty(STDOUT_FILENO))
		bad_usage("standard output is a terminal; name a file, such as screen.png");

	display_open(&display);
	if (options[GLASS].value)
		shoot_glass(&display, &dots);
	else
		shoot_framebuffer(&display, &dots);
	save_dots(path, options[FORMAT].value, &dots, &display.part);

	return EXIT_SUCCESS;
}

const struct command screenshot_command = {
	.name = "screenshot",
	.operands = "[FILE]",
	.summary = "Save the framebuffer's dots, or the whole glass, as PNG or PBM",
	.details = "With no FILE, or -, write to standard output.\n",
	.most = 1,
	.options = { options },
	.run = run,
};
