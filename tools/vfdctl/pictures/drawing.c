// SPDX-License-Identifier: GPL-2.0
#include "pictures/canvas.h"
#include "pictures/drawing.h"
#include "pictures/render.h"
#include "text/typeset.h"

/* How far off the glass a shape may reach */
#define FAR		30000
#define LABEL_MAX	2000

/* Two indices in PLACES */
#define MIDDLE_LEFT	3
#define CENTER		4

enum step { DOT, LINE, BOX, FILL, TEXT, LABEL, CLEAR, PEN, FONT, ALIGN, IMAGE, BAR };
enum pen { PEN_ON, PEN_OFF, PEN_INVERT };

#define STEPS	"dot line box fill text label clear pen font align image bar"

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
	[IMAGE] = { "X Y WIDTH HEIGHT FILE", 5, 4 },
	[BAR] = { "X Y WIDTH HEIGHT PERCENT", 5, 4 },
};

/**
 * struct painter - a drawing that is being made, and the settings for its next step
 * @drawing: the drawing
 * @display: the display that it is for
 * @area: the part of the glass that may change. The steps' places count from its corner.
 * @pen: what a step does to its dots
 * @font: the name of the font
 * @place: where a label's text goes in its box
 */
struct painter {
	struct drawing *drawing;
	const struct display *display;
	struct vfd_rect area;
	enum pen pen;
	const char *font;
	unsigned int place;
};

static void put_dot(struct vfd_dots *dots, unsigned int x, unsigned int y, bool lit)
{
	vfd_dots_fill(dots, &(struct vfd_rect){ x, y, 1, 1 }, lit);
}

static void paint(struct painter *painter, const struct vfd_dots *shape, enum pen pen)
{
	const struct vfd_rect *area = &painter->area;
	struct drawing *drawing = painter->drawing;

	for (unsigned int y = area->y; y < area->y + area->height; y++) {
		for (unsigned int x = area->x; x < area->x + area->width; x++) {
			if (!vfd_dot(shape, x - area->x, y - area->y))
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

/* Fills the box of a label, an image or a bar with the opposite of the pen. */
static void blank_box(struct painter *painter, const int box[4])
{
	struct vfd_dots behind = { };

	if (painter->pen == PEN_INVERT)
		return;

	canvas_box(&behind, box[0], box[1], box[2], box[3], true);
	paint(painter, &behind, painter->pen == PEN_ON ? PEN_OFF : PEN_ON);
}

/* Opens the font for text that begins at row @top, and may take @height rows. */
static struct typeface *open_font(const struct painter *painter, int top, int height,
				  const struct text *text)
{
	int rows_left = (int)painter->area.height - top;

	return typeface_open(painter->font, rows_left > 0 ? min(height, rows_left) : height, text);
}

static void draw_text(struct painter *painter, int x, int y, const struct text *text,
		      struct vfd_dots *shape)
{
	struct typeface *face = open_font(painter, y, painter->area.height, text);

	canvas_text(shape, x, y, face, text);
	warn_of_missing(face, text);
}

static void draw_label(struct painter *painter, const int box[4], struct text *text,
		       struct vfd_dots *shape)
{
	struct typeface *face = open_font(painter, box[1], box[3], text);
	struct typesetter setter = { .face = face, .text = text, .width = box[2] };
	struct bitmap *bitmap = bitmap_new(box[2], box[3]);

	/* Trailing blanks would spoil the alignment. */
	trim_lines(text);

	if (!typeset(setter, bitmap, 0, 0, painter->place))
		warning("not all of the text fits in its label of %dx%d dots", box[2], box[3]);
	canvas_bitmap(shape, box[0], box[1], bitmap);
	free(bitmap);
	warn_of_missing(face, text);
}

/* Scales the image into the middle of its box, as "vfdctl show" would. */
static void draw_image(struct painter *painter, const int box[4], const char *path,
		       struct vfd_dots *shape)
{
	const struct vfd_part *part = &painter->display->part;
	static struct render render;
	struct vfd_dots dots;
	struct image image;

	if (box[2] > (int)part->width || box[3] > (int)part->height)
		bad_usage("the box of an image cannot be larger than the %ux%u glass", part->width,
			  part->height);

	render = (struct render){
		.target.display = *painter->display,
		.area = { 0, 0, box[2], box[3] },
		.align = CENTER,
		.threshold = USUAL_THRESHOLD,
	};
	render_open(&render, &image, path);
	image_next(&image);
	render_frame(&render, &image, &dots);
	image_close(&image);

	for (int y = 0; y < box[3]; y++)
		for (int x = 0; x < box[2]; x++)
			if (vfd_dot(&dots, x, y))
				canvas_dot(shape, box[0] + x, box[1] + y);
}

/* Executes the step at the start of @words, and returns the words after it. */
static char **draw_step(struct painter *painter, char **words)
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
	if (step == LABEL || step == IMAGE || step == BAR)
		blank_box(painter, n);

	switch (step) {
	case DOT:
		canvas_dot(&shape, n[0], n[1]);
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
		draw_text(painter, n[0], n[1], &text, &shape);
		break;
	case LABEL:
		decode_text(&text, words[4]);
		draw_label(painter, n, &text, &shape);
		break;
	case IMAGE:
		draw_image(painter, n, words[4], &shape);
		break;
	case BAR:
		canvas_bar(&shape, n[0], n[1], n[2], n[3], parse_percent("a bar", words[4]));
		break;
	case CLEAR:
		vfd_dots_fill(&painter->drawing->lit, &painter->area, false);
		vfd_dots_fill(&painter->drawing->fixed, &painter->area, true);
		break;
	case PEN:
		painter->pen = parse_choice("the pen", words[0], "on off invert");
		break;
	case FONT:
		painter->font = words[0];
		/* Refuse a wrong font even if no text follows. */
		open_font(painter, 0, painter->area.height, NULL);
		break;
	case ALIGN:
		painter->place = parse_choice("the place", words[0], PLACES);
		break;
	}
	paint(painter, &shape, painter->pen);

	return words + steps[step].count;
}

/* Makes a drawing within @area from the steps in @words, which end in NULL. */
void drawing_make(struct drawing *drawing, const struct display *display,
		  const struct vfd_rect *area, char **words)
{
	struct painter painter = { drawing, display, *area, PEN_ON, "5x7", MIDDLE_LEFT };

	memset(drawing, 0, sizeof(*drawing));
	while (*words)
		words = draw_step(&painter, words);
}

/* Returns whether the drawing inverts any dot, and so depends on the old picture. */
bool drawing_inverts(const struct drawing *drawing)
{
	for (unsigned int band = 0; band < VFD_MAX_BANDS; band++)
		for (unsigned int x = 0; x < VFD_MAX_WIDTH; x++)
			if (drawing->lit.band[band][x] & ~drawing->fixed.band[band][x])
				return true;

	return false;
}

void drawing_apply(const struct drawing *drawing, struct vfd_dots *dots)
{
	for (unsigned int band = 0; band < VFD_MAX_BANDS; band++) {
		for (unsigned int x = 0; x < VFD_MAX_WIDTH; x++) {
			dots->band[band][x] &= ~drawing->fixed.band[band][x];
			dots->band[band][x] ^= drawing->lit.band[band][x];
		}
	}
}
