// SPDX-License-Identifier: GPL-2.0
/* Decides when the worker takes a turn, and lets users wait until their edit is on the glass. */
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/workqueue.h>

#include "base/compat.h"
#include "engine/engine.h"

/**
 * struct vfd_schedule - when turns run, and who waits for them; guarded by the display's lock
 * @engine: the engine whose turns these are
 * @turn: the function that does one turn
 * @queue: runs turns and calls, one at a time. Either can sleep for seconds.
 * @work: calls @turn
 * @timer: starts a turn at @wake_at
 * @waiters: the tasks in vfd_sync()
 * @running: a turn is under way
 * @reset: a user has asked for a reset, and the health machine has not been told yet
 * @wake_at: when the next turn starts
 * @edit_at: when the edits that no turn has taken yet are to be shown
 * @wanted_seq: counts the edits of the wanted state
 * @taken_seq: how many of the edits a turn has taken on
 * @shown_seq: how many of the edits are on the glass
 * @progress: how far the player got in the last turn that reached the glass
 */
struct vfd_schedule {
	struct vfd_engine *engine;
	void (*turn)(struct vfd_engine *engine);
	struct workqueue_struct *queue;
	struct work_struct work;
	struct hrtimer timer;
	wait_queue_head_t waiters;
	bool running;
	bool reset;
	ktime_t wake_at;
	ktime_t edit_at;
	unsigned long wanted_seq;
	unsigned long taken_seq;
	unsigned long shown_seq;
	struct vfd_progress progress;
};

/* Makes a turn start by @when, or at once if @when is 0. The caller holds the display's lock. */
static void vfd_schedule_by(struct vfd_schedule *sched, ktime_t when)
{
	if (vfd_health_is_paused(sched->engine) || !ktime_before(when, sched->wake_at))
		return;

	sched->wake_at = when;
	if (sched->running)
		return;

	if (when)
		hrtimer_start(&sched->timer, when, HRTIMER_MODE_ABS);
	else
		queue_work(sched->queue, &sched->work);
}

/* Asks for a turn although nothing was edited. This is safe in any context. */
void vfd_schedule_now(struct vfd *vfd)
{
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	vfd_schedule_by(vfd->engine->schedule, 0);
	spin_unlock_irqrestore(&vfd->lock, flags);
}

/* Like vfd_update(), for an edit that starts @saver. Any other edit ends the saver. */
void vfd_update_saver(struct vfd *vfd, unsigned int delay_ms, enum vfd_saver saver)
{
	ktime_t when = delay_ms ? ktime_add_ms(ktime_get(), delay_ms) : 0;
	struct vfd_schedule *sched = vfd->engine->schedule;
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	vfd->settings.saver = saver;
	sched->wanted_seq++;
	sched->edit_at = min(sched->edit_at, when);
	vfd_schedule_by(sched, when);
	spin_unlock_irqrestore(&vfd->lock, flags);
}
EXPORT_SYMBOL_NS_GPL(vfd_update_saver, VFD_NAMESPACE);

/* Asks the worker to set the module up again, and to forget the module's earlier faults. */
void vfd_reset(struct vfd *vfd)
{
	spin_lock_irq(&vfd->lock);
	vfd->engine->schedule->reset = true;
	spin_unlock_irq(&vfd->lock);

	vfd_update(vfd, 0);
}

/* Compares two counts that may have wrapped around. */
static bool vfd_count_before(unsigned long count, unsigned long other)
{
	return (long)(count - other) < 0;
}

/**
 * struct vfd_sync - what a task in vfd_sync() waits for
 * @seq: the count of edits when the wait began
 * @commands_end: the end of users' commands at that time
 * @commands_due: those commands were to be played, as they had the screen or held a macro
 */
struct vfd_sync {
	unsigned long seq;
	unsigned long commands_end;
	bool commands_due;
};

/* Whether the player has yet to play what @sync waits for, or to give a borrowed screen back */
static bool vfd_sync_awaits_player(const struct vfd_schedule *sched, const struct vfd_sync *sync)
{
	/* A later command has taken the screen, and only for that are earlier ones played again. */
	if (!sync->commands_due && sched->engine->vfd->settings.owner == VFD_OWNER_COMMANDS)
		return false;

	return sched->progress.unfinished &&
	       vfd_count_before(sched->progress.position, sync->commands_end);
}

/* Whether a task in vfd_sync() can stop waiting. If it can, @result is what it returns. */
static bool vfd_sync_is_over(struct vfd_schedule *sched, const struct vfd_sync *sync, int *result)
{
	struct vfd_engine *engine = sched->engine;
	bool waiting = false;

	*result = 0;
	spin_lock_irq(&engine->vfd->lock);
	if (vfd_health_state(engine) == VFD_HEALTH_REMOVED)
		*result = -ENODEV;
	else if (vfd_health_is_unreachable(engine) && !sched->reset)
		*result = -EIO;
	else
		waiting = vfd_count_before(sched->shown_seq, sync->seq) ||
			  vfd_sync_awaits_player(sched, sync);
	spin_unlock_irq(&engine->vfd->lock);

	return !waiting;
}

/*
 * Waits until every edit so far is on the glass, but not for later edits. Returns -EIO at
 * once if the module cannot be reached, and -ENODEV if the display has been removed.
 */
