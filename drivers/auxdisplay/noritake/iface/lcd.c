// SPDX-License-Identifier: GPL-2.0
/* Gives each display a text node of our own, and the first also the charlcd core's. */
#include <linux/idr.h>
#include <linux/miscdevice.h>

#include "iface/charlcd-abi.h"
#include "iface/lcd.h"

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

	return ret ?: vfd_lcd_node_probe(vfd, "lcd0", MISC_DYNAMIC_MINOR);
}

/* Takes the first number from @min on. It is held until the node has gone again. */
static int vfd_lcd_take_number(struct vfd *vfd, unsigned int min)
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

	ret = vfd_lcd_take_number(vfd, 0);
	if (ret == -EBUSY)
		ret = vfd_lcd_take_number(vfd, 1);

	return ret ? dev_err_probe(vfd->dev.parent, ret, "cannot register a text node\n") : 0;
}
