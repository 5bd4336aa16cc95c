// SPDX-License-Identifier: GPL-2.0
/* Wait queues and completions. */
#include "internal.h"

void prepare_to_wait(wait_queue_head_t *queue, struct wait_queue_entry *entry,
		     enum task_state state)
{
	if (list_empty(&entry->link))
		list_add_tail(&entry->link, &queue->waiters);
	set_current_state(state);
}

void finish_wait(wait_queue_head_t *queue, struct wait_queue_entry *entry)
{
	set_current_state(TASK_RUNNING);
	list_del_init(&entry->link);
}

void wake_up(wait_queue_head_t *queue)
{
	struct wait_queue_entry *entry, *next;

	list_for_each_entry_safe(entry, next, &queue->waiters, link) {
		list_del_init(&entry->link);
		wake_up_process(entry->task);
	}
}

void init_completion(struct completion *completion)
{
	completion->done = 0;
	init_waitqueue_head(&completion->wait);
}

void complete(struct completion *completion)
{
	completion->done++;
	wake_up(&completion->wait);
}

void wait_for_completion(struct completion *completion)
{
	wait_event(completion->wait, completion->done);
	completion->done--;
}
