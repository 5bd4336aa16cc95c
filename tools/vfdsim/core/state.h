/* SPDX-License-Identifier: GPL-2.0 */
/* The state of a module. */
#ifndef VFDSIM_STATE_H
#define VFDSIM_STATE_H

#ifdef __KERNEL__
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#else
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "user.h"
#endif

#include "state_effects.h"
#include "vfdsim.h"

#define VFDSIM_US		1000ULL
#define VFDSIM_MS		1000000ULL

#define VFDSIM_QUEUE		256
#define VFDSIM_REPLIES		64
#define VFDSIM_PACKET_MAX	32
#define VFDSIM_MACRO_SPACE	480
#define VFDSIM_FAULTS		16

/* The values of a choice count up in the order of its entry in options.c. */
enum { MODE_UNBUFFERED, MODE_BUFFERED, MODE_PACKET };
enum { SPI_REPLY_QUEUE, SPI_REPLY_LAST, SPI_REPLY_NONE };
enum { SPI_IDLE_ZERO, SPI_IDLE_ONES, SPI_IDLE_ECHO };
enum { BAD_HEX_DIGIT, BAD_HEX_DROP, BAD_HEX_LITERAL };
enum { AREA_PEN_UNKNOWN, AREA_PEN_IGNORED, AREA_PEN_OBEYED };
enum { FLASH_END_HIDDEN, FLASH_END_SHOWN, FLASH_END_RESTORED };
enum { MENU_BYTES_REFUSED, MENU_BYTES_LOST, MENU_BYTES_EXECUTED };
enum { BUSY_LINE_WIRED, BUSY_LINE_LOW, BUSY_LINE_HIGH };
enum { AREA_LENGTH_PACKED, AREA_LENGTH_GRID, AREA_LENGTH_CURSOR };
enum { SCROLL_RETURN_OPTIONAL, SCROLL_RETURN_ENDS, SCROLL_RETURN_SEPARATES };
enum { TEST_MEMORY_SCREEN, TEST_MEMORY_CLEARED, TEST_MEMORY_KEPT };

struct vfdsim_config {
	u32 link;		/* the one that the module is set to */
	u32 mode, falling_edge, lsb_first, baud, even_parity, auto_send;
	u32 locked, key_scan, macro_bytes;
	u32 no_replies, irq_dead, reset_dead, busy_line;
	u32 lose, lose_in_bursts, lose_beyond, lose_seed;
	u32 mb_in_reset, menu_bytes, menu_mb_high;
	u32 mb_when_full, mb_full_at, mb_delay_us, scan_us;
	u32 reset_flush, reset_keeps_hex, bad_hex, area_write;
	u32 sum_decoded, sum_framing, sum_macros, packet_span;
	u32 spi_max_hz, spi_burst, spi_reply, spi_idle, i2c_max_hz, i2c_burst, i2c_excess_lost;
	u32 key_release, key_scan_us, parity_bit3, macro_write_us, macro0_on_reset;
	u32 plain_lines, area_pen, scroll_overwrites, scroll_end_hidden, flash_end;
	u32 kill_keeps, pattern_by_columns, fade_ms, test_byte_executed, test_memory;
	u32 spi_good_bytes, spi_slips_early, area_length, area_hits_scroll, scroll_return;
	u32 mini_proportional, large_font_other, long_delays;
	u32 sbusy_buffer_only, sync_burst, char_us, clear_us, init_us, scroll_us;
	u32 init_keeps_scroll, init_powers_on, smooth_us, absolute_cursor, brightness_us;
};

struct vfdsim_queued {
	u8 byte;
	u8 framing;		/* sum of the packet bytes around it */
	bool opens_packet;
	u32 charged_ns;		/* what module_ns has of it so far; 0 if it came by no link */
};

typedef void vfdsim_action(struct vfdsim *sim);
typedef void vfdsim_data_handler(struct vfdsim *sim, u8 byte);

#define CMD_DRAWS	BIT(0)
#define CMD_EEPROM	BIT(1)	/* not on an A7 */
#define CMD_PORT	BIT(2)	/* needs the lines that the parallel link takes */
#define CMD_EXTENDED	BIT(3)	/* not on an A4 */

struct vfdsim_command {
	u8 code[4];
	u8 code_len;
	u8 span;		/* further values that its last code byte takes */
	u8 params;
	u8 flags;
	u32 last_us;		/* busy time of its last fixed byte */
	/* @cmd is the whole command so far, code included. */
	void (*run)(struct vfdsim *sim, const u8 *cmd);
};

struct vfdsim_command_set {
	const struct vfdsim_command *commands;	/* ends with a code_len of 0 */
	u32 byte_us;
	u32 reset_pulse_ns, reset_ms, power_up_ms;
	/* Power-on and /RES. */
	void (*reset)(struct vfdsim *sim);
	/* Takes up a byte and gives its busy time in ns. */
	u64 (*begin)(struct vfdsim *sim, u8 byte);
	/* Brings what moves by itself up to the present. */
	void (*animate)(struct vfdsim *sim);
	/* What column @x of the glass shows while it is powered. */
	u64 (*column)(const struct vfdsim *sim, unsigned int x);
};

struct vfdsim_parser {
	u8 cmd[40];
	unsigned int len;
	const struct vfdsim_command *due;	/* runs when this byte is done */
	bool data_due;
	u8 data;
	/* The data that follows a command's fixed part. */
	vfdsim_data_handler *handler;
	u32 data_index, data_seen, data_count, data_us;
	bool complained;
	/* For the limits that links set on a whole command. */
	u32 raw_len;
	bool split;
};

enum vfdsim_pen { PEN_OVERWRITE, PEN_AND, PEN_OR, PEN_XOR };

