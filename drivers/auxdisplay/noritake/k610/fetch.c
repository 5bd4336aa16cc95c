// SPDX-License-Identifier: GPL-2.0
/*
 * Fetches a K610's replies.
 *
 * On a UART they arrive by themselves, the port's even unasked, and a decoder
 * sorts them. On SPI and I2C they wait until they are read, and what is read
 * when none waits is not documented.
 */
#include <linux/hrtimer.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "k610/channel.h"

/* More than can have piled up unread */
#define K610_STALE_MAX		300
/* How many bytes may come before a reply's letter */
#define K610_STRAY_MAX		8

#define K610_ACK_TIMEOUT_MS	20
#define K610_ACK_POLL_US	500

/* Each look for an early checksum can put two bytes in the module's buffer. */
#define K610_EARLY_LOOKS	16

/* A UART holds back what it has received until the line has been idle for a while. */
static unsigned int k610_uart_delay_us(const struct vfd_link *link)
{
	return 8 * link->bus->wire_us;
}

/* Takes what a UART has received. Safe in any context. */
void vfd_k610_receive(void *receiver, const u8 *bytes, size_t len)
{
	struct k610_channel *k610 = receiver;
	unsigned long flags;

	spin_lock_irqsave(&k610->lock, flags);
	for (; len--; bytes++) {
		enum k610_reply reply = vfd_k610_decode(&k610->decoder, *bytes);

		k610->channel.heard = true;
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

/* Call before sending a request to which the module will give @reply, if any. */
void vfd_k610_expect(struct k610_channel *k610, enum k610_reply reply)
{
	spin_lock_irq(&k610->lock);
	k610->checksum = -1;
	if (!k610->decoder.tagged)
		k610->decoder.pending = reply;
	spin_unlock_irq(&k610->lock);
}

/*
 * Gives two bytes that change nothing but the checksum, and do no harm whichever
 * goes missing. Repeating the write mode is best, as no single wrong bit makes
 * that a command for the EEPROM. Ending hex mode again needs nothing to be known.
 */
void vfd_k610_idle_command(const struct k610_channel *k610, u8 *pair)
{
	bool known = k610->write_mode == K610_MODE_VERTICAL || k610->write_mode == K610_MODE_STRIPS;

	pair[0] = known ? K610_WRITE_MODE : K610_ESC;
	pair[1] = known ? k610->write_mode : K610_BINARY_MODE;
}

/*
 * Reads one byte or two. SPI must send something to do so, and 00H will not do:
 * after a request that has lost its second byte, that would store a macro.
 */
static int k610_read(struct k610_channel *k610, u8 *bytes, size_t len)
{
	struct vfd_link *link = k610->link;
	u8 pair[2];
	int ret;

	if (!link->bus->ops->duplex || k610->channel.packet_size)
		return vfd_link_read(link, memset(bytes, 0, len), len);

	vfd_k610_idle_command(k610, pair);
	k610->sum += pair[0] + pair[1];
	ret = vfd_link_read(link, pair, sizeof(pair));
	memcpy(bytes, pair, len);

	return ret;
}

static bool k610_is_ack(u8 byte)
{
	return byte == K610_REPLY_ACK || byte == K610_REPLY_NAK;
}

/* An idle module gives the same byte over and over. A read that fails finds nothing either. */
static void k610_read_until_idle(struct k610_channel *k610)
{
	unsigned int same = 0, i;
	u8 last = 0, byte;

	for (i = 0; i < K610_STALE_MAX && same < 2 && !k610_read(k610, &byte, 1); i++) {
		same = byte == last && !k610_is_ack(byte) ? same + 1 : 0;
		last = byte;
	}
}

/* Throws away the answers to all that was sent so far. */
int vfd_k610_discard(struct k610_channel *k610)
{
	struct vfd_link *link = k610->link;
	int ret;

	ret = vfd_link_drain(link);
	if (ret)
		return ret;

	if (k610_is_polled(k610))
		k610_read_until_idle(k610);
	else
		ret = vfd_link_sleep(link, ktime_add_us(ktime_get(), k610_uart_delay_us(link)));

	spin_lock_irq(&k610->lock);
	k610->decoder.pending = K610_REPLY_NONE;
	k610->ack = K610_REPLY_NONE;
	spin_unlock_irq(&k610->lock);

	return ret;
}

/* Returns the value of a reply that a UART has received, or -ENODATA. */
int vfd_k610_take(struct k610_channel *k610, enum k610_reply reply)
{
	int value = -ENODATA;
	u8 port;

	spin_lock_irq(&k610->lock);
	if (reply == K610_REPLY_SUM && k610->checksum >= 0) {
		value = k610->checksum;
		k610->checksum = -1;
	} else if (reply == K610_REPLY_PORT && kfifo_get(&k610->ports, &port)) {
		value = port;
	} else if (reply == K610_REPLY_ACK && k610->ack) {
		value = k610->ack;
		k610->ack = K610_REPLY_NONE;
	}
	spin_unlock_irq(&k610->lock);

	return value;
}

/* Like vfd_k610_take(), but waits for the reply. */
static int k610_listen(struct k610_channel *k610, enum k610_reply reply, unsigned int timeout_ms)
{
	struct vfd_link *link = k610->link;
	ktime_t began = ktime_get();
	ktime_t deadline = ktime_add_us(ktime_add_ms(max(began, link->idle_at), timeout_ms),
					k610_uart_delay_us(link));
	DEFINE_WAIT(wait);
	bool late = false;
	int value;

	for (;;) {
		prepare_to_wait(&link->wait, &wait, TASK_IDLE);
		value = vfd_k610_take(k610, reply);
		if (value < 0 && vfd_link_is_cancelled(link))
			value = -ECANCELED;
		if (value != -ENODATA || late)
			break;
		late = !schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
	}
	finish_wait(&link->wait, &wait);
	link->counters.wait_ns += ktime_sub(ktime_get(), began);

	return value;
}

static int k610_poll_ack(struct k610_channel *k610)
{
	struct vfd_link *link = k610->link;
	ktime_t deadline = ktime_add_ms(link->idle_at, K610_ACK_TIMEOUT_MS);
	bool late;
	u8 byte;
	int ret;

	do {
		late = ktime_after(ktime_get(), deadline);
		ret = k610_read(k610, &byte, 1);
		if (!ret && k610_is_ack(byte))
			return byte;
		ret = ret ?: vfd_link_sleep(link, ktime_add_us(ktime_get(), K610_ACK_POLL_US));
	} while (!ret && !late);

	return ret ?: -ENODATA;
}

/* Returns -EAGAIN if the module has refused the last packet. */
int vfd_k610_await_ack(struct k610_channel *k610)
{
	int ack;

	if (!k610->channel.acks)
		return 0;

	if (k610_is_polled(k610))
		ack = k610_poll_ack(k610);
	else
		ack = k610_listen(k610, K610_REPLY_ACK, K610_REPLY_TIMEOUT_MS);
	if (ack < 0)
		return ack;

	return ack == K610_REPLY_NAK ? -EAGAIN : 0;
}

/* On I2C, a letter and its value are read in one transfer, as the datasheet has it. */
static int k610_poll(struct k610_channel *k610, enum k610_reply reply)
{
	unsigned int i;
	u8 pair[2];
	int ret;

	for (i = 0; k610->decoder.tagged; i += sizeof(pair)) {
		ret = i < K610_STRAY_MAX ? k610_read(k610, pair, sizeof(pair)) : -ENODATA;
		if (ret || pair[0] == reply)
			return ret ?: pair[1];
		if (pair[1] == reply)
			break;
	}

	return k610_read(k610, pair, 1) ?: pair[0];
}

/* Returns the value of the reply to the last request, or an error. */
int vfd_k610_await(struct k610_channel *k610, enum k610_reply reply, unsigned int timeout_ms)
{
	if (k610_is_polled(k610))
		return vfd_link_drain(k610->link) ?: k610_poll(k610, reply);

	return k610_listen(k610, reply, timeout_ms);
}

/*
 * The work that is left once the checksum has come. On SPI each look has sent two bytes.
 * The time between a letter and its value was enough for one of them.
 */
static u32 k610_left_after_looks_us(const struct k610_channel *k610, unsigned int looks)
{
	if (!k610->link->bus->ops->duplex)
		return 0;

	return (2 * looks - k610->decoder.tagged) * VFD_PLAIN_BYTE_US;
}

/*
 * Awaits a checksum on SPI or I2C without waiting out the module's worst
 * times. What is read too early can be anything, so only the right value counts.
 */
int vfd_k610_await_early(struct k610_channel *k610, u8 checksum)
{
	struct vfd_link *link = k610->link;
	bool tagged = k610->decoder.tagged;
	/* The two bytes of the request have been allowed time for a cursor, which seldom shows. */
	ktime_t first = ktime_sub_us(min(link->likely_at, link->idle_at), 2 * K610_CURSOR_US);
	u64 step = (u64)ktime_sub(link->idle_at, first) / (K610_EARLY_LOOKS * K610_EARLY_LOOKS);
	size_t len = tagged || link->bus->ops->duplex ? 2 : 1;
	u8 seen[3] = { };
	bool found = false;
	int look, i, ret;

	vfd_link_assume_room(link);

	for (look = 0; look <= K610_EARLY_LOOKS; look++) {
		seen[0] = seen[2];
		ret = vfd_link_sleep(link, ktime_add_ns(first, look * look * step)) ?:
		      k610_read(k610, seen + 1, len);
		if (ret)
			return ret;

		for (i = 1; i <= len; i++)
			found |= seen[i] == checksum && (!tagged || seen[i - 1] == K610_REPLY_SUM);
		if (found) {
			vfd_link_caught_up(link, k610_left_after_looks_us(k610, look + 1));
			return checksum;
		}
	}

	return -ENODATA;
}
