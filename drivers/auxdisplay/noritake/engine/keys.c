// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the keys on the module's port.
 *
 * The module scans them and keeps only the latest result, so a press is lost
 * unless the port is read while it lasts. That takes a command, which waits
 * behind the drawing: hence the short batches while somebody listens. /IRQ or
 * auto-send tell of a press, but maybe not of a release; and as either may be
 * dead, polling stops only once they have told of one.
 */
#include <linux/bitops.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "engine/engine.h"

#define VFD_KEY_POLL_MS		10

/* The module scans every 15 ms, so it shows a press of 40 ms for 30 at least. */
#define VFD_KEY_DARK_POLL_MS	25

/* An /IRQ that came this long before a press was read is taken to have announced it. */
#define VFD_KEY_SIGNAL_MS	200

/* Each silent read is a fault, so a module that never answers would never get to draw. */
#define VFD_MAX_SILENT_READS	5
#define VFD_KEY_PAUSE_MAX_MS	(10 * VFD_MINUTE_MS)

/* A batch takes about this long on the wire, within these sizes. */
#define VFD_KEY_BATCH_US	16000
#define VFD_KEY_BATCH_MIN	16
#define VFD_KEY_BATCH_MAX	24

static bool vfd_keys_are_wanted(const struct vfd_engine *engine)
{
	return READ_ONCE(engine->keys.open) && engine->channel->answers;
}

static bool vfd_keys_are_in_use(const struct vfd_engine *engine)
{
	return vfd_keys_are_wanted(engine) && engine->keys.scanning &&
	       vfd_is_due(engine->keys.retry_at);
}

/* The most bytes that may be sent between two calls of vfd_keys_serve() */
unsigned int vfd_keys_batch_size(const struct vfd_engine *engine)
{
	if (!vfd_keys_are_in_use(engine))
		return VFD_MAX_COMMAND;

	return clamp_t(unsigned int, VFD_KEY_BATCH_US / (engine->link.bus->wire_us + 1),
		       VFD_KEY_BATCH_MIN, VFD_KEY_BATCH_MAX);
}

static ktime_t vfd_keys_read_due(const struct vfd_engine *engine)
{
	const struct vfd_keys *keys = &engine->keys;
	bool dark = !engine->held.power && !keys->down;

	if (!keys->scanning)
		return KTIME_MAX;
	if (test_bit(0, &keys->read_now))
		return keys->retry_at;
	if (keys->announced && !keys->down)
		return KTIME_MAX;

	return max(keys->retry_at,
		   ktime_add_ms(keys->read_at, dark ? VFD_KEY_DARK_POLL_MS : VFD_KEY_POLL_MS));
}

ktime_t vfd_keys_due(const struct vfd_engine *engine)
{
	if (!vfd_keys_are_wanted(engine))
		return KTIME_MAX;

	return min(engine->keys.scan_at, vfd_keys_read_due(engine));
}

static void vfd_keys_report(struct vfd_engine *engine, u16 down)
{
	struct vfd_keys *keys = &engine->keys;
	struct vfd *vfd = engine->vfd;

	if (down == keys->down)
		return;
	keys->report(keys->data, keys->down, down);

	/* Somebody is there, so idle_off_ms counts from now. */
	if (down & ~keys->down && READ_ONCE(vfd->controls.idle_off_ms))
		vfd_update(vfd, 0);
	keys->down = down;
}

static void vfd_keys_report_port(struct vfd_engine *engine, u8 port)
{
	struct vfd_keys *keys = &engine->keys;
	u16 down = engine->protocol->port->keys(port, keys->down);

	if (down & ~keys->down)
		keys->announced = jiffies - READ_ONCE(keys->signalled_at) <
				  msecs_to_jiffies(VFD_KEY_SIGNAL_MS);

	/* Only the first is kept for the diagnosis, once a second read has ruled out noise. */
	if (!keys->stray_port && !engine->protocol->port->is_keys(port)) {
		if (port == keys->last_port)
			keys->stray_port = port;
		else
			set_bit(0, &keys->read_now);
	}
	keys->last_port = port;

	vfd_keys_report(engine, down);
}

