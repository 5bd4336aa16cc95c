/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A strict simulator of Noritake K610 and GU-7000 graphic VFD modules.
 *
 * Every .c file in this directory builds in the kernel and in user space. The
 * core never allocates, sleeps or locks: the caller serialises calls on one
 * module, and may do so with a spinlock.
 *
 * There is no clock either. Calls take @now in nanoseconds and first run the
 * module up to that time. Time never runs backwards: a @now below an earlier
 * one counts as the earlier one. So a wrapper that has bytes in flight must
 * hand over those that are due before it makes any call with a later time.
 *
 *	sim = zalloc(vfdsim_size());
 *	vfdsim_init(sim, "gu256x32d-k610a8", VFDSIM_SPI, &hooks, ctx);
 *	vfdsim_set(sim, "mode=unbuffered scan_us=100");
 *	vfdsim_power(sim, now, true);
 *	... bus calls; after each, arm a timer for vfdsim_next_event() and
 *	    call vfdsim_advance() from it ...
 *
 * Functions that return int give 0 or a negative errno unless noted.
 */
#ifndef VFDSIM_H
#define VFDSIM_H

#include <linux/types.h>
#ifndef __KERNEL__
#include <stdbool.h>
#include <stddef.h>
#endif

#include "vfdsim_font.h"
#include "vfdsim_status.h"

#define VFDSIM_NEVER		(~0ULL)
#define VFDSIM_I2C_ADDRESS	0x38	/* of a K610 */
#define VFDSIM_I2C_ADDRESS_B	0x50	/* of a -7003B */
/* Enough for the glass or the display memory of any part. */
#define VFDSIM_IMAGE_MAX	4096

struct vfdsim;

/* Parts */

enum vfdsim_link {
	VFDSIM_SPI,		/* on a GU-7000, its synchronous serial port */
	VFDSIM_I2C,
	VFDSIM_UART,
	VFDSIM_PARALLEL,
};

enum vfdsim_family {
	VFDSIM_K610A7,
	VFDSIM_K610A8,
	VFDSIM_GU7000,
	VFDSIM_K610A4,
};

struct vfdsim_part {
	const char *name;	/* lower case: "gu256x32d-k610a8" */
	enum vfdsim_family family;
	unsigned int width, height;
	unsigned int memory_width;
	unsigned int links;	/* 1 << enum vfdsim_link, for each that it has */
	unsigned int unreal_links;	/* it lacks them, but they can be simulated */
	bool has_mode_bit7;	/* K610: its sheet lists bit 7 of Write Mode */
	bool has_20x28;
	bool memory_unknown;	/* GU-7000: memory_width is only that of the glass */
	bool generation_b;	/* GU-7000: a B ends its name */
};

/* Both give NULL when there is no such part. Names match in any case. */
const struct vfdsim_part *vfdsim_part_find(const char *name);
const struct vfdsim_part *vfdsim_part_at(unsigned int index);

/* "spi", "i2c", "uart" or "parallel". Gives the link, or -EINVAL. */
int vfdsim_link_find(const char *name);

/* A link that the part of that name has, for a caller that bypasses it. NULL is allowed. */
enum vfdsim_link vfdsim_any_link(const char *name);

/* Violations */

/* "early", "overflow", ...: the enumerator in lower case. */
const char *vfdsim_kind_name(enum vfdsim_kind kind);

/* The first VFDSIM_VIOLATIONS_KEPT are kept; NULL past the last of those. */
#define VFDSIM_VIOLATIONS_KEPT	32
const struct vfdsim_violation *vfdsim_violation(const struct vfdsim *sim,
						unsigned int index);
/* Forgets the violations and zeroes their counters. */
void vfdsim_clear_violations(struct vfdsim *sim);

/* Set-up */

enum vfdsim_line {
	VFDSIM_LINE_BUSY,	/* MB or SBUSY: high is busy */
	VFDSIM_LINE_IRQ,	/* /IRQ: high at rest, pulses low; SPI only */
};

/*
 * Each hook is optional. It runs inside a call to the core, so under the
 * caller's lock, and may call only functions that take a const module.
 * @when is the time of the event, which may lie before that call's @now.
 */
