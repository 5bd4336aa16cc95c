// SPDX-License-Identifier: GPL-2.0
/*
 * Kernel code that breaks a rule on purpose. The program's argument names the rule, and ./run
 * checks that the stubs report each mistake.
 */
#include "../kernel/internal.h"

static struct mutex first;	/* guards no data */
static struct mutex second;	/* guards no data */
static spinlock_t spinlock;	/* guards no data */
static struct completion never;
static struct hrtimer timer;

static void nothing(void)
{
	mutex_lock(&first);
	spin_lock_irq(&spinlock);
	spin_unlock_irq(&spinlock);
	mutex_unlock(&first);
}

static void sleep_under_spinlock(void)
{
	spin_lock_irq(&spinlock);
	kfree(kmalloc(1, GFP_KERNEL));
}

static enum hrtimer_restart take_mutex(struct hrtimer *unused)
{
	mutex_lock(&first);

	return HRTIMER_NORESTART;
}

static enum hrtimer_restart take_spinlock(struct hrtimer *unused)
{
	spin_lock(&spinlock);
	spin_unlock(&spinlock);

	return HRTIMER_NORESTART;
}

static void start_timer(struct hrtimer *at, enum hrtimer_restart (*function)(struct hrtimer *at))
{
	hrtimer_init(at, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	at->function = function;
	hrtimer_start(at, NSEC_PER_MSEC, HRTIMER_MODE_REL);
}

static void sleep_in_interrupt(void)
{
	start_timer(&timer, take_mutex);
}

static void spinlock_open_to_interrupt(void)
{
	take_spinlock(NULL);
	start_timer(&timer, take_spinlock);
}

static void lock_twice(void)
{
	mutex_lock(&first);
	mutex_lock(&first);
}

static void lock_both(struct mutex *outer, struct mutex *inner)
{
	mutex_lock(outer);
	mutex_lock(inner);
	mutex_unlock(inner);
	mutex_unlock(outer);
}

static void lock_in_both_orders(void)
{
	lock_both(&first, &second);
	lock_both(&second, &first);
}

static void wait_for_ever(void)
{
	wait_for_completion(&never);
}

static void flush_self(struct work_struct *work)
{
	flush_work(work);
}

static void flush_own_work(void)
{
	static struct work_struct work;

	INIT_WORK(&work, flush_self);
	schedule_work(&work);
}

static void spin_on_the_clock(void)
{
	ktime_t began = ktime_get();

	while (ktime_get() == began)
		;
}

static void enable_irq_twice(void)
{
	struct device_node *board = of_next_child(NULL, NULL);

	enable_irq(fwnode_irq_get(of_next_child(board, NULL), 0));
}

static void leak(void)
{
	kmalloc(24, GFP_KERNEL);
}

static void free_a_pending_timer(void)
{
	struct hrtimer *pending = kmalloc(sizeof(*pending), GFP_KERNEL);

	start_timer(pending, take_spinlock);
	kfree(pending);
}

static void use_after_free(void)
{
	char *block = kmalloc(1, GFP_KERNEL);

	kfree(block);
	WRITE_ONCE(*block, 0);
}

#define MISDEED(function)	{ #function, function }

static const struct {
	const char *name;
	void (*commit)(void);
} misdeeds[] = {
	MISDEED(nothing), MISDEED(sleep_under_spinlock), MISDEED(sleep_in_interrupt),
	MISDEED(spinlock_open_to_interrupt), MISDEED(lock_twice), MISDEED(lock_in_both_orders),
	MISDEED(wait_for_ever), MISDEED(flush_own_work), MISDEED(spin_on_the_clock),
	MISDEED(enable_irq_twice), MISDEED(leak), MISDEED(free_a_pending_timer),
	MISDEED(use_after_free),
};

int main(int argc, char **argv)
{
	mutex_init(&first);
	mutex_init(&second);
	spin_lock_init(&spinlock);
	init_completion(&never);

	for (size_t i = 0; i < ARRAY_SIZE(misdeeds); i++) {
		if (argc > 1 && !strcmp(argv[1], misdeeds[i].name)) {
			misdeeds[i].commit();
			return 0;
		}
	}

	return 1;
}
