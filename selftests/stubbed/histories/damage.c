// SPDX-License-Identifier: GPL-2.0
/* What the faults that have struck have done, and so by which means the manual has them heal. */
#include "play.h"

/* The driver gives something up only after so many faults. */
#define REPEATED_STRIKES	3

struct trouble trouble;

/* The newest first */
static u8 last_sent[2];
static int directions_sent = -1;
/* Since the module last gave its checksum */
static u8 sum_sent;
static unsigned int harms, lost_zeros;
/* A macro that the driver does not know was sent, so the driver accepts any checksum. */
static bool sum_has_unknown_macro;
/* The driver must notice a power cut even after such a macro, unless noise changes the sum too. */
static bool cut_since_sum;
/* The bits in which the latest checksum differs from the right one, as the module sends it */
static u8 wrong_bits;
/* That checksum follows an unknown macro. */
static bool any_sum_passes;
/* A command from before a fault says nothing of the parser after it. */
static u64 first_byte_after;
/* The count of commands at the latest binary mode or check since then, or 0 */
static u64 sign_at;
/* The count of commands after the latest Reset since then, or 0 */
static u64 after_reset;

static void needs(enum healing healing)
{
	trouble.healing = max(trouble.healing, healing);
}

void note_strike(enum fault fault)
{
	if (!trouble.open)
		trouble.first = ktime_get();
	if (!trouble.strikes)
		trouble.very_first = ktime_get();
	trouble.open = true;
	trouble.restarted = false;
	trouble.in_start |= ktime_get() < timing.starts_due || is_halting();
	trouble.refreshes = -1;
	trouble.latest = fault;
	trouble.last = max(trouble.last, ktime_get());
	trouble.bytes[0] = '\0';
	trouble.escape = -1;
	if (fault <= INSERT || fault == WRONG_SUMS)
		cut_since_sum = false;
	if (++trouble.strikes >= REPEATED_STRIKES)
		trouble.repeated = true;
	result->struck[fault]++;

	wanted.replayed = true;
	macros_see_fault();
	eeprom_sees_interruption(true);
}

void note_rest(void)
{
	trouble = (struct trouble){ .strikes = trouble.strikes, .very_first = trouble.very_first };
	harms = 0;
	lost_zeros = 0;
}

static void lose_step(const struct vfdsim *sim)
{
	trouble.out_of_step = true;
	trouble.unchecked = can_verify(display);
	trouble.restarted = false;
	first_byte_after = sim->count.bytes + sim->queued + 1;
	sign_at = 0;
	after_reset = 0;
	harms++;
}

void damage_by_loss(const struct vfdsim *sim)
{
	lose_step(sim);
	if (!can_verify(display))
		needs(BY_REFRESH);
}

void damage_to_byte(const struct vfdsim *sim, enum fault fault, u8 value)
{
	u8 byte = last_sent[0];

	note_strike(fault);
	if (fault <= INSERT && last_sent[1] == ESC)
		trouble.escape = byte;
	if (fault == DROP || fault == NAK)
		sprintf(trouble.bytes, "%02X", byte);
	else if (fault == FLIP)
		sprintf(trouble.bytes, "%02X to %02X", byte, byte ^ value);
	else if (fault == INSERT)
		sprintf(trouble.bytes, "%02X before %02X", value, byte);
	say("the fault strikes: %s %s", fault_names[fault], trouble.bytes);

	/* Two errors can cancel, also if one is in the answer. */
	if ((fault == FLIP_REPLY && value == wrong_bits) ||
	    ((fault == FLIP_REPLY || fault == DROP_REPLY) && wrong_bits && any_sum_passes))
		needs(BY_REFRESH);

	if (fault == DROP || fault == FLIP || fault == INSERT) {
		sum_has_unknown_macro |= !sim->parser.len && macro_is_unknown(byte);
		damage_by_loss(sim);
	} else {
		/* The host is told, but may send again what has arrived. */
		lose_step(sim);
		harms--;
	}
	lost_zeros += fault == DROP && !byte && wanted.refresh_ns;
}

static u8 sum_queued(const struct vfdsim *sim)
{
	u8 sum = 0;

	for (unsigned int i = 0; i < sim->queued; i++)
		sum += sim->queue[(sim->queue_head + i) % VFDSIM_QUEUE].byte;

	return sum;
}

/* Just before the supply goes, or just after it is back */
void damage_by_cut(const struct vfdsim *sim)
{
	lose_step(sim);
	first_byte_after = sim->count.bytes;
	cut_since_sum = true;
	if (is_gu7000(display) ? display->busy != BUSY_IRQ : !can_verify(display))
		needs(BY_REFRESH);
	if (trouble.lasting & BIT(STUCK_LOW))
		damage_by_unseen_start();
	if (display->mode == PACKET && sim->supplied && !(u8)(sim->k610.checksum + sum_queued(sim)))
		needs(BY_REFRESH);
}

