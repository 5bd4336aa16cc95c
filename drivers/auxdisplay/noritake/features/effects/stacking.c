// SPDX-License-Identifier: GPL-2.0
/*
 * Adds the windows, the scroll and the panes to a stack, each as a layer. In a snapshot, even the
 * effects that the module runs by itself are drawn, as far on as the clock says that they are.
 */
#include <linux/math64.h>

#include "features/effects/feature.h"

static void vfd_draw_window(const struct vfd_stack *stack, const struct vfd_layer *layer,
			    struct vfd_scene *scene)
{
	const struct vfd_effects_feature *effects = layer->data;
	const struct vfd_effect_state *state = &effects->state;
	u64 flash_ms = vfd_effect_progress(state, VFD_EFFECT_FLASH_1 + layer->index, stack->now_ms);
	u64 wiped = vfd_effect_progress(state, VFD_EFFECT_WIPE_1 + layer->index, stack->now_ms);
	struct vfd_rect origin = { };

	if (stack->rotated)
		origin = (struct vfd_rect){ stack->part->width, stack->part->height };
	vfd_window_draw(&effects->wanted.effects.window[layer->index], flash_ms,
			div_u64(wiped, 1000), &origin, &scene->dots);
}

static void vfd_add_window(struct vfd_effects_feature *effects, unsigned int i,
			   struct vfd_stack *stack)
{
	const struct vfd_window *window = &effects->wanted.effects.window[i];
	struct vfd_layer layer = { window->area, vfd_draw_window, effects, i };
	bool drawn = effects->state.next.drawn[i];

	if (!window->area.width || !vfd_window_is_active(window) || !(drawn || stack->is_snapshot))
		return;

	vfd_stack_add(stack, &layer);
	stack->lacks_pattern |= !drawn && vfd_window_is_unknown(window);
}

static void vfd_draw_scroll(const struct vfd_stack *stack, const struct vfd_layer *layer,
			    struct vfd_scene *scene)
{
	const struct vfd_effects_feature *effects = layer->data;
	const struct vfd_banner *banner = effects->wanted.banner;
	const struct vfd_effect_state *state = &effects->state;
	u64 moved = effects->wanted.motion.position;

	if (state->next.native)
		moved = div_u64(vfd_effect_progress(state, VFD_EFFECT_SCROLL, stack->now_ms), 1000);
	vfd_marquee_draw(&state->next.effects.scroll, banner ? &banner->bitmap : NULL, &layer->area,
			 moved, &scene->dots);
}

/* Leaves the layer's area to the module's own scroll. */
static void vfd_draw_hole(const struct vfd_stack *stack, const struct vfd_layer *layer,
			  struct vfd_scene *scene)
{
	scene->hole = layer->area;
}

static void vfd_add_scroll(struct vfd_effects_feature *effects, struct vfd_stack *stack)
{
	const struct vfd_effect_set *next = &effects->state.next;
	struct vfd_layer layer = { next->scroll_area, vfd_draw_scroll, effects };

	if (!vfd_scroll_runs(&next->effects.scroll))
		return;
	/* Over users' commands, only a scroll that the module could run by itself shows. */
	if (stack->settings->owner == VFD_OWNER_NONE && !next->native && !next->drawn[0])
		return;

	if (!next->native) {
		layer.motion = &effects->wanted.motion;
	} else if (!stack->is_snapshot) {
		/* A scroll that pushes the old contents out needs them to be drawn first. */
		if (next->effects.scroll.with_contents &&
		    vfd_effect_starts(&effects->state, VFD_EFFECT_SCROLL))
			return;
		layer.draw = vfd_draw_hole;
	}
	vfd_stack_add(stack, &layer);
}

static void vfd_draw_pane(const struct vfd_stack *stack, const struct vfd_layer *layer,
			  struct vfd_scene *scene)
{
	const struct vfd_effects_feature *effects = layer->data;
	struct vfd_text_view view = vfd_stack_view(stack, layer);
	struct vfd_grid *grid = &scene->grids[1 + layer->index];
	struct vfd_layout layout = stack->text->layout;

	if (vfd_pane_layout(&layout, &layer->area))
		return;

	grid->layout = layout;
	vfd_pane_flow(&effects->wanted.panes[layer->index], &layout, grid->rom);
	vfd_scene_add_grid(scene, grid, &view);
}

static void vfd_add_pane(struct vfd_effects_feature *effects, unsigned int i,
			 struct vfd_stack *stack)
{
	struct vfd_layer layer = {
		effects->wanted.effects.window[i].area, vfd_draw_pane, effects, i
	};

	if (layer.area.width && stack->settings->owner != VFD_OWNER_NONE)
		vfd_stack_add(stack, &layer);
}

void vfd_effects_add_layers(struct vfd_feature *feature, struct vfd_stack *stack)
{
	struct vfd_effects_feature *effects = to_effects(feature);
	unsigned int i;

	if (vfd_part_has(stack->part, VFD_HAS_WINDOWS))
		for (i = VFD_EFFECT_WINDOWS; i--; )
			vfd_add_window(effects, i, stack);

	vfd_add_scroll(effects, stack);

	if (vfd_part_has(stack->part, VFD_HAS_PANES))
		for (i = VFD_MAX_PANES; i--; )
			vfd_add_pane(effects, i, stack);
}
