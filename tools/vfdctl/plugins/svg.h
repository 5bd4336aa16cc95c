/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDCTL_SVG_H
#define VFDCTL_SVG_H

#include "pictures/image.h"

void svg_check_links(const struct image *image, const u8 *bytes, size_t len);

#endif
