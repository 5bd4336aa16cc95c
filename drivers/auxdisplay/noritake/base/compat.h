/* SPDX-License-Identifier: GPL-2.0 */
/*
 * This file hides the differences between the kernel versions from 6.1 on. The rest of the
 * driver is written for the newest version.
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

/* This is a macro so that it does not clash with a backport of hrtimer_setup(). */
#define hrtimer_setup		vfd_hrtimer_setup
#endif

/* The namespace of the symbols that the driver's kernel modules export to each other */
#if VFD_BEFORE(6, 13, 0)
#define VFD_NAMESPACE		NORITAKE_VFD
#else
#define VFD_NAMESPACE		"NORITAKE_VFD"
#endif

/* From 6.16 on, a &struct bin_attribute is const in its callbacks and in its group. */
#if VFD_BEFORE(6, 16, 0)
#define vfd_bin_const
#else
#define vfd_bin_const		const
#endif

/*
 * Before 6.17, a GPIO chip's set operations return void. VFD_GPIO_SETTER() then defines a
 * wrapper that drops the result, and vfd_gpio_setter() names the function to give to the chip.
 */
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

/* The return type of &serdev_device_ops.receive_buf */
#if VFD_BEFORE(6, 8, 0)
#define vfd_serdev_count	int
#elif VFD_BEFORE(6, 9, 0)
#define vfd_serdev_count	ssize_t
#else
#define vfd_serdev_count	size_t
#endif

/* The types of the count and of the flags in &tty_ldisc_ops.receive_buf2 */
#if VFD_BEFORE(6, 6, 0)
#define vfd_tty_count		int
#define vfd_tty_flag		char
#else
#define vfd_tty_count		size_t
#define vfd_tty_flag		u8
#endif

/* The name, return type and argument of the operation that ties a backlight to its display */
#if VFD_BEFORE(6, 10, 0)
#define controls_device		check_fb
#define vfd_backlight_answer	int
#define vfd_backlight_display	struct fb_info
#else
#define vfd_backlight_answer	bool
#define vfd_backlight_display	struct device
#endif

/*
 * Before 6.15, deferred I/O sets page->mapping in each page that is mapped, but clears it only
 * in pages that were written. The driver must clear it before it frees the pages.
 */
#if VFD_BEFORE(6, 15, 0)
#define vfd_disown_page(address)	(vmalloc_to_page(address)->mapping = NULL)
#else
#define vfd_disown_page(address)	((void)(address))
#endif

/* The type that DRM's atomic hooks get. Its name varies by version, so take it from a member. */
#define vfd_drm_commit		typeof(*((struct drm_crtc_state *)NULL)->state)

/* From 6.12 on, the operations of a DRM file must say that its offsets are unsigned. */
#if VFD_BEFORE(6, 12, 0)
#define VFD_DRM_FOP_FLAGS
#else
#define VFD_DRM_FOP_FLAGS	.fop_flags = FOP_UNSIGNED_OFFSET,
#endif

/* Before 6.14, a &struct drm_driver has a date. */
#if VFD_BEFORE(6, 14, 0)
#define VFD_DRM_DRIVER_DATE	.date = "0",
#else
#define VFD_DRM_DRIVER_DATE
#endif

#endif
