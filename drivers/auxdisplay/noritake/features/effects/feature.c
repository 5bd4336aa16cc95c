// SPDX-License-Identifier: GPL-2.0
/*
 * The effects feature: windows, panes, the scroll, the banner and the blink.
 *
 * The sysfs-*.c files edit the wanted effects. In each update of the glass, this file
 * draws the panes and the scroll over the scene, and has the family's commands stop
 * and start the effects that the module runs by itself.
 */
#include <linux/slab.h>
#include <linux/string.h>

#include "engine/feature.h"
#include "features/effects/pace.h"
#include "features/effects/wanted.h"
#include "features/features.h"

/* The effects of one display */
struct vfd_effects_feature {
	struct vfd_feature feature;
	const struct vfd_effect_ops *ops;
	struct vfd_wanted_effects wanted;
	struct vfd_effect_state state;	/* what the module runs; used only by the worker */
	struct vfd_pace pace;
	ktime_t began_at;		/* when the update under way began */
};

static struct vfd_effects_feature *to_effects(struct vfd_feature *feature)
{
	return container_of(feature, struct vfd_effects_feature, feature);
}

static void vfd_effects_add_covers(struct vfd_effects_feature *effects, struct vfd_stack *stack)
{
	const struct vfd_effect_set *next = &effects->state.next;
	const struct vfd_scroll *scroll = &next->effects.scroll;
	bool pushes_text = next->native && scroll->with_contents &&
			   vfd_effect_starts(&effects->state, VFD_EFFECT_SCROLL);
	unsigned int i;

	/* A scroll that pushes the old contents out needs them to be drawn first. */
	if (vfd_scroll_runs(scroll) && !pushes_text)
		vfd_stack_add_cover(stack, &next->scroll_area);
	else
		vfd_stack_add_cover(stack, &(struct vfd_rect){ });

	if (vfd_part_has(stack->part, VFD_HAS_PANES))
		for (i = VFD_MAX_PANES; i--; )
			vfd_stack_add_cover(stack, &effects->wanted.effects.window[i].area);
}

static void vfd_effects_prepare_update(struct vfd_feature *feature, struct vfd_stack *stack)
{
	struct vfd_effects_feature *effects = to_effects(feature);
	struct vfd_effect_state *state = &effects->state;

	effects->began_at = ktime_get();
	state->composed = false;
	vfd_effects_advance(state, ktime_to_ms(effects->began_at));
	vfd_effects_prepare(state, &effects->wanted.effects);
	vfd_pace_prepare(&effects->pace, state);

	vfd_effects_add_covers(effects, stack);
	if (state->next.native)
		stack->scroll_area = state->next.scroll_area;
	if (state->held.native)
		stack->scroll_has_left = memcmp(&state->held.scroll_area, &stack->scroll_area,
						sizeof(stack->scroll_area));
}

/* Draws the panes, lowest first. Each pane's cover is dropped, leaving only those above it. */
static void vfd_effects_draw_panes(const struct vfd_wanted_effects *wanted,
				   const struct vfd_stack *stack, struct vfd_text_view *view,
				   struct vfd_scene *scene)
{
	unsigned int i;

	for (i = 0; i < VFD_MAX_PANES; i++) {
		const struct vfd_rect *area = &wanted->effects.window[i].area;
		struct vfd_layout layout = stack->text->layout;
		struct vfd_grid *grid = &scene->grids[1 + i];

		view->cover_count--;
		if (!area->width || vfd_pane_layout(&layout, area))
			continue;

		grid->layout = layout;
		vfd_pane_flow(&wanted->panes[i], &layout, grid->rom);
		vfd_scene_add_grid(scene, grid, view);
	}
}

static void vfd_effects_draw_scroll(struct vfd_effects_feature *effects, struct vfd_scene *scene)
{
	const struct vfd_banner *banner = effects->wanted.banner;
	const u8 *rows = banner ? banner->bytes + banner->header : NULL;
	const struct vfd_effect_set *next = &effects->state.next;

	vfd_pace_choose(&effects->pace, effects->feature.engine, next, rows, scene);
	vfd_marquee_draw(&next->effects.scroll, rows, &next->scroll_area, effects->pace.position,
			 &scene->dots);

	/* A shift shows later in its update than drawn dots do, so mixing the two looks uneven. */
	scene->wants_shift = effects->pace.stepping && effects->pace.shifts;
}

static void vfd_effects_compose(struct vfd_feature *feature, const struct vfd_stack *stack,
				struct vfd_scene *scene)
{
	struct vfd_effects_feature *effects = to_effects(feature);
	const struct vfd_effect_set *next = &effects->state.next;
	struct vfd_text_view view = vfd_stack_view(stack);

	effects->state.composed = true;
	if (vfd_part_has(stack->part, VFD_HAS_PANES))
		vfd_effects_draw_panes(&effects->wanted, stack, &view, scene);

