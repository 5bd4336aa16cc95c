// SPDX-License-Identifier: GPL-2.0
/*
 * A K610 adds up every byte that it receives, and gives the sum on request, which also
 * clears the sum. The driver keeps the same sum, and so learns of a byte that was lost,
 * changed or added.
 */
#include <linux/string.h>

#include "base/trace.h"
#include "k610/channel.h"

/* Sends a command that changes the sum and nothing else. */
enum vfd_fault vfd_k610_add_to_sum(struct k610_channel *k610)
{
	u8 pair[2];

	vfd_k610_idle_command(k610, pair);

	return vfd_k610_send_pair(k610, pair, K610_REPLY_NONE);
}

/* Returns the sum that the module should have now. */
u8 vfd_k610_sum_so_far(const struct k610_channel *k610)
{
	return k610->sum + (k610->channel.counts_framing ? k610->framing : 0);
}

/* Makes the sum nonzero. A power cut sets the module's sum to 0, so the next check notices it. */
enum vfd_fault vfd_k610_before_idle(struct vfd_channel *channel)
{
	struct k610_channel *k610 = to_k610(channel);

	return vfd_k610_sum_so_far(k610) ? VFD_OK : vfd_k610_add_to_sum(k610);
}

/*
 * Whether a check must follow @bytes at once, which is so if they contain 00H. A lost 00H does not
 * change the sum. But the command that has lost it swallows the next byte, so a request that
 * follows at once gets no answer.
 */
bool vfd_k610_needs_own_check(const u8 *bytes, size_t len)
{
	return memchr(bytes, 0, len);
}

/* Whether a read of SPI or I2C could return @sum although the module has no reply ready */
static bool k610_sum_looks_idle(u8 sum)
{
	static const u8 idle[] = {
		0x00, 0xff, 0x03, K610_REPLY_ACK, K610_CHECKSUM, K610_ESC, K610_BINARY_MODE,
		K610_WRITE_MODE, K610_MODE_VERTICAL, K610_MODE_STRIPS,
	};

	return memchr(idle, sum, sizeof(idle));
}

/* Whether only polling for the checksum can show that the module is done before its busy times */
static bool k610_gains_by_polling(const struct k610_channel *k610)
{
	return k610_is_polled(k610) && !k610->link->busy.means_working;
}

/* Whether a check right after @bytes would expect a sum that a fault could also give */
static bool k610_sum_is_ambiguous(const struct k610_channel *k610, const u8 *bytes, size_t len)
{
	u8 sum = k610->sum + vfd_k610_sum(bytes, len);

	/* A power cut during a write to the EEPROM would leave a sum of 0 as it is. */
	if (!sum && k610->link->must_finish)
		return true;

	if (!k610_is_polled(k610) || !k610_sum_looks_idle(sum + K610_ESC + K610_CHECKSUM))
		return false;

	/* Without a tag, a missing answer can read as this sum. So can a poll that comes early. */
	return k610->bare_replies || (k610->channel.answers_early && k610_gains_by_polling(k610));
}

/* Changes the sum until a check right after @bytes would not be ambiguous. */
static enum vfd_fault k610_avoid_ambiguity(struct k610_channel *k610, const u8 *bytes, size_t len)
{
	enum vfd_fault fault = VFD_OK;

	while (!fault && !k610->link->mid_command && k610_sum_is_ambiguous(k610, bytes, len))
		fault = vfd_k610_add_to_sum(k610);

	return fault;
}

/* Sends the engine's commands. */
enum vfd_fault vfd_k610_send_checkable(struct vfd_channel *channel, const u8 *bytes,
				       const u32 *busy_us, size_t len, bool partial)
{
	struct k610_channel *k610 = to_k610(channel);
	enum vfd_fault fault = VFD_OK;

	/* For these commands it would be too late to change the sum just before the check. */
	if (vfd_k610_needs_own_check(bytes, len) || k610->link->must_finish)
		fault = k610_avoid_ambiguity(k610, bytes, len);
	if (!fault)
		fault = vfd_k610_send(k610, bytes, busy_us, len, partial);
	k610->write_mode = fault ? VFD_UNKNOWN : k610->enc->write_mode;

	return fault;
}

/* Asks for the checksum, and sets @expected to the sum that the module should give. */
static enum vfd_fault k610_request_sum(struct k610_channel *k610, u8 *expected)
{
	enum vfd_fault fault = vfd_k610_request(k610, K610_CHECKSUM, K610_REPLY_SUM);

	*expected = vfd_k610_sum_so_far(k610);
	k610->sum = 0;
	k610->framing = 0;

	return fault;
}

/* Judges the answer @got to a request for the checksum. @fault says whether an answer came. */
static enum vfd_fault k610_judge_sum(struct k610_channel *k610, u8 expected, u8 got,
				     enum vfd_fault fault)
{
	trace_vfd_check(k610->link->id, expected, fault ? -ENODATA : got);
	if (fault)
		return fault;

	if (got != expected && k610_is_polled(k610) && k610_sum_looks_idle(got))
		return VFD_FAULT_NO_ANSWER;

	return got != expected || READ_ONCE(k610->wrong_ahead) ? VFD_FAULT_WRONG_ANSWER : VFD_OK;
}

