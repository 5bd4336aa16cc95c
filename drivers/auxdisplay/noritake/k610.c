// SPDX-License-Identifier: GPL-2.0
/*
 * The K610 command set.
 *
 * A command is an opcode, or ESC and an opcode, followed by one byte for each
 * parameter; 20H and up are characters. After every reset the module is in hex
 * mode, where 60H is an escape wherever it occurs, even as a coordinate or as
 * graphic data. k610_init() ends that, so nothing else needs to care.
 */
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "k610.h"
#include "layout.h"
#include "part.h"
#include "unicode.h"

#define K610_FONT_SPACING_SHIFT	4

#define K610_SLOW_US		80000	/* the slowest parameter: port set-up, or a delay of 8 */
#define K610_SCROLL_US		(256 * K610_BYTE_US)

enum { K610_LATIN, K610_CYRILLIC };

/* Font numbers, by page. The mini font's 0 also stands for "no such font". */
static const u8 k610_fonts[VFD_FONT_COUNT][2] = {
	[VFD_FONT_5X5] = { 0 },
	[VFD_FONT_5X7] = { 1, 4 },
	[VFD_FONT_10X14] = { 2, 5 },
	[VFD_FONT_7X15] = { 3 },
	[VFD_FONT_20X28] = { 6 },
};

/* The characters whose code is not the one that they have in Latin-1 */
static const struct {
	u16 ch;
	u8 code;
} k610_symbols[] = {
	{ 0x20ac, 0x5e },	/* € */
	{ 0x2588, 0x5f },	/* █ */
	{ 0x00a3, 0x7e },	/* £ */
	{ 0x00a5, 0x7f },	/* ¥ */
	{ 0x03b1, 0x85 },	/* α */
	{ 0x03c0, 0x8c },	/* π */
	{ 0x03a3, 0x90 },	/* Σ */
	{ 0x03a9, 0x91 },	/* Ω */
	{ 0x2264, 0x98 },	/* ≤ */
	{ 0x2265, 0x99 },	/* ≥ */
	{ 0x2260, 0x9a },	/* ≠ */
	{ 0x221e, 0x9e },	/* ∞ */
	{ 0x00b0, 0xa0 },	/* ° */
	{ 0x00a1, 0xa1 },	/* ¡ */
	{ 0x00a2, 0xa2 },	/* ¢ */
	{ 0x00a4, 0xa3 },	/* ¤ */
	{ 0x00a7, 0xa4 },	/* § */
	{ 0x00b5, 0xa5 },	/* µ */
	{ 0x00b6, 0xa6 },	/* ¶ */
	{ 0x00ae, 0xa8 },	/* ® */
	{ 0x00a9, 0xa9 },	/* © */
	{ 0x00b1, 0xab },	/* ± */
	{ 0x00b9, 0xb1 },	/* ¹ */
	{ 0x00b2, 0xb2 },	/* ² */
	{ 0x00b3, 0xb3 },	/* ³ */
	{ 0x00bd, 0xb4 },	/* ½ */
	{ 0x00bc, 0xb5 },	/* ¼ */
	{ 0x00bf, 0xbf },	/* ¿ */
};

/* A byte for a module whose settings are not known, the cursor's among them */
static void k610_blind(struct vfd_encoder *enc, u8 byte, unsigned int count,
		       u32 busy_us)
{
	while (count--)
		k610_command(enc, &byte, 1, busy_us + K610_CURSOR_US);
}

/*
 * The filler is a backspace. Between commands it does nothing that shows. As a
 * coordinate it is on every part's glass. After ESC, whether as itself or as
 * the end of a hex pair, it spells no command that writes the EEPROM, as 00H
 * would. Only once any ESC and header are used up is it safe to send the 00H
 * that ends the text of a scroll. The rest outlasts the data of any area that
 * fits the glass.
 */
