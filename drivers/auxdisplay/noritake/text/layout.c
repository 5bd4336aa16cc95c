// SPDX-License-Identifier: GPL-2.0
/* Computes where cells and glyphs are. They must match where the module puts ROM characters. */
#include <linux/errno.h>
#include <linux/kernel.h>

#include "base/cmdset.h"
#include "text/layout.h"

static bool vfd_layout_is_banded(const struct vfd_layout *layout)
{
	return layout->part->series->cmdset->banded_text;
}

/* Returns the horizontal magnification. A module with banded text magnifies the gaps too. */
static unsigned int vfd_layout_scale(const struct vfd_layout *layout)
{
	return vfd_layout_is_banded(layout) ? layout->font->width / VFD_GLYPH_WIDTH : 1;
}

static unsigned int vfd_nearest_band(unsigned int y)
{
	return round_down(y + VFD_BAND_ROWS / 2, VFD_BAND_ROWS);
}

/* Computes the size and number of cells. Returns -ERANGE for a bad area or spacing. */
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

	layout->cell_width = layout->font->width + layout->spacing * scale;
	layout->cell_height = layout->font->height + 1;
	if (vfd_layout_is_banded(layout)) {
		unsigned int bottom = vfd_nearest_band(area->y + area->height);

		area->y = vfd_nearest_band(area->y);
		area->height = bottom - area->y;
		layout->cell_height = round_up(layout->font->height, VFD_BAND_ROWS);
	}
	layout->columns = area->width / layout->cell_width;
	layout->rows = area->height / layout->cell_height;

	return layout->columns && layout->rows ? 0 : -ERANGE;
}

/* Returns whether each cell is at the same place on the glass in both layouts. */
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

/* Returns the rectangle within @cell where the module draws a character's glyph. */
struct vfd_rect vfd_layout_glyph(const struct vfd_layout *layout, const struct vfd_rect *cell)
{
	struct vfd_rect box = { cell->x, cell->y, layout->font->width, layout->font->height };

	if (vfd_layout_is_banded(layout)) {
		/* With a spacing of 2, the module puts the extra gap left of the glyph. */
		box.x += (layout->spacing - 1) * vfd_layout_scale(layout);
		/* On a glass of two bands, the lower line has its blank row above the glyph. */
		if (layout->part->height == 2 * VFD_BAND_ROWS && cell->y)
			box.y++;
	}

	return box;
}

/* Returns the rectangle that a character from the module's ROM is sure to overwrite. */
struct vfd_rect vfd_layout_rom(const struct vfd_layout *layout, const struct vfd_rect *cell)
{
	return vfd_layout_is_banded(layout) ? *cell : vfd_layout_glyph(layout, cell);
}
