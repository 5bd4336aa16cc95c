/* SPDX-License-Identifier: GPL-2.0 */
/* A command set turns what the driver wants drawn into the bytes of one family of modules. */
#ifndef VFD_CMDSET_H
#define VFD_CMDSET_H

#include <linux/minmax.h>
#include <linux/types.h>

#include "base/part.h"
#include "base/stream.h"

struct vfd_command_ops;
struct vfd_effect_ops;
struct vfd_layout;
struct vfd_painter;
struct vfd_rect;

/* A character in the module's ROM has its code in the low byte and its page in the high byte. */
#define VFD_ROM(page, code)	((page) << 8 | (code))
#define VFD_ROM_PAGE(rom)	((rom) >> 8)
#define VFD_ROM_NONE		0

/* The value of a module's setting when the driver does not know what the module holds */
#define VFD_UNKNOWN		(~0U)

#define VFD_MAX_COMMAND		VFD_STREAM_SIZE

/*
 * Filler is a run of harmless bytes. A module that is stuck in the middle of a command
 * takes them as the rest of that command. Filler is sent in pieces of this many bytes.
 */
#define VFD_FILLER_PIECE	32U

/* A screen saver or the self-test takes over the whole glass until the module gets another byte. */
enum vfd_saver {
	VFD_SAVER_NONE,
	VFD_SAVER_DARK,
	VFD_SAVER_LIT,
	VFD_SAVER_INVERT,
	VFD_SAVER_SELF_TEST,
};

/* The effects that a module runs by itself, and whose end a user's command can wait for */
enum vfd_effect {
	VFD_EFFECT_FLASH_1,
	VFD_EFFECT_FLASH_2,
	VFD_EFFECT_WIPE_1,
	VFD_EFFECT_WIPE_2,
	VFD_EFFECT_SCROLL,
	VFD_EFFECT_BLINK,
	VFD_EFFECT_COUNT
};

/**
 * struct vfd_encoder - makes the commands for one module, and tracks the settings that they change
 * @stream: the queue that the commands go into
 * @part: the module
 * @wire_us: the time that a byte takes on the link, for comparing the costs of commands
 * @no_area_write: do not use the command that %VFD_HAS_AREA_WRITE stands for
 * @max_command: the most bytes in one command that draws dots; 16 to %VFD_MAX_COMMAND
 * @may_shift: the planner may move the visible area over the display memory
 * @origin: the column of the display memory that is at the left edge of the glass
 * @write_mode: the module's write mode, or %VFD_UNKNOWN
 * @cursor_x: the column of the module's cursor, or %VFD_UNKNOWN
 * @cursor_y: the row of the module's cursor; valid only if @cursor_x is known
 * @font: the module's font setting, or %VFD_UNKNOWN
 * @page: the module's code page, or %VFD_UNKNOWN
 * @charset: the module's national character set, or %VFD_UNKNOWN
 * @window: the window that is selected in the module, or %VFD_UNKNOWN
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
	unsigned int charset;
	unsigned int window;
};

/**
 * struct vfd_cmdset - the commands of one family. The operations only queue bytes.
 * @max_brightness: the brightest level; level 0 is dark
 * @banded_text: a character from ROM starts on a band of eight rows, is a whole
 *	number of bands high, and overwrites its whole cell
 * @painter: the commands that draw dots
 * @filler: queue one piece of filler, which must change nothing on the glass if the
 *	module is between commands. The pieces count from 0.
 * @filler_pieces: how many pieces finish the longest command that a host would send
 * @init: clear the screen and set every setting. The module is between commands.
 * @restore: set the settings that drawing depends on, without changing the glass
 * @brightness: set the brightness. With %VFD_HAS_FADE, @fade is 0, or 1 (fast) to 4 (slow).
 * @power: switch the supply of the glass on or off, keeping the display memory
 * @saver: start a screen saver or the self-test, or end it with %VFD_SAVER_NONE.
 *	This may be NULL if no series of the family has either.
 * @rom_code: return where the ROM has a character, or %VFD_ROM_NONE
 * @rom_char: draw a character from ROM in a cell
 * @effects: the bytes for features/effects/, or NULL if that feature is not built
 * @commands: the parser for features/commands/, or NULL if that feature is not built
 */
struct vfd_cmdset {
	unsigned int max_brightness;
	bool banded_text;
	const struct vfd_painter *painter;

	void (*filler)(struct vfd_encoder *enc, unsigned int piece);
	unsigned int (*filler_pieces)(const struct vfd_part *part);
	void (*init)(struct vfd_encoder *enc);
	void (*restore)(struct vfd_encoder *enc);
	void (*brightness)(struct vfd_encoder *enc, unsigned int level, unsigned int fade);
	void (*power)(struct vfd_encoder *enc, bool on);
	void (*saver)(struct vfd_encoder *enc, enum vfd_saver saver);
	u16 (*rom_code)(const struct vfd_layout *layout, u32 ch);
	void (*rom_char)(struct vfd_encoder *enc, const struct vfd_layout *layout,
			 const struct vfd_rect *cell, u16 rom);

	const struct vfd_effect_ops *effects;
	const struct vfd_command_ops *commands;
};

/* Returns the column of the glass where the display memory wraps around, or %VFD_UNKNOWN. */
static inline unsigned int vfd_encoder_wrap(const struct vfd_encoder *enc)
{
	return enc->origin ? enc->part->memory_width - enc->origin : VFD_UNKNOWN;
}

/* Makes room in the stream for a command of up to @len bytes, and returns the length allowed. */
static inline unsigned int vfd_encoder_reserve(struct vfd_encoder *enc, unsigned int len)
{
	len = min(len, enc->max_command);
	vfd_stream_reserve(&enc->stream, len);

	/* Reserving may have sent the queue, and the engine may then have lowered the limit. */
	return min(len, enc->max_command);
}

/* Marks the module's settings as unknown, so that the next commands set them again. */
static inline void vfd_encoder_forget(struct vfd_encoder *enc)
{
	enc->write_mode = VFD_UNKNOWN;
	enc->cursor_x = VFD_UNKNOWN;
	enc->font = VFD_UNKNOWN;
	enc->page = VFD_UNKNOWN;
	enc->charset = VFD_UNKNOWN;
	enc->window = VFD_UNKNOWN;
}

#endif
