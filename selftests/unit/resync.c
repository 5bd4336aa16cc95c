// SPDX-License-Identifier: GPL-2.0
/*
 * Without a reset line, the driver must regain control of a module that an earlier host left
 * in the middle of any command.
 */
#include "bench.h"
#include "k610/k610.h"

/* A command's first bytes, and how many bytes of data follow them */
struct command {
	const char *hex;
	unsigned int data;
};

/* None of these commands writes the EEPROM. */
static const struct command k610_commands[] = {
	{ "10 05 07", 0 }, { "11 00 00 20 0f", 0 }, { "18 ff", 255 }, { "1a 53", 0 },
	{ "1f 00 00 6f 0f", 224 }, { "1b 46", 0 }, { "1b 43", 0 }, { "1b 50", 0 },
	{ "1b f8", 0 }, { "1b 82 00 00 10 0f", 0 }, { "1b 8e", 32 }, { "1b 98 72", 0 },
	{ "1b 90 02 00", 250 }, { "1b 9a 05 05", 0 }, { "1b 9f 01", 0 }, { "1b 4f 00", 0 },
	{ "1b 52", 0 }, { "1b 9c 00", 0 },
};

static const struct command gu7000_commands[] = {
	{ "1f 24 10 00 01 00", 0 }, { "1f 28 66 11 00 02 02 00 01", 1024 },
	{ "1b 26 01 20 2f 07", 127 }, { "1f 28 61 01 01", 0 }, { "1f 28 61 40 00", 0 },
	{ "1f 28 61 11 01 10 10 01", 0 }, { "1f 28 67 40 04 02", 0 }, { "1f 77 03", 0 },
	{ "1f 28 77 02 01 01 00 00 00 00 10 00 01 00", 0 }, { "1f 72 01", 0 },
	{ "1b 74 11", 0 }, { "1f 58 01", 0 }, { "1f 43 01", 0 },
};

static size_t spell(const struct command *command, bool in_hex, u8 *bytes)
{
	const char *hex = command->hex;
	size_t len = 0;
	char *end;

	for (; *hex; hex = end) {
		u8 byte = strtoul(hex, &end, 16);

		if (in_hex)
			len += sprintf((char *)bytes + len, "`%02X", byte);
		else
			bytes[len++] = byte;
	}
	memset(bytes + len, 7, command->data);

	return len + command->data;
}

/* Only the K610 has a long filler. Its protocol, which holds the count, needs a kernel. */
static unsigned int long_filler_pieces(const struct bench *bench)
{
	if (bench->cmdset == &vfd_k610_cmdset)
		return K610_FILLER_PIECES(K610_MAX_AREA);

	return bench->cmdset->filler_pieces(bench->part);
}

/*
 * Leaves the module after @bytes, starts it, and checks that it draws. With @noise, the start
 * sends the long filler, as the driver does when the short filler gets no reply.
 */
static void check_recovery(const char *part, const char *settings, const u8 *mode,
			   const u8 *bytes, size_t len, bool noise)
{
	struct bench *bench = bench_power_up(part, settings);
	struct picture picture;

	if (mode)
		vfdsim_inject(bench->sim, 0, mode, 2);
	vfdsim_inject(bench->sim, 0, bytes, len);
	for (unsigned int i = 0; noise && i < long_filler_pieces(bench); i++)
		bench->cmdset->filler(&bench->enc, i);
	bench_init(bench, !noise);
	EQUAL(vfdsim_counters(bench->sim)->eeprom_writes, 0);

	/* Filler that completes the earlier host's command may count as a violation. */
	vfdsim_clear_violations(bench->sim);
	picture_init(&picture, bench->part->width, bench->part->height);
	picture_fill(&picture, 96, 1, 3, 2, true);
	bench_show(bench, &picture, NULL);
	EQUAL(picture_diff(bench_glass(bench), &picture), 0);
	EQUAL(bench_violations(bench), 0);
}

static void check_every_cut(const char *part, const char *settings, const u8 *mode,
			    const struct command *command, bool in_hex)
{
	u8 bytes[1200];
	size_t len = spell(command, in_hex, bytes);

	for (size_t cut = 0; cut <= len; cut++) {
		/* If filler is read as an area's bottom edge in hex, the area becomes huge. */
		bool huge = in_hex && !strncmp(command->hex, "1f", 2) &&
			    cut == strlen("`1F`00`00`6F`");

		/* Cuts within the data are all alike, so a sample of them is enough. */
		if (cut > 20 && cut + 2 < len && cut % 59)
			continue;

		tap_case("%s %s: %zu bytes of %s%s", part, settings, cut, command->hex,
			 in_hex ? " in hex" : "");
		check_recovery(part, settings, mode, bytes, cut, huge);
	}
}

TEST(a_k610_recovers_from_every_cut_in_either_mode)
{
	static const char *const readings[] = {
		"bad_hex=digit", "bad_hex=drop", "bad_hex=literal",
	};
	static const u8 binary[] = { 0x1b, 0x42 };

	for (size_t i = 0; i < ARRAY_SIZE(k610_commands); i++) {
		const struct command *command = &k610_commands[i];

		check_every_cut("gu180x32d-k610a8", "", binary, command, false);
		check_every_cut("gu112x16g-k610a7", "reset_hex=kept", NULL, command, false);
		for (size_t j = 0; j < ARRAY_SIZE(readings); j++)
			check_every_cut("gu256x32d-k610a8", readings[j], NULL, command, true);
	}
}

TEST(a_k610_recovers_from_the_start_of_a_whole_frame)
{
	for (unsigned int part = 0; part < PART_COUNT - 1; part++) {
		const struct vfdsim_part *size = vfdsim_part_find(part_names[part]);

		for (unsigned int mode = 0; mode <= 0x80; mode += 0x40) {
			const u8 bytes[] = {
				0x1a, mode, 0x1f, 0, 0, size->width - 1, size->height - 1,
			};

			tap_case("%s in write mode %02x", part_names[part], mode);
			check_recovery(part_names[part], "", NULL, bytes, sizeof(bytes), false);
		}
	}
}

TEST(the_long_filler_outlasts_the_largest_area_and_all_that_follows_an_escape)
{
	for (unsigned int mode = 0; mode <= 0x80; mode += 0x40) {
		const u8 bytes[] = { 0x1a, mode, 0x1f, 0, 0, 0xff, 0xff };

		tap_case("write mode %02x", mode);
		check_recovery("gu256x32d-k610a8", "", NULL, bytes, sizeof(bytes), true);
	}

	/* Try every escape command, except those that have already begun an EEPROM write. */
	for (unsigned int opcode = 8; opcode <= 0xff; opcode++) {
		const u8 bytes[] = { 0x1b, opcode };

		tap_case("1b %02x", opcode);
		if (!strchr("DIKLMU", opcode))
			check_recovery("gu144x16d-k610a8", "", NULL, bytes, sizeof(bytes), true);
	}
}

TEST(a_gu7000_recovers_from_every_cut)
{
	for (size_t i = 0; i < ARRAY_SIZE(gu7000_commands); i++)
		check_every_cut("gu280x16g-7003", "", NULL, &gu7000_commands[i], false);
}

TEST(the_filler_breaks_no_rule_between_commands)
{
	for (unsigned int part = 0; part < PART_COUNT; part++) {
		struct bench *bench = bench_power_up(part_names[part], "");

		tap_case("%s", part_names[part]);
		bench_init(bench, true);
		bench_init(bench, true);
		EQUAL(bench_violations(bench), 0);
		EQUAL(vfdsim_counters(bench->sim)->characters, 0);
	}
}
