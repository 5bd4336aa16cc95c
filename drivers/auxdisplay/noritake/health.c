// SPDX-License-Identifier: GPL-2.0
/* What users are told of a module: its state in sysfs, and a line in the log. */
#include "session.h"

static void vfd_health_set(struct vfd *vfd, enum vfd_state state)
{
	if (vfd->worker.state == state)
		return;

	if (vfd->worker.state == VFD_STATE_OFFLINE)
		dev_info(vfd->dev.parent, "back online\n");
	WRITE_ONCE(vfd->worker.state, state);
	sysfs_notify(&vfd->dev.kobj, NULL, "state");
}

/* One that is offline stays so until a start has succeeded. */
void vfd_health_recovering(struct vfd *vfd)
{
	if (vfd->worker.state == VFD_STATE_OK)
		vfd_health_set(vfd, VFD_STATE_RECOVERING);
}

static const char *vfd_health_cause(struct vfd *vfd, int error)
{
	enum vfd_bus_type bus = vfd->link.bus->ops->type;

	if (!error && !vfd_session_is_lost(vfd->session))
		return "no sign of life in a reset; check the supply and the busy line's wiring";
	if (error == -ETIMEDOUT)
		return "it stays busy; check the supply, and the busy line's wiring and polarity";
	if (error == -EPROTO)
		return "it answers, but not to packets; check noritake,receive-mode";
	if (error == -EIO)
		return bus == VFD_BUS_I2C ?
		       "cannot send; check the supply, the wiring and the address" :
		       "cannot send; check the bus controller";

	return bus == VFD_BUS_UART ?
	       "no right answer; check the supply, the wiring, the baud rate and the parity" :
	       bus == VFD_BUS_SPI ?
	       "no right answer; check the supply, the wiring, the clock edge and the bit order" :
	       "no right answer; check the supply and the wiring";
}

/* A module that cannot understand the host is as silent as one with no wire for replies. */
static void vfd_health_note_silence(struct vfd *vfd)
{
	const struct vfd_link *link = &vfd->link;
	enum vfd_bus_type bus = link->bus->ops->type;

	if (vfd->worker.noted || vfd->session->answered || link->readback.forbidden ||
	    bus == VFD_BUS_PARALLEL || !vfd_part_has(vfd->part, VFD_HAS_K610))
		return;

	vfd->worker.noted = true;
	dev_info(vfd->dev.parent, "%s, so the link is write-only; if the picture is wrong, check %s\n",
		 READ_ONCE(link->readback.heard) ? "garbled replies" : "no replies",
		 bus == VFD_BUS_UART ? "the baud rate, the parity and noritake,receive-mode" :
		 bus == VFD_BUS_SPI ? "the bit order, the clock edge and noritake,receive-mode" :
		 "noritake,receive-mode");
}

/* Call with the outcome of each pass. */
void vfd_health_report(struct vfd *vfd, int error)
{
	if (!error && !vfd->session->mute) {
		vfd_health_set(vfd, VFD_STATE_OK);
		vfd_health_note_silence(vfd);
	} else if (vfd->worker.state != VFD_STATE_OFFLINE) {
		dev_err(vfd->dev.parent, "offline: %s\n", vfd_health_cause(vfd, error));
		vfd_health_set(vfd, VFD_STATE_OFFLINE);
	}
}
