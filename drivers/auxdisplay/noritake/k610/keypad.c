// SPDX-License-Identifier: GPL-2.0
/* The commands for the port of an A8 or A4, when a matrix of sixteen keys is wired to it. */
#include "features/keypad/ops.h"
#include "k610/channel.h"

#define K610_KEY_SCAN_US	40000

static void k610_keypad_scan(struct vfd_encoder *enc)
{
	static const u8 cmd[] = { K610_ESC, K610_KEY_SCAN };

	k610_command(enc, cmd, sizeof(cmd), K610_KEY_SCAN_US + K610_DATA_US);
}

static bool k610_keypad_take_report(struct vfd_channel *channel, u8 *port)
{
	return vfd_k610_take(to_k610(channel), K610_REPLY_PORT, port);
}

static void k610_keypad_listen(struct vfd_channel *channel, void (*notify)(void *data), void *data)
{
	struct k610_channel *k610 = to_k610(channel);

	spin_lock_irq(&k610->lock);
	if (notify)
		kfifo_reset(&k610->ports);
	k610->notify = notify;
	k610->notify_data = data;
	spin_unlock_irq(&k610->lock);
}

/*
 * Whether a scan of the keys can give @port: either 0 for no key, or at least one row in the
 * low half and one column in the high half. FFH means that the module is not scanning.
 */
static bool k610_keypad_is_keys(u8 port)
{
	return !port || (port & 0x0f && port & 0xf0 && port != 0xff);
}

const struct vfd_keypad_ops vfd_k610_keypad_ops = {
	.scan = k610_keypad_scan,
	.read = k610_read_port,
	.take_report = k610_keypad_take_report,
	.listen = k610_keypad_listen,
	.is_keys = k610_keypad_is_keys,
	.keys = vfd_k610_keys,
};
