// SPDX-License-Identifier: GPL-2.0
/*
 * Tracks what the module holds: its brightness, its supply and its picture. The functions
 * that change one of these queue only the commands for the difference. The record is valid
 * while the module is up, and each start begins it again with vfd_held_clear().
 */
#include "engine/engine.h"

/* An update that follows the last one within this time is part of an animation. */
#define VFD_DRAWING_PAUSE_MS	20

/* After this long with nothing to draw, the display counts as idle. */
#define VFD_DRAWING_END_MS	200

/**
 * struct vfd_held - what the module holds
 * @brightness: the module's level of brightness, or %VFD_UNKNOWN
 * @power: whether the glass has its supply, or %VFD_UNKNOWN
 * @by_player: users' commands have drawn the screen, so @scene does not describe it
 * @scene: the contents of the display memory
 * @change: the planner's working space
 * @last_price: the planner's price for the dots of the last update, in microseconds
 * @drawn_at: when the last update that sent any bytes ended
 * @changes: counts the updates that sent any bytes
 * @redraw_at: when the glass needs an update even if nobody edits the wanted state
 * @step_at: when the next step of a scroll is due, or %KTIME_MAX
 */
struct vfd_held {
	unsigned int brightness;
	unsigned int power;
	bool by_player;
	struct vfd_scene scene;
	struct vfd_change change;
	unsigned int last_price;
	ktime_t drawn_at;
	unsigned int changes;
	ktime_t redraw_at;
	ktime_t step_at;
};

int vfd_held_probe(struct vfd_engine *engine)
{
	engine->held = vfd_zalloc(engine->vfd, sizeof(*engine->held));

	return engine->held ? 0 : -ENOMEM;
}

/* Clears the screen and stops every effect. The module must be between commands. */
void vfd_held_clear(struct vfd_engine *engine)
{
	struct vfd_held *held = engine->held;

	engine->cmdset->init(&engine->enc);
	vfd_scene_clear(&held->scene);
	held->brightness = VFD_UNKNOWN;
	WRITE_ONCE(held->power, VFD_UNKNOWN);
	held->by_player = false;
	held->redraw_at = 0;
	held->step_at = KTIME_MAX;
	vfd_features_notify(engine, VFD_NOTICE_CLEARED);
}

/* Whether the glass has its supply, as it has just after a clear. This is safe in any context. */
bool vfd_held_is_lit(const struct vfd_engine *engine)
{
	return READ_ONCE(engine->held->power);
}

/* Sets the wanted brightness, and switches the supply of the glass to @power. */
void vfd_held_light(struct vfd_engine *engine, bool power)
{
	unsigned int brightness = engine->settings.brightness;
	struct vfd_held *held = engine->held;
	unsigned int fade = 0;

	/* A module that has just been cleared jumps to its brightness without a fade. */
	if (held->drawn_at && held->power != VFD_UNKNOWN)
		fade = READ_ONCE(engine->vfd->controls.fade);

	if (held->brightness != brightness)
		engine->cmdset->brightness(&engine->enc, brightness, fade);
	if (held->power != power)
		engine->cmdset->power(&engine->enc, power);

	held->brightness = brightness;
	WRITE_ONCE(held->power, power);
}

/* Sends the supply's state and the brightness again, without disturbing a fade under way. */
void vfd_held_repeat_light(struct vfd_engine *engine)
{
	engine->cmdset->power(&engine->enc, vfd_held_is_lit(engine));
	engine->held->brightness = VFD_UNKNOWN;
	vfd_held_light(engine, vfd_held_is_lit(engine));
}

/* Returns the part of the module's memory that @layer has, wherever the orbit has moved it. */
static struct vfd_rect vfd_held_area_of(const struct vfd_stack *stack,
					const struct vfd_layer *layer)
{
	unsigned int width = stack->part->width, height = stack->part->height;
	struct vfd_rect area = layer->area;

	area.width = min(area.width + stack->all_dots, width - area.x);
	area.height = min(area.height + stack->all_dots, height - area.y);
	if (stack->rotated) {
		area.x = width - area.x - area.width;
		area.y = height - area.y - area.height;
	}

	return area;
}

