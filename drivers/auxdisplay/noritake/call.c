// SPDX-License-Identifier: GPL-2.0
/* Things that are done to a module once, rather than wanted of it. */
#include <linux/completion.h>

#include "session.h"

struct vfd_call {
	struct work_struct work;
	struct completion done;
	struct vfd *vfd;
	enum vfd_care care;
	int (*function)(struct vfd_session *session, void *data);
	void *data;
	int ret;
};

/* Has the module known and awake, healing it first if need be. */
static int vfd_call_prepare(struct vfd_call *call)
{
	struct vfd_session *session = call->vfd->session;
	int tries, ret = -EIO;

	for (tries = 2; tries && ret; tries--) {
		if (!session->known)
			vfd_worker_pass(call->vfd);
		if (!session->known || vfd_session_is_lost(session))
			return -EIO;

		ret = vfd_session_wake(session);
		if (!ret && call->care == VFD_CHECKED && session->verified)
			ret = vfd_session_check(session);
		if (ret)
			vfd_worker_forget(call->vfd, ret);
	}

	return ret ? -EIO : 0;
}

static int vfd_call_run(struct vfd_call *call)
{
	struct vfd_session *session = call->vfd->session;
	int ret, fault;

	ret = vfd_call_prepare(call);
	if (ret)
		return ret;

	ret = call->function(session, call->data);
	fault = call->care == VFD_CHECKED ? vfd_session_confirm(session) : 0;
	fault = fault ?: vfd_session_finish(session);
	if (fault)
		vfd_worker_forget(call->vfd, fault);

	return fault ? -EIO : ret;
}

static void vfd_call_work(struct work_struct *work)
{
	struct vfd_call *call = container_of(work, struct vfd_call, work);

	call->ret = vfd_call_run(call);
	vfd_wake(call->vfd);
	complete(&call->done);
}

/*
 * For what is not wanted state: has the worker run @function between two passes,
 * once only, and returns its result. The commands that it queues are sent. If
 * that fails the result is -EIO, and nobody knows what the module made of them.
 */
int vfd_call(struct vfd *vfd, enum vfd_care care,
	     int (*function)(struct vfd_session *session, void *data), void *data)
{
	struct vfd_call call = { .vfd = vfd, .care = care, .function = function, .data = data };
	bool queued;

	INIT_WORK_ONSTACK(&call.work, vfd_call_work);
	init_completion(&call.done);

	spin_lock_irq(&vfd->lock);
	queued = !vfd->worker.paused && queue_work(vfd->worker.queue, &call.work);
	spin_unlock_irq(&vfd->lock);

	if (queued)
		wait_for_completion(&call.done);
	destroy_work_on_stack(&call.work);

	return queued ? call.ret : -ENODEV;
}
