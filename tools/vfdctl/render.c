// SPDX-License-Identifier: GPL-2.0
#include "render.h"
#include "screen/pixels.h"

#define PLACES	"top-left top top-right left center right bottom-left bottom bottom-right"

enum { FIT, ALIGN, AREA, DITHER, THRESHOLD, INVERT, OUTPUT, MODEL };

struct cli_option render_options[] = {
	[FIT] = { "fit", 'f', "HOW", .help = "contain (default), cover, stretch or none" },
	[ALIGN] = { "align", 0, "PLACE", .help = "center (default), left, top, bottom-right, ..." },
	[AREA] = { "area", 'a', "X,Y,W,H", .help = "use this rectangle, and keep the rest" },
	[DITHER] = { "dither", 0, "HOW", .help = "diffusion, ordered or threshold" },
	[THRESHOLD] = { "threshold", 't', "N", .help = "no dither: light greys from N, 1 to 255" },
	[INVERT] = { "invert", 'i', .help = "swap light and dark" },
	[OUTPUT] = { "output", 'o', "FILE", .help = "write to FILE or -, and not to the display" },
	[MODEL] = { "model", 'm', "PART", .help = "with --output, do without a display" },
	{ }
};

static const char *given(int option, const char *otherwise)
{
	return render_options[option].value ?: otherwise;
}

void render_init(struct render *render, enum dither usual)
{
	const struct vfd_part *part = &render->display.part;

	*render = (struct render){
		.output = given(OUTPUT, NULL),
		.fit = parse_choice("--fit", given(FIT, "contain"), "contain cover stretch none"),
		.align = parse_choice("--align", given(ALIGN, "center"), PLACES),
		.dither = given(THRESHOLD, NULL) ? DITHER_THRESHOLD : usual,
		.threshold = parse_int("--threshold", given(THRESHOLD, "128"), 1, 255),
		.invert = given(INVERT, NULL),
	};
	if (given(DITHER, NULL))
		render->dither = parse_choice("--dither", given(DITHER, NULL),
					      "diffusion ordered threshold");
	if (given(THRESHOLD, NULL) && render->dither != DITHER_THRESHOLD)
		bad_usage("--threshold goes only with --dither threshold");

	if (!given(MODEL, NULL))
		display_open(&render->display);
	else if (render->output)
		display_imagine(&render->display, given(MODEL, NULL));
	else
		bad_usage("--model goes only with --output");

	render->area = (struct vfd_rect){ 0, 0, part->width, part->height };
	if (given(AREA, NULL))
		render->area = parse_area("--area", given(AREA, NULL), part->width, part->height);
}

/**
 * struct axis - one direction of the upright picture
 * @pixels: its length in the image
 * @step: from one of those to the next, in &image.grey
 * @dots: its length once scaled
 * @start: the dot of the glass at which it begins, which may be off the glass
 * @first: the first dot that shows it
 * @end: the one after the last
 */
struct axis {
	int64_t pixels, step, dots, start;
	unsigned int first, end;
};

/* Returns the top left pixel. */
static const u8 *turn(const struct image *image, struct axis *across, struct axis *down)
{
	unsigned int how = image->orientation <= 8 ? image->orientation : 0;
	struct axis *along_rows = how >= 5 ? down : across, *over_rows = how >= 5 ? across : down;
	const u8 *corner = image->grey;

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

static void scale(const struct render *render, struct axis *across, struct axis *down)
{
	bool wider = across->pixels * render->area.height > down->pixels * render->area.width;
	struct axis *leader = wider == (render->fit == FIT_CONTAIN) ? across : down;
	struct axis *follower = leader == across ? down : across;

	across->dots = render->fit == FIT_NONE ? across->pixels : render->area.width;
	down->dots = render->fit == FIT_NONE ? down->pixels : render->area.height;
	if (render->fit == FIT_CONTAIN || render->fit == FIT_COVER)
		follower->dots = max((follower->pixels * leader->dots + leader->pixels / 2) /
				     leader->pixels, 1);
}

/* @halves is 0 for the start of the room, 1 for its middle and 2 for its end. */
static void place(struct axis *axis, int64_t from, int64_t room, int halves)
{
	axis->start = from + (room - axis->dots) * halves / 2;
	axis->first = max(axis->start, from);
	axis->end = min(axis->start + axis->dots, from + room);
}

/*
 * How much of @pixel lies under @dot. The unit is such that a pixel is axis->dots
 * long, and a dot axis->pixels.
 */
static int64_t overlap(const struct axis *axis, int64_t dot, int64_t pixel)
{
	return min((dot + 1) * axis->pixels, (pixel + 1) * axis->dots) -
	       max(dot * axis->pixels, pixel * axis->dots);
}

/* The mean of all that lies under a dot */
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

/* Floyd and Steinberg's, to and fro. Black and white stay solid, which keeps edges clean. */
static void diffuse(u8 *grey, unsigned int width, unsigned int height)
{
	int errors[2][VFD_MAX_WIDTH + 2] = { };

	for (unsigned int y = 0; y < height; y++, grey += width) {
		int *here = errors[y % 2] + 1, *below = errors[!(y % 2)] + 1, way = y % 2 ? -1 : 1;

		memset(below - 1, 0, sizeof(errors[0]));
		for (int x = y % 2 ? width - 1 : 0; x >= 0 && x < (int)width; x += way) {
			int value = grey[x] + here[x] / 16, error;

			if (grey[x] == 0 || grey[x] == 255)
				continue;

			grey[x] = value >= 128 ? 255 : 0;
			error = value - grey[x];
			here[x + way] += 7 * error;
			below[x - way] += 3 * error;
			below[x] += 5 * error;
			below[x + way] += error;
		}
	}
}

void render_frame(const struct render *render, const struct image *image, struct vfd_dots *dots)
{
	unsigned int width = render->display.part.width, height = render->display.part.height;
	const struct vfd_format how = {
		.bpp = 8,
		.dither = render->dither == DITHER_ORDERED ? VFD_DITHER_ORDERED :
							     VFD_DITHER_THRESHOLD,
		.threshold = render->threshold,
	};
	u8 grey[VFD_MAX_WIDTH * VFD_MAX_HEIGHT] = { };
	struct axis across, down;
	const u8 *corner = turn(image, &across, &down);

	scale(render, &across, &down);
	place(&across, render->area.x, render->area.width, render->align % 3);
	place(&down, render->area.y, render->area.height, render->align / 3);

	for (unsigned int y = down.first; y < down.end; y++)
		for (unsigned int x = across.first; x < across.end; x++)
			grey[y * width + x] = (render->invert ? 255 : 0) ^
				sample(corner, &across, &down, x - across.start, y - down.start);

	if (render->dither == DITHER_DIFFUSION)
		diffuse(grey, width, height);
	vfd_pixels_to_dots(dots, grey, width, height, &how);
}

/* Its first frame */
void render_file(const struct render *render, const char *path, struct vfd_dots *dots)
{
	struct image image;

	image_open(&image, path);
	image_next(&image);
	render_frame(render, &image, dots);
	image_close(&image);
}

/* @kind is png or pbm. With NULL, the name decides, and standard output gets PBM. */
void save_dots(const char *path, const char *kind, const struct vfd_dots *dots,
	       const struct vfd_part *part)
{
	const char *dot = strrchr(basename(path), '.');
	bool png = parse_choice("the file's format", kind ?: dot ? dot + 1 : "pbm", "pbm png");
	FILE *file = output_open(path);

	(png ? write_png : write_pbm)(file, dots, part->width, part->height);
	output_close(file, path);
}