struct vfdsim_hooks {
	/* Every edge, in order, however late vfdsim_advance() is called. */
	void (*line)(void *ctx, __u64 when, enum vfdsim_line line, bool high);
	/* The stop bit of a byte from the module's UART has ended. */
	void (*uart_tx)(void *ctx, __u64 when, __u8 byte);
	/*
	 * A byte has been through the command parser: bit order and packet
	 * framing are undone, hex escapes are not. Macros do not show here.
	 */
	void (*parsed)(void *ctx, __u64 when, __u8 byte);
	/* Power has come on: a log of parsed bytes starts afresh. */
	void (*powered)(void *ctx, __u64 when);
	void (*violation)(void *ctx, const struct vfdsim_violation *violation);
};

/* How many bytes to allocate for a module: some tens of kilobytes. */
size_t vfdsim_size(void);

/*
 * A module that is wired by @link and set to it, otherwise at its factory
 * settings, with power off. @hooks may be NULL and is copied.
 * -ENODEV: no such part. -EINVAL: the part has no such link.
 */
int vfdsim_init(struct vfdsim *sim, const char *part, enum vfdsim_link link,
		const struct vfdsim_hooks *hooks, void *ctx);

/*
 * Applies "key=value" settings, separated by spaces, commas or newlines. It
 * stops at the first bad one: -ENOENT for the key, -EINVAL for a value that
 * is malformed or that the part does not have. Settings act at once.
 *
 * How the module is set up:
 *	mode=unbuffered|buffered|packet		edge=rising|falling
 *	order=msb|lsb	baud=N	parity=none|even	auto_send=off|on
 * The readings of the unknowns, such as mb=working|full and scan_us=N, are
 * listed by vfdsim_option_at() and in Documentation/development/simulator.rst.
 */
int vfdsim_set(struct vfdsim *sim, const char *settings);

/* Why no real module is like this one, which is simulated all the same; or NULL. */
const char *vfdsim_unreal(const struct vfdsim *sim);

struct vfdsim_option {
	const char *key;
	const char *values;	/* "a|b|c", or "N" for a number */
	const char *help;
};

/* NULL past the last option. */
const struct vfdsim_option *vfdsim_option_at(unsigned int index);

/* Time and the control lines */

void vfdsim_advance(struct vfdsim *sim, __u64 now);
/*
 * When anything next changes by itself, or VFDSIM_NEVER. Effects on the glass
 * do not count: they follow from the time, whenever a call gives one.
 */
__u64 vfdsim_next_event(const struct vfdsim *sim);
/*
 * When a line next changes or the UART next delivers, or some time before
 * that, or VFDSIM_NEVER. Enough for a timer that only serves the hooks.
 */
__u64 vfdsim_next_output(const struct vfdsim *sim);
/* The same for a host that has no interrupt for the rise of MB */
__u64 vfdsim_next_output_but_rise(const struct vfdsim *sim);

/* The level of an output. An unpowered or absent module holds MB low. */
bool vfdsim_line(struct vfdsim *sim, __u64 now, enum vfdsim_line line);

/*
 * The supply. Start-up follows power-on; for a module that was on long before
 * the host, power it at time 0 and offset the host's clock by some seconds.
 */
void vfdsim_power(struct vfdsim *sim, __u64 now, bool on);
/* @low: /RES is held low. Bytes and clock edges are ignored meanwhile. */
void vfdsim_reset_line(struct vfdsim *sim, __u64 now, bool low);
/* HB: while it is high, the module's UART starts no byte. */
void vfdsim_host_busy(struct vfdsim *sim, __u64 now, bool high);

/* Links. For a byte, @now is when its last bit ends. */

struct vfdsim_spi_format {
	__u32 hz;
	__u8 mode;		/* 0-3: CPOL << 1 | CPHA */
	bool lsb_first;		/* the order in which the controller shifts */
};

/*
 * One byte each way, as the controller's shift register sees them. A K610
 * or a -7003B must be selected; other GU-7000s have no chip select and hear
 * every byte.
 */
__u8 vfdsim_spi_byte(struct vfdsim *sim, __u64 now,
		     const struct vfdsim_spi_format *format, __u8 byte);
/*
 * /CS, which a -7003B needs released after each byte. Without this call, each
 * byte counts as selected by itself.
 */
void vfdsim_spi_select(struct vfdsim *sim, __u64 now, bool selected);
/*
 * The level at which SCK rests. A part with no chip select takes a rise as a
 * data bit, which shifts every later byte. The first level given is no edge,
 * and vfdsim_spi_byte() implies the level of its mode.
 */
