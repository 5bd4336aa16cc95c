// SPDX-License-Identifier: GPL-2.0
/* The K610's commands for dots. */
#include <linux/minmax.h>

#include "k610.h"
#include "painter.h"
#include "part.h"

#define K610_RUN_HEADER		5

void vfd_k610_move(struct vfd_encoder *enc, unsigned int x, unsigned int y)
{
	const u8 cmd[] = { K610_CURSOR, x, y };

	if (enc->cursor_x != x || enc->cursor_y != y)
		k610_command(enc, cmd, sizeof(cmd), K610_BYTE_US);
	enc->cursor_x = x;
	enc->cursor_y = y;
}

void vfd_k610_write_mode(struct vfd_encoder *enc, u8 mode)
{
	const u8 cmd[] = { K610_WRITE_MODE, mode };

	if (enc->write_mode != mode)
		k610_command(enc, cmd, sizeof(cmd), K610_BYTE_US);
	enc->write_mode = mode;
}

/* One band at a time: the order of bytes in a deeper area is not documented. */
static void k610_run(struct vfd_encoder *enc, unsigned int x, unsigned int band,
		     const u8 *columns, unsigned int len)
{
	unsigned int y = band * VFD_BAND_ROWS;

	while (len) {
		unsigned int n = min(len, min(enc->max_command, 256U) - K610_RUN_HEADER);
		const u8 area[] = { K610_AREA_WRITE, x, y, x + n - 1, y + 7 };
		const u8 plain[] = { K610_CURSOR, x, y, K610_WRITE, n };

		vfd_stream_reserve(&enc->stream, K610_RUN_HEADER + n);
		vfd_stream_append(&enc->stream, enc->no_area_write ? plain : area,
				  K610_RUN_HEADER, K610_BYTE_US + K610_SCAN_US);
		vfd_stream_append(&enc->stream, columns, n,
				  K610_DATA_US + K610_SCAN_US);
		x += n;
		columns += n;
		len -= n;
	}
	enc->cursor_x = VFD_UNKNOWN;
}

static void k610_line(struct vfd_encoder *enc, unsigned int x, unsigned int y,
		      unsigned int len, bool lit)
{
	const u8 area[] = { lit ? K610_SET_AREA : K610_CLEAR_AREA, x, y, x + len - 1, y };
	const u8 pixel = lit ? K610_SET_PIXEL : K610_CLEAR_PIXEL;

	if (len > 1) {
		k610_command(enc, area, sizeof(area), K610_AREA_US);
	} else {
		vfd_k610_move(enc, x, y);
		k610_command(enc, &pixel, 1, K610_BYTE_US);
	}
	enc->cursor_x = VFD_UNKNOWN;
}

const struct vfd_painter vfd_k610_painter = {
	.byte_us = K610_BYTE_US,
	.data_us = K610_DATA_US,
	.run_header = K610_RUN_HEADER,
	.run = k610_run,
	.line = k610_line,
};
