// SPDX-License-Identifier: GPL-2.0
/* The GU-7000's commands for dots. */
#include "gu7000.h"
#include "painter.h"

#define GU7000_CURSOR_LEN	6
#define GU7000_IMAGE_LEN	9

void vfd_gu7000_move(struct vfd_encoder *enc, unsigned int x, unsigned int band)
{
	const u8 cmd[GU7000_CURSOR_LEN] = { GU7000_US, GU7000_CURSOR, x, x >> 8, band, 0 };

	if (enc->cursor_x != x || enc->cursor_y != band)
		gu7000_command(enc, cmd, sizeof(cmd), GU7000_BYTE_MAX_US);
	enc->cursor_x = x;
	enc->cursor_y = band;
}

static void gu7000_run(struct vfd_encoder *enc, unsigned int x, unsigned int band,
		       const u8 *columns, unsigned int len)
{
	const u8 header[GU7000_IMAGE_LEN] = {
		GU7000_US, GU7000_GROUP, GU7000_IMAGE, GU7000_IMAGE_WRITE,
		len, len >> 8, 1, 0, 1,
	};

	vfd_gu7000_move(enc, x, band);
	vfd_stream_reserve(&enc->stream, sizeof(header) + len);
	vfd_stream_append(&enc->stream, header, sizeof(header), GU7000_BYTE_MAX_US);
	vfd_stream_append(&enc->stream, columns, len, GU7000_BYTE_MAX_US);
}

const struct vfd_painter vfd_gu7000_painter = {
	.byte_us = GU7000_BYTE_US,
	.data_us = GU7000_BYTE_US,
	.run_header = GU7000_CURSOR_LEN + GU7000_IMAGE_LEN,
	.run = gu7000_run,
};
