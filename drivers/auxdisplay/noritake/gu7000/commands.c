// SPDX-License-Identifier: GPL-2.0
/*
 * Parses the GU-7000 commands that users write. A command that is not named here is refused.
 * That includes the settings that the driver keeps, the actions during which the module
 * accepts no command, and the sequences that rewrite the flash memory of a -79xx.
 */
#include <linux/errno.h>

#include "base/dots.h"
#include "features/commands/command.h"
#include "gu7000/gu7000.h"
#include "text/codepage.h"

#define GU7000_WAIT_UNIT_MS	500

/* The time that a character or a move of the cursor needs to make its window scroll */
#define GU7000_TEXT_SCROLL_US	14000

static unsigned int gu7000_word(const u8 *at)
{
	return at[0] | at[1] << 8;
}

/* Checks a command of @header bytes, whose last byte must be from @low to @high. */
static int gu7000_parse_last(const u8 *bytes, size_t len, struct vfd_command *command,
			     size_t header, u8 low, u8 high)
{
	command->header = header;
	if (len < header)
		return -EINVAL;

	return bytes[header - 1] < low || bytes[header - 1] > high ? -ERANGE : 0;
}

/* Whether an area that ends at column @x and at band @bands lies in the display memory */
static bool gu7000_fits(const struct vfd_part *part, unsigned int x, unsigned int bands)
{
	return x <= (part->memory_width ?: part->width) && bands <= part->height / VFD_BAND_ROWS;
}

static int gu7000_parse_download(const u8 *bytes, size_t len, struct vfd_command *command)
{
	unsigned int code;

	command->header = 5;
	if (len < 5)
		return -EINVAL;
	if (bytes[2] != 1 || bytes[3] < ' ' || bytes[4] < bytes[3] ||
	    bytes[4] - bytes[3] >= GU7000_DOWNLOAD_SLOTS)
		return -ERANGE;

	for (code = bytes[3]; code <= bytes[4]; code++) {
		if (command->header >= len)
			return -EINVAL;
		if (bytes[command->header] != 5 && bytes[command->header] != 7)
			return -ERANGE;
		command->header += 1 + bytes[command->header];
	}

	return 0;
}

static int gu7000_parse_escape(const u8 *bytes, size_t len, struct vfd_command *command)
{
	switch (len < 3 ? 0 : bytes[1]) {
	case GU7000_DOWNLOADS:
		return gu7000_parse_last(bytes, len, command, 3, 0, 1);
	case GU7000_DOWNLOAD:
		return gu7000_parse_download(bytes, len, command);
	case GU7000_DOWNLOAD_DELETE:
		if (len > 3 && bytes[2] != 1)
			return -ERANGE;
		return gu7000_parse_last(bytes, len, command, 4, ' ', 0xff);
	case GU7000_CHARSET:
		return gu7000_parse_last(bytes, len, command, 3, 0, VFD_CHARSETS - 1);
	case GU7000_CODE_PAGE:
		return gu7000_parse_last(bytes, len, command, 3, 0, 5) ?
		       gu7000_parse_last(bytes, len, command, 3, 16, 19) : 0;
	default:
		return -EINVAL;
	}
}

static int gu7000_parse_image(const struct vfd_part *part, const u8 *bytes, size_t len,
			      struct vfd_command *command)
{
	unsigned int width, bands;
	int ret;

	ret = gu7000_parse_last(bytes, len, command, 9, 1, 1);
	if (ret)
		return ret;

	width = gu7000_word(bytes + 4);
	bands = gu7000_word(bytes + 6);
	if (!width || !bands || !gu7000_fits(part, width, bands))
		return -ERANGE;
	command->len = command->header + width * bands;

	return 0;
}

static int gu7000_parse_window(const struct vfd_part *part, const u8 *bytes, size_t len,
			       struct vfd_command *command)
{
	unsigned int width, bands;
	int ret;

	ret = gu7000_parse_last(bytes, len, command, 5, 1, GU7000_WINDOWS);
	if (ret)
		return ret;

	ret = gu7000_parse_last(bytes, len, command, 6, 0, 1);
	if (ret || !bytes[5])
		return ret;

	command->header = 14;
	if (len < 14)
		return -EINVAL;

	width = gu7000_word(bytes + 10);
	bands = gu7000_word(bytes + 12);

	return width && bands && gu7000_fits(part, gu7000_word(bytes + 6) + width,
					     gu7000_word(bytes + 8) + bands) ? 0 : -ERANGE;
}

