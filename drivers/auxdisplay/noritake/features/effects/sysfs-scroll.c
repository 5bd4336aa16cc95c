// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/scroll/ */
#include "features/effects/wanted.h"
#include "text/parse.h"

#define VFD_SCROLL_MAX_REPEAT	255

static bool vfd_scroll_fits(const struct vfd_scroll *scroll, const u16 *text, unsigned int len)
{
	unsigned int longest;

	return !vfd_scroll_is_sideways(scroll) ||
	       vfd_scroll_lines(text, len, &longest) <= VFD_SCROLL_MAX_LINES;
}

/* Every setting but the speed is part of the command that starts a scroll, so it restarts one. */
static int vfd_scroll_restart(void *values, unsigned int window)
{
	struct vfd_wanted_effects *wanted = values;
	struct vfd_effects *effects = &wanted->effects;

	if (!vfd_scroll_fits(&effects->scroll, effects->scroll.text, effects->scroll.len))
		return -E2BIG;
	effects->serial[VFD_EFFECT_SCROLL]++;

	return 0;
}

static ssize_t text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_scroll *scroll = &vfd_wanted_of(attr)->effects.scroll;
	int ret;

	mutex_lock(&vfd->edit_lock);
	ret = vfd_emit_text(buf, scroll->text, scroll->len);
	mutex_unlock(&vfd->edit_lock);

	return ret;
}

static ssize_t text_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_scroll *scroll = &vfd_wanted_of(attr)->effects.scroll;
	u16 text[VFD_SCROLL_MAX_CHARS];
	int len, ret = -E2BIG;

	len = vfd_parse_text(buf, count, text, ARRAY_SIZE(text));
	if (len < 0)
		return len;

	mutex_lock(&vfd->edit_lock);
	if (vfd_scroll_fits(scroll, text, len)) {
		memcpy(scroll->text, text, len * sizeof(*text));
		scroll->len = len;
		scroll->banner_width = 0;
		if (!vfd_part_has(vfd->part, VFD_HAS_SCROLL_STYLES))
			scroll->font = vfd->text.font->id;
		ret = vfd_scroll_restart(vfd_wanted_of(attr), 0);
	}
	mutex_unlock(&vfd->edit_lock);
	if (ret)
		return ret;

	vfd_update(vfd, 0);

	return count;
}

/* The possible speeds depend on the direction, so the speed is rounded only when it is read. */
static ssize_t vfd_scroll_speed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);
	unsigned int speed;

	mutex_lock(&vfd->edit_lock);
	speed = vfd_scroll_speed(&vfd_wanted_of(attr)->effects.scroll, vfd->part);
	mutex_unlock(&vfd->edit_lock);

	return sysfs_emit(buf, "%u\n", speed);
}

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfd_emit_fonts(buf, to_vfd(dev)->part,
			      READ_ONCE(vfd_wanted_of(attr)->effects.scroll.font));
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	int font = vfd_match_font(vfd->part, buf);

	if (font < 0)
		return font;

	mutex_lock(&vfd->edit_lock);
	WRITE_ONCE(vfd_wanted_of(attr)->effects.scroll.font, font);
	vfd_scroll_restart(vfd_wanted_of(attr), 0);
	mutex_unlock(&vfd->edit_lock);
	vfd_update(vfd, 0);

	return count;
}

static const char *const vfd_directions[] = { "up", "down", "left", "right", NULL };

#define VFD_SCROLL_VALUE(name, member) \
	VFD_EFFECT_VALUE(name, scroll.member), .changed = vfd_scroll_restart

const struct vfd_field vfd_scroll_fields[] = {
	{ .attr = __ATTR_RW(text) },
	{ VFD_SCROLL_VALUE(direction, direction), .names = vfd_directions },
	{
		.attr = __ATTR(speed, 0644, vfd_scroll_speed_show, vfd_field_store),
		.offset = offsetof(struct vfd_wanted_effects, effects.scroll.speed),
		.max = VFD_EFFECT_MAX_SPEED,
	},
	{ VFD_SCROLL_VALUE(repeat, repeat), .max = VFD_SCROLL_MAX_REPEAT },
	{ VFD_SCROLL_VALUE(still, still), .max = 1 },
	{ VFD_SCROLL_VALUE(pad, pad), .max = 1, .needs = VFD_HAS_SCROLL_STYLES },
	{
		VFD_SCROLL_VALUE(with_contents, with_contents),
		.max = 1,
		.needs = VFD_HAS_SCROLL_STYLES,
	},
	{ .attr = __ATTR_RW(font), .needs = VFD_HAS_SCROLL_STYLES },
	{ }
};
