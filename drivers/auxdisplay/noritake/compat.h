/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that differs between the kernels from 6.1 on. The rest of the driver is
 * written for the newest.
 */
#ifndef VFD_COMPAT_H
#define VFD_COMPAT_H

#include <linux/kernel.h>
#include <linux/version.h>

#define VFD_BEFORE(major, minor, patch) \
	(LINUX_VERSION_CODE < KERNEL_VERSION(major, minor, patch))

#if !VFD_BEFORE(6, 4, 0)
#include <linux/hex.h>
#endif

/* The stable series took timer_delete_sync() long before del_timer_sync() went. */
#if VFD_BEFORE(6, 2, 0)
#define timer_delete_sync	del_timer_sync
#endif

#if VFD_BEFORE(6, 3, 0)
#define vfd_i2c_probe_field	probe_new
#else
#define vfd_i2c_probe_field	probe
#endif

#if VFD_BEFORE(6, 8, 0)
#define vfd_serdev_count	int
#elif VFD_BEFORE(6, 9, 0)
#define vfd_serdev_count	ssize_t
#else
#define vfd_serdev_count	size_t
#endif

/* What a backlight is asked about, to learn whether it belongs to a display */
#if VFD_BEFORE(6, 10, 0)
#define controls_device		check_fb
#define vfd_backlight_answer	int
#define vfd_backlight_display	struct fb_info
#else
#define vfd_backlight_answer	bool
#define vfd_backlight_display	struct device
#endif

/* charlcd_alloc() gained its argument in 6.15, and in the stable series since. */
#if VFD_BEFORE(6, 1, 141) || \
	(!VFD_BEFORE(6, 2, 0) && VFD_BEFORE(6, 6, 93)) || \
	(!VFD_BEFORE(6, 7, 0) && VFD_BEFORE(6, 12, 31)) || \
	(!VFD_BEFORE(6, 13, 0) && VFD_BEFORE(6, 14, 9))
struct charlcd *charlcd_alloc(void);
#define vfd_charlcd_alloc()	charlcd_alloc()
#else
struct charlcd *charlcd_alloc(unsigned int drvdata_size);
#define vfd_charlcd_alloc()	charlcd_alloc(0)
#endif

#endif
