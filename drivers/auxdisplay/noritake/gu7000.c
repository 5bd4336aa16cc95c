// SPDX-License-Identifier: GPL-2.0
/*
 * The GU-7000 command set.
 *
 * Commands start with US or ESC, and take 16-bit parameters low byte first.
 * Rows are counted in bands of eight. The module sends nothing back, and its
 * datasheet gives no busy times.
 */
#include <linux/kernel.h>

#include "gu7000.h"
#include "layout.h"
#include "part.h"
#include "unicode.h"

#define GU7000_WPC1252		16
#define GU7000_PC866		17

/* The longest command defines 224 characters of 8 bytes; an image is shorter. */
#define GU7000_MAX_COMMAND	(5 + 224 * 8)

/* As a parameter, any other filler could start a wait or scroll of minutes. */
static void gu7000_resync(struct vfd_encoder *enc)
{
	const u8 filler = GU7000_NOP;
	unsigned int i;

	for (i = 0; i < GU7000_MAX_COMMAND; i++)
		gu7000_command(enc, &filler, 1, GU7000_BYTE_MAX_US);
}

static void gu7000_init(struct vfd_encoder *enc)
{
	static const u8 initialise[] = { GU7000_ESC, GU7000_INITIALISE };
	static const u8 clear = GU7000_CLEAR;

	gu7000_command(enc, initialise, sizeof(initialise), GU7000_SLOW_MAX_US);
	/* The datasheet does not say that the defaults include a dark screen. */
	gu7000_command(enc, &clear, 1, GU7000_SLOW_MAX_US);
}

/* There is no level 0: dark is had by switching the supply off. */
static void gu7000_brightness(struct vfd_encoder *enc, unsigned int level)
{
	const u8 cmd[] = { GU7000_US, GU7000_BRIGHTNESS, level };

	if (level)
		gu7000_command(enc, cmd, sizeof(cmd), GU7000_BYTE_MAX_US);
}

static void gu7000_power(struct vfd_encoder *enc, bool on)
{
	const u8 cmd[] = { GU7000_US, GU7000_GROUP, GU7000_ACTION, GU7000_ACTION_SAVER, on };

	gu7000_command(enc, cmd, sizeof(cmd), GU7000_SLOW_MAX_US);
}

/* ASCII is the same on every code page, and has page 0 to say so. */
static u16 gu7000_rom_code(const struct vfd_font *font, u32 ch)
{
	int letter = vfd_russian_index(ch);
	u8 code;

	if (ch >= ' ' && ch <= '~')
		return ch;
	/* PC866 has line drawing between its first 48 letters and the rest. */
	if (letter >= 0)
		return VFD_ROM(GU7000_PC866, letter < 48 ? 0x80 + letter : 0xe0 + letter - 48);

	code = vfd_to_cp1252(ch);

	return code ? VFD_ROM(GU7000_WPC1252, code) : VFD_ROM_NONE;
}

static void gu7000_rom_char(struct vfd_encoder *enc, const struct vfd_layout *layout,
			    const struct vfd_rect *cell, u16 rom)
{
	unsigned int scale = cell->height / VFD_BAND_ROWS;
	unsigned int font = scale << 8 | layout->spacing;
	unsigned int page = VFD_ROM_PAGE(rom);
	const u8 width[] = {
		GU7000_US, GU7000_GROUP, GU7000_FONT, GU7000_FONT_WIDTH,
		layout->spacing - 1,
	};
	const u8 magnify[] = {
		GU7000_US, GU7000_GROUP, GU7000_FONT, GU7000_FONT_MAGNIFY,
		scale, scale,
	};
	const u8 select[] = { GU7000_ESC, GU7000_CODE_PAGE, page };
	const u8 code = rom;

	if (enc->font != font) {
		gu7000_command(enc, width, sizeof(width), GU7000_BYTE_MAX_US);
		gu7000_command(enc, magnify, sizeof(magnify), GU7000_BYTE_MAX_US);
		enc->font = font;
	}
	if (page && enc->page != page) {
		gu7000_command(enc, select, sizeof(select), GU7000_BYTE_MAX_US);
		enc->page = page;
	}

	vfd_gu7000_move(enc, cell->x, cell->y / VFD_BAND_ROWS);
	gu7000_command(enc, &code, 1, GU7000_CHAR_MAX_US * scale * scale);

	/* With no room left for another character, the cursor may have wrapped. */
	enc->cursor_x += cell->width;
	if (enc->cursor_x + cell->width > enc->part->width)
		enc->cursor_x = VFD_UNKNOWN;
}

const struct vfd_cmdset vfd_gu7000_cmdset = {
	.max_brightness = 8,
	.max_spacing = 2,
	.banded_text = true,
	.painter = &vfd_gu7000_painter,
	.resync = gu7000_resync,
	.init = gu7000_init,
	.brightness = gu7000_brightness,
	.power = gu7000_power,
	.rom_code = gu7000_rom_code,
	.rom_char = gu7000_rom_char,
};
