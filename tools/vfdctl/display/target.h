/* SPDX-License-Identifier: GPL-2.0 */
/* Where a command's dots go: to a display, or with --output to a file. */
#ifndef VFDCTL_TARGET_H
#define VFDCTL_TARGET_H

#include "display/display.h"

struct target {
	struct display display;
	const char *output;
};

extern struct cli_option target_options[];

void target_open(struct target *target);
void target_show(const struct target *target, const struct vfd_dots *dots,
		 const struct vfd_rect *area);
void save_dots(const char *path, const char *kind, const struct vfd_dots *dots,
	       const struct vfd_part *part);

#endif
