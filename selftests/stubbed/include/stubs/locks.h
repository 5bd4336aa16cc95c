/* SPDX-License-Identifier: GPL-2.0 */
/* Mutexes and spinlocks. As in lockdep, locks with one init call form a class. */
#ifndef STUBS_LOCKS_H
#define STUBS_LOCKS_H

struct lock_class {
	const char *name;
	unsigned int number;	/* counts from 1; assigned at the class's first use */
	u64 followers;		/* a bit for each class taken while this class was held */
	bool used_in_interrupt, used_with_interrupts_on;
};

struct lock {
	struct lock_class *class;
	struct task_struct *owner;
};

#define LOCK_CLASS(lock)	({ static struct lock_class __class = { #lock }; &__class; })

struct mutex {
	struct lock lock;
	wait_queue_head_t wait;
};

void mutex_init_class(struct mutex *mutex, struct lock_class *class);
void mutex_destroy(struct mutex *mutex);
void mutex_lock(struct mutex *mutex);
void mutex_unlock(struct mutex *mutex);
#define mutex_init(mutex)		mutex_init_class(mutex, LOCK_CLASS(mutex))
#define mutex_lock_interruptible(mutex)	({ mutex_lock(mutex); 0; })
#define mutex_lock_killable		mutex_lock_interruptible

typedef struct {
	struct lock lock;
} spinlock_t;

void spin_lock(spinlock_t *spinlock);
void spin_unlock(spinlock_t *spinlock);
void spin_lock_irq(spinlock_t *spinlock);
void spin_unlock_irq(spinlock_t *spinlock);
unsigned long spin_lock_and_save(spinlock_t *spinlock);
void spin_unlock_irqrestore(spinlock_t *spinlock, unsigned long flags);
#define spin_lock_init(spinlock)	(*(spinlock) = (spinlock_t){ { LOCK_CLASS(spinlock) } })
#define DEFINE_SPINLOCK(name)		spinlock_t name = { { &(struct lock_class){ #name } } }
#define spin_lock_irqsave(spinlock, flags) ((flags) = spin_lock_and_save(spinlock))

#define raw_spinlock_t			spinlock_t
#define raw_spin_lock_init		spin_lock_init
#define raw_spin_lock_irqsave		spin_lock_irqsave
#define raw_spin_unlock_irqrestore	spin_unlock_irqrestore

#define lockdep_assert_held(held)	((void)WARN_ON((held)->lock.owner != current))

#endif
