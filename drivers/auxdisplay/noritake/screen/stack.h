/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_STACK_H
#define VFD_STACK_H

#include "screen/scene.h"
#include "screen/wanted.h"

/* A delay in milliseconds that means "never" */
#define VFD_NEVER	(~0U)

/* One cover for the column where the display memory wraps, one for a scroll, one for each pane */
#define VFD_MAX_COVERS	(2 + VFD_MAX_PANES)

/**
 * struct vfd_stack - everything that goes into the scene of one update
 * @part: the module
 * @rotated: the module is mounted upside down
 * @settings: says who owns the screen
 * @pixels: the picture, from the framebuffer or from a feature
 * @format: how @pixels are turned into dots
 * @text: the text that users have written to the text nodes
 * @text_age_ms: the time since @text was last edited
 * @covers: the rectangles that lie over @text, topmost first. Text that reaches
 *	into a cover is drawn as dots, because a character from ROM cannot be cut.
 * @cover_count: how many @covers there are
 * @scroll_area: where the module itself scrolls after this update; empty if it does not
 * @scroll_has_left: the module's own scroll is leaving an area, whose dots it may
 *	have overwritten
 *
 * The engine fills in the fields up to @text_age_ms. Features add the rest.
 */
struct vfd_stack {
	const struct vfd_part *part;
	bool rotated;
	const struct vfd_settings *settings;
	const void *pixels;
	struct vfd_format format;
	const struct vfd_text *text;
	u32 text_age_ms;

	struct vfd_rect covers[VFD_MAX_COVERS];
	unsigned int cover_count;
	struct vfd_rect scroll_area;
	bool scroll_has_left;
};

void vfd_stack_add_cover(struct vfd_stack *stack, const struct vfd_rect *area);
struct vfd_text_view vfd_stack_view(const struct vfd_stack *stack);
void vfd_stack_compose(const struct vfd_stack *stack, struct vfd_scene *scene);
u32 vfd_stack_due_ms(const struct vfd_stack *stack, bool lit);

#endif
