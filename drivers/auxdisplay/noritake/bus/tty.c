// SPDX-License-Identifier: GPL-2.0
/*
 * Moves bytes to a module through a tty, which is usually a USB-serial adapter.
 *
 * Many adapters cannot say when a byte has left their wire. But every tty driver says when it has
 * handed its bytes to the hardware, and from then on each byte takes one frame at most. This file
 * works out from that when the wire will be empty at the latest. A write returns shortly before
 * that time, so that the next write reaches the adapter while the wire is still at work.
 */
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "bus/tty.h"
#include "bus/uart.h"

#define VFD_TTY_TIMEOUT		HZ

/* An adapter holds replies for up to 16 ms, and the USB takes a little longer to fetch them. */
#define VFD_TTY_LAG_US		18000

/* How long before the wire is empty a write returns. A transfer on the USB can take 1 ms. */
#define VFD_TTY_LEAD_US		3000

/* The most bytes that are handed over at once, which is what a PC's own UART takes */
#define VFD_TTY_PIECE		16

/* How long the driver believes that RTS still has the level that the driver gave it */
#define VFD_TTY_RTS_MS		1000

/**
 * struct vfd_tty_bus - a bound display on a tty
 * @bus: the part that the core sees
 * @port: the tty
 * @config: the display's description
 * @empty_at: when the last byte will have left the wire, at the latest
 * @rts: the level that the driver gave RTS; %TIOCM_RTS or 0
 * @rts_seen_at: when RTS last had that level for certain
 */
struct vfd_tty_bus {
	struct vfd_bus bus;
	struct vfd_tty *port;
	const struct vfd_config *config;
	ktime_t empty_at;
	int rts;
	ktime_t rts_seen_at;
};

static struct vfd_tty_bus *to_tty_bus(struct vfd_bus *bus)
{
	return container_of(bus, struct vfd_tty_bus, bus);
}

static void vfd_tty_sleep_until(ktime_t until)
{
	s64 us = ktime_us_delta(until, ktime_get());

	if (us > 0)
		usleep_range(us, us + VFD_TTY_LEAD_US / 10);
}

static int vfd_tty_busy(struct vfd_bus *bus)
{
	struct vfd_tty_bus *tty_bus = to_tty_bus(bus);
	struct tty_struct *tty = tty_bus->port->tty;
	int lines = tty->ops->tiocmget(tty);

	return lines < 0 ? lines : !!(lines & TIOCM_CTS) == tty_bus->config->cts_inverted;
}

static int vfd_tty_set_rts(struct vfd_tty_bus *tty_bus, bool hold)
{
	struct tty_struct *tty = tty_bus->port->tty;

	tty_bus->rts = hold != tty_bus->config->rts_inverted ? TIOCM_RTS : 0;
	tty_bus->rts_seen_at = ktime_get();

	return tty->ops->tiocmset(tty, tty_bus->rts, TIOCM_RTS & ~tty_bus->rts);
}

static void vfd_tty_reset(struct vfd_bus *bus, bool hold)
{
	struct vfd_tty_bus *tty_bus = to_tty_bus(bus);

	/* RTS does not queue behind the bytes, and these must not reach a module that starts. */
	vfd_tty_sleep_until(tty_bus->empty_at);
	vfd_tty_set_rts(tty_bus, hold);
}

/*
 * Any program that opens the tty asserts RTS, which may hold the module in reset. The error makes
 * the core start the module again, and that start sets RTS.
 */
static int vfd_tty_check_rts(struct vfd_tty_bus *tty_bus)
{
	struct tty_struct *tty = tty_bus->port->tty;
	int lines;

	if (!tty_bus->bus.reset || tty_bus->rts ||
	    ktime_ms_delta(ktime_get(), tty_bus->rts_seen_at) < VFD_TTY_RTS_MS)
		return 0;

	tty_bus->rts_seen_at = ktime_get();
	lines = tty->ops->tiocmget(tty);
	if (lines < 0)
		return lines;

	return lines & TIOCM_RTS ? -EIO : 0;
}

/* Gives the hardware up to @len bytes. Returns how many it has taken, or an error. */
static ssize_t vfd_tty_hand_over(struct vfd_tty *port, const u8 *bytes, size_t len)
{
	struct tty_struct *tty = port->tty;
	ssize_t taken;

	set_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	taken = tty->ops->write(tty, bytes, len);
	if (taken <= 0)
		return taken ?: -EIO;

	if (!wait_event_timeout(port->writable, !tty_chars_in_buffer(tty), VFD_TTY_TIMEOUT)) {
		tty_driver_flush_buffer(tty);
		return -ETIMEDOUT;
	}

	return taken;
}

