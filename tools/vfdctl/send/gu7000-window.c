// SPDX-License-Identifier: GPL-2.0
/* Follows a GU-7000's windows. The module is never told of them: they only place and clip. */
#include "send/gu7000.h"

static int bands_of(const struct send *send)
{
	return send->part->height / VFD_BAND_ROWS;
}

/*
 * The base window is the whole memory, or else the visible or the hidden part: where its
 * cursor is.
 */
void gu7000_fit_base_window(struct send *send)
{
	struct gu7000 *gu = send->state;
	struct window *base = &gu->windows[0];
	int glass = send->part->width;

	base->left = !gu->all_screen && base->x >= glass ? glass : 0;
	base->right = gu->all_screen || base->left ? send->memory_width : glass;
	base->bottom = bands_of(send);
}

void gu7000_select_window(struct send *send, unsigned int number)
{
	struct gu7000 *gu = send->state;

	if (number <= GU7000_WINDOWS && gu->windows[number].defined)
		gu->selected = number;
}

/* The @parameters are the window's number, whether it is defined, and then its place and size. */
void gu7000_define_window(struct send *send, const u8 *parameters)
{
	int left = gu7000_word(parameters + 2), top = gu7000_word(parameters + 4);
	int right = left + gu7000_word(parameters + 6), bottom = top + gu7000_word(parameters + 8);
	unsigned int number = parameters[0];
	struct gu7000 *gu = send->state;

	if (number < 1 || number > GU7000_WINDOWS)
		return;

	if (!parameters[1]) {
		gu->windows[number].defined = false;
		if (gu->selected == number)
			gu->selected = 0;
	} else if (parameters[1] == 1 && left < right && right <= send->memory_width &&
		   top < bottom && bottom <= bands_of(send)) {
		gu->windows[number] = (struct window){
			true, left, top, right, bottom, left, top, GU7000_OVERWRITE
		};
	}
}

/* In a user's window the position counts from the window's corner. One outside is ignored. */
void gu7000_set_cursor(struct send *send, int x, int band)
{
	const struct gu7000 *gu = send->state;
	struct window *window = current_window(send);

	x += gu->selected ? window->left : 0;
	band += window->top;
	if (x >= (gu->selected ? window->right : send->memory_width) || band >= window->bottom)
		return;

	window->x = x;
	window->band = band;
	if (!gu->selected)
		gu7000_fit_base_window(send);
}

void gu7000_clear_window(struct send *send)
{
	struct window *window = current_window(send);
	u64 rows = rows_at(window->top * VFD_BAND_ROWS,
			   (window->bottom - window->top) * VFD_BAND_ROWS);

	for (int x = window->left; x < window->right; x++)
		memory_paint(&send->memory, x, 0, rows, PEN_OVERWRITE);
	window->x = window->left;
	window->band = window->top;
}

/* Draws a piece of a column in the current window. Bit 0 of @dots goes to row @y. */
void gu7000_paint(struct send *send, int x, int y, int height, u64 dots)
{
	const struct window *window = current_window(send);
	const struct gu7000 *gu = send->state;

	if (x < window->right)
		memory_paint(&send->memory, x, dots_at(gu->style.reverse ? ~dots : dots, y),
			     rows_at(y, min(height, window->bottom * VFD_BAND_ROWS - y)), gu->pen);
}
