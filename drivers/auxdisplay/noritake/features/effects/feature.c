// SPDX-License-Identifier: GPL-2.0
/*
 * The effects feature: windows, panes, the scroll, the banner and the blink.
 *
 * The sysfs-*.c files edit the wanted effects. In each update of the glass, this file has the
 * family's commands stop and start the effects that the module runs by itself, and stacking.c
 * adds the other effects to the scene.
 */
#include <linux/slab.h>
#include <linux/string.h>

#include "features/effects/feature.h"
#include "features/features.h"

/* Tells the engine how far the scroll should have got, if the driver draws it. */
static void vfd_effects_report_motion(struct vfd_effects_feature *effects)
{
	struct vfd_motion *motion = &effects->wanted.motion;
	const struct vfd_effect_state *state = &effects->state;

	motion->progress = state->progress[VFD_EFFECT_SCROLL];
	motion->progress_ms = state->now_ms;
}

static void vfd_effects_prepare_update(struct vfd_feature *feature, struct vfd_stack *stack)
{
	struct vfd_effects_feature *effects = to_effects(feature);
	struct vfd_motion *motion = &effects->wanted.motion;
	struct vfd_effect_state *state = &effects->state;

	state->composed = stack->settings->owner != VFD_OWNER_COMMANDS;
	vfd_effects_advance(state, stack->now_ms);
	vfd_effects_prepare(state, &effects->wanted.effects, stack);

	if (!vfd_scroll_is_drawn(&state->next) || vfd_effect_starts(state, VFD_EFFECT_SCROLL))
		memset(motion, 0, sizeof(*motion));
	motion->slide = vfd_marquee_slide(&state->next.effects.scroll);
	motion->speed = state->next.effects.scroll.speed;
	vfd_effects_report_motion(effects);

	if (state->next.native)
		stack->scroll_area = state->next.scroll_area;
	if (state->held.native)
		stack->scroll_has_left = memcmp(&state->held.scroll_area, &stack->scroll_area,
						sizeof(stack->scroll_area));
}

static void vfd_effects_update_sent(struct vfd_effects_feature *effects)
{
	struct vfd_engine *engine = effects->feature.engine;
	struct vfd *vfd = effects->feature.vfd;
	ktime_t now;
	u32 due_ms;

	mutex_lock(&vfd->edit_lock);
	now = ktime_get();
	vfd_effects_commit(&effects->state, ktime_to_ms(now));
	vfd_effects_report_motion(effects);
	mutex_unlock(&vfd->edit_lock);

	due_ms = vfd_effects_due_ms(&effects->state, vfd_held_is_lit(engine));
	if (due_ms != VFD_NEVER)
		vfd_redraw_by(engine, ktime_add_ms(now, due_ms));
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
	.add_layers = vfd_effects_add_layers,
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
