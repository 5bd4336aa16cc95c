// SPDX-License-Identifier: GPL-2.0
/* Acknowledgments and retries, on a module that is set to packet mode. */
#include "display.h"

static struct picture picture;

static void draw_with_fault(const char *fault)
{
	tap_case("%s", fault);
	EQUAL(sim_set("fault", fault), 0);
	display_picture(&vfd, &picture);
	picture_noise(&picture, 50);
	picture_fill(&picture, 40, 0, vfd.width - 40, vfd.height, false);
	display_draw(&vfd, &picture);
	SHOWS(&picture);
	sim_set("fault", "clear");
	sim_set("violations", "clear");
}

TEST(a_refused_packet_is_sent_again_and_nothing_is_reset)
{
	long long faults = counter(&vfd, "faults"), naks = counter(&vfd, "naks");
	bool spi = sim_config(&vfd, "bus=spi");

	EQUAL(counter(&vfd, "acks"), 1);
	draw_with_fault("flip 5 0x10");

	/* On SPI, an answer that comes in the middle of a packet is clocked out unread. */
	draw_with_fault(spi ? "flip 3 0x80" : "flip 2 0x80");
	draw_with_fault(spi ? "drop 4" : "insert 7");
	CHECK(counter(&vfd, "naks") - naks >= 3);
	sleep(2);
	EQUAL(counter(&vfd, "faults"), faults);
}

TEST(a_lost_acknowledgment_has_everything_sent_again)
{
	long long faults = counter(&vfd, "faults");

	draw_with_fault("drop-reply 1");
	EQUAL(counter(&vfd, "faults") - faults, 1);
	READS(sys_path(&vfd, "state"), "ok");
}

TEST(retries_are_bounded)
{
	long long faults = counter(&vfd, "faults"), naks = counter(&vfd, "naks");
	char fault[32];

	/* Each turns a 'P' into an 'E'. */
	for (int reply = 1; reply <= 4; reply++) {
		sprintf(fault, "flip-reply %d 0x15", reply);
		EQUAL(sim_set("fault", fault), 0);
	}
	draw_with_fault("stuck off");
	EQUAL(counter(&vfd, "naks") - naks, 4);
	EQUAL(counter(&vfd, "faults") - faults, 1);
}
