// SPDX-License-Identifier: GPL-2.0
/* The two series of the GU-7000 family. */
#include "gu7000/gu7000.h"

#define SPI		BIT(VFD_BUS_SPI)
#define I2C		BIT(VFD_BUS_I2C)
#define UART		BIT(VFD_BUS_UART)

#define GU7000_FEATURES	(VFD_HAS_CODEPAGES | VFD_HAS_PANES | VFD_HAS_BLINK | VFD_HAS_SAVERS | \
			 VFD_HAS_QUIET_BUSY)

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

static const u32 vfd_gu7000_bauds[] = { 9600, 19200, 38400, 115200, 0 };

const struct vfd_series vfd_gu7000 = {
	.cmdset = &vfd_gu7000_cmdset,
	.features = GU7000_FEATURES,
	.max_width = vfd_gu7000_max_width,
	.max_spacing = 2,
	.buses = SPI | UART,
	/* The datasheet does not say that the synchronous interface takes bursts. */
	.bufferable = UART,
	.buffered = UART,
	.bauds = vfd_gu7000_bauds,
	.default_baud = 38400,
	.spi_max_hz = 2000000,
	.spi_mode_3 = true,
	.spi_bare = true,
	.pacing = GU7000_PACING(12, 12),
};

const struct vfd_series vfd_gu7000b = {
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
