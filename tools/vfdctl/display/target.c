// SPDX-License-Identifier: GPL-2.0
#include "display/framebuffer.h"
#include "display/hidden.h"
#include "display/target.h"
#include "pictures/image.h"

enum { OUTPUT, MODEL };

struct cli_option target_options[] = {
	[OUTPUT] = { "output", 'o', "FILE", .help = "write to FILE or -, and not to the display" },
	[MODEL] = { "model", 'm', "PART", .help = "with --output, do without a display" },
	{ }
};

void target_open(struct target *target)
{
	target->output = target_options[OUTPUT].value;

	if (!target_options[MODEL].value)
		display_open(&target->display);
	else if (target->output)
		display_from_model(&target->display, target_options[MODEL].value);
	else
		bad_usage("--model goes only with --output");
}

/* Replaces @area of the framebuffer's picture, and waits for the glass. */
void target_show(const struct target *target, const struct vfd_dots *dots,
		 const struct vfd_rect *area)
{
	struct framebuffer fb;

	if (target->output) {
		save_dots(target->output, NULL, dots, &target->display.part);
		return;
	}

	fb_open(&fb, &target->display, true);
	fb_show(&fb, dots, area);
	display_wait(&target->display);
	warn_if_hidden(&target->display, LAYER_PICTURE, dots);
}

/*
 * Saves @dots as @kind, png or pbm. If @kind is NULL the extension decides, and the default is
 * pbm.
 */
void save_dots(const char *path, const char *kind, const struct vfd_dots *dots,
	       const struct vfd_part *part)
{
	const char *dot = strrchr(basename(path), '.');
	const char *extension = dot ? dot + 1 : "pbm";
	bool png = parse_choice("the file's format", kind ?: extension, "pbm png");
	FILE *file = output_open(path);

	(png ? write_png : write_pbm)(file, dots, part->width, part->height);
	output_close(file, path);
}
