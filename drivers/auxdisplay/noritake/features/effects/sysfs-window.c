// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/windowN/, for the two windows or the four panes that a part has. */
#include <linux/slab.h>

#include "features/effects/wanted.h"
#include "text/parse.h"

static struct vfd_window *vfd_window_of(const struct vfd_field *field)
{
	return &vfd_effects_of(field)->window[field->window];
}

static int area_show(const struct vfd_field *field, char *buf)
{
	return vfd_emit_area(buf, &vfd_window_of(field)->area);
}

/* Parses "x y width height". A pane is rounded to whole bands, and must fit one character. */
static int vfd_window_parse_area(const struct vfd_part *part, const char *buf,
				 struct vfd_rect *area)
{
	struct vfd_layout layout = { .part = part, .font = &vfd_fonts[VFD_FONT_5X7], .spacing = 1 };
	unsigned int n[4];
	int ret;

	ret = vfd_parse_numbers(buf, n, ARRAY_SIZE(n));
	if (ret)
		return ret;
	if (!n[2] || !n[3] || n[0] + n[2] > part->width || n[1] + n[3] > part->height)
		return -ERANGE;

	*area = (struct vfd_rect){ n[0], n[1], n[2], n[3] };
	if (vfd_part_has(part, VFD_HAS_PANES)) {
		ret = vfd_pane_layout(&layout, area);
		*area = layout.area;
	}

	return ret;
}

static int area_store(const struct vfd_field *field, const char *buf, size_t count)
{
	struct vfd_window *window = vfd_window_of(field);
	struct vfd_rect area = { };
	int ret;

	ret = vfd_parse_is(buf, "none") ? 0 : vfd_window_parse_area(field->vfd->part, buf, &area);
	if (ret)
		return ret;

	/* The scroll runs in the first window, and starts again if that window moves. */
	if (!field->window && memcmp(&window->area, &area, sizeof(area)))
		vfd_effects_of(field)->serial[VFD_EFFECT_SCROLL]++;
	window->area = area;

	return 0;
}

static int pattern_show(const struct vfd_field *field, char *buf)
{
	unsigned int pattern = vfd_window_of(field)->pattern;

	return pattern == VFD_PATTERN_USER ? sysfs_emit(buf, "user\n") :
					     sysfs_emit(buf, "%u\n", pattern);
}

static int pattern_store(const struct vfd_field *field, const char *buf, size_t count)
{
	unsigned int pattern = VFD_PATTERN_USER;
	int ret = 0;

	if (!vfd_parse_is(buf, "user"))
		ret = vfd_parse_range(buf, 0, VFD_PATTERN_USER - 1, &pattern);
	if (!ret)
		vfd_window_of(field)->pattern = pattern;

	return ret;
}

static int pattern_data_show(const struct vfd_field *field, char *buf)
{
	return sysfs_emit(buf, "%*phN\n", VFD_PATTERN_BYTES, vfd_window_of(field)->pattern_data);
}

static int pattern_data_store(const struct vfd_field *field, const char *buf, size_t count)
{
	struct vfd_window *window = vfd_window_of(field);
	u8 data[VFD_PATTERN_BYTES];
	int ret;

	ret = vfd_parse_hex(buf, data, sizeof(data));
	if (ret)
		return ret;

	memcpy(window->pattern_data, data, sizeof(data));
	window->pattern = VFD_PATTERN_USER;

	return 0;
}

static int vfd_window_shown(const struct vfd_field *field)
{
	vfd_window_of(field)->wipe = VFD_WIPE_NONE;
	vfd_effects_of(field)->serial[VFD_EFFECT_WIPE_1 + field->window]++;

	return 0;
}

static int vfd_window_flashed(const struct vfd_field *field)
{
	vfd_effects_of(field)->serial[VFD_EFFECT_FLASH_1 + field->window]++;

	return 0;
}

static int vfd_window_wiped(const struct vfd_field *field)
{
	struct vfd_window *window = vfd_window_of(field);

	if (window->wipe)
		window->visible = vfd_wipe_covers(window->wipe);
	vfd_effects_of(field)->serial[VFD_EFFECT_WIPE_1 + field->window]++;

	return 0;
}

