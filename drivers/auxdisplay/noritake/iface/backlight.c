// SPDX-License-Identifier: GPL-2.0
/* Brightness, as a backlight device. */
#include <linux/backlight.h>

#include "base/cmdset.h"
#include "base/compat.h"
#include "iface/iface.h"

static int vfd_backlight_update(struct backlight_device *backlight)
{
	vfd_set(bl_get_data(backlight), brightness, backlight_get_brightness(backlight));

	return 0;
}

/*
 * Without this operation, the backlight core would dim the display whenever any screen
 * blanks. The display's own framebuffer blanks by switching the supply of the glass off.
 */
static vfd_backlight_answer vfd_backlight_follows(struct backlight_device *backlight,
						  vfd_backlight_display *display)
{
	return false;
}

static const struct backlight_ops vfd_backlight_ops = {
	.update_status = vfd_backlight_update,
	.controls_device = vfd_backlight_follows,
};

int vfd_backlight_probe(struct vfd *vfd)
{
	unsigned int max = vfd->part->series->cmdset->max_brightness;
	struct backlight_properties props = { .type = BACKLIGHT_RAW, .max_brightness = max };
	struct device *dev = vfd->dev.parent;

	props.brightness = vfd->config.brightness;
	vfd->settings.brightness = vfd->config.brightness;

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(&vfd->dev), dev, vfd,
							      &vfd_backlight_ops, &props));
}
