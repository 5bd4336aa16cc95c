// SPDX-License-Identifier: GPL-2.0
/* vfdctl popup: a message in a frame, as the topmost layer. */
#include "display/hidden.h"
#include "display/target.h"
#include "pictures/canvas.h"
#include "text/typeset.h"

#define USUAL_SECONDS	"3"

/* From the outer edge of the frame to what it holds, in dots. A low frame has less room. */
#define MARGIN_ACROSS	4
#define MARGIN_DOWN	3
#define LEAST_MARGIN	2

/* The bar's height, with the gap above it. A low frame gets the smaller. */
#define BAR_ROOM	7
#define LEAST_BAR_ROOM	5

#define LOW_HEIGHT	24

/* Without --area, this many dark dots set the frame off from what lies around it. */
#define HALO		2

/* The index of "center" in PLACES */
#define CENTER		4

enum { FOR, AREA, FONT, BAR };

static struct cli_option options[] = {
	[FOR] = { "for", 0, "SECONDS", .help = "default " USUAL_SECONDS "; 0 is for ever" },
	[AREA] = { "area", 'a', "X,Y,W,H", .help = "the frame; default in the middle, to fit" },
	[FONT] = { "font", 'f', "FONT", .help = "5x7 (default), 10x14, sans:size=20, a file, ..." },
	[BAR] = { "bar", 'b', "PERCENT", .help = "add a bar that is filled so far" },
	{ }
};

/**
 * struct popup - the message, and the measures of its frame in dots
 * @frame: the outer edge of the frame
 * @margin: the rows between that edge and the contents, at the top and at the bottom
 * @bar_room: the rows that the bar takes with its gap, or 0 if there is no bar
 * @percent: how far the bar is filled
 * @setter: the text, in its font
 */
struct popup {
	struct vfd_rect frame;
	int margin;
	int bar_room;
	double percent;
	struct typesetter setter;
};

static int text_room(const struct popup *popup)
{
	return (int)popup->frame.height - 2 * popup->margin - popup->bar_room;
}

/* Makes the frame as small as its contents allow, and keeps it in the middle of where it was. */
static void shrink_frame(struct popup *popup)
{
	struct vfd_rect *frame = &popup->frame;
	int width, height, spare_width, spare_height;

	typeset_measure(popup->setter, frame->height, &width, &height);
	/* A bar keeps one length, whatever number stands above it. */
	if (popup->bar_room)
		width = max(width, popup->setter.width * 2 / 3);

	spare_width = max(popup->setter.width - max(width, 1), 0);
	/* On a low glass, the rows above and below the frame would show only scraps. */
	spare_height = frame->height < LOW_HEIGHT ? 0 : max(text_room(popup) - max(height, 0), 0);
	*frame = (struct vfd_rect){
		frame->x + spare_width / 2, frame->y + spare_height / 2,
		frame->width - spare_width, frame->height - spare_height
	};
	popup->setter.width -= spare_width;
}

static void lay_out(struct popup *popup, const struct display *display)
{
	bool low;

	popup->frame = display_parse_area(display, options[AREA].value);
	low = popup->frame.height < LOW_HEIGHT;
	popup->margin = low ? LEAST_MARGIN : MARGIN_DOWN;
	if (options[BAR].value)
		popup->bar_room = low ? LEAST_BAR_ROOM : BAR_ROOM;
	if (popup->bar_room && !popup->setter.text->len)
		popup->bar_room = max(popup->bar_room + min(text_room(popup), 0), 1);

	popup->setter.width = (int)popup->frame.width - 2 * MARGIN_ACROSS;
	if (popup->setter.width < 1 || text_room(popup) < !!popup->setter.text->len)
		bad_usage("--area %s has no room inside its frame", options[AREA].value);

	popup->setter.face = typeface_open(options[FONT].value ?: "5x7", max(text_room(popup), 1),
					   popup->setter.text);
	/* A font that is too high for the usual margins may still fit the frame. */
	if (popup->setter.text->len &&
	    popup->setter.face->height - popup->setter.face->gap > text_room(popup))
		popup->margin = 1;
	if (!options[AREA].value)
		shrink_frame(popup);
}

/* Returns false if not all of the text fits. */
static bool draw(const struct popup *popup, struct vfd_dots *dots)
{
	const struct vfd_rect *frame = &popup->frame;
	const struct typeface *face = popup->setter.face;
	int left = frame->x + MARGIN_ACROSS, top = frame->y + popup->margin;
	struct bitmap *bitmap = bitmap_new(popup->setter.width, text_room(popup));
	bool has_text = popup->setter.text->len;
	bool whole = typeset(popup->setter, bitmap, 0, 0, CENTER);
	/* Without text, the bar has all the room. */
	int bar_top = has_text ? bitmap->height + 1 : 0;

	canvas_box(dots, frame->x, frame->y, frame->width, frame->height, false);
	canvas_bitmap(dots, left, top, bitmap);
	if (popup->bar_room)
		canvas_bar(dots, left, top + bar_top, bitmap->width,
			   bitmap->height + popup->bar_room - bar_top, popup->percent);
	free(bitmap);

	return whole && (!has_text || face->height - face->gap <= text_room(popup));
}

/* Returns the part of the glass that the pop-up hides. */
static struct vfd_rect hidden_area(const struct vfd_rect *frame, const struct vfd_part *part)
{
	unsigned int halo = options[AREA].value ? 0 : HALO;
	unsigned int left = frame->x - min(frame->x, halo), top = frame->y - min(frame->y, halo);

	return (struct vfd_rect){
		left, top, min(frame->x + frame->width + halo, part->width) - left,
		min(frame->y + frame->height + halo, part->height) - top
	};
}

static int run(char **operands)
{
	static struct text text;
	struct popup popup = { .setter.text = &text };
	struct vfd_dots dots = { };
	struct target target;
	struct vfd_rect area;
	struct layer layer = {
		POPUP_NAME, POPUP_ORDER,
		parse_seconds("--for", options[FOR].value ?: USUAL_SECONDS, VFD_LAYER_MAX_MS)
	};

	if (options[BAR].value)
		popup.percent = parse_percent("--bar", options[BAR].value);
	else if (!operands[0])
		bad_usage("popup needs TEXT or --bar");
	if (operands[0])
		parse_text(&text, operands);
	trim_lines(&text);

	target_open(&target);
	lay_out(&popup, &target.display);
	if (!draw(&popup, &dots))
		warning("not all of the text fits in the pop-up; a smaller --font would show more");
	warn_of_missing(popup.setter.face, &text);

	if (target.output) {
		save_dots(target.output, NULL, &dots, &target.display.part);
		return EXIT_SUCCESS;
	}

	area = hidden_area(&popup.frame, &target.display.part);
	layer_show(&target.display, &layer, &dots, &area);
	if (!strcmp(display_get(&target.display, "state"), "offline"))
		display_failed(&target.display, EIO);
	warn_if_layer_hidden(&target.display, POPUP_NAME);

	return EXIT_SUCCESS;
}

const struct command popup_command = {
	.name = "popup",
	.operands = "TEXT...",
	.summary = "Show a message in a frame for a moment, over all else",
	.details = "It returns at once. A second pop-up replaces the first.\n",
	.most = ANY_NUMBER,
	.options = { options, target_options },
	.run = run,
};
