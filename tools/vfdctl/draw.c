// SPDX-License-Identifier: GPL-2.0
/* Shapes go into a copy of the framebuffer, which is stored only if all of them are valid. */
#include "canvas.h"
#include "framebuffer.h"

/* How far off the glass a shape may reach */
#define FAR	30000

enum step { DOT, LINE, BOX, FILL, TEXT, CLEAR, PEN, FONT };
enum pen { PEN_ON, PEN_OFF, PEN_INVERT };

#define STEPS	"dot line box fill text clear pen font"

static const struct {
	const char *operands;
	int count, numbers;
} steps[] = {
	[DOT] = { "X Y", 2, 2 },
	[LINE] = { "X1 Y1 X2 Y2", 4, 4 },
	[BOX] = { "X Y WIDTH HEIGHT", 4, 4 },
	[FILL] = { "X Y WIDTH HEIGHT", 4, 4 },
	[TEXT] = { "X Y TEXT", 3, 2 },
	[CLEAR] = { "", 0, 0 },
	[PEN] = { "on, off or invert", 1, 0 },
	[FONT] = { "a size, such as 5x7", 1, 0 },
};

struct drawing {
	struct framebuffer fb;
	enum pen pen;
	const struct vfd_font *font;
};

static const struct vfd_font *parse_font(const char *value)
{
	const char *names = vfd_fonts[0].name;

	for (int i = 1; i < VFD_FONT_COUNT; i++)
		names = format("%s %s", names, vfd_fonts[i].name);

	return &vfd_fonts[parse_choice("the font", value, names)];
}

static void paint(struct framebuffer *fb, const struct vfd_dots *shape, enum pen pen)
{
	struct vfd_dots old;

	if (pen == PEN_INVERT)
		fb_dots(fb, &old, false);

	for (unsigned int y = 0; y < fb->display->part.height; y++)
		for (unsigned int x = 0; x < fb->display->part.width; x++)
			if (vfd_dot(shape, x, y))
				fb_set(fb, x, y, pen == PEN_INVERT ? !vfd_dot(&old, x, y) : !pen);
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
					 words[i], size ? 1 : -FAR, FAR);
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
		canvas_text(&shape, n[0], n[1], drawing->font, &text);
		break;
	case CLEAR:
		memset(drawing->fb.pixels, 0, drawing->fb.size);
		break;
	case PEN:
		drawing->pen = parse_choice("the pen", words[0], "on off invert");
		break;
	case FONT:
		drawing->font = parse_font(words[0]);
		break;
	}
	paint(&drawing->fb, &shape, drawing->pen);

	return words + steps[step].count;
}

static int run(char **operands)
{
	struct drawing drawing = { .font = &vfd_fonts[VFD_FONT_5X7] };
	struct display display;

	display_open(&display);
	fb_open(&drawing.fb, &display, true);
	fb_load(&drawing.fb);
	while (*operands)
		operands = draw_step(&drawing, operands);
	fb_store(&drawing.fb);
	display_wait(&display);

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
		   "  pen on|off|invert          for the steps that follow; on at first\n"
		   "  font WxH                   likewise; 5x7 at first\n",
	.least = 1,
	.most = ANY_NUMBER,
	.run = run,
};
