// SPDX-License-Identifier: GPL-2.0
/* Each link's format, packets, replies, and the port of the A8. */
#include "bench.h"

static bool parser_got(const char *script)
{
	__u8 wanted[SCRIPT_MAX];
	size_t len = assemble(script, wanted);

	wait_idle();
	return b.parsed_count == len && !memcmp(b.parsed, wanted, len);
}

TEST(spi_modes)
{
	static const struct {
		const char *part, *settings;
		int mode;
	} cases[] = { { A8, "", 0 }, { A7_112, "edge=falling", 2 }, { GU, "", 3 } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int right = cases[i].mode;

		for (int mode = 0; mode < 4; mode++) {
			tap_case("%s in mode %d", cases[i].part, mode);
			start(cases[i].part, VFDSIM_SPI, cases[i].settings);
			b.spi.mode = mode;
			put('B');
			/* Modes 0 and 3 sample on one edge, and 1 and 2 on the other. */
			EQUAL(parser_got("'B'"), mode == right || mode == 3 - right);
			if (mode == right)
				CHECK(clean());
			else
				CHECK(flagged(VFDSIM_FORMAT));
		}
	}
}

TEST(spi_bit_order)
{
	start(A8, VFDSIM_SPI, "");
	b.spi.lsb_first = true;
	put(0x82);
	CHECK(parser_got("41") && flagged(VFDSIM_FORMAT));

	start(A8, VFDSIM_SPI, "order=lsb");
	send_script("00 1B 42");
	CHECK(parser_got("00 D8 42") && flagged(VFDSIM_FORMAT));

	/* Mirrored in software, and the reply likewise. */
	start(A8, VFDSIM_SPI, "order=lsb");
	send_script("D8 C2");
	CHECK(parser_got("1B 43"));
	CHECK(replied("C2 7A") && clean());

	start(GU, VFDSIM_SPI, "");
	b.spi.lsb_first = false;
	send_script("1B 40");
	wait_idle();
	CHECK(b.count->by_kind[VFDSIM_FORMAT] && !b.count->soft_resets);
}

TEST(spi_speed_and_bursts)
{
	start(A8, VFDSIM_SPI, "");
	b.spi.hz = 1250000;
	put('B');
	CHECK(!parser_got("'B'") && flagged(VFDSIM_FORMAT));
	start(GU, VFDSIM_SPI, "");
	b.spi.hz = 2000000;
	send_script("'B'");
	CHECK(clean());
	b.spi.hz++;
	send_script("'!'");
	CHECK(flagged(VFDSIM_FORMAT));

	start(A8, VFDSIM_SPI, "spi_burst=30");
	blast("00*30");
	wait_ns(10 * US);
	blast("00*30");
	CHECK(clean());
	put(0);
	CHECK(flagged(VFDSIM_EARLY));
}

TEST(a_stray_edge_shifts_the_synchronous_link_until_reset)
{
	start(GU, VFDSIM_SPI, "");
	vfdsim_spi_clock(b.sim, b.now, false);
	send_script("21 A1 21");
	CHECK(parser_got("43 42 43") && flagged(VFDSIM_FORMAT));
	feed("1B 40");
	send_script("21");
	CHECK(flagged(VFDSIM_FORMAT));

	vfdsim_spi_clock(b.sim, b.now, false);
	vfdsim_reset_line(b.sim, b.now, true);
	put(0x55);
	wait_ns(MS);
	vfdsim_reset_line(b.sim, b.now, false);
	b.parsed_count = 0;
	send_script("21");
	CHECK(parser_got("21") && clean());

	/* A K610 has a chip select. */
	start(A8, VFDSIM_SPI, "edge=falling");
	vfdsim_spi_clock(b.sim, b.now, false);
	b.spi.mode = 2;
	put('A');
	CHECK(parser_got("'A'") && clean());
}

TEST(uart_rate_and_parity)
{
	start(A7_128, VFDSIM_UART, "baud=76800 parity=even");
	b.baud = 76923;
	b.parity = VFDSIM_PARITY_EVEN;
	put('A');
	CHECK(parser_got("'A'") && clean());
	b.parity = VFDSIM_PARITY_NONE;
	put('A');
	CHECK(parser_got("'A'") && flagged(VFDSIM_FORMAT));
	b.parity = VFDSIM_PARITY_EVEN;
	b.baud = 153600;
	put('A');
	CHECK(parser_got("'A' FC") && flagged(VFDSIM_FORMAT));
}

TEST(uart_replies_take_wire_time_and_obey_hb)
{
	__u64 asked;

	start(A7_112, VFDSIM_UART, "");
	blast("1B 43");
	asked = b.now;
	CHECK(replied("'C' 5E"));
	EQUAL((b.reply_at - asked) / US, 50 + 1041);

	vfdsim_host_busy(b.sim, b.now, true);
	blast("1B 43");
	CHECK(replied(""));
	vfdsim_host_busy(b.sim, b.now, false);
	CHECK(replied("'C' 5E"));
}

