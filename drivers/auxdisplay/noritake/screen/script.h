/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_SCRIPT_H
#define VFD_SCRIPT_H

#include "screen/command.h"

#define VFD_SCRIPT_SIZE		8192

/* One byte starts a macro, so the size alone would let playing take hours. */
#define VFD_SCRIPT_MACROS_MS	30000

/**
 * struct vfd_script - what the screen's third owner has drawn, as its commands
 * @first: the parser's state at the start of @bytes
 * @playing: its state at @next
 * @last: its state at @len
 * @next: the next command to play
 * @played: how far the commands have been played at least once
 * @len: how many bytes there are
 * @macros_ms: how long the macros that they start can run in all
 * @passed_ms: the share of those before @next
 * @macro_ms: the longest that each macro can run, or 0 if it has been erased
 * @bytes: the commands. Those that start macros are among them.
 */
struct vfd_script {
	struct vfd_parser first;
	struct vfd_parser playing;
	struct vfd_parser last;
	size_t next;
	size_t played;
	size_t len;
	u32 macros_ms;
	u32 passed_ms;
	u32 macro_ms[VFD_MACROS];
	u8 bytes[VFD_SCRIPT_SIZE];
};

/**
 * struct vfd_script_entry - a command that has been taken from a script
 * @command: what it is
 * @macro: it starts a macro, after which no setting is known
 * @write_mode: the write mode that later commands were checked against
 * @bytes: a copy of it
 */
struct vfd_script_entry {
	struct vfd_command command;
	bool macro;
	unsigned int write_mode;
	u8 bytes[VFD_COMMANDS_MAX];
};

void vfd_script_init(struct vfd_script *script, const struct vfd_parser *parser);
int vfd_script_add(struct vfd_script *script, const u8 *bytes, size_t len);
int vfd_script_add_macro(struct vfd_script *script, u8 number);
void vfd_script_abandon(struct vfd_script *script);
void vfd_script_rewind(struct vfd_script *script);
bool vfd_script_take(struct vfd_script *script, struct vfd_script_entry *entry);

#endif