	/* With the panes' covers taken off, the last cover in the view is the scroll's. */
	if (next->native)
		scene->hole = view.covers[view.cover_count - 1];
	else if (vfd_scroll_is_drawn(next))
		vfd_effects_draw_scroll(effects, scene);
}

static void vfd_effects_update_sent(struct vfd_effects_feature *effects)
{
	struct vfd_engine *engine = effects->feature.engine;
	bool scroll_shows = effects->state.composed && vfd_held_is_lit(engine);
	ktime_t now = ktime_get();
	u32 due_ms;

	vfd_effects_commit(&effects->state, ktime_to_ms(now));
	due_ms = vfd_effects_due_ms(&effects->state);
	if (due_ms != VFD_NEVER)
		vfd_redraw_by(engine, ktime_add_ms(now, due_ms));

	if (scroll_shows)
		vfd_pace_learn(&effects->pace, engine, ktime_us_delta(now, effects->began_at));
	WRITE_ONCE(effects->wanted.scroll_step, effects->pace.step);

	due_ms = vfd_pace_due_ms(&effects->pace, &effects->state);
	if (scroll_shows && due_ms != VFD_NEVER)
		vfd_redraw_on_time(engine, ktime_add_ms(now, due_ms));
}

static void vfd_effects_notify(struct vfd_feature *feature, enum vfd_notice notice)
{
	struct vfd_effects_feature *effects = to_effects(feature);
	struct vfd_effect_state *state = &effects->state;

	switch (notice) {
	case VFD_NOTICE_CLEARED:
		/* Clearing the module has stopped every effect. */
		memset(&state->held, 0, sizeof(state->held));
		break;
	case VFD_NOTICE_REFRESH:
		/* Start no effect. On a dark glass send nothing, as @state may be out of date. */
		state->starting = 0;
		if (vfd_held_is_lit(feature->engine))
			effects->ops->prepare(feature->enc, state, true);
		break;
	/* Windows change before the dots and effects start after, so a wipe uncovers new dots. */
	case VFD_NOTICE_BEFORE_DOTS:
		effects->ops->prepare(feature->enc, state, false);
		break;
	case VFD_NOTICE_AFTER_DOTS:
		effects->ops->start(feature->enc, state);
		break;
	case VFD_NOTICE_UPDATE_SENT:
		vfd_effects_update_sent(effects);
		break;
	default:
		break;
	}
}

static u32 vfd_effects_time_left(struct vfd_feature *feature, enum vfd_effect effect)
{
	return vfd_effects_left_ms(&to_effects(feature)->state, effect);
}

static const struct vfd_feature_ops vfd_effects_ops = {
	.notify = vfd_effects_notify,
	.prepare = vfd_effects_prepare_update,
	.compose = vfd_effects_compose,
	.effect_left_ms = vfd_effects_time_left,
};

static const struct vfd_directory vfd_effects_directories[] = {
	{ .fields = vfd_scroll_step_fields, .binary_files = vfd_banner_files },
	{ "scroll", vfd_scroll_fields },
	{ "window1", vfd_window_fields, VFD_HAS_WINDOWS, 0 },
	{ "window2", vfd_window_fields, VFD_HAS_WINDOWS, 1 },
	{ "window1", vfd_pane_fields, VFD_HAS_PANES, 0 },
	{ "window2", vfd_pane_fields, VFD_HAS_PANES, 1 },
	{ "window3", vfd_pane_fields, VFD_HAS_PANES, 2 },
	{ "window4", vfd_pane_fields, VFD_HAS_PANES, 3 },
	{ "blink", vfd_blink_fields, VFD_HAS_BLINK },
	{ }
};

static void vfd_effects_free_banners(void *data)
{
	struct vfd_wanted_effects *wanted = data;

	kvfree(wanted->banner);
	kvfree(wanted->next_banner);
}

int vfd_effects_probe(struct vfd *vfd)
{
	struct vfd_effects_feature *effects;
	int ret;

	effects = vfd_zalloc(vfd, sizeof(*effects));
	if (!effects)
		return -ENOMEM;

	vfd_feature_add(vfd, &effects->feature, &vfd_effects_ops);
	vfd_effects_init(&effects->wanted.effects);
	effects->ops = vfd->part->series->cmdset->effects;
	effects->state.part = vfd->part;
	effects->state.rotated = vfd->rotated;
	/* The datasheets do not say that a command may span two packets. */
	effects->state.max_command = effects->feature.channel->packet_size ?:
				     vfd_longest_command(vfd);

	ret = devm_add_action_or_reset(vfd->dev.parent, vfd_effects_free_banners, &effects->wanted);
	if (ret)
		return ret;

	return vfd_sysfs_add(vfd, vfd_effects_directories, &effects->wanted);
}
