// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps users' layers in their order, and adds them to each scene.
 *
 * A layer's lifetime and its motion are both counted from the write that set the layer. So they
 * do not depend on the worker, and go on while the module is dark or cannot be reached.
 */
#include <linux/err.h>
#include <linux/math64.h>
#include <linux/seq_buf.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "features/layers/layers.h"

/**
 * struct vfd_slot - the room for one layer. The engine may still use @motion when a layer has gone.
 * @node: the slot's place in &vfd_layers.shown
 * @layer: the layer, or NULL if the slot is free
 * @file: the open file whose closing removes the layer, or NULL
 * @written: a user has set the layer since the last update began
 * @is_new: the update under way is the first to show the layer
 * @began_at: when the layer's motion began
 * @ends_at: when the layer goes, or %KTIME_MAX
 * @motion: see &struct vfd_motion
 */
struct vfd_slot {
	struct list_head node;
	struct vfd_user_layer *layer;
	const void *file;
	bool written;
	bool is_new;
	ktime_t began_at;
	ktime_t ends_at;
	struct vfd_motion motion;
};

/* The layers of one display; guarded by the display's edit lock */
struct vfd_layers {
	struct vfd_feature feature;
	struct list_head shown;		/* the slots that are in use, topmost first */
	bool unbound;			/* the display has gone, and takes no more layers */
	struct vfd_slot slots[VFD_MAX_USER_LAYERS];
};

static struct vfd_layers *to_layers(struct vfd_feature *feature)
{
	return container_of(feature, struct vfd_layers, feature);
}

static void vfd_slot_free(struct vfd_slot *slot)
{
	list_del(&slot->node);
	kvfree(slot->layer);
	slot->layer = NULL;
}

/* Removes the layers whose time is over. The worker has already been asked to redraw by then. */
static void vfd_layers_expire(struct vfd_layers *layers)
{
	struct vfd_slot *slot, *next;

	list_for_each_entry_safe(slot, next, &layers->shown, node)
		if (vfd_is_due(slot->ends_at))
			vfd_slot_free(slot);
}

static void vfd_layers_lock(struct vfd_layers *layers)
{
	mutex_lock(&layers->feature.vfd->edit_lock);
	vfd_layers_expire(layers);
}

static void vfd_layers_unlock(struct vfd_layers *layers, bool edited)
{
	if (edited)
		vfd_update(layers->feature.vfd, 0);
	mutex_unlock(&layers->feature.vfd->edit_lock);
}

static struct vfd_slot *vfd_layers_find(struct vfd_layers *layers, const char *name)
{
	struct vfd_slot *slot;

	list_for_each_entry(slot, &layers->shown, node)
		if (!strcmp(slot->layer->request.name, name))
			return slot;

	return NULL;
}

static struct vfd_slot *vfd_layers_find_free(struct vfd_layers *layers)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(layers->slots); i++)
		if (!layers->slots[i].layer)
			return &layers->slots[i];

	return NULL;
}

/* Puts @slot above all the layers whose order is the same or lower. */
static void vfd_layers_insert(struct vfd_layers *layers, struct vfd_slot *slot, unsigned int order)
{
	struct list_head *above = &layers->shown;
	struct vfd_slot *other;

	list_for_each_entry(other, &layers->shown, node)
		if (other->layer->request.order > order)
			above = &other->node;
	list_add(&slot->node, above);
}

static bool vfd_same_motion(const struct vfd_user_layer *a, const struct vfd_user_layer *b)
{
	const struct vfd_request *one = &a->request, *other = &b->request;

	return one->moves == other->moves && one->speed == other->speed &&
	       !memcmp(&one->area, &other->area, sizeof(one->area)) &&
	       !memcmp(&one->slide, &other->slide, sizeof(one->slide)) &&
	       !memcmp(a->rows, b->rows, one->size);
}

/* Returns when the layer in @slot goes, because its lifetime or its last pass is over. */
static ktime_t vfd_slot_end(const struct vfd_slot *slot)
{
	const struct vfd_request *request = &slot->layer->request;
	u64 length = vfd_slide_length(&request->slide, &request->area);
	ktime_t end = request->for_ms ? ktime_add_ms(ktime_get(), request->for_ms) : KTIME_MAX;

	if (!request->moves || !request->speed || !length)
		return end;

	return min(end, ktime_add_ms(slot->began_at,
				     DIV_ROUND_UP_ULL(length * MSEC_PER_SEC, request->speed)));
}

static void vfd_layers_fill(struct vfd_layers *layers, struct vfd_slot *slot,
			    struct vfd_user_layer *layer, const void *file)
{
	const struct vfd_request *request = &layer->request;
	struct vfd_user_layer *old = slot->layer;

	/* A layer that is replaced keeps its place among the layers of the same order. */
	if (old && old->request.order != request->order)
		list_del(&slot->node);
	if (!old || old->request.order != request->order)
		vfd_layers_insert(layers, slot, request->order);

	if (!old || !request->keep || !vfd_same_motion(old, layer)) {
		slot->began_at = ktime_get();
		slot->motion = (struct vfd_motion){ request->slide, request->speed };
	}

	slot->layer = layer;
	slot->written = true;
	slot->file = request->until_close ? file : NULL;
	slot->ends_at = vfd_slot_end(slot);
	kvfree(old);
}

/* Shows @layer in place of any layer with the same name. After an error, @layer is the caller's. */
int vfd_layers_set(struct vfd_layers *layers, struct vfd_user_layer *layer, const void *file)
{
	struct vfd_slot *slot;
	int ret = 0;

	vfd_layers_lock(layers);
	slot = vfd_layers_find(layers, layer->request.name) ?: vfd_layers_find_free(layers);
	if (layers->unbound)
		ret = -ENODEV;
	else if (!slot)
		ret = -ENOSPC;
	else
		vfd_layers_fill(layers, slot, layer, file);
	vfd_layers_unlock(layers, !ret);

	return ret;
}

