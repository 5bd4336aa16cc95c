// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs file "diagnosis": one line that tells the user how the link is driven and why, or what
 * is most likely wrong.
 */
#include <linux/seq_buf.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "engine/engine.h"
#include "link/link.h"

#define VFD_DIAGNOSIS_SIZE	400

#define VFD_NO_ANSWER	"no right answer; check the supply"
#define VFD_WRONG_BUS	"and that the module is set to this bus"
#define VFD_NOISE	"check the wiring and the level shifters"

struct vfd_diagnosis {
	char line[VFD_DIAGNOSIS_SIZE];	/* the worker writes this under the display's lock */
};

int vfd_diagnosis_probe(struct vfd_engine *engine)
{
	engine->diagnosis = vfd_zalloc(engine->vfd, sizeof(*engine->diagnosis));

	return engine->diagnosis ? 0 : -ENOMEM;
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

static const char *vfd_offline_cause(const struct vfd_engine *engine)
{
	const struct vfd_bus_ops *bus = engine->vfd->bus->ops;

	if (vfd_health_state(engine) == VFD_HEALTH_NO_BUSY)
		return "no sign of life in a reset; check the supply and the busy line's wiring";
	if (vfd_health_state(engine) == VFD_HEALTH_NO_REPLY)
		return vfd_no_answer_cause(bus->type);

	switch (vfd_health_last_fault(engine)) {
	case VFD_FAULT_STAYS_BUSY:
		return "it stays busy; check the supply, and the busy line's wiring and polarity";
	case VFD_FAULT_NOT_PACKETS:
		return "it answers, but not to packets; check noritake,receive-mode";
	case VFD_FAULT_BUS:
		if (bus->acknowledged)
			return "cannot send; check the supply, the wiring, the address, "
			       VFD_WRONG_BUS;
		return "cannot send; check the bus controller";
	default:
		return vfd_no_answer_cause(bus->type);
	}
}

static void vfd_say_how(struct seq_buf *line, const struct vfd_link *link)
{
	if (link->room > 1)
		seq_buf_printf(line, "bursts of %u bytes", link->room);
	else if (link->capacity > 1)
		seq_buf_printf(line, "single bytes");
	else if (link->busy.means_working && link->busy.moved &&
		 !(link->bus->steady && link->pacing->uart_by_clock))
		seq_buf_printf(line, "each byte waits for the busy line");
	else
		seq_buf_printf(line, "each byte waits for its busy time");

	if (link->bus->hz)
		seq_buf_printf(line, ", at %u kHz", link->bus->hz / 1000);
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

/* A module that misunderstands the host is as silent as a module with no wire for replies. */
static void vfd_say_no_replies(struct seq_buf *line, const struct vfd_engine *engine)
{
	seq_buf_printf(line, "%s replies, so the link is write-only; ",
		       vfd_health_heard(engine) ? "garbled" : "no");
	seq_buf_printf(line, "if the picture is wrong, check %snoritake,receive-mode, %s",
		       vfd_link_settings(engine->link->bus->ops->type), VFD_WRONG_BUS);
}

static void vfd_say_why_write_only(struct seq_buf *line, const struct vfd_engine *engine)
{
	const struct vfd_link *link = engine->link;

	if (link->speed != VFD_SPEED_DATASHEET)
		seq_buf_printf(line, "noritake,allow-bursts says so; ");

	if (engine->vfd->config.write_only)
		seq_buf_printf(line, "the device tree says noritake,write-only");
	else if (!vfd_may_answer(engine))
		seq_buf_printf(line, "the module cannot answer, so the link is write-only");
	else
		vfd_say_no_replies(line, engine);
}

static const char *vfd_why_this_speed(const struct vfd_engine *engine)
{
	const struct vfd_link *link = engine->link;

	if (vfd_health_state(engine) == VFD_HEALTH_UNCHECKED)
		return "the checksum is wrong after every repaint, so it is no longer used; "
		       VFD_NOISE;
	if (vfd_speed_is_limited(engine))
		return "slowed down after repeated faults; " VFD_NOISE;
	if (link->speed == vfd_link_speed_from(link, VFD_SPEED_FAST))
		return vfd_link_is_buffered(link) ? "proved by the checksum" :
						    "the buffer is off; proved by the checksum";
	if (link->speed == VFD_SPEED_DATASHEET && !engine->channel->tagged &&
	    engine->vfd->part->series->buffer_optional)
		return "faster ways failed their proof; check that the module's buffer is on";

	return "faster ways failed their proof";
}

/* Names the wires that are in the device tree but seem to do nothing, and a missing reset line. */
static void vfd_say_wires(struct seq_buf *line, const struct vfd_engine *engine)
{
	const struct vfd_link *link = engine->link;
	bool has_reset = vfd_link_has_reset(link);

	/* Polling can miss short pulses. Blame the wire only with an interrupt or a reset line. */
	if (vfd_link_has_busy(link) && !link->busy.moved && (link->busy.irq || has_reset))
		seq_buf_printf(line, "; the busy line has not moved, so check its wire");
	else if (link->busy.moved && has_reset && !vfd_health_reset_works(engine))
		seq_buf_printf(line,
			       "; the busy line was idle after a reset, so check the reset line");

	if (vfd_link_needs_reset_line(link))
		seq_buf_printf(line, "; " VFD_NEEDS_RESET_LINE);
}

/* Brings the diagnosis up to date. A change is logged, and wakes those who poll the file. */
void vfd_diagnose(struct vfd_engine *engine, bool back_online)
{
	bool offline = vfd_health_reads_offline(engine);
	struct vfd *vfd = engine->vfd;
	char text[VFD_DIAGNOSIS_SIZE];
	struct seq_buf line;

	seq_buf_init(&line, text, sizeof(text));
	if (offline) {
		seq_buf_printf(&line, "offline: %s", vfd_offline_cause(engine));
	} else {
		vfd_say_how(&line, engine->link);
		seq_buf_printf(&line, ": ");
		if (vfd_health_answers(engine))
			seq_buf_printf(&line, "%s", vfd_why_this_speed(engine));
		else
			vfd_say_why_write_only(&line, engine);
		vfd_say_wires(&line, engine);
		vfd_features_diagnose(engine, &line);
	}
	if (!strcmp(text, engine->diagnosis->line))
		return;

	spin_lock_irq(&vfd->lock);
	strscpy(engine->diagnosis->line, text, sizeof(engine->diagnosis->line));
	spin_unlock_irq(&vfd->lock);

	if (offline)
		dev_err(vfd->dev.parent, "%s\n", text);
	else
		dev_info(vfd->dev.parent, "%s%s\n", back_online ? "back online; " : "", text);
	sysfs_notify(&vfd->dev.kobj, NULL, "diagnosis");
}

/* Prints the diagnosis for sysfs. Any thread may call this. */
ssize_t vfd_emit_diagnosis(struct vfd *vfd, char *buf)
{
	const char *line = vfd->engine->diagnosis->line;
	ssize_t len;

	spin_lock_irq(&vfd->lock);
	len = sysfs_emit(buf, "%s\n", *line ? line : "starting");
	spin_unlock_irq(&vfd->lock);

	return len;
}
