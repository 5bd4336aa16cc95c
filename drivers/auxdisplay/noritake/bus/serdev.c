// SPDX-License-Identifier: GPL-2.0
/* Noritake graphic VFD modules on a UART. */
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/serdev.h>

#include "bus/ids.h"
#include "bus/uart.h"

#define VFD_SERDEV_TIMEOUT	HZ

static int vfd_serdev_busy(struct vfd_bus *bus)
{
	int lines = serdev_device_get_tiocm(to_serdev_device(bus->dev));

	return lines < 0 ? lines : !(lines & TIOCM_CTS);
}

static int vfd_serdev_write(struct vfd_bus *bus, const u8 *bytes, size_t len)
{
	struct serdev_device *serdev = to_serdev_device(bus->dev);
	unsigned long us = len * (bus->wire_us + 1);
	ssize_t ret;

	ret = serdev_device_write(serdev, bytes, len, VFD_SERDEV_TIMEOUT);
	if (ret != len) {
		serdev_device_write_flush(serdev);
		return ret < 0 ? ret : -EIO;
	}

	/*
	 * The bytes are only queued so far. If any are left, the tty layer waits in
	 * whole jiffies. So first sleep for the time that the bytes take, plus a
	 * margin for the baud rate's error and for the start of the first bit.
	 */
	us += us / VFD_BAUD_TOLERANCE + bus->wire_us / 8;
	usleep_range(us, us + bus->wire_us / 32);
	serdev_device_wait_until_sent(serdev, VFD_SERDEV_TIMEOUT);

	return 0;
}

static vfd_serdev_count vfd_serdev_receive(struct serdev_device *serdev, const u8 *bytes,
					   size_t len)
{
	struct vfd_bus *bus = serdev_device_get_drvdata(serdev);

	if (bus->receive)
		bus->receive(bus->receiver, bytes, len);

	return len;
}

static const struct serdev_device_ops vfd_serdev_client_ops = {
	.receive_buf = vfd_serdev_receive,
	.write_wakeup = serdev_device_write_wakeup,
};

static int vfd_serdev_setup(struct vfd_bus *bus, const struct vfd_config *config)
{
	struct serdev_device *serdev = to_serdev_device(bus->dev);
	struct device *dev = bus->dev;
	bool parity = config->parity_even;
	int ret;

	serdev_device_set_drvdata(serdev, bus);
	serdev_device_set_client_ops(serdev, &vfd_serdev_client_ops);
	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the UART\n");

	/*
	 * Opening the port turns hardware flow control on, but the link reads CTS as a
	 * busy line instead. The UART has begun the next byte before the line rises, so
	 * it could not hold that byte back. And bytes that the UART does hold back cannot
	 * be discarded, so they would reach the module after a reset.
	 */
	serdev_device_set_flow_control(serdev, false);
	if (config->busy_on_cts) {
		ret = vfd_serdev_busy(bus);
		if (ret < 0)
			return dev_err_probe(dev, ret, "noritake,flow-control: cannot read CTS\n");
		bus->busy = vfd_serdev_busy;
	}

	ret = serdev_device_set_parity(serdev, parity ? SERDEV_PARITY_EVEN : SERDEV_PARITY_NONE);
	if (ret && parity)
		return dev_err_probe(dev, ret, "noritake,parity-even: the UART has no parity\n");

	return vfd_uart_set_rate(bus, config, serdev_device_set_baudrate(serdev, config->baud));
}

static const struct vfd_bus_ops vfd_serdev_ops = {
	.type = VFD_BUS_UART,
	.receives = true,
	.setup = vfd_serdev_setup,
	.write = vfd_serdev_write,
};

static int vfd_serdev_probe(struct serdev_device *serdev)
{
	struct vfd_config config;
	struct vfd_bus *bus;
	int ret;

	ret = vfd_config_read(&config, &serdev->dev, VFD_BUS_UART);
	if (ret)
		return ret;

	bus = devm_kzalloc(&serdev->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	return vfd_probe(bus, &serdev->dev, &vfd_serdev_ops, &config);
}

static struct serdev_device_driver vfd_serdev_driver = {
	.driver = {
		.name = "noritake-vfd",
		.of_match_table = vfd_of_ids,
	},
	.probe = vfd_serdev_probe,
};
module_serdev_device_driver(vfd_serdev_driver);

MODULE_DESCRIPTION("Noritake graphic VFD modules on a UART");
MODULE_IMPORT_NS(VFD_NAMESPACE);
MODULE_LICENSE("GPL");
