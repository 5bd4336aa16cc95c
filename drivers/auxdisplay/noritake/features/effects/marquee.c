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
#include <linux/string.h>

#include "features/effects/effects.h"
#include "text/font.h"
#include "text/unicode.h"

/* The search for the busiest place of a long text looks at about this many places. */
#define VFD_BUSIEST_TRIES	24

/* A scroll's measures along its direction, in dots */
struct vfd_marquee {
	unsigned int span;	/* the size of the window */
	unsigned int text;	/* the size of the text or of the banner */
	unsigned int period;	/* the distance from one pass of the text to the next */
};

static struct vfd_marquee vfd_marquee_measure(const struct vfd_scroll *scroll,
					      const struct vfd_rect *area)
{
	const struct vfd_font *font = &vfd_fonts[scroll->font];
	bool sideways = vfd_scroll_is_sideways(scroll);
	struct vfd_marquee marquee;
	unsigned int lines, longest;

	lines = vfd_scroll_lines(scroll->text, scroll->len, &longest);
	marquee.span = sideways ? area->width : area->height;
	marquee.text = sideways ? max(longest, 1U) * (font->width + 1) : lines * (font->height + 1);
	if (scroll->banner_width)
		marquee.text = sideways ? scroll->banner_width : scroll->banner_height;
	marquee.period = marquee.text + (scroll->pad ? marquee.span : 0);

	return marquee;
}

/* Whether the scroll fits its window, not counting the blank dot after a text's last letter */
bool vfd_marquee_fits(const struct vfd_scroll *scroll, const struct vfd_rect *area)
{
	struct vfd_marquee marquee = vfd_marquee_measure(scroll, area);

	return marquee.text <= marquee.span + !scroll->banner_width;
}

/* Returns how many dots the scroll moves until it has left the window, or 0 if it has no end. */
unsigned int vfd_marquee_length(const struct vfd_scroll *scroll, const struct vfd_rect *area)
{
	struct vfd_marquee marquee = vfd_marquee_measure(scroll, area);

	if (!scroll->repeat)
		return 0;

	return (scroll->repeat - 1) * marquee.period + marquee.text + marquee.span;
}

/* Takes whole periods off the dots that an endless scroll has @moved, so they never overflow. */
unsigned int vfd_marquee_rewind(const struct vfd_scroll *scroll, const struct vfd_rect *area,
				unsigned int moved)
{
	struct vfd_marquee marquee = vfd_marquee_measure(scroll, area);

	if (scroll->repeat || moved <= marquee.span)
		return moved;

	return marquee.span + (moved - marquee.span) % marquee.period;
}

/* Whether the scroll moves right or down */
static bool vfd_marquee_moves_back(const struct vfd_scroll *scroll)
{
	if (scroll->direction == VFD_LEFT)
		return scroll->banner_width && scroll->banner_backwards;

	return scroll->direction != VFD_UP;
}

