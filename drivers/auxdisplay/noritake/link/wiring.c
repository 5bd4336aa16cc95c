// SPDX-License-Identifier: GPL-2.0
/* Sets a link up at probe: takes the module's supply, its reset and busy lines, and the bus. */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/regulator/consumer.h>

#include "link/internal.h"

static void vfd_wiring_supply_off(void *data)
{
	struct vfd_bus *bus = data;

	if (bus->keep_lit)
		return;

	regulator_disable(bus->supply);
	regulator_put(bus->supply);
}

/* Frees the reset line unless the picture must stay: a freed line falls and resets the module. */
static void vfd_wiring_free_reset(void *data)
{
	struct vfd_link *link = data;

	if (link->reset && !link->bus->keep_lit)
		gpiod_put(link->reset);
}

/* Whether the module has no chip select, and so takes every rise of the clock for a bit */
static bool vfd_wiring_has_bare_clock(const struct vfd_link *link)
{
	return link->bus->ops->type == VFD_BUS_SPI && link->config->part.series->spi_bare;
}

/*
 * Whether the module has probably counted one bit too many. Many controllers hold the clock low
 * until their first transfer, and only a reset or a power-up makes the module forget that rise.
 * The driver cannot add the seven missing bits instead. The module may have seen other edges while
 * the host booted, or none if the driver was bound before, and the module cannot report its count.
 */
bool vfd_link_needs_reset_line(const struct vfd_link *link)
{
	return vfd_wiring_has_bare_clock(link) && !link->reset && !link->settled_unpowered;
}

/* Switches the supply on. If it is on already, the link assumes that it has been since boot. */
static int vfd_wiring_supply(struct vfd_link *link)
{
	struct device *dev = link->bus->dev;
	struct regulator *supply;
	bool was_on;
	int ret;

	supply = regulator_get_optional(dev, "vcc");
	if (IS_ERR_OR_NULL(supply)) {
		ret = PTR_ERR_OR_ZERO(supply);
		return !ret || ret == -ENODEV ? 0 : dev_err_probe(dev, ret, "bad vcc-supply\n");
	}

	was_on = regulator_is_enabled(supply) > 0;
	if (!was_on && vfd_wiring_has_bare_clock(link))
		link->settled_unpowered = !link->bus->ops->settle(link->bus, false);

	ret = regulator_enable(supply);
	if (ret) {
		regulator_put(supply);
		return dev_err_probe(dev, ret, "cannot switch vcc-supply on\n");
	}
	link->bus->supply = supply;
	link->switched_on = !was_on;
	if (!was_on)
		link->started_at = ktime_get();

	return devm_add_action_or_reset(dev, vfd_wiring_supply_off, link->bus);
}

static int vfd_wiring_busy(struct vfd_link *link)
{
	struct vfd_busy_line *busy = &link->busy;
	struct device *dev = link->bus->dev;
	unsigned long edge;
	int irq, ret;

	busy->gpio = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(busy->gpio))
		return dev_err_probe(dev, PTR_ERR(busy->gpio), "bad busy-gpios\n");
	if (!busy->gpio)
		return 0;

	irq = gpiod_to_irq(busy->gpio);
	if (irq == -EPROBE_DEFER)
		return irq;

	edge = gpiod_is_active_low(busy->gpio) ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING;
	ret = irq < 0 ? irq : devm_request_any_context_irq(dev, irq, vfd_link_irq, edge,
							   dev_name(dev), link);
	if (ret < 0) {
		dev_info(dev, "busy-gpios has no interrupt, so it is polled\n");
		return 0;
	}

	busy->irq = irq;
	busy->maskable = ret == IRQC_IS_HARDIRQ;

	return 0;
}

/* Fills in @link without touching hardware. @bus and @config must outlive the link's use. */
void vfd_link_init(struct vfd_link *link, int id, struct vfd_bus *bus,
		   const struct vfd_config *config, bool (*cancelled)(struct vfd_link *link))
{
	link->id = id;
	link->bus = bus;
	link->config = config;
	link->pacing = &config->part.series->pacing;
	link->cancelled = cancelled;
	init_waitqueue_head(&link->wait);
}

/* Takes the hardware, after which replies can arrive. Returns 0 or an error for probe. */
int vfd_link_connect(struct vfd_link *link)
{
	bool bus_first = vfd_wiring_has_bare_clock(link);
	struct vfd_bus *bus = link->bus;
	struct device *dev = bus->dev;
	int ret;

	/*
	 * The supply comes first, so that no line is driven into a module without power. The
	 * exception is a clock that must be at its idle level before the module starts.
	 */
	if (bus_first) {
		ret = bus->ops->setup(bus, link->config);
		if (ret)
			return ret;
	}

	ret = vfd_wiring_supply(link);
	if (ret)
		return ret;

	link->reset = gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(link->reset))
		return dev_err_probe(dev, PTR_ERR(link->reset), "bad reset-gpios\n");
	if (vfd_link_needs_reset_line(link))
		dev_warn(dev, "no reset-gpios: %s\n", VFD_NEEDS_RESET_LINE);

	ret = devm_add_action_or_reset(dev, vfd_wiring_free_reset, link);
	if (ret)
		return ret;

	if (!bus_first) {
		ret = bus->ops->setup(bus, link->config);
		if (ret)
			return ret;
	}

	ret = vfd_wiring_busy(link);
	if (ret)
		return ret;

	if (bus->hotplugged)
		vfd_link_power_lost(link);
	vfd_link_set_speed(link, VFD_SPEED_DATASHEET);

	return 0;
}