static void k610_resync(struct vfd_encoder *enc)
{
	const struct vfd_part *part = enc->part;
	unsigned int data = round_up(part->width, 8) * part->height / 8;

	k610_blind(enc, K610_BACKSPACE, 2, K610_SLOW_US);
	k610_blind(enc, K610_BACKSPACE, 4, K610_AREA_US);
	k610_blind(enc, K610_NOP, 1, K610_SCROLL_US);
	k610_blind(enc, K610_BACKSPACE, max(data, 255U), K610_DATA_US);
}

/* Even after /RES nothing is known: a stored macro may have run. */
static void k610_init(struct vfd_encoder *enc)
{
	k610_blind(enc, K610_RESET, 1, K610_RESET_US);
	/* A reset may empty the buffer, so let nothing wait behind it. */
	vfd_stream_flush(&enc->stream);

	k610_escape(enc, K610_BINARY_MODE);
	k610_escape(enc, K610_WINDOW_2);
	k610_escape(enc, K610_WINDOW_KILL);
	k610_escape(enc, K610_WINDOW_1);
	k610_escape(enc, K610_WINDOW_KILL);
	vfd_k610_write_mode(enc, enc->part->write_mode);
}

static void k610_brightness(struct vfd_encoder *enc, unsigned int level)
{
	k610_escape(enc, K610_BRIGHTNESS + level);
}

static void k610_power(struct vfd_encoder *enc, bool on)
{
	k610_escape(enc, on ? K610_POWER_ON : K610_POWER_OFF);
}

static u16 k610_rom_code(const struct vfd_font *font, u32 ch)
{
	unsigned int i;

	/* The ROM has other things in these three places. */
	if (ch == '^' || ch == '_' || ch == '~')
		return VFD_ROM_NONE;

	/* No table shows a backslash in the mini font, or what 20x28 holds. */
	if (font->id == VFD_FONT_5X5)
		return ch >= ' ' && ch <= ']' && ch != '\\' ? ch : VFD_ROM_NONE;
	if (ch >= ' ' && ch <= '}')
		return ch;
	if (font->id == VFD_FONT_20X28)
		return VFD_ROM_NONE;

	if (ch >= 0xc0 && ch <= 0xff)
		return ch;
	if (vfd_russian_index(ch) >= 0 && k610_fonts[font->id][K610_CYRILLIC])
		return VFD_ROM(K610_CYRILLIC, 0x90 + vfd_russian_index(ch));
	for (i = 0; i < ARRAY_SIZE(k610_symbols); i++)
		if (k610_symbols[i].ch == ch)
			return k610_symbols[i].code;

	return VFD_ROM_NONE;
}

static void k610_rom_char(struct vfd_encoder *enc, const struct vfd_layout *layout,
			  const struct vfd_rect *cell, u16 rom)
{
	u8 font = k610_fonts[layout->font->id][VFD_ROM_PAGE(rom)] |
		  (layout->spacing - 1) << K610_FONT_SPACING_SHIFT;
	const u8 select[] = { K610_ESC, K610_FONT, font };
	const u8 code = rom;

	if (enc->font != font)
		k610_command(enc, select, sizeof(select), K610_BYTE_US);
	enc->font = font;

	vfd_k610_write_mode(enc, enc->part->write_mode);
	/* A character stands on the row above the cursor. */
	vfd_k610_move(enc, cell->x, cell->y + layout->font->height);
	k610_command(enc, &code, 1, K610_CHAR_US);

	/* How far the other fonts move the cursor is nowhere written down. */
	if (layout->font->id == VFD_FONT_5X7 || layout->font->id == VFD_FONT_10X14)
		enc->cursor_x += cell->width;
	else
		enc->cursor_x = VFD_UNKNOWN;
}

const struct vfd_cmdset vfd_k610_cmdset = {
	.max_brightness = 7,
	.max_spacing = 8,
	.painter = &vfd_k610_painter,
	.resync = k610_resync,
	.init = k610_init,
	.brightness = k610_brightness,
	.power = k610_power,
	.rom_code = k610_rom_code,
	.rom_char = k610_rom_char,
};
