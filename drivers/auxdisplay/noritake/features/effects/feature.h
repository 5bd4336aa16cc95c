/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_EFFECTS_FEATURE_H
#define VFD_EFFECTS_FEATURE_H

#include "engine/feature.h"
#include "features/effects/state.h"
#include "features/effects/wanted.h"

/* The effects of one display */
struct vfd_effects_feature {
	struct vfd_feature feature;
	const struct vfd_effect_ops *ops;
	struct vfd_wanted_effects wanted;
	struct vfd_effect_state state;
};

static inline struct vfd_effects_feature *to_effects(struct vfd_feature *feature)
{
	return container_of(feature, struct vfd_effects_feature, feature);
}

/* stacking.c */
void vfd_effects_add_layers(struct vfd_feature *feature, struct vfd_stack *stack);

#endif
