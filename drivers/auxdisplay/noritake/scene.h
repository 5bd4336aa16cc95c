/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_SCENE_H
#define VFD_SCENE_H

#include "layout.h"
#include "planner.h"

struct vfd_encoder;
struct vfd_text;

/**
 * struct vfd_scene - all that is on the glass, or should be
 * @dots: the dots; dark under the characters in @rom
 * @layout: where the cells are
 * @rom: for each cell, the character that comes from the module's ROM. A space
 *	is one too, though its dots are known. With %VFD_ROM_NONE, @dots says
 *	all about the cell.
 */
struct vfd_scene {
	struct vfd_dots dots;
	struct vfd_layout layout;
	u16 rom[VFD_MAX_ROWS][VFD_MAX_COLUMNS];
};

/**
 * struct vfd_text_view - how to show text at this moment
 * @as_dots: use no character from ROM
 * @guess: show the bytes of an unfinished character too
 * @blink_lit: a blinking cursor is in its lit phase
 */
struct vfd_text_view {
	bool as_dots;
	bool guess;
	bool blink_lit;
};

void vfd_scene_clear(struct vfd_scene *scene);
void vfd_scene_add_text(struct vfd_scene *scene, const struct vfd_text *text,
			const struct vfd_text_view *view);
void vfd_scene_send(struct vfd_encoder *enc, const struct vfd_scene *shown,
		    const struct vfd_scene *wanted, struct vfd_change *change);

#endif
