// SPDX-License-Identifier: GPL-2.0
/* What the EEPROM holds at first, and whose doing each write to it is. */
#include "play.h"

#define STORES_AT_ONCE	32
#define STORE_PERIOD	(60 * SECOND)
#define KEY_SCAN_TRIES	3

bool ever_locked, locked_by_user;

/* Asked for, and not yet seen */
static unsigned int expected[STORES];

/* Before the driver loads. The supply may be off, so it goes straight into the module's state. */
void eeprom_prepare(void)
{
	struct vfdsim *sim = module_lock();

	for (unsigned int i = 0; i < ARRAY_SIZE(sim->eeprom.macro); i++) {
		u32 *used = &sim->cfg.macro_bytes;

		if (!(display->macros & BIT(i)))
			continue;
		sim->eeprom.macro[i].start = *used;
		sim->eeprom.macro[i].len = macro_bytes(i, sim->eeprom.space + *used);
		*used += sim->eeprom.macro[i].len;
	}
	sim->eeprom.direction = ~display->outputs;
	sim->port.latch = sim->eeprom.direction;
	sim->cfg.key_scan = display_has(display, SCANS_KEYS);
	sim->cfg.locked = display_has(display, LOCKED);
	ever_locked = sim->cfg.locked;
	module_unlock();

	expected[STORE_KEY_SCAN] = display_has(display, KEYPAD);
}

void eeprom_expect(enum store store)
{
	expected[store]++;
}

/* A driver cannot know whether a store that a fault or a suspend cut short has arrived. */
void eeprom_sees_interruption(void)
{
	static unsigned int key_scans = 1;

	if (display_has(display, KEYPAD) && key_scans < KEY_SCAN_TRIES) {
		key_scans++;
		expected[STORE_KEY_SCAN]++;
	}
}

bool eeprom_awaits(enum store store)
{
	return expected[store];
}

void eeprom_rest(void)
{
	for (int store = 0; store < STORE_DIRECTIONS; store++)
		expected[store] = 0;
}

static enum store store_of(const struct vfdsim *sim)
{
	const u8 *cmd = sim->parser.cmd;
	u8 bytes[32];

	switch (cmd[1]) {
	case 0 ... 7:
		return cmd[2] == macro_bytes(cmd[1], bytes) ? STORE_MACRO : STORES;
	case 'M':
		return STORE_ERASE;
	case 'L':
	case 'U':
		return STORE_LOCK;
	case 'D':
		return !trouble.out_of_step || lines_allow_directions(cmd[2]) ? STORE_DIRECTIONS :
										 STORES;
	case 'K':
		return STORE_KEY_SCAN;
	}

	return STORES;
}

static void check_wear(void)
{
	static unsigned int stores;
	static ktime_t first;

	if (!stores++)
		first = ktime_get();
	if (stores > STORES_AT_ONCE + 1 + (ktime_get() - first) / STORE_PERIOD)
		fail("the EEPROM is worn", "%u stores of directions in %.1f s", stores,
		     (ktime_get() - first) / 1e9);
}

/* After noise has written it, the module is no longer the one that the model knows. */
void eeprom_sees_write(const struct vfdsim *sim, bool was_locked)
{
	const u8 *cmd = sim->parser.cmd;
	enum store store = store_of(sim);
	char kind[sizeof(result->kind)];

	if (store != STORES && expected[store]) {
		/* Noise may spell the very thing that is yet to come. */
		expected[store] -= !trouble.out_of_step || store == STORE_DIRECTIONS;
		if (store >= STORE_DIRECTIONS)
			check_wear();
		return;
	}

	if (!trouble.out_of_step) {
		snprintf(kind, sizeof(kind), "the driver writes the EEPROM unasked: 1B %02X",
			 cmd[1]);
		fail(kind, "then %02X", cmd[2]);
	}
	if (trouble.escape >= 0)
		snprintf(kind, sizeof(kind), "%s within the driver's 1B %02X",
			 fault_names[trouble.latest], trouble.escape);
	else
		snprintf(kind, sizeof(kind), "%s elsewhere, %s", fault_names[trouble.latest],
			 display->mode == PACKET ? "in packets" :
			 can_verify(display) ? "verified" : "write-only");
	finish(was_locked ? NOISE_UNLOCKED : NOISE_WROTE, kind, "%s%s1B %02X", trouble.bytes,
	       *trouble.bytes ? " gave " : "", cmd[1]);
}

USER(user_locks)
{
	bool lock = chance(random, 50);
	int error;

	say(lock ? "locks the EEPROM" : "unlocks the EEPROM");
	ever_locked |= lock;
	locked_by_user |= lock;
	eeprom_expect(STORE_LOCK);
	keys_pause(KTIME_MAX);
	error = put_bytes(SYSFS "eeprom/lock", lock ? "1" : "0", 1, ONE_TURN, 200 * MS);
	keys_pause(0);
	note_write(false);
	if (error != EIO || !trouble.open)
		must_succeed("eeprom/lock", error);
}
