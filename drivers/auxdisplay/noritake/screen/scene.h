/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_SCENE_H
#define VFD_SCENE_H

#include "plan/planner.h"
#include "text/layout.h"

struct vfd_encoder;
struct vfd_text;

/* A pane is a window that holds text of its own. */
#define VFD_MAX_PANES	4

/* The first grid is for the text nodes, and the others are for the panes. */
#define VFD_GRIDS	(1 + VFD_MAX_PANES)

/**
 * struct vfd_grid - the characters in one rectangle
 * @layout: where the cells are
 * @rom: for each cell, the character that the module draws from its ROM, which may
 *	be a space. %VFD_ROM_NONE means that the cell consists of the scene's dots.
 */
struct vfd_grid {
	struct vfd_layout layout;
	u16 rom[VFD_MAX_ROWS][VFD_MAX_COLUMNS];
};

/**
 * struct vfd_scene - the contents of the display memory, as they are or as they should be
 * @dots: the dots, which are dark under characters from ROM
 * @grids: the characters from ROM, of which no two overlap
 * @hole: the area in which the module is scrolling by itself. The datasheets do not
 *	say what that does to the memory, so the driver leaves the area alone during
 *	the scroll and draws all of it again afterwards.
 * @no_shift: see &vfd_change.no_shift
 * @wants_shift: see &vfd_change.wants_shift
 */
struct vfd_scene {
	struct vfd_dots dots;
	struct vfd_grid grids[VFD_GRIDS];
	struct vfd_rect hole;
	bool no_shift;
	bool wants_shift;
};

/**
 * struct vfd_text_view - how to show text at this moment
 * @as_dots: draw every character as dots, and none from ROM
 * @guess: show the bytes of an unfinished UTF-8 character too
 * @blink_lit: a blinking cursor is in its lit phase
 * @covers: a character that reaches into one of these rectangles is drawn as dots.
 *	A rectangle with no width is a vertical line that no character from ROM may cross.
 * @cover_count: how many @covers there are
 */
struct vfd_text_view {
	bool as_dots;
	bool guess;
	bool blink_lit;
	const struct vfd_rect *covers;
	unsigned int cover_count;
};

static inline bool vfd_rects_meet(const struct vfd_rect *a, const struct vfd_rect *b)
{
	return a->x < b->x + b->width && b->x < a->x + a->width &&
	       a->y < b->y + b->height && b->y < a->y + a->height;
}

void vfd_scene_clear(struct vfd_scene *scene);
void vfd_scene_add_text(struct vfd_scene *scene, const struct vfd_text *text,
			const struct vfd_text_view *view);
void vfd_scene_add_grid(struct vfd_scene *scene, struct vfd_grid *grid,
			const struct vfd_text_view *view);
bool vfd_scene_uses_rom(const struct vfd_scene *scene);
unsigned int vfd_scene_send(struct vfd_encoder *enc, const struct vfd_scene *shown,
			    const struct vfd_scene *wanted, struct vfd_change *change);
unsigned int vfd_scene_send_ahead(struct vfd_encoder *enc, struct vfd_scene *shown,
				  const struct vfd_scene *wanted, const struct vfd_rect *area,
				  struct vfd_change *change);
unsigned int vfd_scene_price(const struct vfd_encoder *enc, const struct vfd_dots *from,
			     const struct vfd_scene *scene, struct vfd_change *change);
void vfd_scene_resend(struct vfd_encoder *enc, const struct vfd_scene *shown,
		      const struct vfd_rect *area, struct vfd_change *change);

#endif
