// SPDX-License-Identifier: GPL-2.0
/* Gives each display a text node, and guards the text layer behind it. */
#include <linux/idr.h>
#include <linux/miscdevice.h>

#include "charlcd-abi.h"
#include "lcd.h"

/*
 * The charlcd core hands text over byte by byte and never says that a write is
 * complete. This pause lets a program clear the screen and fill it again as one
 * change, of which only the difference is sent.
 */
#define VFD_TEXT_DELAY_MS	4

static DEFINE_IDA(vfd_lcd_ida);

void vfd_text_lock(struct vfd *vfd)
{
	mutex_lock(&vfd->edit_lock);
}

/* Ends an edit of the text layer, and has all else follow it. */
void vfd_text_unlock(struct vfd *vfd)
{
	struct vfd_text *text = &vfd->text;

	if (vfd->charlcd) {
		WRITE_ONCE(vfd->charlcd->width, vfd_text_limit(text));
		WRITE_ONCE(vfd->charlcd->height, text->layout.rows);
	}

	if (text->drawn) {
		text->drawn = false;
		spin_lock_irq(&vfd->lock);
		vfd->settings.owner = VFD_OWNER_TEXT;
		spin_unlock_irq(&vfd->lock);
	}

	vfd->text_time = ktime_get();
	mutex_unlock(&vfd->edit_lock);
	vfd_update(vfd, VFD_TEXT_DELAY_MS);
}

static void vfd_lcd_free_number(void *number)
{
	ida_free(&vfd_lcd_ida, (uintptr_t)number);
}

static int vfd_lcd_register(struct vfd *vfd, int number)
{
	int ret;

	if (number) {
		snprintf(vfd->lcd_name, sizeof(vfd->lcd_name), "lcd%d", number);
		return vfd_lcd_node_probe(vfd, MISC_DYNAMIC_MINOR);
	}

	strscpy(vfd->lcd_name, "lcd", sizeof(vfd->lcd_name));
	ret = vfd_lcd_charlcd_probe(vfd);

	return ret == -EOPNOTSUPP ? vfd_lcd_node_probe(vfd, LCD_MINOR) : ret;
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
