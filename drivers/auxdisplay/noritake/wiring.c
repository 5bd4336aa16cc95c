// SPDX-License-Identifier: GPL-2.0
/* Finds out from the device tree how a module is wired and set up. */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "link.h"

/* A K610's shortest busy time, the wire and the host, and some of the display scan */
#define VFD_LONE_BYTE_US	130U

static int vfd_wiring_receive_mode(struct vfd_link *link, const struct vfd_part *part)
{
	static const char property[] = "noritake,receive-mode";
	const struct vfd_series *series = part->series;
	unsigned int bus = BIT(link->bus->ops->type);
	struct device *dev = link->bus->dev;
	bool buffered = series->buffered & bus;
	const char *mode;

	if (device_property_present(dev, property)) {
		if (device_property_read_string(dev, property, &mode))
			return dev_err_probe(dev, -EINVAL, "%s must be a string\n", property);

		link->packets = !strcmp(mode, "packet") && vfd_part_has(part, VFD_HAS_PACKETS);
		if ((link->packets || !strcmp(mode, "buffered")) && series->bufferable & bus)
			buffered = true;
		else if (!strcmp(mode, "unbuffered") && (series->buffer_optional || !buffered))
			buffered = false;
		else
			return dev_err_probe(dev, -EINVAL,
					     "%s \"%s\" is not supported for a %s on this bus\n",
					     property, mode, part->model);
	}
	link->room = buffered ? series->burst : 1;
	link->capacity = buffered ? series->capacity : 1;

	/* Without the buffer's letters, a report could not be told from an answer. */
	link->auto_send = device_property_read_bool(dev, "noritake,auto-send");
	if (link->auto_send && (!buffered || bus != BIT(VFD_BUS_UART) ||
				!vfd_part_has(part, VFD_HAS_PORT)))
		return dev_err_probe(dev, -EINVAL,
				     "noritake,auto-send needs an A8 on a UART, with its buffer on\n");

	return 0;
}

static void vfd_wiring_supply_off(void *supply)
{
	regulator_disable(supply);
}

/* A module that has power already is taken to have had it since the host booted. */
static int vfd_wiring_supply(struct vfd_link *link)
{
	struct device *dev = link->bus->dev;
	struct regulator *supply;
	bool was_on;
	int ret;

	supply = devm_regulator_get_optional(dev, "vcc");
	if (IS_ERR_OR_NULL(supply)) {
		ret = PTR_ERR_OR_ZERO(supply);
		return !ret || ret == -ENODEV ? 0 : dev_err_probe(dev, ret, "bad vcc-supply\n");
	}

	was_on = regulator_is_enabled(supply) > 0;
	ret = regulator_enable(supply);
	if (ret)
		return dev_err_probe(dev, ret, "cannot switch vcc-supply on\n");
	if (!was_on)
		link->powered_at = ktime_get();

	return devm_add_action_or_reset(dev, vfd_wiring_supply_off, supply);
}

static int vfd_wiring_busy(struct vfd_link *link)
{
	struct device *dev = link->bus->dev;
	unsigned long edge;
	int irq, ret;

	link->busy = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(link->busy))
		return dev_err_probe(dev, PTR_ERR(link->busy), "bad busy-gpios\n");
	if (!link->busy)
		return 0;

	irq = gpiod_to_irq(link->busy);
	if (irq == -EPROBE_DEFER)
		return irq;

	edge = gpiod_is_active_low(link->busy) ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING;
	ret = irq < 0 ? irq : devm_request_any_context_irq(dev, irq, vfd_link_irq, edge,
							   dev_name(dev), link);
	if (ret < 0) {
		dev_info(dev, "busy-gpios has no interrupt, so it is polled\n");
		return 0;
	}

	link->irq = irq;
	WRITE_ONCE(link->one_shot, ret == IRQC_IS_HARDIRQ && (link->room > 1 || link->bus->steady));

	return 0;
}

/*
 * The least time that a byte costs, for the planner. Without the buffer, each is
 * a transfer and a wait of its own, which makes many short commands a poor buy.
 */
unsigned int vfd_link_byte_us(const struct vfd_link *link)
{
	return max(link->bus->wire_us, link->room > 1 ? 0 : VFD_LONE_BYTE_US);
}

int vfd_link_probe(struct vfd_link *link, struct vfd_bus *bus,
		   const struct vfd_part *part)
{
	struct device *dev = bus->dev;
	int ret;

	link->bus = bus;
	link->series = part->series;
	init_waitqueue_head(&link->wait);
	vfd_readback_init(link);
	link->readback.forbidden = device_property_read_bool(dev, "noritake,write-only");

	ret = vfd_wiring_receive_mode(link, part);
	if (ret)
		return ret;

	/* The supply comes first, so that no line is driven into a dead module. */
	ret = vfd_wiring_supply(link);
	if (ret)
		return ret;

	link->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(link->reset))
		return dev_err_probe(dev, PTR_ERR(link->reset), "bad reset-gpios\n");

	ret = bus->ops->setup(bus, part);
	if (ret)
		return ret;

	return vfd_wiring_busy(link);
}
