// SPDX-License-Identifier: GPL-2.0
/*
 * Serves /dev/lcd through the kernel's charlcd core.
 *
 * The core keeps its own cursor, moves it by one column for each byte, and checks no
 * coordinate. Whenever the driver's cursor differs, this file corrects the core's.
 */
#include <linux/bitops.h>

#include "iface/charlcd-anchor.h"
#include "iface/iface.h"

static int vfd_charlcd_print(struct vfd_text *text, struct charlcd *lcd, u8 byte)
{
	unsigned int x = text->x;

	vfd_text_put(text, byte);
	if (text->x == x + 1)
		return 0;

	/* Returning an error stops the charlcd core from advancing its own cursor. */
	lcd->addr.x = text->x;

	return -EAGAIN;
}

/* Starts the display in the @modes that the core believes to be on. */
static void vfd_charlcd_take_over(struct vfd *vfd, struct charlcd *lcd, unsigned long modes)
{
	unsigned int bit;

	vfd->charlcd = lcd;
	for_each_set_bit(bit, &modes, BITS_PER_LONG)
		vfd_text_set_mode(&vfd->text, BIT(bit), true);
	vfd->text.drawn = false;
}

static int vfd_charlcd_handle(void *client, struct charlcd *lcd,
			      const struct vfd_charlcd_request *request)
{
	struct vfd *vfd = client;
	struct vfd_text *text = &vfd->text;
	int ret = 0;

	vfd_text_lock(vfd);
	switch (request->type) {
	case VFD_CHARLCD_ATTACH:
		vfd_charlcd_take_over(vfd, lcd, request->modes);
		lcd->addr.x = 0;
		lcd->addr.y = 0;
		break;
	case VFD_CHARLCD_PRINT:
		ret = vfd_charlcd_print(text, lcd, request->byte);
		break;
	case VFD_CHARLCD_GOTO:
		vfd_text_goto(text, lcd->addr.x, lcd->addr.y);
		vfd_text_sync_cursor(vfd);
		break;
	case VFD_CHARLCD_NEWLINE:
		vfd_text_newline(text);
		break;
	case VFD_CHARLCD_KILL_LINE:
		vfd_text_kill_line(text);
		break;
	case VFD_CHARLCD_HOME:
		vfd_text_home(text);
		break;
	case VFD_CHARLCD_CLEAR:
		vfd_text_clear(text);
		break;
	case VFD_CHARLCD_RESET:
		vfd_text_reset(text, VFD_TEXT_RESET_MODES);
		lcd->addr.x = 0;
		lcd->addr.y = 0;
		break;
	case VFD_CHARLCD_MOVE:
		ret = vfd_text_move(text, request->right) ? 0 : -ERANGE;
		break;
	case VFD_CHARLCD_SHIFT:
		vfd_text_shift(text, request->right);
		break;
	case VFD_CHARLCD_MODE:
		vfd_text_set_mode(text, request->modes, request->on);
		break;
	case VFD_CHARLCD_DEFINE:
		ret = vfd_text_define(text, request->definition);
		break;
	}
	vfd_text_unlock(vfd);

	return ret;
}

static void vfd_lcd_charlcd_remove(void *data)
{
	struct vfd *vfd = data;

	vfd_charlcd_detach();

	vfd_text_lock(vfd);
	vfd->charlcd = NULL;
	vfd_text_unlock(vfd);
}

int vfd_lcd_charlcd_probe(struct vfd *vfd)
{
	int ret;

	ret = vfd_charlcd_attach(vfd_charlcd_handle, vfd);
	if (ret)
		return ret;

	return devm_add_action_or_reset(vfd->dev.parent, vfd_lcd_charlcd_remove, vfd);
}
