// SPDX-License-Identifier: GPL-2.0
/* The four links: what each demands of a host, and what becomes of a byte that fails it. */
#include "internal.h"

/* An unbuffered K610 needs this on top of the busy time between SPI bytes. */
#define SPI_LATENCY_NS		(10 * VFDSIM_US)
/* A shorter pause than this does not end a burst. */
#define SPI_GAP_NS		(10 * VFDSIM_US)

#define PARALLEL_SETUP_NS	125
#define PARALLEL_HOLD_NS	250
#define PARALLEL_PULSE_NS	125

/* Whether the module can hear the link at all. */
static bool listening(struct vfdsim *sim, enum vfdsim_link link)
{
	if (sim->in_reset)
		return false;
	if (link != sim->link)
		vfdsim_flag(sim, VFDSIM_FORMAT, "the module is set up for another link");
	else if (!sim->supplied)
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
	if (sim->link == VFDSIM_SPI)
		sim->done_at += SPI_LATENCY_NS;
	return true;
}

/* @needed_from: since when an unbuffered module must have been free to get the byte. */
static bool receive(struct vfdsim *sim, u8 byte, u64 needed_from)
{
	if (sim->cfg.mode == MODE_UNBUFFERED)
		return receive_unbuffered(sim, byte, needed_from);

	if (sim->cfg.mode == MODE_PACKET) {
		vfdsim_packet_byte(sim, byte);
	} else if (sim->queued < sim->set->buffer_size) {
		vfdsim_enqueue(sim, (struct vfdsim_queued){ .byte = byte });
	} else {
		vfdsim_flag(sim, VFDSIM_OVERFLOW, "the %u-byte buffer is full: byte %02X is lost",
			    sim->set->buffer_size, byte);
		return false;
	}
	vfdsim_settle(sim);
	return true;
}

/* False if the module refused the byte, which only I2C can tell its host. */
static bool deliver(struct vfdsim *sim, u8 byte, u64 needed_from)
{
	struct vfdsim_pending_fault fault = vfdsim_fault_due(sim);

	sim->count.link_bytes++;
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
			receive(sim, fault.value, needed_from);
		} else if (receive(sim, fault.value, needed_from)) {
			vfdsim_enqueue(sim, (struct vfdsim_queued){ .byte = byte });
			return true;
		}
		break;
	case FAULT_NONE:
		break;
	}
	return receive(sim, byte, needed_from);
}

/* A stray rising edge. Nothing drives SIN low then, so it reads as a 1. */
void vfdsim_sync_bit(struct vfdsim *sim)
{
	if (!sim->supplied || sim->in_reset)
		return;
	if (!sim->spi.stray_bits)
		sim->spi.stray = 0;
	sim->spi.stray |= BIT(sim->spi.stray_bits);
	if (++sim->spi.stray_bits < 8)
		return;
	sim->spi.stray_bits = 0;
	if (vfdsim_ready(sim))
		receive(sim, sim->spi.stray, sim->now);
}

static void set_clock(struct vfdsim *sim, bool high)
{
	if (vfdsim_is_gu7000(sim) && sim->link == VFDSIM_SPI && sim->spi.clock_known &&
	    high && !sim->spi.clock_high)
		vfdsim_sync_bit(sim);
	sim->spi.clock_known = true;
	sim->spi.clock_high = high;
}

void vfdsim_spi_clock(struct vfdsim *sim, __u64 now, bool high)
{
	vfdsim_advance(sim, now);
	set_clock(sim, high);
}

static u8 shift_by_stray_bits(struct vfdsim *sim, u8 byte)
{
	unsigned int bits = sim->spi.stray | byte << sim->spi.stray_bits;

	vfdsim_flag(sim, VFDSIM_FORMAT, "stray clock edges have shifted the bits by %u",
		    sim->spi.stray_bits);
	sim->spi.stray = bits >> 8;
	return bits;
}

static bool samples_on_rise(u8 mode)
{
	return mode == 0 || mode == 3;
}

/* False if the module samples its bits at the wrong moments. */
static bool check_spi_clock(struct vfdsim *sim, const struct vfdsim_spi_format *format)
{
	u8 mode = vfdsim_is_gu7000(sim) ? 3 : sim->cfg.falling_edge ? 2 : 0;

	if (!format->hz || format->hz > sim->cfg.spi_max_hz) {
		vfdsim_flag(sim, VFDSIM_FORMAT, "SPI clock of %u Hz; the limit is %u",
			    format->hz, sim->cfg.spi_max_hz);
		return false;
	}
	if (format->mode != mode)
		vfdsim_flag(sim, VFDSIM_FORMAT, "SPI mode %u; the module needs %u",
			    format->mode, mode);
	return samples_on_rise(format->mode) == samples_on_rise(mode);
}

/*
 * A host may mirror its bytes in software, so an MSB-first controller proves
 * nothing. But no host opens with the characters that ESC, US and 19H mirror to.
 */
static void check_spi_order(struct vfdsim *sim, const struct vfdsim_spi_format *format, u8 got)
{
	u8 meant = vfdsim_mirror(got);

	if (format->lsb_first && !sim->cfg.lsb_first)
		vfdsim_flag(sim, VFDSIM_FORMAT, "LSB first; the module needs MSB first");
	else if (!sim->spi.heard && (meant == 0x19 || meant == 0x1b || meant == 0x1f))
		vfdsim_flag(sim, VFDSIM_FORMAT, "wrong bit order: the first byte is %02X mirrored",
			    meant);
	if (got)
		sim->spi.heard = true;
}

