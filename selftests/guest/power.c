// SPDX-License-Identifier: GPL-2.0
/* The burn-in guard, suspend and shutdown. The last leaves the display stopped. */
#include <limits.h>

#include "device.h"

static struct picture picture;

/* Returns in the middle of the frame. */
static void start_frame(void)
{
	start_noise(&picture);
	usleep(20000);
}

/* Has the test module call what the driver core would. */
static void rehearse(const char *what)
{
	char path[64], device[PATH_MAX], request[PATH_MAX + 32];

	CHECK(realpath(sys_path(&vfd, "device"), device));
	snprintf(path, sizeof(path), "/sys/module/power_rehearsal/parameters/%s", what);
	snprintf(request, sizeof(request), "%s vfd%u", basename(device), vfd.number);
	EQUAL(put(path, request), 0);
}

TEST(an_idle_display_switches_off_and_is_left_in_peace)
{
	const char *counter;
	long long count;

	picture = *display_noise(&vfd);
	SET("refresh_ms", "1000");
	SET("idle_off_ms", "3000");
	sleep(2);
	display_print(&vfd, "\033[H");
	sleep(2);
	SHOWS(&picture);
	usleep(1500000);
	CHECK(!sim_status(&vfd, "power"));

	/* One that cannot be checked is still switched off again in each refresh. */
	counter = atoi(get(sys_path(&vfd, "verified"))) ? "link_bytes" : "draws";
	count = sim_status(&vfd, counter);
	sleep(5);
	EQUAL(sim_status(&vfd, counter), count);
	CHECK(!sim_status(&vfd, "power"));
	SHOWS(display_noise(&vfd));
	refuses("idle_off_ms", ERANGE, "-1", "86400001", NULL);
}

TEST(suspend_switches_off_and_resume_restores_a_module_that_lost_its_supply)
{
	EQUAL(put(backlight_path(&vfd, "brightness"), "3"), 0);
	start_frame();
	rehearse("suspend");
	CHECK(!sim_status(&vfd, "power") && !sim_status(&vfd, "mid_command"));

	EQUAL(sim_set("fault", "power"), 0);
	sleep(3);
	EQUAL(sim_status(&vfd, "brightness"), vfd.gu7000 ? 8 : 7);
	rehearse("resume");
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&picture);
	EQUAL(sim_status(&vfd, "brightness"), 3);
	sim_set("fault", "clear");
}

/* A module that is held in reset shows nothing either. */
static bool is_dark(void)
{
	return !sim_status(&vfd, "power") || !sim_status(&vfd, "ready");
}

TEST(suspend_darkens_at_any_point_of_a_start)
{
	for (int ms = 0; ms < 800; ms += 5 + ms / 2) {
		tap_case("%d ms", ms);
		EQUAL(set("reset", "1"), 0);
		usleep(ms * 1000);
		rehearse("suspend");
		sleep(1);
		CHECK(is_dark());
		rehearse("resume");
		EQUAL(display_sync(&vfd), 0);
	}
}

TEST(the_whole_system_suspends_in_the_middle_of_a_frame)
{
	long long resets = sim_status(&vfd, "soft_resets");

	prepare_suspend("20000");
	start_frame();
	EQUAL(put("/sys/power/state", "freeze"), 0);
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&picture);
	EQUAL(sim_status(&vfd, "soft_resets") - resets, 1);
}

TEST(shutdown_switches_off_unless_told_otherwise)
{
	long long bytes;

	start_frame();
	rehearse("shutdown");
	if (has_property("noritake,keep-on-shutdown"))
		SHOWS(&picture);
	else
		CHECK(!sim_status(&vfd, "power"));

	bytes = sim_status(&vfd, "link_bytes");
	start_frame();
	sleep(2);
	EQUAL(sim_status(&vfd, "link_bytes"), bytes);
	CHECK(!sim_status(&vfd, "mid_command"));
}
