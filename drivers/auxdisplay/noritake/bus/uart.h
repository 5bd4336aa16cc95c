/* SPDX-License-Identifier: GPL-2.0 */
/* What the two buses for a module's UART, serdev and tty, share. */
#ifndef VFD_UART_H
#define VFD_UART_H

#include <linux/device.h>
#include <linux/math.h>
#include <linux/time64.h>

#include "core.h"

/*
 * The host's baud rate may be off by one part in this many. The errors of both
 * ends together must stay below half a bit over one frame.
 */
#define VFD_BAUD_TOLERANCE	50

/* Checks the rate that the host's port has granted, and tells the core how long a byte takes. */
static inline int vfd_uart_set_rate(struct vfd_bus *bus, const struct vfd_config *config,
				    u32 granted)
{
	unsigned int bits = config->parity_even ? 11 : 10;

	/* Many ports report the rate that was asked for, so this test catches few errors. */
	if (abs((int)(granted - config->baud)) > config->baud / VFD_BAUD_TOLERANCE)
		return dev_err_probe(bus->dev, -EINVAL,
				     "current-speed: the UART gives %u baud for %u\n",
				     granted, config->baud);

	bus->wire_us = bits * USEC_PER_SEC / granted;
	bus->steady = true;

	return 0;
}

#endif
