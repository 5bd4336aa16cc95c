/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RIG_COMPAT_H
#define RIG_COMPAT_H

#include <linux/version.h>

/* Of the rig's kernels, only 6.1 has the old forms. */
#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL == 1
#define RIG_I2C_PROBE		probe_new
#define RIG_SERDEV_COUNT	int
#else
#define RIG_I2C_PROBE		probe
#define RIG_SERDEV_COUNT	size_t
#endif

#endif /* RIG_COMPAT_H */
