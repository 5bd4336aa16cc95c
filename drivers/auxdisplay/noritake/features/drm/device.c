// SPDX-License-Identifier: GPL-2.0
/*
 * Adds a platform device between the display's bus device and its DRM card.
 *
 * libdrm (2.4.114) accepts a card whose parent is on the platform bus or on SPI, but not
 * on I2C or serdev. With such a parent, drmGetDevices2() leaves the card out. A program
 * that is told the card's node still works, but "mpv --vo=drm" without --drm-device
 * fails with "No primary DRM device could be picked!".
 *
 * The platform device also lets card.c be a kernel module of its own, so that a system
 * loads DRM only if a display asks for a card.
 */
#include <linux/kmod.h>
#include <linux/platform_device.h>

#include "engine/vfd.h"
#include "features/drm/drm.h"
#include "features/features.h"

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

	/* On a system without udev, nothing else would load the card's kernel module. */
	request_module_nowait("platform:" VFD_DRM_NAME);

	return devm_add_action_or_reset(dev, vfd_drm_device_remove, device);
}
