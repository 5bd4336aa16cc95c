// SPDX-License-Identifier: GPL-2.0
#include "pictures/canvas.h"
#include "text/typeset.h"

void canvas_dot(struct vfd_dots *dots, int x, int y)
{
	if (x >= 0 && x < VFD_MAX_WIDTH && y >= 0 && y < VFD_MAX_HEIGHT)
		vfd_dot_set(dots, x, y);
}

/* Returns @distance * @part / @steps, rounded to the nearest dot. */
static int along(int distance, int part, int steps)
{
	int dots = (2LL * abs(distance) * part + steps) / (2 * steps);

	return distance < 0 ? -dots : dots;
}

/* Draws the same dots whichever end is given first, so that redrawing a line can erase it. */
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

/* Draws an outline that is filled from the left, or from the bottom if it is higher than wide. */
void canvas_bar(struct vfd_dots *dots, int x, int y, int width, int height, double percent)
{
	/* A bar that is too thin for an outline is only the filled part. */
	int edge = min(width, height) > 2;
	int length = (max(width, height) - 2 * edge) * percent / 100 + 0.5;

	if (edge)
		canvas_box(dots, x, y, width, height, false);
	if (height > width)
		canvas_box(dots, x, y + height - edge - length, width, length, true);
	else
		canvas_box(dots, x + edge, y, length, height, true);
}

void canvas_bitmap(struct vfd_dots *dots, int x, int y, const struct bitmap *bitmap)
{
	for (int row = 0; row < bitmap->height; row++)
		for (int column = 0; column < bitmap->width; column++)
			if (bitmap_dot(bitmap, column, row))
				canvas_dot(dots, x + column, y + row);
}

/* @x and @y are the top left dot of the first line. Lines do not wrap. */
void canvas_text(struct vfd_dots *dots, int x, int y, struct typeface *face,
		 const struct text *text)
{
	struct typesetter setter = { .face = face, .text = text, .width = INT_MAX };
	struct bitmap *bitmap = bitmap_new(VFD_MAX_WIDTH, VFD_MAX_HEIGHT);
	struct line line;

	for (; y < bitmap->height && typeset_line(&setter, &line); y += face->height)
		face->draw(face, &line, bitmap, x, y);
	canvas_bitmap(dots, 0, 0, bitmap);
	free(bitmap);
}
