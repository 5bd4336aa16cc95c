// SPDX-License-Identifier: GPL-2.0
/*
 * The worker compares the wanted state with what the module is known to hold,
 * and sends the difference. It looks afresh on each pass, so the newest picture
 * wins. Starting and recovering are one act: forget what the module holds.
 */
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/timer.h>
#include <linux/workqueue.h>

#include "cmdset.h"
#include "compat.h"
#include "scene.h"
#include "vfd.h"

#define VFD_BLINK_MS		400
/* How long to wait for the rest of a character before showing its bytes */
#define VFD_GUESS_MS		100
#define VFD_RETRY_MIN_MS	250
#define VFD_RETRY_MAX_MS	8000

/**
 * struct vfd_worker - the worker's state
 * @vfd: the display
 * @queue: runs @work, which can sleep for seconds
 * @work: one pass
 * @timer: starts a pass later
 * @lock: guards the five fields below
 * @stopped: no more passes may be queued
 * @wanted_seq: counts the edits of the wanted state
 * @done_seq: how many of them the last pass dealt with
 * @error: how that pass ended
 * @state: what users are told of the module
 * @done: woken after each pass
 * @retry_ms: the pause after the last failure
 * @retry_at: when it ends, in jiffies
 * @known: the module holds @shown, at @brightness and @power
 * @brightness: see @known
 * @power: see @known
 * @shown: see @known
 * @wanted: the scene being sent
 * @change: working space
 * @enc: makes the commands
 */
struct vfd_worker {
	struct vfd *vfd;
	struct workqueue_struct *queue;
	struct work_struct work;
	struct timer_list timer;

	spinlock_t lock;	/* see above */
	bool stopped;
	unsigned long wanted_seq;
	unsigned long done_seq;
	int error;
	enum vfd_state state;
	wait_queue_head_t done;

	unsigned int retry_ms;
	unsigned long retry_at;

	bool known;
	unsigned int brightness;
	unsigned int power;
	struct vfd_scene shown;
	struct vfd_scene wanted;
	struct vfd_change change;
	struct vfd_encoder enc;
};

/* Has a pass start within @delay jiffies. */
static void vfd_worker_schedule(struct vfd_worker *worker, unsigned long delay, bool edited)
{
	unsigned long flags;

	spin_lock_irqsave(&worker->lock, flags);
	worker->wanted_seq += edited;
	if (!worker->stopped && delay)
		timer_reduce(&worker->timer, jiffies + delay);
	else if (!worker->stopped)
		queue_work(worker->queue, &worker->work);
	spin_unlock_irqrestore(&worker->lock, flags);
}

static void vfd_worker_timer(struct timer_list *timer)
{
	vfd_worker_schedule(container_of(timer, struct vfd_worker, timer), 0, false);
}

/* Call after each edit of the wanted state. Safe in any context. */
void vfd_update(struct vfd *vfd, unsigned long delay)
{
	vfd_worker_schedule(vfd->worker, delay, true);
}

/* Returns 1 while the edit is still on its way, then 0 or an error. */
static int vfd_worker_outcome(struct vfd_worker *worker, unsigned long seq)
{
	int ret;

	spin_lock_irq(&worker->lock);
	if (worker->stopped)
		ret = -ENODEV;
	else if (worker->error)
		ret = -EIO;
	else
		ret = (long)(worker->done_seq - seq) < 0;
	spin_unlock_irq(&worker->lock);

	return ret;
}

/* Waits until every edit so far is on the glass. While offline, it fails at once. */
int vfd_sync(struct vfd *vfd)
{
	struct vfd_worker *worker = vfd->worker;
	unsigned long seq = READ_ONCE(worker->wanted_seq);

	if (vfd_worker_outcome(worker, seq) > 0)
		vfd_worker_schedule(worker, 0, false);

	if (wait_event_killable(worker->done, vfd_worker_outcome(worker, seq) <= 0))
		return -EINTR;

	return vfd_worker_outcome(worker, seq);
}

enum vfd_state vfd_state(struct vfd *vfd)
{
	return READ_ONCE(vfd->worker->state);
}

static void vfd_worker_set_state(struct vfd_worker *worker, enum vfd_state state)
{
	if (worker->state == state)
		return;

	WRITE_ONCE(worker->state, state);
	sysfs_notify(&worker->vfd->dev.kobj, NULL, "state");
}

