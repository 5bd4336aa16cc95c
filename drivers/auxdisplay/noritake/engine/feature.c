// SPDX-License-Identifier: GPL-2.0
/* The list of a display's features. The engine calls them in the order of their probes. */
#include "engine/engine.h"

/* The list does not change after probe, so it needs no lock. */
struct vfd_feature_list {
	struct list_head list;
	struct vfd_feature *player;	/* the feature that has &struct vfd_player_ops, or NULL */
};

int vfd_feature_list_probe(struct vfd_engine *engine)
{
	engine->feature = vfd_zalloc(engine->vfd, sizeof(*engine->feature));
	if (!engine->feature)
		return -ENOMEM;
	INIT_LIST_HEAD(&engine->feature->list);

	return 0;
}

/* A feature's probe function calls this. @feature must be in memory from vfd_zalloc(). */
void vfd_feature_add(struct vfd *vfd, struct vfd_feature *feature,
		     const struct vfd_feature_ops *ops)
{
	struct vfd_engine *engine = vfd->engine;

	feature->ops = ops;
	feature->vfd = vfd;
	feature->engine = engine;
	feature->enc = &engine->enc;
	feature->protocol = engine->protocol;
	feature->channel = engine->channel;

	list_add_tail(&feature->node, &engine->feature->list);
	if (ops->player)
		engine->feature->player = feature;
}

int vfd_features_publish(struct vfd *vfd)
{
	struct vfd_feature *feature;
	int ret;

	list_for_each_entry(feature, &vfd->engine->feature->list, node) {
		ret = feature->ops->publish ? feature->ops->publish(feature) : 0;
		if (ret)
			return ret;
	}

	return 0;
}

void vfd_features_notify(struct vfd_engine *engine, enum vfd_notice notice)
{
	struct vfd_feature *feature;

	list_for_each_entry(feature, &engine->feature->list, node)
		if (feature->ops->notify)
			feature->ops->notify(feature, notice);
}

ktime_t vfd_features_due(struct vfd_engine *engine)
{
	struct vfd_feature *feature;
	ktime_t due = KTIME_MAX;

	list_for_each_entry(feature, &engine->feature->list, node)
		if (feature->ops->due)
			due = min(due, feature->ops->due(feature));

	return due;
}

enum vfd_fault vfd_features_work(struct vfd_engine *engine)
{
	struct vfd_feature *feature;
	enum vfd_fault fault;

	list_for_each_entry(feature, &engine->feature->list, node) {
		fault = feature->ops->work ? feature->ops->work(feature) : VFD_OK;
		if (fault)
			return fault;
	}

	return VFD_OK;
}

unsigned int vfd_features_batch_size(struct vfd_engine *engine)
{
	unsigned int size = VFD_MAX_COMMAND;
	struct vfd_feature *feature;

	list_for_each_entry(feature, &engine->feature->list, node)
		if (feature->ops->batch_size)
			size = min(size, feature->ops->batch_size(feature));

	return size;
}

enum vfd_fault vfd_features_poll(struct vfd_engine *engine)
{
	struct vfd_feature *feature;
	enum vfd_fault fault;

	list_for_each_entry(feature, &engine->feature->list, node) {
		fault = feature->ops->poll ? feature->ops->poll(feature) : VFD_OK;
		if (fault)
			return fault;
	}

	return VFD_OK;
}

void vfd_features_prepare(struct vfd_engine *engine, struct vfd_stack *stack)
{
	struct vfd_feature *feature;

	list_for_each_entry(feature, &engine->feature->list, node) {
		if (feature->ops->prepare)
			feature->ops->prepare(feature, stack);
		if (feature->ops->add_layers)
			feature->ops->add_layers(feature, stack);
	}
}

/* Adds the features' layers as the last update left them. Any thread may call this. */
void vfd_features_add_layers(struct vfd_engine *engine, struct vfd_stack *stack)
{
	struct vfd_feature *feature;

	list_for_each_entry(feature, &engine->feature->list, node)
		if (feature->ops->add_layers)
			feature->ops->add_layers(feature, stack);
}

/*
 * Returns until when layers keep users' commands off the screen, or 0 if there is no layer. Any
 * thread with the edit lock may ask.
 */
ktime_t vfd_player_covered_until(struct vfd_engine *engine)
{
	struct vfd_feature *feature;
	ktime_t until = 0;

	list_for_each_entry(feature, &engine->feature->list, node)
		if (feature->ops->covers_until)
			until = max(until, feature->ops->covers_until(feature));

	return until;
}

/* Returns the time until an effect ends: 0 if it is not running, %VFD_NEVER if it has no end. */
u32 vfd_effect_left_ms(struct vfd_engine *engine, enum vfd_effect effect)
{
	struct vfd_feature *feature;
	u32 left_ms = 0;

	list_for_each_entry(feature, &engine->feature->list, node)
		if (feature->ops->effect_left_ms)
			left_ms = max(left_ms, feature->ops->effect_left_ms(feature, effect));

	return left_ms;
}

void vfd_features_diagnose(struct vfd_engine *engine, struct seq_buf *line)
{
	struct vfd_feature *feature;

	list_for_each_entry(feature, &engine->feature->list, node)
		if (feature->ops->diagnose)
			feature->ops->diagnose(feature, line);
}

/* Returns the player, or NULL. It is never NULL while the owner is %VFD_OWNER_COMMANDS. */
struct vfd_feature *vfd_player(struct vfd_engine *engine)
{
	return engine->feature->player;
}

/* Describes the player's queue, which is empty without a player. This takes the edit lock. */
struct vfd_player_status vfd_player_status(struct vfd_engine *engine)
{
	struct vfd_feature *player = vfd_player(engine);
	struct vfd_player_status status = { };

	if (player) {
		mutex_lock(&engine->vfd->edit_lock);
		player->ops->player->status(player, &status);
		mutex_unlock(&engine->vfd->edit_lock);
	}

	return status;
}
