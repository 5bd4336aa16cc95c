// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/blink/ */
#include "iface/sysfs.h"

#define VFD_BLINK_MAX	255

static int vfd_blink_restart(struct vfd *vfd, unsigned int window)
{
	vfd->controls.effects.serial[VFD_EFFECT_BLINK]++;

	return 0;
}

static const char *const vfd_blink_modes[] = { "none", "blank", "invert", NULL };

#define VFD_BLINK_VALUE(name, member) \
	VFD_VALUE(name, effects.blink.member), .changed = vfd_blink_restart

const struct vfd_field vfd_blink_fields[] = {
	{ VFD_BLINK_VALUE(mode, mode), .names = vfd_blink_modes },
	{
		VFD_BLINK_VALUE(on_ms, on_ms),
		.unit = VFD_BLINK_UNIT_MS,
		.max = VFD_BLINK_MAX * VFD_BLINK_UNIT_MS,
	}, {
		VFD_BLINK_VALUE(off_ms, off_ms),
		.unit = VFD_BLINK_UNIT_MS,
		.max = VFD_BLINK_MAX * VFD_BLINK_UNIT_MS,
	},
	{ VFD_BLINK_VALUE(count, count), .max = VFD_BLINK_MAX },
	{ }
};
