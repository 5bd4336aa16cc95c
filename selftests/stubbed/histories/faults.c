// SPDX-License-Identifier: GPL-2.0
/* Strikes the campaign's faults, and some that last long enough for the driver to give up. */
#include "play.h"

#define MOST_RESETS	10
#define RESETS_PERIOD	(300 * SECOND)
#define SILENCES	(BIT(OUTAGE) | BIT(NO_ANSWERS))

const char *const fault_names[FAULT_KINDS] = {
	"drop", "flip", "insert", "nak", "drop-reply", "flip-reply", "stuck high", "stuck low",
	"power cut", "outage", "no replies", "no replies from the port", "wrong checksums",
	"unplugged adapter",
};

static unsigned int resets_in_silence, zeros_until_drop;

static void strike(const char *fault)
{
	int ret = vfdsim_fault(module_lock(), board_now(), fault);

	module_unlock();
	WARN_ON(ret && ret != -ENOSPC);
}

USER(fault_on_byte)
{
	unsigned int at = spread(random, 1, 120);
	enum fault fault;
	char text[32];

	/* The checksum cannot see this one, so it gets more than its share. */
	if (step->choice % 6 == 0) {
		zeros_until_drop = spread(random, 1, 12);
		say("fault: drop 00H number %u", zeros_until_drop);
		return;
	}

	do
		fault = ONE_OF(random, DROP, DROP, DROP, FLIP, FLIP, FLIP, INSERT, INSERT, INSERT,
			       NAK, NAK, NAK, DROP_REPLY, FLIP_REPLY);
	while (fault == NAK ? display->bus != VFDSIM_I2C : fault > NAK && !can_verify(display));

	sprintf(text, "%s %u", fault_names[fault], fault > NAK ? 1 + at % 6 : at);
	/* An escape does the most harm. */
	if (fault == INSERT)
		sprintf(text + strlen(text), " %#x",
			below(random, chance(random, 25) ? 0x20 : 256));
	else if (fault == FLIP || fault == FLIP_REPLY)
		sprintf(text + strlen(text), " %#x", 1 << below(random, 8));
	say("fault: %s", text);
	strike(text);
}

/* Just before the module gets it */
void faults_see_byte(struct vfdsim *sim, u8 byte)
{
	if (!byte && zeros_until_drop && !--zeros_until_drop)
		vfdsim_fault(sim, sim->now, "drop 1");
}

void cut_power(void)
{
	say("fault: power cut");
	module();
	judge_sees_cut();
	note_strike(CUT);
	damage_by_cut(module());
	strike("power");
}

static void switch_fault(enum fault fault, bool on)
{
	if (fault == OUTAGE) {
		trouble.start_unseen |= on && module()->ready_at != VFDSIM_NEVER;
		damage_by_cut(module());
		strike(on ? "power off" : "power on");
	} else if (fault == STUCK_HIGH || fault == STUCK_LOW) {
		if (on && fault == STUCK_LOW && module()->ready_at != VFDSIM_NEVER)
			damage_by_unseen_start();
		strike(on ? fault_names[fault] : "stuck off");
	} else if (fault == NO_ANSWERS) {
		strike(on ? "replies off" : "replies on");
	}
}

/* Those that act on single replies have struck only when one is asked for. */
static bool strikes_by_reply(enum fault fault)
{
	return fault == NO_PORT_ANSWERS || fault == WRONG_SUMS;
}

bool lasting_begin(enum fault fault)
{
	if (trouble.lasting)
		return false;
	module();
	trouble.lasting = BIT(fault);
	trouble.lasting_since = ktime_get();
	resets_in_silence = 0;
	if (!strikes_by_reply(fault))
		note_strike(fault);
	switch_fault(fault, true);

	return true;
}

void lasting_end(enum fault fault)
{
	switch_fault(fault, false);
	trouble.lasting = 0;
	if (strikes_by_reply(fault))
		return;
	trouble.last = max(trouble.last, ktime_get());
	trouble.restarted = false;
	trouble.refreshes = -1;
	trouble.repeated |= fault == NO_ANSWERS;
	macros_see_fault();
}

static void last(enum fault fault, s64 ns)
{
	if (!lasting_begin(fault))
		return;
	say("fault: %s for %.3f s", fault_names[fault], ns / 1e9);
	pass(ns);
	lasting_end(fault);
}

USER(fault_on_line)
{
	enum fault fault = ONE_OF(random, CUT, CUT, CUT, OUTAGE, STUCK_HIGH, STUCK_LOW);

	if (fault == CUT || (fault != OUTAGE && display->busy == BUSY_NONE))
		cut_power();
	else
		last(fault, spread(random, 1, 3300) * MS);
}

USER(fault_for_long)
{
	enum fault fault = ONE_OF(random, OUTAGE, NO_ANSWERS, WRONG_SUMS, WRONG_SUMS);

	if (display_has(display, KEYPAD) && chance(random, 70))
		fault = NO_PORT_ANSWERS;
	last(can_verify(display) ? fault : OUTAGE, between(random, 2, 40) * SECOND);

	/* Whoever has mended a wire may not want to wait. */
	if (chance(random, 30)) {
		pass(MS);
		reset_display();
	}
}

/* The checksum goes wrong only over drawing, as on a link that fails under load. */
bool faults_allow_command(struct vfdsim *sim)
{
	static u64 draws_summed;

	if (is_command(sim, 'C')) {
		if (trouble.lasting & BIT(WRONG_SUMS) && sim->count.draws != draws_summed) {
			note_strike(WRONG_SUMS);
			sim->k610.checksum++;
		}
		draws_summed = sim->count.draws;
	} else if (is_command(sim, 'R') && trouble.lasting & BIT(NO_PORT_ANSWERS)) {
		note_strike(NO_PORT_ANSWERS);
		return false;
	}

	return true;
}

/* A reset ends an A8's set-up menu, in which it does not answer. Users may ask for more. */
void faults_see_reset(void)
{
	if (is_calm())
		fail("the module is reset without a cause", "no fault has struck");
	if (!(trouble.lasting & SILENCES) || ktime_get() < timing.starts_due || is_halting())
		return;
	if (++resets_in_silence > MOST_RESETS &&
	    ktime_get() < trouble.lasting_since + RESETS_PERIOD)
		fail("too many resets", "%u in %.1f s without an answer", resets_in_silence,
		     (ktime_get() - trouble.lasting_since) / 1e9);
}

void faults_cancel(void)
{
	zeros_until_drop = 0;
	strike("clear");
}