static int vfd_tty_write(struct vfd_bus *bus, const u8 *bytes, size_t len)
{
	struct vfd_tty_bus *tty_bus = to_tty_bus(bus);
	ssize_t taken;
	u32 us;
	int ret;

	ret = vfd_tty_check_rts(tty_bus);
	if (ret)
		return ret;

	for (; len; bytes += taken, len -= taken) {
		taken = vfd_tty_hand_over(tty_bus->port, bytes, min_t(size_t, len, VFD_TTY_PIECE));
		if (taken < 0)
			return taken;

		us = taken * (bus->wire_us + 1);
		tty_bus->empty_at = ktime_add_us(max(tty_bus->empty_at, ktime_get()),
						 us + us / VFD_BAUD_TOLERANCE);
	}

	vfd_tty_sleep_until(ktime_sub_us(tty_bus->empty_at, VFD_TTY_LEAD_US));
	bus->left_us = max_t(s64, ktime_us_delta(tty_bus->empty_at, ktime_get()), 0);

	return 0;
}

/* Sets the tty to pass bytes unchanged. Without HUPCL, closing the tty leaves RTS as it is. */
static int vfd_tty_set_format(struct vfd_bus *bus, const struct vfd_config *config)
{
	struct tty_struct *tty = to_tty_bus(bus)->port->tty;
	struct ktermios termios = { .c_line = tty->termios.c_line };
	int ret;

	termios.c_iflag = IGNBRK;
	termios.c_cflag = CS8 | CREAD | CLOCAL | (config->parity_even ? PARENB : 0);
	tty_termios_encode_baud_rate(&termios, config->baud, config->baud);
	ret = tty_set_termios(tty, &termios);
	if (ret)
		return dev_err_probe(bus->dev, ret, "cannot set %s up\n", tty_name(tty));

	if (config->parity_even && !C_PARENB(tty))
		return dev_err_probe(bus->dev, -EINVAL, "noritake,parity-even: %s has no parity\n",
				     tty_name(tty));

	return vfd_uart_set_rate(bus, config, tty_get_baud_rate(tty));
}

static int vfd_tty_set_lines(struct vfd_bus *bus, const struct vfd_config *config)
{
	struct vfd_tty_bus *tty_bus = to_tty_bus(bus);
	struct tty_struct *tty = tty_bus->port->tty;
	bool has_lines = tty->ops->tiocmget && tty->ops->tiocmset;

	if (config->busy_on_cts) {
		if (!has_lines || vfd_tty_busy(bus) < 0)
			return dev_err_probe(bus->dev, -EINVAL, "%s has no CTS\n", tty_name(tty));
		bus->busy = vfd_tty_busy;
	}

	if (config->reset_on_rts) {
		if (!has_lines || vfd_tty_set_rts(tty_bus, true) < 0)
			return dev_err_probe(bus->dev, -EINVAL, "%s has no RTS\n", tty_name(tty));
		bus->reset = vfd_tty_reset;
	}

	return 0;
}

static void vfd_tty_route_replies(struct vfd_tty *port, struct vfd_bus *bus)
{
	spin_lock(&port->bus_lock);
	port->bus = bus;
	spin_unlock(&port->bus_lock);
}

static void vfd_tty_unbind(void *data)
{
	struct vfd_tty_bus *tty_bus = data;

	vfd_tty_route_replies(tty_bus->port, NULL);
	vfd_tty_sleep_until(tty_bus->empty_at);
}

static int vfd_tty_setup(struct vfd_bus *bus, const struct vfd_config *config)
{
	struct vfd_tty_bus *tty_bus = to_tty_bus(bus);
	int ret;

	tty_bus->config = config;
	bus->hotplugged = true;
	bus->lag_us = VFD_TTY_LAG_US;

	ret = vfd_tty_set_format(bus, config);
	if (ret)
		return ret;

	ret = vfd_tty_set_lines(bus, config);
	if (ret)
		return ret;

	vfd_tty_route_replies(tty_bus->port, bus);

	return devm_add_action_or_reset(bus->dev, vfd_tty_unbind, tty_bus);
}

static const struct vfd_bus_ops vfd_tty_ops = {
	.type = VFD_BUS_UART,
	.receives = true,
	.setup = vfd_tty_setup,
	.write = vfd_tty_write,
};

static int vfd_tty_bind(struct device *dev, struct vfd_tty *port)
{
	struct vfd_tty_bus *tty_bus;
	struct vfd_config config;
	int ret;

	ret = vfd_config_read(&config, dev, VFD_BUS_UART);
	if (ret)
		return ret;

	tty_bus = devm_kzalloc(dev, sizeof(*tty_bus), GFP_KERNEL);
	if (!tty_bus)
		return -ENOMEM;
	tty_bus->port = port;

	return vfd_probe(&tty_bus->bus, dev, &vfd_tty_ops, &config);
}

static int vfd_tty_probe(struct platform_device *pdev)
{
	struct vfd_tty *port = to_vfd_tty(&pdev->dev);

	if (!port)
		return -ENODEV;

	/* The driver core keeps this result from the ioctl that has added the device. */
	port->probe_error = vfd_tty_bind(&pdev->dev, port);

	return port->probe_error;
}

struct platform_driver vfd_tty_driver = {
	.driver = {
		.name = "noritake-vfd-tty",
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = vfd_tty_probe,
};
