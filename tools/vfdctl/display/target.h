/* SPDX-License-Identifier: GPL-2.0 */
/* Where a command's dots go: to a display's framebuffer, to a layer, or with --output to a file. */
#ifndef VFDCTL_TARGET_H
#define VFDCTL_TARGET_H

#include "display/layer.h"

struct framebuffer;

/**
 * struct target - where a command's dots go
 * @display: the display, or with --model a stand-in for one
 * @output: the file that gets the dots in place of the display, or NULL
 * @layer: the layer that gets the dots in place of the framebuffer, if it has a name
 * @fb: the display's framebuffer, once target_framebuffer() has opened it
 */
struct target {
	struct display display;
	const char *output;
	struct layer layer;
	struct framebuffer *fb;
};

extern struct cli_option target_options[];

void target_open(struct target *target);
struct framebuffer *target_framebuffer(struct target *target);
void target_put(struct target *target, const struct vfd_dots *dots, const struct vfd_rect *area);
void target_warn_if_hidden(const struct target *target, const struct vfd_dots *lit);
void target_show(struct target *target, const struct vfd_dots *dots, const struct vfd_rect *area);
bool names_png(const char *path, const char *kind);
void save_dots(const char *path, const char *kind, const struct vfd_dots *dots,
	       const struct vfd_part *part);

#endif
