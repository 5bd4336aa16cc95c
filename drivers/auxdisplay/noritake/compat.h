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

/* Deferred I/O marks each page that is mapped, but unmarks only those that were written. */
#if VFD_BEFORE(6, 15, 0)
#define vfd_disown_page(address)	(vmalloc_to_page(address)->mapping = NULL)
#else
#define vfd_disown_page(address)	((void)(address))
#endif

#endif