/* Compares the two sums. With @early, polls for the answer while the module is working. */
enum vfd_fault vfd_k610_compare_sum(struct k610_channel *k610, bool early, unsigned int timeout_ms)
{
	struct vfd_link *link = k610->link;
	enum vfd_fault fault;
	u8 expected, got;

	fault = k610_request_sum(k610, &expected);
	if (fault)
		return fault;
	/* This check reveals any restart so far, so the busy line need tell only of later ones. */
	link->busy.unprompted = false;

	got = expected;
	if (early && k610_gains_by_polling(k610) && !k610_sum_looks_idle(expected))
		fault = vfd_k610_await_early(k610, expected);
	else
		fault = vfd_k610_await(k610, K610_REPLY_SUM, timeout_ms, &got);
	fault = k610_judge_sum(k610, expected, got, fault);
	if (fault)
		return fault;

	/* On a UART, the answer shows that the module has executed everything before it. */
	if (!k610_is_polled(k610))
		vfd_link_caught_up(link, 0);

	return VFD_OK;
}

enum vfd_fault vfd_k610_check(struct vfd_channel *channel)
{
	struct k610_channel *k610 = to_k610(channel);
	enum vfd_fault fault;

	fault = k610_avoid_ambiguity(k610, NULL, 0);
	if (fault)
		return fault;

	fault = vfd_k610_compare_sum(k610, channel->answers_early, K610_REPLY_TIMEOUT_MS);
	if (fault)
		return fault;

	return vfd_k610_before_idle(channel);
}

/* Implements &vfd_protocol.ask_ahead. If an answer is missing, the next check gets no answer. */
enum vfd_fault vfd_k610_ask_ahead(struct vfd_channel *channel)
{
	struct k610_channel *k610 = to_k610(channel);
	u8 expected = k610->sum + K610_ESC + K610_CHECKSUM;
	enum vfd_fault fault;

	if (vfd_link_is_cancelled(k610->link))
		return VFD_FAULT_CANCELLED;

	vfd_k610_expect_ahead(k610, expected);
	fault = vfd_k610_request(k610, K610_CHECKSUM, K610_REPLY_NONE);
	k610->sum = 0;

	return fault;
}

enum vfd_fault vfd_k610_check_while_sending(struct vfd_channel *channel,
					    const struct vfd_stream *stream)
{
	struct k610_channel *k610 = to_k610(channel);
	struct vfd_link *link = k610->link;
	enum vfd_fault fault;
	u8 expected, got = 0;

	fault = k610_request_sum(k610, &expected);
	if (fault)
		return fault;
	link->busy.unprompted = false;

	fault = vfd_k610_send_checkable(channel, stream->bytes, stream->busy_us, stream->len,
					false);
	if (fault)
		return fault;

	fault = vfd_k610_await(k610, K610_REPLY_SUM, K610_REPLY_TIMEOUT_MS, &got);
	fault = k610_judge_sum(k610, expected, got, fault);
	if (fault)
		return fault;

	vfd_link_has_only_left(link, stream->busy_us, stream->len);

	return VFD_OK;
}

/* Reads and clears the module's sum, and sets @excess to how far it was above the driver's. */
enum vfd_fault vfd_k610_read_excess(struct k610_channel *k610, unsigned int timeout_ms, u8 *excess)
{
	enum vfd_fault fault;
	u8 expected, got;

	fault = k610_request_sum(k610, &expected);
	if (fault)
		return fault;

	fault = vfd_k610_await(k610, K610_REPLY_SUM, timeout_ms, &got);
	if (fault)
		return fault;
	*excess = got - expected;

	return VFD_OK;
}

enum vfd_fault vfd_k610_clear_sum(struct k610_channel *k610, unsigned int timeout_ms)
{
	u8 excess;

	return vfd_k610_read_excess(k610, timeout_ms, &excess);
}

enum vfd_fault vfd_k610_restart_sum(struct vfd_channel *channel)
{
	struct k610_channel *k610 = to_k610(channel);
	enum vfd_fault fault;

	fault = vfd_k610_clear_sum(k610, K610_REPLY_TIMEOUT_MS);
	if (fault)
		return fault;

	return vfd_k610_add_to_sum(k610);
}

/*
 * The datasheets do not say whether the Reset command clears the sum, so this brings the sum
 * to 0 first. Reading the sum would not do, because on SPI the read itself adds to it. The
 * bytes 08H to 0DH only move the cursor, and a run of them can add up to any sum from 16 on.
 */
enum vfd_fault vfd_k610_before_init(struct vfd_channel *channel)
{
	struct k610_channel *k610 = to_k610(channel);
	unsigned int missing = (u8)-k610->sum, count, i;
	u8 moves[K610_PACKET_MAX];

	BUILD_BUG_ON(DIV_ROUND_UP(256 + 2 * K610_BACKSPACE, K610_RETURN) > ARRAY_SIZE(moves));

	if (!missing)
		return VFD_OK;
	if (missing < 2 * K610_BACKSPACE)
		missing += 256;

	count = DIV_ROUND_UP(missing, K610_RETURN);
	for (i = 0; i < count; i++)
		moves[i] = (missing + i) / count;

	return vfd_k610_send_plain(k610, moves, count);
}
