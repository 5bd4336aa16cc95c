// SPDX-License-Identifier: GPL-2.0
/* The life of a module: the receive queue, MB and the passing of time. */
#include "internal.h"

size_t vfdsim_size(void)
{
	return sizeof(struct vfdsim);
}

static u64 earlier(u64 a, u64 b)
{
	return a < b ? a : b;
}

int vfdsim_init(struct vfdsim *sim, const char *part, enum vfdsim_link link,
		const struct vfdsim_hooks *hooks, void *ctx)
{
	memset(sim, 0, sizeof(*sim));
	sim->part = vfdsim_part_find(part);
	if (!sim->part)
		return -ENODEV;
	if ((unsigned int)link > VFDSIM_PARALLEL ||
	    !((sim->part->links | sim->part->unreal_links) & BIT(link)))
		return -EINVAL;

	sim->set = vfdsim_is_gu7000(sim) ? &vfdsim_gu7000_set : &vfdsim_k610_set;
	sim->wired = link;
	sim->cfg.link = link;
	if (hooks)
		sim->hooks = *hooks;
	sim->ctx = ctx;
	sim->rise_at = VFDSIM_NEVER;
	sim->port.irq_until = VFDSIM_NEVER;
	sim->eeprom.direction = 0xff;
	vfdsim_factory_settings(sim);
	vfdsim_stop_work(sim);
	return 0;
}

void vfdsim_emit_line(struct vfdsim *sim, enum vfdsim_line line, bool high)
{
	if (sim->hooks.line)
		sim->hooks.line(sim->ctx, sim->now, line, high);
}

static bool mb_means_full(const struct vfdsim *sim)
{
	return !vfdsim_is_gu7000(sim) && sim->cfg.mb_when_full &&
	       sim->cfg.mode != MODE_UNBUFFERED;
}

static bool has_reason_to_be_busy(const struct vfdsim *sim)
{
	if (vfdsim_in_menu(sim) && sim->cfg.menu_mb_high)
		return true;
	if (mb_means_full(sim))
		return sim->queued >= sim->cfg.mb_full_at;
	if (vfdsim_is_gu7000(sim) && sim->cfg.sbusy_buffer_only)
		return sim->queued;
	return vfdsim_executing(sim);
}

static void update_busy(struct vfdsim *sim)
{
	bool line;

	if (sim->busy)
		sim->busy_until = sim->now;
	if (!vfdsim_ready(sim) || !has_reason_to_be_busy(sim)) {
		sim->busy = sim->supplied && !vfdsim_ready(sim) &&
			    (sim->cfg.mb_in_reset || vfdsim_is_gu7000(sim));
		sim->rise_at = VFDSIM_NEVER;
	} else if (!sim->busy) {
		if (sim->rise_at == VFDSIM_NEVER)
			sim->rise_at = sim->now + sim->cfg.mb_delay_us * VFDSIM_US;
		if (sim->rise_at <= sim->now) {
			sim->busy = true;
			sim->rise_at = VFDSIM_NEVER;
		}
	}

	line = sim->stuck ? sim->stuck_high : sim->busy;
	if (sim->cfg.busy_line != BUSY_LINE_WIRED)
		line = sim->cfg.busy_line == BUSY_LINE_HIGH;
	if (line != sim->busy_line) {
		sim->busy_line = line;
		vfdsim_emit_line(sim, VFDSIM_LINE_BUSY, line);
	}
}

/* Keeps the module at its present byte for @ns more, and calls @then after that. */
void vfdsim_stall(struct vfdsim *sim, u64 ns, vfdsim_action *then)
{
	sim->done_at = sim->now + ns;
	sim->then = then;
	sim->count.busy_ns += ns;
	if (sim->byte_matters)
		sim->active_until = sim->done_at;
}

static void finish_byte(struct vfdsim *sim)
{
	vfdsim_parser_finish(sim);
	if (!sim->from_macro) {
		vfdsim_parser_check_split(sim);
		sim->count.bytes++;
		if (sim->hooks.parsed)
			sim->hooks.parsed(sim->ctx, sim->now, sim->current_byte);
	} else if (sim->macro_at == sim->macro_end && vfdsim_mid_command(sim)) {
		vfdsim_flag(sim, VFDSIM_UNKNOWN, "a macro ends in the middle of a command");
	}
}

static void begin_byte(struct vfdsim *sim)
{
	u32 charged_ns = 0;
	u64 ns;

	sim->from_macro = sim->macro_at < sim->macro_end;
	if (sim->from_macro) {
		sim->current_byte = sim->eeprom.space[sim->macro_at++];
	} else {
		const struct vfdsim_queued *next = &sim->queue[sim->queue_head];

		sim->queue_head = (sim->queue_head + 1) % VFDSIM_QUEUE;
		sim->queued--;
		sim->current_byte = next->byte;
		charged_ns = next->charged_ns;
		if (sim->cfg.sum_framing)
			sim->k610.checksum += next->framing;
		vfdsim_parser_count(sim, next->opens_packet);
	}
	ns = sim->set->begin(sim, sim->current_byte);
	vfdsim_account_parsed(sim, charged_ns);
	vfdsim_stall(sim, ns, finish_byte);
}

