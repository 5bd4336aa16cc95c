// SPDX-License-Identifier: GPL-2.0
/* Drivers: how they find their devices, and their files "bind" and "unbind". */
#include "internal.h"

struct dentry *bus_directory(const struct bus_type *bus)
{
	return tree_directory(tree_directory(NULL, "/sys/bus"), bus->name);
}

static bool matches(const struct device_driver *driver, const struct device *dev)
{
	if (dev->bus != driver->bus)
		return false;
	if (!dev->of_node)
		return !strcmp(container_of(dev, struct platform_device, dev)->name, driver->name);
	if (!driver->of_match_table)
		return false;

	for (const struct of_device_id *id = driver->of_match_table; id->compatible; id++)
		if (of_device_is_compatible(dev->of_node, id->compatible))
			return true;

	return false;
}

static void detach(struct device *dev)
{
	tree_remove(tree_child(dev->kobj.directory, "driver"));
	devres_release_all(dev);
	dev->driver = NULL;
	dev->driver_data = NULL;
}

static int bind(struct device_driver *driver, struct device *dev)
{
	int ret = -EBUSY;

	mutex_lock(&dev->binding);
	if (!dev->driver) {
		dev->driver = driver;
		tree_link(dev->kobj.directory, "driver", driver->directory);
		ret = dev->bus->probe(dev);
		if (ret) {
			dev_err(dev, "probe with driver %s failed with error %d\n", driver->name,
				ret);
			detach(dev);
		}
	}
	mutex_unlock(&dev->binding);

	return ret;
}

static int unbind(struct device_driver *driver, struct device *dev)
{
	int ret = -ENODEV;

	mutex_lock(&dev->binding);
	if (dev->driver == driver) {
		detach(dev);
		ret = 0;
	}
	mutex_unlock(&dev->binding);

	return ret;
}

/* For a device without a node, whose name is that of its driver */
void device_bind_by_name(struct device *dev, const char *name)
{
	struct dentry *file = tree_find(tree_find(bus_directory(dev->bus), "drivers"), name);

	bind(tree_child(file, "bind")->inode.i_private, dev);
}

void device_release_driver(struct device *dev)
{
	if (dev->driver)
		unbind(dev->driver, dev);
}

static ssize_t binding_write(struct file *file, const char *from, size_t len, loff_t *pos)
{
	struct device_driver *driver = file->f_inode->i_private;
	size_t name_len = len - (len && from[len - 1] == '\n');
	bool binding = !strcmp(file->dentry->name, "bind");
	struct device *dev;

	list_for_each_entry(dev, &all_devices, link)
		if (strlen(dev->name) == name_len && !memcmp(dev->name, from, name_len) &&
		    matches(driver, dev))
			return (binding ? bind : unbind)(driver, dev) ?: (ssize_t)len;

	return -ENODEV;
}

int driver_register(struct device_driver *driver, const struct bus_type *bus)
{
	static const struct file_operations fops = { .write = binding_write };
	struct device *dev;

	driver->bus = bus;
	driver->directory = tree_directory(tree_directory(bus_directory(bus), "drivers"),
					   driver->name);
	tree_file(driver->directory, "bind", FILE_SYSFS, 0200, &fops, driver);
	tree_file(driver->directory, "unbind", FILE_SYSFS, 0200, &fops, driver);

	list_for_each_entry(dev, &all_devices, link)
		if (matches(driver, dev))
			bind(driver, dev);

	return 0;
}

void driver_unregister(struct device_driver *driver)
{
	struct device *dev;

	list_for_each_entry(dev, &all_devices, link)
		if (dev->driver == driver)
			unbind(driver, dev);
	tree_remove(driver->directory);
}
