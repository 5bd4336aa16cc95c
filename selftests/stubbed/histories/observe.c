// SPDX-License-Identifier: GPL-2.0
/*
 * Watches the simulated module from within. The linker puts each __wrap_ function here
 * between two files of the simulator, so these run under its lock, at the module's time.
 */
#include "observe.h"
#include "play.h"

static struct board *board;
static unsigned long irq_flags;

struct vfdsim *module_lock(void)
{
	board_lock(board, &irq_flags);

	return board->sim;
}

void module_unlock(void)
{
	board_unlock(board, irq_flags);
}

struct board *module_board(void)
{
	return board;
}

const struct vfdsim *module(void)
{
	module_lock();
	module_unlock();

	return board->sim;
}

ktime_t module_time(u64 when)
{
	return when - BOARD_HEAD_START;
}

u64 busy_interrupts(void)
{
	return board->gpio.interrupts[BOARD_PIN_MB];
}

bool is_command(const struct vfdsim *sim, u8 second)
{
	return !is_gu7000(display) && sim->parser.cmd[0] == ESC && sim->parser.cmd[1] == second;
}

static void see_violation(void *unused, const struct vfdsim_violation *violation)
{
	char kind[sizeof(result->kind)];

	trace("violation: %s", violation->message);
	if (violation->kind == VFDSIM_STARTUP)
		judge_sees_loss();
	if (trouble.open) {
		if (violation->kind == VFDSIM_EARLY || violation->kind == VFDSIM_OVERFLOW ||
		    violation->kind == VFDSIM_STARTUP || strstr(violation->message, "19H dropped"))
			damage_by_loss(board->sim);
		return;
	}
	/* Only by sending a burst can the driver find out whether the module takes one. */
	if (display_reads(display, "_burst=") &&
	    (ktime_get() < timing.starts_due || is_halting()))
		return;

	snprintf(kind, sizeof(kind), "a violation without a fault: %s",
		 vfdsim_kind_name(violation->kind));
	fail(kind, "%s", violation->message);
}

int __wrap_board_init(struct board *new, const char *part)
{
	int ret = __real_board_init(new, part);

	board = new;
	board->sim->hooks.violation = see_violation;

	return ret;
}

static void trace_command(const struct vfdsim *sim)
{
	char hex[2 * sizeof(sim->parser.cmd) + 1];

	scnprintf(hex, sizeof(hex), "%*phN", sim->parser.len, sim->parser.cmd);
	trace("\t%s%s", hex, sim->from_macro ? " in a macro" : "");
}

void __wrap_vfdsim_parser_finish(struct vfdsim *sim)
{
	u64 writes = sim->count.eeprom_writes;
	bool was_locked = sim->cfg.locked;
	u8 first = sim->parser.cmd[0];

	if (!sim->parser.due || sim->quiet) {
		__real_vfdsim_parser_finish(sim);
		return;
	}

	if (verbosity == EVERYTHING && first != '\b')
		trace_command(sim);
	if (!faults_allow_command(sim)) {
		sim->parser.due = NULL;
		sim->parser.len = 0;
		return;
	}
	damage_sees_command(sim);
	judge_sees_command(sim);
	if (is_command(sim, 'R'))
		lines_see_read();
	if (is_command(sim, 'D') || is_command(sim, 'O'))
		lines_before_command(sim);
	if (has_eeprom(display) && first < '\b' && !sim->from_macro)
		macros_see_run(sim, first);
	/* A spoiled macro 0 runs at the next start, and may hold a command that replaces it. */
	if (has_eeprom(display) && sim->from_macro)
		macros_end_if_any_is_spoiled(sim);

	__real_vfdsim_parser_finish(sim);

	if (has_eeprom(display))
		eeprom_sees_command(sim, sim->count.eeprom_writes != writes, was_locked);
	if (is_command(sim, 'D') || is_command(sim, 'O'))
		lines_see_command(sim);
	/* A scroll that noise has spelled may end before a user's effect does. */
	trouble.stray_effect |= trouble.out_of_step && is_command(sim, 0x90) && !wanted.moving;
	/* No driver can hurry a delay that noise has spelled. */
	if (trouble.out_of_step && is_command(sim, 0x9f) && sim->done_at != VFDSIM_NEVER)
		trouble.last = max(trouble.last, module_time(sim->done_at));
	/* A GU-7000's counted blink or scroll action can end just before a rest's time is up. */
	if (trouble.out_of_step && is_gu7000(display) && sim->done_at != VFDSIM_NEVER)
		trouble.waited |= sim->done_at > sim->now + SECOND;
}

struct vfdsim_pending_fault __wrap_vfdsim_fault_due(struct vfdsim *sim,
						    struct vfdsim_pending_fault *faults)
{
	struct vfdsim_pending_fault due = __real_vfdsim_fault_due(sim, faults);
	bool reply = faults == sim->reply_faults;

	if (display->bus == VFDSIM_PARALLEL)
		damage_sees_byte(sim, sim->parallel.data);
	if (due.type == FAULT_DROP)
		damage_to_byte(sim, reply ? DROP_REPLY : DROP, 0);
	else if (due.type == FAULT_FLIP)
		damage_to_byte(sim, reply ? FLIP_REPLY : FLIP, due.value);
	else if (due.type != FAULT_NONE)
		damage_to_byte(sim, due.type == FAULT_NAK ? NAK : INSERT, due.value);

	return due;
}

void __wrap_vfdsim_reset_line(struct vfdsim *sim, u64 now, bool low)
{
	bool was_low = sim->in_reset;

	/* A busy line that sticks low makes the driver think that the module has finished. */
	vfdsim_advance(sim, now);
	if (low && trouble.open && result->struck[STUCK_LOW] && sim->done_at != VFDSIM_NEVER)
		damage_by_loss(sim);
	__real_vfdsim_reset_line(sim, now, low);
	if (was_low == sim->in_reset)
		return;
	trace("\t/RES goes %s", low ? "low" : "high");
	if (low) {
		judge_sees_loss();
		faults_see_reset();
	} else {
		damage_sees_reset(sim);
	}
}

static void see_byte(struct vfdsim *sim, u64 now, u8 byte)
{
	vfdsim_advance(sim, now);
	damage_sees_byte(sim, byte);
	faults_see_byte(sim, byte);
}

u8 __wrap_vfdsim_spi_byte(struct vfdsim *sim, u64 now, const struct vfdsim_spi_format *format,
			  u8 byte)
{
	see_byte(sim, now, format->lsb_first == !!sim->cfg.lsb_first ? byte : bitrev8(byte));

	return __real_vfdsim_spi_byte(sim, now, format, byte);
}

bool __wrap_vfdsim_i2c_write(struct vfdsim *sim, u64 now, u8 byte)
{
	see_byte(sim, now, byte);

	return __real_vfdsim_i2c_write(sim, now, byte);
}

void __wrap_vfdsim_uart_byte(struct vfdsim *sim, u64 now, u32 baud, enum vfdsim_parity parity,
			     u8 byte)
{
	see_byte(sim, now, byte);
	__real_vfdsim_uart_byte(sim, now, baud, parity, byte);
}
