/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_ESCAPE_H
#define VFD_ESCAPE_H

#include <linux/types.h>

struct vfd_text;

/* The charlcd core gives up on a sequence at this length, and so must we. */
#define VFD_ESCAPE_MAX	24

struct vfd_escape {
	bool active;
	unsigned int len;
	char sequence[VFD_ESCAPE_MAX + 1];
};

void vfd_escape_write(struct vfd_escape *escape, struct vfd_text *text,
		      const u8 *bytes, size_t len);

#endif
