/* SPDX-License-Identifier: GPL-2.0 */
/* What the files that read and write a K610's commands share. */
#ifndef SEND_K610_H
#define SEND_K610_H

#include "k610/k610.h"
#include "send/send.h"

/* The bits of the write mode, besides those that the driver names */
#define MODE_DOWN		0x40
#define MODE_BACKWARDS		0x20
#define MODE_FLASH		0x08
#define MODE_PEN		0x03

/*
 * A style is the parameter of Select Extended Font, or with this flag the number of a plain
 * font.
 */
#define STYLE_PLAIN		0x100
#define STYLE_NUMBER(style)	((style) & 0x07)
#define STYLE_PROPORTIONAL	0x08
#define STYLE_SPACING(style)	((int)((style) >> 4 & 0x07) + 1)
/* A cursor's style also has the bits of the write mode that show it, shifted by this. */
#define STYLE_MODE_SHIFT	16

/* The longest command that is collected whole: ESC, a macro's number, its length and its bytes */
#define COMMAND_MAX		(3 + VFD_MACRO_MAX)
#define PACKET_MAX		(4 + 255)

/**
 * struct k610 - what a K610 remembers of a stream
 * @packet: the packet that is arriving
 * @packet_len: how much of it has arrived
 * @began: the stream has had a byte
 * @has_packets: the stream is in packets
 * @hex_mode: 60H begins a byte in two hex digits
 * @hex_len: how many bytes of such an escape have arrived
 * @hex_value: the value of its digits so far
 * @command: the command that is arriving, without its dots
 * @len: how much of it has arrived
 * @dots_left: how many bytes of dots that command still takes
 * @dots_done: how many it has had
 * @x: the cursor's column
 * @y: the cursor's row
 * @mode: the write mode
 * @style: the font
 * @window: the selected window, from 0
 * @uses_effects: a window or a scroll has been set since the last reset
 * @endless: for the scroll and each window's flash, whether it goes on for ever
 * @self_test: the test screens are showing
 * @macros: the macros that the stream has stored. They stay in vfdctl.
 * @in_macro: one of those is running
 */
struct k610 {
	u8 packet[PACKET_MAX];
	unsigned int packet_len;
	bool began, has_packets;

	bool hex_mode;
	unsigned int hex_len;
	u8 hex_value;

	u8 command[COMMAND_MAX];
	unsigned int len, dots_left, dots_done;

	int x, y;
	u8 mode;
	u32 style;
	unsigned int window;
	bool uses_effects, self_test;
	struct {
		bool scroll, flash[2];
	} endless;
	struct {
		bool stored;
		u8 len, bytes[VFD_MACRO_MAX];
	} macros[VFD_MACROS];
	bool in_macro;
};

/* k610-draw.c */
void k610_draw(struct send *send);
void k610_take_dots(struct send *send, u8 byte);

/* k610-effects.c */
void k610_effect(struct send *send);
void k610_end_effects(struct send *send);

/* k610-write.c */
const struct vfd_font *k610_font_of(u32 style);
bool k610_is_proportional(u32 style);
u32 k610_character(const struct vfd_part *part, u32 style, u8 code);
void k610_write_area(struct send *send, u8 opcode, const struct vfd_rect *area);

#endif
