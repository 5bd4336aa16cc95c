// SPDX-License-Identifier: GPL-2.0
/* One update of the glass: puts the wanted state together, and sends the difference. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "base/trace.h"
#include "engine/engine.h"

/* The most checks for a lost 00H in one update, after which a refresh is quicker */
#define VFD_MAX_ZERO_CHECKS	32

static u32 vfd_now_ms(void)
{
	return ktime_to_ms(ktime_get());
}

static void vfd_frame_redraw_in(struct vfd_engine *engine, u32 ms)
{
	if (ms != VFD_NEVER)
		engine->redraw_at = min(engine->redraw_at, ktime_add_ms(ktime_get(), ms));
}

/* The external picture may have gone since the turn began, and the next turn is then due. */
static void vfd_frame_find_picture(const struct vfd *vfd, struct vfd_layers *layers)
{
	layers->format = layers->settings->format;
	if (layers->settings->picture == VFD_OWNER_EXTERNAL && vfd->external) {
		layers->pixels = vfd->external->pixels;
		layers->format.bpp = vfd->external->bpp;
	} else {
		layers->pixels = vfd->pixels + vfd->first_row *
				 vfd_line_length(vfd->part->width, layers->format.bpp);
	}
}

/* The caller holds the edit lock. */
static void vfd_frame_compose(struct vfd_engine *engine, bool power)
{
	struct vfd *vfd = engine->vfd;
	struct vfd_layers layers = {
		.settings = &engine->settings,
		.text = &vfd->text,
		.text_age_ms = vfd_now_ms() - (u32)ktime_to_ms(vfd->text_time),
		.controls = &vfd->controls,
		.effects = &engine->effects,
		.seam = vfd_encoder_seam(&engine->enc),
	};

	vfd_frame_find_picture(vfd, &layers);
	vfd_layers_compose(&layers, &engine->scene);
	vfd_frame_redraw_in(engine, vfd_layers_due_ms(&layers, power));
}

/* Users' commands may leave any setting behind, and may expect the module's defaults. */
static void vfd_frame_hand_over(struct vfd_engine *engine)
{
	/* A command that has lost a 00H would swallow the clear, and no refresh might follow. */
	vfd_batch_confirm(engine);
	vfd_settings_clear(engine);
	if (engine->settings.owner == VFD_OWNER_COMMANDS)
		vfd_replay_begin(engine);
}

/* Works out what this update shows. Returns false if users' commands must be played again first. */
static bool vfd_frame_prepare(struct vfd_engine *engine, bool power)
{
	struct vfd_effect_state *effects = &engine->effects;
	const struct vfd_effect_set *held = &effects->held, *next = &effects->next;
	struct vfd *vfd = engine->vfd;
	bool spoiled = false;

	engine->redraw_at = KTIME_MAX;

	mutex_lock(&vfd->edit_lock);
	vfd_effects_advance(effects, vfd_now_ms());
	vfd_effects_prepare(effects, &vfd->controls.effects);
	if (!engine->held.scripted)
		vfd_frame_compose(engine, power);
	/* The module's scroll may have overwritten the place that it is leaving. */
	else if (held->native && vfd_script_repeats_whole(&vfd->script))
		spoiled = !next->native || memcmp(&held->scroll_area, &next->scroll_area,
						  sizeof(held->scroll_area));
	mutex_unlock(&vfd->edit_lock);

	return !spoiled;
}

/* Windows change before the dots and effects start after them, so a wipe uncovers the new. */
static void vfd_frame_encode(struct vfd_engine *engine, bool power)
{
	bool scripted = engine->settings.owner == VFD_OWNER_COMMANDS;
	struct vfd_effect_state *effects = &engine->effects;
	struct vfd_encoder *enc = &engine->enc;
	struct vfd_held *held = &engine->held;

	if (held->scripted != scripted)
		vfd_frame_hand_over(engine);
	engine->replay.lost = false;

	if (!vfd_frame_prepare(engine, power)) {
		vfd_frame_hand_over(engine);
		vfd_frame_prepare(engine, power);
	}

	/* A display that was dark is lit last, as its memory may be out of date. */
	if (held->power || !power)
		vfd_settings_light(engine, power);
	engine->cmdset->prepare_effects(enc, effects, false);
	if (!held->scripted) {
		vfd_scene_send(enc, &held->scene, &engine->scene, &engine->change);
		held->scene = engine->scene;
		if (effects->next.native)
			held->scene.hole = effects->next.scroll_area;
	}
	vfd_settings_light(engine, power);
	engine->cmdset->start_effects(enc, effects);
}

/* How many of this update's commands may get a check of their own; see batch.c */
static unsigned int vfd_frame_zero_checks(const struct vfd_engine *engine, bool power)
{
	/* No refresh could mend these. */
	if (!power || engine->settings.owner == VFD_OWNER_COMMANDS)
		return UINT_MAX;
	if (engine->refresh.doubt_at != KTIME_MAX || !vfd_is_due(vfd_drawing_pauses_at(engine)))
		return 0;

	return VFD_MAX_ZERO_CHECKS;
}

int vfd_frame_draw(struct vfd_engine *engine, bool power)
{
	struct vfd_counters *counters = &engine->link.counters;
	u64 bytes = counters->bytes;
	ktime_t began = ktime_get();
	u32 due_ms;
	int ret;

	engine->sending_ns = 0;
	engine->zero_checks = vfd_frame_zero_checks(engine, power);
	vfd_batch_limit(engine);
	vfd_frame_encode(engine, power);
	counters->last_plan_ns = ktime_sub(ktime_get(), began) - engine->sending_ns;
	counters->plan_ns += counters->last_plan_ns;
	counters->updates++;

	ret = vfd_batch_finish(engine);
	vfd_effects_commit(&engine->effects, vfd_now_ms());

	/* The steps of a scroll keep their pace, however long each takes to draw. */
	due_ms = vfd_effects_due_ms(&engine->effects, power && !engine->held.scripted,
				    ktime_ms_delta(ktime_get(), began));
	vfd_frame_redraw_in(engine, due_ms);

	if (!ret && engine->held.scripted)
		ret = vfd_replay_play(engine);

	engine->zero_checks = UINT_MAX;
	vfd_batch_limit(engine);

	if (counters->bytes != bytes) {
		engine->drawn_at = ktime_get();
		WRITE_ONCE(engine->changes, engine->changes + 1);
	}
	trace_vfd_update(engine->vfd->id, counters->bytes - bytes, counters->last_plan_ns,
			 ktime_sub(ktime_get(), began));

	return ret;
}

/* Counts the updates that have sent anything. */
unsigned int vfd_glass_changes(const struct vfd *vfd)
{
	return READ_ONCE(vfd->engine->changes);
}
