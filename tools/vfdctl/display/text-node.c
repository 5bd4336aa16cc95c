// SPDX-License-Identifier: GPL-2.0
/* Writes to a display's text node, and reads the layout of its cells. */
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

	/* text/font does not show that an escape sequence has selected the large font. */
	if (layout.columns != display_number(display, "text/columns") ||
	    layout.rows != display_number(display, "text/rows")) {
		layout.font = &vfd_fonts[VFD_FONT_10X14];
		vfd_layout_fit(&layout);
	}

	return layout;
}

/* Prefers the driver's own text node, because several programs can have that one open. */
char *display_text_path(const struct display *display)
{
	return format("/dev/%s", display_device(display, "misc/lcd*") ?:
				 display_get(display, "text/node"));
}

int display_open_text(const struct display *display)
{
	const char *path = display_text_path(display);
	int fd = open(path, O_WRONLY);

	if (fd < 0)
		die("cannot open %s: %s", path, access_hint(errno));

	return fd;
}

/* Writes @bytes at once, so that no other writer can come between them, and closes @fd. */
void display_print(const struct display *display, int fd, const char *bytes)
{
	if (write(fd, bytes, strlen(bytes)) < 0 || close(fd))
		display_failed(display, errno);
}
