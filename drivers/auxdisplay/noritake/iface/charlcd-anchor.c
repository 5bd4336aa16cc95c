// SPDX-License-Identifier: GPL-2.0
/*
 * The anchor is a small kernel module that holds the registration with the charlcd core.
 *
 * The core oopses on a write to an open /dev/lcd after charlcd_unregister(), and does
 * not tell its driver whether the node is open. So it is never safe to unregister.
 * The anchor registers once, stays loaded, and forwards the core's calls to whichever
 * display is attached. Displays can then be unbound, and their driver unloaded.
 */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/reboot.h>
#include <linux/string.h>

#include "base/compat.h"
#include "iface/charlcd-anchor.h"
#include "text/text.h"

/* Guards the registration. It is taken before anchor_lock, as registering calls anchor_ops. */
static DEFINE_MUTEX(anchor_register_lock);
static struct charlcd *anchor_lcd;

/*
 * For both a newline and "kill line", the core pads the line with spaces and then calls gotoxy().
 * The driver must get the operation and not the spaces, or CRLF would erase every line. To tell
 * padding from a program's spaces, the conversion table turns the program's spaces into tabs, which
 * the core never prints otherwise. Padding bypasses that table, so any space that arrives is
 * padding. The core lets only one program open the node, so this needs no lock.
 */
#define ANCHOR_TYPED_SPACE	'\t'
static unsigned char anchor_conversion[256];
static struct {
	bool active;
	unsigned long first_x, last_x, y;
} anchor_padding;

/* Guards the variables below, and is held during each call of the handler. */
static DEFINE_MUTEX(anchor_lock);
static vfd_charlcd_handler *anchor_handler;
static void *anchor_client;
/* The VFD_TEXT_* modes that are on, kept for the next display, as the core reports only changes */
static unsigned int anchor_modes;
/* Set to skip one clear: the core's first open() clears a boot message that no display showed. */
static bool anchor_skip_clear;
/* The system is going down, and the core's message about that must not replace the text. */
static bool anchor_shutting_down;

static int anchor_forward(struct charlcd *lcd, const struct vfd_charlcd_request *request)
{
	int ret = 0;

	mutex_lock(&anchor_lock);
	if (request->type == VFD_CHARLCD_RESET)
		anchor_modes = VFD_TEXT_RESET_MODES;
	if (request->type == VFD_CHARLCD_MODE)
		anchor_modes = (anchor_modes & ~request->modes) |
			       (request->on ? request->modes : 0);

	if (request->type == VFD_CHARLCD_CLEAR && anchor_skip_clear)
		anchor_skip_clear = false;
	else if (anchor_handler && !anchor_shutting_down)
		ret = anchor_handler(anchor_client, lcd, request);
	else if (request->type == VFD_CHARLCD_DEFINE)
		ret = !!strchr(request->definition, ';');
	else if (request->type == VFD_CHARLCD_GOTO)
		lcd->addr.x = 0;	/* from a huge column, "kill line" would loop for minutes */
	mutex_unlock(&anchor_lock);

	return ret;
}

#define ANCHOR_FORWARD(lcd, ...) \
	anchor_forward(lcd, &(struct vfd_charlcd_request){ __VA_ARGS__ })

static int anchor_print(struct charlcd *lcd, int byte)
{
	if (byte != ' ')
		return ANCHOR_FORWARD(lcd, .type = VFD_CHARLCD_PRINT,
				      .byte = byte == ANCHOR_TYPED_SPACE ? ' ' : byte);

	if (!anchor_padding.active)
		anchor_padding.first_x = lcd->addr.x;
	anchor_padding.active = true;
	anchor_padding.last_x = lcd->addr.x;
	anchor_padding.y = lcd->addr.y;

	return 0;
}

static int anchor_gotoxy(struct charlcd *lcd, unsigned int column, unsigned int row)
{
	/* The core moves its cursor while it pads for a newline, but not for "kill line". */
	bool kill = lcd->addr.x == anchor_padding.first_x &&
		    lcd->addr.x == anchor_padding.last_x && lcd->addr.y == anchor_padding.y;

	if (!anchor_padding.active)
		return ANCHOR_FORWARD(lcd, .type = VFD_CHARLCD_GOTO);

	anchor_padding.active = false;

	return ANCHOR_FORWARD(lcd, .type = kill ? VFD_CHARLCD_KILL_LINE : VFD_CHARLCD_NEWLINE);
}

static int anchor_home(struct charlcd *lcd)
{
	return ANCHOR_FORWARD(lcd, .type = VFD_CHARLCD_HOME);
}

static int anchor_clear(struct charlcd *lcd)
{
	return ANCHOR_FORWARD(lcd, .type = VFD_CHARLCD_CLEAR);
}

static int anchor_reset(struct charlcd *lcd)
{
	return ANCHOR_FORWARD(lcd, .type = VFD_CHARLCD_RESET);
}

static int anchor_move(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	return ANCHOR_FORWARD(lcd, .type = VFD_CHARLCD_MOVE, .right = way == CHARLCD_SHIFT_RIGHT);
}

static int anchor_shift(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	return ANCHOR_FORWARD(lcd, .type = VFD_CHARLCD_SHIFT, .right = way == CHARLCD_SHIFT_RIGHT);
}

