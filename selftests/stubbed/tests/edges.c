// SPDX-License-Identifier: GPL-2.0
/*
 * Tests a link on which each byte waits for the busy line's interrupt, when the interrupts
 * stop coming.
 */
#include "display.h"

/* The longest that a byte of dots may take, including the bus's time and the host's */
#define BYTE_US		420

/* Three ticks of the kernel's clock */
#define LATE_US		12000

TEST(a_busy_line_that_comes_loose_costs_one_late_byte)
{
	long long bytes, began;

	/* Draw until the driver has learnt to expect an edge after each byte. */
	while (sim_status(&vfd, "mb_interrupts") < 3000)
		SHOWS(display_noise(&vfd));

	bytes = sim_status(&vfd, "link_bytes");
	began = now_us();
	EQUAL(sim_set("fault", "stuck low"), 0);
	SHOWS(display_noise(&vfd));

	bytes = sim_status(&vfd, "link_bytes") - bytes;
	CHECK(now_us() - began < bytes * BYTE_US + LATE_US);
	EQUAL(counter(&vfd, "faults"), 0);
}
