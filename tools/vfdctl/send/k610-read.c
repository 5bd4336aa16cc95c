// SPDX-License-Identifier: GPL-2.0
/* Cuts a K610's stream into commands: undoes packets and hex mode, and runs the stream's macros. */
#include "send/k610.h"

#define K610_HEX_MODE	0x48
#define PACKET_HEADER	0x02
#define PACKET_FOOTER	0x03
#define MAX_BRIGHTNESS	7

static void take_decoded(struct send *send, u8 byte);

static void power_on(struct send *send)
{
	struct k610 *k610 = send->state;

	k610->hex_mode = true;
	k610->mode = 0;
	k610->style = STYLE_PLAIN | (K610_FONT_5X7 - K610_FONT_MINI);
	k610->x = 0;
	k610->y = vfd_fonts[VFD_FONT_5X7].height;
	k610->window = 0;
}

static void reset(struct send *send)
{
	const struct vfd_rect glass = { 0, 0, send->part->width, send->part->height };

	power_on(send);
	memory_clear(&send->memory);
	k610_write_area(send, K610_CLEAR_AREA, &glass);
	send->cursor.style = 0;
	k610_end_effects(send);
	send_set(send, "brightness", "%u", MAX_BRIGHTNESS);
	send_set(send, "power", "1");
}

static bool has_extensions(const struct send *send)
{
	return vfd_part_has(send->part, VFD_HAS_WINDOWS);
}

/* Returns the length of a command that begins with ESC, as far as its first @len bytes tell. */
static unsigned int escape_length(const struct send *send, const u8 *command, unsigned int len)
{
	if (len < 2 || (command[1] >= K610_WINDOW_1 && !has_extensions(send)))
		return 2;

	switch (command[1]) {
	case 0 ... VFD_MACROS - 1:
		return len < 3 ? 3 : 3 + command[2];
	case K610_PORT_DIRECTION:
	case K610_COMMS:
	case K610_PORT_WRITE:
	case K610_WINDOW_MODE:
	case K610_FLASH ... K610_WIPE_SPEED:
	case K610_PATTERN:
	case K610_PATTERN_OPTION:
	case K610_SCROLL_SPEED:
	case K610_FONT:
	case K610_FADE:
	case K610_DELAY:
		return 3;
	case K610_LINE:
		return 4;
	case K610_WINDOW_DEFINE:
		return 6;
	case K610_PATTERN_DATA:
		return 2 + K610_PATTERN_BYTES;
	case K610_SCROLL:
		return len > 4 && !command[len - 1] ? len : len + 1;
	default:
		return 2;
	}
}

static unsigned int command_length(const struct send *send, const u8 *command, unsigned int len)
{
	switch (command[0]) {
	case K610_WRITE:
	case K610_WRITE_MODE:
		return 2;
	case K610_CURSOR:
		return 3;
	case K610_SET_AREA ... K610_CLEAR_OUTLINE:
	case K610_AREA_WRITE:
		return 5;
	case K610_ESC:
		return escape_length(send, command, len);
	default:
		return 1;
	}
}

static void run_macro(struct send *send, unsigned int number)
{
	struct k610 *k610 = send->state;
	u8 bytes[VFD_MACRO_MAX], len = k610->macros[number].len;

	if (k610->in_macro || !vfd_part_has(send->part, VFD_HAS_EEPROM))
		return;
	if (!k610->macros[number].stored) {
		if (vfd_part_has(send->part, VFD_HAS_MACROS))
			send_run_macro(send, number);
		else
			send_omit(send, OMITS_UNKNOWN);
		return;
	}

	/* The macro may store another in its own place. */
	memcpy(bytes, k610->macros[number].bytes, len);
	k610->in_macro = true;
	for (unsigned int i = 0; i < len; i++)
		take_decoded(send, bytes[i]);
	k610->in_macro = false;
}

/* The EEPROM is spared, but the stream can still run what it has stored. */
static void store_macro(struct k610 *k610, unsigned int number, const u8 *bytes, u8 len)
{
	k610->macros[number].stored = true;
	k610->macros[number].len = len;
	memcpy(k610->macros[number].bytes, bytes, len);
}

