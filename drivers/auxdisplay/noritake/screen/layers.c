// SPDX-License-Identifier: GPL-2.0
/* Stacks the wanted state into a scene. From the bottom up: pixels, text, panes, the scroll. */
#include "screen/marquee.h"
#include "screen/wanted.h"

#define VFD_CURSOR_BLINK_MS	400
/* How long to wait for the rest of a character before showing its bytes */
#define VFD_GUESS_MS		100

/* What can lie over text: the panes, from the lowest up, and then these */
enum {
	VFD_OVER_SCROLL = VFD_MAX_WINDOWS,
	VFD_OVER_SEAM,
	VFD_COVERS
};

static bool vfd_layer_shows(const struct vfd_layers *layers, enum vfd_owner owner)
{
	return layers->text->layout.split || layers->settings->owner == owner;
}

static void vfd_layers_find_covers(const struct vfd_layers *layers, struct vfd_rect *covers)
{
	const struct vfd_effect_state *effects = layers->effects;
	const struct vfd_scroll *scroll = &effects->next.effects.scroll;
	unsigned int i;

	if (vfd_part_has(effects->part, VFD_HAS_PANES))
		for (i = 0; i < VFD_MAX_WINDOWS; i++)
			covers[i] = layers->controls->effects.window[i].area;

	/* A scroll that takes the contents with it must first find them there. */
	if (vfd_scroll_runs(scroll) && !(effects->next.native && scroll->with_contents &&
					 vfd_effect_starts(effects, VFD_EFFECT_SCROLL)))
		covers[VFD_OVER_SCROLL] = effects->next.scroll_area;

	covers[VFD_OVER_SEAM] = (struct vfd_rect){ layers->seam, 0, 0, effects->part->height };
}

void vfd_layers_compose(const struct vfd_layers *layers, struct vfd_scene *scene)
{
	const struct vfd_effect_state *effects = layers->effects;
	const struct vfd_scroll *scroll = &effects->next.effects.scroll;
	const struct vfd_part *part = effects->part;
	struct vfd_rect covers[VFD_COVERS] = { };
	struct vfd_text_view view = {
		/* Characters from ROM cannot be rotated. */
		.as_dots = effects->rotated,
		.guess = layers->text_age_ms >= VFD_GUESS_MS,
		.blink_lit = layers->text_age_ms / VFD_CURSOR_BLINK_MS % 2,
		.covers = covers,
		.cover_count = VFD_COVERS,
	};
	unsigned int i;

	vfd_layers_find_covers(layers, covers);

	vfd_scene_clear(scene);
	if (vfd_layer_shows(layers, layers->settings->picture))
		vfd_pixels_to_dots(&scene->dots, layers->pixels, part->width, part->height,
				   &layers->format);
	if (vfd_layer_shows(layers, VFD_OWNER_TEXT))
		vfd_scene_add_text(scene, layers->text, &view);

	for (i = 0; i < VFD_MAX_WINDOWS; i++) {
		struct vfd_layout layout = layers->text->layout;

		view.covers++;
		view.cover_count--;
		if (covers[i].width && !vfd_pane_layout(&layout, &covers[i]))
			vfd_scene_add_pane(scene, i, &layers->controls->panes[i], &layout, &view);
	}

	if (effects->next.native)
		scene->hole = covers[VFD_OVER_SCROLL];
	else if (vfd_scroll_runs(scroll))
		vfd_marquee_draw(scroll, layers->controls->banner, &effects->next.scroll_area,
				 effects->progress[VFD_EFFECT_SCROLL] / 1000, &scene->dots);

	if (effects->rotated)
		vfd_dots_rotate(&scene->dots, part->width, part->height);
}

/* The time until the text will look different although nobody edits it, or %VFD_NEVER */
u32 vfd_layers_due_ms(const struct vfd_layers *layers, bool lit)
{
	u32 age_ms = layers->text_age_ms;

	if (!vfd_layer_shows(layers, VFD_OWNER_TEXT))
		return VFD_NEVER;
	if (layers->text->utf8.len && age_ms < VFD_GUESS_MS)
		return VFD_GUESS_MS - age_ms;
	if (lit && layers->text->modes & VFD_TEXT_BLINK)
		return VFD_CURSOR_BLINK_MS - age_ms % VFD_CURSOR_BLINK_MS;

	return VFD_NEVER;
}
