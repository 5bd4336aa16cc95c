// SPDX-License-Identifier: GPL-2.0
/*
 * Turns each drawing command that the planner has chosen (a "stroke") into a K610's bytes, and
 * tells the planner how long each kind of command takes.
 */
#include <linux/minmax.h>

#include "base/painter.h"
#include "k610/k610.h"

#define K610_MODE_LEN		2
#define K610_WRITE_LEN		2
#define K610_CURSOR_LEN		3
#define K610_AREA_LEN		5

/* No command may be longer than the receive buffer. */
#define K610_MAX_COMMAND	256U

static_assert(K610_MAX_COMMAND <= VFD_STREAM_SIZE, "a command for dots must fit the stream");

void vfd_k610_move(struct vfd_encoder *enc, unsigned int x, unsigned int y)
{
	if (enc->cursor_x != x || enc->cursor_y != y)
		k610_queue(enc, K610_CURSOR, x, y);
	enc->cursor_x = x;
	enc->cursor_y = y;
}

void vfd_k610_write_mode(struct vfd_encoder *enc, u8 mode)
{
	if (enc->write_mode != mode)
		k610_queue(enc, K610_WRITE_MODE, mode);
	enc->write_mode = mode;
}

/* Ends hex mode and sets the write mode, whatever a power cut, a macro or noise has left. */
void vfd_k610_restore_modes(struct vfd_encoder *enc, unsigned int write_mode)
{
	vfd_encoder_forget(enc);

	/* Hex mode must have ended before the next packet, whose sum may be 60H. */
	k610_escape(enc, K610_BINARY_MODE);
	vfd_stream_barrier(&enc->stream);

	vfd_k610_write_mode(enc, write_mode);
}

static unsigned int k610_reserve(struct vfd_encoder *enc, unsigned int len)
{
	return vfd_encoder_reserve(enc, min(len, K610_MAX_COMMAND));
}

static struct vfd_costs k610_costs(const struct vfd_encoder *enc)
{
	unsigned int byte = max_t(unsigned int, enc->wire_us, K610_BYTE_US);
	bool has_strips = vfd_part_has(enc->part, VFD_HAS_STRIPS);

	return (struct vfd_costs){
		.header = (K610_CURSOR_LEN + K610_WRITE_LEN) * byte,
		.data = max_t(unsigned int, enc->wire_us, K610_DATA_US),
		.slowest_data = K610_DATA_US + K610_SCAN_US,
		.max_data = min(enc->max_command, K610_MAX_COMMAND) - K610_WRITE_LEN,
		.next_header = K610_WRITE_LEN * byte,
		.dot = (K610_CURSOR_LEN + 1) * byte,
		.area = (K610_AREA_LEN - 1) * byte +
			max_t(unsigned int, enc->wire_us, K610_AREA_US),
		.mode_switch = has_strips ? K610_MODE_LEN * byte : 0,
		.in_strips = enc->write_mode == K610_MODE_STRIPS,
	};
}

/* Appends @header, and then @count data bytes of @stroke, starting with byte number @first. */
static void k610_graphic(struct vfd_encoder *enc, const u8 *header, size_t len,
			 const struct vfd_stroke *stroke, const struct vfd_dots *wanted,
			 unsigned int first, unsigned int count)
{
	u8 data[K610_MAX_COMMAND];
	unsigned int i;

	for (i = 0; i < count; i++)
		data[i] = stroke->tool == VFD_STRIP ?
			  vfd_dots_across(wanted, stroke->x, stroke->y + first + i) :
			  vfd_dots_down(wanted, stroke->x + first + i, stroke->y);

	vfd_stream_append(&enc->stream, header, len, K610_BYTE_US + K610_SCAN_US);
	vfd_stream_append(&enc->stream, data, count, K610_DATA_US + K610_SCAN_US);
}

/* Draws with Graphic Write. That advances the cursor, so a split stroke needs only one move. */
static void k610_write(struct vfd_encoder *enc, const struct vfd_stroke *stroke,
		       const struct vfd_dots *wanted, unsigned int len)
{
	unsigned int done, count;

	vfd_k610_move(enc, stroke->x, stroke->y);
	for (done = 0; done < len; done += count) {
		u8 header[K610_WRITE_LEN] = { K610_WRITE };

		count = k610_reserve(enc, K610_WRITE_LEN + len - done) - K610_WRITE_LEN;
		header[1] = count;
		k610_graphic(enc, header, sizeof(header), stroke, wanted, done, count);
	}
}

/*
 * Whether @stroke may use Graphic Area Write, which saves a cursor command. The part must have the
 * command, and the stroke must be on a band, as the datasheets describe nothing else. While the
 * driver checks for lost 00H bytes, neither coordinate may be 0: losing that byte would change the
 * command's length, and the next check could miss the loss.
 */
static bool k610_may_write_area(const struct vfd_encoder *enc, const struct vfd_stroke *stroke)
{
	if (enc->stream.must_send && (!stroke->x || !stroke->y))
		return false;

	return !enc->no_area_write && !(stroke->y % VFD_BAND_ROWS);
}

static void k610_draw(struct vfd_encoder *enc, const struct vfd_stroke *stroke,
		      const struct vfd_dots *wanted)
{
	u8 cmd[K610_AREA_LEN] = {
		0, stroke->x, stroke->y,
		stroke->x + stroke->width - 1, stroke->y + stroke->height - 1,
	};
	unsigned int area_len = K610_AREA_LEN + stroke->width;
	bool lit = vfd_dot(wanted, stroke->x, stroke->y);

	/* Dots and areas need a known write mode too, as it may decide how they are drawn. */
	if (stroke->tool == VFD_STRIP)
		vfd_k610_write_mode(enc, K610_MODE_STRIPS);
	else if (stroke->tool == VFD_IMAGE || enc->write_mode == VFD_UNKNOWN)
		vfd_k610_write_mode(enc, enc->part->write_mode);

	switch (stroke->tool) {
	case VFD_IMAGE:
		if (!k610_may_write_area(enc, stroke) || k610_reserve(enc, area_len) < area_len) {
			k610_write(enc, stroke, wanted, stroke->width);
			break;
		}
		cmd[0] = K610_AREA_WRITE;
		k610_graphic(enc, cmd, sizeof(cmd), stroke, wanted, 0, stroke->width);
		break;
	case VFD_STRIP:
		k610_write(enc, stroke, wanted, stroke->height);
		break;
	case VFD_DOT:
		vfd_k610_move(enc, stroke->x, stroke->y);
		k610_queue(enc, lit ? K610_SET_PIXEL : K610_CLEAR_PIXEL);
		break;
	case VFD_FILL:
		cmd[0] = lit ? K610_SET_AREA : K610_CLEAR_AREA;
		k610_command(enc, cmd, sizeof(cmd), K610_AREA_US);
		break;
	case VFD_INVERT:
		cmd[0] = K610_INVERT_AREA;
		k610_command(enc, cmd, sizeof(cmd), K610_AREA_US);
		break;
	}
	enc->cursor_x = VFD_UNKNOWN;
}

const struct vfd_painter vfd_k610_painter = {
	.costs = k610_costs,
	.draw = k610_draw,
};
