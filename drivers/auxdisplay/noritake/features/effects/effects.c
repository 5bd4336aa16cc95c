// SPDX-License-Identifier: GPL-2.0
/* The defaults of the effects, and arithmetic on their settings. */
#include <linux/bitrev.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "features/effects/effects.h"
#include "text/font.h"

#define VFD_VERTICAL_MAX_SPEED	140

const struct vfd_scale vfd_flash_times = { 16, {
	15, 30, 45, 100, 150, 200, 250, 350, 500, 750, 1000, 1500, 2000, 2500, 3000,
	VFD_FLASH_MAX_MS
} };

const struct vfd_scale vfd_wipe_speeds = { 17, {
	0, 17, 35, 52, 70, 87, 105, 122, 140, 157, 175, 192, 210, 227, 245, 262,
	VFD_EFFECT_MAX_SPEED
} };

const struct vfd_scale vfd_scroll_speeds = { 9, {
	0, 35, 70, 105, 140, 175, 210, 245, VFD_EFFECT_MAX_SPEED
} };

/* Returns the code of the nearest value. Only 0 rounds to 0, as a speed of 0 halts an effect. */
unsigned int vfd_scale_code(const struct vfd_scale *scale, unsigned int value)
{
	unsigned int i = value && !scale->value[0];

	while (i + 1 < scale->count && 2 * value > 0U + scale->value[i] + scale->value[i + 1])
		i++;

	return i;
}

/* Sets the effects' defaults. Where the modules have a default, the driver uses the same. */
void vfd_effects_init(struct vfd_effects *effects)
{
	unsigned int i;

	memset(effects, 0, sizeof(*effects));
	for (i = 0; i < VFD_EFFECT_WINDOWS; i++) {
		effects->window[i].flash_on_ms = 500;
		effects->window[i].flash_off_ms = 500;
		effects->window[i].wipe_speed = 70;
	}

	effects->scroll.direction = VFD_LEFT;
	effects->scroll.speed = VFD_SLIDE_USUAL_SPEED;
	effects->scroll.pad = true;
	effects->scroll.font = VFD_FONT_5X7;

	effects->blink.on_ms = 36 * VFD_BLINK_UNIT_MS;
	effects->blink.off_ms = 36 * VFD_BLINK_UNIT_MS;
}

bool vfd_effect_runs(const struct vfd_effects *effects, enum vfd_effect effect)
{
	switch (effect) {
	case VFD_EFFECT_FLASH_1 ... VFD_EFFECT_FLASH_2:
		return effects->window[effect - VFD_EFFECT_FLASH_1].flash;
	case VFD_EFFECT_WIPE_1 ... VFD_EFFECT_WIPE_2:
		return effects->window[effect - VFD_EFFECT_WIPE_1].wipe;
	case VFD_EFFECT_SCROLL:
		return vfd_scroll_runs(&effects->scroll);
	default:
		return effects->blink.mode;
	}
}

bool vfd_wipe_covers(enum vfd_wipe wipe)
{
	return (wipe >= VFD_COVER_RIGHT && wipe <= VFD_COVER_UP) ||
	       wipe == VFD_COVER_HORIZONTAL || wipe == VFD_COVER_VERTICAL;
}

bool vfd_wipe_is_vertical(enum vfd_wipe wipe)
{
	return wipe == VFD_COVER_DOWN || wipe == VFD_COVER_UP || wipe == VFD_UNCOVER_DOWN ||
	       wipe == VFD_UNCOVER_UP || wipe >= VFD_COVER_VERTICAL;
}

/* Turns a window by 180 degrees. The module's built-in patterns cannot be turned. */
void vfd_window_rotate(struct vfd_window *window, const struct vfd_part *part)
{
	u8 *data = window->pattern_data;
	unsigned int i;

	window->area.x = part->width - window->area.x - window->area.width;
	window->area.y = part->height - window->area.y - window->area.height;

	/* In &enum vfd_wipe, each direction is next to its opposite. */
	if (window->wipe >= VFD_COVER_RIGHT && window->wipe <= VFD_UNCOVER_UP)
		window->wipe += window->wipe % 2 ? 1 : -1;
	if (window->pattern_align)
		window->pattern_align = VFD_ALIGN_TOP_LEFT + VFD_ALIGN_BOTTOM_RIGHT -
					window->pattern_align;

	for (i = 0; i < VFD_PATTERN_BYTES / 2; i++) {
		u8 turned = bitrev8(data[i]);

		data[i] = bitrev8(data[VFD_PATTERN_BYTES - 1 - i]);
		data[VFD_PATTERN_BYTES - 1 - i] = turned;
	}
}

/*
 * Returns the speed that the scroll really gets, in dots a second. If the module can scroll, a text
 * gets one of the module's speeds, so that its speed does not depend on who draws its letters.
 */
unsigned int vfd_scroll_speed(const struct vfd_scroll *scroll, const struct vfd_part *part)
{
	unsigned int code = vfd_scale_code(&vfd_scroll_speeds, scroll->speed);
	unsigned int speed = vfd_scroll_speeds.value[code];

	if (!vfd_part_has(part, VFD_HAS_SCROLL) || scroll->banner_width)
		return scroll->speed;

	return vfd_scroll_is_sideways(scroll) ? speed :
	       min_t(unsigned int, speed, VFD_VERTICAL_MAX_SPEED);
}

/* Returns how many lines @text has, and sets @longest to the characters in the longest line. */
unsigned int vfd_scroll_lines(const u16 *text, unsigned int len, unsigned int *longest)
{
	unsigned int lines = 1, column = 0;

	for (*longest = 0; len--; text++) {
		lines += *text == '\n';
		column = *text == '\n' ? 0 : column + 1;
		*longest = max(*longest, column);
	}

	return lines;
}

/*
 * Whether a module that runs this scroll by itself may make each pass one blank line longer. Each
 * of several lines is sent with an ending, and the module may begin a new line after the last.
 */
bool vfd_scroll_may_gain_line(const struct vfd_scroll *scroll)
{
	unsigned int longest;

	return !vfd_scroll_is_sideways(scroll) &&
	       vfd_scroll_lines(scroll->text, scroll->len, &longest) > 1;
}
