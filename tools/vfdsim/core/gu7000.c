// SPDX-License-Identifier: GPL-2.0
/* The GU-7000 command set: its table, settings, bit images and display actions. */
#include "gu7000.h"

#define ESC		0x1b
#define US		0x1f
#define TICK_NS		(14 * VFDSIM_MS)

enum { SAVER_NONE, SAVER_DARK = 2, SAVER_LIT, SAVER_BLINK };

static unsigned int word_at(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static void hard_reset(struct vfdsim *sim)
{
	sim->gu = (struct vfdsim_gu7000){
		.text_mode = GU7000_OVERWRITE,
		.char_width = 1,
		.scale_x = 1,
		.scale_y = 1,
	};
	sim->power = true;
	sim->brightness = 8;
	vfdsim_wipe(sim);
}

static void finish_initialise(struct vfdsim *sim)
{
	unsigned int scroll = sim->gu.scroll;
	bool power = sim->power;

	hard_reset(sim);
	if (sim->cfg.init_keeps_scroll)
		sim->gu.scroll = scroll;
	if (!sim->cfg.init_powers_on)
		sim->power = power;
	sim->count.soft_resets++;
}

static void initialise(struct vfdsim *sim, const u8 *cmd)
{
	vfdsim_stall(sim, sim->cfg.init_us * VFDSIM_US, finish_initialise);
}

static void finish_clear(struct vfdsim *sim)
{
	unsigned int x;

	for (x = vfdsim_gu7000_left(sim); x < vfdsim_gu7000_right(sim); x++)
		vfdsim_paint(sim, x, 0, ~0ULL, PEN_OVERWRITE);
	sim->gu.x = vfdsim_gu7000_left(sim);
	sim->gu.band = 0;
}

static void clear(struct vfdsim *sim, const u8 *cmd)
{
	vfdsim_stall(sim, sim->cfg.clear_us * VFDSIM_US, finish_clear);
}

/* False, and recorded, if the columns before @end reach memory that may not exist. */
bool vfdsim_gu7000_check_known(struct vfdsim *sim, unsigned int end)
{
	if (!sim->part->memory_unknown || end <= sim->part->width)
		return true;
	vfdsim_flag(sim, VFDSIM_UNKNOWN, "column %u is beyond the glass, in memory of unknown size",
		    end - 1);
	return false;
}

static bool check_position(struct vfdsim *sim, const u8 *xy)
{
	return vfdsim_gu7000_check_known(sim, word_at(xy) + 1) &&
	       vfdsim_in_range(sim, "x", word_at(xy), 0, sim->part->memory_width - 1) &&
	       vfdsim_in_range(sim, "y", word_at(xy + 2), 0, vfdsim_gu7000_bands(sim) - 1);
}

static bool check_size(struct vfdsim *sim, const u8 *xy)
{
	return vfdsim_gu7000_check_known(sim, word_at(xy)) &&
	       vfdsim_in_range(sim, "the width", word_at(xy), 1, sim->part->memory_width) &&
	       vfdsim_in_range(sim, "the height", word_at(xy + 2), 1, vfdsim_gu7000_bands(sim));
}

static void set_cursor(struct vfdsim *sim, const u8 *cmd)
{
	if (!check_position(sim, cmd + 2))
		return;
	sim->gu.x = word_at(cmd + 2);
	sim->gu.band = word_at(cmd + 4);
	sim->gu.in_hidden = sim->gu.x >= sim->part->width;
}

/* Bit 0 of @dots is the top row of @band. Reverse, the mix mode and the edge apply. */
void vfdsim_gu7000_paint(struct vfdsim *sim, unsigned int x, unsigned int band,
			 unsigned int bands, u64 dots)
{
	if (x < vfdsim_gu7000_right(sim))
		vfdsim_paint(sim, x, (sim->gu.reverse ? ~dots : dots) << 8 * band,
			     vfdsim_rows(8 * band, 8 * bands), sim->gu.pen);
}

static void image_byte(struct vfdsim *sim, u8 byte)
{
	unsigned int bands = word_at(sim->parser.cmd + 6);
	u32 index = sim->parser.data_index;

	sim->count.graphic_bytes++;
	vfdsim_gu7000_paint(sim, sim->gu.x + index / bands, sim->gu.band + index % bands, 1,
			    vfdsim_mirror(byte));
}

static void bit_image(struct vfdsim *sim, const u8 *cmd)
{
	unsigned int width = word_at(cmd + 4), bands = word_at(cmd + 6);

	if (!check_size(sim, cmd + 4) || !vfdsim_in_range(sim, "the image type", cmd[8], 1, 1))
		return;
	if (vfdsim_gu7000_check_known(sim, sim->gu.x + width) &&
	    (sim->gu.x + width > vfdsim_gu7000_right(sim) ||
	     sim->gu.band + bands > vfdsim_gu7000_bands(sim)))
		vfdsim_flag(sim, VFDSIM_RANGE, "an image of %ux%u at %u,%u runs over the edge",
			    width, bands, sim->gu.x, sim->gu.band);
	vfdsim_expect(sim, width * bands, GU7000_BYTE_US, image_byte);
}

static void set_byte(struct vfdsim *sim, u8 *field, const char *what, u8 value, u8 high)
{
	if (vfdsim_in_range(sim, what, value, 0, high))
		*field = value;
}

static void set_flag(struct vfdsim *sim, bool *field, const char *what, u8 value)
{
	if (vfdsim_in_range(sim, what, value, 0, 1))
		*field = value;
}

static void use_downloads(struct vfdsim *sim, const u8 *cmd)
{
	set_flag(sim, &sim->gu.use_downloads, "the download switch", cmd[2]);
}

static void charset(struct vfdsim *sim, const u8 *cmd)
{
	set_byte(sim, &sim->gu.charset, "the national set", cmd[2], 13);
}

static void text_mode(struct vfdsim *sim, const u8 *cmd)
{
	sim->gu.text_mode = cmd[1];
}

static void text_speed(struct vfdsim *sim, const u8 *cmd)
{
	set_byte(sim, &sim->gu.text_speed, "the scroll speed", cmd[2], 31);
}

static void char_width(struct vfdsim *sim, const u8 *cmd)
{
	set_byte(sim, &sim->gu.char_width, "the character width", cmd[4], 3);
}

static void show_cursor(struct vfdsim *sim, const u8 *cmd)
{
	set_flag(sim, &sim->gu.cursor_on, "the cursor switch", cmd[2]);
}

static void set_reverse(struct vfdsim *sim, const u8 *cmd)
{
	set_flag(sim, &sim->gu.reverse, "the reverse switch", cmd[2]);
}

static void set_mix(struct vfdsim *sim, const u8 *cmd)
{
	static const enum vfdsim_pen pens[] = { PEN_OVERWRITE, PEN_OR, PEN_AND, PEN_XOR };

	if (vfdsim_in_range(sim, "the mix mode", cmd[2], 0, 3))
		sim->gu.pen = pens[cmd[2]];
}

static void set_brightness(struct vfdsim *sim, const u8 *cmd)
{
	if (vfdsim_in_range(sim, "the brightness", cmd[2], 1, 8))
		sim->brightness = cmd[2];
}

static void screen_mode(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_gu7000 *gu = &sim->gu;

	if (gu->all_screen)
		gu->in_hidden = gu->x >= sim->part->width;
	set_flag(sim, &gu->all_screen, "the screen mode", cmd[4]);
}

static void pause_commands(struct vfdsim *sim, const u8 *cmd)
{
	vfdsim_stall(sim, cmd[4] * 500 * VFDSIM_MS, NULL);
}

static void scroll_step(struct vfdsim *sim);

/* Speed 0 still waits for a refresh. */
static void await_scroll_step(struct vfdsim *sim)
{
	u8 speed = sim->parser.cmd[8];

	vfdsim_stall(sim, (speed ?: 1) * VFDSIM_US * sim->cfg.scroll_us, scroll_step);
}

static unsigned int memory_bytes(const struct vfdsim *sim)
{
	return sim->part->memory_width * vfdsim_gu7000_bands(sim);
}

static void scroll_step(struct vfdsim *sim)
{
	sim->gu.scroll = (sim->gu.scroll + word_at(sim->parser.cmd + 4)) % memory_bytes(sim);
	sim->generation++;
	if (--sim->gu.scroll_steps)
		await_scroll_step(sim);
}

static void scroll(struct vfdsim *sim, const u8 *cmd)
{
	if (sim->part->memory_unknown) {
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "a shift of the glass, in memory of unknown size");
		return;
	}
	sim->gu.scroll_steps = word_at(cmd + 6);
	if (vfdsim_in_range(sim, "the shift", word_at(cmd + 4), 0, memory_bytes(sim) - 1) &&
	    sim->gu.scroll_steps)
		await_scroll_step(sim);
}

