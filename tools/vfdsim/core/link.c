// SPDX-License-Identifier: GPL-2.0
/* What the links demand of a host, and what becomes of a byte that fails it. See also link_*.c. */
#include "internal.h"

/* An unbuffered K610 needs this on top of the busy time between SPI bytes. */
#define SPI_LATENCY_NS		(10 * VFDSIM_US)

#define I2C_BYTE_CLOCKS		9

/* Whether the module can hear the link at all. */
bool vfdsim_link_listening(struct vfdsim *sim, enum vfdsim_link link)
{
	/* No host can know that a module is absent, so its bytes are not judged. */
	if (sim->in_reset || sim->absent)
		return false;
	if (link != sim->wired) {
		vfdsim_flag(sim, VFDSIM_FORMAT, "the module is set up for another link");
		return false;
	}
	/* Nor can it know what the owner has set, or is setting. */
	if (link != sim->cfg.link ||
	    (vfdsim_in_menu(sim) && sim->cfg.menu_bytes == MENU_BYTES_REFUSED))
		return false;

	if (!sim->supplied)
		vfdsim_flag(sim, VFDSIM_STARTUP, "a byte with the power off");
	else if (!vfdsim_ready(sim))
		vfdsim_flag(sim, VFDSIM_STARTUP, "a byte %llu ns before the end of start-up",
			    sim->ready_at - sim->now);
	else
		return true;
	return false;
}

static bool receive_unbuffered(struct vfdsim *sim, u8 byte, u64 needed_from)
{
	if (vfdsim_executing(sim) || needed_from < sim->free_since) {
		u64 free = vfdsim_executing(sim) ? sim->done_at : sim->free_since;

		vfdsim_flag(sim, VFDSIM_EARLY, "byte %02X came %llu ns early, and is lost",
			    byte, free - needed_from);
		return false;
	}
	vfdsim_enqueue(sim, (struct vfdsim_queued){ .byte = byte });
	vfdsim_settle(sim);
	if (sim->cfg.link == VFDSIM_SPI)
		sim->done_at += SPI_LATENCY_NS;
	return true;
}

static unsigned int buffer_size(const struct vfdsim *sim)
{
	if (!vfdsim_is_gu7000(sim))
		return VFDSIM_QUEUE;
	return sim->part->generation_b ? 60 : 12;
}

/* @needed_from: since when an unbuffered module must have been free to get the byte. */
bool vfdsim_link_receive(struct vfdsim *sim, u8 byte, u64 needed_from)
{
	if (sim->cfg.mode == MODE_UNBUFFERED)
		return receive_unbuffered(sim, byte, needed_from);

	if (sim->cfg.mode == MODE_PACKET) {
		vfdsim_packet_byte(sim, byte);
	} else if (sim->queued < buffer_size(sim)) {
		vfdsim_enqueue(sim, (struct vfdsim_queued){ .byte = byte });
	} else {
		vfdsim_flag(sim, VFDSIM_OVERFLOW, "the %u-byte buffer is full: byte %02X is lost",
			    buffer_size(sim), byte);
		return false;
	}
	vfdsim_settle(sim);
	return true;
}

/* False if the module refused the byte, which only I2C can tell its host. */
bool vfdsim_link_deliver(struct vfdsim *sim, u8 byte, u64 needed_from)
{
	struct vfdsim_pending_fault fault = vfdsim_fault_due(sim, sim->faults);

	sim->count.link_bytes++;
	if (vfdsim_in_menu(sim) && sim->cfg.menu_bytes == MENU_BYTES_LOST)
		return true;
	if (fault.type == FAULT_NONE && vfdsim_lost_by_chance(sim))
		return true;

	switch (fault.type) {
	case FAULT_DROP:
		return true;
	case FAULT_NAK:
		return false;
	case FAULT_FLIP:
		byte ^= fault.value;
		break;
	case FAULT_INSERT:
		/* Past the timing checks: the noise must not just displace the byte. */
		if (sim->cfg.mode != MODE_UNBUFFERED) {
			vfdsim_link_receive(sim, fault.value, needed_from);
		} else if (vfdsim_link_receive(sim, fault.value, needed_from)) {
			vfdsim_enqueue(sim, (struct vfdsim_queued){ .byte = byte });
			return true;
		}
		break;
	case FAULT_NONE:
		break;
	}
	return vfdsim_link_receive(sim, byte, needed_from);
}

