// SPDX-License-Identifier: GPL-2.0
/* The EEPROM's lock: who may change it and when, and what the driver may believe of a write. */
#include "play.h"

#define LOCK_FILE	SYSFS "eeprom/lock"
#define LOCK_NS		(45 * MS)

static struct {
	/* Calls that are under way: any that may write, and those to eeprom/lock by value */
	unsigned int writes, calls[2];
	unsigned int changes;		/* grows as a call to eeprom/lock begins or ends */
	bool asked[2];			/* since probe, by value */
	bool late[2];			/* after a fault, the command may outlast its call */
	bool known_open;		/* the driver must know that it is open */
	bool may_be_shut;
	bool unsure;			/* a fault may have spoiled a user's command unnoticed */
	bool shaken;			/* the driver may yet forget all that it has written */

	/* With noritake,lock-eeprom */
	bool left_open;			/* by a user */
	bool owed;			/* the driver has a reason to lock */
	bool unused;			/* the driver has unlocked, and written nothing yet */
	bool exposed;			/* a fault has struck while the driver had it unlocked */
	bool maybe_by_noise;		/* the latest unlock */
	ktime_t confirmed;		/* by when the driver knows that its lock has arrived */
} lock;

static bool driver_locks(void)
{
	return display_has(display, LOCK_EEPROM);
}

void lock_sees_probe(void)
{
	lock = (typeof(lock)){
		.may_be_shut = module()->cfg.locked || trouble.open,
		.owed = driver_locks(),
		.exposed = trouble.open,
		.late = { lock.late[0], lock.late[1] },
		.maybe_by_noise = lock.maybe_by_noise,
	};
}

s64 lock_delay_ns(void)
{
	return driver_locks() ? 2 * (LOCK_NS + 20 * byte_ns()) : 0;
}

bool lock_may_ignore_writes(void)
{
	return !driver_locks() && lock.may_be_shut;
}

bool lock_may_refuse_writes(void)
{
	return !driver_locks() && lock.asked[true];
}

bool is_lifeless(void)
{
	/* Once the fault has ended, the driver may know better than the diagnosis yet says. */
	return trouble.lasting && strstr(get(SYSFS "diagnosis") ?: "", "no sign of life");
}

/* When a module shows more life than it did at a write, the driver doubts all its writes. */
static void see_link(void)
{
	if (!trouble.open)
		return;
	lock.owed |= driver_locks();
	lock.exposed = true;
	if (reads(SYSFS "state", "ok") && reads(SYSFS "verified", "1") == can_verify(display))
		return;
	lock.shaken = true;
	lock.known_open = false;
	macros_doubt_all();
	lines_doubt_store();
}

void write_begin(struct eeprom_write *write)
{
	lock.writes++;
	see_link();
	write->lifeless = is_lifeless();
	write->known_open = lock.known_open;
	write->changes = lock.changes;
}

enum belief write_end(const struct eeprom_write *write)
{
	bool lifeless = write->lifeless && is_lifeless();

	/* The model sees the write's last command only when the module is brought up to now. */
	module();
	see_link();
	lock.writes--;
	if (lifeless || (!driver_locks() && !lock.asked[false]))
		return UNBELIEVED;
	if (lock.shaken)
		return MAYBE_BELIEVED;

	return driver_locks() || (write->known_open && write->changes == lock.changes) ?
	       BELIEVED : MAYBE_BELIEVED;
}

void lock_sees_interruption(bool fault)
{
	bool at_work = lock.owed || lock.writes || ktime_get() < lock.confirmed;

	lock.owed = driver_locks() && at_work;
	lock.unused = false;
	lock.exposed |= fault && (at_work || lock.left_open);
}

static bool user_asks(bool shut)
{
	return lock.calls[shut] || lock.late[shut];
}

static bool takes_unlock(void)
{
	if (!user_asks(false) && !eeprom_awaits_any())
		return false;
	lock.maybe_by_noise = trouble.out_of_step;
	lock.unused = !user_asks(false) && !trouble.open && !is_halting();
	lock.owed |= eeprom_awaits_any() && (!lock.calls[false] || lock.writes > lock.calls[false]);

	return true;
}

static bool takes_lock(const struct vfdsim *sim)
{
	if (lock.unused)
		fail("the driver unlocks the EEPROM for nothing", "it locks it again unwritten");
	if (!user_asks(true) && !lock.owed)
		return false;
	/* Noise may have spelled it, after a user has unlocked the EEPROM. */
	lock.unsure |= trouble.out_of_step && lock.left_open;
	/* After a fault, the driver may not learn that this one has arrived. */
	lock.owed = trouble.open || is_halting();
	lock.confirmed = module_time(sim->now) + lock_delay_ns();

	return true;
}

/* With noritake,lock-eeprom: whether anything calls for the lock or unlock that has just run */
bool lock_takes_command(const struct vfdsim *sim)
{
	return is_command(sim, 'L') ? takes_lock(sim) : takes_unlock();
}

