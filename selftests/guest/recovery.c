// SPDX-License-Identifier: GPL-2.0
/* Binding to a module in an unknown state, and a link that fails. */
#include "rebind.h"

static void forgive_violations(void)
{
	EQUAL(put(sim_path(&vfd, "violations"), "clear"), 0);
}

TEST(probe_regains_a_module_left_in_the_middle_of_a_command)
{
	static const char *const k610[] = {
		"inject 1b 42 18 ff 01", "inject 1b 48 1f 00 00 6f 0f 60", "inject 1b 48 1b",
		"inject 1b 90 02 00 41", "inject 1a 53 1b f9 1b 46 11 01", NULL,
	};
	static const char *const gu7000[] = {
		"inject 1f 28 66 11 00 02 02 00 01 ff", "inject 1f 28 61 40 00 1f 72 01 1f 24",
		NULL,
	};

	for (const char *const *left = vfd.gu7000 ? gu7000 : k610; *left; left++) {
		tap_case("%s", *left);
		unbind_display();
		EQUAL(put(sim_path(&vfd, "fault"), *left), 0);
		CHECK(sim_status(&vfd, "mid_command"));
		bind_display();

		/* Filler makes nonsense of the command that it ends. */
		if (sim_config(&vfd, "reset=none"))
			forgive_violations();
		draw_something_new();
		SHOWS(&picture);
	}
}

TEST(a_stuck_busy_line_times_out_and_the_picture_returns)
{
	ssize_t size = vfd.width * vfd.height * sizeof(__u32);
	long long now;

	/* In the middle of a frame, so that the link may be left holding some of it */
	display_picture(&vfd, &picture);
	picture_noise(&picture, 50);
	EQUAL(pwrite(vfd.fb, to_pixels(&picture), size, 0), size);
	usleep(20000);
	EQUAL(put(sim_path(&vfd, "fault"), "stuck high"), 0);
	EQUAL(display_sync(&vfd), EIO);
	READS(sys_path(&vfd, "state"), "offline");

	/* From now on nobody waits, not even while a retry is under way. */
	sleep(1);
	EQUAL(put(lcd_path(&vfd), "\033[H"), 0);
	now = sim_status(&vfd, "now_ns");
	EQUAL(display_sync(&vfd), EIO);
	CHECK(sim_status(&vfd, "now_ns") - now < 100000000);

	EQUAL(put(sim_path(&vfd, "fault"), "stuck off"), 0);
	sleep(15);
	READS(sys_path(&vfd, "state"), "ok");
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&picture);
	if (sim_config(&vfd, "reset=none"))
		forgive_violations();
}

TEST(a_failed_transfer_is_made_good_before_fsync_returns)
{
	bool i2c = sim_config(&vfd, "bus=i2c");
	long long resets = sim_status(&vfd, "soft_resets");

	/* Only I2C can refuse a byte. Elsewhere this shows that nothing is reset in vain. */
	if (i2c)
		EQUAL(put(sim_path(&vfd, "fault"), "nak 3"), 0);
	draw_something_new();
	SHOWS(&picture);
	EQUAL(sim_status(&vfd, "soft_resets") - resets, i2c);
	if (i2c)
		forgive_violations();
}
