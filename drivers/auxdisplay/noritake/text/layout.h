/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_LAYOUT_H
#define VFD_LAYOUT_H

#include "base/dots.h"
#include "text/font.h"

struct vfd_codepage;
struct vfd_part;

/* The grid covers the largest glass with the smallest cell: the 5x5 font plus a gap of one dot. */
#define VFD_MIN_CELL	(VFD_GLYPH_WIDTH + 1)
#define VFD_MAX_COLUMNS	(VFD_MAX_WIDTH / VFD_MIN_CELL)
#define VFD_MAX_ROWS	(VFD_MAX_HEIGHT / VFD_MIN_CELL)

/**
 * struct vfd_layout - where the cells of text are on the glass
 * @part: the module's row in the table of parts
 * @font: the font
 * @spacing: the gap between characters, before any magnification
 * @codepage: with %VFD_HAS_CODEPAGES, the page that text is written in, or NULL for UTF-8
 * @charset: with %VFD_HAS_CODEPAGES, the national set that replaces some of ASCII, or 0
 * @split: text is confined to @area, and the framebuffer has the rest of the glass
 * @area: the rectangle that holds the cells
 * @cell_width: dots from one column to the next
 * @cell_height: dots from one row to the next
 * @columns: cells across
 * @rows: cells down
 *
 * The caller sets the members from @part to @area, and vfd_layout_fit() computes the others.
 */
struct vfd_layout {
	const struct vfd_part *part;
	const struct vfd_font *font;
	unsigned int spacing;
	const struct vfd_codepage *codepage;
	unsigned int charset;
	bool split;
	struct vfd_rect area;

	unsigned int cell_width;
	unsigned int cell_height;
	unsigned int columns;
	unsigned int rows;
};

int vfd_layout_fit(struct vfd_layout *layout);
bool vfd_layout_same_cells(const struct vfd_layout *a, const struct vfd_layout *b);

struct vfd_rect vfd_layout_cell(const struct vfd_layout *layout,
				unsigned int column, unsigned int row);
struct vfd_rect vfd_layout_glyph(const struct vfd_layout *layout, const struct vfd_rect *cell);
struct vfd_rect vfd_layout_rom(const struct vfd_layout *layout, const struct vfd_rect *cell);

#endif
