// SPDX-License-Identifier: GPL-2.0
/*
 * Names and registers the text nodes. Number 0 is /dev/lcd, and number N is /dev/lcdN.
 * If the kernel has the charlcd core, the core serves /dev/lcd, and the driver's own
 * node for that display is /dev/lcd0.
 */
#include <linux/idr.h>
#include <linux/miscdevice.h>

#include "iface/charlcd-abi.h"
#include "iface/iface.h"

static DEFINE_IDA(vfd_lcd_ida);

static void vfd_lcd_free_number(void *number)
{
	ida_free(&vfd_lcd_ida, (uintptr_t)number);
}

static int vfd_lcd_register(struct vfd *vfd, int number)
{
	int ret;

	if (number) {
		snprintf(vfd->lcd_name, sizeof(vfd->lcd_name), "lcd%d", number);
		return vfd_lcd_node_probe(vfd, vfd->lcd_name, MISC_DYNAMIC_MINOR);
	}

	strscpy(vfd->lcd_name, "lcd", sizeof(vfd->lcd_name));
	ret = vfd_lcd_charlcd_probe(vfd);
	if (ret == -EOPNOTSUPP)
		return vfd_lcd_node_probe(vfd, vfd->lcd_name, LCD_MINOR);
	if (ret)
		return ret;

	return vfd_lcd_node_probe(vfd, "lcd0", MISC_DYNAMIC_MINOR);
}

/* Registers the node with the lowest free number from @min on. Unbinding frees the number. */
static int vfd_lcd_register_from(struct vfd *vfd, unsigned int min)
{
	struct device *dev = vfd->dev.parent;
	int number = ida_alloc_min(&vfd_lcd_ida, min, GFP_KERNEL);
	void *data = (void *)(uintptr_t)number;
	int ret;

	if (number < 0)
		return number;

	ret = devm_add_action_or_reset(dev, vfd_lcd_free_number, data);
	if (ret)
		return ret;

	ret = vfd_lcd_register(vfd, number);
	if (ret)
		devm_release_action(dev, vfd_lcd_free_number, data);

	return ret;
}

int vfd_lcd_probe(struct vfd *vfd)
{
	int ret;

	ret = vfd_lcd_register_from(vfd, 0);
	/* Another driver has /dev/lcd. */
	if (ret == -EBUSY)
		ret = vfd_lcd_register_from(vfd, 1);
	if (ret)
		return dev_err_probe(vfd->dev.parent, ret, "cannot register a text node\n");

	return 0;
}
