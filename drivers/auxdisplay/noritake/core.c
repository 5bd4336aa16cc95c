// SPDX-License-Identifier: GPL-2.0
/* Noritake graphic VFD modules: the vfd class, and the life of a display. */
#include <linux/idr.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "vfd.h"

static DEFINE_IDA(vfd_ida);

static void vfd_release(struct device *dev)
{
	struct vfd *vfd = to_vfd(dev);

	mutex_destroy(&vfd->text_lock);
	vfree(vfd->pixels);
	kvfree(vfd->worker);
	kfree(vfd);
}

static struct class vfd_class = {
	.name = "vfd",
	.dev_groups = vfd_groups,
	.dev_release = vfd_release,
};

/* Leaves @value as it is if the property is absent. */
int vfd_read_u32(struct device *dev, const char *property, u32 *value)
{
	if (device_property_present(dev, property) &&
	    device_property_read_u32(dev, property, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a number\n", property);

	return 0;
}
EXPORT_SYMBOL_GPL(vfd_read_u32);

static const struct vfd_part *vfd_identify(struct device *dev)
{
	const struct vfd_part *part = NULL;
	const char *compatibles[4];
	int i, count;

	count = device_property_read_string_array(dev, "compatible", compatibles,
						  ARRAY_SIZE(compatibles));
	for (i = 0; i < count && !part; i++)
		part = vfd_part_find(compatibles[i]);

	return part;
}

static void vfd_put(void *data)
{
	struct vfd *vfd = data;

	/* The number is free at once, so that a display keeps it when bound again. */
	ida_free(&vfd_ida, vfd->id);
	put_device(&vfd->dev);
}

static struct vfd *vfd_alloc(struct device *dev, const struct vfd_part *part)
{
	struct vfd *vfd;
	int id, ret;

	id = ida_alloc(&vfd_ida, GFP_KERNEL);
	if (id < 0)
		return ERR_PTR(id);

	vfd = kzalloc(sizeof(*vfd), GFP_KERNEL);
	if (!vfd) {
		ida_free(&vfd_ida, id);
		return ERR_PTR(-ENOMEM);
	}

	vfd->id = id;
	vfd->part = part;
	spin_lock_init(&vfd->lock);
	mutex_init(&vfd->text_lock);
	vfd_text_init(&vfd->text, part);

	device_initialize(&vfd->dev);
	vfd->dev.class = &vfd_class;
	vfd->dev.parent = dev;

	ret = devm_add_action_or_reset(dev, vfd_put, vfd) ?:
	      dev_set_name(&vfd->dev, "vfd%d", id);

	return ret ? ERR_PTR(ret) : vfd;
}

static void vfd_del(void *data)
{
	struct vfd *vfd = data;

	/* The worker notifies readers of sysfs, and so must be the first to go. */
	vfd_worker_stop(vfd);
	device_del(&vfd->dev);
}

/**
 * vfd_probe() - bring up a display for a bus module
 * @bus: zeroed memory that lasts as long as the binding
 * @dev: the module's device
 * @ops: the bus's operations
 *
 * All is managed by @dev, so the bus module needs no remove callback. The
 * module itself is set up in the background, which can take seconds; what is
 * drawn meanwhile appears when it is ready.
 *
 * Return: 0, or a negative error that has been logged if it needs explaining.
 */
int vfd_probe(struct vfd_bus *bus, struct device *dev, const struct vfd_bus_ops *ops)
{
	const struct vfd_part *part = vfd_identify(dev);
	struct vfd *vfd;
	u32 rotation = 0;
	int ret;

	if (!part)
		return dev_err_probe(dev, -ENODEV, "compatible names no known part\n");
	if (!(part->series->buses & BIT(ops->type)))
		return dev_err_probe(dev, -EINVAL, "compatible: a %s does not have this bus\n",
				     part->model);

	ret = vfd_read_u32(dev, "rotation", &rotation);
	if (ret)
		return ret;
	if (rotation != 0 && rotation != 180)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0 or 180\n");

	vfd = vfd_alloc(dev, part);
	if (IS_ERR(vfd))
		return PTR_ERR(vfd);
	vfd->rotated = rotation;

	/* Deferred I/O maps whole pages, of the deepest mode. */
	vfd->pixels = vzalloc(PAGE_ALIGN(part->width * part->height * sizeof(u32)));
	if (!vfd->pixels)
		return -ENOMEM;
	vfd->settings.format = (struct vfd_format){ .bpp = 32, .threshold = 128 };

	bus->dev = dev;
	bus->ops = ops;
	ret = vfd_link_probe(&vfd->link, bus, part) ?:
	      vfd_worker_probe(vfd) ?:
	      vfd_backlight_probe(vfd) ?:
	      vfd_fb_probe(vfd) ?:
	      vfd_lcd_probe(vfd) ?:
	      device_add(&vfd->dev) ?:
	      devm_add_action_or_reset(dev, vfd_del, vfd);
	if (ret)
		return ret;

	vfd_update(vfd, 0);
	dev_info(dev, "%s is %s, with text on /dev/%s\n", part->model, dev_name(&vfd->dev),
		 vfd->lcd_name);

	return 0;
}
EXPORT_SYMBOL_GPL(vfd_probe);

static int __init vfd_init(void)
{
	return class_register(&vfd_class);
}
subsys_initcall(vfd_init);

static void __exit vfd_exit(void)
{
	class_unregister(&vfd_class);
	ida_destroy(&vfd_ida);
}
module_exit(vfd_exit);

MODULE_DESCRIPTION("Noritake graphic VFD modules");
MODULE_LICENSE("GPL");
