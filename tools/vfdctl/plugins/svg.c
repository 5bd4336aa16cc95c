// SPDX-License-Identifier: GPL-2.0
/* Reads SVG with librsvg. No base URI is set, so a picture cannot refer to other files. */
#include <librsvg/rsvg.h>
#include <math.h>

#include "plugins/svg.h"

#define DOTS_PER_INCH	96
/*
 * A drawing is rendered with this many pixels for each dot in each direction, within the
 * limits below.
 */
#define OVERSAMPLING	4
#define MOST_PIXELS	4e6
#define MOST_SIDE	32000.0

static RsvgHandle *parse(struct image *image)
{
	GError *error = NULL;
	RsvgHandle *handle;
	size_t len;
	const u8 *bytes = image_read_all(image, "", &len);

	svg_check_links(image, bytes, len);
	handle = rsvg_handle_new_from_data(bytes, len, &error);
	if (!handle && !memmem(bytes, len, "<svg", 4))
		image_unknown(image);
	if (!handle)
		die("%s is damaged or cut short: %s", image->name, g_strchomp(error->message));

	if (memmem(bytes, len, "<animate", 8) || memmem(bytes, len, "@keyframes", 10))
		image->unplayed = UNPLAYED_DRAWING;
	rsvg_handle_set_dpi(handle, DOTS_PER_INCH);

	return handle;
}

/* Finds the size that the file states, or else its view box. Returns false if it has neither. */
static bool stated_size(RsvgHandle *handle, RsvgRectangle *size)
{
	gboolean has_box;
	RsvgRectangle box;

	if (rsvg_handle_get_intrinsic_size_in_pixels(handle, &size->width, &size->height))
		return true;

	rsvg_handle_get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &has_box, &box);
	if (has_box)
		*size = (RsvgRectangle){ .width = box.width, .height = box.height };

	return has_box;
}

/*
 * Returns the rectangle that the drawing covers. A length such as "100%" has no meaning in a
 * file without a size, and shrinks to nearly nothing.
 */
static RsvgRectangle drawn_extent(RsvgHandle *handle)
{
	const RsvgRectangle page = { .width = 1, .height = 1 };
	RsvgRectangle ink = { };

	rsvg_handle_get_geometry_for_layer(handle, NULL, &page, &ink, NULL, NULL);

	return ink;
}

static unsigned int whole(double pixels)
{
	return pixels > 0 ? fmin(fmax(round(pixels), 1), UINT32_MAX) : 0;
}

/* Returns whether anything has been drawn. */
static bool copy_pixels(struct image *image, cairo_surface_t *surface)
{
	bool drawn = false;
	const u32 *pixels;

	cairo_surface_flush(surface);
	pixels = (const u32 *)cairo_image_surface_get_data(surface);

	/* Cairo's colours are premultiplied by alpha, and its ARGB rows have no padding. */
	for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
		const u8 rgb[] = { pixels[i] >> 16, pixels[i] >> 8, pixels[i] };

		image->grey[i] = image_luminance(rgb);
		image->alpha[i] = pixels[i] >> 24;
		drawn |= image->alpha[i];
	}

	return drawn;
}

bool decode_svg(struct image *image)
{
	cairo_surface_t *surface;
	GError *error = NULL;
	RsvgHandle *handle;
	RsvgRectangle size = { }, page;
	double scale = 1;
	bool has_size;
	cairo_t *cairo;

	if (image->frames)
		return false;

	handle = parse(image);
	has_size = stated_size(handle, &size);
	if (!has_size)
		size = drawn_extent(handle);
	if (image->room_width && size.width > 0 && size.height > 0) {
		scale = OVERSAMPLING * fmax(image->room_width / size.width,
					image->room_height / size.height);
		scale = fmin(scale, sqrt(MOST_PIXELS / size.width / size.height));
		scale = fmin(scale, MOST_SIDE / fmax(size.width, size.height));
	}
	image_set_size(image, whole(size.width * scale), whole(size.height * scale));
	image_add_alpha(image);
	image->scalable = true;

	surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, image->width, image->height);
	cairo = cairo_create(surface);
	cairo_scale(cairo, image->width / size.width, image->height / size.height);
	cairo_translate(cairo, -size.x, -size.y);
	page = (RsvgRectangle){
		.width = has_size ? size.width : fmax(size.x + size.width, 1),
		.height = has_size ? size.height : fmax(size.y + size.height, 1),
	};
	if (cairo_status(cairo) || !rsvg_handle_render_document(handle, cairo, &page, &error))
		die("cannot draw %s: %s", image->name,
		    error ? error->message : cairo_status_to_string(cairo_status(cairo)));
	if (!copy_pixels(image, surface))
		warning("%s draws nothing within its page", image->name);

	cairo_destroy(cairo);
	cairo_surface_destroy(surface);
	g_object_unref(handle);

	return true;
}
