// SPDX-License-Identifier: GPL-2.0
/*
 * Fills and checks a &struct vfd_config. No other file of the driver reads a property.
 * Error messages name a setting by its property, even if a bus driver has set the field.
 */
#include <linux/device.h>
#include <linux/export.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>
#include <linux/string.h>

#include "base/cmdset.h"
#include "core.h"
#include "parts.h"

/* The datasheets allow a faster clock, but this one is known to work on a Raspberry Pi. */
#define VFD_SPI_DEFAULT_HZ	500000

#define vfd_invalid(dev, ...)	dev_err_probe(dev, -EINVAL, __VA_ARGS__)

static const char *const vfd_receive_modes[] = {
	[VFD_RECEIVE_UNBUFFERED] = "unbuffered",
	[VFD_RECEIVE_BUFFERED] = "buffered",
	[VFD_RECEIVE_PACKETS] = "packet",
};

/**
 * vfd_config_init() - describe a module as it leaves the factory
 * @config: the description to fill
 * @compatible: the name of the part, as in a device tree
 * @bus: the interface of the module that is in use
 *
 * Return: 0, or -ENODEV if no part has that name.
 */
int vfd_config_init(struct vfd_config *config, const char *compatible, enum vfd_bus_type bus)
{
	const struct vfd_part *part = vfd_part_find(compatible);

	if (!part)
		return -ENODEV;

	*config = (struct vfd_config){
		.part = *part,
		.width = part->width,
		.height = part->height,
		.brightness = part->series->cmdset->max_brightness,
		.receive_mode = part->series->buffered & BIT(bus) ? VFD_RECEIVE_BUFFERED :
								    VFD_RECEIVE_UNBUFFERED,
		.spi_max_hz = VFD_SPI_DEFAULT_HZ,
		.baud = part->series->default_baud,
	};

	return 0;
}
EXPORT_SYMBOL_NS_GPL(vfd_config_init, VFD_NAMESPACE);

static int vfd_read_part(struct vfd_config *config, struct device *dev, enum vfd_bus_type bus)
{
	const char *names[4];
	int i, count;

	count = device_property_read_string_array(dev, "compatible", names, ARRAY_SIZE(names));
	for (i = 0; i < count; i++)
		if (!vfd_config_init(config, names[i], bus))
			return 0;

	return dev_err_probe(dev, -ENODEV, "compatible names no known part\n");
}

static void vfd_read_flags(struct vfd_config *config, struct device *dev, enum vfd_bus_type bus)
{
	config->auto_send = device_property_read_bool(dev, "noritake,auto-send");
	config->write_only = device_property_read_bool(dev, "noritake,write-only");
	config->allow_bursts = device_property_read_bool(dev, "noritake,allow-bursts");
	config->no_area_write = device_property_read_bool(dev, "noritake,no-area-write");
	config->keep_on_shutdown = device_property_read_bool(dev, "noritake,keep-on-shutdown");
	config->lock_eeprom = device_property_read_bool(dev, "noritake,lock-eeprom");
	config->console = device_property_read_bool(dev, "noritake,console");
	config->drm = device_property_read_bool(dev, "noritake,drm");
	config->spi_lsb_first = device_property_read_bool(dev, "noritake,lsb-first");
	config->keypad = device_property_read_bool(dev, "noritake,keypad");
	config->autorepeat = device_property_read_bool(dev, "autorepeat");
	config->gpio_controller = device_property_read_bool(dev, "gpio-controller");
	config->port_fixed = config->gpio_controller &&
			     device_property_present(dev, "noritake,port-outputs");

	if (bus == VFD_BUS_UART) {
		config->parity_even = device_property_read_bool(dev, "noritake,parity-even");
		config->busy_on_cts = device_property_read_bool(dev, "noritake,flow-control");

		/* These three are not in the binding, because only a tty's description has them. */
		config->cts_inverted = device_property_read_bool(dev, "cts-inverted");
		config->reset_on_rts = device_property_read_bool(dev, "reset-on-rts");
		config->rts_inverted = device_property_read_bool(dev, "rts-inverted");
	}
}

