// SPDX-License-Identifier: GPL-2.0
/* The counters and trace events, and what they show of a module with its buffer on. */
#include <sys/mount.h>

#include "display.h"

#define TRACING	"/sys/kernel/tracing"

TEST(a_frame_goes_in_bursts_with_few_interrupts)
{
	long long bytes = sim_status(&vfd, "link_bytes"), counted = counter(&vfd, "bytes");
	long long interrupts = sim_status(&vfd, "mb_interrupts");
	long long transfers = sim_status(&vfd, "transfers");
	long long waited = counter(&vfd, "wait_ns") + counter(&vfd, "write_ns");
	long long took = now_us();

	SHOWS(display_noise(&vfd));
	took = now_us() - took;
	bytes = sim_status(&vfd, "link_bytes") - bytes;
	waited = counter(&vfd, "wait_ns") + counter(&vfd, "write_ns") - waited;

	CHECK(sim_status(&vfd, "transfers") - transfers < bytes / 15);
	CHECK(sim_status(&vfd, "mb_interrupts") - interrupts < bytes / 5);
	EQUAL(counter(&vfd, "bytes") - counted, bytes);
	CHECK(waited / 1000 > took / 2 && waited / 1000 < took);
}

/* @fields is how the event's line goes on after the display's name. */
static bool traced_with(const char *event, const char *fields)
{
	FILE *trace = fopen(TRACING "/trace", "r");
	char line[256], wanted[128];
	bool found = false;

	snprintf(wanted, sizeof(wanted), "%s: vfd%u %s", event, vfd.number, fields);
	while (fgets(line, sizeof(line), trace))
		found |= !!strstr(line, wanted);
	fclose(trace);

	return found;
}

static bool traced(const char *event)
{
	return traced_with(event, "");
}

TEST(updates_bursts_checks_faults_and_moves_are_traced)
{
	mount("tracefs", TRACING, "tracefs", 0, NULL);
	EQUAL(put(TRACING "/events/noritake_vfd/enable", "1"), 0);

	display_print(&vfd, "traced");
	usleep(400000);
	CHECK(traced("vfd_update") && traced("vfd_burst") && traced("vfd_check"));
	CHECK(!traced("vfd_fault") && !traced("vfd_health"));

	EQUAL(sim_set("fault", "inject 0b"), 0);
	sleep(2);
	CHECK(traced("vfd_fault"));
	CHECK(traced_with("vfd_health", "from=verified event=fault to=recovering"));
	CHECK(traced_with("vfd_health", "from=recovering event=up_answering to=verified"));
	CHECK(traced_with("vfd_health", "from=verified event=turn_done to=verified status=ok"));
	EQUAL(put(TRACING "/events/noritake_vfd/enable", "0"), 0);
	sim_set("fault", "clear");
}
