// SPDX-License-Identifier: GPL-2.0
/* The geometry of text, which has to agree with how each ROM places it. */
#include <linux/errno.h>
#include <linux/kernel.h>

#include "base/cmdset.h"
#include "base/part.h"
#include "text/layout.h"

static bool vfd_layout_is_banded(const struct vfd_layout *layout)
{
	return layout->part->series->cmdset->banded_text;
}

/* Across. Banded fonts are all the 5x7 one, magnified together with its gaps. */
static unsigned int vfd_layout_scale(const struct vfd_layout *layout)
{
	return vfd_layout_is_banded(layout) ? layout->font->width / VFD_GLYPH_WIDTH : 1;
}

static unsigned int vfd_nearest_band(unsigned int y)
{
	return round_down(y + VFD_BAND_ROWS / 2, VFD_BAND_ROWS);
}

/* Returns -ERANGE if the area is off the glass or has no room for a character. */
int vfd_layout_fit(struct vfd_layout *layout)
{
	const struct vfd_part *part = layout->part;
	unsigned int scale = vfd_layout_scale(layout);
	struct vfd_rect *area = &layout->area;

	if (!layout->split)
		*area = (struct vfd_rect){ 0, 0, part->width, part->height };

	if (area->x > part->width || area->width > part->width - area->x ||
	    area->y > part->height || area->height > part->height - area->y)
		return -ERANGE;
	if (layout->spacing < 1 || layout->spacing > part->series->max_spacing)
		return -ERANGE;

	if (vfd_layout_is_banded(layout)) {
		unsigned int bottom = vfd_nearest_band(area->y + area->height);

		area->y = vfd_nearest_band(area->y);
		area->height = bottom - area->y;
	}

	layout->cell_width = layout->font->width + layout->spacing * scale;
	layout->cell_height = vfd_layout_is_banded(layout) ?
			      round_up(layout->font->height, VFD_BAND_ROWS) :
			      layout->font->height + 1;
	layout->columns = area->width / layout->cell_width;
	layout->rows = area->height / layout->cell_height;

	return layout->columns && layout->rows ? 0 : -ERANGE;
}

/* Whether a column and row mean the same dots in both */
bool vfd_layout_same_cells(const struct vfd_layout *a, const struct vfd_layout *b)
{
	return a->font == b->font && a->spacing == b->spacing &&
	       a->area.x == b->area.x && a->area.y == b->area.y;
}

struct vfd_rect vfd_layout_cell(const struct vfd_layout *layout,
				unsigned int column, unsigned int row)
{
	return (struct vfd_rect){
		.x = layout->area.x + column * layout->cell_width,
		.y = layout->area.y + row * layout->cell_height,
		.width = layout->cell_width,
		.height = layout->cell_height,
	};
}

/* Where in its cell the ROM puts a character's shape */
struct vfd_rect vfd_layout_glyph(const struct vfd_layout *layout,
				 const struct vfd_rect *cell)
{
	struct vfd_rect box = { cell->x, cell->y, layout->font->width, layout->font->height };

	if (vfd_layout_is_banded(layout)) {
		/* A second dot of spacing goes on the left. */
		box.x += (layout->spacing - 1) * vfd_layout_scale(layout);
		/* With only two lines, the lower has its spare row on top. */
		if (layout->part->height == 2 * VFD_BAND_ROWS && cell->y)
			box.y++;
	}

	return box;
}

/* The dots that a character from ROM is sure to overwrite */
struct vfd_rect vfd_layout_rom(const struct vfd_layout *layout,
			       const struct vfd_rect *cell)
{
	return vfd_layout_is_banded(layout) ? *cell : vfd_layout_glyph(layout, cell);
}