void vfdsim_spi_clock(struct vfdsim *sim, __u64 now, bool high);

/* Both give true for an ACK. @address has 7 bits. */
bool vfdsim_i2c_start(struct vfdsim *sim, __u64 now, __u32 hz, __u8 address,
		      bool read);
bool vfdsim_i2c_write(struct vfdsim *sim, __u64 now, __u8 byte);
/* FFH when no reply is waiting. */
__u8 vfdsim_i2c_read(struct vfdsim *sim, __u64 now);
void vfdsim_i2c_stop(struct vfdsim *sim, __u64 now);

/* @baud and @parity are the host's. Replies come through the uart_tx hook. */
void vfdsim_uart_byte(struct vfdsim *sim, __u64 now, __u32 baud,
		      enum vfdsim_parity parity, __u8 byte);

/*
 * Call on every change of the data or of ENABLE, which on a GU-7000 is /WR. The first call is
 * no edge.
 */
void vfdsim_parallel(struct vfdsim *sim, __u64 now, __u8 data, bool enable);

/*
 * Straight into the command parser, past the link and taking no time.
 * vfdsim_feed() judges what the bytes say. vfdsim_inject() records no
 * violation: it leaves the module as an earlier host might have. Both need
 * power, and both cut start-up short.
 */
void vfdsim_feed(struct vfdsim *sim, __u64 now, const __u8 *bytes, size_t len);
void vfdsim_inject(struct vfdsim *sim, __u64 now, const __u8 *bytes, size_t len);

/* The port of an A8 or A4. Other parts, and the parallel link, give -ENODEV. */

/* @key is 1-16, for S1-S16. */
int vfdsim_key(struct vfdsim *sim, __u64 now, unsigned int key, bool down);
/* Drives the lines in @mask to @levels from outside, and lets go of the rest. */
int vfdsim_port_drive(struct vfdsim *sim, __u64 now, __u8 mask, __u8 levels);

/*
 * Faults. N counts bytes on the link from now: 1 is the next. Numbers are
 * decimal or 0x hex.
 *
 *	drop N			lose that byte
 *	flip N [MASK]		invert bits in it (default 0x01)
 *	insert N [BYTE]		put a byte before it (default 0xff)
 *	nak N			I2C: refuse it
 *	lose N			lose one byte in N, at random; 0 ends it
 *	lose-in-bursts N [L]	the same, of those after the first L of a burst (default 1)
 *	edge			GU-7000: a stray edge on the synchronous clock
 *	drop-reply N		lose the Nth byte that the module answers with
 *	flip-reply N [MASK]	invert bits in it
 *	replies off|on		cut the return path, or mend it
 *	irq off|on		cut /IRQ, or mend it
 *	reset off|on		cut /RES, or mend it
 *	port VALUE|off		the port reads as VALUE, whatever its lines and keys
 *	button			A8: press the set-up button
 *	power			a short power cut
 *	power off|on		the module is absent, whatever its supply, or back
 *	stuck high|low|off	MB sticks at a level, or comes free
 *	inject XX XX ...	vfdsim_inject() of these hex bytes
 *	clear			cancel pending faults, random losses, "stuck" and "port";
 *				end after_fault, and measure bursts afresh
 */
int vfdsim_fault(struct vfdsim *sim, __u64 now, const char *fault);

/* Looking at the module, as of the latest @now */

const struct vfdsim_part *vfdsim_part(const struct vfdsim *sim);
const struct vfdsim_counters *vfdsim_counters(const struct vfdsim *sim);
void vfdsim_status(const struct vfdsim *sim, struct vfdsim_status *status);

/*
 * Status and counters as "name value\n" lines, named as the fields above, and
 * window1_shown and so on. Gives the length, without the NUL.
 */
#define VFDSIM_DESCRIBE_MAX	3072
size_t vfdsim_describe(const struct vfdsim *sim, char *buf, size_t size);

/*
 * The body of a P4 image: rows padded to whole bytes, bit 7 leftmost, 1 = lit.
 * Both give its length. The glass is width x height, and dark when power is
 * off or brightness is 0. The memory is memory_width x height.
 */
size_t vfdsim_glass(const struct vfdsim *sim, __u8 *image);
size_t vfdsim_memory(const struct vfdsim *sim, __u8 *image);

#endif /* VFDSIM_H */
