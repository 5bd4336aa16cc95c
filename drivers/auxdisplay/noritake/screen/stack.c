// SPDX-License-Identifier: GPL-2.0
/*
 * Stacks layers over the picture, to make a scene.
 *
 * From the top down, the layers are: users' own layers, the windows that the driver has to draw,
 * the scroll, the panes, and the text of the text nodes. They are added to the stack in that order,
 * so each can tell whether anything lies over it. They are drawn in the opposite order.
 */
#include "screen/stack.h"
#include "text/text.h"

#define VFD_CURSOR_BLINK_MS	400

/* How long to wait for the rest of a UTF-8 character before its bytes are shown one by one */
#define VFD_GUESS_MS		100

static bool vfd_stack_shows(const struct vfd_stack *stack, enum vfd_owner owner)
{
	if (stack->settings->owner == VFD_OWNER_NONE)
		return false;

	return stack->text->layout.split || stack->settings->owner == owner;
}

/* Adds a copy of @layer below the layers that were added before. */
void vfd_stack_add(struct vfd_stack *stack, const struct vfd_layer *layer)
{
	stack->layers[stack->count++] = *layer;
	stack->covers[stack->count] = layer->area;
}

/* Whether a layer that has been added so far lies over any part of @area */
bool vfd_stack_covers(const struct vfd_stack *stack, const struct vfd_rect *area)
{
	unsigned int i;

	for (i = 0; i < stack->count; i++)
		if (vfd_rects_meet(&stack->layers[i].area, area))
			return true;

	return false;
}

/* Returns how the text in @layer, which is one of the stack's layers, is to be shown. */
struct vfd_text_view vfd_stack_view(const struct vfd_stack *stack, const struct vfd_layer *layer)
{
	return (struct vfd_text_view){
		/* Characters from ROM cannot be rotated. */
		.as_dots = stack->rotated || stack->all_dots,
		.guess = stack->text_age_ms >= VFD_GUESS_MS,
		.blink_lit = stack->text_age_ms / VFD_CURSOR_BLINK_MS % 2,
		.covers = stack->covers,
		.cover_count = 1 + (layer - stack->layers),
	};
}

static void vfd_stack_draw_text(const struct vfd_stack *stack, const struct vfd_layer *layer,
				struct vfd_scene *scene)
{
	struct vfd_text_view view = vfd_stack_view(stack, layer);

	vfd_scene_add_text(scene, stack->text, &view);
}

/* Adds the text of the text nodes, if it shows. This is the last layer to be added. */
void vfd_stack_add_text(struct vfd_stack *stack)
{
	struct vfd_layer layer = { .area = stack->text->layout.area, .draw = vfd_stack_draw_text };

	if (vfd_stack_shows(stack, VFD_OWNER_TEXT))
		vfd_stack_add(stack, &layer);
}

/* A shift of the view would make a user's layer wobble, unless that layer is all that moves. */
static bool vfd_stack_may_shift(const struct vfd_stack *stack)
{
	unsigned int moving = 0, i;

	for (i = 0; i < stack->count; i++)
		moving += !!stack->layers[i].motion;

	return !stack->user_count ||
	       (stack->user_count == 1 && stack->layers[0].motion && moving == 1);
}

/* Draws the picture and all the layers, as the viewer is to see them. */
void vfd_stack_compose(const struct vfd_stack *stack, struct vfd_scene *scene)
{
	unsigned int i;

	vfd_scene_clear(scene);
	if (vfd_stack_shows(stack, stack->settings->picture))
		vfd_pixels_to_dots(&scene->dots, stack->pixels, stack->part->width,
				   stack->part->height, &stack->format);
	for (i = stack->count; i--; )
		stack->layers[i].draw(stack, &stack->layers[i], scene);
	scene->no_shift = !vfd_stack_may_shift(stack);
}

/* Returns the time until the text looks different although nobody edits it, or %VFD_NEVER. */
u32 vfd_stack_due_ms(const struct vfd_stack *stack, bool lit)
{
	u32 age_ms = stack->text_age_ms;

	if (!vfd_stack_shows(stack, VFD_OWNER_TEXT))
		return VFD_NEVER;
	if (stack->text->utf8.len && age_ms < VFD_GUESS_MS)
		return VFD_GUESS_MS - age_ms;
	if (lit && stack->text->modes & VFD_TEXT_BLINK)
		return VFD_CURSOR_BLINK_MS - age_ms % VFD_CURSOR_BLINK_MS;

	return VFD_NEVER;
}
