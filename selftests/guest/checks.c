// SPDX-License-Identifier: GPL-2.0
/* Healing by the checksum, on a K610 that answers. An A8's EEPROM is not locked. */
#include "device.h"

static struct picture picture;

/* Returns how many milliseconds it took the driver to notice, or more than @limit_ms. */
static int await_fault(long long faults, int limit_ms, bool drawing)
{
	long long began = now_us();
	__u32 pixel = 0;

	while (counter(&vfd, "faults") == faults && now_us() - began <= limit_ms * 1000LL) {
		pixel ^= 0xffffff;
		if (drawing)
			EQUAL(pwrite(vfd.fb, &pixel, sizeof(pixel), 0), sizeof(pixel));
		usleep(50000);
	}

	return (now_us() - began) / 1000;
}

TEST(a_blanked_display_gets_no_byte_and_is_dark_despite_a_fault)
{
	long long bytes;

	picture = *display_noise(&vfd);
	SET("refresh_ms", "1000");
	EQUAL(sim_set("fault", "drop 1"), 0);
	EQUAL(ioctl(vfd.fb, FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	EQUAL(display_sync(&vfd), 0);
	sleep(1);
	CHECK(!sim_status(&vfd, "power"));
	forgive_violations();

	bytes = sim_status(&vfd, "link_bytes");
	sleep(5);
	EQUAL(sim_status(&vfd, "link_bytes"), bytes);
	EQUAL(ioctl(vfd.fb, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&picture);
}

TEST(a_fault_is_noticed_after_a_burst_while_idle_and_while_drawing)
{
	static const int limits_ms[] = { 300, 1100, 1100 };

	for (int when = 0; when < 3; when++) {
		long long faults = counter(&vfd, "faults");

		tap_case("case %d", when);
		picture = *display_noise(&vfd);
		if (when)
			usleep(300000);
		EQUAL(sim_set("fault", "inject 11 00 00 20 0f"), 0);
		if (!when) {
			picture.dot[0][0] ^= 1;
			display_draw(&vfd, &picture);
		}
		CHECK(await_fault(faults, limits_ms[when], when == 2) <= limits_ms[when]);
		display_draw(&vfd, &picture);
		SHOWS(&picture);
		EQUAL(counter(&vfd, "faults"), faults + 1);
	}
}

TEST(a_power_cut_loses_nothing)
{
	int line = has_property("gpio-controller") ? open_output() : -1;
	/* Without a reset line, the filler comes on top. */
	int seconds = sim_config(&vfd, "reset=none") ? 3 : 2;
	long long scrolls;

	vfd.eeprom_writes += line >= 0;
	display_noise(&vfd);
	SET("text/area", "0 0 48 8");
	display_print(&vfd, "Healed");
	EQUAL(put(backlight_path(&vfd, "brightness"), "3"), 0);
	SET("window2/area", "40 4 20 8");
	SET("window2/visible", "1");
	picture = *display_glass(&vfd);

	EQUAL(sim_set("fault", "power"), 0);
	sleep(seconds);
	SHOWS(&picture);
	EQUAL(sim_status(&vfd, "brightness"), 3);
	CHECK(line < 0 || sim_status(&vfd, "port_latch") & 1);

	SET("window1/area", "64 0 40 8");
	SET("scroll/text", "moving");
	/* On SPI these times bring the sum to 0, which is also where a power cut leaves it. */
	SET("window2/flash_on_ms", "100");
	SET("window2/flash_off_ms", "250");
	SET("window2/flash", "255");
	scrolls = sim_status(&vfd, "scroll_starts");
	EQUAL(sim_set("fault", "power"), 0);
	sleep(seconds);
	CHECK(sim_status(&vfd, "scrolling") && sim_status(&vfd, "window2_flashing"));
	EQUAL(sim_status(&vfd, "scroll_starts"), scrolls + 1);
	READS(sys_path(&vfd, "state"), "ok");
	close(line);
	forgive_violations();
}

/* The fixture counts the writes. After ESC, 00H would begin a macro and 4DH erase them all. */
TEST(recovery_from_any_state_of_the_parser_leaves_the_eeprom_alone)
{
	static const char *const states[] = {
		"inject 1b", "inject 1b 48 1b", "inject 1b 48 1b 60",
		"inject 1b 48 60 31", "inject 18 01", "inject 18 02", "inject 1b 90 02 00 41",
		"inject 10", "inject 0f",
	};

	picture = *display_noise(&vfd);
	for (size_t i = 0; i < ARRAY_SIZE(states); i++) {
		tap_case("%s", states[i]);
		EQUAL(sim_set("fault", states[i]), 0);
		sleep(3);
		SHOWS(&picture);
		EQUAL(sim_status(&vfd, "eeprom_writes"), vfd.eeprom_writes);
		forgive_violations();
	}
}

TEST(the_longest_command_that_noise_can_begin_is_outlasted)
{
	picture = *display_noise(&vfd);
	EQUAL(sim_set("fault", "inject 1f 00 00 ff ff"), 0);
	sleep(8);
	SHOWS(&picture);
	EQUAL(logged("offline"), 0);
	forgive_violations();
}

TEST(a_fault_in_the_recovery_itself_heals_too)
{
	long long bytes;

	/* What this flip can spell is for the lock to stop. */
	if (has("eeprom"))
		EQUAL(set("eeprom/lock", "1"), 0);
	display_picture(&vfd, &picture);
	picture_fill(&picture, 30, 3, 9, 9, true);
	display_draw(&vfd, &picture);
	bytes = sim_status(&vfd, "link_bytes");
	SET("reset", "1");
	bytes = sim_status(&vfd, "link_bytes") - bytes;

	/* The end of it, which follows the filler */
	for (long long at = bytes > 90 ? bytes - 90 : 1; at < bytes; at += 1 + tap_random(5)) {
		char fault[32];

		sprintf(fault, "flip %lld 0x40", at);
		tap_case("%s", fault);
		EQUAL(sim_set("fault", fault), 0);
		EQUAL(set("reset", "1"), 0);
		sleep(3);
		SHOWS(&picture);
		READS(sys_path(&vfd, "verified"), "1");
		forgive_violations();
	}

	if (has("eeprom")) {
		EQUAL(set("eeprom/lock", "0"), 0);
		vfd.eeprom_writes += 2;
	}
}