static void start_blink(struct vfdsim *sim, const u8 *cmd)
{
	if (!vfdsim_in_range(sim, "the blink pattern", cmd[4], 0, 2) ||
	    !vfdsim_in_range(sim, "the normal time", cmd[5], 1, 255) ||
	    !vfdsim_in_range(sim, "the blink time", cmd[6], 1, 255))
		return;
	if (cmd[4])
		vfdsim_flag(sim, VFDSIM_UNMODELLED, "display blink is not simulated");
	vfdsim_stall(sim, cmd[7] * (cmd[5] + cmd[6]) * TICK_NS, NULL);
}

static void screen_saver(struct vfdsim *sim, const u8 *cmd)
{
	if (!vfdsim_in_range(sim, "the screen saver", cmd[4], 0, SAVER_BLINK))
		return;
	if (cmd[4] < SAVER_DARK)
		sim->power = cmd[4];
	else
		sim->gu.saver = cmd[4];
	if (cmd[4] == SAVER_BLINK)
		vfdsim_blink(sim, 2000 * VFDSIM_MS);
}

/* A module ignores the selection of a window that is not defined, and none ever is. */
static void select_window(struct vfdsim *sim, const u8 *cmd)
{
	vfdsim_in_range(sim, "the window", cmd[4], 0, 4);
}