struct vfdsim_k610 {
	int x, y;
	bool cursor_known;
	bool cursor_implied;	/* left by a reset: good for text only */
	u8 write_mode;
	struct vfdsim_face face;
	bool hex_mode;
	u8 hex_len, hex_value;	/* bytes of an escape so far, and its digits */
	u8 checksum;
};

/* What lasts through a power cut. The rest of it is in the configuration. */
struct vfdsim_eeprom {
	u8 space[VFDSIM_MACRO_SPACE];
	struct {
		u16 start, len;
	} macro[8];
	u8 direction;
	u8 comms;
	bool comms_pending;
};

struct vfdsim_port {
	u8 latch;
	u8 driven, levels;
	u16 keys;
	u8 seen;
	bool forced;		/* a fault makes it read as @forced_value */
	u8 forced_value;
	u64 scan_at, irq_until;
};

struct vfdsim_burst {
	u32 length;		/* so far; 0 on a link that has no bursts */
	u64 last_at;
	/* Since the last "clear" */
	u32 longest;
	u64 while_working;
};

struct vfdsim_menu {
	enum vfdsim_menu_page page;
	unsigned int item;
	u64 choose_at;
	/* What earlier pages have chosen */
	enum vfdsim_link link;
	unsigned int setting;
};

struct vfdsim_download {
	u8 code, width;		/* a free slot has code 0 */
	u8 column[7];
};

/* A character with its spacing, before magnification. Bit 0 is the top row. */
struct vfdsim_cell {
	unsigned int width;
	bool sinks;		/* by a dot, on the lower of two lines */
	u8 column[7];
};

/* The right and the bottom are exclusive. Heights count bands. */
struct vfdsim_gu_window {
	bool defined;
	unsigned int left, top, right, bottom;
	unsigned int x, band;	/* its cursor, in the memory */
	u8 text_mode;
};

struct vfdsim_gu7000 {
	struct vfdsim_gu_window windows[5];	/* the base window first */
	unsigned int selected;
	bool all_screen, cursor_on, reverse, use_downloads;
	enum vfdsim_pen pen;
	u8 text_speed, char_width, scale_x, scale_y, code_page, charset;
	u8 saver, blink_pattern;
	struct vfdsim_flasher blink;
	struct vfdsim_download downloads[16], incoming;
	struct vfdsim_cell cell;		/* for which room is being made */
	unsigned int scroll, scroll_steps;
};

enum vfdsim_fault_type { FAULT_NONE, FAULT_DROP, FAULT_FLIP, FAULT_INSERT, FAULT_NAK };

struct vfdsim_pending_fault {
	enum vfdsim_fault_type type;
	u32 countdown;
	u8 value;
};

struct vfdsim {
	const struct vfdsim_part *part;
	const struct vfdsim_command_set *set;
	enum vfdsim_link wired;
	struct vfdsim_config cfg;
	struct vfdsim_hooks hooks;
	void *ctx;
	u64 now;

	bool fed, absent;	/* the host gives power; a fault has taken the module away */
	bool reset_driven;	/* the host holds its end of /RES low */
	bool supplied, in_reset;
	u64 powered_at, reset_since;
	u64 ready_at;		/* VFDSIM_NEVER except during start-up */

	struct vfdsim_queued queue[VFDSIM_QUEUE];
	unsigned int queue_head, queued;
	unsigned int macro_at, macro_end;

	/* The byte in execution: done_at is VFDSIM_NEVER when there is none. */
	u64 done_at, free_since;
	vfdsim_action *then;
	u8 current_byte;
	bool from_macro;

	u32 charged_ns;		/* for the latest byte on the link */
	u32 filler;		/* bytes of it in a row */
	bool byte_matters;
	u64 active_until;

	bool busy, busy_line, stuck, stuck_high;
	u64 rise_at;

	struct {
		u8 byte[VFDSIM_REPLIES];
		u64 since[VFDSIM_REPLIES];
		unsigned int head, count;
		bool host_busy;
		u8 sending;
		u64 sent_at;
	} reply;

	struct {
		bool clock_known, clock_high, heard;
		bool selected, spent;	/* /CS is low, and has had its byte */
		u8 last, stray, stray_bits;
		u32 hz;
		u32 fast_bytes;		/* how many in a row have had too fast a clock */
	} spi;

	struct vfdsim_burst burst;

	bool i2c_writing, i2c_reading;
	u32 i2c_hz;

	struct {
		bool known, enable, latched;
		u8 data;
		u64 data_at, enable_at, latched_at;
		bool early;		/* /WR fell too soon */
	} parallel;
	u64 busy_until;			/* when the module was last busy */

	struct {
		u8 bytes[VFDSIM_PACKET_MAX + 4];
		unsigned int len;
	} packet;

	struct vfdsim_parser parser;
	struct vfdsim_k610 k610;
	struct vfdsim_effects fx;
	struct vfdsim_eeprom eeprom;
	struct vfdsim_port port;
	struct vfdsim_menu menu;
	struct vfdsim_gu7000 gu;

	u64 memory[512];	/* a column each; bit 0 is the top row */
	bool power;
	unsigned int brightness;
	struct vfdsim_flasher blink;	/* a K610's cursor, or a GU-7000's screen saver */
	u64 generation, changed_at;

	struct vfdsim_pending_fault faults[VFDSIM_FAULTS], reply_faults[VFDSIM_FAULTS];
	u32 loss_draws;		/* random numbers used so far */
	bool after_fault, quiet;
	struct vfdsim_counters count;
	struct vfdsim_violation violations[VFDSIM_VIOLATIONS_KEPT];
};

#endif /* VFDSIM_STATE_H */
