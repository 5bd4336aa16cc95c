// SPDX-License-Identifier: GPL-2.0
/* The virtual clock, its list of timers, and the sleeps that are made of them. */
#include "internal.h"

/* The clock starts at about the time at which a guest loads the driver. */
#define BOOT_NS			(7 * NSEC_PER_SEC)
#define INTERRUPT_LATENCY_NS	500
#define READS_IN_A_LIVELOCK	10000000

static LIST_HEAD(timers);
static ktime_t now = BOOT_NS;
static unsigned int reads_since_move;

ktime_t ktime_get(void)
{
	if (++reads_since_move == READS_IN_A_LIVELOCK)
		panic("livelock: %s keeps reading the clock, and never sleeps", current->name);

	return now;
}

static void clock_move(ktime_t to)
{
	if (to <= now)
		return;
	now = to;
	reads_since_move = 0;
}

bool clock_try_advance(u64 ns)
{
	struct hrtimer *first = list_first_entry_or_null(&timers, struct hrtimer, link);

	if (first && first->expires <= ktime_add(now, ns))
		return false;
	clock_move(now + ns);

	return true;
}

struct hrtimer *timer_take_next(void)
{
	struct hrtimer *timer = list_first_entry_or_null(&timers, struct hrtimer, link);

	if (!timer)
		return NULL;
	list_del_init(&timer->link);
	clock_move(max(now, timer->expires) + (timer->function ? INTERRUPT_LATENCY_NS : 0));

	return timer;
}

bool timer_pending_within(const void *start, size_t size)
{
	struct hrtimer *timer;

	list_for_each_entry(timer, &timers, link)
		if (lies_within(timer, start, size))
			return true;

	return false;
}

void hrtimer_init(struct hrtimer *timer, clockid_t clock, enum hrtimer_mode mode)
{
	timer->function = NULL;
	INIT_LIST_HEAD(&timer->link);
}

int hrtimer_cancel(struct hrtimer *timer)
{
	bool active = hrtimer_active(timer);

	list_del_init(&timer->link);

	return active;
}

/* Timers that are due together fire in the order in which they were started. */
void hrtimer_start(struct hrtimer *timer, ktime_t when, enum hrtimer_mode mode)
{
	struct hrtimer *later;

	hrtimer_cancel(timer);
	timer->expires = mode == HRTIMER_MODE_REL ? now + when : when;
	if (timer->expires == KTIME_MAX)
		return;

	list_for_each_entry(later, &timers, link)
		if (later->expires > timer->expires)
			break;
	list_add_tail(&timer->link, list_link(later, link));
}

struct sleeper {
	struct hrtimer timer;
	struct task_struct *task;
	bool expired;
};

static enum hrtimer_restart sleeper_wake(struct hrtimer *timer)
{
	struct sleeper *sleeper = container_of(timer, struct sleeper, timer);

	sleeper->expired = true;
	wake_up_process(sleeper->task);

	return HRTIMER_NORESTART;
}

int schedule_hrtimeout_range(ktime_t *when, u64 slack, enum hrtimer_mode mode)
{
	struct sleeper sleeper = { .timer.function = sleeper_wake, .task = current };

	INIT_LIST_HEAD(&sleeper.timer.link);
	hrtimer_start(&sleeper.timer, *when + min_t(u64, jitter_slack(slack), KTIME_MAX - *when),
		      mode);
	schedule();
	hrtimer_cancel(&sleeper.timer);

	return sleeper.expired ? 0 : -EINTR;
}

/* The timer wheel adds a tick, so as never to be early. */
ktime_t jiffies_deadline(unsigned long timeout)
{
	return (jiffies + timeout + 1) * TICK_NSEC;
}

long schedule_timeout(long timeout)
{
	unsigned long end = jiffies + timeout;
	ktime_t when = timeout == MAX_SCHEDULE_TIMEOUT ? KTIME_MAX : jiffies_deadline(timeout);

	schedule_hrtimeout(&when, HRTIMER_MODE_ABS);

	return when == KTIME_MAX ? timeout : max((long)(end - jiffies), 0L);
}

static void sleep_until(ktime_t when, u64 slack)
{
	might_sleep();
	do
		set_current_state(TASK_IDLE);
	while (schedule_hrtimeout_range(&when, slack, HRTIMER_MODE_ABS));
}

void usleep_range(unsigned long min_us, unsigned long max_us)
{
	sleep_until(ktime_add_us(now, min_us), us_to_ktime(max_us - min_us));
}

void msleep(unsigned int ms)
{
	sleep_until(jiffies_deadline(msecs_to_jiffies(ms)), 0);
}

void fsleep(unsigned long us)
{
	if (us <= 10)
		udelay(us);
	else if (us <= 20000)
		usleep_range(us, 2 * us);
	else
		msleep(DIV_ROUND_UP(us, USEC_PER_MSEC));
}

void ndelay(unsigned long ns)
{
	if (current->spinlock_count || current->interrupts_off)
		clock_move(now + ns);
	else
		thread_spend(ns);
}
