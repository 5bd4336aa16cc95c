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
 * struct vfd_lines - the GPIO chip
 * @chip: itself
 * @refused: a bit for each line that was asked to be open drain or open source
 */
struct vfd_lines {
	struct gpio_chip chip;
	unsigned long refused;
};

struct vfd_line_change {
	unsigned int line;
	bool input;
};

static unsigned long *vfd_port_refused(struct gpio_chip *chip)
{
	return &container_of(chip, struct vfd_lines, chip)->refused;
}

/* One byte is the outputs' levels and the inputs' pull-ups. It means nothing without directions. */
void vfd_port_restore(struct vfd_session *session)
{
	const struct vfd_port *port = &session->port;
	const u8 cmd[] = {
		K610_ESC, K610_PORT_WRITE,
		(READ_ONCE(port->levels) & ~port->inputs) |
		(READ_ONCE(port->pull_ups) & port->inputs),
	};

	if (port->directed)
		k610_command(&session->enc, cmd, sizeof(cmd), K610_BYTE_US);
}

/* What cannot be sent now is sent when the module is back. */
static void vfd_port_want(struct vfd *vfd, u8 *wanted, u8 mask, u8 bits)
{
	spin_lock_irq(&vfd->lock);
	WRITE_ONCE(*wanted, (*wanted & ~mask) | (bits & mask));
	spin_unlock_irq(&vfd->lock);
}

static int vfd_port_send(struct vfd_session *session, void *data)
{
	vfd_port_restore(session);

	return 0;
}

static int vfd_port_direct(struct vfd_session *session, void *data)
{
	const struct vfd_line_change *change = data;
	struct vfd_port *port = &session->port;
	u8 inputs = (port->inputs & ~BIT(change->line)) | change->input << change->line;
	const u8 cmd[] = { K610_ESC, K610_PORT_DIRECTION, inputs };

	if (!port->directed || port->doubtful || inputs != port->inputs) {
		if (session->eeprom_locked)
			return -EROFS;

		k610_command(&session->enc, cmd, sizeof(cmd), VFD_PORT_DIRECTION_US + K610_BYTE_US);
		port->doubtful = vfd_session_confirm(session);
		if (port->doubtful)
			return -EIO;

		port->directed = true;
		WRITE_ONCE(port->inputs, inputs);
	}

	return vfd_port_send(session, NULL);
}

static int vfd_port_direction(struct gpio_chip *chip, unsigned int line, bool input)
{
	struct vfd_line_change change = { line, input };

	if (test_bit(line, vfd_port_refused(chip)))
		return -EOPNOTSUPP;

	return vfd_call(gpiochip_get_data(chip), VFD_CHECKED, vfd_port_direct, &change);
}

static int vfd_port_direction_input(struct gpio_chip *chip, unsigned int line)
{
	return vfd_port_direction(chip, line, true);
}

static int vfd_port_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct vfd *vfd = gpiochip_get_data(chip);

	if (!test_bit(line, vfd_port_refused(chip)))
		vfd_port_want(vfd, &vfd->session->port.levels, BIT(line), value ? 0xff : 0);

	return vfd_port_direction(chip, line, false);
}

static int vfd_port_request(struct gpio_chip *chip, unsigned int line)
{
	clear_bit(line, vfd_port_refused(chip));

	return 0;
}

static int vfd_port_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct vfd *vfd = gpiochip_get_data(chip);

	return READ_ONCE(vfd->session->port.inputs) & BIT(line) ? GPIO_LINE_DIRECTION_IN :
								  GPIO_LINE_DIRECTION_OUT;
}

static int vfd_port_set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct vfd *vfd = gpiochip_get_data(chip);

	vfd_port_want(vfd, &vfd->session->port.levels, *mask, *bits);

	return vfd_call(vfd, VFD_AT_ONCE, vfd_port_send, NULL);
}

VFD_GPIO_SETTER(vfd_port_set_multiple, unsigned long *, unsigned long *)

static int vfd_port_set(struct gpio_chip *chip, unsigned int line, int value)
{
	unsigned long mask = BIT(line), bits = value ? mask : 0;

	return vfd_port_set_multiple(chip, &mask, &bits);
}

VFD_GPIO_SETTER(vfd_port_set, unsigned int, int)

static int vfd_port_set_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);
	struct vfd *vfd = gpiochip_get_data(chip);

	switch (param) {
	case PIN_CONFIG_BIAS_PULL_UP:
	case PIN_CONFIG_BIAS_DISABLE:
		vfd_port_want(vfd, &vfd->session->port.pull_ups, BIT(line),
			      param == PIN_CONFIG_BIAS_PULL_UP ? 0xff : 0);
		return vfd_call(vfd, VFD_AT_ONCE, vfd_port_send, NULL);
	case PIN_CONFIG_BIAS_PULL_DOWN:
		/* The GPIO core would take -ENOTSUPP as leave to go on without one. */
		return -EOPNOTSUPP;
	case PIN_CONFIG_DRIVE_OPEN_DRAIN:
	case PIN_CONFIG_DRIVE_OPEN_SOURCE:
		/* Whatever the answer, it would mimic these by direction, and wear the EEPROM. */
		set_bit(line, vfd_port_refused(chip));
		return -EOPNOTSUPP;
	default:
		return -ENOTSUPP;
	}
}

static int vfd_port_read(struct vfd_session *session, void *data)
{
	struct vfd_link *link = &session->vfd->link;
	const unsigned long *mask = data;
	int port;

	/* With no way back, only the outputs are known. */
	if (!link->readback.works)
		return session->port.inputs & *mask ? -EIO : READ_ONCE(session->port.levels);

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
	chip->request = vfd_port_request;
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