static void end_of_wait(struct vfdsim *sim)
{
	vfdsim_action *then = sim->then;

	sim->done_at = VFDSIM_NEVER;
	sim->free_since = sim->now;
	if (then)
		then(sim);
}

static void take_up_work(struct vfdsim *sim)
{
	if (vfdsim_ready(sim) && !vfdsim_executing(sim) &&
	    (sim->queued || sim->macro_at < sim->macro_end))
		begin_byte(sim);
}

/* Draws the consequences of a change of state, at the present time. */
void vfdsim_settle(struct vfdsim *sim)
{
	take_up_work(sim);
	update_busy(sim);
}

/* The caller has checked for room, and calls vfdsim_settle(). */
void vfdsim_enqueue(struct vfdsim *sim, struct vfdsim_queued entry)
{
	entry.charged_ns = sim->charged_ns;
	sim->queue[(sim->queue_head + sim->queued++) % VFDSIM_QUEUE] = entry;
}

/* Of all but the rise of MB */
static u64 next_timer(const struct vfdsim *sim)
{
	u64 next = earlier(sim->ready_at, sim->reply.sent_at);

	next = earlier(next, sim->menu.choose_at);
	next = earlier(next, sim->port.scan_at);
	return earlier(next, sim->port.irq_until);
}

__u64 vfdsim_next_event(const struct vfdsim *sim)
{
	return earlier(earlier(sim->done_at, sim->rise_at), next_timer(sim));
}

__u64 vfdsim_next_output_but_rise(const struct vfdsim *sim)
{
	u64 done = sim->done_at;

	/*
	 * While a K610 works through its buffer on SPI or I2C, MB stays high
	 * and only a port command can cause an edge, one scan later.
	 */
	if (vfdsim_executing(sim) && !vfdsim_is_gu7000(sim) && sim->cfg.link != VFDSIM_UART &&
	    !mb_means_full(sim) && !sim->cfg.reset_flush)
		done += earlier(sim->queued * earlier(sim->set->byte_us, sim->cfg.macro_write_us),
				sim->cfg.key_scan_us) * VFDSIM_US;
	return earlier(done, next_timer(sim));
}

__u64 vfdsim_next_output(const struct vfdsim *sim)
{
	return earlier(sim->rise_at, vfdsim_next_output_but_rise(sim));
}

static void run_due_events(struct vfdsim *sim)
{
	if (sim->ready_at <= sim->now)
		sim->ready_at = VFDSIM_NEVER;
	if (sim->done_at <= sim->now)
		end_of_wait(sim);
	if (sim->reply.sent_at <= sim->now)
		vfdsim_reply_sent(sim);
	if (sim->port.irq_until <= sim->now) {
		sim->port.irq_until = VFDSIM_NEVER;
		vfdsim_emit_line(sim, VFDSIM_LINE_IRQ, true);
	}
	if (sim->port.scan_at <= sim->now)
		vfdsim_port_scan(sim);
	if (sim->menu.choose_at <= sim->now)
		vfdsim_menu_choose(sim);
	vfdsim_settle(sim);
}

static void move_clock(struct vfdsim *sim, u64 now)
{
	if (now <= sim->now)
		return;
	sim->now = now;
	vfdsim_flasher_run(sim, &sim->blink, now);
	sim->set->animate(sim);
}

void vfdsim_advance(struct vfdsim *sim, __u64 now)
{
	for (;;) {
		u64 next = vfdsim_next_event(sim);

		if (next == VFDSIM_NEVER || (next > now && next > sim->now))
			break;
		move_clock(sim, next);
		run_due_events(sim);
	}
	move_clock(sim, now);
}

bool vfdsim_line(struct vfdsim *sim, __u64 now, enum vfdsim_line line)
{
	vfdsim_advance(sim, now);
	if (line == VFDSIM_LINE_IRQ)
		return sim->port.irq_until == VFDSIM_NEVER;
	return sim->busy_line;
}

static void work_off_at_once(struct vfdsim *sim)
{
	for (take_up_work(sim); vfdsim_executing(sim); take_up_work(sim))
		end_of_wait(sim);
}

void vfdsim_feed(struct vfdsim *sim, __u64 now, const __u8 *bytes, size_t len)
{
	size_t i;

	vfdsim_advance(sim, now);
	if (!sim->supplied || sim->in_reset)
		return;

	sim->ready_at = VFDSIM_NEVER;
	sim->charged_ns = 0;
	work_off_at_once(sim);
	for (i = 0; i < len; i++) {
		vfdsim_enqueue(sim, (struct vfdsim_queued){ .byte = bytes[i] });
		work_off_at_once(sim);
	}
	sim->active_until = earlier(sim->active_until, sim->now);
	vfdsim_settle(sim);
}

void vfdsim_inject(struct vfdsim *sim, __u64 now, const __u8 *bytes, size_t len)
{
	/* Bytes that the present host has sent are still its to answer for. */
	vfdsim_feed(sim, now, NULL, 0);
	sim->quiet = true;
	vfdsim_feed(sim, now, bytes, len);
	sim->quiet = false;
	sim->after_fault = true;
}
