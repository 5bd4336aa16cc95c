// SPDX-License-Identifier: GPL-2.0
/* Users of the file "commands", and the model of the queue that it shares with macros. */
#include "play.h"

#define QUEUE_BYTES	8192
#define QUEUE_MACRO_NS	(30 * SECOND)
/* The columns before this are the macros'. */
#define FIRST_COLUMN	16
#define BOX_NS		(2 * MS)
#define PIECE_NS	(50 * MS)
#define GU7000_SWITCH_NS	(100 * MS)
/* With its answer */
#define CHECK_BYTES	8

/* A wait for the glass ends at a delay, and says nothing of what follows it. */
static void note_delay(void)
{
	timing.has_delays = true;
	timing.delays_left = wanted.owners & BIT(COVERED);
	timing.delays_due = edits_due();
}

/* A dark display is checked before and after each piece of the commands, or switched off again. */
static s64 dark_piece_ns(void)
{
	return 2 * CHECK_BYTES * byte_ns() + (is_gu7000(display) ? GU7000_SWITCH_NS : 0);
}

/* The reads of a keypad add to the commands, as they do to a frame. */
static s64 command_byte_ns(void)
{
	return byte_ns() * (display_has(display, KEYPAD) ? 8 : 5) / 5;
}

void commands_see_light(void)
{
	if (wanted_light() == LIT && !wanted.idle_ns)
		return;
	if (timing.commands_due > ktime_get())
		timing.commands_due += timing.dark_checks_ns;
	timing.dark_checks_ns = 0;
	if (timing.recovery_due)
		timing.recovery_due += timing.dark_replay_ns;
	timing.replay_ns += timing.dark_replay_ns;
	timing.dark_replay_ns = 0;
}

/* A self-test or a scroll may have overwritten the memory, so a replay replaces the frame. */
void commands_see_overwrite(void)
{
	if (wanted.owners & BIT(COMMANDS))
		timing.commands_due = max(timing.commands_due, ktime_get() + timing.replay_ns -
					  timing.delays_ns - frame_ns());
}

/* The last layer has gone, so all commands are played, with the delays that have yet to pass. */
void commands_see_return(void)
{
	ktime_t from = max3(timing.commands_due, timing.starts_due, ktime_get());

	timing.commands_due = max(from, trouble.open ? timing.replay_due : 0) + turn_ns() +
			      timing.replay_ns;
	commands_see_light();
	if (timing.delays_left || timing.delays_due > ktime_get())
		note_delay();
}

bool queue_commands(const char *path, const void *bytes, size_t len, s64 work_ns, s64 macro_ns)
{
	s64 longest_replay_ns = QUEUE_MACRO_NS + QUEUE_BYTES * (command_byte_ns() + BOX_NS / 5);
	s64 dark_ns = (macro_ns ? 1 : len * byte_ns() / PIECE_NS) * dark_piece_ns();
	ktime_t began = ktime_get();
	int error;

	/* The driver reckons a macro's time by its own, more cautious rule. */
	wanted.queued_bytes += len;
	wanted.queued_macros_ns += macro_ns;
	if (wanted.queued_bytes >= QUEUE_BYTES || wanted.queued_macros_ns >= QUEUE_MACRO_NS)
		wanted.may_forget = true;
	/* A start that has been asked for may have to wait for it. */
	if (began < timing.starts_due)
		timing.starts_due += max(macro_ns - timing.longest_command_ns, 0LL);
	timing.longest_command_ns = max(timing.longest_command_ns, macro_ns);

	error = put_bytes(path, bytes, len, ROOM_IN_QUEUE, 0);
	if (error == ENOSPC && wanted.may_forget)
		return false;
	must_succeed(strrchr(path, '/') + 1, error);

	work_ns += macro_ns + len * command_byte_ns();
	if (trouble.open)
		timing.commands_due = max(timing.commands_due, timing.replay_due);
	timing.commands_due = max3(timing.commands_due, timing.starts_due, ktime_get()) + work_ns;
	if (wanted.owners != BIT(COMMANDS))
		timing.commands_due += turn_ns() + timing.replay_ns;
	timing.dark_checks_ns += dark_ns;
	timing.dark_replay_ns += dark_ns;
	claim(COMMANDS, ktime_get() - began > ORDER_NS);
	if (timing.replay_ns < longest_replay_ns)
		timing.replay_ns = min(timing.replay_ns + work_ns, longest_replay_ns);
	commands_see_light();
	if (timing.delays_left || timing.delays_due > ktime_get())
		note_delay();

	return true;
}

