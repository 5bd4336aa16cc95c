// SPDX-License-Identifier: GPL-2.0
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "features/commands/command.h"

/*
 * Reads the first command of @bytes. Returns -EINVAL if it is cut short, unknown
 * or not allowed, -ERANGE for a bad parameter, and -E2BIG if the link cannot carry it.
 */
int vfd_command_parse(struct vfd_parser *parser, const u8 *bytes, size_t len,
		      struct vfd_command *command)
{
	int ret;

	memset(command, 0, sizeof(*command));
	ret = parser->part->series->cmdset->commands->parse(parser, bytes, len, command);
	if (ret)
		return ret;

	if (command->len > len)
		return -EINVAL;

	return command->len > parser->max_command ? -E2BIG : 0;
}

/* Checks a run of whole commands, and sets @run_ms to the longest that they can take. */
int vfd_commands_check(struct vfd_parser *parser, const u8 *bytes, size_t len, u32 *run_ms)
{
	struct vfd_command command;
	u32 ms = 0, us = 0;
	int ret;

	if (len > VFD_COMMANDS_MAX)
		return -E2BIG;

	for (; len; bytes += command.len, len -= command.len) {
		ret = vfd_command_parse(parser, bytes, len, &command);
		if (ret)
			return ret;

		ms += command.delay_ms;
		us += command.header * command.byte_us + command.last_us +
		      (command.len - command.header) * command.data_us;
	}
	*run_ms = ms + DIV_ROUND_UP(us, 1000);

	return 0;
}

/*
 * Checks the commands of a macro, and describes the macro in @info. A macro can run at any time, so
 * it must not assume a write mode. Macro 0 runs at power-up, when the module still takes one byte
 * value for an escape ("hex mode").
 */
int vfd_macro_check(struct vfd_parser parser, unsigned int number, const u8 *bytes, size_t len,
		    struct vfd_macro_info *info)
{
	unsigned int header = parser.part->series->cmdset->commands->macro_header;
	u32 max_ms = number ? VFD_MACRO_MAX_MS : VFD_MACRO_0_MAX_MS;
	int ret;

	if (!len)
		return -EINVAL;
	if (len > VFD_MACRO_MAX || len + header > parser.max_command)
		return -E2BIG;

	parser.macro = true;
	parser.hex_mode = !number;
	parser.write_mode = VFD_UNKNOWN;
	ret = vfd_commands_check(&parser, bytes, len, &info->run_ms);
	if (ret)
		return ret;

	info->known = true;
	info->repeatable = !parser.drives_port;

	return info->run_ms > max_ms ? -ERANGE : 0;
}
