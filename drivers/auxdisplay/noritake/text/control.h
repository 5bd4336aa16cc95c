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
};

/**
 * struct vfd_control - the parser's state within a terminal control sequence
 * @state: the part of the sequence that the next byte belongs to
 * @is_private: the parameters are not just numbers, so the sequence is ignored
 * @count: how many parameters have begun
 * @numbers: the first two parameters; an omitted parameter is 0
 */
struct vfd_control {
	enum vfd_control_state state;
	bool is_private;
	unsigned int count;
	unsigned int numbers[2];
};

enum vfd_control_byte vfd_control_add(struct vfd_control *control, u8 byte);

#endif
