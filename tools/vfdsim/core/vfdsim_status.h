/* SPDX-License-Identifier: GPL-2.0 */
/* What a module reports of itself. Part of vfdsim.h. */
#ifndef VFDSIM_STATUS_H
#define VFDSIM_STATUS_H

#include <linux/types.h>
#ifndef __KERNEL__
#include <stdbool.h>
#endif

enum vfdsim_kind {
	VFDSIM_EARLY,		/* a byte while the module could not take one */
	VFDSIM_OVERFLOW,	/* a buffer or the EEPROM was full */
	VFDSIM_FORMAT,		/* SPI mode, bit order, speed, baud or parity */
	VFDSIM_STARTUP,		/* a byte before start-up had ended */
	VFDSIM_TIMING,		/* a pulse, set-up or hold time too short */
	VFDSIM_PACKET,		/* bad packet framing or sum */
	VFDSIM_RANGE,		/* off the glass, or a parameter out of range */
	VFDSIM_CURSOR,		/* drawing at an undefined cursor */
	VFDSIM_UNDEFINED,	/* no such command or ROM code */
	VFDSIM_UNKNOWN,		/* no source says what a module does here */
	VFDSIM_KINDS
};

struct vfdsim_violation {
	__u64 time;
	enum vfdsim_kind kind;
	bool after_fault;	/* a fault has struck since the last "clear" */
	char message[96];
};

enum vfdsim_parity {
	VFDSIM_PARITY_NONE,
	VFDSIM_PARITY_EVEN,
	VFDSIM_PARITY_ODD,
};

/* The pages of an A8's set-up menu */
enum vfdsim_menu_page {
	VFDSIM_MENU_CLOSED,
	VFDSIM_MENU_MAIN,
	VFDSIM_MENU_METHOD,
	VFDSIM_MENU_INTERFACE,
	VFDSIM_MENU_SETTING,
	VFDSIM_MENU_VALUE,
	VFDSIM_MENU_LOCK,
};

/* Since vfdsim_init(). All are __u64. */
struct vfdsim_counters {
	__u64 link_bytes;	/* offered on the link, framing included */
	__u64 bytes;		/* through the command parser */
	__u64 commands;		/* whole commands, characters included */
	__u64 draws;		/* commands that write dots or characters */
	__u64 characters;
	__u64 graphic_bytes;
	__u64 eeprom_writes;	/* commands that wrote the EEPROM */
	__u64 resets;		/* by /RES */
	__u64 soft_resets;	/* by 19H or ESC @ */
	__u64 power_ups;
	__u64 packets;		/* accepted */
	__u64 faults;		/* that have struck */
	__u64 busy_ns;		/* spent executing bytes */
	/*
	 * For each byte on the link, the greater of its wire time and its
	 * nominal busy time, which Documentation/development/simulator.rst lists.
	 */
	__u64 module_ns;
	__u64 packets_refused;	/* answered with 'E' */
	__u64 checksum_reads, port_reads;
	__u64 port_changes;		/* Set Port Lines commands that changed the latch */
	__u64 macro_runs;
	__u64 scroll_starts, flash_starts, wipe_starts, fade_starts, self_tests;	/* K610 */
	__u64 blink_starts;	/* GU-7000 */
	__u64 menus_finished;
	__u64 menus_abandoned;	/* ended by /RES or a power cut */
	__u64 violations;
	__u64 by_kind[VFDSIM_KINDS];
};

struct vfdsim_status {
	bool supplied;		/* it has power */
	bool ready;		/* and is out of reset and start-up */
	bool idle;		/* ready, with no byte left to execute */
	bool mid_command;	/* the parser waits for more of a command */
	bool power;		/* the VFD supply, as switched by command */
	bool hex_mode;
	bool eeprom_locked;
	bool key_scan;
	unsigned int brightness;	/* K610 0-7, GU-7000 1-8 */
	unsigned int buffered;		/* bytes waiting */
	unsigned int scroll;		/* GU-7000: offset in memory bytes */
	__u8 port;			/* what Read Port would give */
	__u32 baud;			/* of the module's UART */
	enum vfdsim_parity parity;
	unsigned int interface;	/* the enum vfdsim_link that it is set to */
	unsigned int receive_mode;	/* 0 unbuffered, 1 buffered, 2 packet */
	__u32 spi_hz;			/* the clock of the latest SPI byte */
	/* These two count from the last "clear". */
	unsigned int longest_burst;	/* on SPI or I2C */
	__u64 bytes_while_working;	/* that reached a K610 before it had finished */
	/* Grows whenever the glass may have changed. */
	__u64 generation;
	/* When dots, brightness, power or an effect last changed. Cursors do not count. */
	__u64 changed_ns;
	/* When the latest byte that is neither a request nor filler was, or will be, done. */
	__u64 active_ns;

	/* K610. During a fade, brightness is the level that it has reached. */
	bool self_test, scrolling, fading;
	struct {
		bool defined, shown, flashing, wiping;
	} windows[2];
	__u8 port_direction;		/* 1 is an input */
	__u8 port_latch;		/* levels of outputs, and pull-ups of inputs */
	unsigned int macro_bytes;
	enum vfdsim_menu_page menu;
	unsigned int menu_item;		/* under the pointer, from 0 */

	/* GU-7000 */
	unsigned int screen_saver;	/* 2-4, or 0 */
	unsigned int blink;		/* 1 is blank and 2 is reverse, or 0 */
	unsigned int user_windows;	/* bit 0 is set if window 1 is defined */
	unsigned int code_page, charset;

	unsigned int window;		/* selected: K610 1-2, GU-7000 0-4 */
};

#endif /* VFDSIM_STATUS_H */
