// SPDX-License-Identifier: GPL-2.0
/* Noritake graphic VFD modules: the vfd class, and the life of a display. */
#include <linux/idr.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "core.h"
#include "engine/feature.h"
#include "features/features.h"
#include "iface/iface.h"

#define VFD_REFRESH_MS	30000

static DEFINE_IDA(vfd_ida);

static void vfd_release(struct device *dev)
{
	struct vfd *vfd = to_vfd(dev);

	mutex_destroy(&vfd->edit_lock);
	vfree(vfd->pixels);
	vfd_free_all(vfd);
	kvfree(to_vfd_iface(vfd));
}

/* The display is a child of the bus's device, so the bus works during suspend and resume. */
static int vfd_suspend(struct device *dev)
{
	vfd_engine_suspend(to_vfd(dev));

	return 0;
}

static int vfd_resume(struct device *dev)
{
	/* The module may have been without power while the host slept. */
	vfd_engine_resume(to_vfd(dev), true);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(vfd_pm_ops, vfd_suspend, vfd_resume);

/* At a halt the glass is switched off by default, as a picture that stays for days burns in. */
static int vfd_shutdown(struct device *dev)
{
	struct vfd *vfd = to_vfd(dev);
	bool keep = vfd->config.keep_on_shutdown;

	if (keep)
		vfd_sync(vfd);
	vfd_engine_stop(vfd, !keep);
	/* An unbind may follow, because spi-bcm2835 shuts down by removing its devices. */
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

	/* The number is freed even if files are open, so a display gets it back at a rebind. */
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
	INIT_LIST_HEAD(&vfd->allocations);
	vfd->settings.bpp = 32;
	vfd->controls.threshold = 128;
	vfd->controls.refresh_ms = VFD_REFRESH_MS;

	device_initialize(&vfd->dev);
	vfd->dev.class = &vfd_class;
	vfd->dev.parent = dev;

	ret = devm_add_action_or_reset(dev, vfd_put, vfd);
	if (ret)
		return ERR_PTR(ret);

	ret = dev_set_name(&vfd->dev, "vfd%d", id);

	return ret ? ERR_PTR(ret) : vfd;
}

static void vfd_del(void *data)
{
	struct vfd *vfd = data;

	/* The worker calls sysfs_notify(), so it must stop before the sysfs files go. */
	vfd_engine_stop(vfd, false);
	device_del(&vfd->dev);
}

/*
 * Probes the features that are built and that the display's config asks for. The symbols are
 * spelt out, or Kbuild would not know to compile this file again when one of them changes.
 */
static int vfd_features_probe(struct vfd *vfd)
{
	const struct vfd_config *config = &vfd->config;
	const struct {
		int (*probe)(struct vfd *vfd);
		bool wanted;
		const char *property, *symbol;
	} features[] = {
		{ PTR_IF(IS_ENABLED(CONFIG_NORITAKE_VFD_KEYPAD), vfd_keypad_probe),
		  config->keypad, "noritake,keypad", "KEYPAD" },
		/* Of these two features, the layers of the earlier lie on top. */
		{ PTR_IF(IS_ENABLED(CONFIG_NORITAKE_VFD_LAYERS), vfd_layers_probe), true },
		{ PTR_IF(IS_ENABLED(CONFIG_NORITAKE_VFD_EFFECTS), vfd_effects_probe), true },
		{ PTR_IF(IS_ENABLED(CONFIG_NORITAKE_VFD_COMMANDS), vfd_commands_probe), true },
		{ PTR_IF(IS_ENABLED(CONFIG_NORITAKE_VFD_PORT), vfd_port_probe),
		  config->gpio_controller, "gpio-controller", "PORT" },
		{ PTR_IF(IS_ENABLED(CONFIG_NORITAKE_VFD_DRM), vfd_drm_probe),
		  config->drm, "noritake,drm", "DRM" },
	}, *feature;
	int ret;

	for (feature = features; feature < features + ARRAY_SIZE(features); feature++) {
		if (!feature->wanted)
			continue;

		if (feature->probe) {
			ret = feature->probe(vfd);
			if (ret)
				return ret;
		} else if (feature->property) {
			dev_warn(vfd->dev.parent,
				 "%s: the driver was built without CONFIG_NORITAKE_VFD_%s\n",
				 feature->property, feature->symbol);
		}
	}

	return 0;
}

static int vfd_add_device(struct vfd *vfd)
{
	return device_add(&vfd->dev);
}

/* The features come before the nodes, so that their list is complete before users arrive. */
static int (*const vfd_probe_steps[])(struct vfd *vfd) = {
	vfd_backlight_probe, vfd_features_probe, vfd_fb_probe, vfd_lcd_probe, vfd_debugfs_probe,
	vfd_sysfs_probe, vfd_add_device,
};

/**
 * vfd_probe() - bring up a display for a bus driver
 * @bus: zeroed memory that lasts as long as the binding
 * @dev: the module's device
 * @ops: the bus's operations
 * @config: the display's description, which is copied and checked
 *
 * @dev manages everything, so the bus driver needs no remove callback. The worker sets
 * the module up in the background, which can take seconds. Whatever users draw in that
 * time appears when the module is ready.
 *
 * Return: 0, or a negative error that has been logged if it needs explaining.
 */
int vfd_probe(struct vfd_bus *bus, struct device *dev, const struct vfd_bus_ops *ops,
	      const struct vfd_config *config)
{
	struct vfd *vfd;
	unsigned int i;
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

	bus->dev = dev;
	bus->ops = ops;
	vfd->bus = bus;
	ret = vfd_engine_probe(vfd);
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(vfd_probe_steps); i++) {
		ret = vfd_probe_steps[i](vfd);
		if (ret) {
			/* A user of a front end may already be waiting for the glass. */
			vfd_engine_stop(vfd, false);
			return ret;
		}
	}

	ret = devm_add_action_or_reset(dev, vfd_del, vfd);
	if (ret)
		return ret;

	ret = vfd_features_publish(vfd);
	if (ret)
		return ret;
	vfd_engine_resume(vfd, false);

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
