// SPDX-License-Identifier: GPL-2.0
/* Separates a terminal's control sequences from text, by the syntax of ECMA-48. */
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "text/control.h"

#define VFD_BELL		0x07
/* SO and SI select a character set. They are skipped, because "tput sgr0" ends with SI. */
#define VFD_SHIFT_OUT		0x0e
#define VFD_SHIFT_IN		0x0f

#define VFD_CONTROL_MAX	9999U

static enum vfd_control_byte vfd_control_parameter(struct vfd_control *control, u8 byte)
{
	unsigned int i;

	if (byte >= '@') {
		control->state = VFD_IN_TEXT;
		return control->is_private ? VFD_SKIPPED_BYTE : VFD_FINAL_BYTE;
	}

	control->count = max(control->count, 1U);
	i = control->count - 1;
	if (byte == ';')
		control->count += i < ARRAY_SIZE(control->numbers);
	else if (!isdigit(byte))
		control->is_private = true;
	else if (i < ARRAY_SIZE(control->numbers))
		control->numbers[i] = min(control->numbers[i] * 10 + byte - '0', VFD_CONTROL_MAX);

	return VFD_SKIPPED_BYTE;
}

/* Classifies @byte. A newline ends any sequence, so a broken one swallows at most its line. */
enum vfd_control_byte vfd_control_add(struct vfd_control *control, u8 byte)
{
	enum vfd_control_state state = control->state;

	if (byte == VFD_ESC) {
		*control = (struct vfd_control){ .state = VFD_AFTER_ESC };
	} else if (state == VFD_IN_STRING && byte != '\n') {
		if (byte == VFD_BELL)
			control->state = VFD_IN_TEXT;
	} else if (state == VFD_IN_TEXT || byte < ' ' || byte > '~') {
		control->state = VFD_IN_TEXT;
		if (byte != VFD_SHIFT_OUT && byte != VFD_SHIFT_IN)
			return VFD_TEXT_BYTE;
	} else if (state == VFD_IN_PARAMETERS) {
		return vfd_control_parameter(control, byte);
	} else if (state == VFD_AFTER_ESC && strchr("[]PX^_", byte)) {
		control->state = byte == '[' ? VFD_IN_PARAMETERS : VFD_IN_STRING;
	} else {
		control->state = byte < '0' ? VFD_IN_ESCAPE : VFD_IN_TEXT;
		if (state == VFD_AFTER_ESC && byte == 'c')
			return VFD_RESET_BYTE;
	}

	return VFD_SKIPPED_BYTE;
}