/* False if the byte followed the last too closely, and is lost. */
static bool check_spi_spacing(struct vfdsim *sim, u64 start)
{
	u64 gap = start > sim->spi.last_at ? start - sim->spi.last_at : 0;

	sim->spi.last_at = sim->now;
	if (vfdsim_is_gu7000(sim)) {
		if (sim->cfg.sync_burst ||
		    (!sim->queued && gap >= sim->cfg.mb_delay_us * VFDSIM_US))
			return true;
		vfdsim_flag(sim, VFDSIM_EARLY, "a byte without waiting for SBUSY is lost");
		return false;
	}

	sim->spi.burst = gap < SPI_GAP_NS ? sim->spi.burst + 1 : 1;
	if (!sim->cfg.spi_burst || sim->spi.burst <= sim->cfg.spi_burst)
		return true;
	vfdsim_flag(sim, VFDSIM_EARLY, "byte %u of a burst is lost", sim->spi.burst);
	return false;
}

static u8 spi_output(struct vfdsim *sim, u64 start)
{
	u8 byte;

	if (vfdsim_reply_take(sim, start, &byte))
		return byte;
	if (vfdsim_is_gu7000(sim) || sim->cfg.spi_idle == SPI_IDLE_ZERO)
		return 0;
	return sim->cfg.spi_idle == SPI_IDLE_ECHO ? sim->spi.last : 0xff;
}

__u8 vfdsim_spi_byte(struct vfdsim *sim, __u64 now,
		     const struct vfdsim_spi_format *format, __u8 byte)
{
	u64 wire = format->hz ? 8ULL * (1000000000 / format->hz) : 0;
	bool mirrored = format->lsb_first != !!sim->cfg.lsb_first;
	u64 start;
	u8 out;

	vfdsim_advance(sim, now);
	set_clock(sim, format->mode & 2);
	if (!listening(sim, VFDSIM_SPI))
		return 0;

	start = sim->now > wire ? sim->now - wire : 0;
	if (mirrored)
		byte = vfdsim_mirror(byte);
	check_spi_order(sim, format, byte);
	if (!check_spi_clock(sim, format))
		byte = sim->cfg.lsb_first ? byte << 1 : byte >> 1;
	if (sim->spi.stray_bits)
		byte = shift_by_stray_bits(sim, byte);

	out = spi_output(sim, start);
	sim->spi.last = byte;
	if (check_spi_spacing(sim, start))
		deliver(sim, byte, start);
	else
		sim->count.link_bytes++;
	return mirrored ? vfdsim_mirror(out) : out;
}

bool vfdsim_i2c_start(struct vfdsim *sim, __u64 now, __u32 hz, __u8 address, bool read)
{
	vfdsim_i2c_stop(sim, now);
	if (address != VFDSIM_I2C_ADDRESS || !listening(sim, VFDSIM_I2C))
		return false;
	if (hz > sim->cfg.i2c_max_hz) {
		vfdsim_flag(sim, VFDSIM_FORMAT, "I2C clock of %u Hz; the limit is %u",
			    hz, sim->cfg.i2c_max_hz);
		return false;
	}
	sim->i2c_reading = read;
	sim->i2c_writing = !read;
	return true;
}

bool vfdsim_i2c_write(struct vfdsim *sim, __u64 now, __u8 byte)
{
	vfdsim_advance(sim, now);
	/* After a NAK the module hears nothing until the next START. */
	if (sim->i2c_writing)
		sim->i2c_writing = deliver(sim, byte, sim->now);
	return sim->i2c_writing;
}

__u8 vfdsim_i2c_read(struct vfdsim *sim, __u64 now)
{
	u8 byte;

	vfdsim_advance(sim, now);
	return sim->i2c_reading && vfdsim_reply_take(sim, sim->now, &byte) ? byte : 0xff;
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
	if (!listening(sim, VFDSIM_UART))
		return;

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
	deliver(sim, byte, sim->now);
}

static void check_parallel_time(struct vfdsim *sim, const char *what, u64 since, u32 needed)
{
	if (vfdsim_ready(sim) && sim->now - since < needed)
		vfdsim_flag(sim, VFDSIM_TIMING, "%s of %llu ns; it needs %u",
			    what, sim->now - since, needed);
}

void vfdsim_parallel(struct vfdsim *sim, __u64 now, __u8 data, bool enable)
{
	bool edge = sim->parallel.known && enable != sim->parallel.enable;

	vfdsim_advance(sim, now);
	if (!sim->parallel.known || data != sim->parallel.data) {
		check_parallel_time(sim, "data hold time", sim->parallel.latched_at,
				    sim->parallel.latched ? PARALLEL_HOLD_NS : 0);
		sim->parallel.data_at = sim->now;
	}
	sim->parallel.known = true;
	sim->parallel.data = data;
	sim->parallel.enable = enable;
	if (!edge)
		return;

	check_parallel_time(sim, "ENABLE pulse", sim->parallel.enable_at, PARALLEL_PULSE_NS);
	sim->parallel.enable_at = sim->now;
	if (enable == !!sim->cfg.falling_edge || !listening(sim, VFDSIM_PARALLEL))
		return;

	check_parallel_time(sim, "data set-up time", sim->parallel.data_at, PARALLEL_SETUP_NS);
	sim->parallel.latched = true;
	sim->parallel.latched_at = sim->now;
	deliver(sim, data, sim->now);
}
