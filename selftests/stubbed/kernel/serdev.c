// SPDX-License-Identifier: GPL-2.0
/* The serial device bus. */
#include "internal.h"

static int serdev_probe(struct device *dev)
{
	struct serdev_device_driver *driver = container_of(dev->driver, typeof(*driver), driver);

	return driver->probe(to_serdev_device(dev));
}

const struct bus_type serdev_bus = { "serial", serdev_probe };

static void serdev_close(void *data)
{
	struct serdev_device *serdev = data;

	serdev_call(serdev, close);
}

int devm_serdev_device_open(struct device *dev, struct serdev_device *serdev)
{
	return serdev_call(serdev, open) ?: devm_add_action_or_reset(dev, serdev_close, serdev);
}

ssize_t serdev_device_write(struct serdev_device *serdev, const u8 *bytes, size_t len,
			    long timeout)
{
	struct completion *writable = &serdev->writable;
	size_t written = 0;

	if (!serdev->ops->write_wakeup)
		return -EINVAL;

	for (timeout = timeout ?: MAX_SCHEDULE_TIMEOUT; timeout;) {
		ssize_t ret;

		reinit_completion(writable);
		ret = serdev_call(serdev, write_buf, bytes + written, len - written);
		if (ret < 0)
			return ret;
		written += ret;
		if (written == len)
			return len;
		timeout = wait_event_interruptible_timeout(writable->wait, writable->done, timeout);
	}

	return written ? (ssize_t)written : -ETIMEDOUT;
}

void serdev_device_write_wakeup(struct serdev_device *serdev)
{
	complete(&serdev->writable);
}

struct serdev_controller *serdev_controller_alloc(struct device *host, struct device *parent,
						  size_t size)
{
	struct serdev_controller *controller = device_alloc(sizeof(*controller), parent);

	controller->dev.of_node = host->of_node;
	dev_set_name(&controller->dev, "serial0");

	return controller;
}

int serdev_controller_add(struct serdev_controller *controller)
{
	struct serdev_device *serdev = device_alloc_child(sizeof(*serdev), &controller->dev,
							  &serdev_bus);

	device_add(&controller->dev);
	if (!serdev)
		return 0;

	controller->serdev = serdev;
	serdev->ctrl = controller;
	init_completion(&serdev->writable);
	dev_set_name(&serdev->dev, "%s-0", dev_name(&controller->dev));

	return device_add(&serdev->dev);
}

void serdev_controller_remove(struct serdev_controller *controller)
{
	device_del(&controller->dev);
}

size_t serdev_controller_receive_buf(struct serdev_controller *controller, const u8 *bytes,
				     size_t len)
{
	return controller->serdev->ops->receive_buf(controller->serdev, bytes, len);
}

void serdev_controller_write_wakeup(struct serdev_controller *controller)
{
	if (controller->serdev->ops->write_wakeup)
		controller->serdev->ops->write_wakeup(controller->serdev);
}
