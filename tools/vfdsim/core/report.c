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
	unsigned int i;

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
		.interface = sim->cfg.link,
		.receive_mode = sim->cfg.mode,
		.spi_hz = sim->spi.hz,
		.longest_burst = sim->burst.longest,
		.bytes_while_working = sim->burst.while_working,
		.generation = sim->generation,
		.changed_ns = sim->changed_at,
		.active_ns = sim->active_until,
		.self_test = sim->fx.test.period,
		.scrolling = sim->fx.scroll.running,
		.fading = sim->fx.fade.period,
		.port_direction = sim->eeprom.direction,
		.port_latch = sim->port.latch,
		.macro_bytes = sim->cfg.macro_bytes,
		.menu = sim->menu.page,
		.menu_item = sim->menu.item,
		.screen_saver = sim->gu.saver,
		.blink = sim->gu.blink_pattern,
		.code_page = sim->gu.code_page,
		.charset = sim->gu.charset,
		.window = vfdsim_is_gu7000(sim) ? sim->gu.selected : sim->fx.selected + 1,
	};
	for (i = 0; i < ARRAY_SIZE(status->windows); i++) {
		status->windows[i].defined = sim->fx.windows[i].defined;
		status->windows[i].shown = sim->fx.windows[i].shown;
		status->windows[i].flashing = sim->fx.windows[i].flash.running;
		status->windows[i].wiping = sim->fx.windows[i].wiping;
	}
	for (i = 1; i < ARRAY_SIZE(sim->gu.windows); i++)
		status->user_windows |= sim->gu.windows[i].defined << (i - 1);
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
	PUT(status, interface);
	PUT(status, receive_mode);
	PUT(status, spi_hz);
	PUT(status, longest_burst);
	PUT(status, bytes_while_working);
	PUT(status, generation);
	PUT(status, changed_ns);
	PUT(status, active_ns);
	PUT(status, self_test);
	PUT(status, scrolling);
	PUT(status, fading);
	put(&text, "window1_defined", status.windows[0].defined);
	put(&text, "window1_shown", status.windows[0].shown);
	put(&text, "window1_flashing", status.windows[0].flashing);
	put(&text, "window1_wiping", status.windows[0].wiping);
	put(&text, "window2_defined", status.windows[1].defined);
	put(&text, "window2_shown", status.windows[1].shown);
	put(&text, "window2_flashing", status.windows[1].flashing);
	put(&text, "window2_wiping", status.windows[1].wiping);
	PUT(status, port_direction);
	PUT(status, port_latch);
	PUT(status, macro_bytes);
	PUT(status, menu);
	PUT(status, menu_item);
	PUT(status, screen_saver);
	PUT(status, blink);
	PUT(status, user_windows);
	PUT(status, code_page);
	PUT(status, charset);
	PUT(status, window);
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
	PUT(sim->count, module_ns);
	PUT(sim->count, packets_refused);
	PUT(sim->count, checksum_reads);
	PUT(sim->count, port_reads);
	PUT(sim->count, port_changes);
	PUT(sim->count, macro_runs);
	PUT(sim->count, scroll_starts);
	PUT(sim->count, flash_starts);
	PUT(sim->count, wipe_starts);
	PUT(sim->count, fade_starts);
	PUT(sim->count, self_tests);
	PUT(sim->count, blink_starts);
	PUT(sim->count, menus_finished);
	PUT(sim->count, menus_abandoned);
	PUT(sim->count, violations);
	for (kind = 0; kind < VFDSIM_KINDS; kind++)
		put(&text, vfdsim_kind_name(kind), sim->count.by_kind[kind]);
	return text.len;
}
