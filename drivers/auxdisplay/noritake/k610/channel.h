/* SPDX-License-Identifier: GPL-2.0 */
/* The way to a K610 and back: its packets, its replies and its checksum. */
#ifndef VFD_K610_CHANNEL_H
#define VFD_K610_CHANNEL_H

#include <linux/kfifo.h>
#include <linux/spinlock.h>

#include "base/protocol.h"
#include "k610/k610.h"
#include "k610/reply.h"
#include "link/link.h"

#define K610_PACKET_MAX		32

/* A tty hands over what it has received from a work item, which a busy host can delay. */
#define K610_REPLY_TIMEOUT_MS	250

/**
 * struct k610_channel - the K610's side of a &struct vfd_channel
 * @channel: what the engine sees of it
 * @link: carries its bytes
 * @enc: makes its commands
 * @write_mode: the one that those have left the module in, or %VFD_UNKNOWN
 * @sum: of the commands since the checksum was last read
 * @framing: of their packets' framing
 * @lock: guards the fields below, which a UART fills as bytes arrive
 * @decoder: how replies are told apart
 * @ack: the answer to the last packet, or %K610_REPLY_NONE
 * @checksum: the last that was received, or -1
 * @ports: the states of the port that were received, asked for or not
 * @notify: if set, called for each of those
 * @notify_data: its argument
 */
struct k610_channel {
	struct vfd_channel channel;
	struct vfd_link *link;
	struct vfd_encoder *enc;
	unsigned int write_mode;
	u8 sum;
	u8 framing;

	spinlock_t lock;	/* see above */
	struct k610_decoder decoder;
	enum k610_reply ack;
	int checksum;
	DECLARE_KFIFO(ports, u8, 16);
	void (*notify)(void *data);
	void *notify_data;
};

static inline struct k610_channel *to_k610(struct vfd_channel *channel)
{
	return container_of(channel, struct k610_channel, channel);
}

/* Whether replies wait until they are read, as on SPI and I2C, or arrive by themselves */
static inline bool k610_is_polled(const struct k610_channel *k610)
{
	return k610->link->bus->ops->read;
}

/* fetch.c */
void vfd_k610_idle_command(const struct k610_channel *k610, u8 *pair);
void vfd_k610_receive(void *receiver, const u8 *bytes, size_t len);
void vfd_k610_expect(struct k610_channel *k610, enum k610_reply reply);
int vfd_k610_discard(struct k610_channel *k610);
int vfd_k610_take(struct k610_channel *k610, enum k610_reply reply);
int vfd_k610_await(struct k610_channel *k610, enum k610_reply reply, unsigned int timeout_ms);
int vfd_k610_await_ack(struct k610_channel *k610);
int vfd_k610_await_early(struct k610_channel *k610, u8 checksum);

/* packet.c */
u8 vfd_k610_sum(const u8 *bytes, size_t len);
int vfd_k610_send(struct vfd_channel *channel, const u8 *bytes, const u32 *busy_us, size_t len,
		  bool partial);
int vfd_k610_send_plain(struct k610_channel *k610, const u8 *bytes, size_t len);
int vfd_k610_send_pair(struct k610_channel *k610, const u8 *pair, enum k610_reply reply);
int vfd_k610_request(struct k610_channel *k610, u8 opcode, enum k610_reply reply);
int vfd_k610_resync(struct vfd_channel *channel);

/* checksum.c */
int vfd_k610_add_to_sum(struct k610_channel *k610);
int vfd_k610_compare_sum(struct k610_channel *k610, bool early, unsigned int timeout_ms);
int vfd_k610_clear_sum(struct k610_channel *k610, unsigned int timeout_ms);
int vfd_k610_send_checkable(struct vfd_channel *channel, const u8 *bytes, const u32 *busy_us,
			    size_t len, bool partial);
int vfd_k610_check(struct vfd_channel *channel);
int vfd_k610_before_pause(struct vfd_channel *channel);
int vfd_k610_before_init(struct vfd_channel *channel);
int vfd_k610_restart_sum(struct vfd_channel *channel);

/* proof.c */
void vfd_k610_forget(struct vfd_channel *channel);
int vfd_k610_prove(struct vfd_channel *channel, bool patient);
int vfd_k610_try_speed(struct vfd_channel *channel, enum vfd_speed speed);

/* port.c and eeprom.c */
extern const struct vfd_port_ops vfd_k610_port_ops;
extern const struct vfd_eeprom_ops vfd_k610_eeprom_ops;

#endif
