// SPDX-License-Identifier: GPL-2.0
/* A suspend may interrupt the module's start at any point. That must not count as a fault. */
#include "device.h"

/* The longest that a start takes, including its tests of the link's speed */
#define START_US	400000
/* The suspends are closer together than one read of a reply takes on I2C at 100 kHz. */
#define STEP_US		150

TEST(a_start_that_is_cut_short_is_not_taken_for_a_fault)
{
	const struct picture *picture = display_noise(&vfd);
	int lines = logged("");

	/* Each resume begins the start that the next suspend interrupts. */
	for (int us = 0; us < START_US; us += STEP_US) {
		EQUAL(put("/sys/power/state", "freeze"), 0);
		usleep(us);
	}
	EQUAL(display_sync(&vfd), 0);
	SHOWS(picture);
	READS(sys_path(&vfd, "verified"), "1");
	EQUAL(logged(""), lines);
}
