/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_SPEED_H
#define VFD_SPEED_H

#include "link/link.h"

/**
 * struct vfd_speed_limit - how fast the link may run, given its faults. Zeroes mean no limit.
 * @fastest: the fastest speed that a start may try
 * @faults: the number of faults since @first_fault_at
 * @first_fault_at: when the first fault in the current count happened
 */
struct vfd_speed_limit {
	enum vfd_speed fastest;
	unsigned int faults;
	ktime_t first_fault_at;
};

void vfd_speed_count_fault(struct vfd_speed_limit *limit, const struct vfd_link *link);

#endif