static void run_escape(struct send *send)
{
	struct k610 *k610 = send->state;
	const u8 *command = k610->command;

	switch (command[1]) {
	case 0 ... VFD_MACROS - 1:
		store_macro(k610, command[1], command + 3, command[2]);
		return send_omit(send, OMITS_STORE);
	case K610_ERASE:
		for (unsigned int number = 0; number < VFD_MACROS; number++)
			store_macro(k610, number, command, 0);
		return send_omit(send, OMITS_STORE);
	case K610_PORT_DIRECTION:
	case K610_COMMS:
	case K610_KEY_SCAN:
	case K610_LOCK:
	case K610_UNLOCK:
		return send_omit(send, OMITS_STORE);
	case K610_CHECKSUM:
	case K610_PORT_READ:
		return send_omit(send, OMITS_REPLY);
	case K610_PORT_WRITE:
		return send_omit(send, OMITS_PORT);
	case K610_BINARY_MODE:
	case K610_HEX_MODE:
		k610->hex_mode = command[1] == K610_HEX_MODE;
		return;
	case K610_POWER_OFF:
	case K610_POWER_ON:
		return send_set(send, "power", "%d", command[1] == K610_POWER_ON);
	case K610_BRIGHTNESS ... K610_BRIGHTNESS + MAX_BRIGHTNESS:
		if (has_extensions(send))
			send_set(send, "fade", "none");
		return send_set(send, "brightness", "%u", command[1] - K610_BRIGHTNESS);
	}

	if (!has_extensions(send))
		send_omit(send, OMITS_UNKNOWN);
	else if (command[1] == K610_FONT || command[1] == K610_LINE)
		k610_draw(send);
	else
		k610_effect(send);
}

static void run_command(struct send *send)
{
	struct k610 *k610 = send->state;
	u8 opcode = k610->command[0];

	if (opcode < ' ')
		send_end_run(send);

	if (opcode == K610_ESC) {
		run_escape(send);
	} else if (opcode == K610_RESET) {
		reset(send);
	} else if (opcode == K610_SELF_TEST) {
		send_set(send, "self_test", "1");
		k610->self_test = true;
	} else if (opcode >= K610_BACKSPACE) {
		k610_draw(send);
	} else if (opcode != K610_NOP) {
		run_macro(send, opcode);
	}
}

static void take_decoded(struct send *send, u8 byte)
{
	struct k610 *k610 = send->state;
	u8 cursor_bits;

	if (k610->dots_left) {
		k610_take_dots(send, byte);
	} else {
		k610->command[k610->len++] = byte;
		if (k610->len >= command_length(send, k610->command, k610->len)) {
			k610->len = 0;
			run_command(send);
		} else if (k610->len == COMMAND_MAX) {
			/* The end of an overlong text to scroll is dropped. */
			k610->len--;
		}
	}

	cursor_bits =
		k610->mode & K610_MODE_CURSOR ? k610->mode & (K610_MODE_CURSOR | MODE_FLASH) : 0;
	send->cursor = (struct cursor){
		k610->x, k610->y, cursor_bits ? k610->style | cursor_bits << STYLE_MODE_SHIFT : 0
	};
}

/* In hex mode, 60H is followed by two hex digits, or by 60H for itself. */
static void take_byte(struct send *send, u8 byte)
{
	struct k610 *k610 = send->state;

	if (k610->self_test) {
		k610->self_test = false;
		return send_set(send, "self_test", "0");
	}

	if (!k610->hex_len && (!k610->hex_mode || byte != K610_HEX_ESCAPE))
		return take_decoded(send, byte);
	if (k610->hex_len == 1 && byte == K610_HEX_ESCAPE) {
		k610->hex_len = 0;
		return take_decoded(send, byte);
	}

	k610->hex_value = k610->hex_value << 4 | (isxdigit(byte) ? hex_to_bin(byte) : byte & 0x0f);
	k610->hex_len = (k610->hex_len + 1) % 3;
	if (!k610->hex_len)
		take_decoded(send, k610->hex_value);
}

/* A packet is 02H, a length, the commands, their sum, and 03H. */
static void take_packet_byte(struct send *send, u8 byte)
{
	struct k610 *k610 = send->state;
	const u8 *data = k610->packet + 2;
	u8 len, sum = 0;

	if (!k610->packet_len && byte != PACKET_HEADER)
		return;
	k610->packet[k610->packet_len++] = byte;
	len = k610->packet[1];
	if (k610->packet_len < len + 4U)
		return;

	k610->packet_len = 0;
	for (unsigned int i = 0; i < len; i++)
		sum += data[i];
	if (data[len] != sum || data[len + 1] != PACKET_FOOTER)
		return send_omit(send, OMITS_PACKET);

	send_omit(send, OMITS_REPLY);
	for (unsigned int i = 0; i < len; i++)
		take_byte(send, data[i]);
}

/* A program for a module in packet mode sends packets. Any other program works there as well. */
static void take(struct send *send, u8 byte)
{
	struct k610 *k610 = send->state;

	if (!k610->began)
		k610->has_packets = send->in_packets && byte == PACKET_HEADER;
	k610->began = true;

	(k610->has_packets ? take_packet_byte : take_byte)(send, byte);
}

const struct reader k610_reader = {
	.state_size = sizeof(struct k610),
	.power_on = power_on,
	.take = take,
	.writer = &k610_writer,
};
