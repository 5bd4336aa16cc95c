// SPDX-License-Identifier: GPL-2.0
/* The module's eight lines, as a GPIO chip. */
#include <linux/gpio/driver.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "base/compat.h"
#include "iface/iface.h"

/**
 * struct vfd_lines - the GPIO chip
 * @chip: itself
 * @refused: a bit for each line that was asked to be open drain or open source
 */
struct vfd_lines {
	struct gpio_chip chip;
	unsigned long refused;
};

static unsigned long *vfd_gpio_refused(struct gpio_chip *chip)
{
	return &container_of(chip, struct vfd_lines, chip)->refused;
}

static int vfd_gpio_request(struct gpio_chip *chip, unsigned int line)
{
	clear_bit(line, vfd_gpio_refused(chip));

	return 0;
}

static int vfd_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	if (test_bit(line, vfd_gpio_refused(chip)))
		return -EOPNOTSUPP;

	return vfd_port_make_input(gpiochip_get_data(chip), line);
}

static int vfd_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	if (test_bit(line, vfd_gpio_refused(chip)))
		return -EOPNOTSUPP;

	return vfd_port_make_output(gpiochip_get_data(chip), line, value);
}

static int vfd_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	bool input = vfd_port_inputs(gpiochip_get_data(chip)) & BIT(line);

	return input ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static int vfd_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	return vfd_port_set_levels(gpiochip_get_data(chip), *mask, *bits);
}

VFD_GPIO_SETTER(vfd_gpio_set_multiple, unsigned long *, unsigned long *)

static int vfd_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	return vfd_port_set_levels(gpiochip_get_data(chip), BIT(line), value ? BIT(line) : 0);
}

VFD_GPIO_SETTER(vfd_gpio_set, unsigned int, int)

static int vfd_gpio_set_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);

	switch (param) {
	case PIN_CONFIG_BIAS_PULL_UP:
	case PIN_CONFIG_BIAS_DISABLE:
		return vfd_port_set_pull_ups(gpiochip_get_data(chip), BIT(line),
					     param == PIN_CONFIG_BIAS_PULL_UP);
	case PIN_CONFIG_BIAS_PULL_DOWN:
		/* The GPIO core would take -ENOTSUPP as leave to go on without one. */
		return -EOPNOTSUPP;
	case PIN_CONFIG_DRIVE_OPEN_DRAIN:
	case PIN_CONFIG_DRIVE_OPEN_SOURCE:
		/* Whatever the answer, it would mimic these by direction, and wear the EEPROM. */
		set_bit(line, vfd_gpio_refused(chip));
		return -EOPNOTSUPP;
	default:
		return -ENOTSUPP;
	}
}

static int vfd_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	int port = vfd_port_read(gpiochip_get_data(chip), *mask);

	if (port < 0)
		return port;
	*bits = (*bits & ~*mask) | (port & *mask);

	return 0;
}

static int vfd_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	return vfd_gpio_get_multiple(chip, &mask, &bits) ?: !!bits;
}

int vfd_gpio_probe(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	struct vfd_lines *lines;
	struct gpio_chip *chip;

	lines = devm_kzalloc(dev, sizeof(*lines), GFP_KERNEL);
	if (!lines)
		return -ENOMEM;

	chip = &lines->chip;
	chip->label = dev_name(&vfd->dev);
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = VFD_PORT_LINES;
	chip->can_sleep = true;
	chip->request = vfd_gpio_request;
	chip->get_direction = vfd_gpio_get_direction;
	chip->direction_input = vfd_gpio_direction_input;
	chip->direction_output = vfd_gpio_direction_output;
	chip->get = vfd_gpio_get;
	chip->get_multiple = vfd_gpio_get_multiple;
	chip->set = vfd_gpio_setter(vfd_gpio_set);
	chip->set_multiple = vfd_gpio_setter(vfd_gpio_set_multiple);
	chip->set_config = vfd_gpio_set_config;

	if (vfd->config.port_fixed)
		vfd_port_fix_directions(vfd, vfd->config.port_outputs);

	return devm_gpiochip_add_data(dev, chip, vfd);
}
