// SPDX-License-Identifier: GPL-2.0
/* A module that does not answer, and an owner at its set-up menu. See display.h for $OFFLINE. */
#include <vfdsim.h>

#include "pacing.h"

#define WINDOW_S	300
#define RESETS_MAX	10
#define SHOWS_WITHIN_MS	3000
/* An A8 may be checking its macros for so long after a reset, and must not be asked. */
#define START_UP_S	5

static struct picture picture;

/* Switching the supply ends the menu as /RES does. */
static long long resets(void)
{
	return sim_status(&vfd, "resets") + sim_status(&vfd, "power_ups") - 1;
}

/* @before: the count of resets when the silence began */
static void watch_silence(long long before, int seconds)
{
	long long *count = calloc(seconds + 1, sizeof(*count)), most = 0;
	long long transfers = 0;
	int unasked = 0, longest_unasked = 0;

	count[0] = before;
	for (int i = 1; i <= seconds; i++) {
		long long recent, transfers_before = transfers;

		sleep(1);
		count[i] = resets();
		recent = count[i] - count[i > WINDOW_S ? i - WINDOW_S : 0];
		most = recent > most ? recent : most;

		transfers = sim_status(&vfd, "transfers");
		/* A question that comes early in a start does not end the time allowed for it. */
		unasked = transfers > transfers_before && unasked >= 0 ? 0 : unasked + 1;
		if (count[i] > count[i - 1])
			unasked = -START_UP_S;
		longest_unasked = unasked > longest_unasked ? unasked : longest_unasked;
	}
	free(count);

	printf("# at most %lld resets in five minutes\n", most);
	tap_case("%.190s", diagnosis());
	CHECK(most <= RESETS_MAX);
	CHECK(longest_unasked * 1000 < SHOWS_WITHIN_MS);
	READS(sys_path(&vfd, "state"), "offline");
	CHECK(starts_with(diagnosis(), "offline: "));
	check_reason("");
}

TEST(a_module_that_never_answers_gets_few_resets)
{
	watch_silence(0, 4 * WINDOW_S);
	/* Its bus may be too fast for it, which is a violation at every try. */
	EQUAL(sim_set("fault", "power off"), 0);
	forgive_violations();
}

/* $FAULT silences it and $MEND ends that: soon, when the resets are used up, and much later. */
TEST(a_module_that_falls_silent_gets_few_resets_and_shows_soon_after_it_is_back)
{
	static const int silences[] = { 20, 100, 2 * WINDOW_S + 50 };

	for (size_t i = 0; i < ARRAY_SIZE(silences); i++) {
		long long before = resets();

		EQUAL(sim_set("fault", getenv("FAULT")), 0);
		start_noise(&picture);
		watch_silence(before, silences[i]);
		start_noise(&picture);
		EQUAL(sim_set("fault", getenv("MEND")), 0);
		tap_case("after %d s", silences[i]);
		CHECK(await_picture(&picture, SHOWS_WITHIN_MS) >= 0);
		sleep(2);
		draw_cleanly();
		READS(sys_path(&vfd, "verified"), "1");
		sleep(WINDOW_S);
	}
}

struct choice {
	enum vfdsim_menu_page page;
	int item;
};

/* One pass, at a person's speed. False if the menu was ended before its last choice. */
static bool try_menu(const struct choice *choices)
{
	long long finished = sim_status(&vfd, "menus_finished");

	EQUAL(sim_set("fault", "button"), 0);
	for (; choices->page; choices++) {
		while (sim_status(&vfd, "menu") == choices->page) {
			usleep(500000);
			if (sim_status(&vfd, "menu") == choices->page &&
			    sim_status(&vfd, "menu_item") != choices->item)
				EQUAL(sim_set("fault", "button"), 0);
		}
	}

	return sim_status(&vfd, "menus_finished") > finished;
}

/* An owner whose menu vanishes begins again, but not for ever. */
static void set_up(int interface, int setting, int value)
{
	const struct choice choices[] = {
		{ VFDSIM_MENU_MAIN, 0 }, { VFDSIM_MENU_METHOD, 0 },
		{ VFDSIM_MENU_INTERFACE, interface }, { VFDSIM_MENU_SETTING, setting },
		{ VFDSIM_MENU_VALUE, value }, { VFDSIM_MENU_CLOSED, 0 },
	};
	long long began = now_us();
	int tries = 1;

	for (; !try_menu(choices) && CHECK(now_us() - began < 120000000); tries++)
		sleep(2);
	printf("# the menu took %d tries and %lld s\n", tries, (now_us() - began) / 1000000);
	EQUAL(sim_status(&vfd, "interface"), interface);
}

/* The A8 is new, and so on SPI. Its owner turns to it $AFTER_S seconds after probe. */
TEST(an_owner_can_set_a_new_module_to_the_wired_bus)
{
	bool uart = sim_config(&vfd, "bus=uart");
	int refresh_ms = uart ? atoi(get(sys_path(&vfd, "refresh_ms"))) : 0;

	EQUAL(ioctl(vfd.fb, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	start_noise(&picture);
	sleep(atoi(getenv("AFTER_S") ?: "0"));
	if (uart)
		set_up(VFDSIM_UART, 1, 0);	/* PARITY: NONE */
	else
		set_up(VFDSIM_I2C, 0, 1);	/* MODE: BUFFER */

	CHECK(await_picture(&picture, refresh_ms + SHOWS_WITHIN_MS) >= 0);
	sleep(2);
	READS(sys_path(&vfd, "verified"), "1");
	if (uart)
		draw_cleanly();
	else
		draws_at(30);
	EQUAL(sim_status(&vfd, "eeprom_writes"), 0);
}

TEST(an_owner_can_turn_the_buffer_off_under_a_running_driver)
{
	bool spi = sim_config(&vfd, "bus=spi");

	start_noise(&picture);
	sleep(1);
	set_up(spi ? VFDSIM_SPI : VFDSIM_I2C, spi ? 2 : 0, 0);	/* MODE: NO BUFFER */
	EQUAL(sim_status(&vfd, "receive_mode"), 0);
	CHECK(await_picture(&picture, SHOWS_WITHIN_MS) >= 0);
	sleep(2);
	draws_at(NO_BURSTS);
}

/* For I2C. From the third fault on the module is spared its reset, soon after the last. */
TEST(a_start_that_was_seen_to_end_is_not_waited_for_again)
{
	long long before;

	SET("reset", "1");
	before = resets();
	for (int fault = 1; fault <= 4; fault++) {
		long long began = now_us();

		tap_case("fault %d", fault);
		EQUAL(sim_set("fault", "nak 1"), 0);
		SHOWS(display_noise(&vfd));
		CHECK(now_us() - began < 2000000);
	}
	EQUAL(resets() - before, 2);
	forgive_violations();
}