static int gu7000_parse_group(const struct vfd_part *part, const u8 *bytes, size_t len,
			      struct vfd_command *command)
{
	switch (len < 5 ? 0 : bytes[2] << 8 | bytes[3]) {
	case GU7000_ACTION << 8 | GU7000_ACTION_WAIT:
		command->header = 5;
		command->delay_ms = bytes[4] * GU7000_WAIT_UNIT_MS;
		return 0;
	case GU7000_IMAGE << 8 | GU7000_IMAGE_WRITE:
		return gu7000_parse_image(part, bytes, len, command);
	case GU7000_FONT << 8 | GU7000_FONT_WIDTH:
		return gu7000_parse_last(bytes, len, command, 5, 0, 3);
	case GU7000_FONT << 8 | GU7000_FONT_MAGNIFY:
		if (bytes[4] < 1 || bytes[4] > 4)
			return -ERANGE;
		return gu7000_parse_last(bytes, len, command, 6, 1, 2);
	case GU7000_WINDOW << 8 | GU7000_WINDOW_SELECT:
		return gu7000_parse_last(bytes, len, command, 5, 0, GU7000_WINDOWS);
	case GU7000_WINDOW << 8 | GU7000_WINDOW_DEFINE:
		return gu7000_parse_window(part, bytes, len, command);
	case GU7000_WINDOW << 8 | GU7000_WINDOW_SCREEN:
		return gu7000_parse_last(bytes, len, command, 5, 0, 1);
	default:
		return -EINVAL;
	}
}

static int gu7000_parse_us(const struct vfd_part *part, const u8 *bytes, size_t len,
			   struct vfd_command *command)
{
	switch (len < 2 ? 0 : bytes[1]) {
	case GU7000_OVERWRITE ... GU7000_SCROLL_SIDEWAYS:
		command->header = 2;
		return 0;
	case GU7000_CURSOR:
		command->header = 6;
		if (len < 6)
			return -EINVAL;
		return gu7000_fits(part, gu7000_word(bytes + 2) + 1, gu7000_word(bytes + 4) + 1) ?
		       0 : -ERANGE;
	case GU7000_SHOW_CURSOR:
	case GU7000_REVERSE:
		return gu7000_parse_last(bytes, len, command, 3, 0, 1);
	case GU7000_SCROLL_SPEED:
		/* At any speed but 0, the module accepts no command while a character scrolls. */
		return gu7000_parse_last(bytes, len, command, 3, 0, 0);
	case GU7000_MIXTURE:
		return gu7000_parse_last(bytes, len, command, 3, 0, 3);
	case GU7000_GROUP:
		return gu7000_parse_group(part, bytes, len, command);
	default:
		return -EINVAL;
	}
}

/* Follows the modes that decide how long a character takes. @bytes is a whole command after US. */
static void gu7000_note_modes(struct vfd_parser *parser, const u8 *bytes)
{
	if (bytes[1] <= GU7000_SCROLL_SIDEWAYS)
		parser->text_scrolls = bytes[1] != GU7000_OVERWRITE ||
				       (parser->text_scrolls && parser->has_windows);
	if (bytes[1] != GU7000_GROUP)
		return;

	if (bytes[2] == GU7000_FONT && bytes[3] == GU7000_FONT_MAGNIFY)
		parser->magnified = bytes[4] * bytes[5] - 1;
	if (bytes[2] == GU7000_WINDOW && bytes[3] == GU7000_WINDOW_DEFINE)
		parser->has_windows = true;
}

static u32 gu7000_text_us(const struct vfd_parser *parser)
{
	return (parser->magnified + 1) * GU7000_CHAR_MAX_US +
	       (parser->text_scrolls ? GU7000_TEXT_SCROLL_US : 0);
}

static int gu7000_parse(struct vfd_parser *parser, const u8 *bytes, size_t len,
			struct vfd_command *command)
{
	int ret = 0;

	command->header = 1;
	command->byte_us = GU7000_BYTE_MAX_US;
	command->data_us = GU7000_BYTE_MAX_US;

	switch (bytes[0]) {
	case GU7000_CLEAR:
		command->last_us = GU7000_SLOW_MAX_US;
		break;
	case GU7000_BACKSPACE ... GU7000_HOME:
	case GU7000_RETURN:
		command->last_us = gu7000_text_us(parser);
		break;
	case GU7000_WINDOW_BASE ... GU7000_WINDOW_BASE + GU7000_WINDOWS:
		break;
	case GU7000_ESC:
		ret = gu7000_parse_escape(bytes, len, command);
		break;
	case GU7000_US:
		ret = gu7000_parse_us(parser->part, bytes, len, command);
		if (!ret)
			gu7000_note_modes(parser, bytes);
		break;
	case ' ' ... 0xff:
		command->last_us = gu7000_text_us(parser);
		ret = parser->rotated ? -EINVAL : 0;
		break;
	default:
		return -EINVAL;
	}

	if (!command->len)
		command->len = command->header;

	return ret;
}

static void gu7000_begin(struct vfd_encoder *enc, const struct vfd_parser *parser)
{
	gu7000_screen_mode(enc, false);
}

const struct vfd_command_ops vfd_gu7000_command_ops = {
	.parse = gu7000_parse,
	.begin = gu7000_begin,
};
