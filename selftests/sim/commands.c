// SPDX-License-Identifier: GPL-2.0
/* The length, the time and the verdict of every command, and of the ways to misuse one. */
#include "bench.h"

#define FINE	VFDSIM_KINDS

struct command {
	const char *script;
	unsigned int last_us;
	enum vfdsim_kind verdict;
};

static bool judged(enum vfdsim_kind verdict)
{
	return verdict == FINE ? clean() : flagged(verdict);
}

static void check_commands(const char *part, const char *prelude,
			   const struct command *commands, size_t count)
{
	for (const struct command *command = commands; count--; command++) {
		__u8 bytes[SCRIPT_MAX];
		size_t len = assemble(command->script, bytes);

		tap_case("%s", command->script);
		start(part, VFDSIM_SPI, "");
		feed(prelude);
		for (size_t i = 0; i < len; i++) {
			CHECK(status().mid_command == !!i);
			wait_idle();
			send_bytes(bytes + i, 1);
			if (i + 1 < len)
				wait_idle();
		}
		EQUAL(wait_idle(), command->last_us * US);
		CHECK(!status().mid_command);
		CHECK(judged(command->verdict));
	}
}

TEST(k610_command_lengths_and_times)
{
	static const struct command commands[] = {
		{ "00", 50, FINE },
		{ "01", 100, FINE },
		{ "08", 50, FINE },
		{ "09", 50, FINE },
		{ "0A", 50, FINE },
		{ "0B", 50, FINE },
		{ "0C", 50, FINE },
		{ "0D", 50, FINE },
		{ "0E", 2500, FINE },
		{ "0F", 50, FINE },
		{ "10 00 00", 50, FINE },
		{ "11 00 00 01 01", 1000, FINE },
		{ "12 00 00 01 01", 1000, FINE },
		{ "13 00 00 01 01", 1000, FINE },
		{ "14 00 00 01 01", 1000, FINE },
		{ "15 00 00 01 01", 1000, FINE },
		{ "16", 50, FINE },
		{ "17", 50, FINE },
		{ "18 03 00 1B 19", 250, FINE },
		{ "19", 500, FINE },
		{ "1A 40", 50, FINE },
		{ "1C", 50, FINE },
		{ "1D", 50, FINE },
		{ "1E", 50, FINE },
		{ "1F 00 00 01 07 00 00", 250, FINE },
		{ "'A'", 500, FINE },
		{ "'`41'", 500, FINE },
		{ "1B 07 02 00 00", 50, FINE },
		{ "1B 42", 50, FINE },
		{ "1B 43", 50, FINE },
		{ "1B 44 0F", 80000, FINE },
		{ "1B 46", 50, FINE },
		{ "1B 48", 50, FINE },
		{ "1B 49 02", 40000, FINE },
		{ "1B 4B", 40000, FINE },
		{ "1B 4C", 40000, FINE },
		{ "1B 4D", 250000, FINE },
		{ "1B 4F 00", 50, FINE },
		{ "1B 50", 50, FINE },
		{ "1B 52", 50, FINE },
		{ "1B 55", 40000, FINE },
		{ "1B 80", 50, FINE },
		{ "1B 81", 50, FINE },
		{ "1B 82 00 00 FF 1F", 60, FINE },
		{ "1B 83 03", 50, FINE },
		{ "1B 84", 50, FINE },
		{ "1B 85", 50, FINE },
		{ "1B 86 00", 50, FINE },
		{ "1B 86 01", 50, FINE },
		{ "1B 87 88", 50, FINE },
		{ "1B 88 0B", 50, FINE },
		{ "1B 89 10", 50, FINE },
		{ "1B 8D 0F", 50, FINE },
		{ "1B 8E 00*32", 50, FINE },
		{ "1B 8F 0F", 50, FINE },
		{ "1B 90 02 00 00", 50, FINE },
		{ "1B 90 02 00 'abc' 00", 200, FINE },
		{ "1B 91 08", 50, FINE },
		{ "1B 98 7D", 50, FINE },
		{ "1B 9A 05 05", 50, VFDSIM_UNKNOWN },
		{ "1B 9C 33", 50, FINE },
		{ "1B 9F 03", 30050, FINE },
		{ "1B 9F F8", 50, FINE },
		{ "1B F8", 50, FINE },
		{ "1B FF", 50, FINE },
	};

	check_commands(A8, "1B 01 01 0D 1A 80 0B 1B 82 00 00 0F 0F", commands,
		       ARRAY_SIZE(commands));
}

