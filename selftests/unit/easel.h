/* SPDX-License-Identifier: GPL-2.0 */
/* The bench for pictures alone: the planner called directly, with a meter on its bytes. */
#ifndef EASEL_H
#define EASEL_H

#include "bench.h"
#include "meter.h"

struct easel {
	struct bench *bench;
	struct meter meter;
	struct vfd_dots wanted;
	struct vfd_change change;
	/* If set, called after each command, and after each batch of them */
	void (*watch)(struct easel *easel);
	void (*sent)(struct easel *easel);
};

/* There is one easel. This gives it a fresh module with a dark screen, free to shift. */
struct easel *easel_start(const char *part, double wire_us);
/* Asks for @dots in place of what was last wanted. The caller may then edit the change. */
void easel_want(struct easel *easel, const struct vfd_dots *dots);
/* Carries the change out, and gives its module time in microseconds. */
double easel_paint(struct easel *easel);
/* Both of those */
double easel_show(struct easel *easel, const struct picture *picture);

#endif
