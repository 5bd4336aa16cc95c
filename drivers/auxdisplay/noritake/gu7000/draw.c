// SPDX-License-Identifier: GPL-2.0
/*
 * The GU-7000's painter: encodes the planner's strokes as commands.
 *
 * The glass shows a part (the "view") of a wider display memory, which wraps around at its
 * end. Callers and the encoder's cursor count columns from the left edge of the glass. This
 * file converts them to columns of the memory.
 */
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "base/painter.h"
#include "gu7000/gu7000.h"

#define GU7000_CURSOR_LEN	6
#define GU7000_IMAGE_LEN	9
#define GU7000_SCROLL_LEN	9

static_assert(GU7000_IMAGE_LEN + VFD_MAX_BANDS <= VFD_STREAM_SIZE,
	      "an image of one column must fit the stream");

/* Returns the width of the display memory. If that is unknown, only the visible part is used. */
static unsigned int gu7000_columns(const struct vfd_encoder *enc)
{
	return enc->part->memory_width ?: enc->part->width;
}

static unsigned int gu7000_column(const struct vfd_encoder *enc, unsigned int x)
{
	return (enc->origin + x) % gu7000_columns(enc);
}

/* The cursor is also unknown after text has reached the end of the display memory. */
static bool gu7000_cursor_is_known(const struct vfd_encoder *enc)
{
	return enc->cursor_x != VFD_UNKNOWN && enc->cursor_x != vfd_encoder_wrap(enc);
}

void vfd_gu7000_move(struct vfd_encoder *enc, unsigned int x, unsigned int band)
{
	unsigned int column = gu7000_column(enc, x);

	if (!gu7000_cursor_is_known(enc) || enc->cursor_x != x || enc->cursor_y != band)
		gu7000_queue(enc, GU7000_US, GU7000_CURSOR, column, column >> 8, band, 0);
	enc->cursor_x = x;
	enc->cursor_y = band;
}

static struct vfd_costs gu7000_costs(const struct vfd_encoder *enc)
{
	unsigned int byte = max_t(unsigned int, enc->wire_us, GU7000_BYTE_US);
	unsigned int header = (GU7000_CURSOR_LEN + GU7000_IMAGE_LEN) * byte;
	unsigned int shift = (GU7000_SCROLL_LEN - 1) * byte +
			     max_t(unsigned int, enc->wire_us, GU7000_SHIFT_US);

	return (struct vfd_costs){
		.header = header,
		.data = byte,
		.slowest_data = GU7000_BYTE_MAX_US,
		.max_data = enc->max_command - GU7000_IMAGE_LEN,
		.next_header = header,
		.dot = header + byte,
		.shift = enc->may_shift && enc->part->memory_width ? shift : 0,
		.cursor_move = gu7000_cursor_is_known(enc) ? GU7000_CURSOR_LEN * byte : 0,
		.cursor_x = enc->cursor_x,
		.cursor_y = enc->cursor_y * VFD_BAND_ROWS,
		.wrap = gu7000_columns(enc) - enc->origin,
	};
}

static void gu7000_image(struct vfd_encoder *enc, const struct vfd_dots *wanted,
			 unsigned int left, unsigned int width,
			 unsigned int top, unsigned int bands)
{
	const u8 header[GU7000_IMAGE_LEN] = {
		GU7000_US, GU7000_GROUP, GU7000_IMAGE, GU7000_IMAGE_WRITE,
		width, width >> 8, bands, 0, 1,
	};
	unsigned int x, band;

	vfd_stream_append(&enc->stream, header, sizeof(header), GU7000_BYTE_MAX_US);
	for (x = left; x < left + width; x++)
		for (band = top; band < top + bands; band++)
			vfd_stream_append(&enc->stream, &wanted->band[band][x], 1,
					  GU7000_BYTE_MAX_US);
}

static void gu7000_draw(struct vfd_encoder *enc, const struct vfd_stroke *stroke,
			const struct vfd_dots *wanted)
{
	unsigned int bands = DIV_ROUND_UP(stroke->height, VFD_BAND_ROWS);
	unsigned int top = stroke->y / VFD_BAND_ROWS;
	unsigned int right = stroke->x + stroke->width;
	unsigned int x, width, data;

	for (x = stroke->x; x < right; x += width) {
		vfd_gu7000_move(enc, x, top);
		width = min(right - x, gu7000_columns(enc) - gu7000_column(enc, x));
		data = vfd_encoder_reserve(enc, GU7000_IMAGE_LEN + width * bands) -
		       GU7000_IMAGE_LEN;
		width = max(data / bands, 1U);
		gu7000_image(enc, wanted, x, width, top, min(bands, data));
		if (data >= bands)
			continue;

		/* A very short command cannot hold a whole column, so send the rest now. */
		vfd_gu7000_move(enc, x, top + data);
		vfd_encoder_reserve(enc, GU7000_IMAGE_LEN + bands - data);
		gu7000_image(enc, wanted, x, 1, top + data, bands - data);
	}
}

/* Moves the view right by @columns, all at once. */
static void gu7000_scroll(struct vfd_encoder *enc, unsigned int columns)
{
	unsigned int bytes = columns * (enc->part->height / VFD_BAND_ROWS);

	gu7000_queue_slow(enc, GU7000_SHIFT_MAX_US, GU7000_US, GU7000_GROUP, GU7000_ACTION,
			  GU7000_ACTION_SCROLL, bytes, bytes >> 8, 1, 0, 0);
}

static void gu7000_shift(struct vfd_encoder *enc, int by, const struct vfd_dots *wanted)
{
	unsigned int columns = by < 0 ? gu7000_columns(enc) + by : (unsigned int)by;
	struct vfd_stroke entering = vfd_entering_columns(enc->part->width, enc->part->height, by);

	enc->origin = gu7000_column(enc, columns);
	enc->cursor_x = VFD_UNKNOWN;
	gu7000_draw(enc, &entering, wanted);
	gu7000_scroll(enc, columns);
}

/* Moves the view back to the start of the display memory. The caller must then redraw the glass. */
void vfd_gu7000_unshift(struct vfd_encoder *enc)
{
	if (!enc->origin)
		return;

	gu7000_scroll(enc, gu7000_columns(enc) - enc->origin);
	enc->origin = 0;
	enc->cursor_x = VFD_UNKNOWN;
}

const struct vfd_painter vfd_gu7000_painter = {
	.banded = true,
	.costs = gu7000_costs,
	.draw = gu7000_draw,
	.shift = gu7000_shift,
};
