/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the K610's protocol share: its packets, its replies and its checksum. */
#ifndef VFD_K610_CHANNEL_H
#define VFD_K610_CHANNEL_H

#include <linux/kfifo.h>
#include <linux/spinlock.h>

#include "base/protocol.h"
#include "k610/k610.h"
#include "k610/reply.h"
#include "link/link.h"

/* The most bytes of commands in one packet */
#define K610_PACKET_MAX		32

/* How long to wait for a reply. It is long because a busy host delays a tty's received bytes. */
#define K610_REPLY_TIMEOUT_MS	250

/* How long the last byte of a command takes if the command stores a setting in the EEPROM */
#define K610_SETTING_US		(40000 + K610_BYTE_US)

/* How often a proof repeats a trial that could pass by chance */
#define K610_PROOF_ROUNDS	3

/**
 * struct k610_channel - the state of the protocol for one module
 * @channel: the part that the engine sees
 * @link: carries the bytes
 * @enc: makes the commands that the engine sends
 * @write_mode: the write mode that the commands sent so far have set, or %VFD_UNKNOWN
 * @sum: the sum of the commands' bytes since the checksum was last read
 * @framing: the sum of the framing of those commands' packets
 * @bare_replies: the last proof has shown that replies come without a tag
 * @half_sent: the bus failed in the last command of two bytes, so the module may have a part
 * @lock: guards the fields below, which a UART fills in as bytes arrive
 * @decoder: tells replies apart
 * @received: a byte has arrived since the last proof began
 * @ack: the answer to the last packet, or %K610_REPLY_NONE
 * @checksum: the last checksum that has arrived, or -1
 * @sums_ahead: the right answers to the requests of vfd_k610_ask_ahead() that are still open
 * @wrong_ahead: one of that function's requests has had a wrong answer since the last check
 * @ports: the states of the port that have arrived, whether or not they were asked for
 * @notify: if set, called for each state of the port that arrives
 * @notify_data: the argument of @notify
 */
struct k610_channel {
	struct vfd_channel channel;
	struct vfd_link *link;
	struct vfd_encoder *enc;
	unsigned int write_mode;
	u8 sum;
	u8 framing;
	bool bare_replies;
	bool half_sent;

	spinlock_t lock;	/* guards the fields below */
	struct k610_decoder decoder;
	bool received;
	enum k610_reply ack;
	int checksum;
	DECLARE_KFIFO(sums_ahead, u8, VFD_MAX_OWN_CHECKS);
	bool wrong_ahead;
	DECLARE_KFIFO(ports, u8, 16);
	void (*notify)(void *data);
	void *notify_data;
};

static inline struct k610_channel *to_k610(struct vfd_channel *channel)
{
	return container_of(channel, struct k610_channel, channel);
}

/* Whether replies wait until they are read, as on SPI and I2C. On a UART they just arrive. */
static inline bool k610_is_polled(const struct k610_channel *k610)
{
	return k610->link->bus->ops->read;
}

/* fetch.c */
void vfd_k610_idle_command(const struct k610_channel *k610, u8 *pair);
void vfd_k610_receive(void *receiver, const u8 *bytes, size_t len);
void vfd_k610_expect(struct k610_channel *k610, enum k610_reply reply);
void vfd_k610_expect_ahead(struct k610_channel *k610, u8 sum);
enum vfd_fault vfd_k610_discard(struct k610_channel *k610);
bool vfd_k610_take(struct k610_channel *k610, enum k610_reply reply, u8 *value);
enum vfd_fault vfd_k610_await(struct k610_channel *k610, enum k610_reply reply,
			      unsigned int timeout_ms, u8 *value);
enum vfd_fault vfd_k610_await_ack(struct k610_channel *k610, u8 *ack);
enum vfd_fault vfd_k610_await_early(struct k610_channel *k610, u8 checksum);

/* packet.c */
u8 vfd_k610_sum(const u8 *bytes, size_t len);
enum vfd_fault vfd_k610_send(struct k610_channel *k610, const u8 *bytes, const u32 *busy_us,
			     size_t len, bool partial);
enum vfd_fault vfd_k610_send_plain(struct k610_channel *k610, const u8 *bytes, size_t len);
enum vfd_fault vfd_k610_send_pair(struct k610_channel *k610, const u8 *pair, enum k610_reply reply);
enum vfd_fault vfd_k610_request(struct k610_channel *k610, u8 opcode, enum k610_reply reply);
enum vfd_fault vfd_k610_resync(struct vfd_channel *channel);

/* checksum.c */
u8 vfd_k610_sum_so_far(const struct k610_channel *k610);
enum vfd_fault vfd_k610_add_to_sum(struct k610_channel *k610);
enum vfd_fault vfd_k610_compare_sum(struct k610_channel *k610, bool early, unsigned int timeout_ms);
enum vfd_fault vfd_k610_read_excess(struct k610_channel *k610, unsigned int timeout_ms, u8 *excess);
enum vfd_fault vfd_k610_clear_sum(struct k610_channel *k610, unsigned int timeout_ms);
enum vfd_fault vfd_k610_send_checkable(struct vfd_channel *channel, const u8 *bytes,
				       const u32 *busy_us, size_t len, bool partial);
enum vfd_fault vfd_k610_check(struct vfd_channel *channel);
enum vfd_fault vfd_k610_ask_ahead(struct vfd_channel *channel);
enum vfd_fault vfd_k610_check_while_sending(struct vfd_channel *channel,
					    const struct vfd_stream *stream);
bool vfd_k610_needs_own_check(const u8 *bytes, size_t len);
enum vfd_fault vfd_k610_before_idle(struct vfd_channel *channel);
enum vfd_fault vfd_k610_before_init(struct vfd_channel *channel);
enum vfd_fault vfd_k610_restart_sum(struct vfd_channel *channel);

/* proof.c */
void vfd_k610_forget(struct vfd_channel *channel);
enum vfd_fault vfd_k610_prove(struct vfd_channel *channel, bool patient, enum vfd_replies *replies);
enum vfd_fault vfd_k610_proof_round(struct k610_channel *k610, unsigned int commands, bool early,
				    unsigned int timeout_ms);

/* speed.c */
enum vfd_fault vfd_k610_try_speed(struct vfd_channel *channel, enum vfd_speed speed);

/* Whether @fault ended a proof without showing whether the thing on trial works */
static inline bool k610_proof_was_cut_short(enum vfd_fault fault)
{
	return fault == VFD_FAULT_CANCELLED || fault == VFD_FAULT_STAYS_BUSY;
}

/* The keypad and the GPIO lines both read the port with this request. */
static inline enum vfd_fault k610_read_port(struct vfd_channel *channel, u8 *port)
{
	struct k610_channel *k610 = to_k610(channel);
	enum vfd_fault fault;

	fault = vfd_k610_request(k610, K610_PORT_READ, K610_REPLY_PORT);
	if (fault)
		return fault;

	return vfd_k610_await(k610, K610_REPLY_PORT, K610_REPLY_TIMEOUT_MS, port);
}

#endif
