/* SPDX-License-Identifier: GPL-2.0 */
/*
 * How a program attaches a display to a tty. The program sets the line discipline, describes the
 * display with %VFD_TTY_ATTACH, and keeps the tty open. The display goes when the tty is closed,
 * is hung up, or gets another discipline. poll() reports a hang-up.
 */
#ifndef VFD_TTY_ABI_H
#define VFD_TTY_ABI_H

#include <linux/ioctl.h>

/* The discipline's name in /proc/tty/ldiscs, and its usual number, which is N_DEVELOPMENT */
#define VFD_TTY_NAME		"noritake-vfd"
#define VFD_TTY_LDISC		29

/**
 * struct vfd_tty_description - the argument of %VFD_TTY_ATTACH
 * @text: a string with a line for each property that a device tree would give the display. A
 *	line is NAME, NAME=STRING, or NAME=NUMBERS with a space between two numbers.
 */
struct vfd_tty_description {
	char text[1024];
};

#define VFD_TTY_ATTACH		_IOW('N', 0xa0, struct vfd_tty_description)

#endif
