// SPDX-License-Identifier: GPL-2.0
/*
 * The speed that the driver chooses when it starts. $BURST is the length of bursts to expect, as
 * in pacing.h, and $REASON is part of the reason that the driver must give. $FAST_CLOCK is
 * "works" or "fails" if the device tree asks for an SPI clock above 500 kHz.
 */
#include "pacing.h"

static bool fast_clock(const char *outcome)
{
	return !strcmp(getenv("FAST_CLOCK") ?: "", outcome);
}

/* A proof that fails may lose bytes, but what is left of them must be harmless. */
static void check_start(void)
{
	static const char *const kinds[] = { "range", "cursor", "undefined", "unknown" };

	tap_case("%.190s", get(sim_path(&vfd, "violations")));
	for (size_t i = 0; i < ARRAY_SIZE(kinds) && !fast_clock("fails"); i++)
		EQUAL(sim_status(&vfd, kinds[i]), 0);
	EQUAL(sim_status(&vfd, "startup"), 0);
	EQUAL(sim_status(&vfd, "timing"), 0);
	EQUAL(sim_status(&vfd, "eeprom_writes"), 0);
	EQUAL(counter(&vfd, "faults"), 0);

	/* Without replies there is nothing to prove, and so no excuse. */
	if (sim_config(&vfd, "replies=none") || vfd.gu7000)
		EQUAL(sim_status(&vfd, "violations"), 0);
	else
		READS(sys_path(&vfd, "verified"), "1");
}

TEST(the_fastest_speed_that_works_is_used)
{
	check_start();
	draws_at(atoi(getenv("BURST")));
	check_reason(getenv("REASON") ?: "");
	EQUAL(sim_status(&vfd, "spi_hz") > SAFE_SPI_HZ, fast_clock("works"));
}

/* The UART is too slow to fill a buffer, so this needs a rate at which bytes outrun the module. */
TEST(a_uart_runs_ahead_only_into_a_buffer_that_is_on)
{
	check_start();
	draw_cleanly();
	tap_case("%.190s", diagnosis());
	EQUAL(sim_status(&vfd, "bytes_while_working") > 0,
	      sim_status(&vfd, "receive_mode") && !sim_config(&vfd, "replies=none"));
	CHECK(burst_said() >= 0);
	check_reason("");
}

TEST(a_gu7000_has_nothing_to_prove)
{
	check_start();
	draw_cleanly();
	CHECK(burst_said() >= 0);
	check_reason("");
}

TEST(the_first_picture_shows_within_a_second_of_probe)
{
	struct picture picture;
	long long began;

	display_close(&vfd);
	EQUAL(tell_driver("unbind"), 0);
	EQUAL(sim_set("fault", "power"), 0);
	sleep(1);

	began = now_us();
	EQUAL(tell_driver("bind"), 0);
	display_open(&vfd, vfd.number);
	start_noise(&picture);
	EQUAL(display_sync(&vfd), 0);
	printf("# the first picture took %lld ms\n", (now_us() - began) / 1000);
	CHECK(now_us() - began <= 1000000);
	SHOWS(&picture);
}