TEST(gu7000_command_lengths_and_times)
{
	static const struct command commands[] = {
		{ "00", 152, FINE },
		{ "08", 152, FINE },
		{ "09", 152, FINE },
		{ "0A", 152, FINE },
		{ "0B", 152, FINE },
		{ "0C", 14000, FINE },
		{ "0D", 152, FINE },
		{ "10", 152, FINE },
		{ "14", 152, FINE },
		{ "'A'", 152, FINE },
		{ "1B 25 01", 152, FINE },
		{ "1B 26 01 FE FF 05 00*5 07 00*7", 152, FINE },
		{ "1B 3F 01 20", 152, FINE },
		{ "1B 40", 14000, FINE },
		{ "1B 52 0D", 152, FINE },
		{ "1B 74 13", 152, FINE },
		{ "1F 01", 152, FINE },
		{ "1F 02", 152, FINE },
		{ "1F 03", 152, FINE },
		{ "1F 24 FF 01 01 00", 152, FINE },
		{ "1F 43 01", 152, FINE },
		{ "1F 58 01", 152, FINE },
		{ "1F 72 01", 152, FINE },
		{ "1F 73 1F", 152, FINE },
		{ "1F 77 03", 152, FINE },
		{ "1F 28 61 01 02", 1000152, FINE },
		{ "1F 28 61 10 02 00 01 00 00", 14000, FINE },
		{ "1F 28 61 11 00 01 01 00", 152, FINE },
		{ "1F 28 61 11 01 01 02 02", 84152, FINE },
		{ "1F 28 61 40 01", 152, FINE },
		{ "1F 28 66 11 02 00 02 00 01 00 1B 1F 0C", 152, FINE },
		{ "1F 28 67 03 03", 152, FINE },
		{ "1F 28 67 40 04 02", 152, FINE },
		{ "1F 28 77 01 04", 152, FINE },
		{ "1F 28 77 02 01 00", 152, FINE },
		{ "1F 28 77 02 01 01 00 00 00 00 10 00 01 00", 152, FINE },
		{ "1F 28 77 10 01", 152, FINE },
	};

	check_commands(GU, "", commands, ARRAY_SIZE(commands));
}