static unsigned int vfd_round_flash_time(unsigned int ms)
{
	return vfd_flash_times.value[vfd_scale_code(&vfd_flash_times, ms)];
}

static unsigned int vfd_round_wipe_speed(unsigned int speed)
{
	return vfd_wipe_speeds.value[vfd_scale_code(&vfd_wipe_speeds, speed)];
}

static const char *const vfd_window_modes[] = { "invert", "clear", "fill", "pattern", NULL };

static const char *const vfd_wipes[] = {
	"none", "cover-right", "cover-left", "cover-down", "cover-up",
	"uncover-right", "uncover-left", "uncover-down", "uncover-up",
	"cover-horizontal", "uncover-horizontal", "cover-vertical", "uncover-vertical", NULL
};

static const char *const vfd_alignments[] = {
	"none", "bottom-right", "bottom-left", "top-right", "top-left", NULL
};

#define VFD_WINDOW_VALUE(name, member) \
	VFD_EFFECT_VALUE(name, window[0].member), .stride = sizeof(struct vfd_window)

const struct vfd_field vfd_window_fields[] = {
	{ VFD_FILE(area) },
	{ VFD_WINDOW_VALUE(mode, mode), .names = vfd_window_modes },
	{ VFD_WINDOW_VALUE(visible, visible), .max = 1, .changed = vfd_window_shown },
	{ VFD_WINDOW_VALUE(flash, flash), .max = VFD_FLASH_FOREVER, .changed = vfd_window_flashed },
	{
		VFD_WINDOW_VALUE(flash_on_ms, flash_on_ms), .max = VFD_FLASH_MAX_MS,
		.round = vfd_round_flash_time, .changed = vfd_window_flashed,
	}, {
		VFD_WINDOW_VALUE(flash_off_ms, flash_off_ms), .max = VFD_FLASH_MAX_MS,
		.round = vfd_round_flash_time, .changed = vfd_window_flashed,
	},
	{ VFD_WINDOW_VALUE(wipe, wipe), .names = vfd_wipes, .changed = vfd_window_wiped },
	{
		VFD_WINDOW_VALUE(wipe_speed, wipe_speed), .max = VFD_EFFECT_MAX_SPEED,
		.round = vfd_round_wipe_speed,
	},
	{ VFD_FILE(pattern) },
	{ VFD_FILE(pattern_data) },
	{ VFD_WINDOW_VALUE(pattern_align, pattern_align), .names = vfd_alignments },
	{ VFD_WINDOW_VALUE(pattern_invert, pattern_invert), .max = 1 },
	{ }
};

static struct vfd_pane *vfd_pane_of(const struct vfd_field *field)
{
	struct vfd_wanted_effects *wanted = field->values;

	return &wanted->panes[field->window];
}

static int text_show(const struct vfd_field *field, char *buf)
{
	return vfd_emit_text(buf, vfd_pane_of(field)->text, vfd_pane_of(field)->len);
}

static int text_store(const struct vfd_field *field, const char *buf, size_t count)
{
	struct vfd_pane *pane = vfd_pane_of(field);
	u16 *text;
	int len;

	/* Parsing into a copy keeps the old text if the new text is refused. */
	text = kmalloc(sizeof(pane->text), GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	len = vfd_parse_text(buf, count, text, ARRAY_SIZE(pane->text));
	if (len >= 0) {
		memcpy(pane->text, text, len * sizeof(*text));
		pane->len = len;
	}
	kfree(text);

	return len < 0 ? len : 0;
}

static const char *const vfd_pane_modes[] = { "overwrite", "vertical", "horizontal", NULL };

const struct vfd_field vfd_pane_fields[] = {
	{ VFD_FILE(area) },
	{ VFD_FILE(text) },
	{
		VFD_VALUE(text_mode, struct vfd_wanted_effects, panes[0].mode),
		.stride = sizeof(struct vfd_pane), .names = vfd_pane_modes,
	},
	{ }
};
