// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "display/framebuffer.h"
#include "display/target.h"

static struct cli_option options[] = {
	{ "format", 'f', "png|pbm", .help = "default by the file's name, or else pbm" },
	{ }
};

static int run(char **operands)
{
	const char *path = operands[0] ?: "-";
	struct display display;
	struct framebuffer fb;
	struct vfd_dots dots;

	if (!strcmp(path, "-") && isatty(STDOUT_FILENO))
		bad_usage("standard output is a terminal; name a file, such as screen.png");

	display_open(&display);
	fb_open(&fb, &display, false);
	fb_load(&fb);
	fb_dots(&fb, &dots, true);
	fb_unlock(&fb);
	save_dots(path, options[0].value, &dots, &display.part);

	return EXIT_SUCCESS;
}

const struct command screenshot_command = {
	.name = "screenshot",
	.operands = "[FILE]",
	.summary = "Save the framebuffer's dots as PNG or PBM",
	.details = "With no FILE, or -, write to standard output. Text is not in it.\n",
	.most = 1,
	.options = { options },
	.run = run,
};
