// SPDX-License-Identifier: GPL-2.0
/* Reads SVG with librsvg. No base URI is set, so a picture cannot refer to other files. */
#include <librsvg/rsvg.h>
#include <math.h>

#include "pictures/image.h"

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

/*
 * Returns the size that the file states, or else its view box, or else the extent of its
 * drawing.
 */
static RsvgRectangle own_size(RsvgHandle *handle)
{
	RsvgRectangle size = { }, box;
	gboolean has_box;

	if (rsvg_handle_get_intrinsic_size_in_pixels(handle, &size.width, &size.height))
		return size;

	rsvg_handle_get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &has_box, &box);
	if (!has_box && !rsvg_handle_get_geometry_for_element(handle, NULL, &box, NULL, NULL))
		return size;

	return (RsvgRectangle){ .width = box.width, .height = box.height };
}

static unsigned int whole(double pixels)
{
	return pixels > 0 ? fmin(fmax(round(pixels), 1), UINT32_MAX) : 0;
}

static void copy_pixels(struct image *image, cairo_surface_t *surface)
{
	const u32 *pixels;

	cairo_surface_flush(surface);
	pixels = (const u32 *)cairo_image_surface_get_data(surface);

	/* Cairo's colours are premultiplied by alpha, and its ARGB rows have no padding. */
	for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
		const u8 rgb[] = { pixels[i] >> 16, pixels[i] >> 8, pixels[i] };

		image->grey[i] = image_luminance(rgb);
		image->alpha[i] = pixels[i] >> 24;
	}
}

bool decode_svg(struct image *image)
{
	cairo_surface_t *surface;
	GError *error = NULL;
	RsvgHandle *handle;
	RsvgRectangle size;
	double scale = 1;
	cairo_t *cairo;

	if (image->frames)
		return false;

	handle = parse(image);
	size = own_size(handle);
	image_check_size(image, whole(size.width), whole(size.height));
	if (image->room_width) {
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
	if (cairo_status(cairo) || !rsvg_handle_render_document(handle, cairo, &size, &error))
		die("cannot draw %s: %s", image->name,
		    error ? error->message : cairo_status_to_string(cairo_status(cairo)));
	copy_pixels(image, surface);

	cairo_destroy(cairo);
	cairo_surface_destroy(surface);
	g_object_unref(handle);

	return true;
}
