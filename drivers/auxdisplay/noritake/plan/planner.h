/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_PLANNER_H
#define VFD_PLANNER_H

#include "plan/plan.h"

struct vfd_encoder;

/**
 * struct vfd_change - what an update must do to the dots
 * @wanted: how they should be
 * @wrong: those that have to be written
 * @keep: those that must not be. They show a character from ROM, whose shape
 *	the driver does not know and so cannot write back.
 * @unknown: those whose present value is not known, and which can therefore only
 *	be given their wanted one. One that is not also @wrong is about to be
 *	overwritten by a character, and may be left alone.
 * @no_shift: the view must not be shifted
 * @planner: working space, which need not be cleared or kept
 */
struct vfd_change {
	const struct vfd_dots *wanted;
	struct vfd_dots wrong;
	struct vfd_dots keep;
	struct vfd_dots unknown;
	bool no_shift;
	struct vfd_planner planner;
};

void vfd_plan(struct vfd_encoder *enc, struct vfd_change *change);

#endif
