/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_PROPERTY_H
#define VFD_PROPERTY_H

#include <linux/types.h>

struct device;

int vfd_read_u32(struct device *dev, const char *property, u32 *value);

#endif
