/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_PORT_OPS_H
#define VFD_PORT_OPS_H

#include "base/protocol.h"

/**
 * struct vfd_port_ops - what a family with %VFD_HAS_PORT provides for GPIO lines
 * @set_inputs: queue the command that stores which lines are inputs. The command
 *	writes the EEPROM, and drives every output low.
 * @set_latch: queue the command that sets the latch. A bit of the latch is the
 *	level of an output, or switches on the pull-up of an input.
 * @read: ask for the levels of the lines
 *
 * Each byte has a bit for each of the eight lines.
 */
struct vfd_port_ops {
	void (*set_inputs)(struct vfd_encoder *enc, u8 inputs);
	void (*set_latch)(struct vfd_encoder *enc, u8 latch);
	enum vfd_fault (*read)(struct vfd_channel *channel, u8 *levels);
};

#endif
