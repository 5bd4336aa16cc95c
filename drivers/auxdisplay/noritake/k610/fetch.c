// SPDX-License-Identifier: GPL-2.0
/*
 * Fetches a K610's replies.
 *
 * On a UART, replies arrive by themselves, those about the port even without a request, and
 * a decoder sorts them. On SPI and I2C, a reply waits until the host reads it. The datasheets
 * do not say what a read returns when no reply is waiting.
 */
#include <linux/hrtimer.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "k610/channel.h"

/* More bytes of replies than a module can hold unread */
#define K610_STALE_MAX		300
/* On SPI and I2C, the most bytes to read in search of the letter (tag) that begins a reply */
#define K610_STRAY_MAX		8

#define K610_ACK_TIMEOUT_MS	20
#define K610_ACK_POLL_US	500

/* Limits the polls of a module that is still working. On SPI each adds two bytes to its buffer. */
#define K610_EARLY_POLLS	16

/* A UART holds received bytes back until the line has been idle a while, and an adapter longer. */
static unsigned int k610_uart_delay_us(const struct vfd_link *link)
{
	return 8 * link->bus->wire_us + link->bus->lag_us;
}

/* Decodes a byte, and judges it at once if it answers a request that was sent ahead. */
static enum k610_reply k610_decode_in_turn(struct k610_channel *k610, u8 byte)
{
	/* The requests that were sent ahead are the oldest, so their answers come first. */
	bool is_sum = !k610->decoder.tagged && !kfifo_is_empty(&k610->sums_ahead);
	enum k610_reply reply = is_sum ? K610_REPLY_SUM : vfd_k610_decode(&k610->decoder, byte);
	u8 expected;

	if (reply != K610_REPLY_SUM || !kfifo_get(&k610->sums_ahead, &expected))
		return reply;

	if (byte != expected)
		WRITE_ONCE(k610->wrong_ahead, true);

	return K610_REPLY_NONE;
}

/* Takes the bytes that a UART has received. This is safe in any context. */
void vfd_k610_receive(void *receiver, const u8 *bytes, size_t len)
{
	struct k610_channel *k610 = receiver;
	unsigned long flags;

	spin_lock_irqsave(&k610->lock, flags);
	for (; len--; bytes++) {
		enum k610_reply reply = k610_decode_in_turn(k610, *bytes);

		WRITE_ONCE(k610->received, true);
		if (reply == K610_REPLY_SUM)
			k610->checksum = *bytes;
		else if (reply == K610_REPLY_PORT)
			kfifo_put(&k610->ports, *bytes);
		else if (reply && !k610->ack)
			k610->ack = reply;

		if (reply == K610_REPLY_PORT && k610->notify)
			k610->notify(k610->notify_data);
	}
	spin_unlock_irqrestore(&k610->lock, flags);

	vfd_link_wake(k610->link);
}

/*
 * Call this before sending a command. It drops an old checksum, and tells the decoder which
 * @reply is due, if any, because a reply without a tag does not say what it is.
 */
void vfd_k610_expect(struct k610_channel *k610, enum k610_reply reply)
{
	spin_lock_irq(&k610->lock);
	k610->checksum = -1;
	if (!k610->decoder.tagged)
		k610->decoder.pending = reply;
	spin_unlock_irq(&k610->lock);
}

/* Call this before a request for the checksum whose answer, @sum, nobody will wait for. */
void vfd_k610_expect_ahead(struct k610_channel *k610, u8 sum)
{
	spin_lock_irq(&k610->lock);
	kfifo_put(&k610->sums_ahead, sum);
	spin_unlock_irq(&k610->lock);
}

/*
 * Fills @pair with a command that changes only the checksum, and is harmless if either of its
 * bytes is lost. Repeating the write mode is best, because no single wrong bit turns that into
 * a write to the EEPROM. If the write mode is unknown, the command ends hex mode again.
 */
void vfd_k610_idle_command(const struct k610_channel *k610, u8 *pair)
{
	bool known = k610->write_mode == K610_MODE_VERTICAL || k610->write_mode == K610_MODE_STRIPS;

	pair[0] = known ? K610_WRITE_MODE : K610_ESC;
	pair[1] = known ? k610->write_mode : K610_BINARY_MODE;
}

