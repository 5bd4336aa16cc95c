// SPDX-License-Identifier: GPL-2.0
/* A rest: no user does anything, and all must become right within the time that is stated. */
#include "play.h"

#define DETECT_NS		(2 * SECOND)
#define LOST_ZERO_NS		(5 * SECOND)
#define DARK_CHECK_NS		(10 * SECOND)
#define DARK_REFRESH_NS		(30 * SECOND)
#define FIRST_RETRY_NS		(30 * SECOND)
#define FADE_NS			(SECOND / 2)
#define LONGEST_REST_NS		(1800 * SECOND)
#define HURRIED_REFRESH_MS	1000
#define LONG_FILLER_BYTES	8192

static char detail[sizeof(result->detail)];

static const char *first_wrong(void)
{
	const char *wrong = judge_light(detail);

	if (!wrong && wanted_light() == LIT)
		wrong = judge_glass(detail);
	if (!wrong && lines_are_wrong(module(), detail))
		wrong = "the port is wrong";
	if (!wrong && macros_are_owed())
		wrong = "a macro has not run";
	if (!wrong && eeprom_misses_key_scan())
		wrong = "the module does not scan keys";

	return wrong ?: judge_health(detail) ?: judge_lock(detail);
}

static bool needs_refresh(void)
{
	return trouble.open && trouble.healing != BY_NOTICING && !trouble.restarted;
}

static s64 refresh_ns(void)
{
	bool filler = !is_gu7000(display) && (!can_verify(display) || trouble.repeated ||
					      trouble.in_start);

	return 2 * frame_ns() + (filler ? LONG_FILLER_BYTES * byte_ns() : 0);
}

static ktime_t all_due(void)
{
	ktime_t due = max(edits_due(), timing.effects_due) + (wanted.fades ? FADE_NS : 0);

	if (wanted.idle_ns)
		due = max(due, wanted.maybe_written) + wanted.idle_ns + 3 * turn_ns();
	if (!trouble.open)
		return due;

	due = max(due, trouble.last) + max(lines_delay_ns(), eeprom_delay_ns());
	if (trouble.healing == BY_ZERO_REFRESH)
		due += LOST_ZERO_NS;
	else if (trouble.healing == BY_REFRESH)
		due += 2 * (wanted.refresh_ns + refresh_ns());
	if (wanted_light() != LIT)
		due += can_verify(display) && trouble.healing != BY_NOTICING ? DARK_REFRESH_NS :
									      DARK_CHECK_NS;
	else
		due += idle_delay_ns(trouble.last);
	/* The pauses double, so the last is at most as long as all before it. */
	if (trouble.repeated && can_verify(display) && reads(SYSFS "verified", "0"))
		due += FIRST_RETRY_NS + trouble.last - trouble.very_first + start_ns();
	/* A module that gave no replies in its start is asked at each refresh, or every 30 s. */
	else if (trouble.in_start && can_verify(display) && wanted.owners & BIT(COMMANDS) &&
		 reads(SYSFS "verified", "0"))
		due += FIRST_RETRY_NS;

	/* A fault in one start calls for another. */
	return due + DETECT_NS + 2 * start_ns() + timing.replay_ns + timing.effect_ns;
}

/* The glass can be right while the module's settings or parser are not. */
static bool is_over(void)
{
	ktime_t now = ktime_get();

	if (wanted_light() == CHANGING || now < max(timing.effects_due, timing.delays_due))
		return false;
	/* The driver has yet to get the checksum, and to act on it. */
	if (trouble.unchecked || now < trouble.checked + frame_ns())
		return false;
	/* After a delay that noise has spelled, a write-only module can lag behind the driver. */
	if (trouble.open && !can_verify(display) && module()->queued)
		return false;
	if (!trouble.open || trouble.restarted)
		return true;
	/* A wait that noise has spelled overflows the buffer, which can cut any command short. */
	if (is_stalled(module()) || (trouble.waited && module()->parser.len))
		return false;
	if (trouble.healing == BY_REFRESH)
		return trouble.refreshes >= 0 && driver_refreshes() >= trouble.refreshes + 2;

	return !trouble.out_of_step && now > max(trouble.last, timing.last_edit) + DETECT_NS +
	       (trouble.healing == BY_ZERO_REFRESH ? LOST_ZERO_NS + refresh_ns() : 0);
}

