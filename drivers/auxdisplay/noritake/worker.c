// SPDX-License-Identifier: GPL-2.0
/*
 * The worker is the only one to speak to the module. It looks afresh at the
 * wanted state on each pass, so the newest picture wins. Starting, recovering and
 * resuming are one act: forget what the module holds.
 */
#include "compat.h"
#include "session.h"
#include "trace.h"

#define VFD_RETRY_MIN_MS	250
#define VFD_RETRY_MAX_MS	2000

/* Has a pass start by @when, or at once if that is 0. The caller holds the lock. */
static void vfd_worker_schedule(struct vfd_worker *worker, ktime_t when)
{
	if (worker->paused || !ktime_before(when, worker->wake_at))
		return;

	worker->wake_at = when;
	if (when)
		hrtimer_start(&worker->timer, when, HRTIMER_MODE_ABS);
	else
		queue_work(worker->queue, &worker->work);
}

/* Asks for a pass although nothing was edited. Safe in any context. */
void vfd_wake(struct vfd *vfd)
{
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	vfd_worker_schedule(&vfd->worker, 0);
	spin_unlock_irqrestore(&vfd->lock, flags);
}

static enum hrtimer_restart vfd_worker_timer(struct hrtimer *timer)
{
	vfd_wake(container_of(timer, struct vfd, worker.timer));

	return HRTIMER_NORESTART;
}

/* Every edit chooses a saver, since all but one kind end it. */
void vfd_update_saver(struct vfd *vfd, unsigned int delay_ms, enum vfd_saver saver)
{
	ktime_t when = delay_ms ? ktime_add_ms(ktime_get(), delay_ms) : 0;
	struct vfd_worker *worker = &vfd->worker;
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	vfd->settings.saver = saver;
	worker->wanted_seq++;
	worker->edit_at = min(worker->edit_at, when);
	vfd_worker_schedule(worker, when);
	spin_unlock_irqrestore(&vfd->lock, flags);
}

/* Has the module set up afresh, and judged as if it had never been seen. */
void vfd_reset(struct vfd *vfd)
{
	spin_lock_irq(&vfd->lock);
	vfd->worker.reset = true;
	vfd->worker.failed = false;
	spin_unlock_irq(&vfd->lock);

	vfd_update(vfd, 0);
}

/* Returns 1 while the edit is still on its way, then 0 or an error. */
static int vfd_worker_outcome(struct vfd *vfd, unsigned long seq)
{
	struct vfd_worker *worker = &vfd->worker;
	int ret;

	spin_lock_irq(&vfd->lock);
	if (worker->stopped)
		ret = -ENODEV;
	else if (worker->failed)
		ret = -EIO;
	else
		ret = (long)(worker->done_seq - seq) < 0;
	spin_unlock_irq(&vfd->lock);

	return ret;
}

/* Waits until every edit so far is on the glass. While offline, it fails at once. */
int vfd_sync(struct vfd *vfd)
{
	struct vfd_worker *worker = &vfd->worker;
	unsigned long seq;

	spin_lock_irq(&vfd->lock);
	seq = worker->wanted_seq;
	if (worker->edit_at != KTIME_MAX) {
		worker->edit_at = 0;
		vfd_worker_schedule(worker, 0);
	}
	spin_unlock_irq(&vfd->lock);

	if (wait_event_killable(worker->done, vfd_worker_outcome(vfd, seq) <= 0))
		return -EINTR;

	return vfd_worker_outcome(vfd, seq);
}

void vfd_worker_forget(struct vfd *vfd, int error)
{
	bool was_known = vfd->session->known;

	vfd->session->known = false;
	if (error == -ESHUTDOWN)
		return;

	trace_vfd_fault(vfd->id, error);
	vfd->session->troubled = true;
	vfd->link.counters.faults += was_known;
	if (error != -ENODATA && error != -EBADMSG)
		vfd->session->listening = false;
	if (was_known)
		vfd_health_recovering(vfd);
}

