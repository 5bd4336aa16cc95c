/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The match table of every bus module. Each takes all the parts, so that a
 * part on a bus that it does not have gets a message instead of silence.
 */
#ifndef VFD_IDS_H
#define VFD_IDS_H

#include <linux/mod_devicetable.h>

#define VFD_IDS(field, prefix)				\
	{ .field = prefix "gu256x32d-k610a8" },		\
	{ .field = prefix "gu180x32d-k610a8" },		\
	{ .field = prefix "gu112x16g-k610a7" },		\
	{ .field = prefix "gu128x64c-k610a7" },		\
	{ .field = prefix "gu280x16g-7003" },		\
	{ }

static const struct of_device_id vfd_of_ids[] = {
	VFD_IDS(compatible, "noritake,")
};

#endif
