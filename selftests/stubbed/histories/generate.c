// SPDX-License-Identifier: GPL-2.0
/* Decides who comes when, and how often they repeat. The details are each step's own to draw. */
#include "play.h"

#define NARROW_PERCENT	40

static bool has_lines(const struct display *display)
{
	return display_has(display, GPIO);
}

static bool has_keys(const struct display *display)
{
	return display_has(display, KEYPAD);
}

static bool has_adapter(const struct display *display)
{
	return display_has(display, USB);
}

/* A keypad is polled, so its display is never idle. */
static bool can_idle(const struct display *display)
{
	return can_verify(display) && !has_keys(display);
}

enum { REST, DRAW, BLANK, STORE, UNLOCK, BYTE_FAULT, LINE_FAULT, LONG_FAULT };

/*
 * Saved histories name these actions, and hold the seeds from which each draws its details. So
 * an action keeps its name and the order of its draws. Add an action to do something new.
 */
static const struct action actions[] = {
	[REST] = { "rest", user_rests, NULL, 4, 1, true },
	[DRAW] = { "draw", user_draws, NULL, 16, 16 },
	[BLANK] = { "blank", user_blanks, NULL, 8, 10 },
	[STORE] = { "store a macro", user_stores_macro, is_a8, 4, 3 },
	[UNLOCK] = { "unlock", user_unlocks, is_a8, 1, 1 },
	[BYTE_FAULT] = { "fault on a byte", fault_on_byte, NULL, 1, 6 },
	[LINE_FAULT] = { "fault on a line", fault_on_line, NULL, 1, 3 },
	[LONG_FAULT] = { "lasting fault", fault_for_long, NULL, 0, 1 },
	{ "write text", user_writes_text, NULL, 10, 30 },
	{ "wait for the glass", user_syncs, NULL, 10, 10 },
	{ "invert", user_inverts, NULL, 1, 3 },
	{ "place the text", user_places_text, NULL, 2, 3 },
	{ "run a clock", user_runs_clock, can_verify, 1, 1, true },
	{ "set the brightness", user_dims, NULL, 6, 30 },
	{ "set idle_off_ms", user_sets_idle, NULL, 1, 1 },
	{ "set refresh_ms", user_sets_refresh, NULL, 2, 1 },
	{ "reset", user_resets, NULL, 3, 3 },
	{ "suspend", user_suspends, NULL, 3, 3 },
	{ "rebind", user_rebinds, NULL, 2, 2, true },
	{ "stay idle", user_idles, can_idle, 1, 1, true },
	{ "set a window", user_sets_window, has_windows, 6, 8 },
	{ "flash or wipe", user_animates_window, has_windows, 3, 4 },
	{ "write in a window", user_writes_window, is_gu7000, 5, 8 },
	{ "scroll", user_scrolls, NULL, 2, 2 },
	{ "blink", user_blinks, is_gu7000, 2, 2 },
	{ "self-test or screen saver", user_takes_over, NULL, 1, 2 },
	{ "set fade", user_sets_fade, has_windows, 1, 1 },
	{ "write commands", user_writes_commands, NULL, 6, 30 },
	{ "forget the commands", user_forgets_commands, NULL, 2, 2 },
	{ "run a macro", user_runs_macro, is_a8, 10, 40 },
	{ "erase the macros", user_erases, is_a8, 1, 1 },
	{ "lock or unlock", user_locks, is_a8, 1, 2 },
	{ "request a line", user_requests_line, has_lines, 16, 6 },
	{ "turn a line round", user_turns_line, has_lines, 4, 80 },
	{ "set or read a line", user_uses_line, has_lines, 12, 30 },
	{ "press a key", user_presses_key, has_keys, 30, 8 },
	{ "close or open the keypad", user_reopens_keypad, has_keys, 2, 3 },
	{ "unplug and plug the adapter", user_replugs, has_adapter, 4, 2, true },
	{ "set or remove a layer", user_sets_layer, NULL, 8, 12 },
	{ "show a layer for a time", user_pops_up, NULL, 5, 4 },
	{ "scroll a layer", user_moves_layer, NULL, 3, 2 },
};

const struct action *action_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(actions); i++)
		if (!strcmp(actions[i].name, name))
			return &actions[i];

	return NULL;
}

static struct step *add(struct history *history, const struct action *action, u32 pause_us,
			u64 *random)
{
	struct step *step = &history->steps[history->count++];

	*step = (struct step){ .action = action, .pause_us = pause_us, .times = 1 };
	step->choice = below(random, U32_MAX);
	step->seed = below(random, U32_MAX);
	if (action->most_times > 1 && chance(random, 30)) {
		step->times = between(random, 2, action->most_times);
		step->period_us = chance(random, 25) ? 0 : spread(random, 1000, 1000000);
	}

	return step;
}

static u32 choose_pause(u64 *random)
{
	return chance(random, 20) ? 0 : spread(random, 200, chance(random, 95) ? 800000 : 12000000);
}

static const struct action *choose_action(const unsigned int *weights, u64 *random)
{
	unsigned int total = 0, at = 0;

	for (size_t i = 0; i < ARRAY_SIZE(actions); i++)
		total += weights[i];
	for (total = below(random, total); total >= weights[at]; at++)
		total -= weights[at];

	return &actions[at];
}

