// SPDX-License-Identifier: GPL-2.0
/* One update of the glass: puts the wanted state together, and sends the difference. */
#include "marquee.h"
#include "session.h"
#include "trace.h"

#define VFD_BLINK_MS		400
/* How long to wait for the rest of a character before showing its bytes */
#define VFD_GUESS_MS		100

/* A GU-7000's windows, the scroll, and the end of the display memory */
#define VFD_COVERS		(VFD_MAX_WINDOWS + 2)

static u32 vfd_now_ms(void)
{
	return ktime_to_ms(ktime_get());
}

/* Text can change with time alone, so this also asks for the update that will show that. */
static void vfd_frame_add_text(struct vfd_session *session, struct vfd_text_view view, bool power)
{
	struct vfd *vfd = session->vfd;
	u32 age = vfd_now_ms() - (u32)ktime_to_ms(vfd->text_time);

	view.guess = age >= VFD_GUESS_MS;
	view.blink_lit = age / VFD_BLINK_MS % 2;
	vfd_scene_add_text(&session->wanted, &vfd->text, &view);

	if (vfd->text.utf8.len && !view.guess)
		vfd_session_redraw_in(session, VFD_GUESS_MS - age);
	if (power && vfd->text.modes & VFD_TEXT_BLINK)
		vfd_session_redraw_in(session, VFD_BLINK_MS - age % VFD_BLINK_MS);
}

/* From the bottom up: pixels, text, a GU-7000's windows, the scroll. */
static void vfd_frame_compose(struct vfd_session *session, bool power)
{
	const struct vfd_stage *stage = &session->stage;
	const struct vfd_scroll *scroll = &stage->next.effects.scroll;
	struct vfd_scene *scene = &session->wanted;
	struct vfd *vfd = session->vfd;
	const struct vfd_part *part = vfd->part;
	struct vfd_rect covers[VFD_COVERS] = { };
	/* No command turns a character from ROM. */
	struct vfd_text_view view = {
		.as_dots = vfd->rotated,
		.covers = covers,
		.cover_count = VFD_COVERS,
	};
	bool split = vfd->text.layout.split;
	unsigned int i;

	for (i = 0; i < VFD_MAX_WINDOWS && vfd_part_has(part, VFD_HAS_GU7000); i++)
		covers[i] = vfd->controls.effects.window[i].area;
	covers[VFD_COVERS - 1] = (struct vfd_rect){ vfd_encoder_seam(&session->enc), 0, 0,
						    part->height };

	/* A scroll that takes the contents with it must first find them there. */
	if (scroll->len && !(stage->next.native && scroll->with_contents &&
			     vfd_stage_starts(stage, VFD_EFFECT_SCROLL)))
		covers[VFD_COVERS - 2] = stage->next.scroll_area;

	vfd_scene_clear(scene);
	if (split || session->settings.owner == VFD_OWNER_FRAMEBUFFER)
		vfd_pixels_to_dots(&scene->dots, vfd->pixels, part->width, part->height,
				   &session->settings.format);
	if (split || session->settings.owner == VFD_OWNER_TEXT)
		vfd_frame_add_text(session, view, power);

	for (i = 0; i < VFD_MAX_WINDOWS; i++) {
		struct vfd_layout layout = vfd->text.layout;

		view.covers++;
		view.cover_count--;
		if (covers[i].width && !vfd_pane_layout(&layout, &covers[i]))
			vfd_scene_add_pane(scene, i, &vfd->controls.panes[i], &layout, &view);
	}

	if (stage->next.native)
		scene->hole = covers[VFD_COVERS - 2];
	else if (scroll->len)
		vfd_marquee_draw(scroll, &stage->next.scroll_area,
				 stage->progress[VFD_EFFECT_SCROLL] / 1000, &scene->dots);

	if (vfd->rotated)
		vfd_dots_rotate(&scene->dots, part->width, part->height);
}

/* Users' commands may leave any setting behind, and may expect the module's defaults. */
static void vfd_frame_hand_over(struct vfd_session *session)
{
	bool scripted = session->settings.owner == VFD_OWNER_COMMANDS;

	if (scripted == session->scripted)
		return;

	vfd_session_clear(session);
	if (scripted)
		vfd_player_begin(session);
}

/* Windows change before the dots and effects start after them, so a wipe uncovers the new. */
static void vfd_frame_plan(struct vfd_session *session, bool power)
{
	struct vfd_stage *stage = &session->stage;
	struct vfd_encoder *enc = &session->enc;
	struct vfd *vfd = session->vfd;

	vfd_frame_hand_over(session);
	session->redraw_at = KTIME_MAX;

	mutex_lock(&vfd->edit_lock);
	vfd_stage_advance(stage, vfd_now_ms());
	vfd_stage_prepare(stage, &vfd->controls.effects);
	if (!session->scripted)
		vfd_frame_compose(session, power);
	mutex_unlock(&vfd->edit_lock);

	vfd_session_light(session, power);
	session->cmdset->set_stage(enc, stage, false);
	if (!session->scripted) {
		vfd_scene_send(enc, &session->shown, &session->wanted, &session->change);
		session->shown = session->wanted;
		if (stage->next.native)
			session->shown.hole = stage->next.scroll_area;
	}
	session->cmdset->start_effects(enc, stage);
}

int vfd_frame_draw(struct vfd_session *session, bool power)
{
	struct vfd_counters *counters = &session->vfd->link.counters;
	u64 bytes = counters->bytes;
	ktime_t began = ktime_get();
	u32 due_ms;
	int ret;

	session->sending_ns = 0;
	vfd_frame_plan(session, power);
	counters->last_plan_ns = ktime_sub(ktime_get(), began) - session->sending_ns;
	counters->plan_ns += counters->last_plan_ns;
	counters->updates++;

	ret = vfd_session_finish(session);
	vfd_stage_commit(&session->stage, vfd_now_ms());

	/* The steps of a scroll keep their pace, however long each takes to draw. */
	due_ms = vfd_stage_due_ms(&session->stage, power && !session->scripted,
				  ktime_ms_delta(ktime_get(), began));
	vfd_session_redraw_in(session, due_ms);

	if (!ret && session->scripted)
		ret = vfd_player_play(session);

	session->painted |= !ret;
	if (counters->bytes != bytes)
		session->drawn_at = ktime_get();
	trace_vfd_update(session->vfd->id, counters->bytes - bytes, counters->last_plan_ns,
			 ktime_sub(ktime_get(), began));

	return ret;
}
