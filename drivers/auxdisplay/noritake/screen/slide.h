/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_SLIDE_H
#define VFD_SLIDE_H

#include "base/dots.h"

#define VFD_SLIDE_MAX_SPEED	315	/* dots a second */
#define VFD_SLIDE_USUAL_SPEED	70
#define VFD_SLIDE_MAX_REPEAT	255
#define VFD_SLIDE_MAX_PAUSE_MS	60000

/* The limits of a picture that users hand to the driver, as a banner or as a layer */
#define VFD_BITMAP_MAX_SIDE	65535
#define VFD_BITMAP_MAX_BYTES	(512 * 1024)

/* The values are in the same order as the modules' codes for them. */
enum vfd_direction {
	VFD_UP,
	VFD_DOWN,
	VFD_LEFT,
	VFD_RIGHT,
};

/* A picture of any size. Its rows are as in a raw PBM file, with 1 for a lit dot. */
struct vfd_bitmap {
	unsigned int width, height;
	const u8 *rows;
};

/**
 * struct vfd_slide - how a picture moves through an area. Each distance is in dots.
 * @direction: an &enum vfd_direction
 * @width: the width of the picture
 * @height: the height of the picture
 * @repeat: how many passes the picture makes; 0 is for ever
 * @pad: without @end_to_end, the picture leaves the area completely before it comes again
 * @end_to_end: the picture never leaves the area. It moves only from showing its beginning to
 *	showing its end. Otherwise the picture enters from outside the area.
 * @bounce: with @end_to_end, the picture moves back to its beginning, and does not jump there
 * @pause: with @end_to_end, the picture rests at each end for as long as this distance would take
 */
struct vfd_slide {
	unsigned int direction;
	unsigned int width, height;
	unsigned int repeat;
	bool pad;
	bool end_to_end;
	bool bounce;
	unsigned int pause;
};

/* Where the copies of a picture lie in an area. The places count from its top left corner. */
struct vfd_copies {
	unsigned int count;
	int left, top;		/* of the first copy */
	int across, down;	/* from one copy to the next */
};

/* For each &enum vfd_direction, the word that users write; followed by NULL */
extern const char *const vfd_directions[];

static inline bool vfd_is_sideways(enum vfd_direction direction)
{
	return direction == VFD_LEFT || direction == VFD_RIGHT;
}

void vfd_slide_set_ends(struct vfd_slide *slide, bool bounce, unsigned int pause_ms,
			unsigned int speed);
int vfd_slide_excess(const struct vfd_slide *slide, const struct vfd_rect *area);
unsigned int vfd_slide_period(const struct vfd_slide *slide, const struct vfd_rect *area);
unsigned int vfd_slide_length(const struct vfd_slide *slide, const struct vfd_rect *area);
unsigned int vfd_slide_filled_at(const struct vfd_slide *slide, const struct vfd_rect *area);
struct vfd_copies vfd_slide_copies(const struct vfd_slide *slide, const struct vfd_rect *area,
				   u64 moved);

long vfd_bitmap_size(unsigned int width, unsigned int height);
void vfd_bitmap_draw(const struct vfd_bitmap *bitmap, const struct vfd_rect *area,
		     struct vfd_copies copies, struct vfd_dots *dots);

#endif