/* Pushes the window's old dots along. The order of the loops reads each dot before writing it. */
static void vfd_marquee_push(const struct vfd_scroll *scroll, const struct vfd_rect *area,
			     unsigned int moved, struct vfd_dots *dots)
{
	bool back = vfd_marquee_moves_back(scroll);
	unsigned int dx = vfd_scroll_is_sideways(scroll) ? moved : 0, dy = moved - dx;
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

static void vfd_marquee_text(const struct vfd_scroll *scroll, const struct vfd_rect *area,
			     int left, int top, struct vfd_dots *dots)
{
	const struct vfd_font *font = &vfd_fonts[scroll->font];
	unsigned int i;
	int x = left;

	for (i = 0; i < scroll->len; i++) {
		if (scroll->text[i] == '\n') {
			x = left;
			top += font->height + 1;
		} else {
			vfd_marquee_char(font, scroll->text[i], area, x, top, dots);
			x += font->width + 1;
		}
	}
}

static void vfd_marquee_banner(const struct vfd_scroll *scroll, const u8 *banner,
			       const struct vfd_rect *area, int left, int top,
			       struct vfd_dots *dots)
{
	int right = min_t(int, left + scroll->banner_width, area->width);
	int bottom = min_t(int, top + scroll->banner_height, area->height);
	int x, y;

	for (y = max(top, 0); y < bottom; y++) {
		const u8 *row = banner + (y - top) * DIV_ROUND_UP(scroll->banner_width, 8);

		for (x = max(left, 0); x < right; x++)
			if (row[(x - left) / 8] & 0x80 >> (x - left) % 8)
				vfd_dot_set(dots, area->x + x, area->y + y);
	}
}

/* Draws one copy of the text or banner, which begins @at dots from the window's left or top. */
static void vfd_marquee_pass(const struct vfd_scroll *scroll, const u8 *banner,
			     const struct vfd_rect *area, int at, struct vfd_dots *dots)
{
	int left = vfd_scroll_is_sideways(scroll) ? at : 0, top = at - left;

	if (scroll->banner_width)
		vfd_marquee_banner(scroll, banner, area, left, top, dots);
	else
		vfd_marquee_text(scroll, area, left, top, dots);
}

/* Draws the scroll as it is after moving @moved dots. It starts just outside the window. */
void vfd_marquee_draw(const struct vfd_scroll *scroll, const u8 *banner,
		      const struct vfd_rect *area, unsigned int moved, struct vfd_dots *dots)
{
	struct vfd_marquee marquee = vfd_marquee_measure(scroll, area);
	bool back = vfd_marquee_moves_back(scroll);
	unsigned int pass;

	if (scroll->still) {
		vfd_dots_fill(dots, area, false);
		vfd_marquee_pass(scroll, banner, area, 0, dots);
		return;
	}

	if (scroll->with_contents && moved < marquee.span)
		vfd_marquee_push(scroll, area, moved, dots);
	else
		vfd_dots_fill(dots, area, false);

	for (pass = 0; pass * marquee.period < moved; pass++) {
		unsigned int in = moved - pass * marquee.period;
		int at = back ? in - marquee.text : marquee.span - in;

		if (in < marquee.span + marquee.text && (!scroll->repeat || pass < scroll->repeat))
			vfd_marquee_pass(scroll, banner, area, at, dots);
	}
}

/* Returns how many bytes in @area differ from the byte that lies @step columns to their left. */
static unsigned int vfd_count_detail(const struct vfd_dots *dots, const struct vfd_rect *area,
				     unsigned int step)
{
	unsigned int band, x, detail = 0;

	for (band = area->y / VFD_BAND_ROWS; band * VFD_BAND_ROWS < area->y + area->height; band++)
		for (x = area->x + step; x < area->x + area->width; x++)
			detail += dots->band[band][x] != dots->band[band][x - step];

	return detail;
}

/* Returns how far the scroll has moved when a @step changes about the most. Overwrites @dots. */
unsigned int vfd_marquee_busiest(const struct vfd_scroll *scroll, const u8 *banner,
				 const struct vfd_rect *area, unsigned int step,
				 struct vfd_dots *dots)
{
	struct vfd_marquee marquee = vfd_marquee_measure(scroll, area);
	/* Try places from where the text has filled the window to where it begins to leave. */
	unsigned int last = max(marquee.text, marquee.span), range = last - marquee.span;
	unsigned int stride = max(DIV_ROUND_UP(marquee.span, 4), range / VFD_BUSIEST_TRIES);
	unsigned int back, detail, most = 0, busiest = last;

	for (back = 0; back < range + stride; back += stride) {
		unsigned int moved = last - min(back, range);

		memset(dots, 0, sizeof(*dots));
		vfd_marquee_draw(scroll, banner, area, moved, dots);
		detail = vfd_count_detail(dots, area, min(step, area->width / 4));
		if (detail > most) {
			most = detail;
			busiest = moved;
		}
	}

	return busiest;
}
