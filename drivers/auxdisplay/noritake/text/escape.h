/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_ESCAPE_H
#define VFD_ESCAPE_H

#include "text/control.h"

struct vfd_text;

/* The charlcd core gives up on a sequence at this length after "ESC [ L", and so must we. */
#define VFD_ESCAPE_MAX	22

/**
 * struct vfd_escape - what one writer has left unfinished
 * @control: a terminal's sequence
 * @special: or one of the charlcd core's own, which begin with "ESC [ L"
 * @len: how much has followed that
 * @sequence: and what
 */
struct vfd_escape {
	struct vfd_control control;
	bool special;
	unsigned int len;
	char sequence[VFD_ESCAPE_MAX + 1];
};

void vfd_escape_write(struct vfd_escape *escape, struct vfd_text *text,
		      const u8 *bytes, size_t len);

#endif
