/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A board is one simulated module with the host's controllers that are wired
 * to it. Its device-tree node, which tools/rig/devicetree.py writes, serves as
 * GPIO, interrupt and bus controller at once, and the display is its child.
 */
#ifndef VFDSIM_BOARD_H
#define VFDSIM_BOARD_H

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/sizes.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "../core/vfdsim.h"

/* The GPIO lines. The two outputs of the module come first. */
enum {
	BOARD_PIN_MB = VFDSIM_LINE_BUSY,
	BOARD_PIN_IRQ = VFDSIM_LINE_IRQ,
	BOARD_INPUTS,
	BOARD_PIN_RESET = BOARD_INPUTS,
	BOARD_PIN_POWER,
	BOARD_PIN_ENABLE,
	BOARD_PIN_DATA = 8,
	BOARD_PINS = 16,
};

/* A module without a switched supply was on this long before the host. */
#define BOARD_HEAD_START	(10ULL * NSEC_PER_SEC)

/* A Pi 5's writes to its GPIOs may wait on their way: this many of them, for this long. */
#define BOARD_POSTED_MAX	8
#define BOARD_POSTED_NS		5000

#define BOARD_LOG_CHUNK		SZ_64K
#define BOARD_LOG_CHUNKS	1024

struct board;

/* What a bus controller does. Times are the simulator's. */
struct board_bus {
	/* Under the lock: the event that board->due announced. */
	void (*step)(struct board *board, u64 when);
	/* Optional, under the lock and inside the core. */
	void (*mb_changed)(struct board *board, u64 when);
	void (*received)(struct board *board, u64 when, u8 byte);
	/* Optional: an interrupt that board->bus_irq asked for; no lock held. */
	void (*interrupt)(struct board *board);
};

struct board_gpio {
	struct gpio_chip chip;
	bool mb_inverted;
	unsigned long outputs;		/* lines that the host drives */
	unsigned long driven;		/* and the levels that it drives */
	unsigned long levels;		/* of every line */
	unsigned long posted[BOARD_POSTED_MAX];	/* values of @driven that are on their way */
	unsigned int posted_count;
	unsigned long unmasked;
	unsigned long pending;
	unsigned int trigger[BOARD_INPUTS];
	u64 interrupts[BOARD_INPUTS];
};

struct board_log {
	struct work_struct grow;
	size_t len;
	u64 lost;
	u8 *chunks[BOARD_LOG_CHUNKS];
};

/* A script of key presses. Events alternate: a press, then its release. */
struct board_keys {
	struct mutex lock;		/* against a new script; not for the timer */
	struct hrtimer timer;
	u64 down_ns, up_ns;
	unsigned int events;
	unsigned int done;		/* under the board's lock */
	u64 *times;			/* on CLOCK_MONOTONIC */
};

struct board {
	struct device *dev;
	u32 index;
	enum vfdsim_link link;
	bool switched;			/* its supply hangs on BOARD_PIN_POWER */
	bool pi5;			/* the controllers behave like a Pi 5's */
	bool halted;			/* the host has shut it down */

	/* Raw, as irq_chip methods take it. Guards all below, and the bus. */
	raw_spinlock_t lock;
	struct vfdsim *sim;
	struct hrtimer timer;
	u64 armed;			/* when the timer will fire */
	bool stopped;

	const struct board_bus *bus;
	void *bus_data;
	u64 due;			/* the next event on the wire */
	u64 unseen_until;		/* the host sees none of those before this */
	bool bus_irq;
	u64 transfers;

	u64 last_byte;			/* the latest traffic from the host */
	u64 last_reset;
	u64 soft_resets;
	bool silent;			/* no byte since last_reset */

	struct board_gpio gpio;
	struct board_log log;
	struct board_keys keys;
};

/* board.c */
int board_init(struct board *board, const char *part);
u64 board_now(void);
u64 board_lock(struct board *board, unsigned long *flags);
void board_unlock(struct board *board, unsigned long flags);
void board_attach(struct board *board, const struct board_bus *bus, void *data);
void board_note_reset(struct board *board, u64 when);

/* gpio.c */
int board_gpio_add(struct board *board);
void board_gpio_edge(struct board *board, unsigned int pin, bool high);
void board_gpio_interrupt(struct board *board, unsigned long pins);

/* spi.c, i2c.c, uart.c, usb.c */
int board_spi_add(struct board *board);
void board_spi_shutdown(struct board *board);
int board_i2c_add(struct board *board);
int board_uart_add(struct board *board);
u8 board_uart_hears(struct board *board, u32 baud, u8 byte);
int board_usb_add(struct board *board);
int board_usb_plug(struct board *board, bool plugged);

/* log.c */
int board_log_init(struct board *board);
void board_log_byte(struct board *board, u8 byte);
void board_log_copy(struct board *board, u8 *to, size_t len);

/* watch.c */
#define BOARD_PBM_MAX		(VFDSIM_IMAGE_MAX + 32)
size_t board_pbm(struct board *board, u8 *image, bool memory);
int board_settle(struct board *board);
int board_await_frame(struct board *board, u8 *image, size_t *len);

/* keys.c */
int board_keys_init(struct board *board);
extern const struct file_operations board_keys_fops;

/* debugfs.c */
int board_debugfs_add(struct board *board, struct dentry *root);

#endif /* VFDSIM_BOARD_H */
