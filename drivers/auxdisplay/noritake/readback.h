/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFD_READBACK_H
#define VFD_READBACK_H

#include <linux/kfifo.h>
#include <linux/spinlock.h>

#include "reply.h"

struct vfd_bus;
struct vfd_link;

/**
 * struct vfd_readback - what a K610 says, and whether it can be heard
 * @forbidden: the device tree says not to try
 * @works: the module has given right answers
 * @acks: it has also acknowledged a packet
 * @prompt: an answer can be awaited while the module is still at work
 * @counts_framing: its checksum includes the framing of packets
 * @heard: something came during the last proof, right or wrong
 * @keep_sum: fetching a reply must add nothing to the checksum
 * @sum: of the commands since the checksum was last read
 * @framing: of their packets' framing
 * @lock: guards the fields below, which a UART fills as bytes arrive
 * @decoder: how replies are told apart
 * @ack: the answer to the last packet, or %VFD_REPLY_NONE
 * @checksum: the last that was received, or -1
 * @ports: the states of the port that were received, asked for or not
 * @notify: if set, called for each of those
 */
struct vfd_readback {
	bool forbidden;
	bool works;
	bool acks;
	bool prompt;
	bool counts_framing;
	bool heard;
	bool keep_sum;
	u8 sum;
	u8 framing;

	spinlock_t lock;	/* see above */
	struct vfd_reply_decoder decoder;
	enum vfd_reply ack;
	int checksum;
	DECLARE_KFIFO(ports, u8, 16);
	void (*notify)(struct vfd_link *link);
};

/* readback.c */
void vfd_readback_init(struct vfd_link *link);
void vfd_readback_forget(struct vfd_link *link);
int vfd_readback_discard(struct vfd_link *link);
int vfd_readback_ack(struct vfd_link *link);
int vfd_readback_request(struct vfd_link *link, u8 opcode, enum vfd_reply reply);
int vfd_readback_await(struct vfd_link *link, enum vfd_reply reply, unsigned int timeout_ms);
int vfd_readback_catch(struct vfd_link *link, u8 checksum);
int vfd_readback_port(struct vfd_link *link);
int vfd_readback_reported_port(struct vfd_link *link);

/* checksum.c */
int vfd_checksum_prove(struct vfd_link *link, bool patient);
int vfd_checksum_check(struct vfd_link *link);
int vfd_checksum_arm(struct vfd_link *link);
int vfd_checksum_restart(struct vfd_link *link);

/* A tty hands over what it has received from a work item, which a busy host can delay. */
#define VFD_REPLY_TIMEOUT_MS	250

#endif
