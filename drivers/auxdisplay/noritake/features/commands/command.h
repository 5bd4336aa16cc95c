/* SPDX-License-Identifier: GPL-2.0 */
/* Checks the commands that users write, whether they are to be run or stored as a macro. */
#ifndef VFD_COMMAND_H
#define VFD_COMMAND_H

#include "base/cmdset.h"

/* sysfs cuts a longer write at a page, so a write of a whole page may be incomplete. */
#define VFD_COMMANDS_MAX	4095

#define VFD_MACROS		8
#define VFD_MACRO_MAX		255

/* The longest that a macro may run. Macro 0 has the lower limit %VFD_MACRO_0_MAX_MS. */
#define VFD_MACRO_MAX_MS	5000

/**
 * struct vfd_parser - the state that decides whether a command is valid, and where it ends
 * @part: the module
 * @rotated: the module is upside down, so text from its ROM would be too
 * @max_command: the longest command that the link can carry
 * @macro: the commands are a macro, which may also change settings and effects
 * @hex_mode: the commands will run right after power-up, when one byte value is an escape
 * @write_mode: the module's write mode, or %VFD_UNKNOWN
 * @magnified: how many times larger than normal a character may be, less one
 * @text_scrolls: a character or a move of the cursor may make its window scroll
 * @has_windows: the commands have defined a window, which has a text mode of its own
 * @drives_port: one of the commands so far has set the levels of the port
 */
struct vfd_parser {
	const struct vfd_part *part;
	bool rotated;
	unsigned int max_command;
	bool macro;
	bool hex_mode;
	unsigned int write_mode;
	u8 magnified;
	bool text_scrolls;
	bool has_windows;
	bool drives_port;
};

/**
 * struct vfd_macro_info - what the driver knows about a macro in the module's EEPROM
 * @known: the driver has stored the macro itself since probe
 * @repeatable: the macro is known only to draw, so running it again does no harm
 * @checksum: if @known, the checksum of the macro's bytes, as the family computes it
 * @run_ms: the longest that the macro can run, or 0 if it has been erased
 */
struct vfd_macro_info {
	bool known;
	bool repeatable;
	u8 checksum;
	u32 run_ms;
};

/* The EEPROM cannot be read back, so every macro is unknown at probe. */
#define VFD_UNKNOWN_MACRO	((struct vfd_macro_info){ .run_ms = VFD_MACRO_MAX_MS })

/*
 * Returns how long to wait for a macro, in microseconds. Its @run_ms counts a delay in steps of
 * 10 ms, but the datasheets also give 2.5 s for 240 steps, which is a 24th more.
 */
static inline u32 vfd_macro_busy_us(const struct vfd_macro_info *macro)
{
	return macro->run_ms * 1000 * 25 / 24;
}

/**
 * struct vfd_command - what the parser has found out about one command
 * @len: how many bytes the command has
 * @header: how many of its bytes come before its data
 * @padding: how many more bytes of data the module might expect. The command is followed by
 *	that many of &vfd_command_ops.padding_byte.
 * @byte_us: the longest that a byte of the header keeps the module busy
 * @data_us: the longest that a byte of data keeps the module busy
 * @last_us: the extra time that the module needs after the last byte
 * @delay_ms: if not 0, the command does nothing but wait for this long
 * @awaits: if not 0, the command waits for the end of the &enum vfd_effect with this bit
 */
struct vfd_command {
	size_t len;
	size_t header;
	size_t padding;
	u32 byte_us;
	u32 data_us;
	u32 last_us;
	u32 delay_ms;
	unsigned int awaits;
};

/**
 * struct vfd_command_ops - what a family knows about users' commands
 * @macro_header: how many bytes the command that stores a macro adds to the macro
 * @padding_byte: a byte that does no harm, whether it is taken as data or as a command
 * @parse: read one command that a user wrote; see vfd_command_parse()
 * @begin: on a module that has just been cleared, set the defaults that users' commands expect
 * @resume: restore the modes on which the length of a command depends, after a macro or a power
 *	cut. This may be NULL if the family has no such modes.
 */
struct vfd_command_ops {
	unsigned int macro_header;
	u8 padding_byte;
	int (*parse)(struct vfd_parser *parser, const u8 *bytes, size_t len,
		     struct vfd_command *command);
	void (*begin)(struct vfd_encoder *enc, const struct vfd_parser *parser);
	void (*resume)(struct vfd_encoder *enc, unsigned int write_mode);
};

int vfd_command_parse(struct vfd_parser *parser, const u8 *bytes, size_t len,
		      struct vfd_command *command);
int vfd_commands_check(struct vfd_parser *parser, const u8 *bytes, size_t len, u32 *run_ms);
int vfd_macro_check(struct vfd_parser parser, unsigned int number, const u8 *bytes, size_t len,
		    struct vfd_macro_info *info);

#endif
