/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_STACK_H
#define VFD_STACK_H

#include "screen/scene.h"
#include "screen/slide.h"
#include "screen/wanted.h"

/* A delay in milliseconds that means "never" */
#define VFD_NEVER	(~0U)

#define VFD_MAX_USER_LAYERS	16

/* Users' layers, the panes or the windows, the scroll, and the text */
#define VFD_MAX_LAYERS	(VFD_MAX_USER_LAYERS + VFD_MAX_PANES + 2)

struct vfd_stack;

/**
 * struct vfd_motion - the state of a layer that the driver moves; guarded by the edit lock
 * @slide: the way that the layer's picture takes
 * @speed: in dots a second
 * @progress: how far the picture should have moved, in thousandths of a dot
 * @progress_ms: the time at which @progress was right
 * @position: how many dots the picture has moved on the glass
 * @step: how many dots the picture moves at a time, or 0 if that has yet to be chosen
 *
 * The layer's feature keeps the first four members up to date. It zeroes the other two when the
 * motion starts again, and otherwise leaves them to the engine.
 */
struct vfd_motion {
	struct vfd_slide slide;
	unsigned int speed;
	u64 progress;
	u32 progress_ms;

	u64 position;
	unsigned int step;
};

/**
 * struct vfd_layer - something that lies over the picture
 * @area: the layer's place on the glass, as the viewer sees it
 * @draw: draws the layer over @scene, which holds everything below the layer. It may change no
 *	dot outside @area.
 * @data: for @draw. It need be valid only until the edit lock is released.
 * @index: for @draw, if several layers have the same @data
 * @motion: if the driver moves the layer, memory that lasts as long as the display; or NULL
 * @is_new: a user has just set the layer, so its dots are sent before all other dots
 */
struct vfd_layer {
	struct vfd_rect area;
	void (*draw)(const struct vfd_stack *stack, const struct vfd_layer *layer,
		     struct vfd_scene *scene);
	const void *data;
	unsigned int index;
	struct vfd_motion *motion;
	bool is_new;
};

/**
 * struct vfd_stack - everything that goes into one scene
 * @part: the module
 * @rotated: the module is mounted upside down
 * @settings: says who owns the screen
 * @pixels: the picture, from the framebuffer or from a feature
 * @format: how @pixels are turned into dots
 * @text: the text that users have written to the text nodes
 * @now_ms: the time that the scene is for
 * @text_age_ms: the time since @text was last edited
 * @all_dots: the whole scene is to consist of dots, with nothing left to the module
 * @is_snapshot: the scene is for a user who asks what the glass shows, and is never sent
 * @layers: what lies over the picture, topmost first
 * @count: how many @layers there are
 * @user_count: how many of the first @layers are users' own
 * @covers: a line that no character from ROM may cross, followed by the area of each layer.
 *	Text under a cover is drawn as dots, because a character from ROM cannot be cut.
 * @scroll_area: where the module itself scrolls after this update; empty if it does not
 * @scroll_has_left: the module's own scroll is leaving an area, whose dots it may
 *	have overwritten
 * @lacks_pattern: a layer stands for a pattern whose dots only the module knows
 *
 * The engine fills in the members up to @is_snapshot. Features add the rest.
 */
struct vfd_stack {
	const struct vfd_part *part;
	bool rotated;
	const struct vfd_settings *settings;
	const void *pixels;
	struct vfd_format format;
	const struct vfd_text *text;
	u32 now_ms;
	u32 text_age_ms;
	bool all_dots;
	bool is_snapshot;

	struct vfd_layer layers[VFD_MAX_LAYERS];
	unsigned int count;
	unsigned int user_count;
	struct vfd_rect covers[1 + VFD_MAX_LAYERS];
	struct vfd_rect scroll_area;
	bool scroll_has_left;
	bool lacks_pattern;
};

void vfd_stack_add(struct vfd_stack *stack, const struct vfd_layer *layer);
void vfd_stack_add_text(struct vfd_stack *stack);
bool vfd_stack_covers(const struct vfd_stack *stack, const struct vfd_rect *area);
struct vfd_text_view vfd_stack_view(const struct vfd_stack *stack, const struct vfd_layer *layer);
void vfd_stack_compose(const struct vfd_stack *stack, struct vfd_scene *scene);
u32 vfd_stack_due_ms(const struct vfd_stack *stack, bool lit);

#endif
