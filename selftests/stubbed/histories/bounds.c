// SPDX-License-Identifier: GPL-2.0
/* How long the manual lets things take, worked out from the part and its wiring alone. */
#include "play.h"

/* The module's time for a byte of a picture, its display scan, and the host's wake-up */
#define BYTE_WORK_NS		(500 * US)
/* Settings, headers, and the bytes with which a start tests the link */
#define FRAME_EXTRA_BYTES	150
#define START_EXTRA_BYTES	400
#define LONG_FILLER_BYTES	8192
#define USB_FRAME_NS		MS
#define FIRST_RETRY_NS		(10 * SECOND)

struct schedule timing;

s64 byte_ns(void)
{
	/* At its slowest, I2C sends the address before each byte. */
	s64 clocks = display->bus == VFDSIM_I2C ? 20 : 12;
	s64 wire = display->bus == VFDSIM_PARALLEL ? 0 : clocks * SECOND / display->rate;

	/* On the USB, a K610's byte that must follow a pause waits for the next frame. */
	if (display_has(display, USB) && !is_gu7000(display))
		wire = max(wire, USB_FRAME_NS);
	/* An adapter holds back the answer to each packet, and to each read of the keys. */
	if (display_has(display, USB) && (display->mode == PACKET || display_has(display, KEYPAD)))
		wire += ADAPTER_LAG_NS / 16;

	return (wire + BYTE_WORK_NS) * (display->mode == PACKET ? 3 : 2) / 2;
}

static s64 frame_bytes(void)
{
	return display->part->width * display->part->height / 8;
}

s64 frame_ns(void)
{
	/* Headers and checks add to the dots, and so do the reads of a keypad. */
	s64 bytes = frame_bytes() * (display_has(display, KEYPAD) ? 8 : 5) / 4;

	/* A GU-7000 may take 100 ms each to clear and to switch its supply, and 50 ms to dim. */
	return (bytes + FRAME_EXTRA_BYTES) * byte_ns() +
	       (is_gu7000(display) ? 300 : 50) * MS;
}

/* A busy line that was stuck low, or had no module behind it, may have missed the last. */
static bool sees_start_up(void)
{
	return display->busy <= BUSY_GPIO && !display_reads(display, "mb_in_reset=no") &&
	       !result->struck[STUCK_LOW] && !result->struck[OUTAGE];
}

/* One start, with its repaint */
s64 start_ns(void)
{
	/* A module that keeps falling silent is spared its resets. */
	bool proven_reset = !display_has(display, NO_RESET) && sees_start_up() && !trouble.repeated;
	s64 bytes = START_EXTRA_BYTES + frame_bytes(), start_up = 700 * MS;

	if (has_eeprom(display))
		start_up += sees_start_up() ? 600 * MS : MACRO_CHECK_NS;
	if (!is_gu7000(display) && !proven_reset && (trouble.open || !can_verify(display)))
		bytes += LONG_FILLER_BYTES;

	return start_up + bytes * byte_ns() + frame_ns();
}

/* One piece of work other than a start */
s64 turn_ns(void)
{
	return frame_ns() + timing.longest_command_ns;
}

/* A suspend or an unbind may have to wait out a start that it has not seen begin. */
s64 halt_ns(void)
{
	return turn_ns() + start_ns() + (has_eeprom(display) ? MACRO_CHECK_NS : 0);
}

/* The pauses double, so the last is at most as long as all before it. */
s64 retry_ns(void)
{
	return trouble.open ? FIRST_RETRY_NS + trouble.last - trouble.first : 0;
}

void note_edit(void)
{
	timing.last_edit = ktime_get();
	timing.edit_begins = ktime_get() + calls_own_ns();
	timing.edits++;
	/* An effect may start afresh at an edit, or have been held back until the light. */
	if (timing.effect_ns)
		timing.effects_due = max(timing.effects_due,
					 edits_due() + timing.replay_ns + timing.effect_ns);
}

/* Commands are played again, and effects start afresh. */
void note_restart(ktime_t done)
{
	timing.replay_due = done + timing.replay_ns;
	if (timing.has_delays)
		timing.delays_due = max(timing.delays_due, timing.replay_due);
	if (timing.effect_ns)
		timing.effects_due = max(timing.effects_due, timing.replay_due + timing.effect_ns);
	wanted.replayed = true;
}

/* One start may be under way, and one more be wanted. */
void note_start(void)
{
	ktime_t soonest = ktime_get() + turn_ns();

	timing.starts_due = clamp(timing.starts_due, soonest, soonest + start_ns()) + start_ns();
	if (timing.replay_ns)
		timing.commands_due = max(timing.commands_due, timing.starts_due) +
				      timing.replay_ns;
	timing.recovery_due = timing.starts_due + timing.replay_ns;
	trouble.in_start |= trouble.open;
	note_restart(timing.starts_due);
	note_edit();
	note_write(false);
}

ktime_t edits_due(void)
{
	return max3(timing.edit_begins, timing.starts_due, timing.commands_due) + turn_ns() +
	       frame_ns();
}

bool is_halting(void)
{
	return timing.suspending || timing.unbound;
}

bool is_calm(void)
{
	return !trouble.open && !is_halting() && !timing.resetting &&
	       ktime_get() >= timing.starts_due;
}
