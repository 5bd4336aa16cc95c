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

/* How vfd_control_add() classifies a byte */
enum vfd_control_byte {
	VFD_TEXT_BYTE,
	VFD_SKIPPED_BYTE,
	VFD_FINAL_BYTE,		/* the letter that ends "ESC [ numbers letter" */
	VFD_RESET_BYTE,		/* the "c" of "ESC c", which resets a terminal */
};

/* The parser's state within a terminal control sequence */
struct vfd_control {
	enum vfd_control_state state;	/* the part of the sequence that the next byte belongs to */
	bool is_private;		/* it has a byte such as '?', and will be ignored */
	unsigned int count;		/* how many parameters have begun; counting stops at 3 */
	unsigned int numbers[2];	/* the first two parameters: 0 if omitted, at most 9999 */
};

enum vfd_control_byte vfd_control_add(struct vfd_control *control, u8 byte);

#endif
