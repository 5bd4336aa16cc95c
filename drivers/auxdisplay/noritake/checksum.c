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
#include "k610.h"
#include "link.h"
#include "trace.h"

#define VFD_PROOF_ROUNDS	3
#define VFD_PROOF_TIMEOUT_MS	40

/* Ending hex mode adds to the sum, and is never wrong. */
static int vfd_checksum_salt(struct vfd_link *link)
{
	return vfd_readback_request(link, K610_BINARY_MODE, VFD_REPLY_NONE);
}

static u8 vfd_checksum_so_far(const struct vfd_readback *readback)
{
	return readback->sum + (readback->counts_framing ? readback->framing : 0);
}

/* Call before a pause. A power cut clears the sum, and would go unnoticed if it were 0. */
int vfd_checksum_arm(struct vfd_link *link)
{
	return vfd_checksum_so_far(&link->readback) ? 0 : vfd_checksum_salt(link);
}

/* Returns the sum that the module should now give. */
static int vfd_checksum_request(struct vfd_link *link)
{
	struct vfd_readback *readback = &link->readback;
	int ret = vfd_readback_request(link, K610_CHECKSUM, VFD_REPLY_SUM);
	u8 sum = vfd_checksum_so_far(readback);

	readback->sum = 0;
	readback->framing = 0;

	return ret ?: sum;
}

/* Whether a bus that has nothing to say could seem to give this sum */
static bool vfd_checksum_looks_idle(u8 sum)
{
	return sum == 0x00 || sum == 0xff || sum == K610_CHECKSUM || sum == K610_ESC ||
	       sum == K610_BINARY_MODE || sum == 0x03 || sum == VFD_REPLY_ACK;
}

/* Returns -EBADMSG for a wrong sum, and -ENODATA for none. */
static int vfd_checksum_compare(struct vfd_link *link, bool prompt, unsigned int timeout_ms)
{
	int sum, got;

	sum = vfd_checksum_request(link);
	if (sum < 0)
		return sum;

	if (prompt && link->bus->ops->read && !link->working && !vfd_checksum_looks_idle(sum))
		got = vfd_readback_catch(link, sum);
	else
		got = vfd_readback_await(link, VFD_REPLY_SUM, timeout_ms);
	trace_vfd_check(link->id, sum, got);
	if (got != sum)
		return got < 0 ? got : -EBADMSG;

	if (!link->bus->ops->read)
		vfd_link_caught_up(link, 0);

	return 0;
}

/* Also waits for the module to finish. */
int vfd_checksum_check(struct vfd_link *link)
{
	int ret = vfd_checksum_compare(link, link->readback.prompt, VFD_REPLY_TIMEOUT_MS);

	link->counters.checks++;

	return ret ?: vfd_checksum_arm(link);
}

static int vfd_checksum_clear(struct vfd_link *link, unsigned int timeout_ms)
{
	int ret = vfd_checksum_request(link);

	return ret < 0 ? ret : min(vfd_readback_await(link, VFD_REPLY_SUM, timeout_ms), 0);
}

/* Begins a new sum, where the driver cannot know the module's. */
int vfd_checksum_restart(struct vfd_link *link)
{
	return vfd_checksum_clear(link, VFD_REPLY_TIMEOUT_MS) ?: vfd_checksum_salt(link);
}

static int vfd_checksum_round(struct vfd_link *link, unsigned int salts, bool prompt,
			      unsigned int timeout_ms)
{
	int ret = 0;

	while (salts-- && !ret)
		ret = vfd_checksum_salt(link);

	return ret ?: vfd_checksum_compare(link, prompt, timeout_ms);
}

static int vfd_checksum_try(struct vfd_link *link, bool tagged, bool counts_framing,
			    unsigned int timeout_ms)
{
	struct vfd_readback *readback = &link->readback;
	unsigned int round;
	int ret;

	readback->counts_framing = counts_framing;
	spin_lock_irq(&readback->lock);
	readback->decoder.tagged = tagged;
	spin_unlock_irq(&readback->lock);

	ret = vfd_readback_discard(link) ?: vfd_checksum_clear(link, timeout_ms);
	for (round = 1; round <= VFD_PROOF_ROUNDS && !ret; round++)
		ret = vfd_checksum_round(link, round, false, timeout_ms);

	return ret;
}

/* These two are useful but not needed, so a failure only leaves them off. */
static int vfd_checksum_prove_extras(struct vfd_link *link)
{
	struct vfd_readback *readback = &link->readback;
	int ret;

	readback->prompt = link->room > 1 &&
			   !vfd_checksum_round(link, 2 * VFD_PROOF_ROUNDS, true,
					       VFD_REPLY_TIMEOUT_MS);

	ret = vfd_readback_discard(link);
	if (ret)
		return ret;

	/* Without its letter, a sum could be taken for an acknowledgment. */
	readback->acks = link->packets && readback->decoder.tagged;
	if (readback->acks && vfd_checksum_salt(link))
		readback->acks = false;

	/* It takes the framing for commands. Only on SPI may a right module seem to do so. */
	if (link->packets && !readback->acks && link->bus->ops->type != VFD_BUS_SPI)
		return -EPROTO;

	readback->keep_sum = true;
	ret = vfd_checksum_clear(link, VFD_REPLY_TIMEOUT_MS);
	readback->keep_sum = false;

	return ret;
}

/*
 * Sets whether read-back works. It is no error if it does not. The module must
 * be in binary mode, between commands. Its sum is left at 0, so that it does not
 * matter whether a reset that follows keeps the sum.
 */
int vfd_checksum_prove(struct vfd_link *link, bool patient)
{
	unsigned int timeout_ms = patient ? VFD_REPLY_TIMEOUT_MS : VFD_PROOF_TIMEOUT_MS;
	struct vfd_readback *readback = &link->readback;
	bool uart = link->bus->ops->type == VFD_BUS_UART;
	unsigned int way;
	int ret = -ENODATA;

	vfd_readback_forget(link);
	if (readback->forbidden || !(link->series->features & VFD_HAS_K610) ||
	    !(uart || link->bus->ops->read))
		return 0;

	WRITE_ONCE(readback->heard, false);
	for (way = 0; way < (link->packets ? 4 : 2) && ret; way++) {
		/* First with letters if the buffer is on, and without if it is not */
		ret = vfd_checksum_try(link, (link->room > 1) ^ (way & 1), way & 2, timeout_ms);
		if (ret == -ESHUTDOWN || ret == -ETIMEDOUT)
			return ret;
		if (uart && !READ_ONCE(readback->heard))
			return 0;
	}
	if (ret)
		return 0;

	readback->works = true;

	return vfd_checksum_prove_extras(link);
}