static void window_byte(struct vfdsim *sim, u8 byte)
{
	u8 *area = sim->parser.cmd + 6;

	area[sim->parser.data_index] = byte;
	if (sim->parser.data_index == 7 && check_position(sim, area) && check_size(sim, area + 4))
		vfdsim_flag(sim, VFDSIM_UNMODELLED, "user windows are not simulated");
}

static void define_window(struct vfdsim *sim, const u8 *cmd)
{
	if (vfdsim_in_range(sim, "the window", cmd[4], 1, 4) &&
	    vfdsim_in_range(sim, "the define switch", cmd[5], 0, 1) && cmd[5])
		vfdsim_expect(sim, 8, GU7000_BYTE_US, window_byte);
}

static const struct vfdsim_command commands[] = {
	/*
	 * code, its length, its span, parameters, flags, last byte's us, handler.
	 * Where the time is 0, it is an option and the handler spends it.
	 */
	{ { 0x20 },		   1, 0xdf, 0, CMD_DRAWS, 0, vfdsim_gu7000_character },
	{ { 0x08 },		   1, 3, 0, 0,	       152, vfdsim_gu7000_move },
	{ { 0x0c },		   1, 0, 0, CMD_DRAWS,   0, clear },
	{ { 0x0d },		   1, 0, 0, 0,	       152, vfdsim_gu7000_move },
	{ { 0x10 },		   1, 4, 0, 0,	       152, NULL },	/* see select_window() */
	{ { ESC, '%' },		   2, 0, 1, 0,	       152, use_downloads },
	{ { ESC, '&' },		   2, 0, 3, 0,	       152, vfdsim_gu7000_download },
	{ { ESC, '?' },		   2, 0, 2, 0,	       152, vfdsim_gu7000_delete },
	{ { ESC, '@' },		   2, 0, 0, 0,		 0, initialise },
	{ { ESC, 'R' },		   2, 0, 1, 0,	       152, charset },
	{ { ESC, 't' },		   2, 0, 1, 0,	       152, vfdsim_gu7000_code_page },
	{ { US, 0x01 },		   2, 2, 0, 0,	       152, text_mode },
	{ { US, '$' },		   2, 0, 4, 0,	       152, set_cursor },
	{ { US, 'C' },		   2, 0, 1, 0,	       152, show_cursor },
	{ { US, 'X' },		   2, 0, 1, 0,	       152, set_brightness },
	{ { US, 'r' },		   2, 0, 1, 0,	       152, set_reverse },
	{ { US, 's' },		   2, 0, 1, 0,	       152, text_speed },
	{ { US, 'w' },		   2, 0, 1, 0,	       152, set_mix },
	{ { US, '(', 'a', 0x01 }, 4, 0, 1, 0,	       152, pause_commands },
	{ { US, '(', 'a', 0x10 }, 4, 0, 5, 0,		 0, scroll },
	{ { US, '(', 'a', 0x11 }, 4, 0, 4, 0,	       152, start_blink },
	{ { US, '(', 'a', 0x40 }, 4, 0, 1, 0,	       152, screen_saver },
	{ { US, '(', 'f', 0x11 }, 4, 0, 5, CMD_DRAWS, 152, bit_image },
	{ { US, '(', 'g', 0x03 }, 4, 0, 1, 0,	       152, char_width },
	{ { US, '(', 'g', 0x40 }, 4, 0, 2, 0,	       152, vfdsim_gu7000_magnify },
	{ { US, '(', 'w', 0x01 }, 4, 0, 1, 0,	       152, select_window },
	{ { US, '(', 'w', 0x02 }, 4, 0, 2, 0,	       152, define_window },
	{ { US, '(', 'w', 0x10 }, 4, 0, 1, 0,	       152, screen_mode },
	{ }
};

