// SPDX-License-Identifier: GPL-2.0
/* The platform bus, which has the simulator's board and a display on its parallel port. */
#include "internal.h"

static int platform_probe(struct device *dev)
{
	return container_of(dev->driver, struct platform_driver, driver)->probe((void *)dev);
}

const struct bus_type platform_bus = { "platform", platform_probe };

void platform_add_boards(void)
{
	struct device_node *node = NULL;

	while ((node = of_next_child(NULL, node))) {
		struct device *dev = device_alloc(sizeof(struct platform_device), NULL);

		dev->bus = &platform_bus;
		dev->of_node = node;
		dev_set_name(dev, "%s", of_node_name(node));
		device_add(dev);
	}
}

struct platform_device *platform_device_alloc(const char *name, int id)
{
	struct platform_device *pdev = device_alloc(sizeof(*pdev), NULL);

	pdev->name = name;
	pdev->dev.bus = &platform_bus;
	dev_set_name(&pdev->dev, "%s.0.auto", name);

	return pdev;
}

int platform_device_add_data(struct platform_device *pdev, const void *data, size_t size)
{
	WARN_ON(size != sizeof(pdev->data));
	pdev->dev.platform_data = memcpy(&pdev->data, data, size);

	return 0;
}

int platform_device_add(struct platform_device *pdev)
{
	device_add(&pdev->dev);
	link_display(&pdev->dev);
	device_bind_by_name(&pdev->dev, pdev->name);

	return 0;
}

void platform_device_unregister(struct platform_device *pdev)
{
	device_release_driver(&pdev->dev);
	tree_remove(tree_child(tree_find(NULL, "/run/displays"), "0"));
	device_unregister(pdev);
}

int devm_of_platform_populate(struct device *parent)
{
	struct device *dev = device_alloc_child(sizeof(struct platform_device), parent,
						&platform_bus);

	if (!dev)
		return 0;
	dev_set_name(dev, "%s:%s", dev_name(parent), of_node_name(dev->of_node));

	return device_add(dev);
}
