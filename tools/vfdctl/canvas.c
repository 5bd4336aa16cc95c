// SPDX-License-Identifier: GPL-2.0
#include "canvas.h"

static void canvas_dot(struct vfd_dots *dots, int x, int y)
{
	if (x >= 0 && x < VFD_MAX_WIDTH && y >= 0 && y < VFD_MAX_HEIGHT)
		vfd_dot_set(dots, x, y);
}

/* @part of @steps of the way over @distance, to the nearest dot */
static int along(int distance, int part, int steps)
{
	int dots = (2LL * abs(distance) * part + steps) / (2 * steps);

	return distance < 0 ? -dots : dots;
}

/* The dots are the same from either end, so that a line can be rubbed out. */
void canvas_line(struct vfd_dots *dots, int x0, int y0, int x1, int y1)
{
	int steps = max(max(abs(x1 - x0), abs(y1 - y0)), 1);

	if (x0 > x1) {
		canvas_line(dots, x1, y1, x0, y0);
		return;
	}

	for (int i = 0; i <= steps; i++)
		canvas_dot(dots, x0 + along(x1 - x0, i, steps), y0 + along(y1 - y0, i, steps));
}

void canvas_box(struct vfd_dots *dots, int x, int y, int width, int height, bool filled)
{
	int right = x + width - 1, bottom = y + height - 1;

	for (int row = max(y, 0); row <= min(bottom, VFD_MAX_HEIGHT); row++)
		for (int column = max(x, 0); column <= min(right, VFD_MAX_WIDTH); column++)
			if (filled || row == y || row == bottom || column == x || column == right)
				canvas_dot(dots, column, row);
}

/* @x and @y are the top left dot of the first character. */
void canvas_text(struct vfd_dots *dots, int x, int y, const struct vfd_font *font,
		 const struct text *text)
{
	struct vfd_glyph glyph;
	int left = x;

	for (unsigned int i = 0; i < text->len; i++) {
		if (text->chars[i] == '\n') {
			x = left;
			y += font->height + 1;
			continue;
		}

		if (!vfd_font_glyph(font, text->chars[i], &glyph))
			vfd_font_glyph(font, '?', &glyph);
		for (unsigned int row = 0; row < font->height; row++)
			for (unsigned int column = 0; column < font->width; column++)
				if (vfd_glyph_dot(&glyph, font->width, font->height, column, row))
					canvas_dot(dots, x + (int)column, y + (int)row);
		x += font->width + 1;
	}
}
