/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_CONTROL_H
#define VFD_CONTROL_H

#include <linux/types.h>

#define VFD_ESC		0x1b

enum vfd_control_state {
	VFD_IN_TEXT,
	VFD_AFTER_ESC,
	VFD_IN_ESCAPE,
	VFD_IN_PARAMETERS,
	VFD_IN_STRING,
};

/* What a byte has turned out to be */
enum vfd_control_byte {
	VFD_TEXT_BYTE,
	VFD_SKIPPED_BYTE,
	VFD_FINAL_BYTE,		/* of "ESC [", numbers and a letter */
};

/**
 * struct vfd_control - one of a terminal's control sequences, as far as it has come
 * @state: where in it the next byte is
 * @foreign: it has more than numbers, and so is some terminal's own
 * @count: how many numbers have begun
 * @numbers: the first of them; 0 for one that is left out
 */
struct vfd_control {
	enum vfd_control_state state;
	bool foreign;
	unsigned int count;
	unsigned int numbers[2];
};

enum vfd_control_byte vfd_control_add(struct vfd_control *control, u8 byte);

#endif