/* Releases all keys before the port goes unread for a while, so that none repeats meanwhile. */
void vfd_keys_release(struct vfd_engine *engine)
{
	vfd_keys_report(engine, 0);
	set_bit(0, &engine->keys.read_now);
}

/* A user has asked for a reset, and may have mended the wiring. */
void vfd_keys_forget(struct vfd_keys *keys)
{
	keys->announced = false;
	keys->stray_port = 0;
	keys->silent_reads = 0;
	keys->pause_ms = 0;
	keys->retry_at = 0;
	if (keys->scan_at != KTIME_MAX)
		keys->scan_at = 0;
}

static int vfd_keys_read(struct vfd_engine *engine)
{
	struct vfd_keys *keys = &engine->keys;
	int port;

	keys->read_at = ktime_get();
	port = engine->protocol->port->read(engine->channel);
	if (port == -ENODATA && ++keys->silent_reads >= VFD_MAX_SILENT_READS)
		keys->retry_at = vfd_after_pause(&keys->pause_ms, VFD_KEY_PAUSE_MS,
						 VFD_KEY_PAUSE_MAX_MS);
	if (port < 0)
		return port;

	keys->silent_reads = 0;
	keys->pause_ms = 0;
	vfd_keys_report_port(engine, port);

	return 0;
}

/* Passes on what the module has reported, and asks it if that is due. Call between commands. */
int vfd_keys_serve(struct vfd_engine *engine)
{
	struct vfd_link *link = &engine->link;
	int port, ret;

	if (!vfd_keys_are_in_use(engine)) {
		vfd_keys_report(engine, 0);
		return 0;
	}

	/* With the module's queue empty, a press need wait for one batch at most. */
	ret = link->bus->steady ? 0 : vfd_link_drain(link);
	if (ret)
		return ret;

	/* Each read has taken its own answer, so what is left shows auto-send at work. */
	while ((port = engine->protocol->port->take_report(engine->channel)) >= 0) {
		vfd_keys_report_port(engine, port);
		engine->keys.announced |= engine->keys.down && link->config->auto_send;
	}

	if (test_and_clear_bit(0, &engine->keys.read_now) || vfd_is_due(vfd_keys_read_due(engine)))
		return vfd_keys_read(engine);

	return 0;
}

/* The rest is for the front end. This one is called at probe. */
void vfd_keys_attach(struct vfd *vfd, void (*report)(void *data, u16 before, u16 now), void *data)
{
	struct vfd_keys *keys = &vfd->engine->keys;

	keys->report = report;
	keys->data = data;
	keys->signalled_at = jiffies - msecs_to_jiffies(VFD_KEY_SIGNAL_MS);
}

/* The module's /IRQ has fired. Safe in any context. */
void vfd_keys_interrupt(struct vfd *vfd)
{
	struct vfd_keys *keys = &vfd->engine->keys;

	if (READ_ONCE(keys->open)) {
		WRITE_ONCE(keys->signalled_at, jiffies);
		set_bit(0, &keys->read_now);
		vfd_schedule_now(vfd);
	}
}

static void vfd_keys_notify(void *vfd)
{
	vfd_schedule_now(vfd);
}

/* Says whether anybody wants keys. Presses that were reported before are stale. */
void vfd_keys_listen(struct vfd *vfd, bool open)
{
	struct vfd_engine *engine = vfd->engine;

	if (engine->vfd->config.auto_send)
		engine->protocol->port->listen(engine->channel, open ? vfd_keys_notify : NULL, vfd);

	set_bit(0, &engine->keys.read_now);
	WRITE_ONCE(engine->keys.open, open);
	vfd_schedule_now(vfd);
}
