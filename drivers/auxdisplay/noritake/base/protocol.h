/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A protocol is what a family that can answer has besides its commands: the framing of
 * commands, replies, and a checksum. Only the thread that has the bus calls a protocol's
 * operations. That is the worker, or engine/halt.c after the worker has stopped.
 */
#ifndef VFD_PROTOCOL_H
#define VFD_PROTOCOL_H

#include <linux/types.h>

#include "base/fault.h"

struct vfd_eeprom_ops;
struct vfd_encoder;
struct vfd_keypad_ops;
struct vfd_link;
struct vfd_port_ops;
struct vfd_stream;

/**
 * enum vfd_speed - how fast a link sends, fastest first
 * @VFD_SPEED_FAST: long bursts, at the fastest clock that the config allows
 * @VFD_SPEED_BURSTS: bursts at a clock that needs no proof. If %VFD_SPEED_FAST has
 *	no faster clock than that, this speed has shorter bursts instead.
 * @VFD_SPEED_DATASHEET: only what the datasheet promises, which needs no proof
 */
enum vfd_speed {
	VFD_SPEED_FAST,
	VFD_SPEED_BURSTS,
	VFD_SPEED_DATASHEET,
};

/* The most commands in an update that are each checked at once. Beyond it, a refresh is quicker. */
#define VFD_MAX_OWN_CHECKS	32

/* How a module has been set to take bytes */
enum vfd_receive_mode {
	VFD_RECEIVE_UNBUFFERED,
	VFD_RECEIVE_BUFFERED,
	VFD_RECEIVE_PACKETS,
};

/* The outcome of a proof of a module's replies */
enum vfd_replies {
	VFD_REPLIES_NONE,
	VFD_REPLIES_GARBLED,
	VFD_REPLIES_RIGHT,
};

/**
 * struct vfd_channel - how a protocol talks to one module
 * @packet_size: the most bytes of commands in one packet, or 0 without packets
 * @answers_early: the checksum can be fetched before the worst-case busy times have passed
 * @tagged: each reply begins with a byte that says what kind of reply it is
 * @acks: the module acknowledges packets
 * @counts_framing: the module's checksum includes the framing of packets
 *
 * A protocol embeds this in its own state, and is the only one to write to it. Apart
 * from @packet_size, the fields are valid only while the health machine says that the
 * module answers.
 */
struct vfd_channel {
	unsigned int packet_size;
	bool answers_early;
	bool tagged;
	bool acks;
	bool counts_framing;
};

/**
 * struct vfd_protocol - how the driver talks to a family with %VFD_HAS_REPLIES
 * @long_filler_pieces: how many pieces of the command set's filler finish the longest
 *	command that noise can begin, or 0 if the command set's own count is enough
 * @open: at probe, return a channel that the bus's device manages, or NULL. The
 *	commands for @send will come from @enc.
 * @send: frame and send commands; the arguments are those of vfd_link_send()
 * @forget: forget what has been proved, because the module is being started
 * @resync: end any packet that the module is in the middle of
 * @prove: find out whether the module answers, and set @replies. Silence is not a
 *	fault. With @patient, wait longer for each answer.
 * @try_speed: try a speed on a module that answers. Leave the link at that speed if it
 *	works, and at %VFD_SPEED_DATASHEET if not. Nothing may show on the glass.
 * @check: wait for the module to finish, and compare checksums
 * @ask_ahead: for a bus on which replies arrive by themselves. Ask for the checksum, and do not
 *	wait for the answer. The next @check fails if that answer was wrong or missing. At most
 *	%VFD_MAX_OWN_CHECKS such requests may come between two checks.
 * @check_while_sending: for the same kind of bus. Ask for the checksum, @send further commands
 *	while the answer is on its way, and then compare the checksums.
 * @needs_own_check: whether a byte of these commands could be lost without changing
 *	the checksum, so that only a check right after them would notice the loss. NULL
 *	if the protocol has no such commands.
 * @restart_sum: begin a new checksum, when the driver cannot know the module's current one
 * @before_init: make the checksum the same whether or not the command set's @init clears it
 * @before_idle: make sure that the next check will notice a power cut
 * @lock: with %VFD_HAS_EEPROM, queue the command that makes the module ignore all other
 *	writes to its EEPROM, or the command that makes it obey them again
 * @keypad: for features/keypad/; NULL without %VFD_HAS_PORT or if that is not built
 * @port: for features/port/; NULL without %VFD_HAS_PORT or if that is not built
 * @eeprom: for features/commands/; NULL without %VFD_HAS_MACROS or if that is not built
 */
struct vfd_protocol {
	unsigned int long_filler_pieces;

	struct vfd_channel *(*open)(struct vfd_link *link, struct vfd_encoder *enc);
	enum vfd_fault (*send)(struct vfd_channel *channel, const u8 *bytes, const u32 *busy_us,
			       size_t len, bool partial);
	void (*forget)(struct vfd_channel *channel);
	enum vfd_fault (*resync)(struct vfd_channel *channel);
	enum vfd_fault (*prove)(struct vfd_channel *channel, bool patient,
				enum vfd_replies *replies);
	enum vfd_fault (*try_speed)(struct vfd_channel *channel, enum vfd_speed speed);
	enum vfd_fault (*check)(struct vfd_channel *channel);
	enum vfd_fault (*ask_ahead)(struct vfd_channel *channel);
	enum vfd_fault (*check_while_sending)(struct vfd_channel *channel,
					      const struct vfd_stream *stream);
	bool (*needs_own_check)(const u8 *bytes, size_t len);
	enum vfd_fault (*restart_sum)(struct vfd_channel *channel);
	enum vfd_fault (*before_init)(struct vfd_channel *channel);
	enum vfd_fault (*before_idle)(struct vfd_channel *channel);
	void (*lock)(struct vfd_encoder *enc, bool lock);

	const struct vfd_keypad_ops *keypad;
	const struct vfd_port_ops *port;
	const struct vfd_eeprom_ops *eeprom;
};

#endif
