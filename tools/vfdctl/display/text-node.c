// SPDX-License-Identifier: GPL-2.0
/* A display's text node, and the cells that it has. */
#include <fcntl.h>
#include <unistd.h>

#include "display/display.h"
#include "text/typeface.h"

struct vfd_layout display_layout(const struct display *display)
{
	struct vfd_layout layout = {
		.part = &display->part,
		.font = parse_cell_font(display_choice(display, "text/font"), ~0U),
		.spacing = display_number(display, "text/spacing"),
		.area = display_area(display, "text/area"),
	};

	layout.split = layout.area.width;
	vfd_layout_fit(&layout);

	/* An escape that has asked for the large font does not show in text/font. */
	if (layout.columns != display_number(display, "text/columns") ||
	    layout.rows != display_number(display, "text/rows")) {
		layout.font = &vfd_fonts[VFD_FONT_10X14];
		vfd_layout_fit(&layout);
	}

	return layout;
}

/* The driver's own node, which others may have open too; or else whichever there is */
int display_open_text(const struct display *display)
{
	const char *name = display_device(display, "misc/lcd*") ?:
			   display_get(display, "text/node");
	int fd = open(format("/dev/%s", name), O_WRONLY);

	if (fd < 0)
		die("cannot open /dev/%s: %s", name, access_hint(errno));

	return fd;
}

/* In one write, which keeps it whole. This closes the node. */
void display_print(const struct display *display, int fd, const char *bytes)
{
	if (write(fd, bytes, strlen(bytes)) < 0 || close(fd))
		display_failed(display, errno);
}
