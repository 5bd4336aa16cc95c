// SPDX-License-Identifier: GPL-2.0
/* The eight lines of an A8 or A4, as a port or as a matrix of 16 keys. */
#include "k610.h"

#define IRQ_PULSE_NS	1200

static bool has_port(const struct vfdsim *sim)
{
	return vfdsim_is_a8_or_a4(sim) && sim->cfg.link != VFDSIM_PARALLEL;
}

static u8 live_value(const struct vfdsim *sim)
{
	const struct vfdsim_port *port = &sim->port;
	u8 from_outside = port->driven & sim->eeprom.direction;
	unsigned int key;
	u8 value = 0;

	if (port->forced)
		return port->forced_value;
	/* The latch is an output's level or an input's pull-up. A floating input reads 0. */
	if (!sim->cfg.key_scan)
		return (port->latch & ~from_outside) | (port->levels & from_outside);

	for (key = 0; key < 16; key++)
		if (port->keys & BIT(key))
			value |= 0x01 << key / 4 | 0x10 << key % 4;
	return value;
}

/* Lines are read on request, but keys are known only from the last scan. */
u8 vfdsim_port_value(const struct vfdsim *sim)
{
	if (!has_port(sim))
		return 0;
	return sim->cfg.key_scan ? sim->port.seen : live_value(sim);
}

static void schedule_scan(struct vfdsim *sim)
{
	if (sim->port.scan_at == VFDSIM_NEVER && sim->supplied && live_value(sim) != sim->port.seen)
		sim->port.scan_at = sim->now + sim->cfg.key_scan_us * VFDSIM_US;
}

void vfdsim_port_scan(struct vfdsim *sim)
{
	struct vfdsim_port *port = &sim->port;
	u8 value = live_value(sim);
	bool news = value != port->seen;

	if (sim->cfg.key_scan && !sim->cfg.key_release)
		news = value & ~port->seen;
	port->seen = value;
	port->scan_at = VFDSIM_NEVER;
	if (!news || !vfdsim_ready(sim))
		return;

	if (sim->cfg.link == VFDSIM_SPI && !sim->cfg.irq_dead) {
		if (port->irq_until == VFDSIM_NEVER)
			vfdsim_emit_line(sim, VFDSIM_LINE_IRQ, false);
		port->irq_until = sim->now + IRQ_PULSE_NS;
	} else if (sim->cfg.link == VFDSIM_UART && sim->cfg.auto_send) {
		vfdsim_reply_tagged(sim, 'I', value);
	}
}

/* Outputs go low and inputs get their pull-ups. */
void vfdsim_k610_port_reset(struct vfdsim *sim)
{
	sim->port.latch = sim->eeprom.direction;
	sim->port.seen = live_value(sim);
}

void vfdsim_k610_port_direction(struct vfdsim *sim, const u8 *cmd)
{
	if (!vfdsim_k610_write_eeprom(sim))
		return;
	sim->eeprom.direction = cmd[2];
	sim->cfg.key_scan = false;
	vfdsim_k610_port_reset(sim);
}

void vfdsim_k610_key_scan(struct vfdsim *sim, const u8 *cmd)
{
	if (!vfdsim_k610_write_eeprom(sim))
		return;
	sim->cfg.key_scan = true;
	vfdsim_k610_port_reset(sim);
}

void vfdsim_k610_port_write(struct vfdsim *sim, const u8 *cmd)
{
	if (sim->cfg.key_scan)
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "Set Port Lines during key scanning");
	sim->count.port_changes += sim->port.latch != cmd[2];
	sim->port.latch = cmd[2];
	schedule_scan(sim);
}

void vfdsim_k610_port_read(struct vfdsim *sim, const u8 *cmd)
{
	sim->count.port_reads++;
	vfdsim_reply_tagged(sim, 'I', vfdsim_port_value(sim));
}

int vfdsim_key(struct vfdsim *sim, __u64 now, unsigned int key, bool down)
{
	if (!has_port(sim))
		return -ENODEV;
	if (key < 1 || key > 16)
		return -EINVAL;

	vfdsim_advance(sim, now);
	if (down)
		sim->port.keys |= BIT(key - 1);
	else
		sim->port.keys &= ~BIT(key - 1);
	schedule_scan(sim);
	return 0;
}

int vfdsim_port_force(struct vfdsim *sim, bool forced, u8 value)
{
	if (!has_port(sim))
		return -ENODEV;

	sim->port.forced = forced;
	sim->port.forced_value = value;
	schedule_scan(sim);
	return 0;
}

int vfdsim_port_drive(struct vfdsim *sim, __u64 now, __u8 mask, __u8 levels)
{
	if (!has_port(sim))
		return -ENODEV;

	vfdsim_advance(sim, now);
	sim->port.driven = mask;
	sim->port.levels = levels;
	schedule_scan(sim);
	return 0;
}
