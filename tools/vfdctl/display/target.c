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
	target->layer = layer_from_options();
	target->fb = NULL;

	if (!target_options[MODEL].value)
		display_open(&target->display);
	else if (target->output)
		display_from_model(&target->display, target_options[MODEL].value);
	else
		bad_usage("--model goes only with --output");
}

/* Opens the framebuffer for drawing. The first call warns if that drawing will hide something. */
struct framebuffer *target_framebuffer(struct target *target)
{
	static struct framebuffer fb;

	if (!target->fb) {
		target->fb = &fb;
		fb_open(&fb, &target->display, true);
		warn_if_taken(&target->display, screen_owner(&target->display), "framebuffer");
	}

	return target->fb;
}

/* Shows the part of @dots that lies in @area, and returns without waiting for the glass. */
void target_put(struct target *target, const struct vfd_dots *dots, const struct vfd_rect *area)
{
	if (target->layer.name)
		layer_show(&target->display, &target->layer, dots, area);
	else
		fb_show(target_framebuffer(target), dots, area);
}

void target_warn_if_hidden(const struct target *target, const struct vfd_dots *lit)
{
	if (target->layer.name)
		warn_if_layer_hidden(&target->display, target->layer.name);
	else
		warn_if_hidden(&target->display, LEVEL_PICTURE, lit);
}

/* Like target_put(), but waits for the glass. With --output, it saves all of @dots instead. */
void target_show(struct target *target, const struct vfd_dots *dots, const struct vfd_rect *area)
{
	if (target->output) {
		save_dots(target->output, NULL, dots, &target->display.part);
		return;
	}

	target_put(target, dots, area);
	display_wait(&target->display);
	target_warn_if_hidden(target, dots);
}

/* Whether @kind is png and not pbm. If @kind is NULL, the extension decides; the default is pbm. */
bool names_png(const char *path, const char *kind)
{
	const char *dot = strrchr(basename(path), '.');
	const char *extension = dot ? dot + 1 : "pbm";

	return parse_choice("the file's format", kind ?: extension, "pbm png");
}

void save_dots(const char *path, const char *kind, const struct vfd_dots *dots,
	       const struct vfd_part *part)
{
	bool png = names_png(path, kind);
	FILE *file = output_open(path);

	(png ? write_png : write_pbm)(file, dots, part->width, part->height);
	output_close(file, path);
}
