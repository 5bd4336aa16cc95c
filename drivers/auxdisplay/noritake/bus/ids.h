/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The match table of every bus driver. The table lists all parts, so that a part
 * on a bus that it does not have gets an error message instead of being ignored.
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
