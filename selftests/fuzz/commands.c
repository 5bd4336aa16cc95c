// SPDX-License-Identifier: GPL-2.0
/*
 * The validator and the script. The simulator ends each command where they do,
 * and none that they accept writes the EEPROM, answers, resets or changes the link.
 */
#include "features/commands/script.h"
#include "bench.h"
#include "fuzz.h"

static void feed(struct bench *bench, const u8 *bytes, size_t len, bool macro)
{
	const struct vfdsim_counters *counters = vfdsim_counters(bench->sim);
	struct vfdsim_status before, after;

	vfdsim_status(bench->sim, &before);
	vfdsim_feed(bench->sim, 0, bytes, len - 1);
	vfdsim_status(bench->sim, &after);
	assert(len == 1 || after.mid_command);

	vfdsim_feed(bench->sim, 0, bytes + len - 1, 1);
	vfdsim_status(bench->sim, &after);
	assert(!after.mid_command && !after.self_test && !after.screen_saver && !after.scroll);
	assert(after.hex_mode <= before.hex_mode && after.baud == before.baud);
	assert(macro || (after.power && after.brightness == before.brightness));
	assert(!counters->eeprom_writes && !counters->checksum_reads && !counters->port_reads);
	assert(counters->soft_resets == 1);
}

static void store_macro(struct bench *bench, struct vfd_parser parser, struct input *input)
{
	unsigned int number = choose(input, 2);
	struct vfd_command command;
	size_t len, at;
	u8 *bytes = take(input, &len);
	struct vfd_macro_info info;

	if (!vfd_macro_check(parser, number, bytes, len, &info)) {
		assert(info.run_ms <= VFD_MACRO_MAX_MS);
		if (!number)
			vfdsim_feed(bench->sim, 0, (const u8 *)"\x1b\x48", 2);
		parser.macro = true;
		for (at = 0; at < len; at += command.len) {
			assert(!vfd_command_parse(&parser, bytes + at, len - at, &command));
			feed(bench, bytes + at, command.len, true);
		}
	}
	free(bytes);
}

static void play(struct bench *bench, struct vfd_script *script, bool afresh)
{
	static struct vfd_script_entry entry;

	if (afresh) {
		vfd_script_rewind(script);
		vfd_encoder_forget(&bench->enc);
		bench->cmdset->commands->begin(&bench->enc, &script->first);
		vfd_stream_flush(&bench->enc.stream);
	}
	for (; vfd_script_peek(script, &entry); vfd_script_pass(script, &entry))
		feed(bench, entry.bytes, entry.command.len, false);
}

/* Cursor moves, up to where the next writes have to make room */
static void nearly_fill(struct vfd_script *script)
{
	static struct vfd_script_entry entry;
	u8 homes[2040];

	memset(homes, 0x0b, sizeof(homes));
	for (int i = 0; i < 4; i++)
		assert(!vfd_script_add(script, homes, sizeof(homes)));
	while (vfd_script_peek(script, &entry))
		vfd_script_pass(script, &entry);
}

void fuzz(struct input *input)
{
	static const char *const parts[] = {
		"gu144x16d-k610a8", "gu112x16g-k610a7", "gu128x64c-k610a7", "gu126x32d-k610a4",
		"gu280x16g-7003", "gu128x32d-7003",
	};
	struct bench *bench = bench_start(parts[choose(input, ARRAY_SIZE(parts))]);
	unsigned int how = choose(input, 256);
	const struct vfd_parser parser = {
		.part = bench->part,
		.max_command = how & 1 ? 256 : VFD_COMMANDS_MAX,
		.write_mode = bench->part->write_mode,
	};
	static struct vfd_script script;

	if (how & 2 && vfd_part_has(bench->part, VFD_HAS_MACROS)) {
		store_macro(bench, parser, input);
		return;
	}

	vfd_script_init(&script, &parser);
	play(bench, &script, true);
	if (how > 250)
		nearly_fill(&script);

	while (input->len) {
		size_t len, before = script.end;
		u8 *bytes = take(input, &len);
		int ret = vfd_script_add(&script, bytes, len);

		assert(!ret || (script.end == before &&
				(ret == -EINVAL || ret == -ERANGE || ret == -E2BIG)));
		free(bytes);
		play(bench, &script, false);
	}

	/* As after a fault */
	if (how & 4 && script.end - script.start < 4096)
		play(bench, &script, true);
}
