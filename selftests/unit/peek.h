/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PEEK_H
#define PEEK_H

#include <vfdsim.h>

/*
 * The display memory that is in view: a word for each column, with row y in bit
 * y. Unlike vfdsim_glass(), it is quick enough to call after every command.
 * Gives the column of memory at the left edge.
 */
unsigned int peek(const struct vfdsim *sim, __u64 *columns);

#endif
