// SPDX-License-Identifier: GPL-2.0
/*
 * The driver cannot know which dots users' commands have lit. It keeps the commands
 * instead, and plays them again to bring the screen back. The exception is a macro
 * that drives the port, or that the driver has not stored and so might drive it. Such
 * a macro runs exactly once for each time that a user asks for it.
 */
#include <linux/errno.h>
#include <linux/string.h>

#include "features/commands/script.h"

void vfd_script_init(struct vfd_script *script, const struct vfd_parser *parser)
{
	unsigned int i;

	memset(script, 0, sizeof(*script));
	script->defaults = *parser;
	script->first = *parser;
	script->playing = *parser;
	script->last = *parser;
	for (i = 0; i < VFD_MACROS; i++)
		script->macros[i] = VFD_UNKNOWN_MACRO;
}

/*
 * Returns how long the macros that @runs counts can take. The sum is made afresh each time, because
 * a macro may be replaced or become unknown while commands that start it are waiting.
 */
static u32 vfd_script_macros_ms(const struct vfd_script *script, const u16 *runs)
{
	unsigned int i;
	u32 ms = 0;

	for (i = 0; i < VFD_MACROS; i++)
		ms += runs[i] * script->macros[i].run_ms;

	return ms;
}

static void vfd_script_forget_played(struct vfd_script *script)
{
	size_t left = script->end - script->next;
	unsigned int i;

	memmove(script->bytes, script->bytes + (script->next - script->start), left);
	script->first = script->playing;
	script->start = script->next;
	if (vfd_script_before(script->once_end, script->start))
		script->once_end = script->start;

	for (i = 0; i < VFD_MACROS; i++) {
		script->runs[i] -= script->passed_runs[i];
		script->passed_runs[i] = 0;
	}
}

static int vfd_script_append(struct vfd_script *script, const u8 *bytes, size_t len, u32 macro_ms)
{
	u32 passed_ms = vfd_script_macros_ms(script, script->passed_runs);
	u32 all_ms = vfd_script_macros_ms(script, script->runs) + macro_ms;
	size_t left = script->end - script->next;

	if (left + len > VFD_SCRIPT_SIZE || (left && all_ms - passed_ms > VFD_SCRIPT_MACROS_MS))
		return -ENOSPC;

	if (script->end - script->start + len > VFD_SCRIPT_SIZE || all_ms > VFD_SCRIPT_MACROS_MS)
		vfd_script_forget_played(script);

	memcpy(script->bytes + (script->end - script->start), bytes, len);
	script->end += len;

	return 0;
}

/* Checks commands and appends them. After an error, the script is unchanged. */
int vfd_script_add(struct vfd_script *script, const u8 *bytes, size_t len)
{
	struct vfd_parser parser = script->last;
	u32 run_ms;
	int ret;

	ret = vfd_commands_check(&parser, bytes, len, &run_ms);
	if (ret)
		return ret;

	ret = vfd_script_append(script, bytes, len, 0);
	if (ret)
		return ret;
	script->last = parser;

	return 0;
}

/* Appends the command that runs a macro. That is the macro's number, as a single byte. */
int vfd_script_add_macro(struct vfd_script *script, u8 number)
{
	const struct vfd_macro_info *macro = &script->macros[number];
	int ret;

	if (!macro->run_ms)
		return -EINVAL;

	ret = vfd_script_append(script, &number, 1, macro->run_ms);
	if (ret)
		return ret;

	script->runs[number]++;
	if (!macro->repeatable)
		script->once_end = script->end;

	return 0;
}

/* Marks the whole script as played, so that it can be dropped, unless a macro has yet to run. */
void vfd_script_abandon(struct vfd_script *script)
{
	if (vfd_script_has_pending_macro(script))
		return;

	script->playing = script->last;
	script->next = script->end;
	script->played = script->end;
	memcpy(script->passed_runs, script->runs, sizeof(script->runs));
}

/*
 * Drops all commands and the modes that they have set, except for the macros that must run exactly
 * once and have yet to run. The first of those keeps its position, because the worker may be
 * running it at this moment.
 */
void vfd_script_forget(struct vfd_script *script)
{
	struct vfd_parser parser = script->first;
	size_t len = script->end - script->start, kept = 0, at;
	unsigned long start = script->end;
	struct vfd_command command;

	memset(script->runs, 0, sizeof(script->runs));
	for (at = 0; at < len; at += command.len) {
		u8 byte = script->bytes[at];

		if (byte >= VFD_MACROS) {
			vfd_command_parse(&parser, script->bytes + at, len - at, &command);
			continue;
		}

		command.len = 1;
		if (script->macros[byte].repeatable ||
		    vfd_script_before(script->start + at, script->played))
			continue;
		if (!kept)
			start = script->start + at;
		script->bytes[kept++] = byte;
		script->runs[byte]++;
	}

	script->first = script->defaults;
	script->playing = script->defaults;
	script->last = script->defaults;
	script->start = start;
	script->next = start;
	script->played = start;
	script->end = start + kept;
	script->once_end = script->end;
	memset(script->passed_runs, 0, sizeof(script->passed_runs));
	script->must_rewind = true;
}

/* Goes back to the first command. The module has just been cleared. */
void vfd_script_rewind(struct vfd_script *script)
{
	script->must_rewind = false;
	memset(script->passed_runs, 0, sizeof(script->passed_runs));
	script->playing = script->first;
	script->next = script->start;
}

static void vfd_script_parse(const struct vfd_script *script, struct vfd_script_entry *entry)
{
	const u8 *bytes = script->bytes + (script->next - script->start);

	entry->position = script->next;
	entry->parser = script->playing;
	entry->macro = *bytes < VFD_MACROS;
	if (entry->macro)
		entry->command = (struct vfd_command){
			.len = 1,
			.header = 1,
			.last_us = vfd_macro_busy_us(&script->macros[*bytes]),
		};
	else
		vfd_command_parse(&entry->parser, bytes, script->end - script->next,
				  &entry->command);

	memcpy(entry->bytes, bytes, entry->command.len);
}

/* Whether a command that has been played before is played again. Delays are left out. */
static bool vfd_script_repeats(const struct vfd_script *script,
			       const struct vfd_script_entry *entry)
{
	if (entry->macro)
		return script->macros[*entry->bytes].repeatable;

	return !entry->command.delay_ms && !entry->command.awaits;
}

/* Reads the next command that is to be played, without moving past it. Returns false at the end. */
bool vfd_script_peek(struct vfd_script *script, struct vfd_script_entry *entry)
{
	while (script->next != script->end) {
		bool again = script->next != script->played, erased;

		vfd_script_parse(script, entry);
		erased = entry->macro && !entry->command.last_us;
		if (!erased && (!again || vfd_script_repeats(script, entry)))
			return true;
		vfd_script_pass(script, entry);
	}

	return false;
}

/* Moves past the command that was read, unless the script has been abandoned since. */
void vfd_script_pass(struct vfd_script *script, const struct vfd_script_entry *entry)
{
	bool again = script->next != script->played;

	if (entry->position != script->next)
		return;

	if (entry->macro)
		script->passed_runs[*entry->bytes]++;
	else
		script->playing = entry->parser;
	script->next += entry->command.len;
	if (!again)
		script->played = script->next;
}
