/* SPDX-License-Identifier: GPL-2.0 */
/* What the planner can ask of a command set, and what that costs. */
#ifndef VFD_PAINTER_H
#define VFD_PAINTER_H

#include "base/dots.h"

#define VFD_STRIP_WIDTH		8
#define VFD_MAX_FREE_WIDTH	256

struct vfd_encoder;

/**
 * enum vfd_tool - the ways to change dots
 * @VFD_IMAGE: a byte for each column of each eight rows. A run is an image
 *	that is eight rows high.
 * @VFD_STRIP: a byte for each row of eight columns
 * @VFD_DOT: one dot
 * @VFD_FILL: light or clear an area that is wanted all the same
 * @VFD_INVERT: invert an area
 */
enum vfd_tool {
	VFD_IMAGE,
	VFD_STRIP,
	VFD_DOT,
	VFD_FILL,
	VFD_INVERT,
};

/* One use of a tool, after which all the dots of a rectangle are as wanted */
struct vfd_stroke {
	u16 x;
	u16 width : 13;
	u16 tool : 3;
	u8 y;
	u8 height;
};

/**
 * struct vfd_costs - microseconds of the module's time, on the link in use
 * @header: to begin an image or a strip
 * @data: for each of its bytes
 * @max_data: how many of those fit into one command
 * @resume: to carry on in another command
 * @dot: for a dot
 * @area: to fill or invert
 * @turn: to change between images and strips, or 0 if there are no strips
 * @shift: to move the view, or 0 if it must stay
 * @move: the part of @header that an image saves by starting at the cursor
 * @cursor_x: where that is, if @move is not 0
 * @cursor_y: likewise
 * @seam: a column before which any image has to be resumed. 0, and any that
 *	is off the glass, have no effect.
 * @in_strips: the module is set for strips now
 */
struct vfd_costs {
	unsigned int header;
	unsigned int data;
	unsigned int max_data;
	unsigned int resume;
	unsigned int dot;
	unsigned int area;
	unsigned int turn;
	unsigned int shift;
	unsigned int move;
	unsigned int cursor_x, cursor_y;
	unsigned int seam;
	bool in_strips;
};

/**
 * struct vfd_painter - a command set's ways to put dots on the glass
 * @banded: it draws whole bands only, but several at once. A dot takes the rest
 *	of its band's column along, and there are no areas. A painter that is not
 *	banded must price a dot, and serves at most %VFD_MAX_FREE_WIDTH columns.
 * @costs: give the prices that hold now
 * @draw: send a stroke, in as many commands as it takes
 * @shift: move the picture left by @by columns, or right if that is negative.
 *	The columns that come into view are drawn first, while still hidden.
 */
struct vfd_painter {
	bool banded;
	struct vfd_costs (*costs)(const struct vfd_encoder *enc);
	void (*draw)(struct vfd_encoder *enc, const struct vfd_stroke *stroke,
		     const struct vfd_dots *wanted);
	void (*shift)(struct vfd_encoder *enc, int by, const struct vfd_dots *wanted);
};

/* The columns that a shift brings into view */
static inline struct vfd_stroke vfd_entering(unsigned int width, unsigned int height, int by)
{
	return (struct vfd_stroke){
		.tool = VFD_IMAGE,
		.x = by < 0 ? 0 : width - by,
		.width = by < 0 ? -by : by,
		.height = height,
	};
}

#endif
