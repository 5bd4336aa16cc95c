// SPDX-License-Identifier: GPL-2.0
/* Things that are done to a module once, rather than wanted of it. */
#include <linux/completion.h>

#include "engine/engine.h"

#define VFD_CALL_TRIES	2

struct vfd_call {
	struct work_struct work;
	struct completion done;
	struct vfd *vfd;
	enum vfd_call_mode mode;
	int (*function)(struct vfd_engine *engine, void *data);
	void *data;
	int ret;
};

/* Has the module up and ready for commands, healing it first if need be. */
static int vfd_call_prepare(struct vfd_call *call)
{
	struct vfd_engine *engine = call->vfd->engine;
	int tries, ret;

	for (tries = 0; tries < VFD_CALL_TRIES; tries++) {
		if (!vfd_health_is_up(&engine->health))
			vfd_turn(engine);
		if (vfd_health_is_unreachable(&engine->health))
			break;

		ret = vfd_saver_end(engine);
		if (!ret && call->mode == VFD_CHECKED)
			ret = vfd_check(engine);
		if (!ret)
			return 0;
		vfd_health_fault(engine, ret);
	}

	return -EIO;
}

static int vfd_call_run(struct vfd_call *call)
{
	struct vfd_engine *engine = call->vfd->engine;
	int ret, fault;

	ret = vfd_call_prepare(call);
	if (ret)
		return ret;

	ret = call->function(engine, call->data);
	fault = call->mode == VFD_CHECKED ? vfd_batch_confirm(engine) : 0;
	fault = fault ?: vfd_batch_finish(engine);
	if (fault)
		vfd_health_fault(engine, fault);

	return fault ? -EIO : ret;
}

static void vfd_call_work(struct work_struct *work)
{
	struct vfd_call *call = container_of(work, struct vfd_call, work);

	call->ret = vfd_call_run(call);
	vfd_schedule_now(call->vfd);
	complete(&call->done);
}

/*
 * For what is not wanted state: has the worker run @function between two turns,
 * once only, and returns its result. The commands that it queues are sent. If
 * that fails the result is -EIO, and nobody knows what the module made of them.
 */
int vfd_call(struct vfd *vfd, enum vfd_call_mode mode,
	     int (*function)(struct vfd_engine *engine, void *data), void *data)
{
	struct vfd_call call = { .vfd = vfd, .mode = mode, .function = function, .data = data };
	struct vfd_schedule *sched = &vfd->engine->schedule;
	bool queued;

	INIT_WORK_ONSTACK(&call.work, vfd_call_work);
	init_completion(&call.done);

	spin_lock_irq(&vfd->lock);
	queued = !sched->paused && queue_work(sched->queue, &call.work);
	spin_unlock_irq(&vfd->lock);

	if (queued)
		wait_for_completion(&call.done);
	destroy_work_on_stack(&call.work);

	return queued ? call.ret : -ENODEV;
}
