// SPDX-License-Identifier: GPL-2.0
/* Optional wires that the device tree names, and that may be dead. */
#include <linux/input.h>
#include <poll.h>

#include "pacing.h"

#define KEY_WITHIN_MS	100

/* The value of the next key event, if that is of S2; or else -1 */
static int next_event(int keypad)
{
	struct pollfd ready = { .fd = keypad, .events = POLLIN };
	struct input_event event;

	while (poll(&ready, 1, KEY_WITHIN_MS) > 0 && read(keypad, &event, sizeof(event)) > 0)
		if (event.type == EV_KEY)
			return event.code == KEY_NUMERIC_2 ? event.value : -1;

	return -1;
}

static void press_and_release(int keypad)
{
	EQUAL(sim_set("key", "2 down"), 0);
	EQUAL(next_event(keypad), 1);
	usleep(50000);
	EQUAL(sim_set("key", "2 up"), 0);
	EQUAL(next_event(keypad), 0);
}

static long long polls_in_a_second(void)
{
	long long reads;

	usleep(200000);
	reads = sim_status(&vfd, "port_reads");
	sleep(1);

	return sim_status(&vfd, "port_reads") - reads;
}

/* The device tree has /IRQ or auto-send. */
TEST(the_keypad_is_polled_until_a_press_has_been_announced)
{
	bool dead = sim_config(&vfd, "irq_line=dead") || sim_config(&vfd, "auto_send=off");
	int keypad = open_keys();

	CHECK(polls_in_a_second() > 30);
	for (int i = 0; i < 3; i++) {
		press_and_release(keypad);
		tap_case("after press %d", i + 1);
		CHECK(dead ? polls_in_a_second() > 30 : !polls_in_a_second());
	}
	close(keypad);
}

TEST(a_port_value_that_no_key_explains_is_logged_once)
{
	int keypad = open_keys(), lines = logged(""), named = logged("03");

	for (int i = 0; i < 3; i++) {
		EQUAL(sim_set("fault", "port 0x03"), 0);
		EQUAL(next_event(keypad), -1);
		sleep(1);
		EQUAL(sim_set("fault", "port off"), 0);
		sleep(1);
	}
	press_and_release(keypad);
	EQUAL(logged(""), lines + 1);
	EQUAL(logged("03"), named + 1);
	close(keypad);
}

static const char *const half_commands[] = {
	"inject 1b 42 18 ff 01", "inject 1b 48 1f 00 00 6f 0f 60", "inject 1b 48 1b",
	"inject 1b 90 02 00 41", "inject 1a 53 1b f9 1b 46 11 01",
};

/* 8 KiB of filler at the slowest speed, after an A8's longest start-up */
#define REGAIN_MS	20000

TEST(with_a_dead_reset_line_probe_regains_a_module_in_the_middle_of_a_command)
{
	struct picture picture;

	EQUAL(sim_set("fault", "reset off"), 0);
	for (size_t i = 0; i < ARRAY_SIZE(half_commands); i++) {
		probe_again(half_commands[i]);
		start_noise(&picture);
		tap_case("%s", half_commands[i]);
		CHECK(await_picture(&picture, REGAIN_MS) >= 0);
		EQUAL(atoi(get(sys_path(&vfd, "verified"))), !sim_config(&vfd, "replies=none"));
		draw_cleanly();
	}
}

TEST(with_a_dead_reset_line_a_running_module_heals)
{
	struct picture picture;

	EQUAL(sim_set("fault", "reset off"), 0);
	for (size_t i = 0; i < ARRAY_SIZE(half_commands); i++) {
		tap_case("%s", half_commands[i]);
		EQUAL(sim_set("fault", half_commands[i]), 0);
		start_noise(&picture);
		sleep(2);
		CHECK(await_picture(&picture, REGAIN_MS) >= 0);
		READS(sys_path(&vfd, "verified"), "1");
		draw_cleanly();
	}
}
