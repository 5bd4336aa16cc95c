/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RIG_HOST_H
#define RIG_HOST_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/kfifo.h>
#include <linux/regulator/consumer.h>
#include <linux/serdev.h>

struct rig_host {
	struct device *dev;
	/* Gives how many bytes the bus took, or an error. */
	int (*write)(struct rig_host *host, const u8 *bytes, size_t len);
	/* Optional. Gives a byte, or an error. */
	int (*read)(struct rig_host *host);
	struct serdev_device *serdev;
	DECLARE_KFIFO(received, u8, 16);
	struct gpio_descs *data;
	struct gpio_desc *enable, *busy, *reset;
	struct regulator *vcc;
	wait_queue_head_t idle;
	int busy_irq;
	long result, elapsed_us;
};

extern const struct attribute_group *rig_host_groups[];

struct rig_host *rig_host_new(struct device *dev);

#endif /* RIG_HOST_H */
