// SPDX-License-Identifier: GPL-2.0
/* One line for a module's owner: how its link is driven and why, or what is most likely wrong. */
#include <linux/string.h>
#include <linux/sysfs.h>

#include "engine/engine.h"

#define VFD_NO_ANSWER	"no right answer; check the supply"
#define VFD_WRONG_BUS	"and that the module is set to this bus"
#define VFD_NOISE	"check the wiring and the level shifters"

static __printf(2, 3) void vfd_say(char *line, const char *format, ...)
{
	size_t len = strlen(line);
	va_list args;

	va_start(args, format);
	vsnprintf(line + len, VFD_DIAGNOSIS_SIZE - len, format, args);
	va_end(args);
}

static const char *vfd_no_answer_cause(enum vfd_bus_type bus)
{
	switch (bus) {
	case VFD_BUS_UART:
		return VFD_NO_ANSWER ", the wiring, the baud rate and the parity";
	case VFD_BUS_SPI:
		return VFD_NO_ANSWER ", the wiring, the clock edge and the bit order";
	default:
		return VFD_NO_ANSWER " and the wiring";
	}
}

static const char *vfd_offline_cause(const struct vfd_health *health, const struct vfd_bus_ops *bus)
{
	if (health->state == VFD_HEALTH_NO_BUSY)
		return "no sign of life in a reset; check the supply and the busy line's wiring";
	if (health->state == VFD_HEALTH_NO_REPLY)
		return vfd_no_answer_cause(bus->type);

	switch (health->error) {
	case -ETIMEDOUT:
		return "it stays busy; check the supply, and the busy line's wiring and polarity";
	case -EPROTO:
		return "it answers, but not to packets; check noritake,receive-mode";
	case -EIO:
		if (bus->acknowledged)
			return "cannot send; check the supply, the wiring, the address, "
			       VFD_WRONG_BUS;
		return "cannot send; check the bus controller";
	default:
		return vfd_no_answer_cause(bus->type);
	}
}

static void vfd_say_how(char *line, const struct vfd_link *link)
{
	if (link->room > 1)
		vfd_say(line, "bursts of %u bytes", link->room);
	else if (link->capacity > 1)
		vfd_say(line, "single bytes");
	else if (link->busy.means_working && link->busy.moved &&
		 !(link->bus->steady && link->pacing->uart_by_clock))
		vfd_say(line, "each byte waits for the busy line");
	else
		vfd_say(line, "each byte waits for its busy time");

	if (link->bus->hz)
		vfd_say(line, ", at %u kHz", link->bus->hz / 1000);
}

static const char *vfd_link_settings(enum vfd_bus_type bus)
{
	switch (bus) {
	case VFD_BUS_UART:
		return "the baud rate, the parity, ";
	case VFD_BUS_SPI:
		return "the bit order, the clock edge, ";
	default:
		return "";
	}
}

/* A module that cannot understand the host is as silent as one with no wire for replies. */
static void vfd_say_no_replies(char *line, const struct vfd_engine *engine)
{
	vfd_say(line, "%s replies, so the link is write-only; ",
		READ_ONCE(engine->channel->heard) ? "garbled" : "no");
	vfd_say(line, "if the picture is wrong, check %snoritake,receive-mode, " VFD_WRONG_BUS,
		vfd_link_settings(engine->link.bus->ops->type));
}

static void vfd_say_why_write_only(char *line, const struct vfd_engine *engine)
{
	const struct vfd_link *link = &engine->link;

	if (link->speed != VFD_SPEED_DATASHEET)
		vfd_say(line, "noritake,allow-bursts says so; ");

	if (engine->vfd->config.write_only)
		vfd_say(line, "the device tree says noritake,write-only");
	else if (!engine->may_answer)
		vfd_say(line, "the module cannot answer, so the link is write-only");
	else
		vfd_say_no_replies(line, engine);
}

static const char *vfd_why_this_speed(const struct vfd_engine *engine)
{
	const struct vfd_link *link = &engine->link;
	enum vfd_speed limit = engine->speed.fastest;

	if (engine->health.state == VFD_HEALTH_UNCHECKED)
		return "the checksum is wrong after every repaint, so it is no longer used; "
		       VFD_NOISE;
	if (limit != VFD_SPEED_FAST)
		return "slowed down after repeated faults; " VFD_NOISE;
	if (link->speed == vfd_link_speed_from(link, limit))
		return vfd_link_is_buffered(link) ? "proved by the checksum" :
						    "the buffer is off; proved by the checksum";
	if (link->speed == VFD_SPEED_DATASHEET && !engine->channel->tagged &&
	    engine->vfd->part->series->buffer_optional)
		return "faster ways failed their proof; check that the module's buffer is on";

	return "faster ways failed their proof";
}

/* The optional wires that are in the device tree, but seem to do nothing */
static void vfd_say_wires(char *line, const struct vfd_engine *engine)
{
	const struct vfd_link *link = &engine->link;

	/* Without an interrupt or a reset, a line that works may never be caught busy. */
	if (vfd_link_has_busy(link) && !link->busy.moved && (link->busy.irq || link->reset))
		vfd_say(line, "; the busy line has not moved, so check its wire");
	else if (link->busy.moved && link->reset && !engine->reset_works)
		vfd_say(line, "; the busy line was idle after a reset, so check the reset line");

	if (engine->keys.pause_ms)
		vfd_say(line, "; the module does not answer for its port, so check %s",
			"the wire for replies");
	if (engine->keys.stray_port)
		vfd_say(line, "; the port has read %02XH, which no key explains, so check %s",
			engine->keys.stray_port, "ENABLE and the keypad's wiring");
}

/* Brings the line up to date. Any change is logged, and wakes those who poll it in sysfs. */
void vfd_diagnose(struct vfd_engine *engine, bool back_online)
{
	bool offline = engine->health.status == VFD_STATUS_OFFLINE;
	char line[VFD_DIAGNOSIS_SIZE] = "";
	struct vfd *vfd = engine->vfd;

	if (offline) {
		vfd_say(line, "offline: %s", vfd_offline_cause(&engine->health, vfd->bus->ops));
	} else {
		vfd_say_how(line, &engine->link);
		vfd_say(line, ": ");
		if (engine->channel->answers)
			vfd_say(line, "%s", vfd_why_this_speed(engine));
		else
			vfd_say_why_write_only(line, engine);
		vfd_say_wires(line, engine);
	}
	if (!strcmp(line, engine->diagnosis))
		return;

	spin_lock_irq(&vfd->lock);
	strscpy(engine->diagnosis, line, sizeof(engine->diagnosis));
	spin_unlock_irq(&vfd->lock);

	if (offline)
		dev_err(vfd->dev.parent, "%s\n", line);
	else
		dev_info(vfd->dev.parent, "%s%s\n", back_online ? "back online; " : "", line);
	sysfs_notify(&vfd->dev.kobj, NULL, "diagnosis");
}

/* For a sysfs file, from any thread */
ssize_t vfd_emit_diagnosis(struct vfd *vfd, char *buf)
{
	const char *line = vfd->engine->diagnosis;
	ssize_t len;

	spin_lock_irq(&vfd->lock);
	len = sysfs_emit(buf, "%s\n", *line ? line : "starting");
	spin_unlock_irq(&vfd->lock);

	return len;
}
