/* SPDX-License-Identifier: GPL-2.0 */
/* What the planner can ask of a command set, and what that costs. */
#ifndef VFD_PAINTER_H
#define VFD_PAINTER_H

#include "dots.h"

struct vfd_encoder;

/**
 * struct vfd_painter - a command set's ways to put dots on the glass
 * @byte_us: the usual busy time of a byte
 * @data_us: the same for a byte of graphic data
 * @run_header: the bytes that @run sends besides the data
 * @run: overwrite @len columns of a band
 * @line: light or clear @len dots of one row. Only text that is not banded
 *	calls for it.
 */
struct vfd_painter {
	unsigned int byte_us;
	unsigned int data_us;
	unsigned int run_header;

	void (*run)(struct vfd_encoder *enc, unsigned int x, unsigned int band,
		    const u8 *columns, unsigned int len);
	void (*line)(struct vfd_encoder *enc, unsigned int x, unsigned int y,
		     unsigned int len, bool lit);
};

#endif
