/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_COUNTERS_H
#define VFD_COUNTERS_H

#include <linux/types.h>

/* A display's work since probe, as debugfs shows it */
struct vfd_counters {
	u64 updates;		/* updates of the glass, even those that had nothing to change */
	u64 plan_ns;		/* the time spent turning the wanted state into commands */
	u64 last_plan_ns;	/* the part of @plan_ns that the latest update took */
	u64 bytes;		/* bytes sent, with packet framing and bytes that fetch replies */
	u64 bursts;		/* the transfers on the bus that sent @bytes */
	u64 write_ns;		/* the time spent in those transfers */
	u64 wait_ns;		/* the time spent waiting for the module */
	u64 checks;		/* comparisons of the module's checksum with the driver's */
	u64 naks;		/* packets that the module refused */
	u64 faults;		/* faults after which the module had to be set up again */
	u64 refreshes;		/* refreshes that were completed */
};

#endif
