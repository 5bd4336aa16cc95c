/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDCTL_ENCODER_H
#define VFDCTL_ENCODER_H

#include "base/dots.h"
#include "base/part.h"

/* A buffer of this size holds the commands for any picture, with a wide margin. */
#define ENCODED_MAX	(2 * sizeof(struct vfd_dots))

size_t encode_picture(u8 *bytes, const struct vfd_dots *dots, const struct vfd_part *part);

#endif
