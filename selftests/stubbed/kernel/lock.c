// SPDX-License-Identifier: GPL-2.0
/*
 * Mutexes and spinlocks, and the rules that lockdep would enforce. Threads never
 * switch while a spinlock is held, so spinlocks are only checked, and never waited for.
 */
#include "internal.h"

static struct lock_class *classes[64];
static unsigned int class_count;

/* Whether @second has ever been taken under @first, directly or by way of others */
static bool follows(const struct lock_class *first, const struct lock_class *second)
{
	for (unsigned int number = 1; number <= class_count; number++)
		if (first->followers & BIT_ULL(number) &&
		    (classes[number] == second || follows(classes[number], second)))
			return true;

	return false;
}

static void check_order(struct lock *lock)
{
	struct lock_class *class = lock->class;

	if (!class)
		panic("%s takes a lock that is not initialised", current->name);
	if (!class->number) {
		WARN_ON(class_count + 1 == ARRAY_SIZE(classes));
		class->number = ++class_count;
		classes[class->number] = class;
	}

	for (unsigned int i = 0; i < current->held_count; i++) {
		struct lock_class *held = current->held[i]->class;

		if (current->held[i] == lock)
			panic("deadlock: %s takes %s twice", current->name, class->name);
		if (held == class || held->followers & BIT_ULL(class->number))
			continue;
		if (follows(class, held))
			panic("possible deadlock: %s and %s are taken in both orders", held->name,
			      class->name);
		held->followers |= BIT_ULL(class->number);
	}
}

static void take(struct lock *lock)
{
	WARN_ON(lock->owner || current->held_count == MAX_HELD_LOCKS);
	lock->owner = current;
	current->held[current->held_count++] = lock;
}

static void release(struct lock *lock)
{
	unsigned int i = 0;

	if (lock->owner != current)
		panic("%s releases a lock that it does not hold", current->name);

	while (current->held[i] != lock)
		i++;
	current->held[i] = current->held[--current->held_count];
	lock->owner = NULL;
}

void assert_no_locks_held(const char *when)
{
	if (current->held_count)
		panic("%s still holds %s %s", current->name, current->held[0]->class->name, when);
}

void mutex_init_class(struct mutex *mutex, struct lock_class *class)
{
	mutex->lock = (struct lock){ class };
	init_waitqueue_head(&mutex->wait);
}

void mutex_destroy(struct mutex *mutex)
{
	WARN_ON(mutex->lock.owner);
	mutex->lock.class = NULL;
}

void mutex_lock(struct mutex *mutex)
{
	cond_resched();
	check_order(&mutex->lock);
	if (mutex->lock.owner)
		wait_event(mutex->wait, !mutex->lock.owner);
	take(&mutex->lock);
}

void mutex_unlock(struct mutex *mutex)
{
	thread_maybe_preempt();
	release(&mutex->lock);
	wake_up(&mutex->wait);
}

void spin_lock(spinlock_t *spinlock)
{
	struct lock_class *class = spinlock->lock.class;

	thread_maybe_preempt();
	check_order(&spinlock->lock);
	class->used_in_interrupt |= in_interrupt();
	class->used_with_interrupts_on |= !current->interrupts_off;
	if (class->used_in_interrupt && class->used_with_interrupts_on)
		panic("possible deadlock: %s is taken in an interrupt, and with interrupts on",
		      class->name);

	take(&spinlock->lock);
	current->spinlock_count++;
}

void spin_unlock(spinlock_t *spinlock)
{
	spin_unlock_irqrestore(spinlock, current->interrupts_off);
}

unsigned long spin_lock_and_save(spinlock_t *spinlock)
{
	bool were_off = current->interrupts_off;

	current->interrupts_off = true;
	spin_lock(spinlock);

	return were_off;
}

void spin_unlock_irqrestore(spinlock_t *spinlock, unsigned long flags)
{
	release(&spinlock->lock);
	current->spinlock_count--;
	current->interrupts_off = flags;
	thread_maybe_preempt();
}

void spin_lock_irq(spinlock_t *spinlock)
{
	if (spin_lock_and_save(spinlock))
		panic("%s calls %s() with interrupts off, so unlocking would enable them",
		      current->name, __func__);
}

void spin_unlock_irq(spinlock_t *spinlock)
{
	spin_unlock_irqrestore(spinlock, false);
}
