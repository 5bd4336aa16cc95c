/* SPDX-License-Identifier: GPL-2.0 */
/* The virtual clock, timers and sleeps. */
#ifndef STUBS_TIME_H
#define STUBS_TIME_H

#include <time.h>

#define MSEC_PER_SEC		1000L
#define USEC_PER_MSEC		1000L
#define NSEC_PER_USEC		1000L
#define USEC_PER_SEC		1000000L
#define NSEC_PER_MSEC		1000000L
#define NSEC_PER_SEC		1000000000L

#define ktime_t			s64
#define KTIME_MAX		S64_MAX
#define KTIME_MIN		(-KTIME_MAX - 1)

ktime_t ktime_get(void);

#define ktime_get_ns()		((u64)ktime_get())
#define ktime_add(a, b)		((ktime_t)(a) + (ktime_t)(b))
#define ktime_sub(a, b)		((ktime_t)(a) - (ktime_t)(b))
#define ktime_before(a, b)	((ktime_t)(a) < (ktime_t)(b))
#define ktime_after(a, b)	ktime_before(b, a)
#define ns_to_ktime(ns)		((ktime_t)(ns))
#define us_to_ktime(us)		((ktime_t)(us) * NSEC_PER_USEC)
#define ms_to_ktime(ms)		((ktime_t)(ms) * NSEC_PER_MSEC)
#define ktime_to_ns(time)	((s64)(time))
#define ktime_to_us(time)	((s64)(time) / NSEC_PER_USEC)
#define ktime_to_ms(time)	((s64)(time) / NSEC_PER_MSEC)
#define ktime_add_ns		ktime_add
#define ktime_add_us(time, us)	ktime_add(time, us_to_ktime(us))
#define ktime_add_ms(time, ms)	ktime_add(time, ms_to_ktime(ms))
#define ktime_sub_us(time, us)	ktime_sub(time, us_to_ktime(us))
#define ktime_sub_ms(time, ms)	ktime_sub(time, ms_to_ktime(ms))
#define ktime_us_delta(a, b)	ktime_to_us(ktime_sub(a, b))
#define ktime_ms_delta(a, b)	ktime_to_ms(ktime_sub(a, b))

/* The tick rate of Debian's arm64 kernels, which the guests run */
#undef HZ
#define HZ			250
#define TICK_NSEC		(NSEC_PER_SEC / HZ)
#define jiffies			nsecs_to_jiffies(ktime_get())
#define nsecs_to_jiffies(ns)	((unsigned long)((ns) / TICK_NSEC))
#define msecs_to_jiffies(ms)	nsecs_to_jiffies(ms_to_ktime(ms) + TICK_NSEC - 1)
#define jiffies_to_msecs(count)	((unsigned int)((count) * (MSEC_PER_SEC / HZ)))
#define time_after(a, b)	((long)((b) - (a)) < 0)
#define time_before(a, b)	time_after(b, a)

enum hrtimer_restart { HRTIMER_NORESTART, HRTIMER_RESTART };

enum hrtimer_mode {
	HRTIMER_MODE_ABS,
	HRTIMER_MODE_REL,
	HRTIMER_MODE_ABS_HARD = HRTIMER_MODE_ABS,
	HRTIMER_MODE_REL_HARD = HRTIMER_MODE_REL,
};

struct hrtimer {
	struct list_head link;
	ktime_t expires;
	enum hrtimer_restart (*function)(struct hrtimer *timer);
};

void hrtimer_init(struct hrtimer *timer, clockid_t clock, enum hrtimer_mode mode);
void hrtimer_start(struct hrtimer *timer, ktime_t when, enum hrtimer_mode mode);
int hrtimer_cancel(struct hrtimer *timer);
#define hrtimer_try_to_cancel		hrtimer_cancel
#define hrtimer_active(timer)		(!list_empty(&(timer)->link))
#define hrtimer_set_expires(timer, when) ((timer)->expires = (when))

void ndelay(unsigned long ns);
void usleep_range(unsigned long min_us, unsigned long max_us);
void fsleep(unsigned long us);
void msleep(unsigned int ms);
#define udelay(us)			ndelay((us) * NSEC_PER_USEC)
#define msleep_interruptible(ms)	({ msleep(ms); 0; })

#endif
