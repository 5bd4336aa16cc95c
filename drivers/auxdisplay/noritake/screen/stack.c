// SPDX-License-Identifier: GPL-2.0
/* Stacks the picture and the text into a scene. Features then draw over that scene. */
#include "screen/stack.h"
#include "text/text.h"

#define VFD_CURSOR_BLINK_MS	400

/* How long to wait for the rest of a UTF-8 character before its bytes are shown one by one */
#define VFD_GUESS_MS		100

static bool vfd_stack_shows(const struct vfd_stack *stack, enum vfd_owner owner)
{
	return stack->text->layout.split || stack->settings->owner == owner;
}

/* Adds a cover below those that were added before. An empty @area covers nothing. */
void vfd_stack_add_cover(struct vfd_stack *stack, const struct vfd_rect *area)
{
	stack->covers[stack->cover_count++] = *area;
}

/* Returns how text that lies under all the covers is to be shown at this moment. */
struct vfd_text_view vfd_stack_view(const struct vfd_stack *stack)
{
	return (struct vfd_text_view){
		/* Characters from ROM cannot be rotated. */
		.as_dots = stack->rotated,
		.guess = stack->text_age_ms >= VFD_GUESS_MS,
		.blink_lit = stack->text_age_ms / VFD_CURSOR_BLINK_MS % 2,
		.covers = stack->covers,
		.cover_count = stack->cover_count,
	};
}

void vfd_stack_compose(const struct vfd_stack *stack, struct vfd_scene *scene)
{
	struct vfd_text_view view = vfd_stack_view(stack);

	vfd_scene_clear(scene);
	if (vfd_stack_shows(stack, stack->settings->picture))
		vfd_pixels_to_dots(&scene->dots, stack->pixels, stack->part->width,
				   stack->part->height, &stack->format);
	if (vfd_stack_shows(stack, VFD_OWNER_TEXT))
		vfd_scene_add_text(scene, stack->text, &view);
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