/* Only its busy line tells of a GU-7000's power cut, by staying high until the module is ready. */
void damage_by_unseen_start(void)
{
	trouble.start_unseen = true;
	if (is_gu7000(display))
		needs(BY_REFRESH);
}

void damage_sees_unknown_macro(void)
{
	sum_has_unknown_macro = true;
}

/* Follows the host's packets: 02H, a length, the commands, their sum, and 03H. */
static bool is_framing(u8 byte)
{
	static unsigned int position, length;
	unsigned int at = position;

	if (at == 1)
		length = byte;
	position = (!at && byte != 0x02) || at == length + 3 ? 0 : at + 1;

	return at < 2 || at >= length + 2;
}

/* Whether the host's latest command to store directions had these, before any fault struck it */
bool host_sent_directions(u8 inputs)
{
	return inputs == directions_sent;
}

void damage_sees_byte(const struct vfdsim *sim, u8 byte)
{
	bool after_check = (last_sent[1] == 0x1a && last_sent[0] >= 0x40) ||
			   (last_sent[1] == ESC && last_sent[0] == 'B');

	/* The module may miss this start of a macro, if a fault has struck the command before. */
	sum_has_unknown_macro |= after_check && macro_is_unknown(byte);
	if (display->mode != PACKET || !is_framing(byte) || sim->cfg.sum_framing)
		sum_sent += byte;
	if (last_sent[1] == ESC && last_sent[0] == 'D')
		directions_sent = byte;
	last_sent[1] = last_sent[0];
	last_sent[0] = byte;
}

static void restarted(void)
{
	if (trouble.open)
		note_restart(ktime_get() + start_ns());
	if (trouble.lasting)
		return;
	trouble.restarted = true;
	harms = 0;
	lost_zeros = 0;
}

void damage_sees_reset(const struct vfdsim *sim)
{
	trouble.start_unseen = !sim->busy_line;
	sum_sent = 0;
	if (!trouble.lasting)
		trouble.out_of_step = false;
	restarted();
}

/* Whatever leaves the sum of the bytes as it was gets past the checksum. */
static void see_checksum(const struct vfdsim *sim)
{
	u8 later = sum_queued(sim);

	wrong_bits = harms ? (sum_sent - later) ^ sim->k610.checksum : 0;
	any_sum_passes = sum_has_unknown_macro;
	if (sim->count.bytes >= first_byte_after) {
		if (harms && !wrong_bits && display->mode != PACKET)
			needs(harms == lost_zeros ? BY_ZERO_REFRESH : BY_REFRESH);
		/* A packet that the driver sends again counts twice here, and so never matches. */
		if (harms > lost_zeros && !wrong_bits && display->mode == PACKET)
			needs(BY_REFRESH);
		if (harms && sum_has_unknown_macro && !cut_since_sum &&
		    (display->mode != PACKET || trouble.lasting))
			needs(BY_REFRESH);
		if (trouble.unchecked)
			trouble.checked = ktime_get();
		trouble.unchecked = false;
		harms = 0;
		lost_zeros = 0;
		cut_since_sum = false;
	}
	sum_has_unknown_macro = false;
	sum_sent = later;
}

/*
 * A host follows binary mode or a check with one of those or a write mode. No picture
 * spells two in a row, so a module that runs them is in step.
 */
static void see_step(const struct vfdsim *sim)
{
	bool sign = is_command(sim, 'B') || is_command(sim, 'C');

	if ((sign || sim->parser.cmd[0] == 0x1a) && sign_at &&
	    sim->count.commands == sign_at + 1 && !sim->k610.hex_mode &&
	    !(trouble.lasting & BIT(STUCK_LOW)))
		trouble.out_of_step = false;
	if (sign)
		sign_at = sim->count.commands;
}

void damage_sees_command(const struct vfdsim *sim)
{
	const u8 *cmd = sim->parser.cmd;

	if (sim->from_macro)
		return;
	if (is_command(sim, 'C'))
		see_checksum(sim);
	if (sim->count.bytes < first_byte_after)
		return;

	/* The driver times users' waits itself. */
	if (is_gu7000(display) && !memcmp(cmd, "\x1f(a\x01", 4))
		trouble.waited = true;
	if (is_gu7000(display) ? cmd[0] == ESC && cmd[1] == '@' : cmd[0] == 0x19)
		after_reset = sim->count.commands + 1;
	/* Noise can spell a reset, but hardly the command with which a host follows one. */
	if (is_gu7000(display) && cmd[0] == 0x0c && after_reset &&
	    sim->count.commands <= after_reset + 1)
		restarted();
	if (is_command(sim, 'B') && after_reset && sim->count.commands == after_reset &&
	    !(trouble.lasting & BIT(STUCK_LOW)))
		restarted();
	see_step(sim);
}
