// SPDX-License-Identifier: GPL-2.0
#include "pictures/render.h"

static int run(char **operands)
{
	static struct render render;
	struct vfd_dots dots;
	struct image image;

	render_init(&render, DITHER_DIFFUSION);
	render_open(&render, &image, operands[0] ?: "-");
	image_next(&image);
	render_frame(&render, &image, &dots);
	image_close(&image);
	target_show(&render.target, &dots, &render.area);

	return EXIT_SUCCESS;
}

const struct command show_command = {
	.name = "show",
	.operands = "[IMAGE]",
	.summary = "Show a picture: PNG, JPEG, GIF, WebP, SVG, BMP, TIFF, XBM or PNM",
	.details = "With no IMAGE, or -, read standard input. The default dither is diffusion.\n",
	.most = 1,
	.options = { render_options, layer_options, target_options },
	.run = run,
};
