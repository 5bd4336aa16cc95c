// SPDX-License-Identifier: GPL-2.0
/* Workqueues. They share one list of pending work, and a pool of threads that grows as needed. */
#include "internal.h"

struct workqueue_struct {
	bool ordered;
};

struct worker {
	struct list_head link;
	struct task_struct *task;
	bool idle;
	/* The running work item, and a copy, because the item's function may free the item */
	struct work_struct *work;
	struct work_struct copy;
};

static struct workqueue_struct system_queue;
struct workqueue_struct *const system_wq = &system_queue;

static LIST_HEAD(pending);
static LIST_HEAD(workers);
static DECLARE_WAIT_QUEUE_HEAD(progress);
static u64 last_ticket;

static bool can_start(const struct work_struct *work)
{
	struct worker *worker;

	list_for_each_entry(worker, &workers, link)
		if (worker->work == work ||
		    (worker->work && worker->copy.queue == work->queue && work->queue->ordered))
			return false;

	return true;
}

static struct work_struct *next_work(void)
{
	struct work_struct *work;

	list_for_each_entry(work, &pending, link)
		if (can_start(work))
			return work;

	return NULL;
}

static void wake_a_worker(void);

static void worker_run(struct worker *worker, struct work_struct *work)
{
	list_del_init(&work->link);
	worker->work = work;
	worker->copy = *work;
	if (next_work())
		wake_a_worker();

	work->function(work);
	assert_no_locks_held("after a work item");
	worker->work = NULL;
	wake_up(&progress);
}

static void *worker_main(void *data)
{
	struct worker *worker = data;
	struct work_struct *work;

	for (;;) {
		while ((work = next_work()))
			worker_run(worker, work);
		worker->idle = true;
		set_current_state(TASK_IDLE);
		schedule();
	}

	return NULL;
}

static void wake_a_worker(void)
{
	struct worker *worker;

	list_for_each_entry(worker, &workers, link) {
		if (worker->idle) {
			worker->idle = false;
			wake_up_process(worker->task);
			return;
		}
	}

	worker = allocate(sizeof(*worker), __GFP_ZERO, NULL);
	worker->task = thread_start("a worker", worker_main, worker);
	list_add_tail(&worker->link, &workers);
}

void INIT_WORK(struct work_struct *work, work_func_t function)
{
	*work = (struct work_struct){ .function = function };
	INIT_LIST_HEAD(&work->link);
}

void destroy_work_on_stack(struct work_struct *work)
{
	WARN_ON(!list_empty(&work->link));
}

bool queue_work(struct workqueue_struct *queue, struct work_struct *work)
{
	if (!list_empty(&work->link))
		return false;

	work->queue = queue;
	work->ticket = ++last_ticket;
	list_add_tail(&work->link, &pending);
	if (can_start(work))
		wake_a_worker();

	return true;
}

bool work_pending_within(const void *start, size_t size)
{
	struct work_struct *work;

	list_for_each_entry(work, &pending, link)
		if (lies_within(work, start, size))
			return true;

	return false;
}

/* Whether anything up to @ticket is unfinished. @what is a work item or a queue. */
static bool is_unfinished(const void *what, u64 ticket)
{
	struct work_struct *work;
	struct worker *worker;

	list_for_each_entry(work, &pending, link)
		if ((work == what || work->queue == what) && work->ticket <= ticket)
			return true;

	list_for_each_entry(worker, &workers, link) {
		if (!worker->work || worker->copy.ticket > ticket ||
		    (worker->work != what && worker->copy.queue != what))
			continue;
		if (worker->task == current)
			panic("deadlock: a work item waits for itself");
		return true;
	}

	return false;
}

static void flush(const void *what, u64 ticket)
{
	wait_event(progress, !is_unfinished(what, ticket));
}

void flush_work(struct work_struct *work)
{
	flush(work, last_ticket);
}

void flush_workqueue(struct workqueue_struct *queue)
{
	flush(queue, last_ticket);
}

bool cancel_work_sync(struct work_struct *work)
{
	bool was_pending = !list_empty(&work->link);

	do {
		list_del_init(&work->link);
		wake_up(&progress);
		flush_work(work);
	} while (!list_empty(&work->link));

	return was_pending;
}

struct workqueue_struct *alloc_ordered_workqueue(const char *format, unsigned int flags, ...)
{
	struct workqueue_struct *queue = kmalloc(sizeof(*queue), GFP_KERNEL);

	queue->ordered = true;

	return queue;
}

void destroy_workqueue(struct workqueue_struct *queue)
{
	flush(queue, U64_MAX);
	kfree(queue);
}

static enum hrtimer_restart delay_over(struct hrtimer *timer)
{
	schedule_work(&container_of(timer, struct delayed_work, timer)->work);

	return HRTIMER_NORESTART;
}

void INIT_DELAYED_WORK(struct delayed_work *delayed, work_func_t function)
{
	INIT_WORK(&delayed->work, function);
	hrtimer_init(&delayed->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	delayed->timer.function = delay_over;
}

bool schedule_delayed_work(struct delayed_work *delayed, unsigned long delay)
{
	if (hrtimer_active(&delayed->timer) || !list_empty(&delayed->work.link))
		return false;
	if (!delay)
		return schedule_work(&delayed->work);
	hrtimer_start(&delayed->timer, jiffies_deadline(delay), HRTIMER_MODE_ABS);

	return true;
}

void flush_delayed_work(struct delayed_work *delayed)
{
	if (hrtimer_cancel(&delayed->timer))
		schedule_work(&delayed->work);
	flush_work(&delayed->work);
}
