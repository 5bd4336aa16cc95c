// SPDX-License-Identifier: GPL-2.0
/*
 * The driver cannot know the dots that users' commands leave. It keeps the
 * commands instead, and plays them again to bring that screen back.
 */
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen/script.h"

void vfd_script_init(struct vfd_script *script, const struct vfd_parser *parser)
{
	unsigned int i;

	memset(script, 0, sizeof(*script));
	script->first = *parser;
	script->playing = *parser;
	script->last = *parser;
	for (i = 0; i < VFD_MACROS; i++)
		script->macro_ms[i] = VFD_MACRO_MAX_MS;
}

static void vfd_script_forget_played(struct vfd_script *script)
{
	script->first = script->playing;
	script->played -= script->next;
	script->len -= script->next;
	memmove(script->bytes, script->bytes + script->next, script->len);
	script->next = 0;

	script->macros_ms -= script->len ? min(script->passed_ms, script->macros_ms) :
					   script->macros_ms;
	script->passed_ms = 0;
}

static int vfd_script_append(struct vfd_script *script, const u8 *bytes, size_t len, u32 macro_ms)
{
	if (script->len + len > script->next + VFD_SCRIPT_SIZE ||
	    (script->next < script->len &&
	     script->macros_ms + macro_ms > script->passed_ms + VFD_SCRIPT_MACROS_MS))
		return -ENOSPC;

	if (script->len + len > VFD_SCRIPT_SIZE ||
	    script->macros_ms + macro_ms > VFD_SCRIPT_MACROS_MS)
		vfd_script_forget_played(script);

	memcpy(script->bytes + script->len, bytes, len);
	script->len += len;
	script->macros_ms += macro_ms;

	return 0;
}

/* An error changes nothing. */
int vfd_script_add(struct vfd_script *script, const u8 *bytes, size_t len)
{
	struct vfd_parser parser = script->last;
	u32 run_ms;
	int ret;

	ret = vfd_commands_check(&parser, bytes, len, &run_ms) ?:
	      vfd_script_append(script, bytes, len, 0);
	if (!ret)
		script->last = parser;

	return ret;
}

/* A macro's number is its command, and no valid command begins with one. */
int vfd_script_add_macro(struct vfd_script *script, u8 number)
{
	u32 ms = script->macro_ms[number];

	return ms ? vfd_script_append(script, &number, 1, ms) : -EINVAL;
}

/* Lets all of it be forgotten, whether or not it has been played. */
void vfd_script_abandon(struct vfd_script *script)
{
	script->playing = script->last;
	script->next = script->len;
	script->played = script->len;
}

void vfd_script_rewind(struct vfd_script *script)
{
	script->passed_ms = 0;
	script->playing = script->first;
	script->next = 0;
}

static void vfd_script_parse(struct vfd_script *script, struct vfd_script_entry *entry)
{
	const u8 *bytes = script->bytes + script->next;

	entry->macro = *bytes < VFD_MACROS;
	if (entry->macro)
		entry->command = (struct vfd_command){
			.len = 1,
			.header = 1,
			.last_us = script->macro_ms[*bytes] * 1000,
		};
	else
		vfd_command_parse(&script->playing, bytes, script->len - script->next,
				  &entry->command);

	entry->write_mode = script->playing.write_mode;
	memcpy(entry->bytes, bytes, entry->command.len);
}

/* Returns false at the end. It skips a delay that has been had, and a macro that is gone. */
bool vfd_script_take(struct vfd_script *script, struct vfd_script_entry *entry)
{
	bool again;

	while (script->next < script->len) {
		vfd_script_parse(script, entry);
		script->next += entry->command.len;
		script->passed_ms += entry->macro ? entry->command.last_us / 1000 : 0;

		again = script->next <= script->played;
		script->played = max(script->played, script->next);

		if (entry->macro && !entry->command.last_us)
			continue;
		if (!again || !(entry->command.delay_ms || entry->command.awaits))
			return true;
	}

	return false;
}
