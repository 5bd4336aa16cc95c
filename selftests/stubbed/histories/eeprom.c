// SPDX-License-Identifier: GPL-2.0
/* What the EEPROM holds at first, and whose doing each write to it is. */
#include "play.h"

#define KEY_SCAN_TRIES	3

/* Asked for, and not yet seen */
static unsigned int expected[STORES];

/* Since probe */
static struct {
	unsigned int key_scans;		/* that the driver may have tried */
	bool key_scan_lost;		/* a fault may have taken it unnoticed */
	unsigned int most_counted;	/* towards the allowance, with noritake,lock-eeprom */
	unsigned int counted;
	ktime_t first_counted;
} writes;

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
	module_unlock();
}

/* With noritake,lock-eeprom it may come between an unlock and a lock. */
void eeprom_expect(enum store store)
{
	expected[store]++;
	writes.most_counted += 3;
}

/* After a fault, a write of the last driver's may still be on its way. */
void eeprom_sees_probe(void)
{
	if (!trouble.open)
		memset(expected, 0, sizeof(expected));
	writes = (typeof(writes)){ .key_scans = 1, .most_counted = 1 };
	if (display_has(display, KEYPAD))
		eeprom_expect(STORE_KEY_SCAN);
	if (trouble.open)
		eeprom_sees_interruption(true);
}

/* A driver cannot know whether a store that a fault or a suspend cut short has arrived. */
void eeprom_sees_interruption(bool fault)
{
	bool cut_short = !fault && (trouble.open || ktime_get() < timing.starts_due + turn_ns());

	if (display_has(display, KEYPAD) && (cut_short || writes.key_scans < KEY_SCAN_TRIES)) {
		writes.key_scans += !cut_short;
		eeprom_expect(STORE_KEY_SCAN);
	}
	writes.most_counted += KEY_SCAN_TRIES;
	lock_sees_interruption(fault);
	lines_see_interruption();
}

/* What was sent while the lock was unknown is sent again. */
void eeprom_sees_unlock(void)
{
	if (display_has(display, KEYPAD)) {
		writes.key_scans = 1;
		eeprom_expect(STORE_KEY_SCAN);
	}
	lines_see_unlock();
}

bool eeprom_may_be_spent(void)
{
	return display_has(display, LOCK_EEPROM) && writes.most_counted > STORES_AT_ONCE;
}

bool eeprom_misses_key_scan(void)
{
	writes.key_scan_lost |= trouble.healing != BY_NOTICING;

	return display_has(display, KEYPAD) && !module()->cfg.key_scan &&
	       !lock_may_ignore_writes() && !writes.key_scan_lost;
}

/* How long after a fault the driver may put off a write that it owes */
s64 eeprom_delay_ns(void)
{
	return max(lock_retry_ns(), eeprom_misses_key_scan() ? retry_ns() : 0);
}

bool eeprom_awaits_any(void)
{
	return expected[STORE_MACRO] || expected[STORE_ERASE] || expected[STORE_DIRECTIONS] ||
	       expected[STORE_KEY_SCAN];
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
		return trouble.out_of_step && !lock_is_wanted(cmd[1] == 'L') ? STORES : STORE_LOCK;
	case 'D':
		if (!trouble.out_of_step)
			return STORE_DIRECTIONS;
		return host_sent_directions(cmd[2]) && lines_allow_directions(cmd[2]) ?
		       STORE_DIRECTIONS : STORES;
	case 'K':
		return STORE_KEY_SCAN;
	}

	return STORES;
}

static void check_wear(void)
{
	if (!writes.counted++)
		writes.first_counted = ktime_get();
	if (writes.counted >
	    STORES_AT_ONCE + 1 + (ktime_get() - writes.first_counted) / STORE_PERIOD)
		fail("the EEPROM is worn", "%u writes in %.1f s", writes.counted,
		     (ktime_get() - writes.first_counted) / 1e9);
}

static bool takes_store(enum store store)
{
	if (store == STORES || !expected[store])
		return false;
	/* Noise may spell the very thing that is yet to come. */
	expected[store] -= !trouble.out_of_step || store == STORE_DIRECTIONS;
	if (store != STORE_LOCK)
		lock_sees_store();
	if (store >= STORE_DIRECTIONS)
		check_wear();

	return true;
}

/* After noise has written it, the module is no longer the one that the model knows. */
static __noreturn void end_by_noise(const struct vfdsim *sim, bool was_locked)
{
	char kind[sizeof(result->kind)];

	if (!was_locked && !lock_excuses_noise())
		fail("noise writes the EEPROM in spite of lock", "1B %02X", sim->parser.cmd[1]);
	if (trouble.escape >= 0)
		snprintf(kind, sizeof(kind), "%s within the driver's 1B %02X",
			 fault_names[trouble.latest], trouble.escape);
	else
		snprintf(kind, sizeof(kind), "%s elsewhere, %s", fault_names[trouble.latest],
			 display->mode == PACKET ? "in packets" :
			 can_verify(display) ? "verified" : "write-only");
	finish(was_locked ? NOISE_UNLOCKED : NOISE_WROTE, kind, "%s%s1B %02X", trouble.bytes,
	       *trouble.bytes ? " gave " : "", sim->parser.cmd[1]);
}

/* After the command has run. A module that is locked ignores a lock, but nobody may count on it. */
void eeprom_sees_command(const struct vfdsim *sim, bool written, bool was_locked)
{
	bool locks = is_command(sim, 'L');
	char kind[sizeof(result->kind)];
	const u8 *cmd = sim->parser.cmd;

	if (!written && !locks)
		return;
	if (display_has(display, LOCK_EEPROM) && store_of(sim) == STORE_LOCK) {
		if (lock_takes_command(sim)) {
			if (written && !(locks && lock_is_users()))
				check_wear();
			return;
		}
	} else if (takes_store(store_of(sim))) {
		return;
	}

	if (!trouble.out_of_step) {
		snprintf(kind, sizeof(kind), "the driver writes the EEPROM unasked: 1B %02X",
			 cmd[1]);
		fail(kind, "then %02X", cmd[2]);
	}
	if (written)
		end_by_noise(sim, was_locked);
}
