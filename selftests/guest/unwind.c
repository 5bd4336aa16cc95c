// SPDX-License-Identifier: GPL-2.0
/*
 * Probe with its Nth allocation failing, for each N, or for about one in $STRIDE.
 * The debug kernel's checkers judge what is left behind.
 */
#include "device.h"

#define FAIL_NTH	"/proc/self/fail-nth"

static int count_nodes(void)
{
	glob_t found;
	int count;

	glob("{/sys/class/{vfd,backlight,graphics,input,misc},/sys/bus/gpio/devices}/*", GLOB_BRACE,
	     NULL, &found);
	count = found.gl_pathc;
	globfree(&found);

	return count;
}

/* Returns whether the failure struck, and sets @bound. */
static bool bind_failing(unsigned int nth, bool *bound)
{
	int bind = open(driver_path("bind"), O_WRONLY), control = open(FAIL_NTH, O_RDWR);
	const char *name = device_name();
	char number[16], left[16] = "1";

	sprintf(number, "%u", nth);
	CHECK(write(control, number, strlen(number)) > 0);
	*bound = write(bind, name, strlen(name)) > 0;
	/* A failure that probe has left over can strike either of these. */
	if (pread(control, left, sizeof(left) - 1, 0) > 0 && write(control, "0", 1) < 0)
		EQUAL(errno, EFAULT);
	close(control);
	close(bind);

	return !atoi(left);
}

TEST(a_probe_that_runs_out_of_memory_leaves_nothing_behind)
{
	unsigned int stride = atoi(getenv("STRIDE") ?: "1"), nth, refused = 0;
	bool bound;
	int nodes;

	EQUAL(put("/sys/kernel/debug/failslab/ignore-gfp-wait", "N"), 0);
	EQUAL(put("/sys/kernel/debug/failslab/verbose", "0"), 0);
	display_close(&vfd);
	EQUAL(tell_driver("unbind"), 0);
	nodes = count_nodes();

	for (nth = 1; bind_failing(nth, &bound); nth += 1 + tap_random(2 * stride - 1)) {
		tap_case("allocation %u", nth);
		refused += !bound;
		if (bound)
			EQUAL(tell_driver("unbind"), 0);
		EQUAL(count_nodes(), nodes);
	}
	printf("# about %u allocations; %u probes failed\n", nth, refused);
	CHECK(bound && refused > 5);

	display_open(&vfd, vfd.number);
	SHOWS(display_noise(&vfd));
	vfd.eeprom_writes = sim_status(&vfd, "eeprom_writes");
}
