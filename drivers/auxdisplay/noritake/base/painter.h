/* SPDX-License-Identifier: GPL-2.0 */
/* The drawing commands that a command set offers to the planner, and their costs. */
#ifndef VFD_PAINTER_H
#define VFD_PAINTER_H

#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/math.h>

#include "base/dots.h"

#define VFD_STRIP_WIDTH		8
#define VFD_MAX_UNBANDED_WIDTH	256

struct vfd_encoder;

/**
 * enum vfd_tool - the kinds of drawing command
 * @VFD_IMAGE: a bitmap in which each byte is a column of eight dots. An image that is only
 *	eight rows high is called a "run".
 * @VFD_STRIP: a bitmap eight columns wide, in which each byte is one row
 * @VFD_DOT: light or clear one dot
 * @VFD_FILL: light or clear a whole rectangle
 * @VFD_INVERT: invert a rectangle
 */
enum vfd_tool {
	VFD_IMAGE,
	VFD_STRIP,
	VFD_DOT,
	VFD_FILL,
	VFD_INVERT,
};

/* A stroke is one use of a tool. It gives every dot of its rectangle the wanted value. */
struct vfd_stroke {
	u16 x;
	u16 width : 13;
	u16 tool : 3;
	u8 y;
	u8 height;
};

static_assert(BIT(13) > VFD_MAX_WIDTH, "a stroke must be able to span the glass");
static_assert(VFD_MAX_UNBANDED_WIDTH <= VFD_MAX_WIDTH, "every glass must fit struct vfd_dots");

/**
 * struct vfd_costs - what drawing costs on the link in use, in microseconds
 * @header: the cost of starting an image or a strip
 * @data: the cost of each data byte of an image or a strip
 * @slowest_data: the longest that the module may be busy with such a byte
 * @max_data: the most data bytes in one command
 * @next_header: the cost of each further command, if the data needs more than one
 * @dot: the cost of a single dot
 * @area: the cost of filling or inverting a rectangle of any size
 * @mode_switch: the cost of switching between images and strips, or 0 if there are no strips
 * @shift: the cost of shifting the view sideways, or 0 if that is not allowed
 * @cursor_move: the part of @header that an image saves by starting at the module's cursor
 * @cursor_x: the cursor's column, valid if @cursor_move is not 0
 * @cursor_y: the cursor's row, valid if @cursor_move is not 0
 * @wrap: the column at which the display memory wraps around. An image that crosses it takes
 *	two commands. A value of 0 or beyond the glass means that no image does.
 * @in_strips: the module's write mode is now the one for strips
 */
struct vfd_costs {
	unsigned int header;
	unsigned int data;
	unsigned int slowest_data;
	unsigned int max_data;
	unsigned int next_header;
	unsigned int dot;
	unsigned int area;
	unsigned int mode_switch;
	unsigned int shift;
	unsigned int cursor_move;
	unsigned int cursor_x, cursor_y;
	unsigned int wrap;
	bool in_strips;
};

/**
 * struct vfd_painter - a command set's operations for drawing dots
 * @banded: the module draws only images of whole bands, so a single dot costs a whole byte. An
 *	unbanded painter draws runs at any row, and also dots and areas; its glass may be at
 *	most %VFD_MAX_UNBANDED_WIDTH columns wide.
 * @costs: return the costs for the encoder's present state
 * @draw: send a stroke, in as many commands as it takes
 * @shift: move the picture left by @by columns, or right if @by is negative. The columns that
 *	come into view are drawn first, while they are still hidden.
 */
struct vfd_painter {
	bool banded;
	struct vfd_costs (*costs)(const struct vfd_encoder *enc);
	void (*draw)(struct vfd_encoder *enc, const struct vfd_stroke *stroke,
		     const struct vfd_dots *wanted);
	void (*shift)(struct vfd_encoder *enc, int by, const struct vfd_dots *wanted);
};

/* Returns an image of the columns that a shift by @by brings into view. */
static inline struct vfd_stroke vfd_entering_columns(unsigned int width, unsigned int height,
						     int by)
{
	return (struct vfd_stroke){
		.tool = VFD_IMAGE,
		.x = by < 0 ? 0 : width - by,
		.width = abs(by),
		.height = height,
	};
}

#endif
