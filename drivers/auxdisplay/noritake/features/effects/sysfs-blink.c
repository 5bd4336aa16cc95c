// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/blink/ */
#include <linux/math.h>

#include "features/effects/wanted.h"

/* The module takes the count and both times as one byte each. */
#define VFD_BLINK_MAX		255
#define VFD_BLINK_MAX_MS	(VFD_BLINK_MAX * VFD_BLINK_UNIT_MS)

static int vfd_blink_restart(const struct vfd_field *field)
{
	vfd_effects_of(field)->serial[VFD_EFFECT_BLINK]++;

	return 0;
}

static unsigned int vfd_blink_round(unsigned int ms)
{
	return max(DIV_ROUND_CLOSEST(ms, VFD_BLINK_UNIT_MS), 1U) * VFD_BLINK_UNIT_MS;
}

static const char *const vfd_blink_modes[] = { "none", "blank", "invert", NULL };

#define VFD_BLINK_VALUE(name, member) \
	VFD_EFFECT_VALUE(name, blink.member), .changed = vfd_blink_restart

const struct vfd_field vfd_blink_fields[] = {
	{ VFD_BLINK_VALUE(mode, mode), .names = vfd_blink_modes },
	{ VFD_BLINK_VALUE(on_ms, on_ms), .max = VFD_BLINK_MAX_MS, .round = vfd_blink_round },
	{ VFD_BLINK_VALUE(off_ms, off_ms), .max = VFD_BLINK_MAX_MS, .round = vfd_blink_round },
	{ VFD_BLINK_VALUE(count, count), .max = VFD_BLINK_MAX },
	{ }
};
