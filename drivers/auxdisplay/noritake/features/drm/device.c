// SPDX-License-Identifier: GPL-2.0
/*
 * The device that the DRM front end binds to. That is a module of its own, so that
 * nobody else loads DRM; and libdrm knows the platform bus, but not I2C or serdev.
 */
#include <linux/kmod.h>
#include <linux/platform_device.h>

#include "engine/vfd.h"
#include "features/drm/drm.h"

static void vfd_drm_device_remove(void *device)
{
	platform_device_unregister(device);
}

int vfd_drm_probe(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	struct platform_device *device;

	device = platform_device_register_data(dev, VFD_DRM_NAME, vfd->id, &vfd, sizeof(vfd));
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "noritake,drm: cannot add a device\n");

	/* For systems without udev */
	request_module_nowait("platform:" VFD_DRM_NAME);

	return devm_add_action_or_reset(dev, vfd_drm_device_remove, device);
}
