// SPDX-License-Identifier: GPL-2.0
/*
 * Tries out what no datasheet promises of a K610: how its replies work, and how
 * fast it takes bytes. Each way is tried on bytes whose checksum is known, and
 * which do no harm if some are lost. Nothing relies on one that has not passed.
 */
#include <linux/string.h>

#include "k610/channel.h"

#define K610_PROOF_ROUNDS	3
#define K610_PROOF_TIMEOUT_MS	40

/* With this pen a space changes no dot, yet takes as long as any character. */
#define K610_PEN_OR		0x02

/* The slow work at the head of a trial burst. These fit across the narrowest glass. */
#define K610_TRIAL_SPACES	4

/* Whether a proof has ended for a reason that says nothing of what it was to try */
static bool k610_proof_was_cut_short(int error)
{
	return error == -ECANCELED || error == -ETIMEDOUT;
}

/* Sends so many harmless commands, and compares the sum that they make. */
static int k610_proof_round(struct k610_channel *k610, unsigned int commands, bool early,
			    unsigned int timeout_ms)
{
	int ret = 0;

	while (commands-- && !ret)
		ret = vfd_k610_add_to_sum(k610);

	return ret ?: vfd_k610_compare_sum(k610, early, timeout_ms);
}

/* Tries one reading of how replies work. */
static int k610_prove_reading(struct k610_channel *k610, bool tagged, bool counts_framing,
			      unsigned int timeout_ms)
{
	unsigned int round;
	int ret;

	k610->channel.counts_framing = counts_framing;
	spin_lock_irq(&k610->lock);
	k610->decoder.tagged = tagged;
	spin_unlock_irq(&k610->lock);

	ret = vfd_k610_discard(k610) ?: vfd_k610_clear_sum(k610, timeout_ms);
	for (round = 1; round <= K610_PROOF_ROUNDS && !ret; round++)
		ret = k610_proof_round(k610, round, false, timeout_ms);

	return ret;
}

static int k610_prove_acks(struct k610_channel *k610)
{
	struct vfd_channel *channel = &k610->channel;
	int ret;

	ret = vfd_k610_discard(k610);
	if (ret)
		return ret;

	/* Without its letter, a sum could be taken for an acknowledgment. */
	channel->acks = channel->tagged;
	ret = channel->acks ? vfd_k610_add_to_sum(k610) : 0;
	if (k610_proof_was_cut_short(ret) || ret == -EIO)
		return ret;
	if (ret)
		channel->acks = false;

	/* No acknowledgment means no packet mode, except on SPI, where it may be unreadable. */
	if (!channel->acks && !k610->link->bus->ops->duplex)
		return -EPROTO;

	return vfd_k610_clear_sum(k610, K610_REPLY_TIMEOUT_MS);
}

void vfd_k610_forget(struct vfd_channel *channel)
{
	channel->answers = false;
	channel->answers_early = false;
	channel->acks = false;
}

/* The module must be in binary mode, between commands. */
int vfd_k610_prove(struct vfd_channel *channel, bool patient)
{
	unsigned int timeout_ms = patient ? K610_REPLY_TIMEOUT_MS : K610_PROOF_TIMEOUT_MS;
	unsigned int readings = channel->packet_size ? 4 : 2, i;
	struct k610_channel *k610 = to_k610(channel);
	int ret = -ENODATA;

	vfd_k610_forget(channel);
	WRITE_ONCE(channel->heard, false);

	for (i = 0; i < readings && ret; i++) {
		/* The datasheets tag replies if the buffer is on, so try that first. */
		bool tagged = vfd_link_is_buffered(k610->link) ^ (i & 1);
		bool counts_framing = i & 2;

		ret = k610_prove_reading(k610, tagged, counts_framing, timeout_ms);
		if (k610_proof_was_cut_short(ret))
			return ret;
		if (!k610_is_polled(k610) && !READ_ONCE(channel->heard))
			return 0;
	}
	if (ret)
		return 0;

	channel->answers = true;
	channel->tagged = k610->decoder.tagged;

	return channel->packet_size ? k610_prove_acks(k610) : 0;
}

/* Goes back to the datasheet's speed, and ends any command that a garbled space has begun. */
static int k610_slow_down(struct k610_channel *k610)
{
	static const u8 homes[] = { K610_HOME, K610_HOME, K610_HOME, K610_HOME };

	vfd_link_set_speed(k610->link, VFD_SPEED_DATASHEET);

	return vfd_link_drain(k610->link) ?: vfd_k610_send_plain(k610, homes, sizeof(homes));
}

/*
 * Sends @count times @len bytes at @speed, and compares the sum at the datasheet's speed.
 * Spaces keep the module at work while the rest arrive, which are all @move.
 */
