// SPDX-License-Identifier: GPL-2.0
/*
 * Tries whether a K610 takes bursts at a given speed, which no datasheet promises. A trial
 * sends bytes that change no dot even if some of them are lost, and compares the checksum.
 */
#include <linux/string.h>

#include "k610/channel.h"

/* This write mode ORs characters onto the glass, so a space takes time but changes no dot. */
#define K610_PEN_OR		0x02

/* A trial burst begins with this many spaces, which fit across the narrowest glass. */
#define K610_TRIAL_SPACES	4

/* Goes back to the datasheet's speed, and ends any command that a garbled space has begun. */
static enum vfd_fault k610_slow_down(struct k610_channel *k610)
{
	static const u8 homes[] = { K610_HOME, K610_HOME, K610_HOME, K610_HOME };
	enum vfd_fault fault;

	vfd_link_set_speed(k610->link, VFD_SPEED_DATASHEET);
	fault = vfd_link_drain(k610->link);
	if (fault)
		return fault;

	return vfd_k610_send_plain(k610, homes, sizeof(homes));
}

/*
 * Sends @count bursts of @len bytes at @speed, and compares the sum at the datasheet's speed. The
 * spaces keep the module working while the other bytes arrive, all cursor moves (@move).
 */
static enum vfd_fault k610_trial(struct k610_channel *k610, enum vfd_speed speed,
				 unsigned int count, size_t len, u8 move)
{
	u8 bytes[VFD_BUS_MAX_BURST];
	enum vfd_fault fault;

	memset(bytes, move, len);
	memset(bytes, ' ', K610_TRIAL_SPACES);

	vfd_link_set_speed(k610->link, speed);
	while (count--) {
		fault = vfd_k610_send_plain(k610, bytes, len);
		if (fault)
			return fault;
	}

	fault = k610_slow_down(k610);
	if (fault)
		return fault;

	return vfd_k610_compare_sum(k610, false, K610_REPLY_TIMEOUT_MS);
}

static enum vfd_fault k610_trials(struct k610_channel *k610, enum vfd_speed speed)
{
	const struct vfd_pacing *pacing = k610->link->pacing;
	enum vfd_fault fault;

	/*
	 * Too fast a clock shifts bits, which could turn a cursor command into one that runs a
	 * macro. So the first trial sends only spaces.
	 */
	if (speed == VFD_SPEED_FAST && vfd_link_has_fast_clock(k610->link)) {
		fault = k610_trial(k610, speed, 1, K610_TRIAL_SPACES, K610_HOME);
		if (fault)
			return fault;
	}

	/* A single burst comes next, because a module that cannot take bursts fails it quickly. */
	fault = k610_trial(k610, speed, 1, pacing->burst, K610_HOME);
	if (fault)
		return fault;

	/* Fill the buffer, with a different command so that a loss cannot escape both checks. */
	return k610_trial(k610, speed, pacing->capacity / pacing->burst, pacing->burst,
			  K610_RETURN);
}

/* Throws away waiting replies and the module's sum, which are unknown after a failed check. */
static enum vfd_fault k610_forget_sum(struct k610_channel *k610)
{
	enum vfd_fault fault;

	fault = vfd_k610_discard(k610);
	if (fault)
		return fault;

	return vfd_k610_clear_sum(k610, K610_REPLY_TIMEOUT_MS);
}

static enum vfd_fault k610_after_failed_trial(struct k610_channel *k610)
{
	enum vfd_fault fault;

	vfd_link_set_speed(k610->link, VFD_SPEED_DATASHEET);
	fault = vfd_k610_resync(&k610->channel);
	if (fault)
		return fault;

	fault = k610_slow_down(k610);
	if (fault)
		return fault;

	return k610_forget_sum(k610);
}

/*
 * Finds out whether the busy line stays high until the last byte has been executed. If it
 * does, an update need not end with a wait for the longest busy time of its last byte.
 */
static enum vfd_fault k610_prove_no_tail(struct k610_channel *k610)
{
	struct vfd_link *link = k610->link;
	static const u8 home = K610_HOME;
	enum vfd_fault fault;
	unsigned int round;

	if (!vfd_link_has_busy(link) || k610->channel.packet_size)
		return VFD_OK;

	for (round = 0; round < K610_PROOF_ROUNDS && !link->busy.has_no_tail; round++) {
		fault = vfd_k610_send_plain(k610, &home, 1);
		if (fault)
			return fault;

		fault = vfd_link_drain(link);
		if (fault)
			return fault;

		fault = vfd_k610_send_plain(k610, " ", 1);
		if (fault)
			return fault;
		vfd_link_prove_no_tail(link, K610_CHAR_US / 2);
	}

	return VFD_OK;
}

static enum vfd_fault k610_send_checked(struct k610_channel *k610, const u8 *bytes, size_t len)
{
	enum vfd_fault fault;

	fault = vfd_k610_send_plain(k610, bytes, len);
	if (fault)
		return fault;

	return vfd_k610_compare_sum(k610, false, K610_REPLY_TIMEOUT_MS);
}

/* Runs the trials at @speed, and sets @passed if the module has taken all their bytes. */
static enum vfd_fault k610_try_bursts(struct k610_channel *k610, enum vfd_speed speed, bool *passed)
{
	u8 write_mode = k610->enc->part->write_mode;
	const u8 before[] = { K610_FONT_5X7, K610_HOME, K610_WRITE_MODE, write_mode | K610_PEN_OR };
	const u8 after[] = { K610_WRITE_MODE, write_mode };
	enum vfd_fault fault;

	/* Check that the OR mode has arrived, as without it the spaces would erase dots. */
	fault = k610_send_checked(k610, before, sizeof(before));
	if (fault)
		return fault;

	fault = k610_prove_no_tail(k610);
	if (fault)
		return fault;

	fault = k610_trials(k610, speed);
	*passed = !fault;
	if (fault && !k610_proof_was_cut_short(fault))
		fault = k610_after_failed_trial(k610);
	if (fault)
		return fault;

	return k610_send_checked(k610, after, sizeof(after));
}

/* Tests whether the checksum can be polled while the module works. If not, that is no fault. */
static enum vfd_fault k610_prove_early(struct k610_channel *k610)
{
	enum vfd_fault fault;

	fault = vfd_k610_proof_round(k610, 2 * K610_PROOF_ROUNDS, true, K610_REPLY_TIMEOUT_MS);
	k610->channel.answers_early = !fault;
	if (!fault || k610_proof_was_cut_short(fault))
		return fault;

	return k610_forget_sum(k610);
}

enum vfd_fault vfd_k610_try_speed(struct vfd_channel *channel, enum vfd_speed speed)
{
	struct k610_channel *k610 = to_k610(channel);
	enum vfd_fault fault = VFD_OK;
	bool passed = false;

	channel->answers_early = false;
	vfd_link_set_speed(k610->link, VFD_SPEED_DATASHEET);
	vfd_encoder_forget(k610->enc);
	k610->write_mode = VFD_UNKNOWN;

	/* A UART needs no trial: tagged replies show that the buffer is on, which suffices. */
	if (k610->link->bus->steady)
		passed = channel->tagged;
	else
		fault = k610_try_bursts(k610, speed, &passed);
	if (fault || !passed)
		return fault;

	vfd_link_set_speed(k610->link, speed);

	return k610_prove_early(k610);
}
