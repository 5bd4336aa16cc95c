// SPDX-License-Identifier: GPL-2.0
/*
 * The GU-7000 command set.
 *
 * Commands start with US or ESC, and take 16-bit parameters low byte first.
 * Rows are counted in bands of eight. The module sends nothing back, and its
 * datasheet gives no busy times.
 */
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "gu7000/gu7000.h"

#define GU7000_POWER_ON		1

/* The longest command that defines characters has 224 characters of 8 bytes. */
#define GU7000_MAX_DOWNLOAD	(5 + 224 * 8)
#define GU7000_MAX_MEMORY_WIDTH	512

static void gu7000_set(struct vfd_encoder *enc, u8 prefix, u8 opcode, u8 value)
{
	const u8 cmd[] = { prefix, opcode, value };

	gu7000_command(enc, cmd, sizeof(cmd), GU7000_BYTE_MAX_US);
}

/* The filler is 00H. Any other byte could complete a command that waits or scrolls for minutes. */
static void gu7000_filler(struct vfd_encoder *enc, unsigned int piece)
{
	const u8 filler = GU7000_NOP;
	unsigned int i;

	for (i = 0; i < VFD_FILLER_PIECE; i++)
		gu7000_command(enc, &filler, 1, GU7000_BYTE_MAX_US);
}

/* The module refuses an image that would not fit its memory, so no command can be longer. */
static unsigned int gu7000_filler_pieces(const struct vfd_part *part)
{
	unsigned int image = GU7000_MAX_MEMORY_WIDTH * part->height / VFD_BAND_ROWS + 9;

	return DIV_ROUND_UP(max_t(unsigned int, image, GU7000_MAX_DOWNLOAD), VFD_FILLER_PIECE);
}

static void gu7000_restore(struct vfd_encoder *enc)
{
	static const u8 base = GU7000_WINDOW_BASE;
	static const u8 overwrite[] = { GU7000_US, GU7000_OVERWRITE };

	vfd_encoder_forget(enc);
	gu7000_command(enc, &base, 1, GU7000_BYTE_MAX_US);
	gu7000_command(enc, overwrite, sizeof(overwrite), GU7000_BYTE_MAX_US);
	gu7000_screen_mode(enc, enc->may_shift);
	gu7000_set(enc, GU7000_US, GU7000_SHOW_CURSOR, 0);
	gu7000_set(enc, GU7000_US, GU7000_REVERSE, 0);
	gu7000_set(enc, GU7000_US, GU7000_MIXTURE, 0);
	gu7000_set(enc, GU7000_ESC, GU7000_DOWNLOADS, 0);
}

static void gu7000_init(struct vfd_encoder *enc)
{
	static const u8 initialise[] = { GU7000_ESC, GU7000_INITIALISE };
	static const u8 clear = GU7000_CLEAR;

	/* The datasheet does not say whether initialising undoes a shift of the visible area. */
	vfd_gu7000_unshift(enc);
	gu7000_command(enc, initialise, sizeof(initialise), GU7000_SLOW_MAX_US);
	vfd_encoder_forget(enc);
	if (enc->may_shift)
		gu7000_screen_mode(enc, true);

	/* The datasheet does not say that the defaults include a dark screen. */
	gu7000_command(enc, &clear, 1, GU7000_SLOW_MAX_US);
}

/* The module has no level 0. For that level, the engine switches the supply off. */
static void gu7000_brightness(struct vfd_encoder *enc, unsigned int level, unsigned int fade)
{
	if (level)
		gu7000_set(enc, GU7000_US, GU7000_BRIGHTNESS, level);
}

static void gu7000_power(struct vfd_encoder *enc, bool on)
{
	gu7000_group(enc, GU7000_ACTION, GU7000_ACTION_SAVER, on, GU7000_SLOW_MAX_US);
}

static void gu7000_saver(struct vfd_encoder *enc, enum vfd_saver saver)
{
	static const u8 nop = GU7000_NOP;

	if (saver)
		gu7000_group(enc, GU7000_ACTION, GU7000_ACTION_SAVER, GU7000_POWER_ON + saver,
			     GU7000_SLOW_MAX_US);
	else
		gu7000_command(enc, &nop, 1, GU7000_SLOW_MAX_US);
}

const struct vfd_cmdset vfd_gu7000_cmdset = {
	.max_brightness = 8,
	.banded_text = true,
	.painter = &vfd_gu7000_painter,
	.filler = gu7000_filler,
	.filler_pieces = gu7000_filler_pieces,
	.init = gu7000_init,
	.restore = gu7000_restore,
	.brightness = gu7000_brightness,
	.power = gu7000_power,
	.saver = gu7000_saver,
	.rom_code = vfd_gu7000_rom_code,
	.rom_char = vfd_gu7000_rom_char,
	.effects = PTR_IF(IS_ENABLED(CONFIG_NORITAKE_VFD_EFFECTS), &vfd_gu7000_effect_ops),
	.commands = PTR_IF(IS_ENABLED(CONFIG_NORITAKE_VFD_COMMANDS), &vfd_gu7000_command_ops),
};
