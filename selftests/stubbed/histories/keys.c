// SPDX-License-Identifier: GPL-2.0
/* A finger on the keypad, and a program that reads it. */
#include "play.h"

#define SHORTEST_PRESS_NS	(40 * MS)
#define DARK_POLL_NS		(25 * MS)
#define FIRST_RETRY_NS		(10 * SECOND)
/* A question waits behind a command of 24 bytes and a check, and then has its answer. */
#define QUESTION_BYTES		60

static int keypad = -1;
static bool pressing;
static unsigned int pauses, disturbances;
static ktime_t readable_from;

static void open_keypad(void)
{
	keypad = fd_open("/dev/input/event0", O_RDONLY | O_NONBLOCK);
	if (keypad < 0)
		fail("a file is missing", "the keypad");
	readable_from = max(readable_from, ktime_get() + turn_ns());
}

void keys_open(void)
{
	keypad = -1;
	if (display_has(display, KEYPAD))
		open_keypad();
}

void keys_pause(ktime_t until)
{
	pauses += until ? 1 : -1;
	disturbances++;
	readable_from = max(readable_from, ktime_get() + 2 * turn_ns());
}

static bool keys_are_read(void)
{
	return keypad >= 0 && !pauses && is_calm() && module()->cfg.key_scan &&
	       ktime_get() >= max(readable_from, timing.commands_due + turn_ns());
}

/* Gives the scan codes and values of the waiting events as one number, a byte for each. */
static u64 take_events(void)
{
	struct input_event event;
	unsigned int scan = 0;
	u64 events = 0;

	while (keypad >= 0 && __wrap_read(keypad, &event, sizeof(event)) > 0) {
		if (event.type == EV_MSC)
			scan = event.value;
		else if (event.type == EV_KEY)
			events = events << 8 | (event.value ? 0xd0 : 0xa0) | scan;
	}

	return events;
}

static s64 shortest_press_ns(void)
{
	/* The manual's figure is for 19200 baud and above. */
	bool slow = display->bus == VFDSIM_UART &&
		    (display->rate < 19200 || display->mode == PACKET);

	return SHORTEST_PRESS_NS + (slow || trouble.strikes ? QUESTION_BYTES * byte_ns() : 0);
}

/* Returns whether the press and its release have arrived, and nothing else. */
static bool press(unsigned int key, s64 ns, u64 *events)
{
	take_events();
	vfdsim_key(module_lock(), board_now(), key + 1, true);
	module_unlock();
	note_write(false);
	pass(ns);
	vfdsim_key(module_lock(), board_now(), key + 1, false);
	module_unlock();
	/* On an adapter, the question may wait behind two checks, and each answer comes late. */
	pass(shortest_press_ns() + 20 * MS + (display_has(display, USB) ? 3 * ADAPTER_LAG_NS : 0));
	note_write(false);
	*events = take_events();

	return *events == ((0xd0 | key) << 8 | 0xa0 | key);
}

USER(user_presses_key)
{
	s64 ns = shortest_press_ns() + (chance(random, 60) ? 0 : below(random, 300) * MS);
	unsigned int key = below(random, 16), before = disturbances;
	bool read = keys_are_read(), arrived;
	u64 events;

	if (pressing)
		return;
	say("presses S%u for %lld ms", key + 1, ns / MS);
	pressing = true;
	arrived = press(key, ns, &events);
	pressing = false;

	if (!read || !keys_are_read() || before != disturbances) {
		/* Its release may come late. */
		readable_from = max(readable_from, edits_due());
		return;
	}
	result->presses++;
	if (!arrived)
		fail("a key does not arrive", "S%u gave events %llx", key + 1, events);
}

USER(user_reopens_keypad)
{
	say(keypad < 0 ? "opens the keypad" : "closes the keypad");
	disturbances++;
	if (keypad < 0) {
		open_keypad();
	} else {
		int fd = keypad;

		keypad = -1;
		fd_close(fd);
	}
}

static void check_polling(void)
{
	const s64 period = 20 * DARK_POLL_NS;
	u64 reads = module()->count.port_reads;

	pass(period);
	reads = module()->count.port_reads - reads;
	if (reads > period / DARK_POLL_NS + 1)
		fail("a dark keypad is polled too often", "%llu times in %lld ms", reads,
		     period / MS);
}

/* At the end of a rest. After faults the keypad must work again, if need be after its pause. */
void keys_rest(void)
{
	ktime_t due = ktime_get() + turn_ns();
	u64 events;

	if (keypad < 0 || !module()->cfg.key_scan)
		return;
	/* With a fade, brightness 0 leaves the supply on. */
	if (wanted_light() == DARK && !module()->power)
		check_polling();
	if (!trouble.open)
		return;

	/* The pauses double, so the last is at most as long as all before it. A reset ends one. */
	if (trouble.repeated && trouble.reset_at <= trouble.last)
		due += FIRST_RETRY_NS + trouble.last - trouble.first + start_ns();
	/* The driver may have to repeat the switch to key scanning, behind an unlock and a lock. */
	if (eeprom_may_be_spent())
		due += 4 * STORE_PERIOD;
	say("presses S1 until it arrives");
	while (!press(0, shortest_press_ns() + 60 * MS, &events)) {
		if (ktime_get() > max(due, timing.commands_due + timing.replay_ns))
			fail("the keypad stays dead", "%.1f s after the last fault",
			     (ktime_get() - trouble.last) / 1e9);
		pass(trouble.repeated || eeprom_may_be_spent() ? SECOND : 0);
	}
	result->presses++;
}
