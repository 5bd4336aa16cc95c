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

#include "k610.h"
#include "link.h"

/* More than can have piled up unread */
#define VFD_STALE_MAX		300
/* How many bytes may come before a reply's letter */
#define VFD_STRAY_MAX		8

#define VFD_ACK_TIMEOUT_MS	20
#define VFD_ACK_POLL_US		500

/* Each look can put two bytes in the module's buffer. */
#define VFD_CATCH_LOOKS		16

static bool vfd_readback_is_polled(const struct vfd_link *link)
{
	return link->bus->ops->read;
}

static void vfd_readback_receive(struct vfd_bus *bus, const u8 *bytes, size_t len)
{
	struct vfd_link *link = bus->link;
	struct vfd_readback *readback = &link->readback;
	unsigned long flags;

	spin_lock_irqsave(&readback->lock, flags);
	for (; len--; bytes++) {
		enum vfd_reply reply = vfd_reply_decode(&readback->decoder, *bytes);

		readback->heard = true;
		if (reply == VFD_REPLY_SUM)
			readback->checksum = *bytes;
		else if (reply == VFD_REPLY_PORT)
			kfifo_put(&readback->ports, *bytes);
		else if (reply && !readback->ack)
			readback->ack = reply;

		if (reply == VFD_REPLY_PORT && readback->notify)
			readback->notify(link);
	}
	spin_unlock_irqrestore(&readback->lock, flags);

	wake_up(&link->wait);
}

void vfd_readback_init(struct vfd_link *link)
{
	spin_lock_init(&link->readback.lock);
	INIT_KFIFO(link->readback.ports);
	link->bus->link = link;
	link->bus->receive = vfd_readback_receive;
}

void vfd_readback_forget(struct vfd_link *link)
{
	link->readback.works = false;
	link->readback.acks = false;
	link->readback.prompt = false;
}

/*
 * Reads one byte or two. SPI must send something to do so, and 00H will not do:
 * after a request that has lost its second byte, that would store a macro. The
 * command that ends hex mode is harmless whichever byte goes missing.
 */
static int vfd_readback_read(struct vfd_link *link, u8 *bytes, size_t len)
{
	u8 pair[] = { K610_ESC, K610_BINARY_MODE };
	int ret;

	if (link->bus->ops->type != VFD_BUS_SPI || link->packets || link->readback.keep_sum)
		return vfd_link_read(link, memset(bytes, 0, len), len);

	link->readback.sum += K610_ESC + K610_BINARY_MODE;
	ret = vfd_link_read(link, pair, sizeof(pair));
	memcpy(bytes, pair, len);

	return ret;
}

/* An idle module gives the same byte over and over. A read that fails finds nothing either. */
static void vfd_readback_empty(struct vfd_link *link)
{
	unsigned int same = 0, i;
	u8 last = 0, byte;

	for (i = 0; i < VFD_STALE_MAX && same < 2 && !vfd_readback_read(link, &byte, 1); i++) {
		bool answer = byte == VFD_REPLY_ACK || byte == VFD_REPLY_NAK;

		same = byte == last && !answer ? same + 1 : 0;
		last = byte;
	}
}

/* Throws away the answers to all that was sent so far. */
int vfd_readback_discard(struct vfd_link *link)
{
	struct vfd_readback *readback = &link->readback;
	int ret;

	ret = vfd_link_drain(link);
	if (ret)
		return ret;

	if (vfd_readback_is_polled(link))
		vfd_readback_empty(link);
	else
		/* A UART holds back what it has received until the line has been idle a while. */
		ret = vfd_link_sleep(link, ktime_add_us(ktime_get(), 8 * link->bus->wire_us));

	spin_lock_irq(&readback->lock);
	readback->decoder.pending = VFD_REPLY_NONE;
	readback->ack = VFD_REPLY_NONE;
	spin_unlock_irq(&readback->lock);

	return ret;
}

/* Returns the value of a reply that a UART has received, or -ENODATA. */
static int vfd_readback_take(struct vfd_link *link, enum vfd_reply reply)
{
	struct vfd_readback *readback = &link->readback;
	int value = -ENODATA;
	u8 port;

	spin_lock_irq(&readback->lock);
	if (reply == VFD_REPLY_SUM && readback->checksum >= 0) {
		value = readback->checksum;
		readback->checksum = -1;
	} else if (reply == VFD_REPLY_PORT && kfifo_get(&readback->ports, &port)) {
		value = port;
	} else if (reply == VFD_REPLY_ACK && readback->ack) {
		value = readback->ack;
		readback->ack = VFD_REPLY_NONE;
	}
	spin_unlock_irq(&readback->lock);

	return value;
}

static int vfd_readback_listen(struct vfd_link *link, enum vfd_reply reply, unsigned int timeout_ms)
{
	ktime_t began = ktime_get();
	ktime_t deadline = ktime_add_us(ktime_add_ms(max(began, link->idle_at), timeout_ms),
					8 * link->bus->wire_us);
	DEFINE_WAIT(wait);
	bool late = false;
	int value;

	for (;;) {
		prepare_to_wait(&link->wait, &wait, TASK_IDLE);
		value = vfd_readback_take(link, reply);
		if (value < 0 && READ_ONCE(link->stopping) && !link->mid_command)
			value = -ESHUTDOWN;
		if (value != -ENODATA || late)
			break;
		late = !schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
	}
	finish_wait(&link->wait, &wait);
	link->counters.wait_ns += ktime_sub(ktime_get(), began);

	return value;
}

