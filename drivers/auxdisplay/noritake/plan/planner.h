/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_PLANNER_H
#define VFD_PLANNER_H

#include "plan/plan.h"

struct vfd_encoder;

/**
 * struct vfd_change - what an update must do to the dots
 * @wanted: the picture that the glass should show
 * @wrong: the dots that have to be written
 * @keep: the dots that must not be written. They show a character from the module's ROM, whose
 *	shape the driver does not know and so cannot restore.
 * @unknown: the dots whose present value is not known, so that they cannot be inverted. An
 *	unknown dot that is not @wrong will be overwritten by a character anyway.
 * @no_shift: the view must not be shifted
 * @wants_shift: if the view may be shifted and a shift fits, use it even if it saves no time
 * @shift: set by the planner: the columns by which the plan shifts the view, or 0
 * @planner: working space, which the caller need not clear or preserve
 */
struct vfd_change {
	const struct vfd_dots *wanted;
	struct vfd_dots wrong;
	struct vfd_dots keep;
	struct vfd_dots unknown;
	bool no_shift;
	bool wants_shift;
	int shift;
	struct vfd_planner planner;
};

unsigned int vfd_plan(struct vfd_encoder *enc, struct vfd_change *change);
unsigned int vfd_plan_price(const struct vfd_encoder *enc, struct vfd_change *change);

#endif
