/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_PANE_H
#define VFD_PANE_H

#include "text/layout.h"

#define VFD_PANE_MAX_CHARS	512

/* What text does when it reaches the end of a pane. The order is that of the module's codes. */
enum vfd_pane_mode {
	VFD_PANE_OVERWRITE,
	VFD_PANE_VERTICAL,
	VFD_PANE_HORIZONTAL,
};

/**
 * struct vfd_pane - the text of a window, on a part with %VFD_HAS_PANES
 * @mode: an &enum vfd_pane_mode
 * @len: how many characters @text has
 * @text: the characters, with '\n' between lines
 */
struct vfd_pane {
	unsigned int mode;
	unsigned int len;
	u16 text[VFD_PANE_MAX_CHARS];
};

int vfd_pane_layout(struct vfd_layout *layout, const struct vfd_rect *area);
void vfd_pane_flow(const struct vfd_pane *pane, const struct vfd_layout *layout,
		   u16 cells[VFD_MAX_ROWS][VFD_MAX_COLUMNS]);

#endif
