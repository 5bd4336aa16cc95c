// SPDX-License-Identifier: GPL-2.0
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "command.h"
#include "font.h"
#include "k610.h"
#include "part.h"

#define SPI		BIT(VFD_BUS_SPI)
#define I2C		BIT(VFD_BUS_I2C)
#define UART		BIT(VFD_BUS_UART)
#define PARALLEL	BIT(VFD_BUS_PARALLEL)

/*
 * The K610's buffer holds 256 bytes, but if its busy line only means "nearly
 * full", nobody knows how much room an idle line promises. Other hosts have
 * sent bursts of this size.
 */
#define K610_BURST	30

/* Its checksum must be asked for, and on SPI fetched, behind these. */
#define K610_CAPACITY	212

#define K610_FEATURES	(VFD_HAS_K610 | VFD_HAS_AREA_WRITE | VFD_HAS_EFFECTS | VFD_HAS_PACKETS)

/* It checks up to 480 bytes of macros at 9 ms each, and then runs macro 0. */
#define K610_MACRO_MS	(VFD_MACRO_SPACE * 9 + VFD_MACRO_0_MAX_MS)

#define A4_FONTS	(BIT(VFD_FONT_5X5) | BIT(VFD_FONT_5X7) | BIT(VFD_FONT_10X14))
#define K610_FONTS	(A4_FONTS | BIT(VFD_FONT_7X15))
#define GU7000_FONTS	(BIT(VFD_FONT_5X7) | BIT(VFD_FONT_10X14) | BIT(VFD_FONT_10X7) | \
			 BIT(VFD_FONT_15X7) | BIT(VFD_FONT_20X7) | BIT(VFD_FONT_5X14) | \
			 BIT(VFD_FONT_15X14) | BIT(VFD_FONT_20X14))

static const u32 vfd_a8_bauds[] = { 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 0 };
static const u32 vfd_gu7000_bauds[] = { 9600, 19200, 38400, 115200, 0 };

/* The datasheets give it shifted left, as 70H. */
#define K610_ADDRESS	"\x38"

static const struct vfd_series vfd_k610a8 = {
	.cmdset = &vfd_k610_cmdset,
	.features = K610_FEATURES | VFD_HAS_STRIPS | VFD_HAS_PORT | VFD_HAS_MACROS,
	.buses = SPI | I2C | UART | PARALLEL,
	.bufferable = SPI | I2C | UART,
	.buffered = SPI | I2C,
	.buffer_optional = true,
	.burst = K610_BURST,
	.capacity = K610_CAPACITY,
	.bauds = vfd_a8_bauds,
	.default_baud = 19200,
	.has_parity = true,
	.spi_max_hz = 3999999,
	.i2c_addresses = K610_ADDRESS,
	.scan_us = K610_SCAN_US,
	.rise_us = 10,
	.start_ms = 60,
	.macro_ms = K610_MACRO_MS,
};

static const struct vfd_series vfd_k610a7 = {
	.cmdset = &vfd_k610_cmdset,
	.features = K610_FEATURES,
	.buses = SPI | I2C | UART,
	.bufferable = SPI | I2C | UART,
	.buffered = SPI | I2C | UART,
	.burst = K610_BURST,
	.capacity = K610_CAPACITY,
	.bauds = (const u32[]){ 9600, 19200, 38400, 76800, 0 },
	.default_baud = 19200,
	.has_parity = true,
	.spi_max_hz = 3999999,
	.i2c_addresses = K610_ADDRESS,
	.scan_us = K610_SCAN_US,
	.rise_us = 10,
	.start_ms = 60,
};

/* Area Write came only with its third firmware. */
static const struct vfd_series vfd_k610a4 = {
	.cmdset = &vfd_k610_cmdset,
	.features = VFD_HAS_K610 | VFD_HAS_STRIPS | VFD_HAS_PORT,
	.buses = SPI | UART | PARALLEL,
	.bauds = vfd_a8_bauds,
	.default_baud = 19200,
	.has_parity = true,
	.spi_max_hz = 3999999,
	.scan_us = K610_SCAN_US,
	.rise_us = 10,
	.start_ms = 60,
	.macro_ms = K610_MACRO_MS,
};

static const struct vfd_series vfd_gu7000 = {
	.cmdset = &vfd_gu7000_cmdset,
	.features = VFD_HAS_GU7000,
	.buses = SPI | UART,
	/* Nothing shows that the synchronous link takes bytes back to back. */
	.bufferable = UART,
	.buffered = UART,
	.burst = 12,
	.capacity = 12,
	.bauds = vfd_gu7000_bauds,
	.default_baud = 38400,
	.spi_max_hz = 2000000,
	.spi_mode_3 = true,
	.spi_bare = true,
	.rise_us = 20,
	.start_ms = 500,
};

static const struct vfd_series vfd_gu7000b = {
	.cmdset = &vfd_gu7000_cmdset,
	.features = VFD_HAS_GU7000,
	.buses = SPI | I2C | UART,
	/* On SPI, the chip select must be released after each byte. */
	.bufferable = I2C | UART,
	.buffered = I2C | UART,
	.burst = 30,
	.capacity = 30,
	.bauds = vfd_gu7000_bauds,
	.default_baud = 38400,
	.spi_max_hz = 2000000,
	.spi_mode_3 = true,
	.i2c_addresses = "\x50\x51\x70\x71",
	.rise_us = 20,
	.start_ms = 500,
};

