// SPDX-License-Identifier: GPL-2.0
/* The table of parts, and the one place that says which family a part is of. */
#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "base/bus.h"
#include "base/painter.h"
#include "gu7000/gu7000.h"
#include "k610/k610.h"
#include "parts.h"
#include "screen/command.h"
#include "text/font.h"

#define SPI		BIT(VFD_BUS_SPI)
#define I2C		BIT(VFD_BUS_I2C)
#define UART		BIT(VFD_BUS_UART)
#define PARALLEL	BIT(VFD_BUS_PARALLEL)

/* The other series of K610 add to what an A4 has. */
#define K610A4_FEATURES	(VFD_HAS_REPLIES | VFD_HAS_SELF_TEST | VFD_HAS_SCROLL_STYLES)
#define K610A7_FEATURES	(K610A4_FEATURES | VFD_HAS_AREA_WRITE | VFD_HAS_FONT_SELECT | \
			 VFD_HAS_WINDOWS | VFD_HAS_SCROLL | VFD_HAS_FADE | VFD_HAS_PACKETS)
#define GU7000_FEATURES	(VFD_HAS_CODEPAGES | VFD_HAS_PANES | VFD_HAS_BLINK | VFD_HAS_SAVERS | \
			 VFD_HAS_QUIET_BUSY)

/* The widest glass of each series. A K610's coordinates are single bytes. */
enum {
	vfd_k610a8_max_width = 256,
	vfd_k610a7_max_width = vfd_k610a8_max_width,
	vfd_k610a4_max_width = vfd_k610a8_max_width,
	vfd_gu7000_max_width = VFD_MAX_WIDTH,
	vfd_gu7000b_max_width = VFD_MAX_WIDTH,
};

static_assert(vfd_k610a8_max_width <= VFD_MAX_UNBANDED_WIDTH, "a K610 must fit the planner");

/* On I2C a whole command must fit its buffer. */
#define K610_BUFFER	256

#define K610_BURST	30
#define K610_CAPACITY	212

static_assert(K610_BURST <= VFD_BUS_MAX_WRITE, "a burst is one transfer on the bus");
static_assert(K610_CAPACITY < K610_BUFFER, "the bytes that wait must fit the module's buffer");

/*
 * No datasheet promises that a K610 takes bursts; this length and clock are those
 * at which another host has sent them. The capacity leaves room to ask for the
 * checksum, and on SPI to fetch it. A UART that waited for the busy line would
 * idle for a whole byte each time.
 */
#define K610_PACING(macros_ms) {				\
	.burst = K610_BURST,					\
	.safe_hz = 500000,					\
	.capacity = K610_CAPACITY,				\
	.checked_batch = 192,					\
	.scan_us = K610_SCAN_US,				\
	.rise_us = 10,						\
	.buffered_tail_us = K610_AREA_US + K610_SCAN_US,	\
	.busy_may_mean_full = true,				\
	.uart_by_clock = true,					\
	.start_ms = 60,						\
	.macro_ms = (macros_ms),				\
}

/* At its start an A8 or A4 checks up to 480 bytes of macros at 9 ms each, then runs macro 0. */
#define K610_MACRO_MS	(VFD_MACRO_SPACE * 9 + VFD_MACRO_0_MAX_MS)

#define GU7000_SPARE_US	(GU7000_BYTE_MAX_US - GU7000_BYTE_US)

/* A GU-7000's busy line may fall before its last byte has been executed. */
#define GU7000_PACING(at_once, in_all) {	\
	.burst = (at_once),			\
	.bursts_promised = true,		\
	.capacity = (in_all),			\
	.scan_us = GU7000_SPARE_US,		\
	.rise_us = 20,				\
	.buffered_tail_us = VFD_WHOLE_BYTE,	\
	.unbuffered_tail_us = VFD_WHOLE_BYTE,	\
	.start_ms = 500,			\
}

#define A4_FONTS	(BIT(VFD_FONT_5X5) | BIT(VFD_FONT_5X7) | BIT(VFD_FONT_10X14))
#define K610_FONTS	(A4_FONTS | BIT(VFD_FONT_7X15))
#define TALL_A7_FONTS	(K610_FONTS | BIT(VFD_FONT_20X28))
#define GU7000_FONTS	(BIT(VFD_FONT_5X7) | BIT(VFD_FONT_10X14) | BIT(VFD_FONT_10X7) | \
			 BIT(VFD_FONT_15X7) | BIT(VFD_FONT_20X7) | BIT(VFD_FONT_5X14) | \
			 BIT(VFD_FONT_15X14) | BIT(VFD_FONT_20X14))

static const u32 vfd_a8_bauds[] = { 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 0 };
static const u32 vfd_gu7000_bauds[] = { 9600, 19200, 38400, 115200, 0 };

/* The datasheets give it shifted left, as 70H. */
#define K610_ADDRESS	"\x38"

static const struct vfd_series vfd_k610a8 = {
	.cmdset = &vfd_k610_cmdset,
	.protocol = &vfd_k610_protocol,
	.features = K610A7_FEATURES | VFD_HAS_STRIPS | VFD_HAS_PORT | VFD_HAS_MACROS | VFD_HAS_MENU,
	.max_width = vfd_k610a8_max_width,
	.max_spacing = 8,
	.buses = SPI | I2C | UART | PARALLEL,
	.bufferable = SPI | I2C | UART,
	.buffered = SPI | I2C,
	.buffer_optional = true,
	.bauds = vfd_a8_bauds,
	.default_baud = 19200,
	.has_parity = true,
	.spi_max_hz = 3999999,
	.i2c_addresses = K610_ADDRESS,
	.i2c_max_command = K610_BUFFER,
	.pacing = K610_PACING(K610_MACRO_MS),
};

