// SPDX-License-Identifier: GPL-2.0
/* One update of the glass: puts the wanted state together, and sends the difference. */
#include <linux/string.h>

#include "base/trace.h"
#include "engine/engine.h"
#include "link/link.h"
#include "screen/orbit.h"

/* The worker changes these members only while it holds the edit lock. */
struct vfd_frame {
	struct vfd_stack stack;		/* what goes into the update under way */
	struct vfd_scene scene;		/* what that update shows, if it shows a scene */
	struct vfd_orbit orbit;
};

int vfd_frame_probe(struct vfd_engine *engine)
{
	engine->frame = vfd_zalloc(engine->vfd, sizeof(*engine->frame));

	return engine->frame ? 0 : -ENOMEM;
}

/* Empties @stack, and fills in the engine's part of it. */
void vfd_frame_begin_stack(struct vfd_engine *engine, const struct vfd_settings *settings,
			   struct vfd_stack *stack)
{
	const struct vfd *vfd = engine->vfd;

	memset(stack, 0, sizeof(*stack));
	stack->part = vfd->part;
	stack->rotated = vfd->rotated;
	stack->settings = settings;
	stack->format = (struct vfd_format){
		.bpp = settings->bpp,
		.dither = vfd->controls.dither,
		.threshold = vfd->controls.threshold,
		.invert = vfd->controls.invert,
	};
	stack->text = &vfd->text;
	stack->now_ms = ktime_to_ms(ktime_get());
	stack->text_age_ms = stack->now_ms - ktime_to_ms(vfd->text_time);

	/* Fall back to the framebuffer if the external picture has gone during this turn. */
	if (settings->picture == VFD_OWNER_EXTERNAL && vfd->external) {
		stack->pixels = vfd->external->pixels;
		stack->format.bpp = vfd->external->bpp;
	} else {
		stack->pixels = vfd->pixels + vfd->first_row *
				vfd_line_length(vfd->part->width, stack->format.bpp);
	}
}

void vfd_frame_apply_orbit(const struct vfd_engine *engine, struct vfd_dots *dots)
{
	vfd_orbit_apply(&engine->frame->orbit, engine->vfd->part, dots);
}

/* Whether the last scene has left any letter to the module */
bool vfd_frame_uses_rom(const struct vfd_engine *engine)
{
	return vfd_scene_uses_rom(&engine->frame->scene);
}

/* Builds the scene, and asks for an update when it next changes by itself. Needs the edit lock. */
static void vfd_frame_compose(struct vfd_engine *engine, bool power, u32 orbit_due_ms)
{
	struct vfd_stack *stack = &engine->frame->stack;
	struct vfd_scene *scene = &engine->frame->scene;
	u32 due_ms = vfd_stack_due_ms(stack, power);
	bool wants_shift;

	vfd_stack_add_text(stack);
	wants_shift = vfd_pace_prepare(engine, stack, scene);
	vfd_stack_compose(stack, scene);
	scene->wants_shift = wants_shift;
	vfd_frame_apply_orbit(engine, &scene->dots);
	if (stack->rotated)
		vfd_dots_rotate(&scene->dots, stack->part->width, stack->part->height);

	if (power && engine->frame->orbit.runs)
		due_ms = min(due_ms, orbit_due_ms);
	if (due_ms != VFD_NEVER)
		vfd_redraw_by(engine, ktime_add_ms(ktime_get(), due_ms));
}

/* Works out what this update shows. */
static void vfd_frame_prepare(struct vfd_engine *engine, bool power)
{
	bool commands_own = vfd_held_by_player(engine) || engine->settings.owner == VFD_OWNER_NONE;
	struct vfd_frame *frame = engine->frame;
	struct vfd_stack *stack = &frame->stack;
	struct vfd *vfd = engine->vfd;
	u32 orbit_due_ms;

	vfd_redraw_cancel(engine);

	mutex_lock(&vfd->edit_lock);
	vfd_frame_begin_stack(engine, &engine->settings, stack);
	/* A character from ROM cannot cross the place where the display memory wraps around. */
	stack->covers[0].x = vfd_encoder_wrap(&engine->enc);
	stack->covers[0].height = vfd->part->height;

	/* The orbit can move only dots, and only dots that the driver knows. */
	orbit_due_ms = vfd_orbit_advance(&frame->orbit, commands_own ? 0 : vfd->controls.orbit_ms,
					 stack->now_ms);
	stack->all_dots = frame->orbit.runs;

	vfd_features_prepare(engine, stack);
	if (!vfd_held_by_player(engine))
		vfd_frame_compose(engine, power, orbit_due_ms);
	mutex_unlock(&vfd->edit_lock);
}

