// SPDX-License-Identifier: GPL-2.0
/*
 * Slower speeds after repeated faults. The display is a K610 with replies, on SPI or I2C, that
 * takes any burst and has no EEPROM that noise could write.
 */
#include "pacing.h"

#define MINUTE		60
#define HEAL_MS		15000

/* The length of bursts at the second speed */
static int second_burst(void)
{
	if (getenv("FAST_CLOCK"))
		return 30;

	return sim_config(&vfd, "bus=i2c") ? SINGLE_BYTES : 2;
}

static void start_from_the_top(void)
{
	forgive_violations();
	SET("reset", "1");
	draws_at(30);
}

/* One changed bit among the dots of a frame, which only the checksum shows */
static void strike(void)
{
	long long faults = counter(&vfd, "faults");
	struct picture picture;

	EQUAL(sim_set("fault", "flip 70 0x10"), 0);
	start_noise(&picture);
	sleep(2);
	CHECK(await_picture(&picture, HEAL_MS) >= 0);
	EQUAL(counter(&vfd, "faults"), faults + 1);
	forgive_violations();
}

TEST(three_faults_slow_the_link_down_until_a_reset)
{
	const int bursts[] = { 30, second_burst(), NO_BURSTS };

	start_from_the_top();
	EQUAL(sim_status(&vfd, "spi_hz") > SAFE_SPI_HZ, !!getenv("FAST_CLOCK"));
	for (size_t i = 1; i < ARRAY_SIZE(bursts); i++) {
		for (int fault = 0; fault < 2; fault++) {
			strike();
			draws_at(bursts[i - 1]);
			sleep(2 * MINUTE);
		}
		strike();
		draws_at(bursts[i]);
		CHECK(sim_status(&vfd, "spi_hz") <= SAFE_SPI_HZ);
		check_reason("after repeated faults");
		READS(sys_path(&vfd, "verified"), "1");
	}
	start_from_the_top();
	check_reason("proved");
}

TEST(faults_that_are_far_apart_do_not_slow_the_link_down)
{
	start_from_the_top();
	for (int i = 0; i < 6; i++) {
		strike();
		draws_at(30);
		sleep(5 * MINUTE / 2 + 5);
	}
}

/* Plays frames, and returns the last. Only the slowest speed may give the checksum up. */
static const struct picture *play(int seconds)
{
	static struct picture picture;

	for (long long end = now_us() + seconds * 1000000LL; now_us() < end; ) {
		start_noise(&picture);
		usleep(700000);
		if (!atoi(get(sys_path(&vfd, "verified"))) &&
		    !strcmp(get(sys_path(&vfd, "state")), "ok")) {
			tap_case("%.190s", diagnosis());
			EQUAL(burst_said(), NO_BURSTS);
		}
	}

	return &picture;
}

/* The rarer losses slip through a proof, so only slowing down can end them. */
TEST(bursts_that_lose_bytes_now_and_then_are_given_up_and_the_checksum_kept)
{
	static const struct {
		const char *fault;
		int longest;
	} cases[] = {
		{ "lose-in-bursts 300 8", 2 },
		{ "lose-in-bursts 300 2", 2 },
		{ "lose-in-bursts 300", SINGLE_BYTES },
		{ "lose-in-bursts 10", SINGLE_BYTES },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		long long lost;

		start_from_the_top();
		EQUAL(sim_set("fault", cases[i].fault), 0);
		play(2 * MINUTE);
		lost = sim_status(&vfd, "faults");
		CHECK(await_picture(play(10), 1000) >= 0);

		tap_case("%s: %.160s", cases[i].fault, diagnosis());
		EQUAL(sim_status(&vfd, "faults"), lost);
		READS(sys_path(&vfd, "verified"), "1");
		CHECK(burst_said() <= cases[i].longest && burst_said() >= NO_BURSTS);
		if (strstr(cases[i].fault, "300 8"))
			EQUAL(burst_said(), second_burst());
		draws_at(burst_said());
	}
}

TEST(a_link_that_loses_bytes_at_any_pace_ends_at_the_slowest)
{
	start_from_the_top();
	EQUAL(sim_set("fault", "lose 100"), 0);
	play(3 * MINUTE);
	tap_case("%.190s", diagnosis());
	EQUAL(burst_said(), NO_BURSTS);
	start_from_the_top();
}
