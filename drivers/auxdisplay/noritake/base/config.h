/* SPDX-License-Identifier: GPL-2.0 */
/* The description of one display: which module it has, and how that module is set up. */
#ifndef VFD_CONFIG_H
#define VFD_CONFIG_H

#include <linux/build_bug.h>

#include "base/part.h"
#include "base/protocol.h"

#define VFD_KEY_ROWS	4
#define VFD_KEY_COLUMNS	4
#define VFD_PORT_LINES	8

static_assert(VFD_KEY_ROWS + VFD_KEY_COLUMNS == VFD_PORT_LINES, "the keypad is wired to the port");

/**
 * struct vfd_config - all that the driver is told about a display
 * @part: a copy of the module's row in the table of parts
 * @width: the glass's width in dots; must be given if @part stands for a whole series
 * @height: the glass's height in dots, likewise
 * @rotation: 0, or 180 if the module is mounted upside down
 * @brightness: the brightness after probe
 * @receive_mode: how the module has been set to take bytes
 * @auto_send: the module has been set to report changes of its port without a request
 * @write_only: the driver must not ask the module for replies
 * @allow_bursts: the driver may send bursts even if no reply can confirm that they arrive
 * @no_area_write: the module's firmware lacks the Area Write command
 * @keep_on_shutdown: the picture stays on the glass when the host halts
 * @lock_eeprom: the driver keeps the module's EEPROM locked, except while it writes to it
 * @console: the kernel's console may use the framebuffer
 * @drm: the display also gets a DRM card
 * @spi_max_hz: the fastest SPI clock that the driver may try
 * @spi_lsb_first: the module has been set to take the lowest bit first
 * @i2c_hz: the clock of the I2C adapter, or 0 if unknown
 * @baud: the baud rate of the module's UART
 * @parity_even: the module's UART uses even parity
 * @busy_on_cts: the module's busy line is wired to the CTS input of the host's UART
 * @cts_inverted: only on a tty; CTS is asserted while the module is busy, and not while it is idle
 * @reset_on_rts: only on a tty; the module's reset line is wired to RTS
 * @rts_inverted: only on a tty; an asserted RTS lets the module run, and does not reset it
 * @keypad: a matrix of keys is wired to the module's port
 * @autorepeat: a key repeats while it is held down
 * @keypad_irq: the interrupt that the module's /IRQ pin raises, or 0
 * @keymap: entries made with KEY(), as in &struct matrix_keymap_data
 * @keymap_size: the number of entries in @keymap, or 0 for the keys of a phone
 * @gpio_controller: the lines of the module's port are offered as GPIOs
 * @port_fixed: @port_outputs gives the directions of the port's lines, which never change
 * @port_outputs: a bit for each line of the port that is an output
 *
 * The supply and the busy and reset lines are not described here. The link gets
 * them from the regulator and GPIO cores, which also work without a firmware node.
 */
struct vfd_config {
	struct vfd_part part;
	u32 width;
	u32 height;
	u32 rotation;
	u32 brightness;
	enum vfd_receive_mode receive_mode;
	bool auto_send;
	bool write_only;
	bool allow_bursts;
	bool no_area_write;
	bool keep_on_shutdown;
	bool lock_eeprom;
	bool console;
	bool drm;

	u32 spi_max_hz;
	bool spi_lsb_first;
	u32 i2c_hz;
	u32 baud;
	bool parity_even;
	bool busy_on_cts;
	bool cts_inverted;
	bool reset_on_rts;
	bool rts_inverted;

	bool keypad;
	bool autorepeat;
	int keypad_irq;
	u32 keymap[VFD_KEY_ROWS * VFD_KEY_COLUMNS];
	unsigned int keymap_size;

	bool gpio_controller;
	bool port_fixed;
	u32 port_outputs;
};

#endif
