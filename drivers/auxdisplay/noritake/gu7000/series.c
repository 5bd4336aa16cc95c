// SPDX-License-Identifier: GPL-2.0
/* The two series of the GU-7000 family. */
#include "gu7000/gu7000.h"

#define SPI		BIT(VFD_BUS_SPI)
#define I2C		BIT(VFD_BUS_I2C)
#define UART		BIT(VFD_BUS_UART)
#define PARALLEL	BIT(VFD_BUS_PARALLEL)

/* What both series have. A GU-7000's busy line may fall before its last byte has been executed. */
#define GU7000_COMMON								\
	.cmdset = &vfd_gu7000_cmdset,						\
	.features = VFD_HAS_CODEPAGES | VFD_HAS_PANES | VFD_HAS_BLINK |		\
		    VFD_HAS_SAVERS | VFD_HAS_QUIET_BUSY,			\
	.max_spacing = 2,							\
	.bauds = (const u32[]){ 9600, 19200, 38400, 115200, 0 },		\
	.default_baud = 38400,							\
	.spi_max_hz = 2000000,							\
	.spi_mode_3 = true,							\
	.strobe_rests_active = true,						\
	.pacing.bursts_promised = true,						\
	.pacing.scan_us = GU7000_BYTE_MAX_US - GU7000_BYTE_US,			\
	.pacing.rise_us = 20,							\
	.pacing.buffered_tail_us = VFD_WHOLE_BYTE,				\
	.pacing.unbuffered_tail_us = VFD_WHOLE_BYTE,				\
	.pacing.start_ms = 500

const struct vfd_series vfd_gu7000 = {
	GU7000_COMMON,
	.max_width = vfd_gu7000_max_width,
	.buses = SPI | UART | PARALLEL,
	/* The datasheet does not say that the synchronous interface takes bursts. */
	.bufferable = UART,
	.buffered = UART,
	.spi_bare = true,
	.pacing.burst = 12,
	.pacing.capacity = 12,
};

const struct vfd_series vfd_gu7000b = {
	GU7000_COMMON,
	.max_width = vfd_gu7000b_max_width,
	.buses = SPI | I2C | UART | PARALLEL,
	/* On SPI, the chip select must be released after each byte. */
	.bufferable = I2C | UART,
	.buffered = I2C | UART,
	.i2c_addresses = "\x50\x51\x70\x71",
	.pacing.burst = 30,
	.pacing.capacity = 30,
};