static int vfd_read_numbers(struct vfd_config *config, struct device *dev, enum vfd_bus_type bus)
{
	const struct {
		const char *name;
		u32 *value;
		bool applies;
	} numbers[] = {
		{ "rotation", &config->rotation, true },
		{ "noritake,width", &config->width, true },
		{ "noritake,height", &config->height, true },
		{ "default-brightness", &config->brightness, true },
		{ "spi-max-frequency", &config->spi_max_hz, bus == VFD_BUS_SPI },
		{ "current-speed", &config->baud, bus == VFD_BUS_UART },
		{ "noritake,port-outputs", &config->port_outputs, config->port_fixed },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(numbers); i++)
		if (numbers[i].applies && device_property_present(dev, numbers[i].name) &&
		    device_property_read_u32(dev, numbers[i].name, numbers[i].value))
			return vfd_invalid(dev, "%s must be a number\n", numbers[i].name);

	/* The parent of an I2C client is its adapter. */
	if (bus == VFD_BUS_I2C)
		device_property_read_u32(dev->parent, "clock-frequency", &config->i2c_hz);

	return 0;
}

static int vfd_refuse_mode(const struct vfd_config *config, struct device *dev, const char *name)
{
	return vfd_invalid(dev,
			   "noritake,receive-mode \"%s\" is not supported for a %s on this bus\n",
			   name, config->part.model);
}

static int vfd_read_receive_mode(struct vfd_config *config, struct device *dev)
{
	const char *name;
	int mode;

	if (!device_property_present(dev, "noritake,receive-mode"))
		return 0;
	if (device_property_read_string(dev, "noritake,receive-mode", &name))
		return vfd_invalid(dev, "noritake,receive-mode must be a string\n");

	mode = match_string(vfd_receive_modes, ARRAY_SIZE(vfd_receive_modes), name);
	if (mode < 0)
		return vfd_refuse_mode(config, dev, name);
	config->receive_mode = mode;

	return 0;
}

static int vfd_read_keypad(struct vfd_config *config, struct device *dev, enum vfd_bus_type bus)
{
	int count, irq;

	if (device_property_present(dev, "linux,keymap")) {
		count = device_property_count_u32(dev, "linux,keymap");
		if (count < 1 || count > ARRAY_SIZE(config->keymap) ||
		    device_property_read_u32_array(dev, "linux,keymap", config->keymap, count))
			return vfd_invalid(dev, "bad linux,keymap\n");
		config->keymap_size = count;
	}

	/* The module has its /IRQ pin only on SPI. */
	if (bus == VFD_BUS_SPI && (device_property_present(dev, "interrupts") ||
				   device_property_present(dev, "interrupts-extended"))) {
		irq = fwnode_irq_get(dev_fwnode(dev), 0);
		if (irq <= 0)
			return dev_err_probe(dev, irq ?: -EINVAL, "bad interrupts\n");
		config->keypad_irq = irq;
	}

	return 0;
}

/**
 * vfd_config_read() - describe a display from its firmware node
 * @config: the description to fill; an absent property leaves its field at the default
 * @dev: the module's device
 * @bus: the interface of the module that is in use
 *
 * Return: 0, or an error that has been logged. The values are checked by vfd_probe().
 */
int vfd_config_read(struct vfd_config *config, struct device *dev, enum vfd_bus_type bus)
{
	int ret;

	ret = vfd_read_part(config, dev, bus);
	if (ret)
		return ret;

	vfd_read_flags(config, dev, bus);
	ret = vfd_read_numbers(config, dev, bus);
	if (ret)
		return ret;

	ret = vfd_read_receive_mode(config, dev);
	if (ret)
		return ret;

	return config->keypad ? vfd_read_keypad(config, dev, bus) : 0;
}
EXPORT_SYMBOL_NS_GPL(vfd_config_read, VFD_NAMESPACE);

static int vfd_check_glass(struct vfd_config *config, struct device *dev)
{
	struct vfd_part *part = &config->part;
	unsigned int max_brightness = part->series->cmdset->max_brightness;
	bool size_ok;

	if (part->width)
		size_ok = config->width == part->width && config->height == part->height;
	else
		size_ok = !vfd_part_set_size(part, config->width, config->height);
	if (!size_ok)
		return vfd_invalid(dev,
				   "noritake,width and noritake,height: a %s cannot be %ux%u\n",
				   part->model, config->width, config->height);

	if (config->rotation != 0 && config->rotation != 180)
		return vfd_invalid(dev, "rotation must be 0 or 180\n");
	if (config->brightness > max_brightness)
		return vfd_invalid(dev, "default-brightness must be 0 to %u\n", max_brightness);

	return 0;
}

