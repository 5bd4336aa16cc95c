/* SPDX-License-Identifier: GPL-2.0 */
/* A command set turns what the driver wants drawn into a module's bytes. */
#ifndef VFD_CMDSET_H
#define VFD_CMDSET_H

#include <linux/types.h>

#include "stream.h"

struct vfd_font;
struct vfd_layout;
struct vfd_painter;
struct vfd_part;
struct vfd_rect;

/* A character in ROM: its code in the low byte, its page in the high one */
#define VFD_ROM(page, code)	((page) << 8 | (code))
#define VFD_ROM_PAGE(rom)	((rom) >> 8)
#define VFD_ROM_NONE		0

#define VFD_UNKNOWN		(~0U)

#define VFD_MAX_COMMAND		VFD_STREAM_SIZE

/**
 * struct vfd_encoder - the state of a conversation with one module
 * @stream: where the commands go
 * @part: the module
 * @wire_us: the time that a byte takes on the link, for pricing commands
 * @no_area_write: on a K610, avoid Graphic Area Write
 * @max_command: the most bytes in one command for dots; 16 to %VFD_MAX_COMMAND
 * @may_shift: on a GU-7000, the view may be moved over the display memory
 * @origin: the column of the display memory that is at the glass's left edge
 * @write_mode: a K610's write mode, or %VFD_UNKNOWN
 * @cursor_x: where the module's cursor is, or %VFD_UNKNOWN
 * @cursor_y: likewise
 * @font: the module's font setting, or %VFD_UNKNOWN
 * @page: the module's code page, or %VFD_UNKNOWN
 */
struct vfd_encoder {
	struct vfd_stream stream;
	const struct vfd_part *part;
	unsigned int wire_us;
	bool no_area_write;
	unsigned int max_command;
	bool may_shift;
	unsigned int origin;
	unsigned int write_mode;
	unsigned int cursor_x;
	unsigned int cursor_y;
	unsigned int font;
	unsigned int page;
};

/**
 * struct vfd_cmdset - a command set
 * @max_brightness: the brightest level; 0 is dark
 * @max_spacing: the widest gap between characters
 * @banded_text: characters are whole bands high, start on one, and overwrite
 *	their whole cell
 * @painter: its commands for dots
 * @resync: end whatever command the module may be in the middle of
 * @init: from between commands, reach a dark screen with all settings known
 * @brightness: set the brightness
 * @power: switch the display's supply, keeping its contents
 * @rom_code: where the ROM has a character, or %VFD_ROM_NONE
 * @rom_char: draw a character from ROM in a cell
 */
struct vfd_cmdset {
	unsigned int max_brightness;
	unsigned int max_spacing;
	bool banded_text;
	const struct vfd_painter *painter;

	void (*resync)(struct vfd_encoder *enc);
	void (*init)(struct vfd_encoder *enc);
	void (*brightness)(struct vfd_encoder *enc, unsigned int level);
	void (*power)(struct vfd_encoder *enc, bool on);
	u16 (*rom_code)(const struct vfd_font *font, u32 ch);
	void (*rom_char)(struct vfd_encoder *enc, const struct vfd_layout *layout,
			 const struct vfd_rect *cell, u16 rom);
};

extern const struct vfd_cmdset vfd_k610_cmdset;
extern const struct vfd_cmdset vfd_gu7000_cmdset;

static inline void vfd_encoder_forget(struct vfd_encoder *enc)
{
	enc->write_mode = VFD_UNKNOWN;
	enc->cursor_x = VFD_UNKNOWN;
	enc->font = VFD_UNKNOWN;
	enc->page = VFD_UNKNOWN;
}

#endif
