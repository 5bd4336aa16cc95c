// SPDX-License-Identifier: GPL-2.0
/* A module that goes away or sticks. $CAUSE is what the log must suggest for the first. */
#include <poll.h>

#include "device.h"

static struct picture picture;

/* Sleeps only in poll(), so a change that is not announced is missed. */
static bool poll_state(int fd, const char *state, int timeout_ms)
{
	struct pollfd changed = { .fd = fd, .events = POLLPRI };
	char text[16] = "";

	while (strncmp(text, state, strlen(state)))
		if (poll(&changed, 1, timeout_ms) < 1 || pread(fd, text, sizeof(text) - 1, 0) < 1)
			return false;

	return true;
}

static void go_and_return(const char *go, int notice_ms, const char *cause, const char *come)
{
	int lines = logged(""), causes = logged(cause), returns = logged("back online");
	int state = open(sys_path(&vfd, "state"), O_RDONLY);
	/* A K610 that is gone is drawn on blindly, and the long filler follows that. */
	int filler = !vfd.gu7000 && !strcmp(go, "power off") ? 9000 : 0;
	long long began, tries;
	char text[16];

	display_noise(&vfd);
	SET("refresh_ms", vfd.gu7000 ? "5000" : "0");
	EQUAL(read(state, text, sizeof(text)), strlen("ok\n"));
	EQUAL(sim_set("fault", go), 0);
	CHECK(poll_state(state, "offline", notice_ms));

	/* An attempt sends at most 9 KiB. They come ever less often, and log nothing. */
	sleep(8);
	tries = counter(&vfd, "bytes");
	began = now_us();
	start_noise(&picture);
	display_sync(&vfd);
	CHECK(now_us() - began < 1000000);
	sleep(10);
	CHECK(counter(&vfd, "bytes") - tries <
	      (sim_config(&vfd, "reset=none") ? 30000 : 5000 + filler));
	READS(sys_path(&vfd, "state"), "offline");
	EQUAL(logged(""), lines + 1);
	EQUAL(logged(cause), causes + 1);

	EQUAL(sim_set("fault", come), 0);
	CHECK(poll_state(state, "ok", sim_config(&vfd, "reset=none") ? 7000 : 3000));
	SHOWS(&picture);
	EQUAL(logged(""), lines + 2);
	EQUAL(logged("back online"), returns + 1);
	close(state);
	forgive_violations();
}

/* A GU-7000's absence shows only in a refresh. */
TEST(an_absent_module_is_offline_until_it_returns)
{
	go_and_return("power off", 7000, getenv("CAUSE"), "power on");
}

TEST(a_stuck_module_is_offline_until_it_comes_free)
{
	go_and_return("stuck high", 7000, "polarity", "stuck off");
}

TEST(after_a_reset_a_module_that_stays_silent_is_taken_for_write_only)
{
	EQUAL(sim_set("fault", "power off"), 0);
	set("reset", "1");
	display_sync(&vfd);
	READS(sys_path(&vfd, "verified"), "0");
	/* A failed attempt would have fsync() fail. */
	EQUAL(display_sync(&vfd), 0);

	EQUAL(sim_set("fault", "power on"), 0);
	sleep(3);
	READS(sys_path(&vfd, "state"), "ok");
	EQUAL(atoi(get(sys_path(&vfd, "verified"))), !vfd.gu7000);
	forgive_violations();
}

TEST(the_pauses_between_attempts_grow)
{
	long long early, late;

	EQUAL(sim_set("fault", "stuck high"), 0);
	CHECK(await("state", "offline", 8000) >= 0);
	early = counter(&vfd, "wait_ns");
	sleep(30);
	late = counter(&vfd, "wait_ns");

	/* Each attempt waits for the line, which takes an A7 0.6 s and a GU-7000 1 s. */
	CHECK(late > early && late - early < (has("eeprom") ? 26 : 15) * 1000000000LL);
	EQUAL(sim_set("fault", "stuck off"), 0);
	CHECK(await("state", "ok", 3000) >= 0);
	forgive_violations();
}
