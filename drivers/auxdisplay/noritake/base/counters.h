/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_COUNTERS_H
#define VFD_COUNTERS_H

#include <linux/types.h>

/**
 * struct vfd_counters - a display's work since probe, as debugfs shows it
 * @updates: of the glass, whether or not they found a difference
 * @plan_ns: spent turning the wanted state into commands
 * @last_plan_ns: the share of the latest update
 * @bytes: sent, with packet framing and the bytes that fetch replies
 * @bursts: transfers that sent them
 * @write_ns: spent in those
 * @wait_ns: spent waiting for the module
 * @checks: of the checksum
 * @naks: packets that the module refused
 * @faults: that the module had to be set up again for
 * @refreshes: completed
 */
struct vfd_counters {
	u64 updates;
	u64 plan_ns;
	u64 last_plan_ns;
	u64 bytes;
	u64 bursts;
	u64 write_ns;
	u64 wait_ns;
	u64 checks;
	u64 naks;
	u64 faults;
	u64 refreshes;
};

#endif
