// SPDX-License-Identifier: GPL-2.0
/* For an A8 with /RES and replies, whose GPIO hogs make PA4 high, PA5 low and PA0 an input. */
#include "lines.h"
#include "macros.h"

/* PA1 to PA3 stay low outputs, and PA6 and PA7 stay inputs with their pull-ups. */
static void hogs_are_applied_by_one_store(void)
{
	EQUAL(sim_status(&vfd, "port_direction"), 0xc1);
	EQUAL(sim_status(&vfd, "port_latch"), 0xd1);
	/* With noritake,lock-eeprom, one unlock and one lock go with the store. */
	vfd.eeprom_writes += has_property("noritake,lock-eeprom") ? 3 : 1;
	EQUAL(sim_status(&vfd, "eeprom_writes"), vfd.eeprom_writes);
}

TEST(hogs_are_applied_at_probe_and_the_next_boot_stores_no_direction)
{
	unbind();
	leave_behind(false);
	bind();
	EQUAL(display_sync(&vfd), 0);
	hogs_are_applied_by_one_store();
	EQUAL(request(0x10, GPIO_V2_LINE_FLAG_OUTPUT, 0), -EBUSY);

	rebind_display();
	EQUAL(sim_status(&vfd, "port_latch"), 0xd1);
}

TEST(a_module_that_is_absent_or_stays_busy_gets_the_hogs_when_it_comes_up)
{
	static const char *const faults[][2] = {
		{ "power off", "power on" }, { "stuck high", "stuck off" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		tap_case("%s", faults[i][0]);
		unbind();
		leave_behind(false);
		EQUAL(sim_set("fault", faults[i][0]), 0);
		bind();
		CHECK(await("state", "offline", 10000) >= 0);
		sleep(1);

		EQUAL(sim_set("fault", faults[i][1]), 0);
		CHECK(await("state", "ok", 10000) >= 0);
		hogs_are_applied_by_one_store();
		SHOWS(display_noise(&vfd));
		forgive_violations();
	}
}
