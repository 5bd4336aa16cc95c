// SPDX-License-Identifier: GPL-2.0
/* A suspend may cut a start short anywhere, and that says nothing about the module. */
#include "device.h"

/* A start with all of its proofs is over by then. */
#define START_US	400000
/* Less than the reading of a reply takes on I2C at 100 kHz */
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
