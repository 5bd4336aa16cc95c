// SPDX-License-Identifier: GPL-2.0
/* Hands a K610's windows, its scroll and its fade to the driver's files for those effects. */
#include "features/effects/effects.h"
#include "send/k610.h"
#include "text/unicode.h"

#define FOR_EVER		0xff
#define DELAY_UNIT_MS		10
#define DELAY_MAX		0xf0
#define AWAIT_SCROLL		0xf8
#define AWAIT_FLASH_1		0xfa
#define AWAIT_WIPE_1		0xfc

#define SCROLL_CONTENTS		0x10
#define SCROLL_PAD		0x20
#define PATTERN_INVERT		0x08
#define PATTERN_ALIGN		0x04

static const char *const window_modes[] = { "invert", "clear", "fill", "pattern" };
static const char *const directions[] = { "up", "down", "left", "right" };
static const char *const fades[] = { "fastest", "fast", "slow", "slowest" };
static const char *const corners[] = { "bottom-right", "bottom-left", "top-right", "top-left" };
static const char *const wipes[] = {
	"cover-right", "cover-left", "cover-down", "cover-up",
	"uncover-right", "uncover-left", "uncover-down", "uncover-up",
	"cover-horizontal", "uncover-horizontal", "cover-vertical", "uncover-vertical",
};

/* Returns the name of a window's file, which is valid until the next call. */
static const char *window_file(unsigned int window, const char *name)
{
	static char file[32];

	snprintf(file, sizeof(file), "window%u/%s", window + 1, name);

	return file;
}

/* Likewise for the window that is selected */
static const char *own_file(const struct send *send, const char *name)
{
	const struct k610 *k610 = send->state;

	return window_file(k610->window, name);
}

static void set_scaled(struct send *send, const char *file, const struct vfd_scale *scale, u8 code)
{
	if (code < scale->count)
		send_set(send, file, "%u", scale->value[code]);
}

static void kill_window(struct send *send, unsigned int window)
{
	if (!window)
		send_set(send, "scroll/text", "%s", "");
	send_set(send, window_file(window, "flash"), "0");
	send_set(send, window_file(window, "visible"), "0");
	send_set(send, window_file(window, "area"), "none");
}

/* What the Reset command does to the effects */
void k610_end_effects(struct send *send)
{
	struct k610 *k610 = send->state;

	if (!k610->uses_effects)
		return;
	k610->uses_effects = false;

	for (unsigned int window = 0; window < 2; window++) {
		kill_window(send, window);
		send_set(send, window_file(window, "mode"), "invert");
		send_set(send, window_file(window, "flash_on_ms"), "500");
		send_set(send, window_file(window, "flash_off_ms"), "500");
		send_set(send, window_file(window, "wipe_speed"), "70");
		send_set(send, window_file(window, "pattern"), "0");
		send_set(send, window_file(window, "pattern_align"), "none");
		send_set(send, window_file(window, "pattern_invert"), "0");
	}
	send_set(send, "scroll/speed", "70");
	send_set(send, "fade", "none");
}

static void define_window(struct send *send, const u8 *at)
{
	int right = min(at[2] + 1U, send->part->width);
	int bottom = min(at[3] + 1U, send->part->height);

	if (right > at[0] && bottom > at[1])
		send_set(send, own_file(send, "area"), "%u %u %d %d", at[0], at[1], right - at[0],
			 bottom - at[1]);
}

static void set_pattern(struct send *send, const u8 *bytes)
{
	char hex[2 * K610_PATTERN_BYTES + 1];

	for (int i = 0; i < K610_PATTERN_BYTES; i++)
		sprintf(hex + 2 * i, "%02x", bytes[i]);
	send_set(send, own_file(send, "pattern_data"), "%s", hex);
}

