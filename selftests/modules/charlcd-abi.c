// SPDX-License-Identifier: GPL-2.0
/* Builds only if the driver's declarations of the charlcd core agree with the core's own. */
#include <linux/module.h>

#include "charlcd.h"

/* The driver's types, under other names */
#define charlcd			our_charlcd
#define charlcd_ops		our_ops
#define charlcd_alloc		our_alloc
#define charlcd_free		our_free
#define charlcd_register	our_register
#define charlcd_onoff		our_onoff
#define charlcd_shift_dir	our_shift_dir
#define charlcd_fontsize	our_fontsize
#define charlcd_lines		our_lines
#define CHARLCD_OFF		OUR_OFF
#define CHARLCD_ON		OUR_ON
#define CHARLCD_SHIFT_LEFT	OUR_SHIFT_LEFT
#define CHARLCD_SHIFT_RIGHT	OUR_SHIFT_RIGHT
#define CHARLCD_FONTSIZE_SMALL	OUR_FONTSIZE_SMALL
#define CHARLCD_FONTSIZE_LARGE	OUR_FONTSIZE_LARGE
#define CHARLCD_LINES_1		OUR_LINES_1
#define CHARLCD_LINES_2		OUR_LINES_2
#include "iface/charlcd-abi.h"
#undef charlcd
#undef charlcd_ops
#undef charlcd_alloc
#undef charlcd_free
#undef charlcd_register
#undef CHARLCD_OFF
#undef CHARLCD_ON
#undef CHARLCD_SHIFT_LEFT
#undef CHARLCD_SHIFT_RIGHT
#undef CHARLCD_FONTSIZE_SMALL
#undef CHARLCD_FONTSIZE_LARGE
#undef CHARLCD_LINES_1
#undef CHARLCD_LINES_2

#define SAME_VALUE(name)	static_assert((int)OUR_##name == (int)CHARLCD_##name)
#define SAME_FIELD(...) \
	static_assert(offsetofend(struct our_charlcd, __VA_ARGS__) == \
		      offsetofend(struct charlcd, __VA_ARGS__))
#define SAME_OP(...) \
	static_assert(offsetof(struct our_ops, __VA_ARGS__) == \
		      offsetof(struct charlcd_ops, __VA_ARGS__))

static_assert(__same_type(&charlcd_alloc, struct charlcd *(*)(unsigned int size)));
static_assert(__same_type(&charlcd_free, void (*)(struct charlcd *lcd)));
static_assert(__same_type(&charlcd_register, int (*)(struct charlcd *lcd)));

SAME_VALUE(OFF);
SAME_VALUE(ON);
SAME_VALUE(SHIFT_LEFT);
SAME_VALUE(SHIFT_RIGHT);
SAME_VALUE(FONTSIZE_SMALL);
SAME_VALUE(FONTSIZE_LARGE);
SAME_VALUE(LINES_1);
SAME_VALUE(LINES_2);

static_assert(sizeof(struct our_charlcd) == sizeof(struct charlcd));
SAME_FIELD(ops);
SAME_FIELD(char_conv);
SAME_FIELD(height);
SAME_FIELD(width);
SAME_FIELD(addr.x);
SAME_FIELD(addr.y);
SAME_FIELD(drvdata);

static_assert(sizeof(struct our_ops) == sizeof(struct charlcd_ops));
SAME_OP(backlight);
SAME_OP(print);
SAME_OP(gotoxy);
SAME_OP(home);
SAME_OP(clear_display);
SAME_OP(init_display);
SAME_OP(shift_cursor);
SAME_OP(shift_display);
SAME_OP(display);
SAME_OP(cursor);
SAME_OP(blink);
SAME_OP(fontsize);
SAME_OP(lines);
SAME_OP(redefine_char);

MODULE_DESCRIPTION("Checks the VFD driver's declarations of the charlcd core");
MODULE_LICENSE("GPL");
