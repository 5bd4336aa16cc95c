// SPDX-License-Identifier: GPL-2.0
/* Noritake graphic VFD modules on eight GPIOs and a strobe. */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "bus/ids.h"
#include "core.h"

/* These times are twice what the module needs, to allow for level shifters. */
#define VFD_SETUP_NS	250
#define VFD_HOLD_NS	500
#define VFD_RECOVERY_NS	3000

struct vfd_parallel {
	struct vfd_bus bus;
	struct gpio_descs *data;
	struct gpio_desc *enable;
	bool rests_active;
};

/*
 * Waits until a write to @count lines has reached the pins, and then for @ns. A controller behind
 * PCIe, as on a Pi 5, posts its writes, and only a read makes sure that they have arrived. The
 * writes of a controller that sleeps are not posted, and a read would cost a whole transfer.
 */
static void vfd_parallel_hold(struct gpio_desc **lines, unsigned int count, unsigned int ns)
{
	while (count--)
		if (!gpiod_cansleep(lines[count]))
			gpiod_get_value_cansleep(lines[count]);

	ndelay(ns);
}

/*
 * The module takes the byte when the strobe becomes active. The GPIO's flags choose the edge.
 * Some modules need the strobe to stay active until shortly after their busy line has fallen.
 */
static int vfd_parallel_write(struct vfd_bus *bus, const u8 *bytes, size_t len)
{
	struct vfd_parallel *parallel = container_of(bus, struct vfd_parallel, bus);
	struct gpio_descs *data = parallel->data;
	unsigned long bits;
	int ret;

	while (len--) {
		bits = *bytes++;
		ret = gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &bits);
		if (ret)
			return ret;

		vfd_parallel_hold(data->desc, data->ndescs,
				  parallel->rests_active ? VFD_RECOVERY_NS : VFD_SETUP_NS);
		if (parallel->rests_active) {
			gpiod_set_value_cansleep(parallel->enable, 0);
			vfd_parallel_hold(&parallel->enable, 1, VFD_SETUP_NS);
		}

		gpiod_set_value_cansleep(parallel->enable, 1);
		vfd_parallel_hold(&parallel->enable, 1, VFD_HOLD_NS);
		if (!parallel->rests_active)
			gpiod_set_value_cansleep(parallel->enable, 0);
	}

	return 0;
}

static int vfd_parallel_setup(struct vfd_bus *bus, const struct vfd_config *config)
{
	struct vfd_parallel *parallel = container_of(bus, struct vfd_parallel, bus);
	struct device *dev = bus->dev;

	parallel->rests_active = config->part.series->strobe_rests_active;
	parallel->enable = devm_gpiod_get(dev, "enable",
					  parallel->rests_active ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(parallel->enable))
		return dev_err_probe(dev, PTR_ERR(parallel->enable), "bad enable-gpios\n");

	parallel->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(parallel->data))
		return dev_err_probe(dev, PTR_ERR(parallel->data), "bad data-gpios\n");
	if (parallel->data->ndescs != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must list eight lines\n");

	return 0;
}

static const struct vfd_bus_ops vfd_parallel_ops = {
	.type = VFD_BUS_PARALLEL,
	.setup = vfd_parallel_setup,
	.write = vfd_parallel_write,
};

static int vfd_parallel_probe(struct platform_device *pdev)
{
	struct vfd_config config;
	struct vfd_parallel *parallel;
	int ret;

	ret = vfd_config_read(&config, &pdev->dev, VFD_BUS_PARALLEL);
	if (ret)
		return ret;

	parallel = devm_kzalloc(&pdev->dev, sizeof(*parallel), GFP_KERNEL);
	if (!parallel)
		return -ENOMEM;

	return vfd_probe(&parallel->bus, &pdev->dev, &vfd_parallel_ops, &config);
}

static struct platform_driver vfd_parallel_driver = {
	.driver = {
		.name = "noritake-vfd",
		.of_match_table = vfd_of_ids,
	},
	.probe = vfd_parallel_probe,
};
module_platform_driver(vfd_parallel_driver);

MODULE_DESCRIPTION("Noritake graphic VFD modules on parallel GPIOs");
MODULE_IMPORT_NS(VFD_NAMESPACE);
MODULE_LICENSE("GPL");
