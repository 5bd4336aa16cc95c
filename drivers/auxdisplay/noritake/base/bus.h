/* SPDX-License-Identifier: GPL-2.0 */
/* The interface between the core and the bus drivers, which move bytes to and from a module. */
#ifndef VFD_BUS_H
#define VFD_BUS_H

#include <linux/types.h>

#include "base/part.h"

struct device;
struct regulator;
struct vfd_bus;
struct vfd_config;

/* The most bytes that one call of &vfd_bus_ops.write or &vfd_bus_ops.read is given */
#define VFD_BUS_MAX_BURST	30

/**
 * struct vfd_bus_ops - what a bus driver can do. Each operation may sleep.
 * @type: the interface of the module that the bus driver talks to
 * @duplex: reading a byte also sends a byte, as on SPI
 * @receives: replies arrive without being read, and go to &vfd_bus.receive
 * @acknowledged: a write fails if no module is there to take it, as on I2C
 * @setup: set the bus controller up for a checked config, and fill in &struct vfd_bus
 * @write: send bytes, and return only when the last byte has been sent on the module's wire,
 *	or will have been within &vfd_bus.left_us
 * @read: optional; fetch replies. A @duplex bus sends what @bytes held before the call.
 * @settle: optional; bring the bus's wires to their idle levels while the module is in reset,
 *	or without @powered, before its supply is switched on
 */
struct vfd_bus_ops {
	enum vfd_bus_type type;
	bool duplex;
	bool receives;
	bool acknowledged;
	int (*setup)(struct vfd_bus *bus, const struct vfd_config *config);
	int (*write)(struct vfd_bus *bus, const u8 *bytes, size_t len);
	int (*read)(struct vfd_bus *bus, u8 *bytes, size_t len);
	int (*settle)(struct vfd_bus *bus, bool powered);
};

/**
 * struct vfd_bus - a bus driver's connection to one module
 * @wire_us: the time that one byte takes on the wire
 * @steady: no byte ever takes less than @wire_us, so the wire itself paces the bytes
 * @max_hz: the fastest clock that the core may choose, or 0 if the core has no choice
 * @busy: optional; reads the module's busy line if that is wired to the bus controller.
 *	Returns 1 for busy, 0 for idle, or an error.
 * @reset: optional; drives the module's reset line if that is wired to the bus controller
 * @hotplugged: the module may have got its power just before probe, and not at boot
 * @lag_us: how long an adapter may hold back a reply, or a change of the busy line
 * @left_us: how long the last write's bytes may still have taken when that write returned.
 *	Only a @steady bus may set this, and the bytes of a later write must queue behind those.
 * @dev: the module's device on the bus
 * @ops: the bus driver's operations
 * @hz: the clock that the core has chosen for the next transfer
 * @receive: takes the replies that arrive without being read; NULL if the core wants none
 * @receiver: the first argument of @receive
 * @supply: the module's regulator, or NULL
 * @keep_lit: the host is halting, and an unbind must leave the supply and the
 *	reset line as they are
 *
 * The bus driver sets the fields up to @left_us, and the core sets the others.
 */
struct vfd_bus {
	unsigned int wire_us;
	bool steady;
	u32 max_hz;
	int (*busy)(struct vfd_bus *bus);
	void (*reset)(struct vfd_bus *bus, bool hold);
	bool hotplugged;
	unsigned int lag_us;
	unsigned int left_us;

	struct device *dev;
	const struct vfd_bus_ops *ops;
	u32 hz;
	void (*receive)(void *receiver, const u8 *bytes, size_t len);
	void *receiver;
	struct regulator *supply;
	bool keep_lit;
};

#endif