/*
 * Reads one or two bytes. SPI has to send bytes in order to read. In packet mode it sends 00H.
 * Otherwise it sends a harmless command, because after a stray ESC a 00H would store a macro.
 */
static enum vfd_fault k610_read(struct k610_channel *k610, u8 *bytes, size_t len)
{
	struct vfd_link *link = k610->link;
	enum vfd_fault fault;
	u8 pair[2];

	if (!link->bus->ops->duplex || k610->channel.packet_size)
		return vfd_link_read(link, memset(bytes, 0, len), len);

	vfd_k610_idle_command(k610, pair);
	k610->sum += pair[0] + pair[1];
	fault = vfd_link_read(link, pair, sizeof(pair));
	memcpy(bytes, pair, len);

	return fault;
}

static bool k610_is_ack(u8 byte)
{
	return byte == K610_REPLY_ACK || byte == K610_REPLY_NAK;
}

/* Reads until a read fails or the same byte keeps coming, which shows that no reply is left. */
static void k610_read_until_idle(struct k610_channel *k610)
{
	unsigned int same = 0, i;
	u8 last = 0, byte;

	for (i = 0; i < K610_STALE_MAX && same < 2 && !k610_read(k610, &byte, 1); i++) {
		same = byte == last && !k610_is_ack(byte) ? same + 1 : 0;
		last = byte;
	}
}

/* Throws away the replies to everything that has been sent so far. */
enum vfd_fault vfd_k610_discard(struct k610_channel *k610)
{
	struct vfd_link *link = k610->link;
	enum vfd_fault fault;

	fault = vfd_link_drain(link);
	if (fault)
		return fault;

	if (k610_is_polled(k610))
		k610_read_until_idle(k610);
	else
		fault = vfd_link_sleep(link, ktime_add_us(ktime_get(), k610_uart_delay_us(link)));

	spin_lock_irq(&k610->lock);
	k610->decoder.pending = K610_REPLY_NONE;
	k610->ack = K610_REPLY_NONE;
	kfifo_reset(&k610->sums_ahead);
	k610->wrong_ahead = false;
	spin_unlock_irq(&k610->lock);

	return fault;
}

/* Takes a reply of one kind that a UART has received. Returns false if there is none. */
bool vfd_k610_take(struct k610_channel *k610, enum k610_reply reply, u8 *value)
{
	bool found = true;

	spin_lock_irq(&k610->lock);
	if (reply == K610_REPLY_SUM && k610->checksum >= 0) {
		*value = k610->checksum;
		k610->checksum = -1;
	} else if (reply == K610_REPLY_ACK && k610->ack) {
		*value = k610->ack;
		k610->ack = K610_REPLY_NONE;
	} else {
		found = reply == K610_REPLY_PORT && kfifo_get(&k610->ports, value);
	}
	spin_unlock_irq(&k610->lock);

	return found;
}

/* Waits until a UART has received a reply of one kind, and takes it. */
static enum vfd_fault k610_listen(struct k610_channel *k610, enum k610_reply reply,
				  unsigned int timeout_ms, u8 *value)
{
	struct vfd_link *link = k610->link;
	ktime_t began = ktime_get();
	ktime_t deadline = ktime_add_us(ktime_add_ms(max(began, link->idle_at), timeout_ms),
					k610_uart_delay_us(link));
	enum vfd_fault fault = VFD_FAULT_NO_ANSWER;
	DEFINE_WAIT(wait);
	bool late = false;

	for (;;) {
		prepare_to_wait(&link->wait, &wait, TASK_IDLE);
		if (vfd_k610_take(k610, reply, value))
			fault = VFD_OK;
		else if (vfd_link_is_cancelled(link))
			fault = VFD_FAULT_CANCELLED;
		if (fault != VFD_FAULT_NO_ANSWER || late)
			break;
		late = !schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
	}
	finish_wait(&link->wait, &wait);
	link->counters.wait_ns += ktime_sub(ktime_get(), began);

	return fault;
}

