// SPDX-License-Identifier: GPL-2.0
/* Devices: their lifetime, their place in sysfs, and their managed resources. */
#include "internal.h"

struct resource {
	struct list_head link;
	void (*action)(void *data);
	void *data;
};

LIST_HEAD(all_devices);

static struct dentry *class_directory(const struct class *class)
{
	return tree_directory(tree_directory(NULL, "/sys/class"), class->name);
}

int class_register(const struct class *class)
{
	class_directory(class);

	return 0;
}

void class_unregister(const struct class *class)
{
	WARN_ON(!list_empty(&class_directory(class)->children));
	tree_remove(class_directory(class));
}

void device_initialize(struct device *dev)
{
	kref_init(&dev->ref);
	mutex_init(&dev->binding);
	INIT_LIST_HEAD(&dev->resources);
}

struct device *get_device(struct device *dev)
{
	if (dev)
		kref_get(&dev->ref);

	return dev;
}

static void device_release(struct kref *ref)
{
	struct device *dev = container_of(ref, struct device, ref);

	WARN_ON(dev->kobj.directory);
	devres_release_all(dev);
	(dev->release ?: dev->class->dev_release)(dev);
}

void put_device(struct device *dev)
{
	if (dev)
		kref_put(&dev->ref, device_release);
}

static void device_free(struct device *dev)
{
	kfree(dev);
}

void *device_alloc(size_t size, struct device *parent)
{
	struct device *dev = kzalloc(size, GFP_KERNEL);

	device_initialize(dev);
	dev->parent = parent;
	dev->release = device_free;

	return dev;
}

void *device_alloc_child(size_t size, struct device *parent, const struct bus_type *bus)
{
	struct device_node *node = of_next_child(parent->of_node, NULL);
	struct device *dev;

	if (!node)
		return NULL;

	dev = device_alloc(size, parent);
	dev->bus = bus;
	dev->of_node = node;

	return dev;
}

/* A driver binds when it is registered, so add a bus's devices before their driver. */
int device_add(struct device *dev)
{
	struct dentry *home = dev->parent ? dev->parent->kobj.directory :
			      tree_directory(NULL, "/sys/devices/platform");

	if (dev->class)
		home = tree_directory(home, dev->class->name);
	WARN_ON(tree_child(home, dev->name));
	home = tree_directory(home, dev->name);
	dev->kobj.directory = home;

	if (dev->class) {
		dev->listing = tree_link(class_directory(dev->class), dev->name, home);
		tree_link(home, "device", dev->parent->kobj.directory);
	}
	if (dev->bus)
		tree_link(home, "subsystem", bus_directory(dev->bus));
	if (dev->of_node)
		of_show_properties(dev->of_node, tree_directory(home, "of_node"));
	sysfs_add_groups(dev);
	list_add_tail(&dev->link, &all_devices);
	get_device(dev->parent);

	return 0;
}

void device_del(struct device *dev)
{
	struct dentry *directory = dev->kobj.directory, *above = directory->parent;

	list_del(&dev->link);
	tree_remove(dev->listing);
	dev->listing = NULL;
	dev->kobj.directory = NULL;
	tree_remove(directory);
	if (dev->class && list_empty(&above->children))
		tree_remove(above);
	put_device(dev->parent);
}

void device_unregister(void *dev)
{
	device_del(dev);
	put_device(dev);
}

int devm_add_action_or_reset(struct device *dev, void (*action)(void *data), void *data)
{
	struct resource *resource = kmalloc(sizeof(*resource), GFP_KERNEL);

	resource->action = action;
	resource->data = data;
	list_add(&resource->link, &dev->resources);

	return 0;
}

static void resource_release(struct resource *resource)
{
	list_del(&resource->link);
	resource->action(resource->data);
	kfree(resource);
}

void devm_release_action(struct device *dev, void (*action)(void *data), void *data)
{
	struct resource *resource;

	list_for_each_entry(resource, &dev->resources, link)
		if (resource->action == action && resource->data == data)
			return resource_release(resource);
	panic("%s has no such managed action", dev_name(dev));
}

void devres_release_all(struct device *dev)
{
	while (!list_empty(&dev->resources))
		resource_release(list_first_entry(&dev->resources, struct resource, link));
}

static void free_block(void *block)
{
	kfree(block);
}

void *devm_kmalloc(struct device *dev, size_t size, gfp_t flags)
{
	void *block = kmalloc(size, flags);

	devm_add_action_or_reset(dev, free_block, block);

	return block;
}

void *devm_kmemdup(struct device *dev, const void *from, size_t size, gfp_t flags)
{
	return memcpy(devm_kmalloc(dev, size, flags), from, size);
}

char *devm_kasprintf(struct device *dev, gfp_t flags, const char *format, ...)
{
	char text[PAGE_SIZE];
	va_list args;

	va_start(args, format);
	vscnprintf(text, sizeof(text), format, args);
	va_end(args);

	return devm_kmemdup(dev, text, strlen(text) + 1, flags);
}