/* Draws @scene, which was made from @stack. A new layer does not wait for the rest of the scene. */
void vfd_held_show(struct vfd_engine *engine, const struct vfd_stack *stack,
		   const struct vfd_scene *scene)
{
	struct vfd_held *held = engine->held;
	unsigned int price = 0, i;

	for (i = 0; i < stack->count; i++) {
		struct vfd_rect area = vfd_held_area_of(stack, &stack->layers[i]);

		if (stack->layers[i].is_new)
			price += vfd_scene_send_ahead(&engine->enc, &held->scene, scene, &area,
						      &held->change);
	}

	held->last_price = price + vfd_scene_send(&engine->enc, &held->scene, scene, &held->change);
	held->scene = *scene;
	held->scene.hole = stack->scroll_area;
}

/* Returns the planner's price for the dots of the last update, in microseconds. */
unsigned int vfd_held_last_price(const struct vfd_engine *engine)
{
	return engine->held->last_price;
}

/*
 * Returns the price of an update from the dots @from to the dots of @scene. Sets @shifts to whether
 * that update would shift the view.
 */
unsigned int vfd_held_price(struct vfd_engine *engine, const struct vfd_dots *from,
			    const struct vfd_scene *scene, bool *shifts)
{
	struct vfd_change *change = &engine->held->change;
	unsigned int price = vfd_scene_price(&engine->enc, from, scene, change);

	*shifts = change->shift;

	return price;
}

/* Sends the dots and characters in @area again. */
void vfd_held_repeat_area(struct vfd_engine *engine, const struct vfd_rect *area)
{
	vfd_scene_resend(&engine->enc, &engine->held->scene, area, &engine->held->change);
}

/* Gives a module that has just been cleared to the player, until the next clear. */
void vfd_held_start_player(struct vfd_engine *engine)
{
	struct vfd_feature *player = vfd_player(engine);

	engine->held->by_player = true;
	player->ops->player->begin(player);
}

bool vfd_held_by_player(const struct vfd_engine *engine)
{
	return engine->held->by_player;
}

/* Call this at the end of an update that has sent any bytes. */
void vfd_held_note_drawing(struct vfd_engine *engine)
{
	engine->held->drawn_at = ktime_get();
	WRITE_ONCE(engine->held->changes, engine->held->changes + 1);
}

/* Returns how many updates have sent any bytes. This is safe in any context. */
unsigned int vfd_glass_changes(const struct vfd *vfd)
{
	return READ_ONCE(vfd->engine->held->changes);
}

ktime_t vfd_drawn_at(const struct vfd_engine *engine)
{
	return engine->held->drawn_at;
}

/* Returns the time after which the next update no longer counts as part of an animation. */
ktime_t vfd_drawing_pauses_at(const struct vfd_engine *engine)
{
	return ktime_add_ms(engine->held->drawn_at, VFD_DRAWING_PAUSE_MS);
}

/* Returns when the display counts as idle, if no further update comes. */
ktime_t vfd_drawing_ends_at(const struct vfd_engine *engine)
{
	return ktime_add_ms(engine->held->drawn_at, VFD_DRAWING_END_MS);
}

/* Asks for an update by @when, or at once if @when is 0. The next update cancels the request. */
void vfd_redraw_by(struct vfd_engine *engine, ktime_t when)
{
	engine->held->redraw_at = min(engine->held->redraw_at, when);
}

/* Like vfd_redraw_by(), for the step of a scroll. Checks and refreshes keep out of its way. */
void vfd_redraw_on_time(struct vfd_engine *engine, ktime_t when)
{
	engine->held->step_at = when;
	vfd_redraw_by(engine, when);
}

ktime_t vfd_step_at(const struct vfd_engine *engine)
{
	return engine->held->step_at;
}

void vfd_redraw_cancel(struct vfd_engine *engine)
{
	engine->held->step_at = KTIME_MAX;
	engine->held->redraw_at = KTIME_MAX;
}

ktime_t vfd_redraw_at(const struct vfd_engine *engine)
{
	return engine->held->redraw_at;
}
