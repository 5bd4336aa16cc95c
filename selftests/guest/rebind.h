/* SPDX-License-Identifier: GPL-2.0 */
/* Unbinding display $VFD and binding it again, and a picture to show that it then works. */
#ifndef REBIND_H
#define REBIND_H

#include <limits.h>

#include "display.h"

static char driver[PATH_MAX], device[PATH_MAX];
static struct picture picture;

static inline void tell_driver(const char *file)
{
	char path[PATH_MAX + 16];

	snprintf(path, sizeof(path), "%s/%s", driver, file);
	EQUAL(put(path, basename(device)), 0);
}

static inline void unbind_display(void)
{
	CHECK(realpath(sys_path(&vfd, "device"), device));
	CHECK(realpath(sys_path(&vfd, "device/driver"), driver));
	tell_driver("unbind");
}

static inline void bind_display(void)
{
	display_close(&vfd);
	tell_driver("bind");
	display_open(&vfd, vfd.number);
	EQUAL(display_sync(&vfd), 0);
}

static inline void draw_something_new(void)
{
	display_picture(&vfd, &picture);
	picture_fill(&picture, 96, tap_random(8), 1 + tap_random(15), 7, true);
	display_draw(&vfd, &picture);
}

#endif