static u64 begin(struct vfdsim *sim, u8 byte)
{
	if (sim->gu.saver != SAVER_NONE) {
		sim->gu.saver = SAVER_NONE;
		vfdsim_blink(sim, 0);
		sim->generation++;
	}
	return vfdsim_parser_begin(sim, byte);
}

/* The glass starts at any byte of the memory, which runs column by column and wraps. */
static u64 column(const struct vfdsim *sim, unsigned int x)
{
	const struct vfdsim_gu7000 *gu = &sim->gu;
	unsigned int bands = vfdsim_gu7000_bands(sim);
	unsigned int band;
	u64 dots = 0;

	if (gu->saver == SAVER_DARK || gu->saver == SAVER_LIT)
		return gu->saver == SAVER_LIT ? ~0ULL : 0;

	for (band = 0; band < bands; band++) {
		unsigned int at = (gu->scroll + x * bands + band) % memory_bytes(sim);
		u64 byte = sim->memory[at / bands] >> 8 * (at % bands) & 0xff;

		if (gu->cursor_on && at == gu->x * bands + gu->band)
			byte = 0xff;
		dots |= byte << 8 * band;
	}
	return sim->blink_off ? ~dots : dots;
}

const struct vfdsim_command_set vfdsim_gu7000_set = {
	.commands = commands,
	.byte_us = GU7000_BYTE_US,
	.reset_pulse_ns = 1000000,
	.reset_ms = 100,
	.power_up_ms = 500,
	.reset = hard_reset,
	.begin = begin,
	.column = column,
};
