/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_ESCAPE_H
#define VFD_ESCAPE_H

#include "text/control.h"

struct vfd_text;

/* Like the charlcd core, escape.c abandons a sequence this many bytes after "ESC [ L". */
#define VFD_ESCAPE_MAX	22

/* The unfinished escape sequence of one writer to the text node */
struct vfd_escape {
	struct vfd_control control;
	bool in_charlcd;			/* inside a sequence that began with "ESC [ L" */
	char sequence[VFD_ESCAPE_MAX + 1];	/* the @len bytes that have followed "ESC [ L" */
	unsigned int len;
};

void vfd_escape_write(struct vfd_escape *escape, struct vfd_text *text,
		      const u8 *bytes, size_t len);

#endif