/*
 * Clears the module when the player gains or loses the screen. Users' commands may expect
 * the module's defaults, and may leave any setting behind.
 */
static void vfd_frame_hand_over(struct vfd_engine *engine)
{
	/* Check first: a command that has lost a byte would take the clear for its data. */
	vfd_batch_confirm(engine);
	vfd_held_clear(engine);
	if (engine->settings.owner == VFD_OWNER_COMMANDS)
		vfd_held_start_player(engine);
}

static void vfd_frame_encode(struct vfd_engine *engine, bool power)
{
	bool player_owns = engine->settings.owner == VFD_OWNER_COMMANDS;
	struct vfd_frame *frame = engine->frame;

	if (vfd_held_by_player(engine) != player_owns ||
	    (player_owns && vfd_player_status(engine).must_begin))
		vfd_frame_hand_over(engine);
	vfd_frame_prepare(engine, power);

	/* Only playing the commands again can repair the dots that a scroll has overwritten. */
	if (player_owns && frame->stack.scroll_has_left && vfd_player_status(engine).can_redraw) {
		vfd_frame_hand_over(engine);
		vfd_frame_prepare(engine, power);
	}

	/* A display that was dark is lit only after the dots, because its old dots are stale. */
	if (vfd_held_is_lit(engine) || !power)
		vfd_held_light(engine, power);
	vfd_features_notify(engine, VFD_NOTICE_BEFORE_DOTS);
	if (!player_owns)
		vfd_held_show(engine, &frame->stack, &frame->scene);
	vfd_held_light(engine, power);
	vfd_features_notify(engine, VFD_NOTICE_AFTER_DOTS);
}

/* Decides how many of this update's commands may each be followed by a check; see batch.c. */
static void vfd_frame_begin_update(struct vfd_engine *engine, bool power)
{
	/* Skip the checks in an animation or a busy scroll, or if a repairing refresh is due. */
	bool skip = !vfd_is_due(vfd_drawing_pauses_at(engine)) || !vfd_upkeep_in_lull(engine) ||
		    vfd_unchecked_since(engine) != KTIME_MAX;

	/* A refresh repairs neither a dark display nor users' commands, so set no limit. */
	if (!power || engine->settings.owner == VFD_OWNER_COMMANDS)
		vfd_batch_begin_update(engine, UINT_MAX, false);
	else
		vfd_batch_begin_update(engine, skip ? 0 : VFD_MAX_OWN_CHECKS, true);
}

static enum vfd_fault vfd_frame_play(struct vfd_engine *engine, bool borrowed,
				     struct vfd_progress *progress)
{
	struct vfd_feature *player = vfd_player(engine);
	enum vfd_fault fault;

	/* A saver stops the player, so the commands that were written before it do not wait. */
	fault = player->ops->player->play(player, borrowed || engine->settings.saver, progress);

	/*
	 * If the screen is only borrowed, report one byte as still unplayed. That keeps vfd_sync()
	 * waiting until the next turn has put the owner's picture back.
	 */
	if (borrowed) {
		progress->unfinished = true;
		progress->position--;
	}
	if (progress->unfinished)
		vfd_redraw_by(engine, 0);

	return fault;
}

/*
 * Updates the glass, and switches its supply to @power. If the player has the screen, this
 * plays one piece and fills in @progress. With @borrowed, the player has the screen only
 * for this turn.
 */
enum vfd_fault vfd_frame_draw(struct vfd_engine *engine, bool power, bool borrowed,
			      struct vfd_progress *progress)
{
	struct vfd_counters *counters = &engine->link->counters;
	u64 sending_ns = vfd_batch_sending_ns(engine);
	u64 bytes = counters->bytes;
	ktime_t began = ktime_get();
	enum vfd_fault fault;

	vfd_frame_begin_update(engine, power);
	vfd_frame_encode(engine, power);
	sending_ns = vfd_batch_sending_ns(engine) - sending_ns;
	counters->last_plan_ns = ktime_sub(ktime_get(), began) - sending_ns;
	counters->plan_ns += counters->last_plan_ns;
	counters->updates++;

	fault = vfd_batch_end_update(engine);
	vfd_features_notify(engine, VFD_NOTICE_UPDATE_SENT);
	if (power && !vfd_held_by_player(engine))
		vfd_pace_finish(engine, ktime_us_delta(ktime_get(), began));
	if (!fault && vfd_held_by_player(engine))
		fault = vfd_frame_play(engine, borrowed, progress);

	if (counters->bytes != bytes)
		vfd_held_note_drawing(engine);
	trace_vfd_update(engine->vfd->id, counters->bytes - bytes, counters->last_plan_ns,
			 ktime_sub(ktime_get(), began));

	return fault;
}
