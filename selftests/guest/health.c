// SPDX-License-Identifier: GPL-2.0
/* Each state of the health machine, as debugfs, sysfs and the log tell it. For an A7 with /RES. */
#include "device.h"

static bool health_is(const char *health)
{
	char path[64], line[32];

	snprintf(path, sizeof(path), "/sys/kernel/debug/noritake-vfd/vfd%u", vfd.number);
	snprintf(line, sizeof(line), "\nhealth %s", health);

	return strstr(get(path), line);
}

/* Waits until the machine is in @health and users read @state. */
static void reaches(const char *health, const char *state)
{
	tap_case("%s", health);
	for (int i = 0; i < 4000; i++, usleep(5000))
		if (health_is(health) && !strcmp(get(sys_path(&vfd, "state")), state))
			break;

	CHECK(health_is(health));
	READS(sys_path(&vfd, "state"), state);
	READS(sys_path(&vfd, "verified"), strcmp(health, "verified") ? "0" : "1");
}

TEST(a_fault_leads_through_recovering_and_users_read_ok_only_with_the_picture_back)
{
	const struct picture *picture = display_noise(&vfd);

	EQUAL(sim_set("fault", "inject 11 00 00 20 0f"), 0);
	reaches("recovering", "recovering");
	reaches("verified", "recovering");
	reaches("verified", "ok");
	SHOWS(picture);
	forgive_violations();
}

TEST(a_failed_start_is_offline_and_users_read_that_during_the_next_too)
{
	EQUAL(sim_set("fault", "stuck high"), 0);
	reaches("offline", "offline");
	reaches("recovering", "offline");
	EQUAL(sim_set("fault", "stuck off"), 0);
	reaches("verified", "ok");
	forgive_violations();
}

TEST(silence_is_a_fault_until_a_reset_makes_it_the_wiring)
{
	EQUAL(sim_set("fault", "replies off"), 0);
	reaches("no_reply", "offline");
	SET("reset", "1");
	reaches("write_only", "ok");

	EQUAL(sim_set("fault", "replies on"), 0);
	SET("refresh_ms", "1000");
	reaches("verified", "ok");
	SET("refresh_ms", "0");
	forgive_violations();
}

TEST(a_module_that_returns_in_the_middle_of_blind_drawing_is_found_without_a_refresh)
{
	static struct picture picture;
	long long bytes;

	SET("refresh_ms", "0");
	EQUAL(sim_set("fault", "replies off"), 0);
	reaches("no_reply", "offline");

	/* With nothing drawn, it gets questions and no more filler. */
	sleep(10);
	bytes = counter(&vfd, "bytes");
	sleep(10);
	CHECK(counter(&vfd, "bytes") - bytes < 2000);

	/* As if it had taken the first dots for an Area Write of 256 by 256 */
	EQUAL(sim_set("fault", "inject 1f 00 00 ff ff"), 0);
	start_noise(&picture);
	EQUAL(sim_set("fault", "replies on"), 0);
	CHECK(await("state", "ok", 20000) >= 0);
	SHOWS(&picture);
	forgive_violations();
}

TEST(a_busy_line_that_sleeps_through_a_reset_is_offline_until_it_moves)
{
	EQUAL(sim_set("fault", "power off"), 0);
	SET("reset", "1");
	reaches("no_busy", "offline");
	EQUAL(sim_set("fault", "power on"), 0);
	reaches("verified", "ok");
	forgive_violations();
}

/* Adds to the module's sum, and waits for the repaint that this brings. */
static void spoil_checks(int count)
{
	while (count--) {
		EQUAL(sim_set("fault", "inject 0b"), 0);
		reaches("recovering", "recovering");
		EQUAL(set("dither", "threshold") ?: display_sync(&vfd), 0);
	}
}

TEST(a_good_check_as_the_display_goes_dark_clears_the_bad_ones)
{
	long long faults = counter(&vfd, "faults");

	for (int i = 0; i < 6; i++) {
		EQUAL(sim_set("fault", "inject 0b"), 0);
		EQUAL(ioctl(vfd.fb, FBIOBLANK, FB_BLANK_POWERDOWN) ?: display_sync(&vfd), 0);
		EQUAL(ioctl(vfd.fb, FBIOBLANK, FB_BLANK_UNBLANK) ?: display_sync(&vfd), 0);
	}
	EQUAL(counter(&vfd, "faults"), faults + 6);
	READS(sys_path(&vfd, "verified"), "1");
	forgive_violations();
}

TEST(five_bad_checks_in_a_row_give_the_checksum_up_for_a_while)
{
	const struct picture *picture = display_noise(&vfd);
	int warnings = logged("no longer used");

	/* The speed goes first. */
	SET("reset", "1");
	for (int i = 0; i < 6 && !strstr(get(sys_path(&vfd, "diagnosis")), "each byte"); i++)
		spoil_checks(1);
	CHECK(strstr(get(sys_path(&vfd, "diagnosis")), "each byte"));
	sleep(1);

	spoil_checks(4);
	sleep(1);
	spoil_checks(4);
	reaches("verified", "ok");
	EQUAL(logged("no longer used"), warnings);

	spoil_checks(1);
	reaches("unchecked", "ok");
	EQUAL(logged("no longer used"), warnings + 1);
	SHOWS(picture);

	sleep(28);
	CHECK(health_is("unchecked"));
	sleep(3);
	CHECK(health_is("verified"));

	spoil_checks(5);
	reaches("unchecked", "ok");
	SET("reset", "1");
	reaches("verified", "ok");
	forgive_violations();
}
