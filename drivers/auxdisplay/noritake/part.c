// SPDX-License-Identifier: GPL-2.0
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "cmdset.h"
#include "font.h"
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

#define K610_FONTS	(BIT(VFD_FONT_5X5) | BIT(VFD_FONT_5X7) | \
			 BIT(VFD_FONT_7X15) | BIT(VFD_FONT_10X14))

static const struct vfd_series vfd_k610a8 = {
	.cmdset = &vfd_k610_cmdset,
	.features = VFD_HAS_STRIPS,
	.buses = SPI | I2C | UART | PARALLEL,
	.bufferable = SPI | I2C | UART,
	.buffered = SPI | I2C,
	.buffer_optional = true,
	.burst = K610_BURST,
	.bauds = (const u32[]){ 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 0 },
	.default_baud = 19200,
	.has_parity = true,
	.spi_max_hz = 3999999,
	.rise_us = 10,
	.start_ms = 60,
	/* It checks up to 480 bytes at 9 ms each, and then runs macro 0. */
	.macro_ms = 480 * 9 + 300,
};

static const struct vfd_series vfd_k610a7 = {
	.cmdset = &vfd_k610_cmdset,
	.buses = SPI | I2C | UART,
	.bufferable = SPI | I2C | UART,
	.buffered = SPI | I2C | UART,
	.burst = K610_BURST,
	.bauds = (const u32[]){ 9600, 19200, 38400, 76800, 0 },
	.default_baud = 19200,
	.has_parity = true,
	.spi_max_hz = 3999999,
	.rise_us = 10,
	.start_ms = 60,
};

static const struct vfd_series vfd_gu7003 = {
	.cmdset = &vfd_gu7000_cmdset,
	.buses = SPI | UART,
	/* Nothing shows that the synchronous link takes bytes back to back. */
	.bufferable = UART,
	.buffered = UART,
	.burst = 12,
	.bauds = (const u32[]){ 9600, 19200, 38400, 115200, 0 },
	.default_baud = 38400,
	.spi_max_hz = 2000000,
	.spi_fixed = true,
	.rise_us = 20,
	.start_ms = 500,
};

/* A new row also needs its line in ids.h and in bus-spi.c. */
static const struct vfd_part vfd_parts[] = {
	{
		.model = "GU256x32D-K610A8",
		.series = &vfd_k610a8,
		.width = 256,
		.height = 32,
		.fonts = K610_FONTS,
		.write_mode = 0x80,
	}, {
		.model = "GU180x32D-K610A8",
		.series = &vfd_k610a8,
		.width = 180,
		.height = 32,
		.fonts = K610_FONTS,
		.write_mode = 0x80,
	}, {
		.model = "GU112x16G-K610A7",
		.series = &vfd_k610a7,
		.width = 112,
		.height = 16,
		.fonts = K610_FONTS,
		/* Its datasheet has no orientation bit. */
		.write_mode = 0x00,
	}, {
		.model = "GU128x64C-K610A7",
		.series = &vfd_k610a7,
		.width = 128,
		.height = 64,
		.fonts = K610_FONTS | BIT(VFD_FONT_20X28),
		.write_mode = 0x80,
	}, {
		.model = "GU280X16G-7003",
		.series = &vfd_gu7003,
		.width = 280,
		.height = 16,
		.memory_width = 512,
		.fonts = BIT(VFD_FONT_5X7) | BIT(VFD_FONT_10X14),
	},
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