/* Text can change with time alone, so this also asks for the pass that will show that. */
static void vfd_worker_add_text(struct vfd_worker *worker)
{
	struct vfd *vfd = worker->vfd;
	unsigned long age = jiffies - vfd->text_time;
	unsigned long blink = msecs_to_jiffies(VFD_BLINK_MS);
	unsigned long guess = msecs_to_jiffies(VFD_GUESS_MS);
	struct vfd_text_view view = {
		/* No command turns a character from ROM. */
		.as_dots = vfd->rotated,
		.guess = age >= guess,
		.blink_lit = age / blink % 2,
	};

	vfd_scene_add_text(&worker->wanted, &vfd->text, &view);

	if (vfd->text.utf8.len && !view.guess)
		vfd_worker_schedule(worker, guess - age, false);
	if (vfd->text.modes & VFD_TEXT_BLINK)
		vfd_worker_schedule(worker, blink - age % blink, false);
}

static void vfd_worker_compose(struct vfd_worker *worker, struct vfd_settings *settings)
{
	struct vfd_scene *scene = &worker->wanted;
	struct vfd *vfd = worker->vfd;
	const struct vfd_part *part = vfd->part;
	bool split;

	mutex_lock(&vfd->text_lock);
	split = vfd->text.layout.split;

	spin_lock_irq(&vfd->lock);
	*settings = vfd->settings;
	spin_unlock_irq(&vfd->lock);

	vfd_scene_clear(scene);
	if (split || settings->owner == VFD_OWNER_FRAMEBUFFER)
		vfd_pixels_to_dots(&scene->dots, vfd->pixels, part->width, part->height,
				   &settings->format);
	if (split || settings->owner == VFD_OWNER_TEXT)
		vfd_worker_add_text(worker);
	mutex_unlock(&vfd->text_lock);

	if (vfd->rotated)
		vfd_dots_rotate(&scene->dots, part->width, part->height);
}

static int vfd_worker_send(struct vfd_stream *stream)
{
	struct vfd_worker *worker = container_of(stream, struct vfd_worker, enc.stream);

	return vfd_link_send(&worker->vfd->link, stream->bytes, stream->busy_us, stream->len);
}

/* Brings the module from any state to a dark screen. */
static int vfd_worker_restart(struct vfd_worker *worker)
{
	struct vfd *vfd = worker->vfd;
	const struct vfd_cmdset *cmdset = vfd->part->series->cmdset;
	struct vfd_encoder *enc = &worker->enc;
	int ret;

	ret = vfd_link_start(&vfd->link);
	if (ret)
		return ret;

	enc->stream.error = 0;
	vfd_encoder_forget(enc);
	if (!vfd->link.reset)
		cmdset->resync(enc);
	cmdset->init(enc);

	vfd_scene_clear(&worker->shown);
	worker->brightness = VFD_UNKNOWN;
	worker->power = VFD_UNKNOWN;

	return vfd_stream_flush(&enc->stream);
}

static void vfd_worker_light(struct vfd_worker *worker, const struct vfd_settings *settings)
{
	const struct vfd_cmdset *cmdset = worker->vfd->part->series->cmdset;
	bool power = settings->brightness && !settings->blanked;

	if (worker->brightness != settings->brightness)
		cmdset->brightness(&worker->enc, settings->brightness);
	if (worker->power != power)
		cmdset->power(&worker->enc, power);

	worker->brightness = settings->brightness;
	worker->power = power;
}

/* Sets @seq to the last edit that it took into account. */
static int vfd_worker_show(struct vfd_worker *worker, unsigned long *seq)
{
	struct vfd *vfd = worker->vfd;
	struct vfd_encoder *enc = &worker->enc;
	struct vfd_settings settings;
	int ret;

	ret = worker->known ? 0 : vfd_worker_restart(worker);

	spin_lock_irq(&worker->lock);
	*seq = worker->wanted_seq;
	spin_unlock_irq(&worker->lock);
	if (ret)
		return ret;

	vfd_worker_compose(worker, &settings);
	vfd_worker_light(worker, &settings);
	vfd_scene_send(enc, &worker->shown, &worker->wanted, &worker->change);

	ret = vfd_stream_flush(&enc->stream) ?: vfd_link_drain(&vfd->link);
	worker->known = !ret;
	worker->shown = worker->wanted;

	return ret;
}

