// SPDX-License-Identifier: GPL-2.0
/*
 * The module's eight lines, as a GPIO chip.
 *
 * Their directions live in the EEPROM and cannot be read back. Setting them wears
 * it and drives every output low, so that is done for the first request, and from
 * then on only for a real change.
 */
#include <linux/gpio/driver.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "compat.h"
#include "k610.h"
#include "session.h"

#define VFD_PORT_LINES		8
#define VFD_PORT_DIRECTION_US	80000

/**
 * struct vfd_port_change - a request, with a bit for each line
 * @direct: the lines that get a direction
 * @inputs: which of those are inputs
 * @drive: the lines that get a level
 * @levels: which of those are high
 * @bias: the lines whose pull-up is switched
 * @pull_ups: which of those have one
 */
struct vfd_port_change {
	u8 direct, inputs;
	u8 drive, levels;
	u8 bias, pull_ups;
};

/* One byte is the outputs' levels and the inputs' pull-ups. It means nothing without directions. */
void vfd_port_restore(struct vfd_session *session)
{
	const struct vfd_port *port = &session->port;
	const u8 cmd[] = {
		K610_ESC, K610_PORT_WRITE,
		(port->levels & ~port->inputs) | (port->pull_ups & port->inputs),
	};

	if (port->directed)
		k610_command(&session->enc, cmd, sizeof(cmd), K610_BYTE_US);
}

static u8 vfd_port_merge(u8 old, u8 mask, u8 bits)
{
	return (old & ~mask) | (bits & mask);
}

static int vfd_port_apply(struct vfd_session *session, void *data)
{
	const struct vfd_port_change *change = data;
	struct vfd_port *port = &session->port;
	u8 inputs = vfd_port_merge(port->inputs, change->direct, change->inputs);
	const u8 cmd[] = { K610_ESC, K610_PORT_DIRECTION, inputs };

	if (change->direct && (!port->directed || inputs != port->inputs)) {
		if (session->eeprom_locked)
			return -EROFS;

		k610_command(&session->enc, cmd, sizeof(cmd), VFD_PORT_DIRECTION_US + K610_BYTE_US);
		/* If that fails, the module may have either. */
		port->directed = !vfd_stream_barrier(&session->enc.stream);
		WRITE_ONCE(port->inputs, inputs);
	}

	port->levels = vfd_port_merge(port->levels, change->drive, change->levels);
	port->pull_ups = vfd_port_merge(port->pull_ups, change->bias, change->pull_ups);
	vfd_port_restore(session);

	return 0;
}

static int vfd_port_change(struct gpio_chip *chip, struct vfd_port_change change)
{
	return vfd_call(gpiochip_get_data(chip), change.direct ? VFD_CHECKED : VFD_AT_ONCE,
			vfd_port_apply, &change);
}

static int vfd_port_direction_input(struct gpio_chip *chip, unsigned int line)
{
	return vfd_port_change(chip, (struct vfd_port_change){
		.direct = BIT(line),
		.inputs = 0xff,
	});
}

static int vfd_port_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	return vfd_port_change(chip, (struct vfd_port_change){
		.direct = BIT(line),
		.drive = BIT(line),
		.levels = value ? 0xff : 0,
	});
}

static int vfd_port_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct vfd *vfd = gpiochip_get_data(chip);

	return READ_ONCE(vfd->session->port.inputs) & BIT(line) ? GPIO_LINE_DIRECTION_IN :
								  GPIO_LINE_DIRECTION_OUT;
}

static int vfd_port_set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	return vfd_port_change(chip, (struct vfd_port_change){ .drive = *mask, .levels = *bits });
}

VFD_GPIO_SETTER(vfd_port_set_multiple, unsigned long *, unsigned long *)

static int vfd_port_set(struct gpio_chip *chip, unsigned int line, int value)
{
	return vfd_port_change(chip, (struct vfd_port_change){
		.drive = BIT(line),
		.levels = value ? 0xff : 0,
	});
}

VFD_GPIO_SETTER(vfd_port_set, unsigned int, int)

static int vfd_port_set_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);

	/* The GPIO core would take -ENOTSUPP for a pull-down as leave to go on without one. */
	if (param == PIN_CONFIG_BIAS_PULL_DOWN)
		return -EOPNOTSUPP;
	if (param != PIN_CONFIG_BIAS_PULL_UP && param != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;

	return vfd_port_change(chip, (struct vfd_port_change){
		.bias = BIT(line),
		.pull_ups = param == PIN_CONFIG_BIAS_PULL_UP ? 0xff : 0,
	});
}

static int vfd_port_read(struct vfd_session *session, void *data)
{
	struct vfd_link *link = &session->vfd->link;
	const unsigned long *mask = data;
	int port;

	/* With no way back, only the outputs are known. */
	if (!link->readback.works)
		return session->port.inputs & *mask ? -EIO : session->port.levels;

	while (vfd_readback_reported_port(link) >= 0)
		;
	port = vfd_readback_port(link);
	if (port < 0)
		session->enc.stream.error = port;

	return port;
}

/* An answer has no check of its own, but one that is lost or misplaced upsets the sum. */
static int vfd_port_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	int port = vfd_call(gpiochip_get_data(chip), VFD_CHECKED, vfd_port_read, mask);

	if (port < 0)
		return port;
	*bits = (*bits & ~*mask) | (port & *mask);

	return 0;
}

static int vfd_port_get(struct gpio_chip *chip, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	return vfd_port_get_multiple(chip, &mask, &bits) ?: !!bits;
}

int vfd_port_probe(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	struct gpio_chip *chip;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->label = dev_name(&vfd->dev);
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = VFD_PORT_LINES;
	chip->can_sleep = true;
	chip->get_direction = vfd_port_get_direction;
	chip->direction_input = vfd_port_direction_input;
	chip->direction_output = vfd_port_direction_output;
	chip->get = vfd_port_get;
	chip->get_multiple = vfd_port_get_multiple;
	chip->set = vfd_gpio_setter(vfd_port_set);
	chip->set_multiple = vfd_gpio_setter(vfd_port_set_multiple);
	chip->set_config = vfd_port_set_config;

	return devm_gpiochip_add_data(dev, chip, vfd);
}