static int vfd_readback_fetch_ack(struct vfd_link *link)
{
	ktime_t deadline = ktime_add_ms(link->idle_at, VFD_ACK_TIMEOUT_MS);
	bool late;
	u8 byte;
	int ret;

	do {
		late = ktime_after(ktime_get(), deadline);
		ret = vfd_readback_read(link, &byte, 1);
		if (!ret && (byte == VFD_REPLY_ACK || byte == VFD_REPLY_NAK))
			return byte;
		ret = ret ?: vfd_link_sleep(link, ktime_add_us(ktime_get(), VFD_ACK_POLL_US));
	} while (!ret && !late);

	return ret ?: -ENODATA;
}

/* Returns -EAGAIN if the module has refused the last packet. */
int vfd_readback_ack(struct vfd_link *link)
{
	int ret;

	if (!link->readback.acks)
		return 0;

	ret = vfd_readback_is_polled(link) ? vfd_readback_fetch_ack(link) :
	      vfd_readback_listen(link, VFD_REPLY_ACK, VFD_REPLY_TIMEOUT_MS);

	return ret < 0 ? ret : ret == VFD_REPLY_NAK ? -EAGAIN : 0;
}

/* Sends ESC and @opcode, to which the module will give @reply, if any. */
int vfd_readback_request(struct vfd_link *link, u8 opcode, enum vfd_reply reply)
{
	const u32 byte_us = K610_BYTE_US + K610_SCAN_US + K610_CURSOR_US;
	struct vfd_readback *readback = &link->readback;
	const u32 busy_us[] = { byte_us, byte_us };
	const u8 request[] = { K610_ESC, opcode };

	spin_lock_irq(&readback->lock);
	readback->checksum = -1;
	if (!readback->decoder.tagged)
		readback->decoder.pending = reply;
	spin_unlock_irq(&readback->lock);

	return vfd_link_send(link, request, busy_us, sizeof(request), false);
}

/* On I2C, a letter and its value are read in one transfer, as the datasheet has it. */
static int vfd_readback_fetch(struct vfd_link *link, enum vfd_reply reply)
{
	unsigned int i;
	u8 pair[2];
	int ret;

	for (i = 0; link->readback.decoder.tagged; i += sizeof(pair)) {
		ret = i < VFD_STRAY_MAX ? vfd_readback_read(link, pair, sizeof(pair)) : -ENODATA;
		if (ret || pair[0] == reply)
			return ret ?: pair[1];
		if (pair[1] == reply)
			break;
	}

	return vfd_readback_read(link, pair, 1) ?: pair[0];
}

/* Returns the value of the reply to the last request, or an error. */
int vfd_readback_await(struct vfd_link *link, enum vfd_reply reply, unsigned int timeout_ms)
{
	if (vfd_readback_is_polled(link))
		return vfd_link_drain(link) ?: vfd_readback_fetch(link, reply);

	return vfd_readback_listen(link, reply, timeout_ms);
}

/*
 * The same for a checksum on SPI or I2C, without waiting out the module's worst
 * times. What is read too early can be anything, so only the right value counts.
 */
int vfd_readback_catch(struct vfd_link *link, u8 checksum)
{
	bool tagged = link->readback.decoder.tagged;
	ktime_t first = min(link->likely_at, link->idle_at);
	u64 step = (u64)ktime_sub(link->idle_at, first) / (VFD_CATCH_LOOKS * VFD_CATCH_LOOKS);
	size_t len = tagged || link->bus->ops->type == VFD_BUS_SPI ? 2 : 1;
	u8 seen[3] = { };
	bool caught = false;
	int look, i, ret;

	/* The looks themselves must not wait for room. */
	link->queued = 1;

	for (look = 0; look <= VFD_CATCH_LOOKS; look++) {
		seen[0] = seen[2];
		ret = vfd_link_sleep(link, ktime_add_ns(first, look * look * step)) ?:
		      vfd_readback_read(link, seen + 1, len);
		if (ret)
			return ret;

		for (i = 1; i <= len; i++)
			caught |= seen[i] == checksum && (!tagged || seen[i - 1] == VFD_REPLY_SUM);
		if (caught) {
			vfd_link_caught_up(link, link->queued * (K610_BYTE_US + K610_SCAN_US));
			return checksum;
		}
	}

	return -ENODATA;
}

/* Returns the state of the port now, or at least since this was called. */
int vfd_readback_port(struct vfd_link *link)
{
	return vfd_readback_request(link, K610_PORT_READ, VFD_REPLY_PORT) ?:
	       vfd_readback_await(link, VFD_REPLY_PORT, VFD_REPLY_TIMEOUT_MS);
}

/* Returns the oldest state that came unasked, or -ENODATA. */
int vfd_readback_reported_port(struct vfd_link *link)
{
	return vfd_readback_take(link, VFD_REPLY_PORT);
}
