/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that a bus driver needs of the core. A bus driver fills a &struct vfd_config and
 * passes it to vfd_probe(). For a device with a firmware node, vfd_config_read() fills it.
 * For any other device, the bus driver calls vfd_config_init() and then sets fields.
 */
#ifndef VFD_CORE_H
#define VFD_CORE_H

#include "base/bus.h"
#include "base/compat.h"
#include "base/config.h"

/* config.c. Bus drivers do not call vfd_config_check(), because vfd_probe() does. */
int vfd_config_init(struct vfd_config *config, const char *compatible, enum vfd_bus_type bus);
int vfd_config_read(struct vfd_config *config, struct device *dev, enum vfd_bus_type bus);
int vfd_config_check(struct vfd_config *config, struct device *dev, enum vfd_bus_type bus);

/* core.c */
int vfd_probe(struct vfd_bus *bus, struct device *dev, const struct vfd_bus_ops *ops,
	      const struct vfd_config *config);

#endif
