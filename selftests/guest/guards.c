// SPDX-License-Identifier: GPL-2.0
/*
 * The helpers refuse to do anything risky to a real module, even for a test that was
 * marked safe by mistake. These tests need a simulated A8 with gpio-controller, which
 * they pass off as real.
 */
#include "device.h"
#include "lines.h"

TEST(only_harmless_files_are_written)
{
	static const char *const risky[] = {
		"reset", "self_test", "commands", "run_macro", "eeprom/erase", "eeprom/lock",
		"eeprom/macro1", "eeprom/comms", "text/../reset", "device/driver/unbind",
	};

	vfd.simulated = false;
	for (size_t i = 0; i < ARRAY_SIZE(risky); i++) {
		tap_case("%s", risky[i]);
		CHECK(has(risky[i]));
		EQUAL(set(risky[i], "1"), ECANCELED);
	}
	EQUAL(tell_driver("unbind"), ECANCELED);
	EQUAL(put("/sys/power/state", "on"), ECANCELED);
	EQUAL(set("text/spacing", "2"), 0);
	vfd.simulated = true;
}

TEST(no_line_of_the_port_is_requested)
{
	CHECK(has_property("gpio-controller"));
	vfd.simulated = false;
	EQUAL(request(0x01, GPIO_V2_LINE_FLAG_OUTPUT, 1), -ECANCELED);
	EQUAL(open_output(), -1);
	vfd.simulated = true;
}