static bool vfd_has_receive_mode(const struct vfd_config *config, enum vfd_bus_type bus)
{
	const struct vfd_series *series = config->part.series;

	if (config->receive_mode == VFD_RECEIVE_UNBUFFERED)
		return series->buffer_optional || !(series->buffered & BIT(bus));
	if (config->receive_mode == VFD_RECEIVE_PACKETS && !(series->features & VFD_HAS_PACKETS))
		return false;

	return series->bufferable & BIT(bus);
}

static bool vfd_baud_is_in(const u32 *bauds, u32 baud)
{
	for (; bauds && *bauds; bauds++)
		if (*bauds == baud)
			return true;

	return false;
}

static int vfd_check_link(const struct vfd_config *config, struct device *dev,
			  enum vfd_bus_type bus)
{
	const struct vfd_series *series = config->part.series;
	const char *model = config->part.model;

	if (config->receive_mode >= ARRAY_SIZE(vfd_receive_modes))
		return vfd_refuse_mode(config, dev, "unknown");
	if (!vfd_has_receive_mode(config, bus))
		return vfd_refuse_mode(config, dev, vfd_receive_modes[config->receive_mode]);

	if (!config->spi_max_hz || config->spi_max_hz > series->spi_max_hz)
		return vfd_invalid(dev, "spi-max-frequency must be 1 to %u for a %s\n",
				   series->spi_max_hz, model);
	if (config->parity_even && !series->has_parity)
		return vfd_invalid(dev, "noritake,parity-even: a %s has no parity\n", model);

	if (vfd_baud_is_in(series->doubtful_bauds, config->baud))
		dev_warn(dev, "current-speed: a %s cannot do %u baud; trying it all the same\n",
			 model, config->baud);
	else if (!vfd_baud_is_in(series->bauds, config->baud))
		return vfd_invalid(dev, "current-speed: a %s cannot do %u baud\n", model,
				   config->baud);

	return 0;
}

/* The keypad, the GPIO lines and the parallel bus all use the port's eight pins. */
static int vfd_check_port(const struct vfd_config *config, struct device *dev,
			  enum vfd_bus_type bus)
{
	bool has_port = vfd_part_has(&config->part, VFD_HAS_PORT) && bus != VFD_BUS_PARALLEL;
	unsigned int i;

	if (config->keypad && config->gpio_controller)
		return vfd_invalid(dev, "gpio-controller: noritake,keypad has the port\n");
	if ((config->keypad || config->gpio_controller) && !has_port)
		return vfd_invalid(dev, "%s: a %s has no port on this bus\n",
				   config->keypad ? "noritake,keypad" : "gpio-controller",
				   config->part.model);
	if (config->port_outputs >> VFD_PORT_LINES)
		return vfd_invalid(dev, "noritake,port-outputs must be 0 to 0xff\n");

	/* Unasked reports need the buffer on, as only then does a reply say what it is. */
	if (config->auto_send &&
	    (!has_port || bus != VFD_BUS_UART || config->receive_mode == VFD_RECEIVE_UNBUFFERED))
		return vfd_invalid(dev,
				   "noritake,auto-send needs a port, a UART, and the buffer on\n");

	/* The input core checks a keymap's rows and columns, but sets a bit for any key code. */
	for (i = 0; i < config->keymap_size; i++)
		if (i == ARRAY_SIZE(config->keymap) || KEY_VAL(config->keymap[i]) > KEY_MAX)
			return vfd_invalid(dev, "bad linux,keymap\n");

	return 0;
}

/* Logs and refuses what the part cannot do. A part that names only a series gets its size here. */
int vfd_config_check(struct vfd_config *config, struct device *dev, enum vfd_bus_type bus)
{
	const struct vfd_part *part = &config->part;
	int ret;

	if (!part->series)
		return dev_err_probe(dev, -ENODEV, "compatible names no known part\n");
	if (!(part->series->buses & ~part->missing_buses & BIT(bus)))
		return vfd_invalid(dev, "compatible: a %s does not have this bus\n", part->model);
	if (part->doubtful_buses & BIT(bus))
		dev_warn(dev, "compatible: a %s does not have this bus; trying it all the same\n",
			 part->model);

	if (config->lock_eeprom && !vfd_part_has(part, VFD_HAS_EEPROM)) {
		dev_warn(dev, "noritake,lock-eeprom: a %s has no EEPROM to lock\n", part->model);
		config->lock_eeprom = false;
	}

	ret = vfd_check_glass(config, dev);
	if (ret)
		return ret;

	ret = vfd_check_link(config, dev, bus);
	if (ret)
		return ret;

	return vfd_check_port(config, dev, bus);
}