/* @codes ends in 00H, and a carriage return ends each of its lines. */
static void start_scroll(struct send *send, u8 mode, u8 repeats, const u8 *codes)
{
	struct k610 *k610 = send->state;
	char text[3 * COMMAND_MAX + 1], *end = text;

	for (; *codes; codes++) {
		if (*codes == K610_RETURN && codes[1])
			*end++ = '\n';
		else if (*codes >= ' ')
			end += vfd_utf8_encode(k610_character(send->part, k610->style, *codes),
					       end);
	}
	*end = '\0';

	k610->endless.scroll = !repeats;
	send_set(send, "scroll/text", "%s", "");
	send_set(send, "scroll/font", "%s", k610_font_of(k610->style)->name);
	send_set(send, "scroll/direction", "%s", directions[mode % ARRAY_SIZE(directions)]);
	send_set(send, "scroll/with_contents", "%d", !!(mode & SCROLL_CONTENTS));
	send_set(send, "scroll/pad", "%d", !!(mode & SCROLL_PAD));
	send_set(send, "scroll/repeat", "%u", repeats);
	send_set(send, "scroll/text", "%s", text);
}

/* Like the module, this does not wait for an effect that never ends. */
static void delay(struct send *send, u8 code)
{
	const struct k610 *k610 = send->state;
	unsigned int window = code % 2;

	send_begin_action(send);
	if (code <= DELAY_MAX)
		send_pace(send, code * DELAY_UNIT_MS);
	else if (code == AWAIT_SCROLL && !k610->endless.scroll)
		host_await("scroll/text", "\n");
	else if (code - window == AWAIT_FLASH_1 && !k610->endless.flash[window])
		host_await(window_file(window, "flash"), "0\n");
	else if (code - window == AWAIT_WIPE_1)
		host_await(window_file(window, "wipe"), "[none]");
}

void k610_effect(struct send *send)
{
	struct k610 *k610 = send->state;
	const u8 *command = k610->command;
	u8 value = command[2];

	k610->uses_effects = true;
	switch (command[1]) {
	case K610_WINDOW_1 ... K610_WINDOW_2:
		k610->window = command[1] - K610_WINDOW_1;
		return;
	case K610_WINDOW_DEFINE:
		return define_window(send, command + 2);
	case K610_WINDOW_MODE:
		if (value < ARRAY_SIZE(window_modes))
			send_set(send, own_file(send, "mode"), "%s", window_modes[value]);
		return;
	case K610_WINDOW_SHOW:
		return send_set(send, own_file(send, "visible"), "1");
	case K610_WINDOW_KILL:
		return kill_window(send, k610->window);
	case K610_FLASH:
		k610->endless.flash[k610->window] = value == FOR_EVER;
		return send_set(send, own_file(send, "flash"), "%u", value);
	case K610_FLASH_SPEED:
		set_scaled(send, window_file(k610->window, "flash_on_ms"), &vfd_flash_times,
			   value >> 4);
		return set_scaled(send, window_file(k610->window, "flash_off_ms"), &vfd_flash_times,
				  value & 0x0f);
	case K610_WIPE:
		if (value < ARRAY_SIZE(wipes))
			send_set(send, own_file(send, "wipe"), "%s", wipes[value]);
		return;
	case K610_WIPE_SPEED:
		return set_scaled(send, window_file(k610->window, "wipe_speed"), &vfd_wipe_speeds,
				  value);
	case K610_PATTERN:
		return send_set(send, own_file(send, "pattern"), "%u", value & 0x0f);
	case K610_PATTERN_DATA:
		return set_pattern(send, command + 2);
	case K610_PATTERN_OPTION:
		send_set(send, own_file(send, "pattern_invert"), "%d", !!(value & PATTERN_INVERT));
		return send_set(send, own_file(send, "pattern_align"), "%s",
				value & PATTERN_ALIGN ?
				corners[value % ARRAY_SIZE(corners)] : "none");
	case K610_SCROLL:
		return start_scroll(send, value, command[3], command + 4);
	case K610_SCROLL_SPEED:
		return set_scaled(send, "scroll/speed", &vfd_scroll_speeds, value);
	case K610_FADE:
		send_set(send, "fade", "%s", fades[value >> 4 & 3]);
		return send_set(send, "brightness", "%u", value & 7);
	case K610_DELAY:
		return delay(send, value);
	default:
		return send_omit(send, OMITS_UNKNOWN);
	}
}
