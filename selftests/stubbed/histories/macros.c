// SPDX-License-Identifier: GPL-2.0
/*
 * Users of macros, and how often each may run. A macro's number decides its contents,
 * whoever stores it. Each lights a mark of its own, and some do more.
 */
#include "play.h"

#define MACROS		8
#define UNKNOWN_NS	(5 * SECOND * 25 / 24)
#define PULSE_MS	20
/* The checks before and after a macro, and the settings that follow it */
#define AROUND_BYTES	32
/* Of runs, for a macro that the driver knows to do nothing but draw */
#define ANY_NUMBER	1000
/* Of the 480 bytes for macros, what the users may add to those that were there at first */
#define SPACE_BYTES	300

enum { SPLASH, SLOW = 2, PULSE, LIGHTS, OTHER_PULSE };

static struct {
	bool known;			/* the driver has stored it */
	bool in_doubt;			/* or may have */
	unsigned int allowed, runs;	/* of those that are not played again */
	unsigned int owed;
	bool asked;
	bool erased;			/* the driver may believe so, and refuse to run it */
	unsigned int storing;
} macros[MACROS];

static bool any_run, erasing;

static bool pulses(unsigned int number)
{
	return (number == PULSE || number == OTHER_PULSE) && has_port(display) &&
	       !display_has(display, KEYPAD);
}

static unsigned int delay_ms(unsigned int number)
{
	return number == SLOW ? display->slow_macro_ms : pulses(number) ? PULSE_MS : 0;
}

static struct area mark(unsigned int number)
{
	return (struct area){ 2 * number, 9, 2, 4 };
}

size_t macro_bytes(unsigned int number, u8 *bytes)
{
	struct area area = mark(number);
	u8 at_rest = ~display->outputs, *at = bytes;

	if (number == SPLASH)
		at += sprintf(at, "\033B");
	if (number == LIGHTS)
		at += sprintf(at, "\033P");
	if (pulses(number))
		at += sprintf(at, "\033O%c", at_rest ^ 0x01);
	if (delay_ms(number))
		at += sprintf(at, "\033\x9f%c", delay_ms(number) / 10);
	if (pulses(number))
		at += sprintf(at, "\033O%c", at_rest);
	at += sprintf(at, "\x11%c%c%c%c", area.x, area.y, area.x + area.width - 1,
		      area.y + area.height - 1);

	return at - bytes;
}

static bool module_holds(const struct vfdsim *sim, unsigned int number)
{
	u8 bytes[32];
	size_t len = macro_bytes(number, bytes);

	return sim->eeprom.macro[number].len == len &&
	       !memcmp(sim->eeprom.space + sim->eeprom.macro[number].start, bytes, len);
}

static void end_if_spoiled(const struct vfdsim *sim, unsigned int number)
{
	if (trouble.open && sim->eeprom.macro[number].len && !module_holds(sim, number))
		finish(STORE_SPOILED, "", "macro %u", number);
}

/* What it has drawn may not come back any more. */
static void doubt(unsigned int number)
{
	macros[number].in_doubt = true;
	if (macros[number].asked)
		paint(&wanted.drawn_once, mark(number), FILL);
}

void macros_doubt_all(void)
{
	for (int i = 0; i < MACROS; i++)
		if (macros[i].known)
			doubt(i);
}

/* One run that the last driver has sent may still be on its way. */
void macros_see_probe(void)
{
	for (int i = 0; i < MACROS; i++)
		macros[i] = (typeof(*macros)){ .allowed = macros[i].runs < macros[i].allowed };
	any_run = false;
}

static bool is_refusal(int error)
{
	return (error == EROFS && lock_may_refuse_writes()) ||
	       (error == EDQUOT && eeprom_may_be_spent());
}

static int write_eeprom(const char *path, const void *bytes, size_t len, s64 ns,
			enum belief *belief)
{
	struct eeprom_write write;
	int error;

	keys_pause(KTIME_MAX);
	write_begin(&write);
	error = put_bytes(path, bytes, len, ONE_TURN, ns + lock_delay_ns());
	*belief = write_end(&write);
	keys_pause(0);
	note_write(false);
	if (!(error == EIO && trouble.open) && !is_refusal(error))
		must_succeed("a write to eeprom/", error);

	return error;
}

static void check_stored(unsigned int number, bool promised)
{
	/* A busy line that is stuck low can end the call while the module is still writing. */
	if (module_holds(module(), number) || (trouble.open && module()->parser.handler))
		return;
	if (promised && !erasing &&
	    (!trouble.open ||
	     (can_verify(display) && trouble.healing == BY_NOTICING && !trouble.in_start)))
		fail("a macro is not stored, and the write succeeds", "macro %u", number);
	if (module()->eeprom.macro[number].len && trouble.open)
		finish(STORE_SPOILED, "", "macro %u", number);
}

