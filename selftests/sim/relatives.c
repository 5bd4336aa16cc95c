// SPDX-License-Identifier: GPL-2.0
/* The parts beyond the five whose datasheets are at hand. */
#include "bench.h"

#define IMAGE	"1F 28 66 11 "

TEST(every_part_has_the_glass_that_its_name_says)
{
	const struct vfdsim_part *part;
	unsigned int i, width, height;
	char script[80];

	for (i = 0; (part = vfdsim_part_at(i)); i++) {
		tap_case("%s", part->name);
		width = atoi(part->name + 2);
		height = atoi(strchr(part->name, 'x') + 1);
		if (part->family == VFDSIM_GU7000)
			sprintf(script, "1F 24 %02X %02X %02X 00 " IMAGE "01 00 01 00 01 01",
				(width - 1) % 256, (width - 1) / 256, height / 8 - 1);
		else
			sprintf(script, "10 %02X %02X 16", width - 1, height - 1);
		for (int link = VFDSIM_SPI; link <= VFDSIM_PARALLEL; link++) {
			if (!(part->links & 1 << link))
				continue;
			start(part->name, link, "");
			send_script(script);
			wait_idle();
			CHECK(part->width == width && part->height == height);
			CHECK(dot(width - 1, height - 1) && lit() == 1 && clean());
		}
	}
	EQUAL(i, 72);
}

TEST(an_a4_lacks_the_buffer_and_the_extended_commands)
{
	start(A4, VFDSIM_SPI, "");
	EQUAL(vfdsim_set(b.sim, "mode=buffered"), -EINVAL);
	EQUAL(vfdsim_set(b.sim, "mode=packet"), -EINVAL);
	blast("'ab'");
	CHECK(flagged(VFDSIM_EARLY));
	for (int code = 0x80; code <= 0x9f; code++) {
		tap_case("1B %02X", code);
		vfdsim_feed(b.sim, b.now, (__u8[]){ 0x1b, code }, 2);
		CHECK(flagged(VFDSIM_UNDEFINED));
	}
	feed("1A 80 1F 00 00 00 07 FF");
	CHECK(flagged(VFDSIM_UNKNOWN));
	feed("1B 49 22");
	CHECK(flagged(VFDSIM_RANGE));
	EQUAL(vfdsim_init(b.sim, A4, VFDSIM_I2C, NULL, NULL), -EINVAL);
}

TEST(an_a4_has_rows_and_keys)
{
	start(A4, VFDSIM_UART, "");
	send_script("1A 40 10 00 00 18 01 81 1B 4B");
	wait_idle();
	CHECK(shows(0, 0, "#......#"));
	EQUAL(vfdsim_key(b.sim, b.now, 2, true), 0);
	wait_ns(20 * MS);
	send_script("1B 52");
	CHECK(replied("21") && clean());
}

TEST(a_7003b_needs_chip_select_released_after_each_byte)
{
	start(GU_B, VFDSIM_SPI, "");
	for (int i = 0; i < 2; i++) {
		vfdsim_spi_clock(b.sim, b.now, false);
		vfdsim_spi_select(b.sim, b.now, true);
		send_script("'a'");
		vfdsim_spi_select(b.sim, b.now, false);
	}
	CHECK(clean());
	vfdsim_spi_select(b.sim, b.now, true);
	send_script("'bc'");
	wait_idle();
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 0, 7, "aab ") && flagged(VFDSIM_FORMAT));

	start(GU_B, VFDSIM_SPI, "");
	b.spi.lsb_first = true;
	put(0x1b);
	CHECK(flagged(VFDSIM_FORMAT));
}

TEST(a_7003b_on_i2c_holds_60_bytes)
{
	start(GU_B, VFDSIM_I2C, "");
	CHECK(!vfdsim_i2c_start(b.sim, b.now, 400000, 0x38, false));
	CHECK(vfdsim_i2c_start(b.sim, b.now, 400000, 0x50, false) && clean());
	CHECK(!vfdsim_i2c_start(b.sim, b.now, 400001, 0x50, false) && flagged(VFDSIM_FORMAT));
	send_script(IMAGE "18 01 02 00 01 00*560 0C");
	blast("00*60");
	CHECK(clean());
	CHECK(!put(0) && flagged(VFDSIM_OVERFLOW));
}

TEST(memory_of_unknown_size_cannot_be_relied_on)
{
	static const char * const scripts[] = {
		"1F 24 80 00 00 00",
		"1F 28 61 10 02 00 01 00 00",
		"1F 28 77 10 01 1F 24 7F 00 00 00 " IMAGE "02 00 01 00 01 00 00",
		"1F 28 77 10 01 41*21",
	};

	for (size_t i = 0; i < ARRAY_SIZE(scripts); i++) {
		tap_case("%s", scripts[i]);
		start("gu128x32d-7003", VFDSIM_UART, "");
		feed(scripts[i]);
		CHECK(flagged(VFDSIM_UNKNOWN));
		start("gu140x32f-7003", VFDSIM_UART, "");
		feed(scripts[i]);
		CHECK(clean());
	}
}

TEST(a_140x16_has_512_columns)
{
	static const char * const parts[] = { "gu140x16g-7003", "gu140x16g-7003b" };

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		tap_case("%s", parts[i]);
		start(parts[i], VFDSIM_UART, "");
		feed("1F 28 77 10 01 1F 24 FF 01 00 00 " IMAGE "01 00 01 00 01 80");
		feed("1F 28 61 10 FE 03 01 00 00");
		CHECK(dot(0, 0) && lit() == 1 && clean());
	}
}

TEST(text_sinks_on_parts_of_16_rows_alone)
{
	start("gu140x32f-7003", VFDSIM_UART, "");
	feed("0A 'a' 0D 0A 0A 'b'");
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 8, 7, "a"));
	CHECK(shows_text(VFDSIM_FONT_5X7, 1, 24, 7, "b") && clean());
}

TEST(a_module_that_does_not_exist_is_simulated_and_said_to_be_unreal)
{
	static const unsigned int bauds[] = { 1200, 2400, 4800, 9600, 38400, 57600, 76800 };
	char setting[16];

	for (size_t i = 0; i < ARRAY_SIZE(bauds); i++) {
		sprintf(setting, "baud=%u", bauds[i]);
		start(A4, VFDSIM_UART, setting);
		EQUAL(!vfdsim_unreal(b.sim), bauds[i] >= 4800 && bauds[i] <= 38400);
		start(A8, VFDSIM_UART, setting);
		CHECK(!vfdsim_unreal(b.sim));
	}
	start("gu256x64d-7000", VFDSIM_UART, "");
	CHECK(!vfdsim_unreal(b.sim));
	start("gu256x64d-7000", VFDSIM_SPI, "");
	send_script("'A'");
	wait_idle();
	CHECK(vfdsim_unreal(b.sim) && lit() && clean());
}

TEST(an_a4_cannot_be_set_to_the_further_rates)
{
	start(A4, VFDSIM_UART, "");
	feed("1B 49 03");
	CHECK(clean());
	feed("1B 49 08");
	CHECK(flagged(VFDSIM_RANGE));
}
