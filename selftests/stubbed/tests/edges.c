// SPDX-License-Identifier: GPL-2.0
/* A link on which each byte waits for the busy line's interrupt, when that stops coming. */
#include "display.h"

/* The most that a byte of dots may take by the clock, with the wire and the host */
#define BYTE_US		420

/* Three ticks of the kernel's clock */
#define LATE_US		12000

TEST(a_busy_line_that_comes_loose_costs_one_late_byte)
{
	long long bytes, began;

	/* Enough for the driver to count on an edge after each byte */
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
