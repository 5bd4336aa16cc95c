// SPDX-License-Identifier: GPL-2.0
/*
 * Follows a GU-7000's display actions. A module takes no command during most of them, so vfdctl
 * keeps their time, and holds the stream up as the module would.
 */
#include "send/gu7000.h"

#define WAIT_UNIT_MS	500

static const char *const blink_modes[] = { "none", "blank", "invert" };
static const char *const savers[] = { "dark", "lit", "invert" };

static void scroll_action(struct send *send, int bytes, int steps, u8 speed)
{
	int size = send->memory_width * send->part->height / VFD_BAND_ROWS;

	if (bytes >= size)
		return;

	send_begin_action(send);
	while (steps--) {
		send_pace(send, max(speed, 1) * GU7000_TICK_MS);
		send->shift = (send->shift + bytes) % size;
	}
}

static void follow_blink(struct send *send, u8 mode, u8 normal, u8 changed, u8 count)
{
	struct gu7000 *gu = send->state;

	if (mode >= ARRAY_SIZE(blink_modes) || (mode && (!normal || !changed)))
		return;

	if (mode) {
		send_set(send, "blink/on_ms", "%u", normal * GU7000_TICK_MS);
		send_set(send, "blink/off_ms", "%u", changed * GU7000_TICK_MS);
		send_set(send, "blink/count", "%u", count);
	}
	send_set(send, "blink/mode", "%s", blink_modes[mode]);
	gu->blinks = mode && !count;

	send_begin_action(send);
	send_pace(send, count * (normal + changed) * GU7000_TICK_MS);
}

/* 0 and 1 switch the supply, and the others start a screen saver that the next byte ends. */
static void screen_saver(struct send *send, u8 mode)
{
	struct gu7000 *gu = send->state;

	if (mode < 2) {
		send_set(send, "power", "%u", mode);
	} else if (mode - 2U < ARRAY_SIZE(savers)) {
		send_set(send, "screen_saver", "%s", savers[mode - 2]);
		gu->saver = true;
	}
}

void gu7000_action(struct send *send)
{
	const u8 *command = ((struct gu7000 *)send->state)->command, *at = command + 4;

	switch (command[3]) {
	case GU7000_ACTION_WAIT:
		send_begin_action(send);
		return send_pace(send, at[0] * WAIT_UNIT_MS);
	case GU7000_ACTION_SCROLL:
		return scroll_action(send, gu7000_word(at), gu7000_word(at + 2), at[4]);
	case GU7000_ACTION_BLINK:
		return follow_blink(send, at[0], at[1], at[2], at[3]);
	case GU7000_ACTION_SAVER:
		return screen_saver(send, at[0]);
	default:
		return send_omit(send, OMITS_UNKNOWN);
	}
}
