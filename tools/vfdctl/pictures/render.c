// SPDX-License-Identifier: GPL-2.0
#include "pictures/render.h"
#include "screen/pixels.h"

enum { FIT, ALIGN, AREA, DITHER, THRESHOLD, INVERT };

struct cli_option render_options[] = {
	[FIT] = { "fit", 'f', "HOW", .help = "contain (default), cover, stretch or none" },
	[ALIGN] = { "align", 0, "PLACE", .help = "center (default), left, top, bottom-right, ..." },
	[AREA] = { "area", 'a', "X,Y,W,H", .help = "use this rectangle, and keep the rest" },
	[DITHER] = { "dither", 0, "HOW", .help = "diffusion, ordered, steady or threshold" },
	[THRESHOLD] = { "threshold", 't', "N", .help = "no dither: light greys from N, 1 to 255" },
	[INVERT] = { "invert", 'i', .help = "swap light and dark" },
	{ }
};

static const char *given(int option, const char *otherwise)
{
	return render_options[option].value ?: otherwise;
}

void render_init(struct render *render, enum dither usual)
{
	const char *usual_threshold = format("%d", USUAL_THRESHOLD);

	*render = (struct render){
		.fit = parse_choice("--fit", given(FIT, "contain"), "contain cover stretch none"),
		.align = parse_choice("--align", given(ALIGN, "center"), PLACES),
		.dither = given(THRESHOLD, NULL) ? DITHER_THRESHOLD : usual,
		.threshold = parse_int("--threshold", given(THRESHOLD, usual_threshold), 1, 255),
		.invert = given(INVERT, NULL),
		.dither_is_chosen = given(DITHER, NULL) || given(THRESHOLD, NULL),
		.fit_is_chosen = given(FIT, NULL),
	};
	if (given(DITHER, NULL))
		render->dither = parse_choice("--dither", given(DITHER, NULL),
					      "diffusion ordered threshold steady");
	if (given(THRESHOLD, NULL) && render->dither != DITHER_THRESHOLD)
		bad_usage("--threshold goes only with --dither threshold");

	target_open(&render->target);
	render->area = display_parse_area(&render->target.display, given(AREA, NULL));
}

void render_open(const struct render *render, struct image *image, const char *path)
{
	image_open(image, path);
	if (render->fit != FIT_NONE) {
		image->room_width = render->area.width;
		image->room_height = render->area.height;
	}
}

/**
 * struct axis - the horizontal or vertical axis of the picture, after rotation
 * @pixels: the picture's length in the image's pixels
 * @step: the distance in &image.grey from one pixel to the next along this axis
 * @dots: the picture's length in dots, after scaling
 * @start: the dot at which the picture begins, which may be off the glass
 * @first: the first visible dot of the picture
 * @end: the dot after the last visible dot
 */
struct axis {
	int64_t pixels, step, dots, start;
	unsigned int first, end;
};

/* Sets up the axes for the image's Exif orientation, and returns the upright top left pixel. */
static const u8 *orient(const struct image *image, const u8 *pixels, struct axis *across,
			struct axis *down)
{
	unsigned int how = image->orientation <= 8 ? image->orientation : 0;
	struct axis *along_rows = how >= 5 ? down : across, *over_rows = how >= 5 ? across : down;
	const u8 *corner = pixels;

	*along_rows = (struct axis){ .pixels = image->width, .step = 1 };
	*over_rows = (struct axis){ .pixels = image->height, .step = image->width };
	if (how == 2 || how == 3 || how == 7 || how == 8) {
		corner += image->width - 1;
		along_rows->step *= -1;
	}
	if (how == 3 || how == 4 || how == 6 || how == 7) {
		corner += (image->height - 1) * image->width;
		over_rows->step *= -1;
	}

	return corner;
}

static void scale(const struct render *render, bool whole_factor, struct axis *across,
		  struct axis *down)
{
	bool wider = across->pixels * render->area.height > down->pixels * render->area.width;
	struct axis *leader = wider == (render->fit == FIT_CONTAIN) ? across : down;
	struct axis *follower = leader == across ? down : across;
	int64_t factor = min(render->area.width / across->pixels,
			     render->area.height / down->pixels);

	if (whole_factor && factor) {
		across->dots = factor * across->pixels;
		down->dots = factor * down->pixels;
		return;
	}

	across->dots = render->fit == FIT_NONE ? across->pixels : render->area.width;
	down->dots = render->fit == FIT_NONE ? down->pixels : render->area.height;
	if (render->fit == FIT_CONTAIN || render->fit == FIT_COVER)
		follower->dots = max((follower->pixels * leader->dots + leader->pixels / 2) /
				     leader->pixels, 1);
}

/* Aligns the picture in @room: @halves is 0 for the start, 1 for the middle and 2 for the end. */
static void place(struct axis *axis, int64_t from, int64_t room, int halves)
{
	axis->start = from + (room - axis->dots) * halves / 2;
	axis->first = max(axis->start, from);
	axis->end = min(axis->start + axis->dots, from + room);
}

/*
 * Returns the overlap of @pixel and @dot, in units where a pixel is axis->dots long and a dot
 * is axis->pixels long.
 */
static int64_t overlap(const struct axis *axis, int64_t dot, int64_t pixel)
{
	return min((dot + 1) * axis->pixels, (pixel + 1) * axis->dots) -
	       max(dot * axis->pixels, pixel * axis->dots);
}