int vfd_sync(struct vfd *vfd)
{
	struct vfd_player_status player = vfd_player_status(vfd->engine);
	struct vfd_schedule *sched = vfd->engine->schedule;
	struct vfd_sync sync = { .commands_end = player.end };
	int result;

	spin_lock_irq(&vfd->lock);
	sync.seq = sched->wanted_seq;
	sync.commands_due = player.needs_screen || vfd->settings.owner == VFD_OWNER_COMMANDS;
	if (sched->edit_at != KTIME_MAX) {
		sched->edit_at = 0;
		vfd_schedule_by(sched, 0);
	}
	spin_unlock_irq(&vfd->lock);

	/* UNSAFE allows freezing with a sysfs file's locks held. Suspend never takes those. */
	if (wait_event_state(sched->waiters, vfd_sync_is_over(sched, &sync, &result),
			     (TASK_KILLABLE | TASK_FREEZABLE_UNSAFE)))
		return -EINTR;

	return result;
}

void vfd_schedule_wake_waiters(struct vfd_engine *engine)
{
	wake_up_all(&engine->schedule->waiters);
}

/* Fills in @requests for a turn. Returns false if the worker is paused, so no turn may run. */
bool vfd_schedule_begin_turn(struct vfd_engine *engine, struct vfd_requests *requests)
{
	struct vfd_schedule *sched = engine->schedule;
	bool may_run;

	spin_lock_irq(&engine->vfd->lock);
	may_run = !vfd_health_is_paused(engine);
	if (may_run) {
		/* Leave a delayed edit until its time, as more text may be coming. */
		requests->edited = vfd_is_due(sched->edit_at);
		requests->reset = sched->reset;
		if (requests->edited) {
			sched->edit_at = KTIME_MAX;
			sched->taken_seq = sched->wanted_seq;
		}
		sched->wake_at = KTIME_MAX;
		sched->running = true;
	}
	spin_unlock_irq(&engine->vfd->lock);

	return may_run;
}

/* Call this after the health machine has heard of a user's reset, and before the start. */
void vfd_schedule_reset_taken(struct vfd_engine *engine)
{
	spin_lock_irq(&engine->vfd->lock);
	engine->schedule->reset = false;
	spin_unlock_irq(&engine->vfd->lock);
}

/* Records that this turn's edits are on the glass, and wakes the tasks that wait for them. */
void vfd_schedule_shown(struct vfd_engine *engine, const struct vfd_progress *progress)
{
	struct vfd_schedule *sched = engine->schedule;

	spin_lock_irq(&engine->vfd->lock);
	if (vfd_health_is_up(engine) && !vfd_health_is_unreachable(engine)) {
		sched->shown_seq = sched->taken_seq;
		sched->progress = *progress;
	}
	spin_unlock_irq(&engine->vfd->lock);

	vfd_schedule_wake_waiters(engine);
}

/* Makes the next turn start by @next. */
void vfd_schedule_end_turn(struct vfd_engine *engine, ktime_t next)
{
	struct vfd_schedule *sched = engine->schedule;

	spin_lock_irq(&engine->vfd->lock);
	/* The next turn is queued only now, so calls that came during this turn run before it. */
	next = min3(next, sched->edit_at, sched->wake_at);
	sched->wake_at = KTIME_MAX;
	sched->running = false;
	vfd_schedule_by(sched, next);
	spin_unlock_irq(&engine->vfd->lock);
}

/* Has the worker run @work between two turns. Returns false if the worker is paused. */
bool vfd_schedule_queue(struct vfd_engine *engine, struct work_struct *work)
{
	bool queued;

	spin_lock_irq(&engine->vfd->lock);
	queued = !vfd_health_is_paused(engine) && queue_work(engine->schedule->queue, work);
	spin_unlock_irq(&engine->vfd->lock);

	return queued;
}

/* Waits until the worker has stopped. The health machine must have been told to pause. */
void vfd_schedule_flush(struct vfd_engine *engine)
{
	struct vfd_schedule *sched = engine->schedule;

	hrtimer_cancel(&sched->timer);
	flush_workqueue(sched->queue);

	spin_lock_irq(&engine->vfd->lock);
	sched->wake_at = KTIME_MAX;
	spin_unlock_irq(&engine->vfd->lock);
}

static enum hrtimer_restart vfd_schedule_timer(struct hrtimer *timer)
{
	vfd_schedule_now(container_of(timer, struct vfd_schedule, timer)->engine->vfd);

	return HRTIMER_NORESTART;
}

static void vfd_schedule_work(struct work_struct *work)
{
	struct vfd_schedule *sched = container_of(work, struct vfd_schedule, work);

	sched->turn(sched->engine);
}

static void vfd_schedule_remove(void *queue)
{
	destroy_workqueue(queue);
}

int vfd_schedule_probe(struct vfd_engine *engine, void (*turn)(struct vfd_engine *engine))
{
	struct vfd *vfd = engine->vfd;
	struct vfd_schedule *sched;

	sched = vfd_zalloc(vfd, sizeof(*sched));
	if (!sched)
		return -ENOMEM;
	engine->schedule = sched;

	sched->engine = engine;
	sched->turn = turn;
	sched->wake_at = KTIME_MAX;
	init_waitqueue_head(&sched->waiters);
	INIT_WORK(&sched->work, vfd_schedule_work);
	hrtimer_setup(&sched->timer, vfd_schedule_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	/* The priority is high because the module stands idle while the worker waits for a CPU. */
	sched->queue = alloc_ordered_workqueue("%s", WQ_HIGHPRI, dev_name(&vfd->dev));
	if (!sched->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(vfd->dev.parent, vfd_schedule_remove, sched->queue);
}