TEST(i2c_address_speed_and_naks)
{
	start(A8, VFDSIM_I2C, "mode=unbuffered");
	CHECK(!vfdsim_i2c_start(b.sim, b.now, 100000, 0x70, false));
	CHECK(!vfdsim_i2c_write(b.sim, b.now, 'A') && clean());
	CHECK(!vfdsim_i2c_start(b.sim, b.now, 400000, 0x38, false) && flagged(VFDSIM_FORMAT));

	CHECK(vfdsim_i2c_start(b.sim, b.now, 100000, 0x38, false));
	CHECK(vfdsim_i2c_write(b.sim, b.now += 90 * US, 'A'));
	CHECK(!vfdsim_i2c_write(b.sim, b.now += 90 * US, 'B'));
	CHECK(!vfdsim_i2c_write(b.sim, b.now += MS, 'C'));
	CHECK(parser_got("'A'") && flagged(VFDSIM_EARLY));
	send_script("1B 43");
	CHECK(replied("9F FF"));
}

TEST(no_i2c_command_may_outgrow_the_buffer)
{
	start(A8, VFDSIM_I2C, "");
	send_script("1A 80 1F 00 00 FA 07 FF*251");
	wait_idle();
	CHECK(clean());
	send_script("1F 00 00 FB 07 FF*252");
	wait_idle();
	CHECK(flagged(VFDSIM_OVERFLOW));
}

static void parallel(unsigned int after_ns, __u8 data, bool enable)
{
	vfdsim_parallel(b.sim, b.now += after_ns, data, enable);
}

TEST(parallel_timing)
{
	start(A8, VFDSIM_PARALLEL, "");
	parallel(0, 'A', false);
	parallel(125, 'A', true);
	parallel(250, 'B', false);
	CHECK(parser_got("'A'") && clean());

	parallel(0, 'C', false);
	parallel(124, 'C', true);
	CHECK(flagged(VFDSIM_TIMING));
	parallel(124, 'C', false);
	CHECK(flagged(VFDSIM_TIMING));
	parallel(125, 'D', false);
	CHECK(flagged(VFDSIM_TIMING));

	start(A8, VFDSIM_PARALLEL, "edge=falling");
	send_script("'A' 1B 52");
	CHECK(parser_got("'A' 1B 52") && flagged(VFDSIM_UNDEFINED));
	EQUAL(vfdsim_key(b.sim, b.now, 1, true), -ENODEV);
}

/* Writes one byte to a GU-7000, whose /WR rests high. */
static void write_pulse(unsigned int after_ns, __u8 data, unsigned int low_ns)
{
	parallel(after_ns, data, false);
	parallel(low_ns, data, true);
}

TEST(a_gu7000_takes_a_byte_as_wr_rises)
{
	start("gu280x16g-7000", VFDSIM_PARALLEL, "");
	parallel(1500, 'A', false);
	CHECK(parser_got(""));
	parallel(100, 'A', true);
	wait_ns(100);
	CHECK(busy());
	wait_idle();
	CHECK(parser_got("'A'") && clean());

	write_pulse(1500, 'B', 99);
	CHECK(flagged(VFDSIM_TIMING));
	wait_idle();
	parallel(1500, 'B', false);
	parallel(100, 'C', false);
	parallel(49, 'C', true);
	CHECK(flagged(VFDSIM_TIMING));
	parallel(9, 'D', true);
	CHECK(flagged(VFDSIM_TIMING));
}

TEST(a_gu7000_loses_a_byte_whose_wr_falls_too_soon_after_pbusy)
{
	start("gu280x16g-7000", VFDSIM_PARALLEL, "");
	write_pulse(1500, 'A', 100);
	write_pulse(1000, 'B', 100);
	CHECK(flagged(VFDSIM_EARLY));
	wait_idle();
	write_pulse(1400, 'C', 100);
	CHECK(flagged(VFDSIM_EARLY));
	write_pulse(1400, 'D', 100);
	wait_idle();
	CHECK(parser_got("'AD'") && clean());
}

TEST(packets_are_answered_on_every_serial_link)
{
	for (int link = VFDSIM_SPI; link <= VFDSIM_UART; link++) {
		tap_case("link %d", link);
		start(A7_112, link, "mode=packet");
		blast("02 02 'Hi' B1");
		CHECK(parser_got(""));
		put(0x03);
		CHECK(replied("'P'") && parser_got("'Hi'") && clean());

		blast("02 02 'Hi' B2 03");
		CHECK(replied("'E'") && flagged(VFDSIM_PACKET));
		blast("02 02 'Hi' B1 04");
		CHECK(replied("'E'") && flagged(VFDSIM_PACKET));
		blast("02 21");
		CHECK(replied("'E'") && flagged(VFDSIM_PACKET));
		blast("'A'");
		CHECK(parser_got("'Hi'") && flagged(VFDSIM_PACKET));
		EQUAL(b.count->packets, 1);
	}
}

