// SPDX-License-Identifier: GPL-2.0
/* The commands that write an A8's EEPROM, but for those of its port. */
#include <linux/bitfield.h>
#include <linux/kernel.h>

#include "k610/channel.h"

/* The datasheet gives no time for storing a byte of a macro, but this one for checking it. */
#define K610_MACRO_BYTE_US	(9000 + K610_SCAN_US)
#define K610_SETTING_US		(40000 + K610_BYTE_US)
#define K610_ERASE_US		250000

#define K610_COMMS_AUTO_SEND	BIT(7)
#define K610_COMMS_PACKETS	BIT(6)
#define K610_COMMS_BUFFER	BIT(5)
#define K610_COMMS_RATE_HIGH	BIT(3)
#define K610_COMMS_PARITY	BIT(2)
#define K610_COMMS_RATE_LOW	GENMASK(1, 0)

static void k610_store_macro(struct vfd_encoder *enc, u8 number, const u8 *bytes, size_t len)
{
	const u8 header[] = { K610_ESC, number, len };

	vfd_stream_reserve(&enc->stream, sizeof(header) + len);
	vfd_stream_append(&enc->stream, header, sizeof(header), K610_MACRO_BYTE_US);
	vfd_stream_append(&enc->stream, bytes, len, K610_MACRO_BYTE_US);
}

static void k610_erase(struct vfd_encoder *enc)
{
	static const u8 cmd[] = { K610_ESC, K610_ERASE };

	k610_command(enc, cmd, sizeof(cmd), K610_ERASE_US);
}

static void k610_lock(struct vfd_encoder *enc, bool lock)
{
	const u8 cmd[] = { K610_ESC, lock ? K610_LOCK : K610_UNLOCK };

	k610_command(enc, cmd, sizeof(cmd), K610_SETTING_US);
}

static unsigned int k610_rate_code(u32 baud)
{
	static const u32 rates[] = { 4800, 9600, 19200, 38400, 57600, 76800, 1200, 2400 };
	unsigned int code = 0;

	while (code + 1 < ARRAY_SIZE(rates) && rates[code] != baud)
		code++;

	return code;
}

static void k610_set_comms(struct vfd_encoder *enc, const struct vfd_comms *comms)
{
	unsigned int rate = k610_rate_code(comms->baud);
	u8 setting = FIELD_PREP(K610_COMMS_RATE_LOW, rate & 3) |
		     FIELD_PREP(K610_COMMS_RATE_HIGH, rate >> 2) |
		     FIELD_PREP(K610_COMMS_PARITY, comms->parity) |
		     FIELD_PREP(K610_COMMS_BUFFER, comms->mode != VFD_RECEIVE_UNBUFFERED) |
		     FIELD_PREP(K610_COMMS_PACKETS, comms->mode == VFD_RECEIVE_PACKETS) |
		     FIELD_PREP(K610_COMMS_AUTO_SEND, comms->auto_send);
	const u8 cmd[] = { K610_ESC, K610_COMMS, setting };

	k610_command(enc, cmd, sizeof(cmd), K610_SETTING_US);
}

const struct vfd_eeprom_ops vfd_k610_eeprom_ops = {
	.store_macro = k610_store_macro,
	.erase = k610_erase,
	.lock = k610_lock,
	.set_comms = k610_set_comms,
};
