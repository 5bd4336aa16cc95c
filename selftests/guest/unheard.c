// SPDX-License-Identifier: GPL-2.0
/* A verified module whose replies stop, while it goes on listening. */
#include "device.h"

TEST(it_is_offline_but_still_drawn_on_and_no_longer_reset)
{
	struct picture picture;
	long long resets;

	EQUAL(sim_set("fault", "replies off"), 0);
	CHECK(await("state", "offline", 20000) >= 0);
	sleep(30);

	resets = sim_status(&vfd, "soft_resets");
	start_noise(&picture);
	sleep(5);
	SHOWS(&picture);
	EQUAL(sim_status(&vfd, "soft_resets"), resets);
	EQUAL(display_sync(&vfd), EIO);
	READS(sys_path(&vfd, "state"), "offline");

	EQUAL(sim_set("fault", "replies on"), 0);
	CHECK(await("state", "ok", 3000) >= 0);
	READS(sys_path(&vfd, "verified"), "1");
	SHOWS(&picture);
	forgive_violations();
}