bool vfdsim_i2c_start(struct vfdsim *sim, __u64 now, __u32 hz, __u8 address, bool read)
{
	u8 ours = vfdsim_is_gu7000(sim) ? VFDSIM_I2C_ADDRESS_B : VFDSIM_I2C_ADDRESS;

	vfdsim_i2c_stop(sim, now);
	if (address != ours || !vfdsim_link_listening(sim, VFDSIM_I2C))
		return false;
	if (hz > sim->cfg.i2c_max_hz) {
		vfdsim_flag(sim, VFDSIM_FORMAT, "I2C clock of %u Hz; the limit is %u",
			    hz, sim->cfg.i2c_max_hz);
		return false;
	}
	if (read && sim->cfg.no_replies)
		return false;
	vfdsim_account_wire(sim, I2C_BYTE_CLOCKS, hz);
	/* However short it is, a START with its address counts as a pause. */
	sim->burst.length = 0;
	sim->i2c_hz = hz;
	sim->i2c_reading = read;
	sim->i2c_writing = !read;
	return true;
}

bool vfdsim_i2c_write(struct vfdsim *sim, __u64 now, __u8 byte)
{
	u64 wire;

	vfdsim_advance(sim, now);
	/* After a NAK the module hears nothing until the next START. */
	if (!sim->i2c_writing)
		return false;
	vfdsim_account_wire(sim, I2C_BYTE_CLOCKS, sim->i2c_hz);
	vfdsim_note_arrival(sim, sim->now);
	wire = sim->i2c_hz ? I2C_BYTE_CLOCKS * (u64)(1000000000 / sim->i2c_hz) : 0;
	if (vfdsim_burst_takes(sim, sim->now - wire, sim->cfg.i2c_burst)) {
		sim->i2c_writing = vfdsim_link_deliver(sim, byte, sim->now);
	} else {
		sim->count.link_bytes++;
		sim->i2c_writing = sim->cfg.i2c_excess_lost;
	}
	return sim->i2c_writing;
}

__u8 vfdsim_i2c_read(struct vfdsim *sim, __u64 now)
{
	u8 byte;

	vfdsim_advance(sim, now);
	if (!sim->i2c_reading)
		return 0xff;
	vfdsim_account_wire(sim, I2C_BYTE_CLOCKS, sim->i2c_hz);
	return vfdsim_reply_take(sim, sim->now, &byte) ? byte : 0xff;
}

void vfdsim_i2c_stop(struct vfdsim *sim, __u64 now)
{
	vfdsim_advance(sim, now);
	sim->i2c_writing = false;
	sim->i2c_reading = false;
}

/* What a receiver at @ours samples from a frame sent at @theirs. */
static u8 resample(u8 byte, u32 theirs, u32 ours)
{
	unsigned int frame = byte << 1 | ~0x1ffU;
	unsigned int i;
	u8 got = 0;

	if (theirs > 10 * ours)
		return 0xff;
	for (i = 0; i < 8; i++) {
		unsigned int bit = (2 * i + 3) * theirs / (2 * ours);

		got |= (frame >> (bit < 9 ? bit : 9) & 1) << i;
	}
	return got;
}

void vfdsim_uart_byte(struct vfdsim *sim, __u64 now, __u32 baud,
		      enum vfdsim_parity parity, __u8 byte)
{
	u32 ours = sim->cfg.baud;

	vfdsim_advance(sim, now);
	if (!vfdsim_link_listening(sim, VFDSIM_UART))
		return;

	vfdsim_account_wire(sim, parity == VFDSIM_PARITY_NONE ? 10 : 11, baud);
	if (parity != (sim->cfg.even_parity ? VFDSIM_PARITY_EVEN : VFDSIM_PARITY_NONE)) {
		vfdsim_flag(sim, VFDSIM_FORMAT, "wrong parity; the module needs %s",
			    sim->cfg.even_parity ? "even" : "none");
		sim->count.link_bytes++;
		return;
	}
	/* Each end may use up half of the 5% that a frame tolerates. */
	if (baud < ours - ours / 40 || baud > ours + ours / 40) {
		vfdsim_flag(sim, VFDSIM_FORMAT, "%u baud; the module needs %u", baud, ours);
		byte = resample(byte, baud, ours);
	}
	vfdsim_note_arrival(sim, sim->now);
	vfdsim_link_deliver(sim, byte, sim->now);
}