static int k610_trial(struct k610_channel *k610, enum vfd_speed speed, unsigned int count,
		      size_t len, u8 move)
{
	u8 bytes[VFD_BUS_MAX_WRITE];
	int ret = 0;

	memset(bytes, move, len);
	memset(bytes, ' ', K610_TRIAL_SPACES);

	vfd_link_set_speed(k610->link, speed);
	while (count-- && !ret)
		ret = vfd_k610_send_plain(k610, bytes, len);

	return ret ?: k610_slow_down(k610) ?:
	       vfd_k610_compare_sum(k610, false, K610_REPLY_TIMEOUT_MS);
}

/*
 * A clock that is too fast shifts bits, which would turn a move of the cursor into
 * the start of a macro; so that gets spaces alone first. Then one full burst, which
 * is quick to fail, and then as many as may ever wait in the buffer. These have
 * another move, so that no loss can leave both sums right.
 */
static int k610_trials(struct k610_channel *k610, enum vfd_speed speed)
{
	const struct vfd_pacing *pacing = k610->link->pacing;
	int ret = 0;

	if (speed == VFD_SPEED_FAST && vfd_link_has_fast_clock(k610->link))
		ret = k610_trial(k610, speed, 1, K610_TRIAL_SPACES, K610_HOME);

	return ret ?: k610_trial(k610, speed, 1, pacing->burst, K610_HOME) ?:
	       k610_trial(k610, speed, pacing->capacity / pacing->burst, pacing->burst,
			  K610_RETURN);
}

/* After a trial that has failed, nobody knows the module's sum, or what replies are waiting. */
static int k610_after_failure(struct k610_channel *k610)
{
	vfd_link_set_speed(k610->link, VFD_SPEED_DATASHEET);

	return vfd_k610_resync(&k610->channel) ?: k610_slow_down(k610) ?: vfd_k610_discard(k610) ?:
	       vfd_k610_clear_sum(k610, K610_REPLY_TIMEOUT_MS);
}

/* Each update would otherwise end with a wait for its last byte's worst time. */
static int k610_prove_no_tail(struct k610_channel *k610)
{
	struct vfd_link *link = k610->link;
	static const u8 home = K610_HOME;
	unsigned int round;
	int ret;

	if (!vfd_link_has_busy(link) || k610->channel.packet_size)
		return 0;

	for (round = 0; round < K610_PROOF_ROUNDS && !link->busy.has_no_tail; round++) {
		ret = vfd_k610_send_plain(k610, &home, 1) ?: vfd_link_drain(link) ?:
		      vfd_k610_send_plain(k610, " ", 1);
		if (ret)
			return ret;
		vfd_link_prove_no_tail(link, K610_CHAR_US / 2);
	}

	return 0;
}

/* Returns 1 if the module has taken all bytes at @speed, 0 if not, or an error. */
static int k610_takes_bursts(struct k610_channel *k610, u8 write_mode, enum vfd_speed speed)
{
	const u8 before[] = { K610_FONT_5X7, K610_HOME, K610_WRITE_MODE, write_mode | K610_PEN_OR };
	const u8 after[] = { K610_WRITE_MODE, write_mode };
	bool passed;
	int ret;

	/* With another pen the spaces would show, so make sure of this one. */
	ret = vfd_k610_send_plain(k610, before, sizeof(before)) ?:
	      vfd_k610_compare_sum(k610, false, K610_REPLY_TIMEOUT_MS) ?: k610_prove_no_tail(k610);
	if (ret)
		return ret;

	ret = k610_trials(k610, speed);
	if (k610_proof_was_cut_short(ret))
		return ret;

	passed = !ret;
	ret = passed ? 0 : k610_after_failure(k610);

	return ret ?: vfd_k610_send_plain(k610, after, sizeof(after)) ?:
	       vfd_k610_compare_sum(k610, false, K610_REPLY_TIMEOUT_MS) ?: passed;
}

/* Early answers are useful but not needed, so a failure only leaves them off. */
static int k610_prove_early(struct k610_channel *k610)
{
	int ret = k610_proof_round(k610, 2 * K610_PROOF_ROUNDS, true, K610_REPLY_TIMEOUT_MS);

	k610->channel.answers_early = !ret;
	if (!ret || k610_proof_was_cut_short(ret))
		return ret;

	return vfd_k610_discard(k610) ?: vfd_k610_clear_sum(k610, K610_REPLY_TIMEOUT_MS);
}

int vfd_k610_try_speed(struct vfd_channel *channel, enum vfd_speed speed)
{
	struct k610_channel *k610 = to_k610(channel);
	int ret;

	channel->answers_early = false;
	vfd_link_set_speed(k610->link, VFD_SPEED_DATASHEET);
	vfd_encoder_forget(k610->enc);
	k610->write_mode = VFD_UNKNOWN;

	/* The datasheets give a UART the buffer, and tags on its replies show that it is on. */
	if (k610->link->bus->steady)
		ret = channel->tagged;
	else
		ret = k610_takes_bursts(k610, k610->enc->part->write_mode, speed);
	if (ret <= 0)
		return ret;

	vfd_link_set_speed(k610->link, speed);

	return k610_prove_early(k610) ?: 1;
}
