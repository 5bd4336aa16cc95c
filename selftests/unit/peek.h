/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PEEK_H
#define PEEK_H

#include <vfdsim.h>

/*
 * Copies the visible part of the display memory to @columns: a word for each column,
 * with row y in bit y. Unlike vfdsim_glass(), this is quick enough to call after every
 * command. Returns the column of memory that is at the left edge of the glass.
 */
unsigned int peek(const struct vfdsim *sim, __u64 *columns);

#endif