static int anchor_mode(struct charlcd *lcd, unsigned int mode, bool on)
{
	return ANCHOR_FORWARD(lcd, .type = VFD_CHARLCD_MODE, .modes = mode, .on = on);
}

static int anchor_display(struct charlcd *lcd, enum charlcd_onoff state)
{
	return anchor_mode(lcd, VFD_TEXT_HIDDEN, state == CHARLCD_OFF);
}

static int anchor_cursor(struct charlcd *lcd, enum charlcd_onoff state)
{
	return anchor_mode(lcd, VFD_TEXT_CURSOR, state == CHARLCD_ON);
}

static int anchor_blink(struct charlcd *lcd, enum charlcd_onoff state)
{
	return anchor_mode(lcd, VFD_TEXT_BLINK, state == CHARLCD_ON);
}

static int anchor_fontsize(struct charlcd *lcd, enum charlcd_fontsize font)
{
	return anchor_mode(lcd, VFD_TEXT_LARGE, font == CHARLCD_FONTSIZE_LARGE);
}

static int anchor_lines(struct charlcd *lcd, enum charlcd_lines count)
{
	return anchor_mode(lcd, VFD_TEXT_ONE_LINE, count == CHARLCD_LINES_1);
}

static int anchor_define(struct charlcd *lcd, char *sequence)
{
	return ANCHOR_FORWARD(lcd, .type = VFD_CHARLCD_DEFINE, .definition = sequence + 1);
}

/* There is no backlight(), as the core would use it to darken the glass soon after boot. */
static const struct charlcd_ops anchor_ops = {
	.print = anchor_print,
	.gotoxy = anchor_gotoxy,
	.home = anchor_home,
	.clear_display = anchor_clear,
	.init_display = anchor_reset,
	.shift_cursor = anchor_move,
	.shift_display = anchor_shift,
	.display = anchor_display,
	.cursor = anchor_cursor,
	.blink = anchor_blink,
	.fontsize = anchor_fontsize,
	.lines = anchor_lines,
	.redefine_char = anchor_define,
};

static int anchor_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	mutex_lock(&anchor_lock);
	anchor_shutting_down = true;
	mutex_unlock(&anchor_lock);

	return NOTIFY_DONE;
}

static struct notifier_block anchor_notifier = {
	.notifier_call = anchor_reboot,
	.priority = 1,		/* runs before the core's notifier prints its message */
};

/*
 * A second charlcd_register() corrupts the list of misc devices on its way to
 * failing. So test whether /dev/lcd is free by registering it for a moment.
 */
static int anchor_check_node_free(void)
{
	static const struct file_operations fops;
	struct miscdevice misc = { .minor = LCD_MINOR, .name = "lcd", .fops = &fops };
	int ret;

	ret = misc_register(&misc);
	if (!ret)
		misc_deregister(&misc);

	return ret;
}

static int anchor_register(void)
{
	struct charlcd *lcd;
	unsigned int i;
	int ret;

	ret = anchor_check_node_free();
	if (ret)
		return ret;

	lcd = charlcd_alloc(0);
	if (!lcd)
		return -ENOMEM;

	/* A display sets the real size. A height of 1 would start the core in one-line mode. */
	lcd->width = 16;
	lcd->height = 2;
	lcd->ops = &anchor_ops;
	lcd->char_conv = anchor_conversion;
	for (i = 0; i < ARRAY_SIZE(anchor_conversion); i++)
		anchor_conversion[i] = i == ' ' ? ANCHOR_TYPED_SPACE : i;

	ret = charlcd_register(lcd);
	if (ret) {
		charlcd_free(lcd);
		return ret;
	}

	mutex_lock(&anchor_lock);
	anchor_skip_clear = true;
	mutex_unlock(&anchor_lock);

	__module_get(THIS_MODULE);
	register_reboot_notifier(&anchor_notifier);
	anchor_lcd = lcd;

	return 0;
}

/**
 * vfd_charlcd_attach() - take /dev/lcd, for one display at a time
 * @handler: called for each request, never twice at once
 * @client: the first argument of @handler
 *
 * Return: 0, or -EBUSY if another driver has the node, or another error.
 */
int vfd_charlcd_attach(vfd_charlcd_handler *handler, void *client)
{
	struct vfd_charlcd_request request = { .type = VFD_CHARLCD_ATTACH };
	int ret;

	mutex_lock(&anchor_register_lock);
	ret = anchor_lcd ? 0 : anchor_register();
	mutex_unlock(&anchor_register_lock);
	if (ret)
		return ret;

	mutex_lock(&anchor_lock);
	anchor_handler = handler;
	anchor_client = client;
	request.modes = anchor_modes;
	handler(client, anchor_lcd, &request);
	mutex_unlock(&anchor_lock);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(vfd_charlcd_attach, VFD_NAMESPACE);

/* /dev/lcd stays, and what is written to it is dropped until the next display attaches. */
void vfd_charlcd_detach(void)
{
	mutex_lock(&anchor_lock);
	anchor_handler = NULL;
	mutex_unlock(&anchor_lock);
}
EXPORT_SYMBOL_NS_GPL(vfd_charlcd_detach, VFD_NAMESPACE);

MODULE_DESCRIPTION("Noritake graphic VFD modules: registration with the charlcd core");
MODULE_LICENSE("GPL");