int vfd_layers_remove(struct vfd_layers *layers, const char *name)
{
	struct vfd_slot *slot;

	vfd_layers_lock(layers);
	slot = vfd_layers_find(layers, name);
	if (slot)
		vfd_slot_free(slot);
	vfd_layers_unlock(layers, slot);

	return slot ? 0 : -ENOENT;
}

/* Removes the layers that last until @file is closed, or all layers if @file is NULL. */
void vfd_layers_close(struct vfd_layers *layers, const void *file)
{
	struct vfd_slot *slot, *next;
	bool edited = false;

	vfd_layers_lock(layers);
	list_for_each_entry_safe(slot, next, &layers->shown, node) {
		if (!file || slot->file == file) {
			vfd_slot_free(slot);
			edited = true;
		}
	}
	vfd_layers_unlock(layers, edited);
}

void vfd_layers_clear(struct vfd_layers *layers)
{
	vfd_layers_close(layers, NULL);
}

static void vfd_slot_describe(const struct vfd_slot *slot, struct seq_buf *line)
{
	const struct vfd_request *request = &slot->layer->request;
	const struct vfd_slide *slide = &request->slide;
	const struct vfd_rect *area = &request->area;

	seq_buf_printf(line, "%s area=%u,%u,%u,%u order=%u", request->name, area->x, area->y,
		       area->width, area->height, request->order);
	if (slot->ends_at != KTIME_MAX)
		seq_buf_printf(line, " for_ms=%lld",
			       max(ktime_ms_delta(slot->ends_at, ktime_get()), 1LL));
	if (request->moves)
		seq_buf_printf(line,
			       " move=%s speed=%u repeat=%u pad=%u pause_ms=%u bounce=%u step=%u",
			       vfd_directions[slide->direction], request->speed, slide->repeat,
			       slide->pad, request->pause_ms, slide->bounce, slot->motion.step);
	seq_buf_printf(line, "%s\n", slot->file ? " until_close=1" : "");
}

/* Describes each layer in a line, topmost first. Returns the length of the text. */
size_t vfd_layers_list(struct vfd_layers *layers, char *buf, size_t size)
{
	struct vfd_slot *slot;
	struct seq_buf lines;

	seq_buf_init(&lines, buf, size);
	vfd_layers_lock(layers);
	list_for_each_entry(slot, &layers->shown, node)
		vfd_slot_describe(slot, &lines);
	vfd_layers_unlock(layers, false);

	return seq_buf_used(&lines);
}

static ktime_t vfd_layers_last_until(struct vfd_feature *feature)
{
	struct vfd_slot *slot;
	ktime_t until = 0;

	vfd_layers_expire(to_layers(feature));
	list_for_each_entry(slot, &to_layers(feature)->shown, node)
		until = max(until, slot->ends_at);

	return until;
}

static void vfd_layers_prepare(struct vfd_feature *feature, struct vfd_stack *stack)
{
	ktime_t now = ktime_get();
	struct vfd_slot *slot;

	vfd_layers_expire(to_layers(feature));
	list_for_each_entry(slot, &to_layers(feature)->shown, node) {
		slot->is_new = slot->written;
		slot->written = false;
		slot->motion.progress = ktime_ms_delta(now, slot->began_at) * slot->motion.speed;
		slot->motion.progress_ms = ktime_to_ms(now);
		vfd_redraw_by(feature->engine, slot->ends_at);
	}
}

static void vfd_layers_draw(const struct vfd_stack *stack, const struct vfd_layer *layer,
			    struct vfd_scene *scene)
{
	const struct vfd_slot *slot = layer->data;

	vfd_request_draw(&slot->layer->request, slot->layer->rows, slot->motion.position,
			 &scene->dots);
}

static void vfd_layers_add(struct vfd_feature *feature, struct vfd_stack *stack)
{
	struct vfd_slot *slot;

	/* While a macro runs in spite of the layers, no scene shows, and so nothing is covered. */
	if (stack->settings->owner == VFD_OWNER_COMMANDS)
		return;

	list_for_each_entry(slot, &to_layers(feature)->shown, node) {
		struct vfd_layer layer = {
			.area = slot->layer->request.area,
			.draw = vfd_layers_draw,
			.data = slot,
			.motion = slot->layer->request.moves ? &slot->motion : NULL,
			.is_new = slot->is_new,
		};

		vfd_stack_add(stack, &layer);
		stack->user_count++;
	}
}

static const struct vfd_feature_ops vfd_layers_ops = {
	.covers_until = vfd_layers_last_until,
	.prepare = vfd_layers_prepare,
	.add_layers = vfd_layers_add,
};

static void vfd_layers_unbind(void *data)
{
	struct vfd_layers *layers = data;

	vfd_layers_lock(layers);
	layers->unbound = true;
	vfd_layers_unlock(layers, false);
	vfd_layers_clear(layers);
}

/* Adds the feature, without any layer yet. Returns an ERR_PTR() on failure. */
struct vfd_layers *vfd_layers_create(struct vfd *vfd)
{
	struct vfd_layers *layers;
	int ret;

	layers = vfd_zalloc(vfd, sizeof(*layers));
	if (!layers)
		return ERR_PTR(-ENOMEM);

	INIT_LIST_HEAD(&layers->shown);
	vfd_feature_add(vfd, &layers->feature, &vfd_layers_ops);

	ret = devm_add_action_or_reset(vfd->dev.parent, vfd_layers_unbind, layers);
	if (ret)
		return ERR_PTR(ret);

	return layers;
}
