// SPDX-License-Identifier: GPL-2.0
/*
 * Draws one step of a scrolling text or banner as dots.
 *
 * A module with VFD_HAS_SCROLL can scroll text by itself, but only text that one font
 * of its ROM holds, and only the right way up. Other modules accept no commands while
 * they scroll, so the driver never asks them to. This file draws all other scrolls.
 */
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "features/effects/effects.h"
#include "text/blocks.h"
#include "text/font.h"

/* Returns the size of the scroll's text or banner, and the way that it takes. */
struct vfd_slide vfd_marquee_slide(const struct vfd_scroll *scroll)
{
	const struct vfd_font *font = &vfd_fonts[scroll->font];
	struct vfd_slide slide = {
		.direction = scroll->direction,
		.width = scroll->banner_width,
		.height = scroll->banner_height,
		.repeat = scroll->repeat,
		.pad = scroll->pad,
	};
	unsigned int longest;

	if (!scroll->banner_width) {
		slide.height = vfd_scroll_lines(scroll->text, scroll->len, &longest) *
			       (font->height + 1);
		slide.width = max(longest, 1U) * (font->width + 1);
	} else if (scroll->banner_backwards && slide.direction == VFD_LEFT) {
		slide.direction = VFD_RIGHT;
	}
	vfd_slide_set_ends(&slide, scroll->bounce, scroll->pause_ms, scroll->speed);

	return slide;
}

/* Whether the scroll fits its window, not counting the blank dot after a text's last letter */
bool vfd_marquee_fits(const struct vfd_scroll *scroll, const struct vfd_rect *area)
{
	struct vfd_slide slide = vfd_marquee_slide(scroll);

	return vfd_slide_excess(&slide, area) <= !scroll->banner_width;
}

/* Pushes the window's old dots along. The order of the loops reads each dot before writing it. */
static void vfd_marquee_push(enum vfd_direction direction, const struct vfd_rect *area,
			     unsigned int moved, struct vfd_dots *dots)
{
	bool back = direction == VFD_RIGHT || direction == VFD_DOWN;
	unsigned int dx = vfd_is_sideways(direction) ? moved : 0, dy = moved - dx;
	unsigned int i, j;

	for (j = 0; j < area->height; j++) {
		for (i = 0; i < area->width; i++) {
			unsigned int x = area->x + (back ? area->width - 1 - i : i);
			unsigned int y = area->y + (back ? area->height - 1 - j : j);
			bool lit = i + dx < area->width && j + dy < area->height &&
				   vfd_dot(dots, back ? x - dx : x + dx, back ? y - dy : y + dy);

			vfd_dots_fill(dots, &(struct vfd_rect){ x, y, 1, 1 }, lit);
		}
	}
}

/* Draws one character. @left and @top count from the window's top left corner. */
static void vfd_marquee_char(const struct vfd_font *font, u32 ch, const struct vfd_rect *area,
			     int left, int top, struct vfd_dots *dots)
{
	int right = min_t(int, left + font->width, area->width);
	int bottom = min_t(int, top + font->height, area->height);
	struct vfd_glyph glyph;
	int x, y;

	if (ch == ' ' || right <= max(left, 0) || bottom <= max(top, 0))
		return;
	if (!vfd_font_glyph(font, ch, &glyph))
		vfd_font_glyph(font, '?', &glyph);

	for (y = max(top, 0); y < bottom; y++)
		for (x = max(left, 0); x < right; x++)
			if (vfd_glyph_dot(&glyph, font->width, font->height, x - left, y - top))
				vfd_dot_set(dots, area->x + x, area->y + y);
}

/* Draws a block element. @cell is its place in the text, so that a shade moves with the text. */
static void vfd_marquee_block(u32 ch, const struct vfd_rect *cell, const struct vfd_rect *area,
			      int left, int top, struct vfd_dots *dots)
{
	int right = min_t(int, left + cell->width, area->width);
	int bottom = min_t(int, top + cell->height, area->height);
	int x, y;

	for (x = max(left, 0); x < right; x++)
		for (y = max(top, 0); y < bottom; y++)
			if (vfd_block_dot(ch, cell, x - left, y - top))
				vfd_dot_set(dots, area->x + x, area->y + y);
}

static void vfd_marquee_text(const struct vfd_scroll *scroll, const struct vfd_rect *area,
			     int left, int top, struct vfd_dots *dots)
{
	const struct vfd_font *font = &vfd_fonts[scroll->font];
	struct vfd_rect cell = { 0, 0, font->width + 1, font->height + 1 };
	unsigned int i;

	for (i = 0; i < scroll->len; i++) {
		int x = left + (int)cell.x, y = top + (int)cell.y;
		u32 ch = scroll->text[i];

		if (ch == '\n') {
			cell.x = 0;
			cell.y += cell.height;
			continue;
		}

		if (vfd_is_block(ch))
			vfd_marquee_block(ch, &cell, area, x, y, dots);
		else
			vfd_marquee_char(font, ch, area, x, y, dots);
		cell.x += cell.width;
	}
}

/* Draws the scroll as it is after moving @moved dots. @banner is used if the scroll has one. */
void vfd_marquee_draw(const struct vfd_scroll *scroll, const struct vfd_bitmap *banner,
		      const struct vfd_rect *area, u64 moved, struct vfd_dots *dots)
{
	struct vfd_slide slide = vfd_marquee_slide(scroll);
	struct vfd_copies copies = { .count = 1 };

	if (!scroll->still)
		copies = vfd_slide_copies(&slide, area, moved);

	if (scroll->with_contents && !scroll->still && !slide.end_to_end &&
	    moved < vfd_slide_filled_at(&slide, area))
		vfd_marquee_push(slide.direction, area, moved, dots);
	else
		vfd_dots_fill(dots, area, false);

	if (scroll->banner_width) {
		vfd_bitmap_draw(banner, area, copies, dots);
		return;
	}

	for (; copies.count--; copies.left += copies.across, copies.top += copies.down)
		vfd_marquee_text(scroll, area, copies.left, copies.top, dots);
}