/* A new row also needs its line in ids.h and in bus-spi.c. */
static const struct vfd_part vfd_parts[] = {
	{ "GU128x32D-K610A8", &vfd_k610a8, 128, 32, 0, K610_FONTS, 0x80 },
	{ "GU128x64D-K610A8", &vfd_k610a8, 128, 64, 0, K610_FONTS, 0x80 },
	{ "GU144x16D-K610A8", &vfd_k610a8, 144, 16, 0, K610_FONTS, 0x80 },
	{ "GU144x40D-K610A8", &vfd_k610a8, 144, 40, 0, K610_FONTS, 0x80 },
	{ "GU160x32D-K610A8", &vfd_k610a8, 160, 32, 0, K610_FONTS, 0x80 },
	{ "GU180x32D-K610A8", &vfd_k610a8, 180, 32, 0, K610_FONTS, 0x80 },
	{ "GU240x64D-K612A8", &vfd_k610a8, 240, 64, 0, K610_FONTS, 0x80 },
	{ "GU256x32D-K610A8", &vfd_k610a8, 256, 32, 0, K610_FONTS, 0x80 },
	{ "K610A8", &vfd_k610a8, 0, 0, 0, K610_FONTS, 0x80 },

	/* Its datasheet has no orientation bit. */
	{ "GU112x16G-K610A7", &vfd_k610a7, 112, 16, 0, K610_FONTS, 0x00 },
	{ "GU128x64C-K610A7", &vfd_k610a7, 128, 64, 0, K610_FONTS | BIT(VFD_FONT_20X28), 0x80 },
	{ "K610A7", &vfd_k610a7, 0, 0, 0, K610_FONTS, 0x80 },

	{ "GU126x32D-K610A4", &vfd_k610a4, 126, 32, 0, A4_FONTS, 0x80 },
	{ "GU126x64D-K610A4", &vfd_k610a4, 126, 64, 0, A4_FONTS, 0x80 },
	{ "GU144x40D-K610A4", &vfd_k610a4, 144, 40, 0, A4_FONTS, 0x80 },
	{ "GU180x32D-K610A4", &vfd_k610a4, 180, 32, 0, A4_FONTS, 0x80 },
	{ "K610A4", &vfd_k610a4, 0, 0, 0, A4_FONTS, 0x80 },

	{ "GU112X16G-7003", &vfd_gu7000, 112, 16, 512, GU7000_FONTS, 0 },
	{ "GU128X32D-7003", &vfd_gu7000, 128, 32, 0, GU7000_FONTS, 0 },
	{ "GU128X64D-7003", &vfd_gu7000, 128, 64, 0, GU7000_FONTS, 0 },
	{ "GU140X16G-7003", &vfd_gu7000, 140, 16, 0, GU7000_FONTS, 0 },
	{ "GU140X32F-7003", &vfd_gu7000, 140, 32, 256, GU7000_FONTS, 0 },
	{ "GU256X64D-7000", &vfd_gu7000, 256, 64, 512, GU7000_FONTS, 0 },
	{ "GU280X16G-7003", &vfd_gu7000, 280, 16, 512, GU7000_FONTS, 0 },
	{ "GU7000", &vfd_gu7000, 0, 0, 0, GU7000_FONTS, 0 },

	{ "GU112X16G-7003B", &vfd_gu7000b, 112, 16, 512, GU7000_FONTS, 0 },
	{ "GU128X32D-7003B", &vfd_gu7000b, 128, 32, 0, GU7000_FONTS, 0 },
	{ "GU140X16G-7003B", &vfd_gu7000b, 140, 16, 0, GU7000_FONTS, 0 },
	{ "GU140X32F-7003B", &vfd_gu7000b, 140, 32, 256, GU7000_FONTS, 0 },
	{ "GU280X16G-7003B", &vfd_gu7000b, 280, 16, 512, GU7000_FONTS, 0 },
	{ "GU7000B", &vfd_gu7000b, 0, 0, 0, GU7000_FONTS, 0 },
};

/* A compatible string is the vendor prefix and the part number. */
const struct vfd_part *vfd_part_find(const char *compatible)
{
	static const char prefix[] = "noritake,";
	unsigned int i;

	if (strncmp(compatible, prefix, strlen(prefix)))
		return NULL;

	for (i = 0; i < ARRAY_SIZE(vfd_parts); i++)
		if (!strcasecmp(compatible + strlen(prefix), vfd_parts[i].model))
			return &vfd_parts[i];

	return NULL;
}

/* Completes a copy of a row that stands for a series. */
int vfd_part_set_size(struct vfd_part *part, unsigned int width, unsigned int height)
{
	/* A K610's coordinates are bytes. */
	unsigned int max_width = vfd_part_has(part, VFD_HAS_K610) ? 256 : VFD_MAX_WIDTH;
	const char *model = part->model;
	unsigned int i;

	if (width < VFD_MIN_WIDTH || width > max_width || width % 2 ||
	    height < VFD_MIN_HEIGHT || height > VFD_MAX_HEIGHT || height % VFD_BAND_ROWS)
		return -ERANGE;

	/* A known part of that size is the best guide to the rest. */
	for (i = 0; i < ARRAY_SIZE(vfd_parts); i++)
		if (vfd_parts[i].series == part->series && vfd_parts[i].width == width &&
		    vfd_parts[i].height == height)
			*part = vfd_parts[i];

	part->model = model;
	part->width = width;
	part->height = height;

	return 0;
}
