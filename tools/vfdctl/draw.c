// SPDX-License-Identifier: GPL-2.0
/* Shapes go into a copy of the framebuffer, which is stored only if all of them are valid. */
#include "canvas.h"
#include "framebuffer.h"
#include "hidden.h"
#include "target.h"
#include "typeset.h"

/* How far off the glass a shape may reach */
#define FAR		30000
#define LABEL_MAX	2000

/* Of PLACES */
#define MIDDLE_LEFT	3

enum step { DOT, LINE, BOX, FILL, TEXT, LABEL, CLEAR, PEN, FONT, ALIGN };
enum pen { PEN_ON, PEN_OFF, PEN_INVERT };

#define STEPS	"dot line box fill text label clear pen font align"

static const struct {
	const char *operands;
	int count, numbers;
} steps[] = {
	[DOT] = { "X Y", 2, 2 },
	[LINE] = { "X1 Y1 X2 Y2", 4, 4 },
	[BOX] = { "X Y WIDTH HEIGHT", 4, 4 },
	[FILL] = { "X Y WIDTH HEIGHT", 4, 4 },
	[TEXT] = { "X Y TEXT", 3, 2 },
	[LABEL] = { "X Y WIDTH HEIGHT TEXT", 5, 4 },
	[CLEAR] = { "", 0, 0 },
	[PEN] = { "on, off or invert", 1, 0 },
	[FONT] = { "a font, such as 5x7 or sans:size=20", 1, 0 },
	[ALIGN] = { "a place, such as center", 1, 0 },
};

/**
 * struct drawing - a picture, and the settings for its next step
 * @fb: the picture
 * @drawn: the dots that have been lit in it
 * @pen: what a step does to its dots
 * @face: the font
 * @place: where a label's text goes in its box
 */
struct drawing {
	struct framebuffer fb;
	struct vfd_dots drawn;
	enum pen pen;
	struct typeface *face;
	unsigned int place;
};

static void paint(struct drawing *drawing, const struct vfd_dots *shape, enum pen pen)
{
	struct framebuffer *fb = &drawing->fb;
	struct vfd_dots old;

	if (pen == PEN_INVERT)
		fb_dots(fb, &old, false);

	for (unsigned int y = 0; y < fb->display->part.height; y++) {
		for (unsigned int x = 0; x < fb->display->part.width; x++) {
			bool lit;

			if (!vfd_dot(shape, x, y))
				continue;
			lit = pen == PEN_INVERT ? !vfd_dot(&old, x, y) : pen == PEN_ON;
			fb_set(fb, x, y, lit);
			vfd_dots_fill(&drawing->drawn, &(struct vfd_rect){ x, y, 1, 1 }, lit);
		}
	}
}

/* The box takes the opposite of the pen, and @shape the text. */
static void draw_label(struct drawing *drawing, const int box[4], struct text *text,
		       struct vfd_dots *shape)
{
	struct typesetter setter = { .face = drawing->face, .text = text, .width = box[2] };
	struct bitmap *bitmap = bitmap_new(box[2], box[3]);
	struct vfd_dots behind = { };

	/* Blanks at the end would push the rest out of its place. */
	while (text->len && text->chars[text->len - 1] <= ' ')
		text->len--;

	if (drawing->pen != PEN_INVERT) {
		canvas_box(&behind, box[0], box[1], box[2], box[3], true);
		paint(drawing, &behind, drawing->pen == PEN_ON ? PEN_OFF : PEN_ON);
	}

	if (!typeset(setter, bitmap, 0, 0, drawing->place))
		warning("not all of the text fits in its label of %dx%d dots", box[2], box[3]);
	canvas_bitmap(shape, box[0], box[1], bitmap);
	free(bitmap);
}

/* Returns the words that are left. */
static char **draw_step(struct drawing *drawing, char **words)
{
	const char *name = *words++;
	enum step step = parse_choice("a step", name, STEPS);
	struct vfd_dots shape = { };
	struct text text;
	int n[4] = { };

	for (int i = 0; i < steps[step].count; i++) {
		bool size = i >= 2 && step != LINE;

		if (!words[i])
			bad_usage("%s needs %s", name, steps[step].operands);
		if (i < steps[step].numbers)
			n[i] = parse_int(format("the %s of %s", size ? "size" : "place", name),
					 words[i], size ? 1 : -FAR,
					 size && step == LABEL ? LABEL_MAX : FAR);
	}

	switch (step) {
	case DOT:
		canvas_line(&shape, n[0], n[1], n[0], n[1]);
		break;
	case LINE:
		canvas_line(&shape, n[0], n[1], n[2], n[3]);
		break;
	case BOX:
	case FILL:
		canvas_box(&shape, n[0], n[1], n[2], n[3], step == FILL);
		break;
	case TEXT:
		decode_text(&text, words[2]);
		canvas_text(&shape, n[0], n[1], drawing->face, &text);
		warn_of_missing(drawing->face, &text);
		break;
	case LABEL:
		decode_text(&text, words[4]);
		draw_label(drawing, n, &text, &shape);
		warn_of_missing(drawing->face, &text);
		break;
	case CLEAR:
		memset(drawing->fb.pixels, 0, drawing->fb.size);
		drawing->drawn = shape;
		break;
	case PEN:
		drawing->pen = parse_choice("the pen", words[0], "on off invert");
		break;
	case FONT:
		drawing->face = typeface_open(words[0], drawing->fb.display->part.height);
		break;
	case ALIGN:
		drawing->place = parse_choice("the place", words[0], PLACES);
		break;
	}
	paint(drawing, &shape, drawing->pen);

	return words + steps[step].count;
}

static int run(char **operands)
{
	struct drawing drawing = { .face = typeface_open("5x7", 0), .place = MIDDLE_LEFT };
	struct target target;
	const struct display *display = &target.display;

	target_open(&target);
	if (target.output) {
		fb_imagine(&drawing.fb, display);
	} else {
		fb_open(&drawing.fb, display, true);
		fb_load(&drawing.fb);
	}

	while (*operands)
		operands = draw_step(&drawing, operands);

	if (target.output) {
		target_show(&target, &drawing.drawn, NULL);
	} else {
		fb_store(&drawing.fb);
		display_wait(display);
		warn_if_hidden(display, LAYER_PICTURE, &drawing.drawn);
	}

	return EXIT_SUCCESS;
}

const struct command draw_command = {
	.name = "draw",
	.operands = "STEP...",
	.summary = "Draw lines, boxes and text on the framebuffer's picture",
	.details = "\n"
		   "  clear                      make the whole picture dark\n"
		   "  dot X Y\n"
		   "  line X1 Y1 X2 Y2\n"
		   "  box X Y WIDTH HEIGHT       an outline\n"
		   "  fill X Y WIDTH HEIGHT\n"
		   "  text X Y TEXT              with its top left dot at X Y\n"
		   "  label X Y WIDTH HEIGHT TEXT  blank that box, and wrap the text in it\n"
		   "  pen on|off|invert          for the steps that follow; on at first\n"
		   "  font FONT                  likewise: 5x7 at first, sans:size=20, ...\n"
		   "  align PLACE                in a label: left at first, top-right, ...\n",
	.least = 1,
	.most = ANY_NUMBER,
	.options = { target_options },
	.run = run,
};
