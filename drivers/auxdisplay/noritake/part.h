/* SPDX-License-Identifier: GPL-2.0 */
/* What sets one module apart from another. */
#ifndef VFD_PART_H
#define VFD_PART_H

#include <linux/bits.h>
#include <linux/types.h>

struct vfd_cmdset;

enum vfd_bus_type {
	VFD_BUS_SPI,
	VFD_BUS_I2C,
	VFD_BUS_UART,
	VFD_BUS_PARALLEL,
};

#define VFD_HAS_STRIPS		BIT(0)	/* write mode 40H: bytes that lie across */

/**
 * struct vfd_series - what the parts of one series have in common
 * @cmdset: the commands that they speak
 * @features: VFD_HAS_* flags
 * @buses: the links that they have, a bit for each &enum vfd_bus_type
 * @bufferable: the links on which bytes can wait in the receive buffer
 * @buffered: the links on which they do, as the module leaves the factory
 * @buffer_optional: the buffer can be switched off
 * @burst: bytes that may be sent at once into an empty buffer
 * @bauds: the UART's rates, ending in 0
 * @default_baud: the rate to use if the device tree names none
 * @has_parity: the UART can be set to even parity
 * @spi_max_hz: the fastest serial clock
 * @spi_fixed: the synchronous link is always mode 3, LSB first
 * @rise_us: how long after a byte the busy line may still read idle
 * @start_ms: how long a module is deaf after power-up or reset
 * @macro_ms: how much longer stored macros can make that
 */
struct vfd_series {
	const struct vfd_cmdset *cmdset;
	unsigned int features;
	unsigned int buses;
	unsigned int bufferable;
	unsigned int buffered;
	bool buffer_optional;
	unsigned int burst;
	const u32 *bauds;
	u32 default_baud;
	bool has_parity;
	u32 spi_max_hz;
	bool spi_fixed;
	unsigned int rise_us;
	unsigned int start_ms;
	unsigned int macro_ms;
};

/**
 * struct vfd_part - one part number
 * @model: the part number as Noritake writes it
 * @series: the series that it belongs to
 * @width: dots across
 * @height: dots down
 * @memory_width: on a GU-7000, the columns of display memory, or 0 if unknown
 * @fonts: the fonts in its ROM, a bit for each &enum vfd_font_id
 * @write_mode: on a K610, the write mode that makes bytes vertical
 */
struct vfd_part {
	const char *model;
	const struct vfd_series *series;
	unsigned int width;
	unsigned int height;
	unsigned int memory_width;
	unsigned int fonts;
	u8 write_mode;
};

const struct vfd_part *vfd_part_find(const char *compatible);

#endif
