// SPDX-License-Identifier: GPL-2.0
/* When the worker takes a turn, and waiting for the turn that shows an edit. */
#include <linux/export.h>
#include <linux/minmax.h>

#include "base/compat.h"
#include "engine/engine.h"

/* Has a turn start by @when, or at once if that is 0. The caller holds the lock. */
static void vfd_schedule_by(struct vfd_schedule *sched, ktime_t when)
{
	if (sched->paused || !ktime_before(when, sched->wake_at))
		return;

	sched->wake_at = when;
	if (sched->running)
		return;

	if (when)
		hrtimer_start(&sched->timer, when, HRTIMER_MODE_ABS);
	else
		queue_work(sched->queue, &sched->work);
}

/* Asks for a turn although nothing was edited. Safe in any context. */
void vfd_schedule_now(struct vfd *vfd)
{
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	vfd_schedule_by(&vfd->engine->schedule, 0);
	spin_unlock_irqrestore(&vfd->lock, flags);
}

static enum hrtimer_restart vfd_schedule_timer(struct hrtimer *timer)
{
	vfd_schedule_now(container_of(timer, struct vfd_engine, schedule.timer)->vfd);

	return HRTIMER_NORESTART;
}

/* Like vfd_update(), for an edit that starts @saver. Any other edit ends it. */
void vfd_update_saver(struct vfd *vfd, unsigned int delay_ms, enum vfd_saver saver)
{
	ktime_t when = delay_ms ? ktime_add_ms(ktime_get(), delay_ms) : 0;
	struct vfd_schedule *sched = &vfd->engine->schedule;
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	vfd->settings.saver = saver;
	sched->wanted_seq++;
	sched->edit_at = min(sched->edit_at, when);
	vfd_schedule_by(sched, when);
	spin_unlock_irqrestore(&vfd->lock, flags);
}
EXPORT_SYMBOL_NS_GPL(vfd_update_saver, VFD_NAMESPACE);

/* Has the module set up afresh, and judged as if it had never been seen. */
void vfd_reset(struct vfd *vfd)
{
	struct vfd_schedule *sched = &vfd->engine->schedule;

	spin_lock_irq(&vfd->lock);
	sched->reset = true;
	sched->failed = false;
	spin_unlock_irq(&vfd->lock);

	vfd_update(vfd, 0);
}

/* Returns 1 while the edit is still on its way, then 0 or an error. */
static int vfd_edit_outcome(struct vfd *vfd, unsigned long seq, unsigned long script_end)
{
	struct vfd_schedule *sched = &vfd->engine->schedule;
	int ret;

	spin_lock_irq(&vfd->lock);
	if (sched->stopped)
		ret = -ENODEV;
	else if (sched->failed)
		ret = -EIO;
	else
		ret = (long)(sched->done_seq - seq) < 0 ||
		      (sched->playing && vfd_script_before(sched->played_to, script_end));
	spin_unlock_irq(&vfd->lock);

	return ret;
}

/* Waits until every edit so far, but no later one, is on the glass. Offline, it fails at once. */
int vfd_sync(struct vfd *vfd)
{
	struct vfd_schedule *sched = &vfd->engine->schedule;
	unsigned long seq, script_end;

	mutex_lock(&vfd->edit_lock);
	script_end = vfd->script.end;
	mutex_unlock(&vfd->edit_lock);

	spin_lock_irq(&vfd->lock);
	seq = sched->wanted_seq;
	if (sched->edit_at != KTIME_MAX) {
		sched->edit_at = 0;
		vfd_schedule_by(sched, 0);
	}
	spin_unlock_irq(&vfd->lock);

	/* "Unsafe" as a writer to sysfs holds that file's locks, which suspend does not take. */
	if (wait_event_state(sched->done, vfd_edit_outcome(vfd, seq, script_end) <= 0,
			     (TASK_KILLABLE | TASK_FREEZABLE_UNSAFE)))
		return -EINTR;

	return min(vfd_edit_outcome(vfd, seq, script_end), 0);
}

/* Hands the worker what has been asked for. Returns false if it is being paused. */
bool vfd_schedule_begin_turn(struct vfd *vfd, struct vfd_requests *requests)
{
	struct vfd_schedule *sched = &vfd->engine->schedule;
	bool may_run;

	spin_lock_irq(&vfd->lock);
	may_run = !sched->paused;
	if (may_run) {
		/* Do not take a delayed edit before its time: it may be half written. */
		requests->edited = vfd_is_due(sched->edit_at);
		requests->seq = requests->edited ? sched->wanted_seq : sched->done_seq;
		requests->reset = sched->reset;

		if (requests->edited)
			sched->edit_at = KTIME_MAX;
		sched->wake_at = KTIME_MAX;
		sched->reset = false;
		sched->running = true;
	}
	spin_unlock_irq(&vfd->lock);

	return may_run;
}

/* Answers those who wait for @requests, and has the next turn start by @next. */
void vfd_schedule_end_turn(struct vfd *vfd, const struct vfd_requests *requests, bool failed,
			   ktime_t next)
{
	struct vfd_schedule *sched = &vfd->engine->schedule;

	spin_lock_irq(&vfd->lock);
	if (!sched->paused) {
		sched->done_seq = requests->seq;
		sched->playing = vfd->engine->replay.unfinished;
		sched->played_to = vfd->engine->replay.position;
		/* Whoever has asked for a reset meanwhile waits for that. */
		sched->failed = failed && !sched->reset;
	}

	/* Only now is the next turn queued, and so behind the calls that came during this one. */
	next = min3(next, sched->edit_at, sched->wake_at);
	sched->wake_at = KTIME_MAX;
	sched->running = false;
	vfd_schedule_by(sched, next);
	spin_unlock_irq(&vfd->lock);

	wake_up_all(&sched->done);
}

/*
 * When this returns, the module is between commands and nothing is speaking to it.
 * With @for_good, those who wait for the glass are sent away.
 */
void vfd_schedule_pause(struct vfd *vfd, bool for_good)
{
	struct vfd_engine *engine = vfd->engine;
	struct vfd_schedule *sched = &engine->schedule;

	spin_lock_irq(&vfd->lock);
	WRITE_ONCE(sched->paused, true);
	sched->stopped |= for_good;
	spin_unlock_irq(&vfd->lock);
	wake_up_all(&sched->done);

	vfd_link_wake(&engine->link);
	hrtimer_cancel(&sched->timer);
	flush_workqueue(sched->queue);
}

void vfd_schedule_resume(struct vfd *vfd)
{
	struct vfd_schedule *sched = &vfd->engine->schedule;

	spin_lock_irq(&vfd->lock);
	sched->paused = sched->stopped;
	sched->wake_at = KTIME_MAX;
	sched->failed = false;
	spin_unlock_irq(&vfd->lock);

	vfd_update(vfd, 0);
}

static void vfd_schedule_remove(void *queue)
{
	destroy_workqueue(queue);
}

/* The worker runs @turn, but is paused at first. */
int vfd_schedule_probe(struct vfd *vfd, work_func_t turn)
{
	struct vfd_schedule *sched = &vfd->engine->schedule;

	sched->paused = true;
	init_waitqueue_head(&sched->done);
	INIT_WORK(&sched->work, turn);
	hrtimer_setup(&sched->timer, vfd_schedule_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	/* The module idles for as long as the worker waits for a CPU. */
	sched->queue = alloc_ordered_workqueue("%s", WQ_HIGHPRI, dev_name(&vfd->dev));
	if (!sched->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(vfd->dev.parent, vfd_schedule_remove, sched->queue);
}