/* Returns the mean grey of the pixels under the dot at @x, @y. */
static u8 sample(const u8 *corner, const struct axis *across, const struct axis *down, int64_t x,
		 int64_t y)
{
	int64_t left = x * across->pixels / across->dots, all = across->pixels * down->pixels;
	int64_t sum = 0, high, wide;

	for (int64_t row = y * down->pixels / down->dots; (high = overlap(down, y, row)) > 0; row++)
		for (int64_t column = left; (wide = overlap(across, x, column)) > 0; column++)
			sum += high * wide * corner[row * down->step + column * across->step];

	return (sum + all / 2) / all;
}

/* Scales the image's @pixels, and returns the part of the glass that they take. */
static struct vfd_rect resample(const struct render *render, const struct image *image,
				const u8 *pixels, bool whole_factor, u8 *grey)
{
	struct axis across, down;
	const u8 *corner = orient(image, pixels, &across, &down);

	scale(render, whole_factor, &across, &down);
	place(&across, render->area.x, render->area.width, render->align % 3);
	place(&down, render->area.y, render->area.height, render->align / 3);

	for (unsigned int y = down.first; y < down.end; y++)
		for (unsigned int x = across.first; x < across.end; x++)
			*grey++ = sample(corner, &across, &down, x - across.start, y - down.start);

	return (struct vfd_rect){
		across.first, down.first, across.end - across.first, down.end - down.first
	};
}

/*
 * Returns whether a frame that is too large for the area is made of blocks that fit there. If they
 * do not fit, warns once.
 */
static bool find_blocks(struct render *render, const struct image *image, const u8 *pixels,
			const struct tones *tones)
{
	struct grid *grid = &render->grid;
	bool animated = render->plays && image->delay_ms;
	bool turned = image->orientation >= 5 && image->orientation <= 8;
	unsigned int columns = turned ? render->area.height : render->area.width;
	unsigned int rows = turned ? render->area.width : render->area.height;

	if ((image->width <= columns && image->height <= rows) ||
	    !grid_find(grid, image, pixels, tones))
		return false;
	/* A drawing has no pixels of its own, and a plain first frame says little of the others. */
	if ((image->scalable && !grid->is_dense) || (animated && !grid->is_certain))
		return false;

	/* A code scans better with a narrow margin than with uneven blocks. */
	if (grid->is_dense && !animated) {
		grid_trim(&grid->across, columns);
		grid_trim(&grid->down, rows);
	}
	if (grid_count(&grid->across) <= columns && grid_count(&grid->down) <= rows)
		return true;

	grid_trim(&grid->across, 0);
	grid_trim(&grid->down, 0);
	if (!render->warned_of_blocks)
		warning("%s is made of %ux%u blocks, which do not fit in %ux%u dots;\n"
			"some detail is lost, so a QR code will not scan", image->name,
			grid_count(&grid->across), grid_count(&grid->down), columns, rows);
	render->warned_of_blocks = true;

	return false;
}

/* Scales a frame, and gives each block of two-tone art the same number of dots. */
static struct vfd_rect fit_frame(struct render *render, const struct image *image,
				 const u8 *pixels, const struct tones *tones, u8 *grey)
{
	struct image reduced = *image;
	struct vfd_rect taken;
	u8 *blocks;

	/* An animation keeps the grid of its first frame, so that its size does not change. */
	if (image->frames == 1 || !image->delay_ms)
		render->has_grid = tones && render->is_art &&
				   find_blocks(render, image, pixels, tones);
	if (!render->has_grid)
		return resample(render, image, pixels, render->is_art && !image->scalable, grey);

	blocks = grid_reduce(&render->grid, image, pixels);
	reduced.width = grid_count(&render->grid.across);
	reduced.height = grid_count(&render->grid.down);
	/* A dark shape on a transparent ground is shown lit, but a QR code scans better dark. */
	if (pixels == image->alpha && grid_is_qr_code(&render->grid, blocks))
		for (unsigned int i = 0; i < reduced.width * reduced.height; i++)
			blocks[i] = 255 - blocks[i];
	taken = resample(render, &reduced, blocks, true, grey);
	free(blocks);

	return taken;
}

void render_frame(struct render *render, struct image *image, struct vfd_dots *dots)
{
	const struct vfd_part *part = &render->target.display.part;
	const u8 *pixels = is_silhouette(image) ? image->alpha : image->grey;
	bool ordered = render->dither == DITHER_ORDERED || render->dither == DITHER_STEADY;
	const struct vfd_format how = {
		.bpp = 8,
		.dither = ordered ? VFD_DITHER_ORDERED : VFD_DITHER_THRESHOLD,
		.threshold = render->threshold,
	};
	u8 picture[MOST_DOTS], glass[MOST_DOTS] = { };
	struct vfd_rect taken;
	struct tones tones;
	bool two_tone = find_two_tones(pixels, (size_t)image->width * image->height, &tones);

	if (image->frames == 1) {
		render->is_art = two_tone && !render->fit_is_chosen;
		memset(&render->steady, 0, sizeof(render->steady));
	}

	taken = fit_frame(render, image, pixels, two_tone ? &tones : NULL, picture);
	two_tone &= !render->dither_is_chosen;
	if (two_tone)
		split_tones(picture, taken.width * taken.height, &tones);
	for (unsigned int i = 0; i < taken.width * taken.height; i++)
		glass[(taken.y + i / taken.width) * part->width + taken.x + i % taken.width] =
			render->invert ? 255 - picture[i] : picture[i];

	if (render->dither == DITHER_DIFFUSION)
		diffuse(glass, part->width, part->height);
	if (render->dither == DITHER_STEADY && two_tone)
		memset(&render->steady, 0, sizeof(render->steady));
	if (render->dither == DITHER_STEADY)
		hold_steady(&render->steady, glass, part->width * part->height);
	vfd_pixels_to_dots(dots, glass, part->width, part->height, &how);
}