/* A module that was right gets a second try at once. After that, the pauses grow. */
static int vfd_worker_try(struct vfd *vfd, bool edited, ktime_t *next)
{
	struct vfd_session *session = vfd->session;
	struct vfd_worker *worker = &vfd->worker;
	int tries = session->known ? 2 : 1;
	int ret;

	do {
		ret = vfd_session_update(session, edited, next);
		if (ret)
			vfd_worker_forget(vfd, ret);
	} while (ret && ret != -ESHUTDOWN && --tries);

	if (ret == -ESHUTDOWN)
		return 0;

	vfd_health_report(vfd, ret);
	worker->retry_ms = ret ? clamp_t(unsigned int, 2 * worker->retry_ms, VFD_RETRY_MIN_MS,
					 VFD_RETRY_MAX_MS) : 0;
	worker->retry_at = ktime_add_ms(ktime_get(), worker->retry_ms);

	return ret;
}

static void vfd_worker_start_over(struct vfd *vfd)
{
	vfd->session->known = false;
	vfd->session->retest = true;
	vfd->session->troubled = true;
	vfd->session->strikes = 0;
	vfd->worker.retry_ms = 0;
	vfd_health_recovering(vfd);
}

void vfd_worker_pass(struct vfd *vfd)
{
	struct vfd_worker *worker = &vfd->worker;
	ktime_t next = KTIME_MAX;
	bool edited, reset;
	unsigned long seq;
	int ret = -EIO;

	/* A pass for another reason must not catch text whose writer is being given time. */
	spin_lock_irq(&vfd->lock);
	edited = !ktime_before(ktime_get(), worker->edit_at);
	seq = edited ? worker->wanted_seq : worker->done_seq;
	if (edited)
		worker->edit_at = KTIME_MAX;
	worker->wake_at = KTIME_MAX;
	reset = worker->reset;
	worker->reset = false;
	spin_unlock_irq(&vfd->lock);

	if (reset)
		vfd_worker_start_over(vfd);
	if (!worker->retry_ms || !ktime_before(ktime_get(), worker->retry_at))
		ret = vfd_worker_try(vfd, edited, &next);
	else if (edited)
		vfd->session->edited_at = ktime_get();

	spin_lock_irq(&vfd->lock);
	if (!worker->paused) {
		worker->done_seq = seq;
		worker->failed = !worker->reset && (ret || vfd_session_is_lost(vfd->session));
	}
	vfd_worker_schedule(worker, min(ret ? worker->retry_at : next, worker->edit_at));
	spin_unlock_irq(&vfd->lock);
	wake_up_all(&worker->done);
}

static void vfd_worker_work(struct work_struct *work)
{
	vfd_worker_pass(container_of(work, struct vfd, worker.work));
}

/* When this returns, the module is between commands and nothing is speaking to it. */
void vfd_worker_pause(struct vfd *vfd)
{
	struct vfd_worker *worker = &vfd->worker;

	spin_lock_irq(&vfd->lock);
	worker->paused = true;
	spin_unlock_irq(&vfd->lock);

	vfd_link_stop(&vfd->link, true);
	hrtimer_cancel(&worker->timer);
	flush_workqueue(worker->queue);
	vfd_link_stop(&vfd->link, false);
}

/* Also the first start */
void vfd_worker_resume(struct vfd *vfd)
{
	struct vfd_worker *worker = &vfd->worker;

	vfd->session->known = false;
	worker->retry_ms = 0;

	spin_lock_irq(&vfd->lock);
	worker->paused = worker->stopped;
	worker->wake_at = KTIME_MAX;
	worker->failed = false;
	spin_unlock_irq(&vfd->lock);

	vfd_update(vfd, 0);
}

/* For good. Those who wait for the glass are sent away. */
void vfd_worker_stop(struct vfd *vfd)
{
	spin_lock_irq(&vfd->lock);
	vfd->worker.stopped = true;
	spin_unlock_irq(&vfd->lock);
	wake_up_all(&vfd->worker.done);

	vfd_worker_pause(vfd);
}

static void vfd_worker_remove(void *queue)
{
	destroy_workqueue(queue);
}

/* The worker begins paused. */
int vfd_worker_probe(struct vfd *vfd)
{
	struct vfd_worker *worker = &vfd->worker;

	worker->paused = true;
	init_waitqueue_head(&worker->done);
	INIT_WORK(&worker->work, vfd_worker_work);
	hrtimer_setup(&worker->timer, vfd_worker_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	/* The module idles for as long as the worker waits for a CPU. */
	worker->queue = alloc_ordered_workqueue("%s", WQ_HIGHPRI, dev_name(&vfd->dev));
	if (!worker->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(vfd->dev.parent, vfd_worker_remove, worker->queue);
}
