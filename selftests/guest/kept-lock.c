// SPDX-License-Identifier: GPL-2.0
/* noritake,lock-eeprom. For an A8 with /RES and replies, and with either keys or GPIO lines. */
#include "lines.h"
#include "macros.h"

static bool has_keys(void)
{
	return has_property("noritake,keypad");
}

/* Counts the commands ESC @opcode on the wire from byte @start on, where no dots were sent. */
static int sent_since(long long start, unsigned char opcode)
{
	static unsigned char wire[1 << 16];
	int fd = open(sim_path(&vfd, "wire"), O_RDONLY), count = 0;
	ssize_t len = pread(fd, wire, sizeof(wire), start);

	close(fd);
	for (int i = 0; i + 1 < len; i++)
		count += wire[i] == 0x1b && wire[i + 1] == opcode;

	return count;
}

static void is_locked_after(long long start, int unlocks, int locks)
{
	EQUAL(sent_since(start, 'U'), unlocks);
	EQUAL(sent_since(start, 'L'), locks);
	CHECK(sim_status(&vfd, "eeprom_locked"));
}

/* Returns the position on the wire. Each test counts the writes itself, from that position. */
static long long boot(bool locked)
{
	long long start;

	unbind();
	leave_behind(locked);
	start = sim_status(&vfd, "wire_bytes");
	bind();
	EQUAL(display_sync(&vfd), 0);
	is_locked_after(start, has_keys(), 1);
	/* The keypad takes an unlock, the command to scan, and a lock. */
	vfd.eeprom_writes += has_keys() ? 3 : !locked;

	return sim_status(&vfd, "wire_bytes");
}

TEST(probe_locks_once_and_shares_its_unlock)
{
	for (int locked = 0; locked < 2; locked++) {
		tap_case("locked %d", locked);
		boot(locked);
		EQUAL(sim_status(&vfd, "key_scan"), has_keys());
		EQUAL(sim_status(&vfd, "eeprom_writes"), vfd.eeprom_writes);
		READS(sys_path(&vfd, "eeprom/lock"), "1");
	}
}

TEST(no_reset_recovery_or_refresh_locks)
{
	long long start = boot(false);

	SET("reset", "1");
	SET("refresh_ms", "1000");
	EQUAL(sim_set("fault", "power"), 0);
	sleep(5);
	CHECK(counter(&vfd, "faults") && counter(&vfd, "refreshes"));
	is_locked_after(start, 0, 0);
	forgive_violations();
}

TEST(each_write_that_is_asked_for_is_real_and_leaves_the_eeprom_locked)
{
	long long start = boot(true);
	int warnings = logged("may be locked"), writes = 2;
	struct picture wanted;

	EQUAL(set("eeprom/erase", "1"), 0);
	EQUAL(sim_status(&vfd, "macro_bytes"), 0);
	is_locked_after(start, 1, 1);
	EQUAL(STORE("eeprom/macro1", SQUARE), 0);
	if (!has_keys()) {
		close(request(0x10, GPIO_V2_LINE_FLAG_OUTPUT, 0));
		EQUAL(sim_status(&vfd, "port_direction"), 0xe0);
		writes++;
	}
	is_locked_after(start, writes, writes);
	vfd.eeprom_writes += 3 * writes;

	EQUAL(runs_of_macro_1(), 4);
	display_picture(&vfd, &wanted);
	picture_fill(&wanted, 2, 2, 4, 4, true);
	SHOWS(&wanted);
	EQUAL(logged("may be locked"), warnings);
}

TEST(a_users_unlock_lasts_until_the_next_write)
{
	long long start = boot(true);

	EQUAL(set("eeprom/lock", "0"), 0);
	SET("reset", "1");
	sleep(2);
	CHECK(!sim_status(&vfd, "eeprom_locked"));

	EQUAL(STORE("eeprom/macro2", SQUARE), 0);
	is_locked_after(start, 2, 1);
	vfd.eeprom_writes += 4;
}

TEST(locks_count_towards_the_wear_limit_which_never_leaves_the_eeprom_unlocked)
{
	int granted = 0;

	boot(false);
	for (int i = 0; i < 30; i++) {
		int error = STORE("eeprom/macro2", "A");

		CHECK(!error || error == EDQUOT);
		CHECK(sim_status(&vfd, "eeprom_locked"));
		granted += !error;
	}
	/* Of 32 writes, probe has taken one or three, and each store takes an unlock and a lock. */
	EQUAL(granted, has_keys() ? 14 : 15);
	EQUAL(set("eeprom/lock", "0"), EDQUOT);
	EQUAL(set("eeprom/lock", "1"), 0);
	vfd.eeprom_writes += 3 * granted;
}

TEST(a_fault_anywhere_in_a_write_leaves_the_eeprom_locked_after_the_recovery)
{
	long long bytes;

	boot(true);
	bytes = sim_status(&vfd, "link_bytes");
	EQUAL(set("eeprom/erase", "1"), 0);
	bytes = sim_status(&vfd, "link_bytes") - bytes;

	for (long long at = 1 + tap_random(3); at <= bytes; at += 3) {
		char fault[32];

		boot(true);
		sprintf(fault, "drop %lld", at);
		tap_case("%s", fault);
		EQUAL(sim_set("fault", fault), 0);
		set("eeprom/erase", "1");
		sleep(3);
		CHECK(sim_status(&vfd, "eeprom_locked"));
		forgive_violations();
	}
	vfd.eeprom_writes = sim_status(&vfd, "eeprom_writes");
}

TEST(a_module_that_comes_late_is_locked_when_it_comes)
{
	unbind();
	leave_behind(false);
	EQUAL(sim_set("fault", "power off"), 0);
	bind();
	CHECK(await("state", "offline", 10000) >= 0);
	sleep(1);
	READS(sys_path(&vfd, "eeprom/lock"), "unknown");

	EQUAL(sim_set("fault", "power on"), 0);
	CHECK(await("state", "ok", 10000) >= 0);
	CHECK(sim_status(&vfd, "eeprom_locked"));
	vfd.eeprom_writes += has_keys() ? 3 : 1;
	forgive_violations();
}
