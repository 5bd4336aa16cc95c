/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a module that can answer has besides its commands: a checksum, packets,
 * a port and an EEPROM. Only the worker calls these operations, unless noted.
 */
#ifndef VFD_PROTOCOL_H
#define VFD_PROTOCOL_H

#include <linux/types.h>

struct vfd_encoder;
struct vfd_link;

/**
 * enum vfd_speed - how fast a link sends, fastest first
 * @VFD_SPEED_FAST: long bursts, at the fastest clock that the config allows
 * @VFD_SPEED_BURSTS: bursts at the safe clock. They are short if %VFD_SPEED_FAST
 *	already uses the safe clock.
 * @VFD_SPEED_DATASHEET: only what the datasheet promises, which needs no proof
 */
enum vfd_speed {
	VFD_SPEED_FAST,
	VFD_SPEED_BURSTS,
	VFD_SPEED_DATASHEET,
};

/**
 * struct vfd_channel - commands to one module and replies from it, over its link
 * @packet_size: the most bytes of commands in one packet, or 0 without packets
 * @answers: the module has given right answers in the last proof
 * @heard: something came during that proof, right or wrong
 * @answers_early: an answer can be awaited while the module is still at work
 * @tagged: each reply says what it answers
 * @acks: the module acknowledges packets
 * @counts_framing: its checksum includes their framing
 * @sum_lost: the last restart of the sum found it empty, as after a power cut
 *
 * A protocol embeds this in its own state, and is the only one to write to it.
 */
struct vfd_channel {
	unsigned int packet_size;
	bool answers;
	bool heard;
	bool answers_early;
	bool tagged;
	bool acks;
	bool counts_framing;
	bool sum_lost;
};

/**
 * struct vfd_port_ops - eight lines, a bit for each, or sixteen keys on them
 * @set_inputs: queue the command that stores which lines are inputs. It writes
 *	the EEPROM, and drives every output low.
 * @set_levels: queue the one that sets the outputs' levels and the inputs' pull-ups
 * @scan_keys: queue the one that has the module scan keys. It writes the EEPROM.
 * @read: ask for the state of the port, and return it or an error
 * @take_report: return the oldest state that came unasked, or -ENODATA
 * @listen: from any thread, drop such reports and have @notify called for each new
 *	one, in any context. With NULL, stop that.
 * @is_keys: whether any keys could give this state of the port
 * @keys: the keys that are down at this state of the port, given those that were
 */
struct vfd_port_ops {
	void (*set_inputs)(struct vfd_encoder *enc, u8 inputs);
	void (*set_levels)(struct vfd_encoder *enc, u8 levels);
	void (*scan_keys)(struct vfd_encoder *enc);
	int (*read)(struct vfd_channel *channel);
	int (*take_report)(struct vfd_channel *channel);
	void (*listen)(struct vfd_channel *channel, void (*notify)(void *data), void *data);
	bool (*is_keys)(u8 port);
	u16 (*keys)(u8 port, u16 keys);
};

enum vfd_receive_mode {
	VFD_RECEIVE_UNBUFFERED,
	VFD_RECEIVE_BUFFERED,
	VFD_RECEIVE_PACKETS,
};

/**
 * struct vfd_comms - the settings of the link that a module keeps in its EEPROM
 * @baud: the UART's rate
 * @parity: the UART has even parity
 * @mode: how the module takes bytes
 * @auto_send: it reports changes of its port unasked
 */
struct vfd_comms {
	u32 baud;
	bool parity;
	enum vfd_receive_mode mode;
	bool auto_send;
};

/**
 * struct vfd_eeprom_ops - each queues one command that writes the EEPROM
 * @store_macro: store commands under a number
 * @erase: erase all macros
 * @lock: have the module ignore the other three, or obey them again
 * @set_comms: store the link's settings, which the next reset applies
 */
struct vfd_eeprom_ops {
	void (*store_macro)(struct vfd_encoder *enc, u8 number, const u8 *bytes, size_t len);
	void (*erase)(struct vfd_encoder *enc);
	void (*lock)(struct vfd_encoder *enc, bool lock);
	void (*set_comms)(struct vfd_encoder *enc, const struct vfd_comms *comms);
};

/**
 * struct vfd_protocol - how a family with %VFD_HAS_REPLIES is spoken to and heard
 * @open: at probe, return a channel that the bus's device manages, or NULL. What it
 *	is to @send comes from @enc.
 * @send: frame and send commands; the arguments are those of vfd_link_send()
 * @forget: the module is being started, so nothing is proved any more
 * @resync: on a module that cannot be reset, end any frame that it is in
 * @prove: find out whether the module can be heard, which is no error if it
 *	cannot. With @patient, wait longer for each answer.
 * @try_speed: on a module that answers, try a speed. Returns 1 if the speed works, and
 *	leaves the link at that speed; else 0, with the link at %VFD_SPEED_DATASHEET,
 *	or an error. Nothing shows on the glass, unless a byte is garbled.
 * @before_init: see to it that the checksum is the same whether or not the command
 *	set's @init clears it
 * @check: wait for the module to finish, and compare checksums. Returns -EBADMSG
 *	for a wrong sum, and -ENODATA for none.
 * @before_pause: see to it that the next check will notice a power cut
 * @restart_sum: begin a new checksum, where the module's cannot be known. Returns by
 *	how much that was above the driver's, from 0 to 255, or an error.
 * @port: with %VFD_HAS_PORT
 * @eeprom: with %VFD_HAS_MACROS
 *
 * All but the last two are needed.
 */
struct vfd_protocol {
	struct vfd_channel *(*open)(struct vfd_link *link, struct vfd_encoder *enc);
	int (*send)(struct vfd_channel *channel, const u8 *bytes, const u32 *busy_us, size_t len,
		    bool partial);
	void (*forget)(struct vfd_channel *channel);
	int (*resync)(struct vfd_channel *channel);
	int (*prove)(struct vfd_channel *channel, bool patient);
	int (*try_speed)(struct vfd_channel *channel, enum vfd_speed speed);
	int (*before_init)(struct vfd_channel *channel);
	int (*check)(struct vfd_channel *channel);
	int (*before_pause)(struct vfd_channel *channel);
	int (*restart_sum)(struct vfd_channel *channel);
	const struct vfd_port_ops *port;
	const struct vfd_eeprom_ops *eeprom;
};

#endif
