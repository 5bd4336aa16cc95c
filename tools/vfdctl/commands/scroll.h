/* SPDX-License-Identifier: GPL-2.0 */
/* What the two files of "vfdctl scroll" share. */
#ifndef VFDCTL_SCROLL_H
#define VFDCTL_SCROLL_H

#include "display/target.h"
#include "text/input.h"

#define POLL_MS	100

enum {
	STOP, WAIT, KEEP, STILL, PAUSE, BOUNCE, DIRECTION, FONT, SPEED, REPEAT, PAD, WITH_CONTENTS
};

/* scroll.c */
extern struct cli_option scroll_options[];

void warn_of_large_steps(unsigned int step, unsigned int speed, unsigned int line_height,
			 unsigned int speed_unit);

/* scroll-layer.c */
void scroll_as_picture(struct target *target, const struct vfd_rect *area, const struct text *text);

#endif
