// SPDX-License-Identifier: GPL-2.0
/* The table of the K610's protocol, which the engine calls. */
#include <linux/device.h>

#include "k610/channel.h"

static struct vfd_channel *k610_open(struct vfd_link *link, struct vfd_encoder *enc)
{
	struct k610_channel *k610;

	k610 = devm_kzalloc(link->bus->dev, sizeof(*k610), GFP_KERNEL);
	if (!k610)
		return NULL;

	k610->link = link;
	k610->enc = enc;
	if (link->config->receive_mode == VFD_RECEIVE_PACKETS)
		k610->channel.packet_size = K610_PACKET_MAX;
	spin_lock_init(&k610->lock);
	INIT_KFIFO(k610->ports);
	INIT_KFIFO(k610->sums_ahead);

	link->bus->receiver = k610;
	link->bus->receive = vfd_k610_receive;

	return &k610->channel;
}

static void k610_lock(struct vfd_encoder *enc, bool lock)
{
	const u8 cmd[] = { K610_ESC, lock ? K610_LOCK : K610_UNLOCK };

	k610_command(enc, cmd, sizeof(cmd), K610_SETTING_US);
}

const struct vfd_protocol vfd_k610_protocol = {
	.long_filler_pieces = K610_FILLER_PIECES(K610_MAX_AREA),
	.open = k610_open,
	.send = vfd_k610_send_checkable,
	.forget = vfd_k610_forget,
	.resync = vfd_k610_resync,
	.prove = vfd_k610_prove,
	.try_speed = vfd_k610_try_speed,
	.check = vfd_k610_check,
	.ask_ahead = vfd_k610_ask_ahead,
	.check_while_sending = vfd_k610_check_while_sending,
	.needs_own_check = vfd_k610_needs_own_check,
	.restart_sum = vfd_k610_restart_sum,
	.before_init = vfd_k610_before_init,
	.before_idle = vfd_k610_before_idle,
	.lock = k610_lock,
	.keypad = PTR_IF(IS_ENABLED(CONFIG_NORITAKE_VFD_KEYPAD), &vfd_k610_keypad_ops),
	.port = PTR_IF(IS_ENABLED(CONFIG_NORITAKE_VFD_PORT), &vfd_k610_port_ops),
	.eeprom = PTR_IF(IS_ENABLED(CONFIG_NORITAKE_VFD_COMMANDS), &vfd_k610_eeprom_ops),
};
