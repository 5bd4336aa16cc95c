// SPDX-License-Identifier: GPL-2.0
#include "framebuffer.h"
#include "render.h"

static int run(char **operands)
{
	struct framebuffer fb;
	struct render render;
	struct vfd_dots dots;

	render_init(&render, DITHER_DIFFUSION);
	render_file(&render, operands[0] ?: "-", &dots);

	if (render.output) {
		save_dots(render.output, NULL, &dots, &render.display.part);
	} else {
		fb_open(&fb, &render.display, true);
		fb_show(&fb, &dots, &render.area);
		display_wait(&render.display);
	}

	return EXIT_SUCCESS;
}

const struct command show_command = {
	.name = "show",
	.operands = "[IMAGE]",
	.summary = "Show a PNG, JPEG, GIF, PBM, PGM or PPM image",
	.details = "With no IMAGE, or -, read standard input. The default dither is diffusion.\n",
	.most = 1,
	.options = { render_options },
	.run = run,
};