static void vfd_worker_go_offline(struct vfd_worker *worker, int error)
{
	struct device *dev = worker->vfd->dev.parent;

	if (worker->state != VFD_STATE_OFFLINE && error == -ETIMEDOUT)
		dev_err(dev, "offline: the module stays busy; check its supply, and the wiring and polarity of its busy line\n");
	else if (worker->state != VFD_STATE_OFFLINE)
		dev_err(dev, "offline: cannot send (%pe); check the supply, the wiring and the address\n",
			ERR_PTR(error));
	vfd_worker_set_state(worker, VFD_STATE_OFFLINE);

	worker->retry_ms = clamp_t(unsigned int, 2 * worker->retry_ms,
				   VFD_RETRY_MIN_MS, VFD_RETRY_MAX_MS);
	worker->retry_at = jiffies + msecs_to_jiffies(worker->retry_ms);
}

static int vfd_worker_try(struct vfd_worker *worker, unsigned long *seq)
{
	bool was_known = worker->known;
	int ret;

	ret = vfd_worker_show(worker, seq);
	if (ret && was_known && !READ_ONCE(worker->stopped)) {
		vfd_worker_set_state(worker, VFD_STATE_RECOVERING);
		ret = vfd_worker_show(worker, seq);
	}

	if (!ret) {
		if (worker->state == VFD_STATE_OFFLINE)
			dev_info(worker->vfd->dev.parent, "back online\n");
		vfd_worker_set_state(worker, VFD_STATE_OK);
		worker->retry_ms = 0;
	} else if (!READ_ONCE(worker->stopped)) {
		vfd_worker_go_offline(worker, ret);
	}

	return ret;
}

static void vfd_worker_pass(struct work_struct *work)
{
	struct vfd_worker *worker = container_of(work, struct vfd_worker, work);
	unsigned long seq = READ_ONCE(worker->wanted_seq);
	int ret = worker->error;

	if (!worker->retry_ms || time_after_eq(jiffies, worker->retry_at))
		ret = vfd_worker_try(worker, &seq);
	if (ret)
		vfd_worker_schedule(worker, max_t(long, worker->retry_at - jiffies, 1), false);

	spin_lock_irq(&worker->lock);
	worker->done_seq = seq;
	worker->error = ret;
	spin_unlock_irq(&worker->lock);
	wake_up_all(&worker->done);
}

/* When this returns, no pass is running and none will start. */
void vfd_worker_stop(struct vfd *vfd)
{
	struct vfd_worker *worker = vfd->worker;

	spin_lock_irq(&worker->lock);
	worker->stopped = true;
	spin_unlock_irq(&worker->lock);
	wake_up_all(&worker->done);

	vfd_link_stop(&vfd->link);
	timer_delete_sync(&worker->timer);
	cancel_work_sync(&worker->work);
}

static void vfd_worker_remove(void *data)
{
	struct vfd *vfd = data;

	vfd_worker_stop(vfd);
	destroy_workqueue(vfd->worker->queue);
}

/* The worker's memory goes with the display's, since open files can still call it. */
int vfd_worker_probe(struct vfd *vfd)
{
	struct device *dev = vfd->dev.parent;
	struct vfd_worker *worker;

	worker = kvzalloc(sizeof(*worker), GFP_KERNEL);
	if (!worker)
		return -ENOMEM;
	vfd->worker = worker;

	worker->vfd = vfd;
	worker->enc.part = vfd->part;
	worker->enc.wire_us = vfd->link.bus->wire_us;
	worker->enc.no_area_write = device_property_read_bool(dev, "noritake,no-area-write");
	worker->enc.max_command = VFD_MAX_COMMAND;
	worker->enc.stream.send = vfd_worker_send;
	spin_lock_init(&worker->lock);
	init_waitqueue_head(&worker->done);
	INIT_WORK(&worker->work, vfd_worker_pass);
	timer_setup(&worker->timer, vfd_worker_timer, 0);

	/* The module idles for as long as the worker waits for a CPU. */
	worker->queue = alloc_ordered_workqueue("%s", WQ_HIGHPRI, dev_name(&vfd->dev));
	if (!worker->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, vfd_worker_remove, vfd);
}
