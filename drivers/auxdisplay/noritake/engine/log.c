// SPDX-License-Identifier: GPL-2.0
/* What the log advises the owner of a module that is not well to check. */
#include "engine/engine.h"

#define VFD_NO_ANSWER	"no right answer; check the supply"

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
			return "cannot send; check the supply, the wiring and the address";
		return "cannot send; check the bus controller";
	default:
		return vfd_no_answer_cause(bus->type);
	}
}

void vfd_log_offline(const struct vfd_engine *engine)
{
	const struct vfd_bus *bus = engine->link.bus;

	dev_err(bus->dev, "offline: %s\n", vfd_offline_cause(&engine->health, bus->ops));
}

static const char *vfd_link_settings(enum vfd_bus_type bus)
{
	switch (bus) {
	case VFD_BUS_UART:
		return "the baud rate, the parity and noritake,receive-mode";
	case VFD_BUS_SPI:
		return "the bit order, the clock edge and noritake,receive-mode";
	default:
		return "noritake,receive-mode";
	}
}

/* A module that cannot understand the host is as silent as one with no wire for replies. */
void vfd_log_write_only(const struct vfd_engine *engine)
{
	const struct vfd_bus *bus = engine->link.bus;

	dev_info(bus->dev, "%s, so the link is write-only; if the picture is wrong, check %s\n",
		 READ_ONCE(engine->channel->heard) ? "garbled replies" : "no replies",
		 vfd_link_settings(bus->ops->type));
}
