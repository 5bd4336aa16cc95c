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

#if VFD_BEFORE(6, 13, 0) && defined(__KERNEL__)
#include <linux/hrtimer.h>

static inline void vfd_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*function)(struct hrtimer *),
				     clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

/* A macro, so that it does no harm where the function has been backported */
#define hrtimer_setup		vfd_hrtimer_setup
#endif

/* The namespace of the symbols that the driver's modules export to each other */
#if VFD_BEFORE(6, 13, 0)
#define VFD_NAMESPACE		NORITAKE_VFD
#else
#define VFD_NAMESPACE		"NORITAKE_VFD"
#endif

#if VFD_BEFORE(6, 16, 0)
#define vfd_bin_const
#else
#define vfd_bin_const		const
#endif

/* Defines what a GPIO chip is given for a setter, which could not always fail */
#if VFD_BEFORE(6, 17, 0)
#define vfd_gpio_setter(name)	name##_void
#define VFD_GPIO_SETTER(name, first, second)				\
static void name##_void(struct gpio_chip *chip, first a, second b)	\
{									\
	name(chip, a, b);						\
}
#else
#define vfd_gpio_setter(name)	name
#define VFD_GPIO_SETTER(...)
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

/* What a commit's hooks are given. It has been renamed, but a CRTC's state still points to it. */
#define vfd_drm_commit		typeof(*((struct drm_crtc_state *)NULL)->state)

#if VFD_BEFORE(6, 14, 0)
#define VFD_DRM_DRIVER_DATE	.date = "0",
#else
#define VFD_DRM_DRIVER_DATE
#endif

#endif
