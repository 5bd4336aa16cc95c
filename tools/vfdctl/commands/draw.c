// SPDX-License-Identifier: GPL-2.0
/* vfdctl draw: shows the steps on its command line, or a frame for each line of standard input. */
#include <unistd.h>

#include "display/framebuffer.h"
#include "display/target.h"
#include "pictures/drawing.h"
#include "text/words.h"

static struct cli_option options[] = {
	{ "area", 'a', "X,Y,W,H", .help = "draw only there, and count places from its corner" },
	{ }
};

/**
 * struct job - where the frames go
 * @target: the framebuffer, layer or file
 * @area: the part of the glass that the steps may change
 * @dots: for a layer or a file, the picture; for the framebuffer, the dots that the last frame lit
 */
struct job {
	struct target target;
	struct vfd_rect area;
	struct vfd_dots dots;
};

/* Changes only the pixels that the drawing touches, so that all other pixels keep their greys. */
static void draw_on_framebuffer(struct job *job, const struct drawing *drawing)
{
	struct framebuffer *fb = target_framebuffer(&job->target);
	const struct vfd_rect *area = &job->area;
	struct vfd_dots dots = { };

	fb_load(fb);
	if (drawing_inverts(drawing))
		fb_dots(fb, &dots, false);
	drawing_apply(drawing, &dots);

	job->dots = (struct vfd_dots){ };
	for (unsigned int y = area->y; y < area->y + area->height; y++) {
		for (unsigned int x = area->x; x < area->x + area->width; x++) {
			if (!vfd_dot(&drawing->fixed, x, y) && !vfd_dot(&drawing->lit, x, y))
				continue;
			fb_set(fb, x, y, vfd_dot(&dots, x, y));
			if (vfd_dot(&dots, x, y))
				vfd_dot_set(&job->dots, x, y);
		}
	}
	fb_store(fb);
}

/* Shows one frame, and returns without waiting for the glass. */
static void draw_frame(struct job *job, char **words)
{
	struct target *target = &job->target;
	struct drawing drawing;

	drawing_make(&drawing, &target->display, &job->area, words);
	if (!target->output && !target->layer.name) {
		draw_on_framebuffer(job, &drawing);
		return;
	}

	/* A frame replaces the whole of a layer. */
	if (target->layer.name)
		job->dots = (struct vfd_dots){ };
	drawing_apply(&drawing, &job->dots);
	if (!target->output)
		target_put(target, &job->dots, &job->area);
}

/* Draws a frame for each line of standard input that has steps. Returns how many there were. */
static unsigned long draw_lines(struct job *job)
{
	unsigned long frames = 0;
	char *line = NULL;
	size_t size;
	ssize_t len;

	keep_all();
	while ((len = getline(&line, &size, stdin)) >= 0) {
		char **words;

		if ((size_t)len != strlen(line))
			die("standard input holds NUL bytes, so it is not text; save it as UTF-8");
		words = split_words(line + str_has_prefix(line, "\xef\xbb\xbf"));
		if (*words) {
			draw_frame(job, words);
			if (!frames++ && !job->target.output)
				target_warn_if_hidden(&job->target, &job->dots);
		}
		keep_release();
	}
	if (ferror(stdin))
		die("cannot read standard input: %m");
	free(line);

	return frames;
}

static int run(char **operands)
{
	bool piped = operands[0] ? !strcmp(operands[0], "-") && !operands[1] :
				   !isatty(STDIN_FILENO);
	static struct job job;

	if (!piped && !operands[0])
		bad_usage("draw needs STEP...");
	target_open(&job.target);
	job.area = display_parse_area(&job.target.display, options[0].value);

	if (!piped)
		draw_frame(&job, operands);
	else if (!draw_lines(&job) && !operands[0])
		bad_usage("draw needs STEP...");

	if (job.target.output) {
		target_show(&job.target, &job.dots, &job.area);
		return EXIT_SUCCESS;
	}

	display_wait(&job.target.display);
	if (!piped)
		target_warn_if_hidden(&job.target, &job.dots);

	return EXIT_SUCCESS;
}

const struct command draw_command = {
	.name = "draw",
	.operands = "STEP...",
	.summary = "Draw lines, boxes, bars, images and text",
	.details = "A STEP of - reads standard input, where each line has the steps of one frame.\n"
		   "\n"
		   "  clear                      make the whole picture dark\n"
		   "  dot X Y\n"
		   "  line X1 Y1 X2 Y2\n"
		   "  box X Y WIDTH HEIGHT       an outline\n"
		   "  fill X Y WIDTH HEIGHT\n"
		   "  text X Y TEXT              with its top left dot at X Y\n"
		   "  label X Y WIDTH HEIGHT TEXT  blank that box, and wrap the text in it\n"
		   "  image X Y WIDTH HEIGHT FILE  blank that box, and fit the image in it\n"
		   "  bar X Y WIDTH HEIGHT PERCENT  a box that is filled so far\n"
		   "  pen on|off|invert          for the steps that follow; on at first\n"
		   "  font FONT                  likewise: 5x7 at first, sans:size=20, ...\n"
		   "  align PLACE                in a label: left at first, top-right, ...\n",
	.most = ANY_NUMBER,
	.options = { options, layer_options, target_options },
	.run = run,
};
