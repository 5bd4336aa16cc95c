// SPDX-License-Identifier: GPL-2.0
/*
 * Flows text into a pane, which is a window that holds text.
 *
 * The module could flow the text itself, but a refresh would then have to clear the
 * window and send the text again, which would flicker. So the driver works out the
 * cells, and sends only the cells that have changed.
 */
#include <linux/string.h>

#include "features/effects/effects.h"

/* Adapts the text nodes' @layout to a pane. If their font is too large, the pane uses 5x7. */
int vfd_pane_layout(struct vfd_layout *layout, const struct vfd_rect *area)
{
	layout->split = true;
	layout->area = *area;
	if (!vfd_layout_fit(layout))
		return 0;

	layout->font = &vfd_fonts[VFD_FONT_5X7];
	layout->spacing = 1;

	return vfd_layout_fit(layout);
}

/* Does a line feed from @row, scrolling the cells if need be, and returns the new row. */
static unsigned int vfd_pane_feed(const struct vfd_pane *pane, const struct vfd_layout *layout,
				  u16 cells[VFD_MAX_ROWS][VFD_MAX_COLUMNS], unsigned int row)
{
	if (row + 1 < layout->rows)
		return row + 1;
	if (pane->mode != VFD_PANE_VERTICAL)
		return 0;

	memmove(cells[0], cells[1], row * sizeof(cells[0]));
	memset16(cells[row], ' ', layout->columns);

	return row;
}

void vfd_pane_flow(const struct vfd_pane *pane, const struct vfd_layout *layout,
		   u16 cells[VFD_MAX_ROWS][VFD_MAX_COLUMNS])
{
	unsigned int column = 0, row = 0, i;

	memset16(&cells[0][0], ' ', VFD_MAX_ROWS * VFD_MAX_COLUMNS);

	for (i = 0; i < pane->len; i++) {
		bool newline = pane->text[i] == '\n', full = column == layout->columns;

		if (newline || (full && pane->mode != VFD_PANE_HORIZONTAL)) {
			row = vfd_pane_feed(pane, layout, cells, row);
			column = 0;
		} else if (full) {
			memmove(cells[row], cells[row] + 1, --column * sizeof(u16));
		}

		if (!newline)
			cells[row][column++] = pane->text[i];
	}
}