/* A dark display is rarely looked at, so a draw can come long before the fault is noticed. */
static void add_fault_in_the_dark(struct history *history, u64 *random)
{
	add(history, &actions[BLANK], choose_pause(random), random)->times = 1;
	add(history, &actions[REST], 0, random);
	add(history, &actions[LINE_FAULT], between(random, 0, 3000000), random);
	add(history, &actions[DRAW], between(random, 0, 3000000), random);
}

static void add_fault(struct history *history, u64 *random)
{
	unsigned int share = below(random, 100);

	if (chance(random, 5)) {
		add_fault_in_the_dark(history, random);
		return;
	}

	add(history, &actions[share < 58 ? BYTE_FAULT : share < 94 ? LINE_FAULT : LONG_FAULT],
	    choose_pause(random), random);
	if (chance(random, 60))
		add(history, &actions[DRAW], below(random, 2000), random);
}

/* Whoever keeps running macros must not hold up blanking, so that often comes in between. */
static void add_user(struct history *history, const struct action *action, u64 *random)
{
	const struct step *step = add(history, action, choose_pause(random), random);

	if (action->play == user_runs_macro && step->times >= 8 && chance(random, 50))
		add(history, &actions[BLANK], between(random, 0, 2000000), random);
}

static bool applies(const struct action *action, const struct history *history)
{
	return !action->applies || action->applies(&history->display);
}

/* Most histories begin with a rest. The others begin while the module is still starting. */
static void add_opening(struct history *history, bool stores, u64 *random)
{
	if (chance(random, 70))
		add(history, &actions[REST], 0, random);
	if (!stores)
		return;
	/* The driver believes a store only if it knows the EEPROM to be unlocked. */
	if (!display_has(&history->display, LOCK_EEPROM) && chance(random, 65))
		add(history, &actions[UNLOCK], 0, random);
	add(history, &actions[STORE], 0, random);
}

/* It leaves out about half of the actions, so that the rest meet more often. */
static void generate_broad(struct history *history, u64 *random)
{
	unsigned int weights[ARRAY_SIZE(actions)], users, fault_at;

	for (size_t i = 0; i < ARRAY_SIZE(actions); i++)
		weights[i] = applies(&actions[i], history) && (i <= DRAW || chance(random, 55)) ?
			     actions[i].weight : 0;
	add_opening(history, weights[STORE], random);

	users = spread(random, 4, 24);
	fault_at = below(random, users);
	for (unsigned int i = 0; i < users; i++) {
		if (i == fault_at)
			add_fault(history, random);
		add_user(history, choose_action(weights, random), random);
	}
}

/* These leave the driver or the module in a state of their own, in which others may find it. */
static bool is_eventful(const struct action *action)
{
	static typeof(action->play) const eventful[] = {
		user_takes_over, user_stores_macro, user_runs_macro, user_writes_commands,
		user_locks, user_requests_line, user_resets, user_suspends, user_rebinds,
		user_replugs, user_sets_layer, user_pops_up,
	};

	for (size_t i = 0; i < ARRAY_SIZE(eventful); i++)
		if (action->play == eventful[i])
			return true;

	return false;
}

/* It has two to four kinds of step, however rare they are otherwise, and one kind of fault. */
static void generate_narrow(struct history *history, u64 *random)
{
	unsigned int odds[ARRAY_SIZE(actions)], weights[ARRAY_SIZE(actions)] = { };
	const struct action *fault = &actions[between(random, BYTE_FAULT, LONG_FAULT)];
	unsigned int users = between(random, 3, 10), faults = between(random, 1, 2);
	u32 longest_pause_us = ONE_OF(random, 20000, 200000, 2000000);

	for (size_t i = 0; i < ARRAY_SIZE(actions); i++)
		odds[i] = !applies(&actions[i], history) || (i >= BYTE_FAULT && i <= LONG_FAULT) ?
			  0 : is_eventful(&actions[i]) ? 5 : 1;
	for (unsigned int kinds = between(random, 2, 4); kinds; kinds--) {
		size_t at = choose_action(odds, random) - actions;

		weights[at] = 1;
		odds[at] = 0;
	}
	add_opening(history, is_a8(&history->display) && chance(random, 30), random);

	for (unsigned int left = users + faults; left; left--) {
		bool strikes = below(random, left) < faults;

		faults -= strikes;
		add(history, strikes ? fault : choose_action(weights, random),
		    chance(random, 25) ? 0 : spread(random, 100, longest_pause_us), random);
	}
}

void history_generate(struct history *history, u64 seed)
{
	u64 random = seed << 24;

	history->jitter = seed;
	history->count = 0;
	display_choose(&history->display, &random);
	if (chance(&random, NARROW_PERCENT))
		generate_narrow(history, &random);
	else
		generate_broad(history, &random);
}

static u32 vary_time(u32 us, u64 *random)
{
	u32 change = spread(random, 1, max(us / 2, 4000U));

	return chance(random, 50) ? us + change : us - min(us, change);
}

void history_vary(struct history *history, u64 variant)
{
	u64 random = variant << 24;
	unsigned int percent = ONE_OF(&random, 0, 30, 60);

	history->jitter += variant;
	for (unsigned int i = 0; variant && i < history->count; i++) {
		struct step *step = &history->steps[i];

		if (chance(&random, percent))
			step->pause_us = vary_time(step->pause_us, &random);
		if (chance(&random, percent / 2))
			step->period_us = vary_time(step->period_us, &random);
		if (chance(&random, percent / 4))
			step->seed = below(&random, U32_MAX);
	}
}
