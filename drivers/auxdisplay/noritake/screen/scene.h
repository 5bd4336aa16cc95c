/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_SCENE_H
#define VFD_SCENE_H

#include "plan/planner.h"
#include "screen/effects.h"
#include "text/layout.h"

struct vfd_encoder;
struct vfd_pane;
struct vfd_text;

/* The text layer, and then each pane */
#define VFD_GRIDS	(1 + VFD_MAX_WINDOWS)

/**
 * struct vfd_grid - the characters in one rectangle
 * @layout: where the cells are
 * @rom: for each cell, the character that comes from the module's ROM. A space
 *	is one too, though its dots are known. With %VFD_ROM_NONE, the scene's
 *	dots say all about the cell.
 */
struct vfd_grid {
	struct vfd_layout layout;
	u16 rom[VFD_MAX_ROWS][VFD_MAX_COLUMNS];
};

/**
 * struct vfd_scene - all that is in the display memory, or should be
 * @dots: the dots; dark under the characters from ROM
 * @grids: those characters, of which no two overlap
 * @hole: where the module is scrolling. Nobody knows what that does to the
 *	memory, so it is left alone meanwhile, and drawn afresh afterwards.
 */
struct vfd_scene {
	struct vfd_dots dots;
	struct vfd_grid grids[VFD_GRIDS];
	struct vfd_rect hole;
};

/**
 * struct vfd_text_view - how to show text at this moment
 * @as_dots: use no character from ROM
 * @guess: show the bytes of an unfinished character too
 * @blink_lit: a blinking cursor is in its lit phase
 * @covers: rectangles that no character from ROM may reach into, or cross if
 *	they have no width
 * @cover_count: how many there are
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
void vfd_scene_add_pane(struct vfd_scene *scene, unsigned int window, const struct vfd_pane *pane,
			const struct vfd_layout *layout, const struct vfd_text_view *view);
void vfd_scene_send(struct vfd_encoder *enc, const struct vfd_scene *shown,
		    const struct vfd_scene *wanted, struct vfd_change *change);
void vfd_scene_resend(struct vfd_encoder *enc, const struct vfd_scene *shown,
		      const struct vfd_rect *area, struct vfd_change *change);

#endif
