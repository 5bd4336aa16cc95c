/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The device tree match table, which all bus drivers share. It lists every part, even one that
 * lacks the driver's bus. Such a part then fails probe with a message, and is not silently ignored.
 */
#ifndef VFD_IDS_H
#define VFD_IDS_H

#include <linux/mod_devicetable.h>
#include <linux/module.h>

static const struct of_device_id vfd_of_ids[] = {
#define VFD_PART(id, ...)	{ .compatible = "noritake," id },
#include "parts-list.h"
#undef VFD_PART
	{ }
};
MODULE_DEVICE_TABLE(of, vfd_of_ids);

#endif