static size_t encode_box(u8 *to, struct area area, enum paint how)
{
	static const u8 k610_codes[] = { [INVERT] = 0x13, [CLEAR] = 0x12, [FILL] = 0x11 };
	const u8 k610[] = {
		k610_codes[how], area.x, area.y, area.x + area.width - 1, area.y + area.height - 1
	};
	const u8 gu7000[] = {
		0x1f, 'w', how == INVERT ? 3 : 0, 0x1f, '$', area.x, 0, area.y / 8, 0,
		0x1f, '(', 'f', 0x11, area.width, 0, 1, 0, 1,
	};

	if (!is_gu7000(display))
		return (u8 *)mempcpy(to, k610, sizeof(k610)) - to;
	memset(mempcpy(to, gu7000, sizeof(gu7000)), how == CLEAR ? 0 : 0xff, area.width);

	return sizeof(gu7000) + area.width;
}

static struct area choose_box(u64 *random)
{
	struct area area = { .x = between(random, FIRST_COLUMN, 90), .height = 8 };

	area.width = between(random, 1, WIDEST_BOX);
	area.y = below(random, display->part->height - 7);
	if (is_gu7000(display))
		area.y -= area.y % 8;

	return area;
}

/* Boxes that are inverted show if a command is played twice. */
USER(user_writes_commands)
{
	bool many = step->choice % 64 == 0, can_delay = has_windows(display) || is_gu7000(display);
	unsigned int count = many ? 100 : between(random, 1, 4);
	struct area boxes[100];
	enum paint hows[100];
	s64 delay_ns = 0;
	size_t len = 0;
	u8 bytes[4000];

	for (unsigned int i = 0; i < count; i++) {
		boxes[i] = choose_box(random);
		hows[i] = below(random, 3);
		len += encode_box(bytes + len, boxes[i], hows[i]);
		if (i || !can_delay || step->choice % 4 != 1)
			continue;
		delay_ns = is_gu7000(display) ? 500 * MS : between(random, 1, 50) * 10 * MS;
		if (is_gu7000(display))
			len += sprintf(bytes + len, "\x1f(a\x01\x01");
		else
			len += sprintf(bytes + len, "\x1b\x9f%c", (int)(delay_ns / (10 * MS)));
	}

	say("writes commands: %u boxes in %zu bytes, and %lld ms of delay", count, len,
	    delay_ns / MS);
	if (!queue_commands(SYSFS "commands", bytes, len, count * BOX_NS + delay_ns * 9 / 8, 0))
		return;
	timing.delays_ns += delay_ns * 9 / 8;
	if (delay_ns)
		note_delay();
	for (unsigned int i = 0; i < count; i++) {
		paint(&wanted.drawn, boxes[i], hows[i]);
		paint(&wanted.touched, boxes[i], FILL);
	}
}

/* Not while a write may be waiting for room, as the order of the two would be unknown. */
USER(user_forgets_commands)
{
	if (wanted.may_forget)
		return;
	set("forget_commands", "1");
	wanted.drawn = (struct dots){ };
	/* A macro that runs only once may have run by now, or be yet to run. */
	wanted.replayed = true;
	if (is_calm() && ktime_get() > max(timing.commands_due, timing.delays_due) &&
	    !macros_are_owed() && !timing.delays_left && !wanted.takeovers)
		wanted.drawn_once = (struct dots){ };
}