/* Most rests ask for a refresh, as waiting for the default costs much and shows little. */
static void hurry_refresh(bool patient)
{
	if (trouble.open && trouble.healing != BY_NOTICING &&
	    (!wanted.refresh_ns || (trouble.healing == BY_REFRESH && !patient &&
				    wanted.refresh_ns > HURRIED_REFRESH_MS * MS)))
		set_refresh(HURRIED_REFRESH_MS);
}

/* No refresh comes while users' commands own the screen, so an unnoticed fault stays. */
static bool is_unrefreshed(void)
{
	return needs_refresh() && trouble.healing == BY_REFRESH && wanted.owners & BIT(COMMANDS);
}

static const char *left_open(void)
{
	bool open = module()->parser.len || module()->parser.handler;

	if (trouble.open && is_stalled(module()))
		return "the module is still stalled";

	return is_unrefreshed() && open ? "a spoiled command is still open" : NULL;
}

/* Gives what is still wrong when its time is up, or NULL. */
static const char *await_right(bool patient)
{
	ktime_t due = 0, first_due = max(all_due(), ktime_get());

	for (s64 pause = 10 * MS; ; pause = min(pause * 3 / 2, 300 * MS)) {
		const char *wrong;

		module();
		hurry_refresh(patient);
		limits_watch();
		due = max(due, all_due());
		wrong = first_wrong();
		/* Only the driver knows whether it has more to send. */
		if (!wrong && is_over() && !wait_for_glass() && !first_wrong() && is_over())
			return NULL;
		if (ktime_get() > max(due, all_due()))
			return first_wrong() ?: left_open();
		/* Each restart puts that time off, so endless restarts need a rule of their own. */
		if (ktime_get() > first_due + LONGEST_REST_NS)
			return first_wrong() ?: "the module is restarted over and over";
		pass(pause);
	}
}

static const char *await_right_or_reset(bool patient)
{
	const char *wrong = await_right(patient);
	enum outcome limit = wrong ? known_limit() : FAILED;

	if (limit == FAILED)
		return wrong;

	say("%s, which is a known limit", wrong);
	reach(limit);
	faults_cancel();
	/* Without its line, only the supply ends a wait or undoes a shift. */
	if (limit >= LIMIT_SHIFT && display_has(display, NO_RESET)) {
		cut_power();
		pass(SECOND);
	}
	reset_display();

	return await_right(false);
}

static void settle(bool patient)
{
	const char *wrong = await_right_or_reset(patient);
	static const char *const causes[] = { "a fault", "a lost 00H", "an unnoticed fault" };
	char kind[sizeof(result->kind)];

	if (!wrong)
		return;
	print_glass();
	snprintf(kind, sizeof(kind), "%s at a rest%s%s", wrong, trouble.open ? " after " : "",
		 trouble.open ? causes[trouble.healing] : "");
	fail(kind, "%s; the last edit was %.1f s ago", detail,
	     (ktime_get() - timing.last_edit) / 1e9);
}

static void rest_for(bool patient)
{
	s64 refresh = wanted.refresh_ns;
	unsigned int strikes;

	say("rest");
	do {
		strikes = trouble.strikes;
		settle(patient);
		faults_cancel();
		/* What a fault has done to a dark picture shows only when that is lit. */
		if (trouble.open && (!trouble.restarted || module()->gu.scroll) &&
		    wanted_light() != LIT) {
			light_up();
			trouble.refreshes = -1;
			settle(patient);
		}
	} while (strikes != trouble.strikes);
	keys_rest();

	if (trouble.open)
		reach(needs_refresh() ? HEALED_BY_REFRESH :
		      trouble.restarted ? HEALED_BY_RESTART : HEALED_UNRESTARTED);
	/* The glass is right, but the fault may have left a mode that later commands would meet. */
	if (is_unrefreshed()) {
		reset_display();
		settle(false);
	}
	if (refresh != wanted.refresh_ns)
		set_refresh(refresh / MS);
	/* The time of a start does not count as idle, also if a fault has caused the start. */
	if (trouble.open && wanted_light() == LIT)
		note_write(false);
	macros_end_if_any_is_spoiled(module());
	lines_rest();
	lock_rest();
	eeprom_rest();
	note_rest();
	timing.starts_due = min(timing.starts_due, ktime_get());
	timing.commands_due = min(timing.commands_due, ktime_get());
	timing.recovery_due = 0;
	timing.replay_due = 0;
	timing.dark_checks_ns = 0;
	timing.has_delays = false;
	if (wanted_light() == LIT && !effects_may_wait())
		timing.effect_ns = 0;
	result->rests++;
}

void rest(void)
{
	rest_for(false);
}

USER(user_rests)
{
	rest_for(chance(random, 25));
}
