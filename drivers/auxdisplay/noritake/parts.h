/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_PARTS_H
#define VFD_PARTS_H

#include "base/part.h"

const struct vfd_part *vfd_part_find(const char *compatible);
int vfd_part_set_size(struct vfd_part *part, unsigned int width, unsigned int height);

#endif