TEST(a_packet_needs_room_in_the_buffer)
{
	start(A8, VFDSIM_UART, "mode=packet");
	blast("02 03 1B 9F F0 AA 03");
	for (int i = 0; i < 9; i++)
		blast("02 20 00*32 00 03");
	CHECK(replied("50*9 'E'") && flagged(VFDSIM_OVERFLOW));
}

TEST(readings_of_a_command_that_spans_packets)
{
	start(A8, VFDSIM_UART, "mode=packet");
	send_script("1A 80 0B");
	send_script("18 28 FF*40");
	wait_idle();
	CHECK(lit() == 320 && clean());
	send_script("10 00");
	send_script("00");
	wait_idle();
	CHECK(flagged(VFDSIM_UNKNOWN));

	start(A8, VFDSIM_UART, "mode=packet packet_span=no");
	send_script("1A 80 0B");
	send_script("18 28 FF*30 00*10");
	wait_idle();
	CHECK(b.count->graphic_bytes == 30 && flagged(VFDSIM_UNKNOWN));
}

TEST(readings_of_the_checksum)
{
	start(A7_112, VFDSIM_UART, "");
	send_script("'`0D' 1B 43");
	CHECK(replied("'C' 32"));
	start(A7_112, VFDSIM_UART, "sum_hex=decoded");
	send_script("'`0D' 1B 43");
	CHECK(replied("'C' 6B"));
	start(A7_112, VFDSIM_UART, "mode=packet");
	send_script("1B 43");
	CHECK(replied("'PC' 5E"));
	start(A7_112, VFDSIM_UART, "mode=packet sum_framing=yes");
	send_script("1B 43");
	CHECK(replied("'PC' C3"));
}

TEST(readings_of_spi_replies)
{
	static const char * const cases[][2] = {
		{ "", "'C' 5E 00" },
		{ "mode=unbuffered", "5E 00" },
		{ "spi_reply=last spi_idle=ones", "5E FF" },
		{ "spi_reply=none spi_idle=echo", "43 00" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		tap_case("%s", cases[i][0]);
		start(A8, VFDSIM_SPI, cases[i][0]);
		send_script("1B 43");
		CHECK(replied(cases[i][1]) && clean());
	}

	/* A reply that becomes ready in the middle of a byte waits for the next. */
	start(A8, VFDSIM_SPI, "");
	send_script("1B 43");
	EQUAL(vfdsim_spi_byte(b.sim, b.now += 60 * US, &b.spi, 0), 0);
	CHECK(replied("'C' 5E"));
}

static void key(unsigned int number, bool down)
{
	EQUAL(vfdsim_key(b.sim, b.now, number, down), 0);
}

TEST(keys_are_sent_on_the_uart)
{
	static const struct {
		unsigned int key;
		const char *code;
	} keys[] = { { 1, "11" }, { 2, "21" }, { 5, "12" }, { 16, "88" } };

	start(A8, VFDSIM_UART, "auto_send=on");
	send_script("1B 4B");
	wait_idle();
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		key(keys[i].key, true);
		CHECK(replied(keys[i].code));
		key(keys[i].key, false);
		CHECK(replied(""));
	}
	vfdsim_set(b.sim, "mode=buffered key_release=announced");
	key(1, true);
	CHECK(replied("'I' 11"));
	key(1, false);
	CHECK(replied("'I' 00"));
	EQUAL(vfdsim_key(b.sim, b.now, 17, true), -EINVAL);
}

TEST(a_key_pulses_irq_on_spi)
{
	const struct edge *edges = b.edges[VFDSIM_LINE_IRQ];

	start(A8, VFDSIM_SPI, "port=keys");
	key(5, true);
	wait_ns(15 * MS - 1);
	CHECK(vfdsim_line(b.sim, b.now, VFDSIM_LINE_IRQ) && !status().port);
	CHECK(!vfdsim_line(b.sim, ++b.now, VFDSIM_LINE_IRQ));
	send_script("1B 52");
	CHECK(replied("'I' 12"));
	EQUAL(b.edge_count[VFDSIM_LINE_IRQ], 2);
	EQUAL(edges[1].when - edges[0].when, 1200);
	CHECK(clean());
}

TEST(port_lines)
{
	start(A8, VFDSIM_I2C, "");
	feed("1B 4F FF 1B 44 F0");
	EQUAL(status().port, 0xf0);
	feed("1B 4F 75");
	vfdsim_port_drive(b.sim, b.now, 0x11, 0x00);
	send_script("1B 52");
	CHECK(replied("'I' 65"));
	fault("power");
	EQUAL(status().port, 0xe0);
	EQUAL(b.count->eeprom_writes, 1);
	CHECK(clean());
}
