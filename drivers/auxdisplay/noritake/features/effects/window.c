// SPDX-License-Identifier: GPL-2.0
/*
 * Draws a window as dots, with its flash and its wipe. A module lays its own windows over
 * everything, so the driver has to draw a window for as long as a layer lies over it.
 */
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "features/effects/effects.h"

#define VFD_PATTERN_SIDE	16

/* Returns the window's size along the direction of its wipe. */
unsigned int vfd_wipe_dots(const struct vfd_window *window)
{
	return vfd_wipe_is_vertical(window->wipe) ? window->area.height : window->area.width;
}

/* Returns the part of the window that shows when its wipe has moved @moved dots. */
static struct vfd_rect vfd_wipe_area(const struct vfd_window *window, u64 moved)
{
	unsigned int span = vfd_wipe_dots(window), steps = span, bare, before, after;
	bool covers = vfd_wipe_covers(window->wipe);
	struct vfd_rect area = window->area;

	if (window->wipe >= VFD_COVER_HORIZONTAL) {
		/* Such a wipe covers from the middle outwards, and uncovers towards the middle. */
		steps = DIV_ROUND_UP(span, 2);
		bare = covers ? steps - min_t(u64, moved, steps) : min_t(u64, moved, steps);
		before = bare;
		after = min(bare, span - bare);
	} else {
		/* In &enum vfd_wipe, the wipes that move right or down have odd values. */
		bare = covers ? span - min_t(u64, moved, span) : min_t(u64, moved, span);
		before = covers == window->wipe % 2 ? 0 : bare;
		after = bare - before;
	}

	if (vfd_wipe_is_vertical(window->wipe)) {
		area.y += before;
		area.height -= before + after;
	} else {
		area.x += before;
		area.width -= before + after;
	}

	return area;
}

/* Returns the time until the flash changes its phase. @on says which phase it has at @flash_ms. */
unsigned int vfd_flash_phase_ms(const struct vfd_window *window, u64 flash_ms, bool *on)
{
	unsigned int period = window->flash_on_ms + window->flash_off_ms;
	u32 phase;

	if (div_u64_rem(flash_ms, period, &phase) >= window->flash &&
	    window->flash != VFD_FLASH_FOREVER) {
		*on = window->visible;
		return period;
	}

	*on = phase < window->flash_on_ms;

	return (*on ? window->flash_on_ms : period) - phase;
}

/*
 * Returns a dot of the user's pattern, whose tiles begin at the corner @left, @top. The datasheets
 * do not give the order of the bytes. This takes the first half of them for the upper eight rows.
 */
static bool vfd_pattern_dot(const struct vfd_window *window, unsigned int left, unsigned int top,
			    unsigned int x, unsigned int y)
{
	unsigned int column = (x - left) % VFD_PATTERN_SIDE, row = (y - top) % VFD_PATTERN_SIDE;
	u8 byte = window->pattern_data[row / VFD_BAND_ROWS * VFD_PATTERN_SIDE + column];

	return !!(byte & vfd_row_bit(row)) != window->pattern_invert;
}

static void vfd_pattern_draw(const struct vfd_window *window, const struct vfd_rect *area,
			     const struct vfd_rect *origin, struct vfd_dots *dots)
{
	enum vfd_align align = window->pattern_align;
	unsigned int left = origin->x, top = origin->y, x, y;

	if (align) {
		left = area->x;
		top = area->y;
	}
	if (align == VFD_ALIGN_BOTTOM_RIGHT || align == VFD_ALIGN_TOP_RIGHT)
		left += area->width;
	if (align == VFD_ALIGN_BOTTOM_RIGHT || align == VFD_ALIGN_BOTTOM_LEFT)
		top += area->height;

	for (y = area->y; y < area->y + area->height; y++)
		for (x = area->x; x < area->x + area->width; x++)
			if (vfd_pattern_dot(window, left, top, x, y))
				vfd_dot_set(dots, x, y);
}

static void vfd_invert(const struct vfd_rect *area, struct vfd_dots *dots)
{
	unsigned int x, y;

	for (y = area->y; y < area->y + area->height; y++)
		for (x = area->x; x < area->x + area->width; x++)
			dots->band[y / VFD_BAND_ROWS][x] ^= vfd_row_bit(y);
}

/*
 * Draws @window as it is when its flash has run for @flash_ms, and its wipe has moved @wiped dots.
 * @origin is where the viewer sees the module's first dot. The module's own patterns stay dark.
 */
void vfd_window_draw(const struct vfd_window *window, u64 flash_ms, u64 wiped,
		     const struct vfd_rect *origin, struct vfd_dots *dots)
{
	struct vfd_rect area = window->wipe ? vfd_wipe_area(window, wiped) : window->area;
	bool shows = window->visible || window->wipe;

	if (window->flash)
		vfd_flash_phase_ms(window, flash_ms, &shows);
	if (!shows)
		return;

	if (window->mode == VFD_WINDOW_INVERT)
		vfd_invert(&area, dots);
	else
		vfd_dots_fill(dots, &area, window->mode == VFD_WINDOW_FILL);
	if (window->mode == VFD_WINDOW_PATTERN && window->pattern == VFD_PATTERN_USER)
		vfd_pattern_draw(window, &area, origin, dots);
}
