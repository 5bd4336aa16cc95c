// SPDX-License-Identifier: GPL-2.0
/*
 * vfdctl scroll with --layer or --output. The text becomes a picture, and each setting comes from
 * the command line alone. A preview is drawn by the code that the driver uses for a layer.
 */
#include "commands/scroll.h"
#include "display/hidden.h"
#include "pictures/image.h"
#include "text/banner.h"

static const char *given(int option, const char *otherwise)
{
	return scroll_options[option].value ?: otherwise;
}

/* Returns the settings of a layer's request that say how @banner moves through @area. */
static const char *describe_motion(const struct banner *banner, const struct vfd_rect *area,
				   enum vfd_direction direction)
{
	bool fits = vfd_is_sideways(direction) ? banner->width <= area->width :
						 banner->height <= area->height;
	int speed = parse_int("--speed", given(SPEED, format("%d", VFD_SLIDE_USUAL_SPEED)), 0,
			      VFD_SLIDE_MAX_SPEED);
	int repeat = parse_int("--repeat", given(REPEAT, "0"), 0, VFD_SLIDE_MAX_REPEAT);
	unsigned int pause_ms = parse_seconds("--pause", given(PAUSE, "0"), VFD_SLIDE_MAX_PAUSE_MS);
	bool pad = parse_switch("--pad", given(PAD, "on"));

	if (given(STILL, NULL) && fits)
		return "";

	return format("move=%s speed=%d repeat=%d pad=%d pause_ms=%u bounce=%d keep=%d",
		      vfd_directions[banner->backwards ? VFD_RIGHT : direction], speed, repeat, pad,
		      pause_ms, !!given(BOUNCE, NULL), !!given(KEEP, NULL));
}

/* Parses the layer as the driver will. Returns the rows of its picture. */
static const u8 *parse_as_driver(struct vfd_request *request, const struct vfd_part *part,
				 const struct vfd_rect *area, const char *motion,
				 const struct banner *banner)
{
	const char *head = format("layer preview area=%u,%u,%u,%u %s\nP4\n%u %u\n", area->x,
				  area->y, area->width, area->height, motion, banner->width,
				  banner->height);

	if (vfd_request_parse(request, part, head, strlen(head)) < 0)
		abort();

	return (const u8 *)banner->bytes + banner->len - request->size;
}

/*
 * Saves one pass as a frame for each dot that the text moves, or as a PNG only the first frame.
 * The pass begins where the beginning of the text shows, so that the first frame is not empty.
 */
static void save_preview(const struct target *target, struct vfd_request *request, const u8 *rows)
{
	unsigned int first = vfd_slide_filled_at(&request->slide, &request->area);
	unsigned int count = request->moves ? vfd_slide_period(&request->slide, &request->area) : 1;
	const struct vfd_part *part = &target->display.part;
	bool png = names_png(target->output, NULL);
	FILE *file = output_open(target->output);
	struct vfd_dots dots = { };

	request->slide.repeat = 0;
	for (unsigned int moved = first; moved < first + (png ? 1 : count); moved++) {
		vfd_request_draw(request, rows, moved, &dots);
		(png ? write_png : write_pbm)(file, &dots, part->width, part->height);
	}
	output_close(file, target->output);
}

static void show_layer(const struct target *target, const struct vfd_request *request,
		       const char *motion, const struct banner *banner, int line_height)
{
	bool ends = request->moves && request->speed && request->slide.repeat;
	const struct display *display = &target->display;
	const struct layer *layer = &target->layer;
	struct listed_layer listed;

	if (given(WAIT, NULL) && !ends && !layer->for_ms)
		die("this scroll would never end; --wait needs --for, or motion and a --repeat");

	layer_set(display, layer, &request->area, motion, banner->bytes, banner->len);
	display_wait(display);
	warn_if_layer_hidden(display, layer->name);
	if (layer_find(display, layer->name, &listed))
		warn_of_large_steps(listed.step, listed.speed, line_height, 1);

	if (!given(WAIT, NULL))
		return;
	while (layer_find(display, layer->name, &listed) && listed.layer.for_ms)
		sleep_ms(POLL_MS);
	display_wait(display);
}

void scroll_as_picture(struct target *target, const struct vfd_rect *area, const struct text *text)
{
	enum vfd_direction direction = parse_choice("--direction", given(DIRECTION, "left"),
						    "up down left right");
	enum banner_way way = !vfd_is_sideways(direction) ? BANNER_VERTICAL :
			      given(DIRECTION, NULL) ? BANNER_SIDEWAYS : BANNER_AS_READ;
	struct typeface *face = typeface_open(given(FONT, "5x7"), area->height, text);
	struct banner banner = banner_make(face, text, area, way);
	const char *motion = describe_motion(&banner, area, direction);
	struct vfd_request request;
	const u8 *rows = parse_as_driver(&request, &target->display.part, area, motion, &banner);

	if (given(WITH_CONTENTS, NULL))
		bad_usage("--with-contents cannot go with --layer or --output");

	if (target->output)
		save_preview(target, &request, rows);
	else
		show_layer(target, &request, motion, &banner, face->height);
	warn_of_missing(face, text);
}
