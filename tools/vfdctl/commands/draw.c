// SPDX-License-Identifier: GPL-2.0
/* vfdctl draw. The shapes are collected first, and are drawn only if all of them are valid. */
#include "display/framebuffer.h"
#include "display/hidden.h"
#include "display/target.h"
#include "pictures/canvas.h"
#include "text/typeset.h"

/* How far off the glass a shape may reach */
#define FAR		30000
#define LABEL_MAX	2000

/* The index of "left" in PLACES */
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
 * struct drawing - the collected changes to the picture, and the settings for the next step
 * @part: the module
 * @fixed: the dots that the drawing sets, whatever the old picture has there
 * @lit: for a @fixed dot, its new value; for any other dot, whether to invert it
 * @pen: what a step does to its dots
 * @face: the font
 * @place: where a label's text goes in its box
 */
struct drawing {
	const struct vfd_part *part;
	struct vfd_dots fixed;
	struct vfd_dots lit;
	enum pen pen;
	struct typeface *face;
	unsigned int place;
};

static void put_dot(struct vfd_dots *dots, unsigned int x, unsigned int y, bool lit)
{
	vfd_dots_fill(dots, &(struct vfd_rect){ x, y, 1, 1 }, lit);
}

static void paint(struct drawing *drawing, const struct vfd_dots *shape, enum pen pen)
{
	for (unsigned int y = 0; y < drawing->part->height; y++) {
		for (unsigned int x = 0; x < drawing->part->width; x++) {
			if (!vfd_dot(shape, x, y))
				continue;
			if (pen == PEN_INVERT) {
				put_dot(&drawing->lit, x, y, !vfd_dot(&drawing->lit, x, y));
			} else {
				put_dot(&drawing->lit, x, y, pen == PEN_ON);
				put_dot(&drawing->fixed, x, y, true);
			}
		}
	}
}

/* Fills the label's box with the opposite of the pen, and draws the text into @shape. */
static void draw_label(struct drawing *drawing, const int box[4], struct text *text,
		       struct vfd_dots *shape)
{
	struct typesetter setter = { .face = drawing->face, .text = text, .width = box[2] };
	struct bitmap *bitmap = bitmap_new(box[2], box[3]);
	struct vfd_dots behind = { };

	/* Trailing blanks would spoil the alignment. */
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

/* Executes the step at the start of @words, and returns the words after it. */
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
		drawing->lit = shape;
		memset(&drawing->fixed, 0xff, sizeof(drawing->fixed));
		break;
	case PEN:
		drawing->pen = parse_choice("the pen", words[0], "on off invert");
		break;
	case FONT:
		drawing->face = typeface_open(words[0], drawing->part->height);
		break;
	case ALIGN:
		drawing->place = parse_choice("the place", words[0], PLACES);
		break;
	}
	paint(drawing, &shape, drawing->pen);

	return words + steps[step].count;
}

/* Returns whether the drawing inverts any dot, and so needs the old picture converted to dots. */
static bool inverts(const struct drawing *drawing)
{
	for (unsigned int y = 0; y < drawing->part->height; y++)
		for (unsigned int x = 0; x < drawing->part->width; x++)
			if (vfd_dot(&drawing->lit, x, y) && !vfd_dot(&drawing->fixed, x, y))
				return true;

	return false;
}

/* Applies the drawing to the framebuffer. Afterwards @drawing->lit holds the dots that it lit. */
static void apply(struct drawing *drawing, const struct display *display)
{
	struct framebuffer fb;
	struct vfd_dots old = { };

	fb_open(&fb, display, true);
	fb_load(&fb);
	if (inverts(drawing))
		fb_dots(&fb, &old, false);

	for (unsigned int y = 0; y < drawing->part->height; y++) {
		for (unsigned int x = 0; x < drawing->part->width; x++) {
			bool fixed = vfd_dot(&drawing->fixed, x, y);

			if (!fixed && !vfd_dot(&drawing->lit, x, y))
				continue;
			if (!fixed)
				put_dot(&drawing->lit, x, y, !vfd_dot(&old, x, y));
			fb_set(&fb, x, y, vfd_dot(&drawing->lit, x, y));
		}
	}
	fb_store(&fb);
}

static int run(char **operands)
{
	struct drawing drawing = { .face = typeface_open("5x7", 0), .place = MIDDLE_LEFT };
	struct target target;
	const struct display *display = &target.display;

	target_open(&target);
	drawing.part = &display->part;
	while (*operands)
		operands = draw_step(&drawing, operands);

	if (target.output) {
		target_show(&target, &drawing.lit, NULL);
	} else {
		apply(&drawing, display);
		display_wait(display);
		warn_if_hidden(display, LAYER_PICTURE, &drawing.lit);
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
