// SPDX-License-Identifier: GPL-2.0
/* What a test can learn of a module besides its dots: violations, status and counters. */
#include "internal.h"

const char *vfdsim_kind_name(enum vfdsim_kind kind)
{
	static const char * const names[VFDSIM_KINDS] = {
		[VFDSIM_EARLY] = "early",
		[VFDSIM_OVERFLOW] = "overflow",
		[VFDSIM_FORMAT] = "format",
		[VFDSIM_STARTUP] = "startup",
		[VFDSIM_TIMING] = "timing",
		[VFDSIM_PACKET] = "packet",
		[VFDSIM_RANGE] = "range",
		[VFDSIM_CURSOR] = "cursor",
		[VFDSIM_UNDEFINED] = "undefined",
		[VFDSIM_UNKNOWN] = "unknown",
		[VFDSIM_UNMODELLED] = "unmodelled",
	};

	return (unsigned int)kind < VFDSIM_KINDS ? names[kind] : "?";
}

void vfdsim_flag(struct vfdsim *sim, enum vfdsim_kind kind, const char *fmt, ...)
{
	struct vfdsim_violation violation = {
		.time = sim->now,
		.kind = kind,
		.after_fault = sim->after_fault,
	};
	va_list args;

	if (sim->quiet)
		return;

	va_start(args, fmt);
	vsnprintf(violation.message, sizeof(violation.message), fmt, args);
	va_end(args);

	if (sim->count.violations < VFDSIM_VIOLATIONS_KEPT)
		sim->violations[sim->count.violations] = violation;
	sim->count.violations++;
	sim->count.by_kind[kind]++;
	if (sim->hooks.violation)
		sim->hooks.violation(sim->ctx, &violation);
}

const struct vfdsim_violation *vfdsim_violation(const struct vfdsim *sim, unsigned int index)
{
	if (index >= VFDSIM_VIOLATIONS_KEPT || index >= sim->count.violations)
		return NULL;
	return &sim->violations[index];
}

void vfdsim_clear_violations(struct vfdsim *sim)
{
	sim->count.violations = 0;
	memset(sim->count.by_kind, 0, sizeof(sim->count.by_kind));
}

const struct vfdsim_part *vfdsim_part(const struct vfdsim *sim)
{
	return sim->part;
}

const struct vfdsim_counters *vfdsim_counters(const struct vfdsim *sim)
{
	return &sim->count;
}

void vfdsim_status(const struct vfdsim *sim, struct vfdsim_status *status)
{
	*status = (struct vfdsim_status){
		.supplied = sim->supplied,
		.ready = vfdsim_ready(sim),
		.idle = vfdsim_ready(sim) && !vfdsim_executing(sim),
		.mid_command = vfdsim_mid_command(sim),
		.power = sim->supplied && sim->power,
		.hex_mode = sim->k610.hex_mode,
		.eeprom_locked = sim->cfg.locked,
		.key_scan = sim->cfg.key_scan,
		.brightness = sim->brightness,
		.buffered = sim->queued,
		.scroll = sim->gu.scroll,
		.port = vfdsim_port_value(sim),
		.baud = sim->cfg.baud,
		.parity = sim->cfg.even_parity ? VFDSIM_PARITY_EVEN : VFDSIM_PARITY_NONE,
		.generation = sim->generation,
	};
}

struct text {
	char *buf;
	size_t size, len;
};

static void put(struct text *text, const char *name, u64 value)
{
	size_t room = text->size - text->len;
	size_t len = snprintf(text->buf + text->len, room, "%s %llu\n", name, value);

	text->len += len < room ? len : room - 1;
}

#define PUT(from, field) put(&text, #field, (from).field)

size_t vfdsim_describe(const struct vfdsim *sim, char *buf, size_t size)
{
	struct text text = { buf, size, 0 };
	struct vfdsim_status status;
	unsigned int kind;

	if (!size)
		return 0;

	vfdsim_status(sim, &status);
	PUT(status, supplied);
	PUT(status, ready);
	PUT(status, idle);
	PUT(status, mid_command);
	PUT(status, power);
	PUT(status, hex_mode);
	PUT(status, eeprom_locked);
	PUT(status, key_scan);
	PUT(status, brightness);
	PUT(status, buffered);
	PUT(status, scroll);
	PUT(status, port);
	PUT(status, baud);
	PUT(status, parity);
	PUT(status, generation);
	PUT(sim->count, link_bytes);
	PUT(sim->count, bytes);
	PUT(sim->count, commands);
	PUT(sim->count, draws);
	PUT(sim->count, characters);
	PUT(sim->count, graphic_bytes);
	PUT(sim->count, eeprom_writes);
	PUT(sim->count, resets);
	PUT(sim->count, soft_resets);
	PUT(sim->count, power_ups);
	PUT(sim->count, packets);
	PUT(sim->count, faults);
	PUT(sim->count, busy_ns);
	PUT(sim->count, violations);
	for (kind = 0; kind < VFDSIM_KINDS; kind++)
		put(&text, vfdsim_kind_name(kind), sim->count.by_kind[kind]);
	return text.len;
}
