// SPDX-License-Identifier: GPL-2.0
/* Noritake graphic VFD modules: the vfd class, and the life of a display. */
#include <linux/idr.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "core.h"
#include "iface/iface.h"

#if IS_ENABLED(CONFIG_NORITAKE_VFD_DRM)
#include "features/drm/drm.h"
#else
static int vfd_drm_probe(struct vfd *vfd)
{
	dev_warn(vfd->dev.parent, "noritake,drm: this kernel lacks DRM or its helpers\n");

	return 0;
}
#endif

#define VFD_REFRESH_MS	30000

static DEFINE_IDA(vfd_ida);

static void vfd_release(struct device *dev)
{
	struct vfd *vfd = to_vfd(dev);

	mutex_destroy(&vfd->edit_lock);
	vfree(vfd->pixels);
	kvfree(vfd->engine);
	kvfree(to_vfd_iface(vfd)->banner);
	kvfree(to_vfd_iface(vfd)->next_banner);
	kvfree(to_vfd_iface(vfd));
}

/* As the bus device's child, this is suspended before it and resumed after it. */
static int vfd_suspend(struct device *dev)
{
	vfd_engine_suspend(to_vfd(dev));

	return 0;
}

/* The module's supply may have gone with the host's. */
static int vfd_resume(struct device *dev)
{
	vfd_engine_resume(to_vfd(dev), true);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(vfd_pm_ops, vfd_suspend, vfd_resume);

/* A picture that outlives the host burns in. */
static int vfd_shutdown(struct device *dev)
{
	struct vfd *vfd = to_vfd(dev);
	bool keep = vfd->config.keep_on_shutdown;

	if (keep)
		vfd_sync(vfd);
	vfd_engine_stop(vfd, !keep);
	/* An unbind may follow: spi-bcm2835 shuts down by removing its devices. */
	vfd->bus->keep_lit = keep;

	return 0;
}

static struct class vfd_class = {
	.name = "vfd",
	.pm = pm_sleep_ptr(&vfd_pm_ops),
	.shutdown_pre = vfd_shutdown,
	.dev_release = vfd_release,
};

static void vfd_put(void *data)
{
	struct vfd *vfd = data;

	/* The number is free at once, so that a display keeps it when bound again. */
	ida_free(&vfd_ida, vfd->id);
	put_device(&vfd->dev);
}

static struct vfd *vfd_alloc(struct device *dev, const struct vfd_config *config)
{
	struct vfd_iface *iface;
	struct vfd *vfd;
	int id, ret;

	id = ida_alloc(&vfd_ida, GFP_KERNEL);
	if (id < 0)
		return ERR_PTR(id);

	iface = kvzalloc(sizeof(*iface), GFP_KERNEL);
	if (!iface) {
		ida_free(&vfd_ida, id);
		return ERR_PTR(-ENOMEM);
	}

	vfd = &iface->vfd;
	vfd->id = id;
	vfd->config = *config;
	vfd->part = &vfd->config.part;
	vfd->rotated = config->rotation;
	spin_lock_init(&vfd->lock);
	mutex_init(&vfd->edit_lock);
	vfd_effects_init(&vfd->controls.effects);
	vfd->controls.refresh_ms = VFD_REFRESH_MS;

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
	vfd_engine_stop(vfd, false);
	device_del(&vfd->dev);
}

/**
 * vfd_probe() - bring up a display for a bus module
 * @bus: zeroed memory that lasts as long as the binding
 * @dev: the module's device
 * @ops: the bus's operations
 * @config: the display's description, which is copied and checked
 *
 * All is managed by @dev, so the bus module needs no remove callback. The
 * module itself is set up in the background, which can take seconds; what is
 * drawn meanwhile appears when it is ready.
 *
 * Return: 0, or a negative error that has been logged if it needs explaining.
 */
int vfd_probe(struct vfd_bus *bus, struct device *dev, const struct vfd_bus_ops *ops,
	      const struct vfd_config *config)
{
	struct vfd *vfd;
	int ret;

	vfd = vfd_alloc(dev, config);
	if (IS_ERR(vfd))
		return PTR_ERR(vfd);

	ret = vfd_config_check(&vfd->config, dev, ops->type);
	if (ret)
		return ret;
	vfd_text_init(&vfd->text, vfd->part);

	/* Deferred I/O maps whole pages of memory. */
	vfd->pixels = vzalloc(PAGE_ALIGN(VFD_PAGES * vfd_page_size(vfd)));
	if (!vfd->pixels)
		return -ENOMEM;
	vfd->settings.format = (struct vfd_format){ .bpp = 32, .threshold = 128 };

	bus->dev = dev;
	bus->ops = ops;
	vfd->bus = bus;
	ret = vfd_engine_probe(vfd);
	if (ret)
		return ret;

	ret = vfd_backlight_probe(vfd) ?:
	      (config->keypad ? vfd_keypad_probe(vfd) : 0) ?:
	      vfd_fb_probe(vfd) ?:
	      (config->drm ? vfd_drm_probe(vfd) : 0) ?:
	      vfd_lcd_probe(vfd) ?:
	      vfd_debugfs_probe(vfd) ?:
	      vfd_sysfs_probe(vfd) ?:
	      device_add(&vfd->dev);
	if (ret) {
		/* Somebody may already be waiting for the glass. */
		vfd_engine_stop(vfd, false);
		return ret;
	}

	ret = devm_add_action_or_reset(dev, vfd_del, vfd);
	if (ret)
		return ret;
	vfd_engine_resume(vfd, false);

	/* Lines that the device tree hogs are set at once, which takes the worker. */
	ret = config->gpio_controller ? vfd_gpio_probe(vfd) : 0;
	if (ret)
		return dev_err_probe(dev, ret, "gpio-controller: cannot add the lines\n");

	dev_info(dev, "%s is %s, with text on /dev/%s\n", vfd->part->model, dev_name(&vfd->dev),
		 vfd->lcd_name);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(vfd_probe, VFD_NAMESPACE);

static int __init vfd_init(void)
{
	int ret = class_register(&vfd_class);

	if (!ret)
		vfd_debugfs_init();

	return ret;
}
subsys_initcall(vfd_init);

static void __exit vfd_exit(void)
{
	vfd_debugfs_exit();
	class_unregister(&vfd_class);
	ida_destroy(&vfd_ida);
}
module_exit(vfd_exit);

MODULE_DESCRIPTION("Noritake graphic VFD modules");
MODULE_IMPORT_NS(VFD_NAMESPACE);
MODULE_LICENSE("GPL");
