/* SPDX-License-Identifier: GPL-2.0 */
/* The guest module is written for the newest kernel; this carries it back. */
#ifndef VFDSIM_COMPAT_H
#define VFDSIM_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/serdev.h>
#include <linux/version.h>

#define VFDSIM_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 1000 + LINUX_VERSION_PATCHLEVEL < (major) * 1000 + (minor))

#if VFDSIM_BEFORE(6, 8)
#define VFDSIM_SERDEV_COUNT		int
#else
#define VFDSIM_SERDEV_COUNT		ssize_t
#endif

#if VFDSIM_BEFORE(6, 6)
#define VFDSIM_TTY_RESULT		int
#define VFDSIM_TTY_COUNT		int
#else
#define VFDSIM_TTY_RESULT		ssize_t
#define VFDSIM_TTY_COUNT		size_t
#endif

static inline struct serdev_controller *vfdsim_serdev_alloc(struct device *dev)
{
#if VFDSIM_BEFORE(6, 8)
	return serdev_controller_alloc(dev, 0);
#else
	return serdev_controller_alloc(dev, dev, 0);
#endif
}

/* A macro, since some stable kernels have gained the function. */
#if VFDSIM_BEFORE(6, 13)
#define hrtimer_setup(timer, callback, clock, mode) ({	\
	struct hrtimer *__timer = (timer);		\
							\
	hrtimer_init(__timer, clock, mode);		\
	__timer->function = (callback);			\
})
#endif

/* Before 6.17 a GPIO chip's setters gave no result. */
#if VFDSIM_BEFORE(6, 17)
#define VFDSIM_GPIO_RESULT		void
#else
#define VFDSIM_GPIO_RESULT		int
#endif

#endif /* VFDSIM_COMPAT_H */
