// SPDX-License-Identifier: GPL-2.0
/* The life of a display's engine: building it, and letting its worker run or not. */
#include <linux/slab.h>

#include "engine/engine.h"

/* The channel of every part that has no protocol. Nothing writes to it. */
static struct vfd_channel vfd_no_replies;

static void vfd_engine_work(struct work_struct *work)
{
	vfd_turn(container_of(work, struct vfd_engine, schedule.work));
}

/* The worker must stop from a request to pause until the health machine has paused. */
static bool vfd_engine_cancelled(struct vfd_link *link)
{
	struct vfd_engine *engine = container_of(link, struct vfd_engine, link);

	return READ_ONCE(engine->schedule.paused) && engine->health.state != VFD_HEALTH_PAUSED;
}

static int vfd_engine_connect(struct vfd_engine *engine)
{
	struct vfd_link *link = &engine->link;
	struct vfd *vfd = engine->vfd;
	const struct vfd_bus_ops *bus = vfd->bus->ops;

	vfd_link_init(link, vfd->id, vfd->bus, &vfd->config, vfd_engine_cancelled);

	if (vfd_part_has(vfd->part, VFD_HAS_REPLIES))
		engine->protocol = vfd->part->series->protocol;
	engine->channel = engine->protocol ? engine->protocol->open(link, &engine->enc) :
					     &vfd_no_replies;
	if (!engine->channel)
		return -ENOMEM;
	engine->may_answer = engine->protocol && !vfd->config.write_only &&
			     (bus->read || bus->receives);

	return vfd_link_connect(link);
}

/* Tells those who make and check commands what this link can carry. */
static void vfd_engine_fit_commands(struct vfd_engine *engine)
{
	const struct vfd_link *link = &engine->link;
	struct vfd_encoder *enc = &engine->enc;
	struct vfd *vfd = engine->vfd;
	const struct vfd_part *part = vfd->part;
	struct vfd_parser parser = {
		.part = part,
		.rotated = vfd->rotated,
		.max_command = VFD_COMMANDS_MAX,
		.write_mode = part->write_mode,
	};

	if (link->bus->ops->type == VFD_BUS_I2C && part->series->i2c_max_command)
		parser.max_command = part->series->i2c_max_command;
	vfd_script_init(&vfd->script, &parser);

	engine->effects.part = part;
	engine->effects.rotated = vfd->rotated;
	/* Nothing confirms that a command may span packets. */
	engine->effects.max_command = engine->channel->packet_size ?: parser.max_command;

	enc->part = part;
	enc->no_area_write = !vfd_part_has(part, VFD_HAS_AREA_WRITE) || vfd->config.no_area_write;
	enc->stream.send = vfd_batch_send;
	engine->zero_checks = UINT_MAX;
}

/* The engine begins paused. Its memory goes with the display's, as open files can reach it. */
int vfd_engine_probe(struct vfd *vfd)
{
	struct vfd_engine *engine;
	int ret;

	engine = kvzalloc(sizeof(*engine), GFP_KERNEL);
	if (!engine)
		return -ENOMEM;
	vfd->engine = engine;

	engine->vfd = vfd;
	engine->cmdset = vfd->part->series->cmdset;
	engine->edited_at = ktime_get();
	engine->port = (struct vfd_port){ .inputs = 0xff, .pull_ups = 0xff, .stale = true };
	engine->refresh.doubt_at = KTIME_MAX;

	ret = vfd_engine_connect(engine);
	if (ret)
		return ret;
	vfd_engine_fit_commands(engine);

	return vfd_schedule_probe(vfd, vfd_engine_work);
}

/* Lets the worker run, after probe or resume. The module is set up afresh. */
void vfd_engine_resume(struct vfd *vfd, bool power_lost)
{
	if (power_lost)
		vfd_link_power_lost(&vfd->engine->link);
	vfd_health_event(vfd->engine, VFD_EVENT_RESUME);
	vfd_schedule_resume(vfd);
}

static void vfd_engine_pause(struct vfd *vfd, bool for_good, bool darken)
{
	vfd_schedule_pause(vfd, for_good);
	vfd_health_event(vfd->engine, VFD_EVENT_PAUSE);
	if (darken)
		vfd_halt_darken(vfd->engine);
}

/* Pauses the worker, and darkens the glass. */
void vfd_engine_suspend(struct vfd *vfd)
{
	vfd_engine_pause(vfd, false, true);
}

/* Stops the worker for good. Those who wait for the glass are sent away. */
void vfd_engine_stop(struct vfd *vfd, bool darken)
{
	vfd_engine_pause(vfd, true, darken);
}

/* The worker may be changing these meanwhile; they are for people, and need no lock. */
void vfd_engine_facts(struct vfd *vfd, struct vfd_facts *facts)
{
	struct vfd_engine *engine = vfd->engine;
	struct vfd_link *link = &engine->link;

	*facts = (struct vfd_facts){
		.counters = link->counters,
		.channel = *engine->channel,
		.interrupts = vfd_link_edges(link),
		.state_bytes = sizeof(*vfd) + sizeof(*engine),
		.health = vfd_health_name(&engine->health),
		.busy_line = vfd_link_busy_kind(link),
		.busy_now = vfd_link_read_busy(link) > 0,
		.busy_seen = link->busy.moved,
		.busy_means_working = link->busy.means_working && link->busy.moved,
	};
}
