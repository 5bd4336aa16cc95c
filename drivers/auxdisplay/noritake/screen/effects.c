// SPDX-License-Identifier: GPL-2.0
#include <linux/bitrev.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "base/part.h"
#include "screen/effects.h"
#include "text/font.h"

#define VFD_VERTICAL_MAX_SPEED	140

const struct vfd_steps vfd_flash_times = { 16, {
	15, 30, 45, 100, 150, 200, 250, 350, 500, 750, 1000, 1500, 2000, 2500, 3000, 3500
} };

const struct vfd_steps vfd_wipe_speeds = { 17, {
	0, 17, 35, 52, 70, 87, 105, 122, 140, 157, 175, 192, 210, 227, 245, 262, 315
} };

const struct vfd_steps vfd_scroll_speeds = { 9, { 0, 35, 70, 105, 140, 175, 210, 245, 315 } };

/* Only 0 is rounded to 0, since that halts an effect. */
unsigned int vfd_nearest_step(const struct vfd_steps *steps, unsigned int value)
{
	unsigned int i = value && !steps->value[0];

	while (i + 1 < steps->count && 2 * value > 0U + steps->value[i] + steps->value[i + 1])
		i++;

	return i;
}

/* Where the modules have a default, this is it. */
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
	effects->scroll.speed = 70;
	effects->scroll.pad = true;
	effects->scroll.font = VFD_FONT_5X7;

	effects->blink.on_ms = 36 * VFD_BLINK_UNIT_MS;
	effects->blink.off_ms = 36 * VFD_BLINK_UNIT_MS;
}

bool vfd_wipe_covers(enum vfd_wipe wipe)
{
	return (wipe >= VFD_COVER_RIGHT && wipe <= VFD_COVER_UP) ||
	       wipe == VFD_COVER_HORIZONTAL || wipe == VFD_COVER_VERTICAL;
}

/* Half a turn. The module's own patterns stay as they are. */
void vfd_window_rotate(struct vfd_window *window, const struct vfd_part *part)
{
	u8 *data = window->pattern_data;
	unsigned int i;

	window->area.x = part->width - window->area.x - window->area.width;
	window->area.y = part->height - window->area.y - window->area.height;

	/* Opposite directions are neighbours. */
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

/* The speed that is granted */
unsigned int vfd_scroll_speed(const struct vfd_scroll *scroll, const struct vfd_part *part)
{
	unsigned int step = vfd_nearest_step(&vfd_scroll_speeds, scroll->speed);
	unsigned int speed = vfd_scroll_speeds.value[step];

	if (!vfd_part_has(part, VFD_HAS_SCROLL))
		return scroll->speed;

	return vfd_scroll_is_sideways(scroll) ? speed :
	       min_t(unsigned int, speed, VFD_VERTICAL_MAX_SPEED);
}

/* Also counts the characters of the longest line. */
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
