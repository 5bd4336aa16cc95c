/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_ESCAPE_H
#define VFD_ESCAPE_H

#include "text/control.h"

struct vfd_text;

/*
 * The kernel's charlcd core abandons a sequence this many bytes after "ESC [ L"; escape.c does
 * too.
 */
#define VFD_ESCAPE_MAX	22

/**
 * struct vfd_escape - the unfinished escape sequence of one writer to the text node
 * @control: the state of a terminal control sequence
 * @in_charlcd: the writer is inside a charlcd sequence, which begins with "ESC [ L"
 * @len: the number of bytes in @sequence
 * @sequence: the bytes that have followed "ESC [ L"
 */
struct vfd_escape {
	struct vfd_control control;
	bool in_charlcd;
	unsigned int len;
	char sequence[VFD_ESCAPE_MAX + 1];
};

void vfd_escape_write(struct vfd_escape *escape, struct vfd_text *text,
		      const u8 *bytes, size_t len);

#endif
