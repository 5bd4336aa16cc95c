// SPDX-License-Identifier: GPL-2.0
/* Another driver that holds /dev/lcd through the charlcd core, and shows nothing. */
#include <linux/module.h>

#include "charlcd.h"

static struct charlcd *rival;

static int rival_plain(struct charlcd *lcd)
{
	return 0;
}

static int rival_print(struct charlcd *lcd, int byte)
{
	return 0;
}

static int rival_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	return 0;
}

static int rival_switch(struct charlcd *lcd, enum charlcd_onoff state)
{
	return 0;
}

/* As many as the core's own messages need */
static const struct charlcd_ops rival_ops = {
	.init_display = rival_plain,
	.clear_display = rival_plain,
	.home = rival_plain,
	.print = rival_print,
	.gotoxy = rival_gotoxy,
	.cursor = rival_switch,
	.blink = rival_switch,
};

static int __init rival_init(void)
{
	int ret;

	rival = charlcd_alloc(0);
	if (!rival)
		return -ENOMEM;

	rival->ops = &rival_ops;
	rival->width = 16;
	rival->height = 2;
	ret = charlcd_register(rival);
	if (ret)
		charlcd_free(rival);

	return ret;
}
module_init(rival_init);

static void __exit rival_exit(void)
{
	charlcd_unregister(rival);
	charlcd_free(rival);
}
module_exit(rival_exit);

MODULE_DESCRIPTION("Holds /dev/lcd against the VFD driver");
MODULE_LICENSE("GPL");
