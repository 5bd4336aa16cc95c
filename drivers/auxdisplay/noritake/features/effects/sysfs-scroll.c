// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/scroll/ */
#include <linux/slab.h>

#include "features/effects/wanted.h"
#include "text/parse.h"

static bool vfd_scroll_fits(const struct vfd_scroll *scroll, const u16 *text, unsigned int len)
{
	unsigned int longest;

	return !vfd_scroll_is_sideways(scroll) ||
	       vfd_scroll_lines(text, len, &longest) <= VFD_SCROLL_MAX_LINES;
}

/* Restarts the scroll after a change of a setting. Only the speed can change while it runs. */
static int vfd_scroll_restart(const struct vfd_field *field)
{
	struct vfd_effects *effects = vfd_effects_of(field);

	if (!vfd_scroll_fits(&effects->scroll, effects->scroll.text, effects->scroll.len))
		return -E2BIG;
	effects->serial[VFD_EFFECT_SCROLL]++;

	return 0;
}

static int text_show(const struct vfd_field *field, char *buf)
{
	const struct vfd_scroll *scroll = &vfd_effects_of(field)->scroll;

	return vfd_emit_text(buf, scroll->text, scroll->len);
}

static int vfd_scroll_set_text(const struct vfd_field *field, const u16 *text, unsigned int len)
{
	struct vfd_scroll *scroll = &vfd_effects_of(field)->scroll;

	if (!vfd_scroll_fits(scroll, text, len))
		return -E2BIG;

	memcpy(scroll->text, text, len * sizeof(*text));
	scroll->len = len;
	scroll->banner_width = 0;
	if (!vfd_part_has(field->vfd->part, VFD_HAS_SCROLL_STYLES))
		scroll->font = field->vfd->text.font->id;

	return vfd_scroll_restart(field);
}

static int text_store(const struct vfd_field *field, const char *buf, size_t count)
{
	u16 *text;
	int ret;

	text = kcalloc(VFD_SCROLL_MAX_CHARS, sizeof(*text), GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	ret = vfd_parse_text(buf, count, text, VFD_SCROLL_MAX_CHARS);
	if (ret >= 0)
		ret = vfd_scroll_set_text(field, text, ret);
	kfree(text);

	return ret;
}

/* A pause is kept as a distance, which depends on the speed. So such a scroll starts again. */
static int vfd_scroll_speed_changed(const struct vfd_field *field)
{
	return vfd_effects_of(field)->scroll.pause_ms ? vfd_scroll_restart(field) : 0;
}

/* The possible speeds depend on the direction, so the speed is rounded only when it is read. */
static int speed_show(const struct vfd_field *field, char *buf)
{
	const struct vfd_scroll *scroll = &vfd_effects_of(field)->scroll;

	return sysfs_emit(buf, "%u\n", vfd_scroll_speed(scroll, field->vfd->part));
}

static int scroll_step_show(const struct vfd_field *field, char *buf)
{
	const struct vfd_wanted_effects *wanted = field->values;

	return sysfs_emit(buf, "%u\n", wanted->motion.step);
}

static int font_show(const struct vfd_field *field, char *buf)
{
	return vfd_emit_fonts(buf, field->vfd->part, vfd_effects_of(field)->scroll.font);
}

static int font_store(const struct vfd_field *field, const char *buf, size_t count)
{
	int font = vfd_match_font(field->vfd->part, buf);

	if (font < 0)
		return font;

	vfd_effects_of(field)->scroll.font = font;

	return vfd_scroll_restart(field);
}

#define VFD_SCROLL_VALUE(name, member) \
	VFD_EFFECT_VALUE(name, scroll.member), .changed = vfd_scroll_restart

const struct vfd_field vfd_scroll_fields[] = {
	{ VFD_FILE(text) },
	{ VFD_SCROLL_VALUE(direction, direction), .names = vfd_directions },
	{
		VFD_EFFECT_VALUE(speed, scroll.speed), .max = VFD_EFFECT_MAX_SPEED,
		.show = speed_show, .changed = vfd_scroll_speed_changed,
	},
	{ VFD_SCROLL_VALUE(repeat, repeat), .max = VFD_SLIDE_MAX_REPEAT },
	{ VFD_SCROLL_VALUE(still, still), .max = 1 },
	{ VFD_SCROLL_VALUE(pause_ms, pause_ms), .max = VFD_SLIDE_MAX_PAUSE_MS },
	{ VFD_SCROLL_VALUE(bounce, bounce), .max = 1 },
	{ VFD_SCROLL_VALUE(pad, pad), .max = 1, .needs = VFD_HAS_SCROLL_STYLES },
	{
		VFD_SCROLL_VALUE(with_contents, with_contents),
		.max = 1, .needs = VFD_HAS_SCROLL_STYLES,
	},
	{ VFD_FILE(font), .needs = VFD_HAS_SCROLL_STYLES },
	{ }
};

/* This read-only file lies outside scroll/, so a script can save and restore that directory. */
const struct vfd_field vfd_scroll_step_fields[] = {
	{ .attr = __ATTR(scroll_step, 0444, vfd_field_show, NULL), .show = scroll_step_show },
	{ }
};