/* A macro that the driver may not believe in is unknown, and so runs only when a user asks. */
USER(user_stores_macro)
{
	unsigned int number = ONE_OF(random, SPLASH, 1, SLOW, SLOW, PULSE, PULSE, PULSE, LIGHTS);
	unsigned int replays = pulses(number) ? 0 : ANY_NUMBER;
	bool ignored = lock_may_ignore_writes();
	static size_t stored_bytes;
	enum belief belief;
	char path[64];
	u8 bytes[32];
	size_t len = macro_bytes(number, bytes);
	int error;

	if (erasing || stored_bytes + len > SPACE_BYTES)
		return;
	say("stores macro %u", number);
	sprintf(path, SYSFS "eeprom/macro%u", number);
	stored_bytes += len;
	macros[number].storing++;
	macros[number].allowed += replays;
	eeprom_expect(STORE_MACRO);
	error = write_eeprom(path, bytes, len, len * (10 * MS + byte_ns()) + 100 * MS, &belief);
	macros[number].storing--;
	if (is_refusal(error) || belief == UNBELIEVED)
		macros[number].allowed -= replays;
	if (is_refusal(error))
		return;

	if (error || belief != BELIEVED)
		doubt(number);
	macros[number].known = !error && belief == BELIEVED;
	macros[number].in_doubt = belief != UNBELIEVED && !macros[number].known;
	macros[number].erased &= !!error;
	check_stored(number, !error && !ignored && !lock_may_ignore_writes());
}

/* Only before any macro has run, as the model has no picture for one that is gone. */
USER(user_erases)
{
	enum belief belief;
	int error;

	if (any_run || erasing)
		return;
	say("erases the macros");
	erasing = true;
	eeprom_expect(STORE_ERASE);
	error = write_eeprom(SYSFS "eeprom/erase", "1", 1, 400 * MS, &belief);
	erasing = false;

	for (int i = 0; i < MACROS && !is_refusal(error); i++) {
		macros[i].known = false;
		macros[i].erased = belief != UNBELIEVED;
	}
}

static bool may_be_known(unsigned int number)
{
	return macros[number].known || macros[number].in_doubt || macros[number].storing;
}

USER(user_runs_macro)
{
	unsigned int number = step->choice % 3 ? 2 + step->choice / 3 % 2 : between(random, 1, 7);
	bool once, known, in_doubt;
	char digit;

	for (int tries = 0; tries < 7 && !module_holds(module(), number); tries++)
		number = number % 7 + 1;
	/* Another user may run during module(), so the other conditions are tested after it. */
	if (!module_holds(module(), number) || erasing || macros[number].erased)
		return;

	in_doubt = macros[number].in_doubt || macros[number].storing;
	known = macros[number].known && !in_doubt;
	once = !known || pulses(number);
	say("runs macro %u, which the driver %s%s", number, known ? "has stored" : "does not know",
	    pulses(number) ? ", and which pulses a line" : "");
	any_run = true;
	macros[number].asked = true;
	digit = '0' + number;
	macros[number].allowed += once ? 1 : ANY_NUMBER;
	macros[number].owed += once && !trouble.open && !in_doubt;
	if (!queue_commands(SYSFS "run_macro", &digit, 1, AROUND_BYTES * byte_ns(),
			    known ? (delay_ms(number) * 9 / 8 + 50) * MS : UNKNOWN_NS + 100 * MS)) {
		macros[number].allowed--;
		macros[number].owed -= once && macros[number].owed;
		return;
	}
	/* If the write had to wait for room, the driver may have stored the macro meanwhile. */
	if (!known && !pulses(number) && may_be_known(number))
		macros[number].owed -= !!macros[number].owed;

	paint(&wanted.drawn, mark(number), FILL);
	paint(&wanted.touched, mark(number), FILL);
	if (once)
		paint(&wanted.drawn_once, mark(number), FILL);
}

/* Whether @byte starts a macro that a user has asked for, and that the driver has not stored */
bool macro_is_unknown(u8 byte)
{
	return byte < MACROS && macros[byte].asked &&
	       (!macros[byte].known || macros[byte].in_doubt || macros[byte].storing);
}

/* A picture that the module takes for commands starts macros too. */
void macros_see_run(const struct vfdsim *sim, unsigned int number)
{
	if (macro_is_unknown(number))
		damage_sees_unknown_macro();
	end_if_spoiled(sim, number);
	if (number == LIGHTS)
		wanted.switched = max(wanted.switched, module_time(sim->now));

	macros[number].owed -= !!macros[number].owed;
	if (trouble.out_of_step || ++macros[number].runs <= macros[number].allowed)
		return;
	fail(pulses(number) ? "a macro pulses a line too often" : "a macro runs too often",
	     "macro %u: %u times, of %u allowed", number, macros[number].runs,
	     macros[number].allowed);
}

/* A store that has lost a byte ends only with later bytes, long after its call. */
void macros_end_if_any_is_spoiled(const struct vfdsim *sim)
{
	for (int i = 0; i < MACROS; i++)
		end_if_spoiled(sim, i);
}

void macros_see_fault(void)
{
	for (int i = 0; i < MACROS; i++)
		macros[i].owed = 0;
}

bool macros_are_owed(void)
{
	for (int i = 0; i < MACROS; i++)
		if (macros[i].owed)
			return true;

	return false;
}
