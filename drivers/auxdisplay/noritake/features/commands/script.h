/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_SCRIPT_H
#define VFD_SCRIPT_H

#include "features/commands/command.h"

#define VFD_SCRIPT_SIZE		8192

/* The most time that a script's macros may take. One byte runs a macro, so size is no limit. */
#define VFD_SCRIPT_MACROS_MS	30000

/**
 * struct vfd_script - the commands that users have written, kept for playing them again
 * @defaults: the parser's state before any command
 * @first: the parser's state at @start
 * @playing: the parser's state at @next
 * @last: the parser's state at @end
 * @start: the position of the first byte that is kept. A position counts all the bytes
 *	that were ever added and may wrap, so compare positions with vfd_script_before().
 * @next: the position of the next command to play
 * @played: every command before this position has been played at least once
 * @end: the position after the last byte
 * @once_end: the position after the last macro that must run exactly once, or
 *	@start if the script has no such macro
 * @runs: for each macro, how many commands in the script start it
 * @passed_runs: how many of those commands lie before @next
 * @must_rewind: the commands have been forgotten, but the module may still have their modes
 * @macros: what the driver knows about each macro
 * @bytes: the commands, including those that start macros
 */
struct vfd_script {
	struct vfd_parser defaults;
	struct vfd_parser first;
	struct vfd_parser playing;
	struct vfd_parser last;
	unsigned long start;
	unsigned long next;
	unsigned long played;
	unsigned long end;
	unsigned long once_end;
	u16 runs[VFD_MACROS];
	u16 passed_runs[VFD_MACROS];
	bool must_rewind;
	struct vfd_macro_info macros[VFD_MACROS];
	u8 bytes[VFD_SCRIPT_SIZE];
};

/**
 * struct vfd_script_entry - a command that has been read from a script
 * @command: the command's length and times
 * @position: where in the script the command is
 * @macro: the command starts a macro, after which no setting is known
 * @parser: the parser's state after the command
 * @bytes: a copy of the command, which can be sent without holding the edit lock
 */
struct vfd_script_entry {
	struct vfd_command command;
	unsigned long position;
	bool macro;
	struct vfd_parser parser;
	u8 bytes[VFD_COMMANDS_MAX];
};

static inline bool vfd_script_before(unsigned long position, unsigned long other)
{
	return (long)(position - other) < 0;
}

/* Whether a macro that must run exactly once has not run yet */
static inline bool vfd_script_has_pending_macro(const struct vfd_script *script)
{
	return vfd_script_before(script->played, script->once_end);
}

/* Whether playing the script again would draw everything, with no macro left out */
static inline bool vfd_script_repeats_whole(const struct vfd_script *script)
{
	return script->once_end == script->start;
}

void vfd_script_init(struct vfd_script *script, const struct vfd_parser *parser);
int vfd_script_add(struct vfd_script *script, const u8 *bytes, size_t len);
int vfd_script_add_macro(struct vfd_script *script, u8 number);
void vfd_script_abandon(struct vfd_script *script);
void vfd_script_forget(struct vfd_script *script);
void vfd_script_rewind(struct vfd_script *script);
bool vfd_script_peek(struct vfd_script *script, struct vfd_script_entry *entry);
void vfd_script_pass(struct vfd_script *script, const struct vfd_script_entry *entry);

#endif
