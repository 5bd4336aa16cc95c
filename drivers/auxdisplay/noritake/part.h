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

#define VFD_MIN_WIDTH		32
#define VFD_MIN_HEIGHT		16

#define VFD_HAS_STRIPS		BIT(0)	/* write mode 40H: bytes that lie across */
#define VFD_HAS_K610		BIT(1)	/* the checksum and the self-test */
#define VFD_HAS_AREA_WRITE	BIT(2)
#define VFD_HAS_EFFECTS		BIT(3)	/* windows, scroll, fade and the extended fonts */
#define VFD_HAS_PACKETS		BIT(4)
#define VFD_HAS_PORT		BIT(5)	/* eight lines, or sixteen keys */
#define VFD_HAS_MACROS		BIT(6)
#define VFD_HAS_GU7000		BIT(7)	/* windows of text, blink, savers and code pages */

/**
 * struct vfd_series - what the parts of one series have in common
 * @cmdset: the commands that they speak
 * @features: VFD_HAS_* flags
 * @buses: the links that they have, a bit for each &enum vfd_bus_type
 * @bufferable: the links on which bytes can wait in the receive buffer
 * @buffered: the links on which they do, as the module leaves the factory
 * @buffer_optional: the buffer can be switched off
 * @burst: bytes that may be sent at once into an empty buffer
 * @capacity: bytes that may wait in the buffer, with room left for a check
 * @bauds: the UART's rates, ending in 0
 * @default_baud: the rate to use if the device tree names none
 * @has_parity: the UART can be set to even parity
 * @spi_max_hz: the fastest serial clock
 * @spi_mode_3: the synchronous link is always in that mode
 * @spi_bare: it is also LSB first, and has no chip select
 * @i2c_addresses: those that a module can have, as a string
 * @scan_us: the part of each busy time that allows for the display scan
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
	unsigned int capacity;
	const u32 *bauds;
	u32 default_baud;
	bool has_parity;
	u32 spi_max_hz;
	bool spi_mode_3;
	bool spi_bare;
	const char *i2c_addresses;
	unsigned int scan_us;
	unsigned int rise_us;
	unsigned int start_ms;
	unsigned int macro_ms;
};

/**
 * struct vfd_part - one part number
 * @model: the part number as Noritake writes it
 * @series: the series that it belongs to
 * @width: dots across; 0 in a row that stands for a whole series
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

static inline bool vfd_part_has(const struct vfd_part *part, unsigned int features)
{
	return (part->series->features & features) == features;
}

const struct vfd_part *vfd_part_find(const char *compatible);
int vfd_part_set_size(struct vfd_part *part, unsigned int width, unsigned int height);

#endif
