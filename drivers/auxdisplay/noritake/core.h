/* SPDX-License-Identifier: GPL-2.0 */
/* All that a bus module needs of the core. */
#ifndef VFD_CORE_H
#define VFD_CORE_H

#include "base/bus.h"
#include "base/compat.h"
#include "base/property.h"

int vfd_probe(struct vfd_bus *bus, struct device *dev, const struct vfd_bus_ops *ops);

#endif
