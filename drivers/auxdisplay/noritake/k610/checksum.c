// SPDX-License-Identifier: GPL-2.0
/*
 * A K610 adds up every byte that it gets, and gives the sum on request, which
 * also clears it. The driver keeps the same sum, and so learns of a byte that was
 * lost, changed or added.
 *
 * Much about replies is not documented, and the wire for them is optional. So
 * each way that they might work is tried on sums that are known, and nothing
 * relies on one that has not proved itself.
 */
#include "base/trace.h"
#include "k610/channel.h"

#define K610_PROOF_ROUNDS	3
#define K610_PROOF_TIMEOUT_MS	40

/* Changes the sum and nothing else, by ending hex mode once more. */
static int k610_add_to_sum(struct k610_channel *k610)
{
	return vfd_k610_request(k610, K610_BINARY_MODE, K610_REPLY_NONE);
}

static u8 k610_sum_so_far(const struct k610_channel *k610)
{
	return k610->sum + (k610->channel.counts_framing ? k610->framing : 0);
}

/* A power cut clears the sum, and so would go unnoticed if that were 0. */
int vfd_k610_before_pause(struct vfd_channel *channel)
{
	struct k610_channel *k610 = to_k610(channel);

	return k610_sum_so_far(k610) ? 0 : k610_add_to_sum(k610);
}

/* Returns the sum that the module should now give. */
static int k610_request_sum(struct k610_channel *k610)
{
	int ret = vfd_k610_request(k610, K610_CHECKSUM, K610_REPLY_SUM);
	u8 sum = k610_sum_so_far(k610);

	k610->sum = 0;
	k610->framing = 0;

	return ret ?: sum;
}

/* Whether a bus that has nothing to say could seem to give this sum */
static bool k610_sum_looks_idle(u8 sum)
{
	return sum == 0x00 || sum == 0xff || sum == K610_CHECKSUM || sum == K610_ESC ||
	       sum == K610_BINARY_MODE || sum == 0x03 || sum == K610_REPLY_ACK;
}

/* With @early, looks for the answer while the module may still be at work. */
static int k610_compare_sum(struct k610_channel *k610, bool early, unsigned int timeout_ms)
{
	struct vfd_link *link = k610->link;
	int sum, got;

	sum = k610_request_sum(k610);
	if (sum < 0)
		return sum;

	if (early && k610_is_polled(k610) && !link->busy.means_working && !k610_sum_looks_idle(sum))
		got = vfd_k610_await_early(k610, sum);
	else
		got = vfd_k610_await(k610, K610_REPLY_SUM, timeout_ms);
	trace_vfd_check(link->id, sum, got);
	if (got != sum)
		return got < 0 ? got : -EBADMSG;

	if (!k610_is_polled(k610))
		vfd_link_caught_up(link, 0);

	return 0;
}

int vfd_k610_check(struct vfd_channel *channel)
{
	return k610_compare_sum(to_k610(channel), channel->answers_early, K610_REPLY_TIMEOUT_MS) ?:
	       vfd_k610_before_pause(channel);
}

static int k610_clear_sum(struct k610_channel *k610, unsigned int timeout_ms)
{
	int ret = k610_request_sum(k610);

	return ret < 0 ? ret : min(vfd_k610_await(k610, K610_REPLY_SUM, timeout_ms), 0);
}

int vfd_k610_restart_sum(struct vfd_channel *channel)
{
	struct k610_channel *k610 = to_k610(channel);

	return k610_clear_sum(k610, K610_REPLY_TIMEOUT_MS) ?: k610_add_to_sum(k610);
}

/* Sends so many harmless commands, and compares the sum that they make. */
static int k610_proof_round(struct k610_channel *k610, unsigned int commands, bool early,
			    unsigned int timeout_ms)
{
	int ret = 0;

	while (commands-- && !ret)
		ret = k610_add_to_sum(k610);

	return ret ?: k610_compare_sum(k610, early, timeout_ms);
}

/* Tries one reading of how replies work. */
static int k610_prove_reading(struct k610_channel *k610, bool tagged, bool counts_framing,
			      unsigned int timeout_ms)
{
	unsigned int round;
	int ret;

	k610->channel.counts_framing = counts_framing;
	k610->channel.tagged = tagged;
	spin_lock_irq(&k610->lock);
	k610->decoder.tagged = tagged;
	spin_unlock_irq(&k610->lock);

	ret = vfd_k610_discard(k610) ?: k610_clear_sum(k610, timeout_ms);
	for (round = 1; round <= K610_PROOF_ROUNDS && !ret; round++)
		ret = k610_proof_round(k610, round, false, timeout_ms);

	return ret;
}

/* Early answers and acknowledgments are useful but not needed, so a failure leaves them off. */
static int k610_prove_extras(struct k610_channel *k610)
{
	struct vfd_channel *channel = &k610->channel;
	int ret;

	channel->answers_early = vfd_link_is_buffered(k610->link) &&
				 !k610_proof_round(k610, 2 * K610_PROOF_ROUNDS, true,
						   K610_REPLY_TIMEOUT_MS);

	ret = vfd_k610_discard(k610);
	if (ret)
		return ret;

	/* Without its letter, a sum could be taken for an acknowledgment. */
	channel->acks = channel->packet_size && channel->tagged;
	if (channel->acks && k610_add_to_sum(k610))
		channel->acks = false;

	/* No acknowledgment means no packet mode, except on SPI, where it may be unreadable. */
	if (channel->packet_size && !channel->acks && !k610->link->bus->ops->duplex)
		return -EPROTO;

	k610->keep_sum = true;
	ret = k610_clear_sum(k610, K610_REPLY_TIMEOUT_MS);
	k610->keep_sum = false;

	return ret;
}

void vfd_k610_forget(struct vfd_channel *channel)
{
	channel->answers = false;
	channel->answers_early = false;
	channel->acks = false;
}

/*
 * The module must be in binary mode, between commands. Its sum is left at 0, so
 * that it does not matter whether a reset that follows keeps the sum.
 */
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
		if (ret == -ESHUTDOWN || ret == -ETIMEDOUT)
			return ret;
		if (!k610_is_polled(k610) && !READ_ONCE(channel->heard))
			return 0;
	}
	if (ret)
		return 0;

	channel->answers = true;

	return k610_prove_extras(k610);
}
