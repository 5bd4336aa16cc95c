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
#include "screen/effect-state.h"

#define GU7000_DISPLAY_SCREEN	0
#define GU7000_ALL_SCREEN	1

#define GU7000_POWER_ON		1

/* The longest definition has 224 characters of 8 bytes. */
#define GU7000_MAX_DOWNLOAD	(5 + 224 * 8)
#define GU7000_MAX_MEMORY_WIDTH	512

static void gu7000_group(struct vfd_encoder *enc, u8 group, u8 function, u8 value, u32 last_us)
{
	const u8 cmd[] = { GU7000_US, GU7000_GROUP, group, function, value };

	gu7000_command(enc, cmd, sizeof(cmd), last_us);
}

static void gu7000_set(struct vfd_encoder *enc, u8 prefix, u8 opcode, u8 value)
{
	const u8 cmd[] = { prefix, opcode, value };

	gu7000_command(enc, cmd, sizeof(cmd), GU7000_BYTE_MAX_US);
}

/* As a parameter, any other filler could start a wait or scroll of minutes. */
static void gu7000_filler(struct vfd_encoder *enc, unsigned int piece)
{
	const u8 filler = GU7000_NOP;
	unsigned int i;

	for (i = 0; i < VFD_FILLER_PIECE; i++)
		gu7000_command(enc, &filler, 1, GU7000_BYTE_MAX_US);
}

/* An image that would not fit the memory is no command, so noise can make none longer. */
static unsigned int gu7000_filler_pieces(const struct vfd_part *part, bool noise)
{
	unsigned int image = GU7000_MAX_MEMORY_WIDTH * part->height / VFD_BAND_ROWS + 9;

	return DIV_ROUND_UP(max_t(unsigned int, image, GU7000_MAX_DOWNLOAD), VFD_FILLER_PIECE);
}

/* Only in all-screen mode can an image cross from the shown memory into the hidden. */
static void gu7000_screen_mode(struct vfd_encoder *enc, bool all)
{
	gu7000_group(enc, GU7000_WINDOW, GU7000_WINDOW_SCREEN,
		     all ? GU7000_ALL_SCREEN : GU7000_DISPLAY_SCREEN, GU7000_BYTE_MAX_US);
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

	/* Nothing says whether initialising undoes a shift. */
	vfd_gu7000_unshift(enc);
	gu7000_command(enc, initialise, sizeof(initialise), GU7000_SLOW_MAX_US);
	vfd_encoder_forget(enc);
	if (enc->may_shift)
		gu7000_screen_mode(enc, true);

	/* The datasheet does not say that the defaults include a dark screen. */
	gu7000_command(enc, &clear, 1, GU7000_SLOW_MAX_US);
}

/* There is no level 0: dark is had by switching the supply off. */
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

/*
 * A blink with a count stops the command stream until it is over. So every blink
 * is begun as an endless one, and ended by the shortest that has a count.
 */
static void gu7000_blink(struct vfd_encoder *enc, const struct vfd_blink *blink)
{
	const u8 cmd[] = {
		GU7000_US, GU7000_GROUP, GU7000_ACTION, GU7000_ACTION_BLINK, blink->mode,
		blink->on_ms / VFD_BLINK_UNIT_MS, blink->off_ms / VFD_BLINK_UNIT_MS, !blink->mode,
	};

	gu7000_command(enc, cmd, sizeof(cmd), GU7000_SLOW_MAX_US);
}

static void gu7000_prepare_effects(struct vfd_encoder *enc, const struct vfd_effect_state *state,
				   bool refresh)
{
	static const struct vfd_blink stop = {
		.on_ms = VFD_BLINK_UNIT_MS,
		.off_ms = VFD_BLINK_UNIT_MS,
	};
	bool blinks = state->held.effects.blink.mode;
	bool restarts = blinks && vfd_effect_starts(state, VFD_EFFECT_BLINK);
	bool unwanted = (blinks || refresh) && !state->next.effects.blink.mode;

	if (restarts || unwanted)
		gu7000_blink(enc, &stop);
}

static void gu7000_start_effects(struct vfd_encoder *enc, const struct vfd_effect_state *state)
{
	if (vfd_effect_starts(state, VFD_EFFECT_BLINK))
		gu7000_blink(enc, &state->next.effects.blink);
}

static void gu7000_begin_script(struct vfd_encoder *enc, const struct vfd_parser *parser)
{
	gu7000_screen_mode(enc, false);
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
	.prepare_effects = gu7000_prepare_effects,
	.start_effects = gu7000_start_effects,
	.parse = vfd_gu7000_parse,
	.begin_script = gu7000_begin_script,
};
