// SPDX-License-Identifier: GPL-2.0
/*
 * A display that is probed from a hand-filled config, without any property. The simulated
 * module is a 256x32 A8 on SPI with a keypad, and with no busy line and no reset line.
 */
#include <linux/input.h>

#include "bare-bus.h"
#include "device.h"

static void unbind(void)
{
	display_close(&vfd);
	EQUAL(tell_driver("unbind"), 0);
}

static void bind_again(void)
{
	EQUAL(tell_driver("bind"), 0);
	display_open(&vfd, vfd.number);
	EQUAL(display_sync(&vfd), 0);
}

static int next_key(int keys)
{
	struct input_event event;

	while (read(keys, &event, sizeof(event)) > 0)
		if (event.type == EV_KEY)
			return event.code;

	return -1;
}

TEST(a_device_without_a_firmware_node_gets_the_display_that_its_config_describes)
{
	int keys;

	unbind();
	EQUAL(bare_bus_probe(""), 0);
	display_open(&vfd, vfd.number);
	CHECK(!has("device/of_node"));
	EQUAL(vfd.width, 256);
	EQUAL(vfd.height, 32);

	vfd.rotated = true;
	SHOWS(display_noise(&vfd));
	READS(sys_path(&vfd, "verified"), "1");
	EQUAL(sim_status(&vfd, "brightness"), BARE_BRIGHTNESS);

	keys = open_keys();
	EQUAL(sim_set("key", "1 down"), 0);
	usleep(200000);
	EQUAL(next_key(keys), BARE_FIRST_KEY);
	EQUAL(sim_set("key", "1 up"), 0);
	close(keys);

	display_close(&vfd);
	bare_bus_remove();
	bind_again();
	/* Each probe tells the module to scan its keys, which is a write to the EEPROM. */
	vfd.eeprom_writes += 2;
}

TEST(probe_checks_a_hand_filled_config_before_it_sends_a_byte)
{
	static const struct {
		const char *field, *message;
		int error;
	} cases[] = {
		{ "part", "names no known part", ENODEV },
		{ "width", "cannot be 0x32", EINVAL },
		{ "rotation", "rotation must be", EINVAL },
		{ "brightness", "default-brightness must be 0 to 7", EINVAL },
		{ "receive_mode", "noritake,receive-mode", EINVAL },
		{ "auto_send", "noritake,auto-send needs", EINVAL },
		{ "spi_max_hz", "spi-max-frequency must be", EINVAL },
		{ "baud", "cannot do 300 baud", EINVAL },
		{ "keymap", "bad linux,keymap", EINVAL },
		{ "keymap_size", "bad linux,keymap", EINVAL },
		{ "gpio_controller", "noritake,keypad has the port", EINVAL },
		{ "port_outputs", "noritake,port-outputs must be", EINVAL },
	};
	long long bytes;

	unbind();
	bytes = sim_status(&vfd, "link_bytes");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int before = logged(cases[i].message);

		tap_case("%s", cases[i].field);
		EQUAL(bare_bus_probe(cases[i].field), -cases[i].error);
		bare_bus_remove();
		EQUAL(logged(cases[i].message), before + 1);
	}
	EQUAL(sim_status(&vfd, "link_bytes"), bytes);
	bind_again();
	vfd.eeprom_writes++;
}