static const struct vfd_series vfd_k610a7 = {
	.cmdset = &vfd_k610_cmdset,
	.protocol = &vfd_k610_protocol,
	.features = K610A7_FEATURES,
	.max_width = vfd_k610a7_max_width,
	.max_spacing = 8,
	.buses = SPI | I2C | UART,
	.bufferable = SPI | I2C | UART,
	.buffered = SPI | I2C | UART,
	.bauds = (const u32[]){ 9600, 19200, 38400, 76800, 0 },
	.default_baud = 19200,
	.has_parity = true,
	.spi_max_hz = 3999999,
	.i2c_addresses = K610_ADDRESS,
	.i2c_max_command = K610_BUFFER,
	.pacing = K610_PACING(0),
};

/* Area Write came only with its third firmware. */
static const struct vfd_series vfd_k610a4 = {
	.cmdset = &vfd_k610_cmdset,
	.protocol = &vfd_k610_protocol,
	.features = K610A4_FEATURES | VFD_HAS_STRIPS | VFD_HAS_PORT | VFD_HAS_MENU,
	.max_width = vfd_k610a4_max_width,
	.max_spacing = 1,
	.buses = SPI | UART | PARALLEL,
	.bauds = (const u32[]){ 4800, 9600, 19200, 38400, 0 },
	.doubtful_bauds = (const u32[]){ 1200, 2400, 57600, 76800, 0 },
	.default_baud = 19200,
	.has_parity = true,
	.spi_max_hz = 3999999,
	.pacing = K610_PACING(K610_MACRO_MS),
};

static const struct vfd_series vfd_gu7000 = {
	.cmdset = &vfd_gu7000_cmdset,
	.features = GU7000_FEATURES,
	.max_width = vfd_gu7000_max_width,
	.max_spacing = 2,
	.buses = SPI | UART,
	/* Nothing shows that the synchronous link takes bytes back to back. */
	.bufferable = UART,
	.buffered = UART,
	.bauds = vfd_gu7000_bauds,
	.default_baud = 38400,
	.spi_max_hz = 2000000,
	.spi_mode_3 = true,
	.spi_bare = true,
	.pacing = GU7000_PACING(12, 12),
};

static const struct vfd_series vfd_gu7000b = {
	.cmdset = &vfd_gu7000_cmdset,
	.features = GU7000_FEATURES,
	.max_width = vfd_gu7000b_max_width,
	.max_spacing = 2,
	.buses = SPI | I2C | UART,
	/* On SPI, the chip select must be released after each byte. */
	.bufferable = I2C | UART,
	.buffered = I2C | UART,
	.bauds = vfd_gu7000_bauds,
	.default_baud = 38400,
	.spi_max_hz = 2000000,
	.spi_mode_3 = true,
	.i2c_addresses = "\x50\x51\x70\x71",
	.pacing = GU7000_PACING(30, 30),
};

/*
 * Breaks the build if a row's glass is too large. The picture, the planner's arrays and the
 * text grid are sized by VFD_MAX_WIDTH and VFD_MAX_HEIGHT.
 */
#define VFD_MUST_FIT(series, width, height, ...) \
	BUILD_BUG_ON_ZERO((width) > vfd_##series##_max_width || (height) > VFD_MAX_HEIGHT)

static const struct vfd_part vfd_parts[] = {
#define VFD_PART(name, model, series, ...) \
	{ .id = name, model, &vfd_##series + VFD_MUST_FIT(series, __VA_ARGS__), __VA_ARGS__ },
#include "parts-list.h"
#undef VFD_PART
};

/* A compatible string is the vendor prefix and a row's id. */
const struct vfd_part *vfd_part_find(const char *compatible)
{
	static const char prefix[] = "noritake,";
	unsigned int i;

	if (strncmp(compatible, prefix, strlen(prefix)))
		return NULL;

	for (i = 0; i < ARRAY_SIZE(vfd_parts); i++)
		if (!strcasecmp(compatible + strlen(prefix), vfd_parts[i].id))
			return &vfd_parts[i];

	return NULL;
}

/* Completes a copy of a row that stands for a series. */
int vfd_part_set_size(struct vfd_part *part, unsigned int width, unsigned int height)
{
	const char *id = part->id, *model = part->model;
	unsigned int i;

	if (width < VFD_MIN_WIDTH || width > part->series->max_width || width % 2 ||
	    height < VFD_MIN_HEIGHT || height > VFD_MAX_HEIGHT || height % VFD_BAND_ROWS)
		return -ERANGE;

	/* A known part of that size is the best guide to the rest. */
	for (i = 0; i < ARRAY_SIZE(vfd_parts); i++)
		if (vfd_parts[i].series == part->series && vfd_parts[i].width == width &&
		    vfd_parts[i].height == height)
			*part = vfd_parts[i];

	part->id = id;
	part->model = model;
	part->width = width;
	part->height = height;
	part->missing_buses = 0;

	return 0;
}
