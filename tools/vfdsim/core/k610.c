// SPDX-License-Identifier: GPL-2.0
/* The K610 command set: its table, hex mode, the checksum and the display's settings. */
#include "k610.h"

#define HEX_PREFIX	0x60
/* No source gives the rate at which the cursor flashes. */
#define FLASH_NS	(500 * VFDSIM_MS)

static void set_defaults(struct vfdsim *sim)
{
	sim->k610 = (struct vfdsim_k610){
		.y = 7,
		.cursor_known = true,
		.cursor_implied = true,
		.face = { .font = VFDSIM_FONT_5X7, .spacing = 1 },
		.hex_mode = true,
	};
	sim->power = true;
	sim->brightness = 7;
	vfdsim_wipe(sim);
	vfdsim_k610_reset_effects(sim);
}

static void hard_reset(struct vfdsim *sim)
{
	set_defaults(sim);
	vfdsim_k610_load_comms(sim);
	vfdsim_k610_port_reset(sim);
}

static void soft_reset(struct vfdsim *sim, const u8 *cmd)
{
	struct vfdsim_k610 old = sim->k610;

	set_defaults(sim);
	sim->k610.checksum = old.checksum;
	if (sim->cfg.reset_keeps_hex)
		sim->k610.hex_mode = old.hex_mode;
	sim->count.soft_resets++;

	if (sim->cfg.reset_flush && sim->queued) {
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "19H dropped %u buffered bytes", sim->queued);
		sim->queued = 0;
	}
}

static void write_mode(struct vfdsim *sim, const u8 *cmd)
{
	u8 flashing = K610_UNDERSCORE | K610_FLASH;
	u8 unlisted = sim->part->has_mode_bit7 ? 0x04 : 0x84;

	if (cmd[1] & unlisted)
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "write mode %02X has a bit that this part lacks",
			    cmd[1]);
	if ((cmd[1] & flashing) != flashing)
		vfdsim_flasher_stop(sim, &sim->blink);
	else if (!sim->blink.running)
		vfdsim_flasher_start(sim, &sim->blink, FLASH_NS, FLASH_NS, 0);
	sim->k610.write_mode = cmd[1];
}

static void brightness(struct vfdsim *sim, const u8 *cmd)
{
	sim->brightness = cmd[1] - 0xf8;
	vfdsim_ticker_set(sim, &sim->fx.fade, 0);
}

static void power(struct vfdsim *sim, const u8 *cmd)
{
	sim->power = cmd[1] == 'P';
}

static void hex_mode(struct vfdsim *sim, const u8 *cmd)
{
	sim->k610.hex_mode = cmd[1] == 'H';
}

static void checksum(struct vfdsim *sim, const u8 *cmd)
{
	sim->count.checksum_reads++;
	vfdsim_reply_tagged(sim, 'C', sim->k610.checksum);
	sim->k610.checksum = 0;
}

#define EEPROM	CMD_EEPROM
#define PORT	(CMD_EEPROM | CMD_PORT)
#define EXT	CMD_EXTENDED

