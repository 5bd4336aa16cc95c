/* SPDX-License-Identifier: GPL-2.0 */
/* The description of a part, which is one model of module, and of a series of parts. */
#ifndef VFD_PART_H
#define VFD_PART_H

#include <linux/bits.h>
#include <linux/types.h>

struct vfd_cmdset;
struct vfd_protocol;

/* The module's interfaces. A bridge such as a USB adapter has the type of the module's side. */
enum vfd_bus_type {
	VFD_BUS_SPI,
	VFD_BUS_I2C,
	VFD_BUS_UART,
	VFD_BUS_PARALLEL,
};

#define VFD_MIN_WIDTH		32
#define VFD_MIN_HEIGHT		16

/* What a part can do. Code outside a family's folder tests these flags, never the family. */
#define VFD_HAS_STRIPS		BIT(0)	/* a byte of dots can be horizontal, not only vertical */
#define VFD_HAS_AREA_WRITE	BIT(1)	/* one command both places and draws an image */
#define VFD_HAS_FONT_SELECT	BIT(2)	/* a command for spacing and for further fonts */
#define VFD_HAS_CODEPAGES	BIT(3)	/* code pages and national character sets */
#define VFD_HAS_WINDOWS		BIT(4)	/* two windows that invert, fill, flash and wipe */
#define VFD_HAS_PANES		BIT(5)	/* four windows that hold text */
#define VFD_HAS_SCROLL		BIT(6)	/* the module scrolls text by itself */
#define VFD_HAS_SCROLL_STYLES	BIT(7)	/* a scroll has font, pad and with_contents */
#define VFD_HAS_FADE		BIT(8)
#define VFD_HAS_BLINK		BIT(9)
#define VFD_HAS_SAVERS		BIT(10)
#define VFD_HAS_SELF_TEST	BIT(11)
#define VFD_HAS_REPLIES		BIT(12)	/* the module answers, so it can be checked */
#define VFD_HAS_PACKETS		BIT(13)
#define VFD_HAS_PORT		BIT(14)	/* a port for eight GPIO lines or sixteen keys */
#define VFD_HAS_MACROS		BIT(15)	/* macros, which the EEPROM holds */
#define VFD_HAS_QUIET_BUSY	BIT(16)	/* the busy line rises only for bytes or a reset */
#define VFD_HAS_MENU		BIT(17)	/* a set-up menu, which a reset ends */
#define VFD_HAS_EEPROM		BIT(18)	/* an EEPROM that commands can write and lock */

/* The bytes of macros that an EEPROM holds, and the longest that macro 0 may delay a start */
#define VFD_MACRO_SPACE		480
#define VFD_MACRO_0_MAX_MS	300

/* As a tail in &struct vfd_pacing: the module may work on for the last byte's whole busy time. */
#define VFD_WHOLE_BYTE		(~0U)

/**
 * struct vfd_pacing - how fast a module takes bytes, as numbers for the link
 * @burst: the most bytes that are sent at once into an empty buffer
 * @bursts_promised: the datasheet allows bursts, so they need no proof
 * @safe_hz: an SPI clock above this needs a proof; 0 if no clock does
 * @capacity: how many bytes may wait in the buffer, with room left for a check
 * @checked_batch: the most bytes between two checks, if checks replace waiting for busy times
 * @scan_us: the part of each busy time that allows for the module's scan of its glass
 * @rise_us: how long after a byte the busy line may still read low
 * @buffered_tail_us: how long the module may work on after the busy line has fallen
 * @unbuffered_tail_us: the same time when the module's buffer is off
 * @busy_may_mean_full: with the buffer on, the busy line may rise only when it is nearly full
 * @uart_by_clock: a UART may send once the busy times are over, even if the busy line is high
 * @start_ms: how long a module ignores bytes after power-up or a reset
 * @macro_ms: how much longer stored macros can make the module ignore bytes
 */
struct vfd_pacing {
	unsigned int burst;
	bool bursts_promised;
	u32 safe_hz;
	unsigned int capacity;
	unsigned int checked_batch;
	unsigned int scan_us;
	unsigned int rise_us;
	u32 buffered_tail_us;
	u32 unbuffered_tail_us;
	bool busy_may_mean_full;
	bool uart_by_clock;
	unsigned int start_ms;
	unsigned int macro_ms;
};

/**
 * struct vfd_series - what the parts of one series have in common
 * @cmdset: the parts' commands
 * @protocol: how the parts answer, if they have %VFD_HAS_REPLIES
 * @features: VFD_HAS_* flags
 * @max_width: the most dots across that the commands can address
 * @max_spacing: the widest gap between characters; at least 1
 * @buses: the parts' interfaces, a bit for each &enum vfd_bus_type
 * @bufferable: the interfaces on which bytes can wait in the receive buffer
 * @buffered: the interfaces on which the buffer is on when a module leaves the factory
 * @buffer_optional: the buffer can be switched off
 * @bauds: the UART's rates, ending in 0
 * @doubtful_bauds: rates that the datasheet omits, which only get a warning; or NULL
 * @default_baud: the rate to use if the device tree names none
 * @has_parity: the UART can be set to even parity
 * @spi_max_hz: the fastest serial clock
 * @spi_mode_3: the synchronous interface is always in SPI mode 3
 * @spi_bare: the synchronous interface takes the lowest bit first, and has no chip select
 * @strobe_rests_active: the parallel port's strobe must stay active while the module works
 * @i2c_addresses: the addresses that a module can have, as a string of bytes
 * @i2c_max_command: the longest command on I2C, or 0 for any length
 * @pacing: how fast the parts take bytes
 */
struct vfd_series {
	const struct vfd_cmdset *cmdset;
	const struct vfd_protocol *protocol;
	unsigned int features;
	unsigned int max_width;
	unsigned int max_spacing;
	unsigned int buses;
	unsigned int bufferable;
	unsigned int buffered;
	bool buffer_optional;
	const u32 *bauds;
	const u32 *doubtful_bauds;
	u32 default_baud;
	bool has_parity;
	u32 spi_max_hz;
	bool spi_mode_3;
	bool spi_bare;
	bool strobe_rests_active;
	const char *i2c_addresses;
	unsigned int i2c_max_command;
	struct vfd_pacing pacing;
};

/**
 * struct vfd_part - one part number
 * @id: the part's compatible string, without the vendor prefix
 * @model: the part number as Noritake writes it
 * @series: the series that the part belongs to
 * @width: dots across; 0 in a row that stands for a whole series
 * @height: dots down
 * @memory_width: the columns of a display memory that is wider than the glass, or 0
 * @fonts: the fonts in the part's ROM, a bit for each &enum vfd_font_id
 * @write_mode: the write mode that makes bytes of dots vertical, if the family has such modes
 * @missing_buses: the interfaces of the series that this part lacks
 * @doubtful_buses: further interfaces that this part seems to lack, which only get a warning
 */
struct vfd_part {
	const char *id;
	const char *model;
	const struct vfd_series *series;
	unsigned int width;
	unsigned int height;
	unsigned int memory_width;
	unsigned int fonts;
	u8 write_mode;
	unsigned int missing_buses;
	unsigned int doubtful_buses;
};

static inline bool vfd_part_has(const struct vfd_part *part, unsigned int features)
{
	return (part->series->features & features) == features;
}

#endif
