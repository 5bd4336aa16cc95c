// SPDX-License-Identifier: GPL-2.0
/* The life of a display's engine: building it, and pausing and resuming its worker. */
#include "engine/engine.h"
#include "link/link.h"

/* The channel of every part that has no protocol. Nothing writes to it. */
static struct vfd_channel vfd_no_replies;

/* Tells the link whether the worker is being paused. The link's config leads to the display. */
static bool vfd_engine_cancelled(struct vfd_link *link)
{
	const struct vfd *vfd = container_of(link->config, struct vfd, config);

	return vfd_health_state(vfd->engine) == VFD_HEALTH_PAUSING;
}

static int vfd_engine_connect(struct vfd_engine *engine)
{
	struct vfd *vfd = engine->vfd;

	engine->link = vfd_zalloc(vfd, sizeof(*engine->link));
	if (!engine->link)
		return -ENOMEM;
	vfd_link_init(engine->link, vfd->id, vfd->bus, &vfd->config, vfd_engine_cancelled);

	engine->channel = &vfd_no_replies;
	if (vfd_part_has(vfd->part, VFD_HAS_REPLIES)) {
		engine->protocol = vfd->part->series->protocol;
		engine->channel = engine->protocol->open(engine->link, &engine->enc);
		if (!engine->channel)
			return -ENOMEM;
	}

	return vfd_link_connect(engine->link);
}

static int (*const vfd_engine_probes[])(struct vfd_engine *engine) = {
	vfd_batch_probe, vfd_check_probe, vfd_dark_probe, vfd_diagnosis_probe, vfd_eeprom_probe,
	vfd_feature_list_probe, vfd_frame_probe, vfd_held_probe, vfd_pace_probe,
	vfd_refresh_probe, vfd_saver_probe, vfd_speed_probe, vfd_turn_probe, vfd_watch_probe,
	vfd_engine_connect,
};

/* Builds the engine. Its worker stays paused until vfd_engine_resume(). */
int vfd_engine_probe(struct vfd *vfd)
{
	struct vfd_engine *engine;
	unsigned int i;
	int ret;

	engine = vfd_zalloc(vfd, sizeof(*engine));
	if (!engine)
		return -ENOMEM;
	vfd->engine = engine;

	engine->vfd = vfd;
	engine->cmdset = vfd->part->series->cmdset;
	engine->enc.part = vfd->part;
	engine->enc.no_area_write = !vfd_part_has(vfd->part, VFD_HAS_AREA_WRITE) ||
				    vfd->config.no_area_write;

	ret = vfd_health_probe(engine, vfd_diagnose);
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(vfd_engine_probes); i++) {
		ret = vfd_engine_probes[i](engine);
		if (ret)
			return ret;
	}

	return vfd_schedule_probe(engine, vfd_turn);
}

/* Lets the worker run, after probe or resume. Its first turn starts the module. */
void vfd_engine_resume(struct vfd *vfd, bool power_lost)
{
	if (power_lost)
		vfd_link_power_lost(vfd->engine->link);
	vfd_link_forget_start_time(vfd->engine->link);
	vfd_health_event(vfd->engine, VFD_EVENT_RESUME);
	vfd_update(vfd, 0);
}

/* Stops the worker at the end of its current command, and then tells the health machine @event. */
static void vfd_engine_pause(struct vfd_engine *engine, enum vfd_health_event event)
{
	vfd_health_event(engine, VFD_EVENT_PAUSE);
	vfd_link_wake(engine->link);
	vfd_schedule_flush(engine);
	vfd_health_event(engine, event);
	vfd_halt_tidy(engine);
}

/* Pauses the worker, and switches the glass off. */
void vfd_engine_suspend(struct vfd *vfd)
{
	vfd_engine_pause(vfd->engine, VFD_EVENT_STOPPED);
	vfd_halt_darken(vfd->engine);
}

/* Stops the worker for good. The tasks that wait for the glass get -ENODEV. */
void vfd_engine_stop(struct vfd *vfd, bool darken)
{
	vfd_engine_pause(vfd->engine, VFD_EVENT_REMOVE);
	vfd_schedule_wake_waiters(vfd->engine);
	if (darken)
		vfd_halt_darken(vfd->engine);
	else
		vfd_halt_await_idle(vfd->engine);
}

/* Fills in @facts for debugfs. It takes no lock, as a stale or mixed reading does no harm. */
void vfd_engine_facts(struct vfd *vfd, struct vfd_facts *facts)
{
	struct vfd_engine *engine = vfd->engine;
	struct vfd_link *link = engine->link;

	*facts = (struct vfd_facts){
		.counters = link->counters,
		.channel = *engine->channel,
		.answers = vfd_health_answers(engine),
		.heard = vfd_health_heard(engine),
		.interrupts = vfd_link_edges(link),
		.state_bytes = sizeof(*vfd) + vfd_allocated_bytes(vfd),
		.health = vfd_health_name(engine),
		.busy_line = vfd_link_busy_kind(link),
		.busy_now = vfd_link_read_busy(link) > 0,
		.busy_seen = link->busy.moved,
		.busy_means_working = link->busy.means_working && link->busy.moved,
	};
}
