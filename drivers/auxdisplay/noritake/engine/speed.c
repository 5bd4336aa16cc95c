// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the link's speed: the fastest one that passes the protocol's proof.
 *
 * A speed that has passed its proof can still lose a byte now and then, for instance on
 * long wires, and each loss shows on the glass. So repeated faults limit the speed, until
 * a user asks for a reset.
 */
#include "engine/engine.h"
#include "link/link.h"

/* This many faults within this time make the driver lower the link's speed. */
#define VFD_SPEED_FAULTS	3
#define VFD_SPEED_WINDOW_MS	(5 * VFD_MINUTE_MS)

struct vfd_speed_limit {
	enum vfd_speed fastest;		/* the fastest speed that a start may try */
	unsigned int faults;		/* how many faults there have been since first_fault_at */
	ktime_t first_fault_at;
};

int vfd_speed_probe(struct vfd_engine *engine)
{
	engine->speed = vfd_zalloc(engine->vfd, sizeof(*engine->speed));

	return engine->speed ? 0 : -ENOMEM;
}

/* Call this when a byte or a reply has been lost or garbled. The next start obeys the limit. */
void vfd_speed_count_fault(struct vfd_engine *engine)
{
	struct vfd_speed_limit *limit = engine->speed;
	const struct vfd_link *link = engine->link;
	ktime_t now = ktime_get();

	if (vfd_link_speed_from(link, VFD_SPEED_FAST) == VFD_SPEED_DATASHEET)
		return;

	if (!limit->faults || ktime_ms_delta(now, limit->first_fault_at) >= VFD_SPEED_WINDOW_MS) {
		limit->first_fault_at = now;
		limit->faults = 0;
	}
	if (++limit->faults < VFD_SPEED_FAULTS)
		return;

	limit->fastest = link->speed == VFD_SPEED_FAST ? VFD_SPEED_BURSTS : VFD_SPEED_DATASHEET;
	limit->faults = 0;
}

void vfd_speed_forget_faults(struct vfd_engine *engine)
{
	*engine->speed = (struct vfd_speed_limit){ };
}

bool vfd_speed_is_limited(const struct vfd_engine *engine)
{
	return engine->speed->fastest != VFD_SPEED_FAST;
}

/* Tries @speed and then the slower speeds, and leaves the link at the first that passes. */
static enum vfd_fault vfd_speed_prove_from(struct vfd_engine *engine, enum vfd_speed speed)
{
	struct vfd_link *link = engine->link;
	enum vfd_fault fault;

	vfd_link_set_speed(link, VFD_SPEED_DATASHEET);
	for (speed = max(speed, engine->speed->fastest); speed < VFD_SPEED_DATASHEET; speed++) {
		if (vfd_link_speed_from(link, speed) != speed)
			continue;

		fault = engine->protocol->try_speed(engine->channel, speed);
		if (fault || link->speed == speed)
			return fault;
	}

	return VFD_OK;
}

/* Chooses the speed in a start. If the module does not answer, the config decides. */
enum vfd_fault vfd_speed_choose(struct vfd_engine *engine)
{
	struct vfd_link *link = engine->link;

	if (vfd_health_answers(engine))
		return vfd_speed_prove_from(engine, VFD_SPEED_FAST);

	if (engine->vfd->config.allow_bursts)
		vfd_link_set_speed(link, vfd_link_speed_from(link, engine->speed->fastest));

	return VFD_OK;
}

/*
 * Chooses the speed for a module that has begun to answer while it shows a picture. An SPI clock
 * above &vfd_pacing.safe_hz waits for the next start, as a failed trial would show.
 */
enum vfd_fault vfd_speed_choose_late(struct vfd_engine *engine)
{
	bool fast_clock = vfd_link_has_fast_clock(engine->link);
	enum vfd_fault fault;

	fault = vfd_check(engine);
	if (fault)
		return fault;

	fault = vfd_speed_prove_from(engine, fast_clock ? VFD_SPEED_BURSTS : VFD_SPEED_FAST);
	if (fault)
		return fault;
	vfd_batch_limit(engine);

	return vfd_batch_finish(engine);
}