TEST(misuse_of_commands_is_recorded)
{
	static const struct {
		const char *part, *script;
		enum vfdsim_kind verdict;
	} cases[] = {
		{ A8_180, "11 00 00 B4 00", VFDSIM_RANGE },
		{ A8, "11 00 00 00 20", VFDSIM_RANGE },
		{ A8, "11 05 00 04 00", VFDSIM_RANGE },
		{ A8, "10 00 20 16", VFDSIM_RANGE },
		{ A8, "1A 80 10 FF 00 18 02 00 00", VFDSIM_RANGE },
		{ A8, "1A 80 10 00 19 18 01 00", VFDSIM_RANGE },
		{ A8_180, "1A 40 10 B0 00 18 01 00", VFDSIM_RANGE },
		{ A8, "10 00 06 'A'", VFDSIM_RANGE },
		{ A8, "10 FC 07 'A'", VFDSIM_RANGE },
		{ A8, "10 FB 07 'A'", FINE },
		{ A8, "1B 98 06", VFDSIM_RANGE },
		{ A8, "1B 83 04", VFDSIM_RANGE },
		{ A8, "1B 9F F9", VFDSIM_RANGE },

		{ A8, "16", VFDSIM_CURSOR },
		{ A8, "0B 11 00 00 08 08 'A'", VFDSIM_CURSOR },
		{ A8, "1A 80 1F 00 00 00 07 00 18 01 00", VFDSIM_CURSOR },
		{ A8, "11 00 00 08 08 08 09 0A 0C 0D", FINE },
		{ A8, "11 00 00 08 08 08 09 0A 0C 0D 16", VFDSIM_CURSOR },
		{ A8, "11 00 00 08 08 0B 16", FINE },
		{ A8, "1A 40 0B 'AB'", VFDSIM_CURSOR },

		{ A8, "1B 41", VFDSIM_UNDEFINED },
		{ A8, "1B 1B", VFDSIM_UNDEFINED },
		{ A8, "01", VFDSIM_UNDEFINED },
		{ A8, "80", VFDSIM_UNDEFINED },
		{ A8, "1C 'a'", VFDSIM_UNDEFINED },
		{ A8, "1B 98 04 'A'", VFDSIM_UNDEFINED },
		{ A7_112, "01", VFDSIM_UNDEFINED },
		{ A7_112, "1B 00", VFDSIM_UNDEFINED },
		{ A7_128, "1B 52", VFDSIM_UNDEFINED },

		{ A8, "0B 18 01 00", VFDSIM_UNKNOWN },
		{ A8, "1A C0 0B 18 01 00", VFDSIM_UNKNOWN },
		{ A8, "1A A0 0B 18 01 00", VFDSIM_UNKNOWN },
		{ A8, "1A 80 0B 18 00", VFDSIM_UNKNOWN },
		{ A8, "1A 80 1F 00 01 00 08 00", VFDSIM_UNKNOWN },
		{ A8, "1A 80 1F 00 00 00 0F 00 00", VFDSIM_UNKNOWN },
		{ A8, "1A 40 1F 00 00 07 00 00", VFDSIM_UNKNOWN },
		{ A8, "11 00 00 01 01 1A 03 11 00 00 02 02", VFDSIM_UNKNOWN },
		{ A8, "10 00 20 'A'", VFDSIM_UNKNOWN },
		{ A8, "'`1d'", VFDSIM_UNKNOWN },
		{ A8, "1B 01 01 01 01", VFDSIM_UNKNOWN },
		{ A8, "1B 01 01 10 01 00 00", VFDSIM_UNKNOWN },
		{ A8, "1B 00 00", VFDSIM_UNKNOWN },
		{ A7_112, "1A 80", VFDSIM_UNKNOWN },
		{ A7_128, "0B 18 01 00", VFDSIM_UNKNOWN },
		{ A7_128, "1A 40 0B 18 01 00", VFDSIM_UNKNOWN },

		{ A8, "1B 01 F0 00*240 1B 02 F0 00*240", FINE },
		{ A8, "1B 01 F0 00*240 1B 02 F1 00*241", VFDSIM_OVERFLOW },

		{ GU, "1F 24 00 02 00 00", VFDSIM_RANGE },
		{ GU, "1F 24 00 00 02 00", VFDSIM_RANGE },
		{ GU, "1F 58 00", VFDSIM_RANGE },
		{ GU, "1B 74 06", VFDSIM_RANGE },
		{ GU, "1B 26 01 20 20 06", VFDSIM_RANGE },
		{ GU, "1F 28 61 10 00 04 01 00 00", VFDSIM_RANGE },
		{ GU, "0A 1F 28 67 40 01 02 'A'", VFDSIM_RANGE },
		{ GU, "03", VFDSIM_UNDEFINED },
		{ GU, "1F 28 66 12", VFDSIM_UNDEFINED },
		{ GU, "1B 74 10 81", VFDSIM_UNDEFINED },
		{ GU, "1B 74 01 B1", FINE },
		{ GU, "1B 74 01 E0", VFDSIM_UNDEFINED },
		{ GU, "1B 52 02 '['", FINE },
		{ GU, "1B 52 02 'A'", FINE },
		{ GU, "1F 03 1F 73 01 20*41", FINE },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		tap_case("%s: %s", cases[i].part, cases[i].script);
		start(cases[i].part, VFDSIM_SPI, "");
		feed(cases[i].script);
		CHECK(!status().mid_command);
		CHECK(judged(cases[i].verdict));
	}
}

TEST(firmware_without_area_write)
{
	start(A8, VFDSIM_SPI, "area_write=no");
	feed("1A 80 1F 00 00 00 07 00");
	CHECK(flagged(VFDSIM_UNDEFINED));
}

TEST(scroll_text_has_a_buffer_of_256)
{
	start(A8, VFDSIM_SPI, "");
	feed("1B 90 02 00 41*255");
	CHECK(clean());
	feed("41");
	CHECK(flagged(VFDSIM_OVERFLOW));
}

TEST(violations_are_kept_with_time_and_message)
{
	const struct vfdsim_violation *first;

	start(A8, VFDSIM_SPI, "");
	feed("1B 41 80*40");
	first = vfdsim_violation(b.sim, 0);
	EQUAL(first->time, 60 * MS);
	CHECK(!strcmp(first->message, "no command starts with 1B 41"));
	CHECK(!strcmp(vfdsim_kind_name(first->kind), "undefined") && !first->after_fault);
	EQUAL(b.count->violations, 41);
	CHECK(vfdsim_violation(b.sim, VFDSIM_VIOLATIONS_KEPT - 1));
	CHECK(!vfdsim_violation(b.sim, VFDSIM_VIOLATIONS_KEPT));
}
