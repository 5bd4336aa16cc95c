/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The match table of every bus module. Each takes all the parts, so that a
 * part on a bus that it does not have gets a message instead of silence.
 */
#ifndef VFD_IDS_H
#define VFD_IDS_H

#include <linux/mod_devicetable.h>

static const struct of_device_id vfd_of_ids[] = {
	{ .compatible = "noritake,gu128x32d-k610a8" },
	{ .compatible = "noritake,gu128x64d-k610a8" },
	{ .compatible = "noritake,gu144x16d-k610a8" },
	{ .compatible = "noritake,gu144x40d-k610a8" },
	{ .compatible = "noritake,gu160x32d-k610a8" },
	{ .compatible = "noritake,gu180x32d-k610a8" },
	{ .compatible = "noritake,gu240x64d-k612a8" },
	{ .compatible = "noritake,gu256x32d-k610a8" },
	{ .compatible = "noritake,k610a8" },
	{ .compatible = "noritake,gu112x16g-k610a7" },
	{ .compatible = "noritake,gu128x64c-k610a7" },
	{ .compatible = "noritake,k610a7" },
	{ .compatible = "noritake,gu126x32d-k610a4" },
	{ .compatible = "noritake,gu126x64d-k610a4" },
	{ .compatible = "noritake,gu144x40d-k610a4" },
	{ .compatible = "noritake,gu180x32d-k610a4" },
	{ .compatible = "noritake,k610a4" },
	{ .compatible = "noritake,gu112x16g-7003" },
	{ .compatible = "noritake,gu128x32d-7003" },
	{ .compatible = "noritake,gu128x64d-7003" },
	{ .compatible = "noritake,gu140x16g-7003" },
	{ .compatible = "noritake,gu140x32f-7003" },
	{ .compatible = "noritake,gu256x64d-7000" },
	{ .compatible = "noritake,gu280x16g-7003" },
	{ .compatible = "noritake,gu7000" },
	{ .compatible = "noritake,gu112x16g-7003b" },
	{ .compatible = "noritake,gu128x32d-7003b" },
	{ .compatible = "noritake,gu140x16g-7003b" },
	{ .compatible = "noritake,gu140x32f-7003b" },
	{ .compatible = "noritake,gu280x16g-7003b" },
	{ .compatible = "noritake,gu7000b" },
	{ }
};

#endif