static const struct vfdsim_command commands[] = {
	/* code, its length, its span, parameters, flags, last byte's us, handler */
	{ { 0x20 },	  1, 0xdf, 0, CMD_DRAWS, 500, vfdsim_k610_character },
	{ { 0x01 },	  1, 6,  0, EEPROM,	   50, vfdsim_k610_run_macro },
	{ { 0x08 },	  1, 5,  0, 0,		   50, vfdsim_k610_move },
	{ { 0x0e },	  1, 0,  0, CMD_DRAWS,	 2500, vfdsim_k610_clear_line },
	{ { 0x0f },	  1, 0,  0, 0,		   50, vfdsim_k610_self_test },
	{ { 0x10 },	  1, 0,  2, 0,		   50, vfdsim_k610_position },
	{ { 0x11 },	  1, 4,  4, CMD_DRAWS,	 1000, vfdsim_k610_area },
	{ { 0x16 },	  1, 1,  0, CMD_DRAWS,	   50, vfdsim_k610_pixel },
	{ { 0x18 },	  1, 0,  1, CMD_DRAWS,	   50, vfdsim_k610_graphic },
	{ { 0x19 },	  1, 0,  0, 0,		  500, soft_reset },
	{ { 0x1a },	  1, 0,  1, 0,		   50, write_mode },
	{ { 0x1c },	  1, 2,  0, 0,		   50, vfdsim_k610_font },
	{ { 0x1f },	  1, 0,  4, CMD_DRAWS,	   50, vfdsim_k610_area_write },
	{ { 0x1b, 0x00 }, 2, 7,  1, EEPROM,	   50, vfdsim_k610_set_macro },
	{ { 0x1b, 'B' },  2, 0,  0, 0,		   50, hex_mode },
	{ { 0x1b, 'C' },  2, 0,  0, 0,		   50, checksum },
	{ { 0x1b, 'D' },  2, 0,  1, PORT,	80000, vfdsim_k610_port_direction },
	{ { 0x1b, 'F' },  2, 0,  0, 0,		   50, power },
	{ { 0x1b, 'H' },  2, 0,  0, 0,		   50, hex_mode },
	/* The sheets give no time for this; it is that of the other one-byte writes. */
	{ { 0x1b, 'I' },  2, 0,  1, EEPROM,	40000, vfdsim_k610_set_comms },
	{ { 0x1b, 'K' },  2, 0,  0, PORT,	40000, vfdsim_k610_key_scan },
	{ { 0x1b, 'L' },  2, 0,  0, EEPROM,	40000, vfdsim_k610_lock },
	{ { 0x1b, 'M' },  2, 0,  0, EEPROM,    250000, vfdsim_k610_erase_macros },
	{ { 0x1b, 'O' },  2, 0,  1, PORT,	   50, vfdsim_k610_port_write },
	{ { 0x1b, 'P' },  2, 0,  0, 0,		   50, power },
	{ { 0x1b, 'R' },  2, 0,  0, PORT,	   50, vfdsim_k610_port_read },
	{ { 0x1b, 'U' },  2, 0,  0, EEPROM,	40000, vfdsim_k610_lock },
	{ { 0x1b, 0x80 }, 2, 1,  0, EXT,	   50, vfdsim_k610_select },
	{ { 0x1b, 0x82 }, 2, 0,  4, EXT,	   60, vfdsim_k610_define },
	{ { 0x1b, 0x83 }, 2, 0,  1, EXT,	   50, vfdsim_k610_window_mode },
	{ { 0x1b, 0x84 }, 2, 0,  0, EXT,	   50, vfdsim_k610_show },
	{ { 0x1b, 0x85 }, 2, 0,  0, EXT,	   50, vfdsim_k610_kill },
	{ { 0x1b, 0x86 }, 2, 0,  1, EXT,	   50, vfdsim_k610_flash },
	{ { 0x1b, 0x87 }, 2, 0,  1, EXT,	   50, vfdsim_k610_flash_speed },
	{ { 0x1b, 0x88 }, 2, 0,  1, EXT,	   50, vfdsim_k610_wipe },
	{ { 0x1b, 0x89 }, 2, 0,  1, EXT,	   50, vfdsim_k610_wipe_speed },
	{ { 0x1b, 0x8d }, 2, 0,  1, EXT,	   50, vfdsim_k610_pattern },
	{ { 0x1b, 0x8e }, 2, 0, 32, EXT,	   50, vfdsim_k610_pattern_data },
	{ { 0x1b, 0x8f }, 2, 0,  1, EXT,	   50, vfdsim_k610_pattern_option },
	{ { 0x1b, 0x90 }, 2, 0,  2, EXT,	   50, vfdsim_k610_scroll_text },
	{ { 0x1b, 0x91 }, 2, 0,  1, EXT,	   50, vfdsim_k610_scroll_speed },
	{ { 0x1b, 0x98 }, 2, 0,  1, EXT,	   50, vfdsim_k610_extended_font },
	{ { 0x1b, 0x9a }, 2, 0,  2, EXT | CMD_DRAWS, 50, vfdsim_k610_line },
	{ { 0x1b, 0x9c }, 2, 0,  1, EXT,	   50, vfdsim_k610_fade },
	{ { 0x1b, 0x9f }, 2, 0,  1, EXT,	   50, vfdsim_k610_delay },
	{ { 0x1b, 0xf8 }, 2, 7,  0, 0,		   50, brightness },
	{ }
};

/* True when *@byte is ready for the parser; false while an escape swallows it. */
static bool undo_hex(struct vfdsim *sim, u8 *byte)
{
	struct vfdsim_k610 *k610 = &sim->k610;
	int digit = vfdsim_hex_digit(*byte);

	if (!k610->hex_len) {
		k610->hex_len = k610->hex_mode && *byte == HEX_PREFIX;
		return !k610->hex_len;
	}
	if (k610->hex_len == 1 && *byte == HEX_PREFIX) {
		k610->hex_len = 0;
		return true;
	}

	if (digit < 0) {
		vfdsim_flag(sim, VFDSIM_UNDEFINED, "%02X after 60H in hex mode is no digit", *byte);
		if (sim->cfg.bad_hex != BAD_HEX_DIGIT) {
			k610->hex_len = 0;
			return sim->cfg.bad_hex == BAD_HEX_LITERAL;
		}
		digit = *byte & 0x0f;
	} else if (*byte >= 'a') {
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "a lower-case hex digit");
	}

	k610->hex_value = k610->hex_value << 4 | digit;
	if (++k610->hex_len < 3)
		return false;
	k610->hex_len = 0;
	*byte = k610->hex_value;
	return true;
}

static u64 begin(struct vfdsim *sim, u8 byte)
{
	struct vfdsim_k610 *k610 = &sim->k610;
	u64 extra = (sim->cfg.scan_us + (k610->write_mode & K610_UNDERSCORE ? 50 : 0)) * VFDSIM_US;

	if (sim->from_macro) {
		if (k610->hex_mode && byte == HEX_PREFIX)
			vfdsim_flag(sim, VFDSIM_UNKNOWN, "a macro holds 60H and runs in hex mode");
		if (sim->cfg.sum_macros)
			k610->checksum += byte;
		return vfdsim_parser_begin(sim, byte) + extra;
	}

	if (vfdsim_k610_end_self_test(sim) && !sim->cfg.test_byte_executed)
		return K610_BYTE_US * VFDSIM_US + extra;
	if (!sim->cfg.sum_decoded)
		k610->checksum += byte;
	if (!undo_hex(sim, &byte))
		return K610_BYTE_US * VFDSIM_US + extra;
	if (sim->cfg.sum_decoded)
		k610->checksum += byte;
	return vfdsim_parser_begin(sim, byte) + extra;
}

const struct vfdsim_command_set vfdsim_k610_set = {
	.commands = commands,
	.byte_us = K610_BYTE_US,
	.reset_pulse_ns = 2000,
	.reset_ms = 60,
	.power_up_ms = 60,
	.reset = hard_reset,
	.begin = begin,
	.animate = vfdsim_k610_animate,
	.column = vfdsim_k610_column,
};
