/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An easel is a bench for testing the planner alone. It calls vfd_plan() directly, and a meter
 * adds up how long the module would take over the planned commands.
 */
#ifndef EASEL_H
#define EASEL_H

#include "bench.h"
#include "meter.h"

struct easel {
	struct bench *bench;
	struct meter meter;
	struct vfd_dots wanted;
	struct vfd_change change;
	/* If set, watch() is called after each command, and sent() after each batch. */
	void (*watch)(struct easel *easel);
	void (*sent)(struct easel *easel);
};

/*
 * Resets the only easel, with a new module whose glass is dark. The planner may shift the
 * display memory if the part can. One byte takes @wire_us on the bus.
 */
struct easel *easel_start(const char *part, double wire_us);
/*
 * Sets easel->change to lead from the last wanted picture to @dots. The caller may edit
 * easel->change before it calls easel_paint().
 */
void easel_want(struct easel *easel, const struct vfd_dots *dots);
/* Plans and sends easel->change. Returns the module's time for it, in microseconds. */
double easel_paint(struct easel *easel);
/* Calls easel_want() with @picture, and then easel_paint(). */
double easel_show(struct easel *easel, const struct picture *picture);

#endif
