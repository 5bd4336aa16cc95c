// SPDX-License-Identifier: GPL-2.0
/*
 * Works out where a picture is after it has slid some way through an area, and draws it there.
 * The scroll and users' layers both move like this. This file knows nothing of time.
 */
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "screen/slide.h"

const char *const vfd_directions[] = { "up", "down", "left", "right", NULL };

/* Returns the size of the picture along the direction of the slide. */
static unsigned int vfd_slide_size(const struct vfd_slide *slide)
{
	return vfd_is_sideways(slide->direction) ? slide->width : slide->height;
}

/* Returns the size of the area along the direction of the slide. */
static unsigned int vfd_slide_span(const struct vfd_slide *slide, const struct vfd_rect *area)
{
	return vfd_is_sideways(slide->direction) ? area->width : area->height;
}

/* Makes the slide move from end to end, if users have asked for a bounce or for a pause. */
void vfd_slide_set_ends(struct vfd_slide *slide, bool bounce, unsigned int pause_ms,
			unsigned int speed)
{
	slide->end_to_end = bounce || pause_ms;
	slide->bounce = bounce;
	slide->pause = DIV_ROUND_UP(pause_ms * speed, 1000);
}

/* Returns by how much the picture is longer than the area. The picture fits if that is <= 0. */
int vfd_slide_excess(const struct vfd_slide *slide, const struct vfd_rect *area)
{
	return (int)vfd_slide_size(slide) - (int)vfd_slide_span(slide, area);
}

/* Returns the distance from the beginning of one pass to the beginning of the next. */
unsigned int vfd_slide_period(const struct vfd_slide *slide, const struct vfd_rect *area)
{
	unsigned int travel = max(vfd_slide_excess(slide, area), 1);

	if (slide->end_to_end)
		return (slide->bounce ? 2 : 1) * travel + 2 * slide->pause;

	return vfd_slide_size(slide) + (slide->pad ? vfd_slide_span(slide, area) : 0);
}

/* Returns the distance after which the last pass is over, or 0 if the slide has no end. */
unsigned int vfd_slide_length(const struct vfd_slide *slide, const struct vfd_rect *area)
{
	unsigned int length = slide->repeat * vfd_slide_period(slide, area);

	if (length && !slide->end_to_end && !slide->pad)
		length += vfd_slide_span(slide, area);

	return length;
}

/* Returns the distance at which the beginning of the picture is about to leave the area. */
unsigned int vfd_slide_filled_at(const struct vfd_slide *slide, const struct vfd_rect *area)
{
	return slide->end_to_end ? slide->pause : vfd_slide_span(slide, area);
}

/* Returns how much of the picture's beginning is outside the area, at @phase dots into a pass. */
static int vfd_slide_offset(const struct vfd_slide *slide, int travel, int phase)
{
	int forth = clamp_t(int, phase - (int)slide->pause, 0, travel);
	int back = max(phase - travel - 2 * (int)slide->pause, 0);

	return max(forth - back, 0);
}

/* Returns where the copies of the picture are after the slide has moved @moved dots. */
struct vfd_copies vfd_slide_copies(const struct vfd_slide *slide, const struct vfd_rect *area,
				   u64 moved)
{
	int size = vfd_slide_size(slide), span = vfd_slide_span(slide, area);
	bool back = slide->direction == VFD_RIGHT || slide->direction == VFD_DOWN;
	unsigned int count = 1;
	int period, in, at;
	u32 phase;
	u64 pass;

	/* @in is how far the beginning of the newest copy has come from the edge that it enters. */
	period = vfd_slide_period(slide, area);
	pass = div_u64_rem(moved, period, &phase);
	in = phase;
	if (slide->end_to_end) {
		in = span + vfd_slide_offset(slide, max(size - span, 0), phase);
	} else if (slide->repeat && moved >= vfd_slide_length(slide, area)) {
		count = 0;
	} else {
		if (slide->repeat && pass >= slide->repeat) {
			in += (pass + 1 - slide->repeat) * period;
			pass = slide->repeat - 1;
		}
		count = min_t(u64, pass + 1, DIV_ROUND_UP(span + size - in, period));
	}

	at = back ? in - size : span - in;
	period = back ? period : -period;
	if (vfd_is_sideways(slide->direction))
		return (struct vfd_copies){ count, .left = at, .across = period };

	return (struct vfd_copies){ count, .top = at, .down = period };
}

/* Returns how many bytes the rows of a bitmap take, or -E2BIG if the bitmap is too large. */
long vfd_bitmap_size(unsigned int width, unsigned int height)
{
	if (width > VFD_BITMAP_MAX_SIDE || height > VFD_BITMAP_MAX_SIDE ||
	    DIV_ROUND_UP(width, 8) * height > VFD_BITMAP_MAX_BYTES)
		return -E2BIG;

	return DIV_ROUND_UP(width, 8) * height;
}

static void vfd_bitmap_draw_one(const struct vfd_bitmap *bitmap, const struct vfd_rect *area,
				int left, int top, struct vfd_dots *dots)
{
	int right = min_t(int, left + bitmap->width, area->width);
	int bottom = min_t(int, top + bitmap->height, area->height);
	int x, y;

	for (y = max(top, 0); y < bottom; y++) {
		const u8 *row = bitmap->rows + (y - top) * DIV_ROUND_UP(bitmap->width, 8);

		for (x = max(left, 0); x < right; x++)
			if (row[(x - left) / 8] & 0x80 >> (x - left) % 8)
				vfd_dot_set(dots, area->x + x, area->y + y);
	}
}

/* Lights the dots of each of the @copies of @bitmap, as far as they lie within @area. */
void vfd_bitmap_draw(const struct vfd_bitmap *bitmap, const struct vfd_rect *area,
		     struct vfd_copies copies, struct vfd_dots *dots)
{
	for (; copies.count--; copies.left += copies.across, copies.top += copies.down)
		vfd_bitmap_draw_one(bitmap, area, copies.left, copies.top, dots);
}