/* Waits for the answer to the last packet, and sets @ack to %K610_REPLY_ACK or %K610_REPLY_NAK. */
enum vfd_fault vfd_k610_await_ack(struct k610_channel *k610, u8 *ack)
{
	struct vfd_link *link = k610->link;
	ktime_t deadline = ktime_add_ms(link->idle_at, K610_ACK_TIMEOUT_MS);
	enum vfd_fault fault;
	bool late;

	if (!k610_is_polled(k610))
		return k610_listen(k610, K610_REPLY_ACK, K610_REPLY_TIMEOUT_MS, ack);

	do {
		late = ktime_after(ktime_get(), deadline);
		fault = k610_read(k610, ack, 1);
		if (fault || k610_is_ack(*ack))
			return fault;

		fault = vfd_link_sleep(link, ktime_add_us(ktime_get(), K610_ACK_POLL_US));
		if (fault)
			return fault;
	} while (!late);

	return VFD_FAULT_NO_ANSWER;
}

/* Reads a reply on SPI or I2C, in pairs, because one I2C transfer must fetch tag and value. */
static enum vfd_fault k610_poll(struct k610_channel *k610, enum k610_reply reply, u8 *value)
{
	enum vfd_fault fault;
	unsigned int i;
	u8 pair[2];

	if (!k610->decoder.tagged)
		return k610_read(k610, value, 1);

	for (i = 0; i < K610_STRAY_MAX; i += sizeof(pair)) {
		fault = k610_read(k610, pair, sizeof(pair));
		if (fault)
			return fault;

		if (pair[0] == reply) {
			*value = pair[1];
			return VFD_OK;
		}
		if (pair[1] == reply)
			return k610_read(k610, value, 1);
	}

	return VFD_FAULT_NO_ANSWER;
}

/* Waits for the reply to the last request, and sets @value. */
enum vfd_fault vfd_k610_await(struct k610_channel *k610, enum k610_reply reply,
			      unsigned int timeout_ms, u8 *value)
{
	enum vfd_fault fault;

	if (!k610_is_polled(k610))
		return k610_listen(k610, reply, timeout_ms, value);

	fault = vfd_link_drain(k610->link);
	if (fault)
		return fault;

	return k610_poll(k610, reply, value);
}

/*
 * Returns the work that the module has left after @polls polls have fetched the checksum. On SPI
 * each poll has sent two bytes, of which the module executed one between the tag and the value.
 */
static u32 k610_left_after_polls_us(const struct k610_channel *k610, unsigned int polls)
{
	if (!k610->link->bus->ops->duplex)
		return 0;

	return (2 * polls - k610->decoder.tagged) * VFD_PLAIN_BYTE_US;
}

/*
 * Polls SPI or I2C for a checksum, without first waiting for the longest possible busy times.
 * A read that comes too early can return anything, so only the expected @checksum counts.
 */
enum vfd_fault vfd_k610_await_early(struct k610_channel *k610, u8 checksum)
{
	struct vfd_link *link = k610->link;
	bool tagged = k610->decoder.tagged;
	/* Poll first when the module is likely to be done, less the allowance for a cursor. */
	ktime_t first = ktime_sub_us(min(link->likely_at, link->idle_at), 2 * K610_CURSOR_US);
	u64 unit = (u64)ktime_sub(link->idle_at, first) / (K610_EARLY_POLLS * K610_EARLY_POLLS);
	size_t len = tagged || link->bus->ops->duplex ? 2 : 1;
	enum vfd_fault fault;
	u8 seen[3] = { };
	bool found = false;
	int poll, i;

	vfd_link_assume_room(link);

	for (poll = 0; poll <= K610_EARLY_POLLS; poll++) {
		fault = vfd_link_sleep(link, ktime_add_ns(first, poll * poll * unit));
		if (fault)
			return fault;

		seen[0] = seen[2];
		fault = k610_read(k610, seen + 1, len);
		if (fault)
			return fault;

		for (i = 1; i <= len; i++)
			found |= seen[i] == checksum && (!tagged || seen[i - 1] == K610_REPLY_SUM);
		if (found) {
			vfd_link_caught_up(link, k610_left_after_polls_us(k610, poll + 1));
			return VFD_OK;
		}
	}

	return VFD_FAULT_NO_ANSWER;
}
