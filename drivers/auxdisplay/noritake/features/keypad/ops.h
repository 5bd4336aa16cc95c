/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_KEYPAD_OPS_H
#define VFD_KEYPAD_OPS_H

#include "base/protocol.h"

/**
 * struct vfd_keypad_ops - what a family with %VFD_HAS_PORT provides for a keypad
 * @scan: queue the command that makes the module scan keys. It writes the EEPROM.
 * @read: ask for the state of the port
 * @take_report: take the oldest state that came without a request; false if there is none
 * @listen: drop the waiting reports, and call @notify, in any context, for each new one.
 *	With NULL, stop calling. Any thread may use this operation.
 * @is_keys: whether some set of keys could give this state of the port
 * @keys: return a bit for each key that is down, given the keys that were down before
 */
struct vfd_keypad_ops {
	void (*scan)(struct vfd_encoder *enc);
	enum vfd_fault (*read)(struct vfd_channel *channel, u8 *port);
	bool (*take_report)(struct vfd_channel *channel, u8 *port);
	void (*listen)(struct vfd_channel *channel, void (*notify)(void *data), void *data);
	bool (*is_keys)(u8 port);
	u16 (*keys)(u8 port, u16 keys);
};

#endif