/* Whether a user or the driver itself may have sent a lock, or else an unlock */
bool lock_is_wanted(bool shut)
{
	return driver_locks() || user_asks(shut);
}

bool lock_is_users(void)
{
	return user_asks(true);
}

void lock_sees_store(void)
{
	lock.unused = false;
	lock.owed |= driver_locks();
	lock.left_open &= trouble.out_of_step;
}

bool lock_excuses_noise(void)
{
	return !driver_locks() || lock.exposed || lock.left_open;
}

static bool is_open_unasked(const struct vfdsim *sim)
{
	return driver_locks() && !sim->cfg.locked && !lock.left_open && !user_asks(false);
}

/* Dots are what noise most easily turns into commands. */
void lock_sees_picture(const struct vfdsim *sim)
{
	if (is_open_unasked(sim) && !trouble.open)
		fail("a picture is sent while the EEPROM is unlocked", "command %02X",
		     sim->parser.cmd[0]);
}

/* An A4 has no such file. */
static bool file_denies(const char *value)
{
	const char *text = get(LOCK_FILE);

	return text && *text && strcmp(text, value);
}

const char *judge_lock(char *detail)
{
	bool shut = module()->cfg.locked;

	sprintf(detail, "the module has %d, and eeprom/lock reads %s", shut,
		get(LOCK_FILE) ?: "nothing");
	if (is_open_unasked(module()))
		return "the EEPROM is not locked";
	if (driver_locks() && !lock.left_open && !lock.unsure && file_denies("1"))
		return "the driver does not know that the EEPROM is locked";
	if (!lock.unsure && !lock.shaken && file_denies("unknown") && file_denies(shut ? "1" : "0"))
		return "eeprom/lock is wrong";
	if (!driver_locks() && !lock.changes && file_denies("unknown"))
		return "the driver claims to know the lock";

	return NULL;
}

/* The driver cannot read the lock back, so only the checksum tells it of a command's fate. */
void lock_check_limits(void)
{
	if (!driver_locks() || module()->cfg.locked || file_denies("1"))
		return;
	if (lock.maybe_by_noise && (can_verify(display) || !lock.exposed))
		finish(NOISE_UNLOCKED, "while another write was awaited", "1B 55");
	if (lock.exposed && trouble.healing != BY_NOTICING)
		finish(LOCK_LOST, "", "the module is unlocked");
}

/* A lock that faults keep spoiling is sent again after pauses that double. */
s64 lock_retry_ns(void)
{
	return lock.owed ? retry_ns() : 0;
}

void lock_rest(void)
{
	/* A user's earlier unlock may have hidden a lost lock from the judge. */
	if (lock.left_open || user_asks(false))
		lock_check_limits();
	lock.owed &= eeprom_may_be_spent() ||
		     (trouble.open && (!is_a8(display) || lock.unsure || lock.left_open));
	lock.unsure |= lock.shaken && !driver_locks();
	lock.shaken = false;
	lock.exposed = false;
	lock.maybe_by_noise = false;
	memset(lock.late, 0, sizeof(lock.late));
}

static void note_lock(bool shut, int error)
{
	bool sure = !error && !trouble.open && !lock.calls[!shut];

	lock.late[shut] |= trouble.open;
	lock.unsure = trouble.open || (lock.unsure && !sure);
	lock.known_open = !shut && !error && !lock.calls[true] && !lock.shaken;
	if (shut) {
		lock.left_open &= !sure;
		return;
	}

	lock.left_open = true;
	lock.may_be_shut &= !sure;
}

static void write_lock(bool shut)
{
	bool repeats = lock.calls[shut] || !file_denies(shut ? "1" : "0");
	struct eeprom_write write;
	bool lifeless;
	int error;

	say(shut ? "locks the EEPROM" : "unlocks the EEPROM");
	lock.asked[shut] = true;
	lock.may_be_shut |= shut;
	lock.known_open = false;
	lock.changes++;
	lock.calls[shut]++;
	eeprom_expect(STORE_LOCK);
	if (!shut)
		eeprom_sees_unlock();

	keys_pause(KTIME_MAX);
	write_begin(&write);
	error = put_bytes(LOCK_FILE, shut ? "1" : "0", 1, ONE_TURN, 200 * MS);
	lifeless = write.lifeless && is_lifeless();
	write_end(&write);
	keys_pause(0);
	note_write(false);

	lock.calls[shut]--;
	lock.changes++;
	if (error == EDQUOT && !shut && eeprom_may_be_spent())
		return;
	if (error != EIO || !trouble.open)
		must_succeed("eeprom/lock", error);
	note_lock(shut, error);
	/* The driver may now repeat the switch to key scanning. */
	if (!shut)
		note_edit();
	if (lifeless && !repeats && !lock.writes && file_denies("unknown") && is_lifeless())
		fail("the driver believes a lock without a sign of life", "%s", get(LOCK_FILE));
}

USER(user_locks)
{
	write_lock(chance(random, 50));
}

USER(user_unlocks)
{
	write_lock(false);
}
