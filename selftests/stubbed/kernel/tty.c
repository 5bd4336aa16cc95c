// SPDX-License-Identifier: GPL-2.0
/* The tty core for the simulator's USB adapter, and what "vfdctl attach" does with that tty. */
#include "../../../drivers/auxdisplay/noritake/bus/tty-abi.h"
#include "internal.h"

static struct tty_ldisc_ops *registered;
static struct tty_struct tty;
/* The discipline that takes the tty's bytes. As in the kernel, one that is closing gets none. */
static struct tty_ldisc_ops *ldisc;

int tty_register_ldisc(struct tty_ldisc_ops *ops)
{
	registered = ops;

	return 0;
}

void tty_unregister_ldisc(struct tty_ldisc_ops *ops)
{
	WARN_ON(tty.count);
	registered = NULL;
}

int tty_set_termios(struct tty_struct *unused, const struct ktermios *termios)
{
	might_sleep();
	tty.termios = *termios;
	tty.ops->set_termios(&tty, NULL);

	return 0;
}

struct device *tty_port_register_device(struct tty_port *port, struct tty_driver *driver,
					unsigned int index, struct device *parent)
{
	static struct device dev;

	dev.parent = parent;
	dev_set_name(&dev, "%s%d", driver->name, driver->name_base);
	tty = (struct tty_struct){
		.driver = driver, .ops = driver->ops, .port = port, .dev = &dev,
		.termios = driver->init_termios,
	};

	return &dev;
}

void tty_unregister_device(struct tty_driver *driver, unsigned int index)
{
	tty.dev = NULL;
}

void tty_insert_flip_string(struct tty_port *port, const u8 *bytes, size_t len)
{
	if (ldisc)
		ldisc->receive_buf2(&tty, bytes, NULL, len);
}

void tty_port_tty_wakeup(struct tty_port *port)
{
	if (ldisc && test_bit(TTY_DO_WRITE_WAKEUP, &tty.flags))
		ldisc->write_wakeup(&tty);
}

static void close_ldisc(void)
{
	ldisc = NULL;
	registered->close(&tty);
}

void tty_vhangup(struct tty_struct *unused)
{
	tty_port_tty_wakeup(tty.port);
	close_ldisc();
	tty.ops->hangup(&tty);
	tty.count = 0;
}

void tty_attach(void)
{
	struct vfd_tty_description description = { };
	const char *text;

	if (!tty.dev || of_property_read_string(tty.dev->parent->of_node, "vfdsim,attach", &text))
		return;

	/* A program cannot open an adapter in the moment in which it is plugged in. */
	msleep(20);
	tty.count = 1;
	tty.ops->open(&tty, NULL);
	tty.ops->set_serial(&tty, &(struct serial_struct){ ASYNC_LOW_LATENCY });
	WARN_ON(registered->open(&tty));
	ldisc = registered;
	strscpy(description.text, text, sizeof(description.text));
	if (ldisc->ioctl(&tty, VFD_TTY_ATTACH, (unsigned long)&description))
		panic("the display cannot be attached");
}

void tty_detach(void)
{
	if (!tty.count)
		return;

	close_ldisc();
	tty.ops->close(&tty, NULL);
	tty.count = 0;
}
