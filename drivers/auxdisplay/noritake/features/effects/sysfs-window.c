// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/window1/ and window2/, on a part with VFD_HAS_WINDOWS. */
#include "features/effects/wanted.h"
#include "text/parse.h"

static struct vfd_window *vfd_window_of(struct device_attribute *attr)
{
	return &vfd_wanted_of(attr)->effects.window[to_vfd_field(attr)->window];
}

ssize_t vfd_window_area_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);
	int ret;

	mutex_lock(&vfd->edit_lock);
	ret = vfd_emit_area(buf, &vfd_window_of(attr)->area);
	mutex_unlock(&vfd->edit_lock);

	return ret;
}

/* A pane's area must be whole bands of eight rows, and must have room for one character. */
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

ssize_t vfd_window_area_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct vfd_window *window = vfd_window_of(attr);
	struct vfd *vfd = to_vfd(dev);
	struct vfd_rect area = { };
	int ret;

	ret = vfd_parse_is(buf, "none") ? 0 : vfd_window_parse_area(vfd->part, buf, &area);
	if (ret)
		return ret;

	mutex_lock(&vfd->edit_lock);
	/* The scroll runs in the first window, and starts again if that window moves. */
	if (!to_vfd_field(attr)->window && memcmp(&window->area, &area, sizeof(area)))
		vfd_wanted_of(attr)->effects.serial[VFD_EFFECT_SCROLL]++;
	window->area = area;
	mutex_unlock(&vfd->edit_lock);
	vfd_update(vfd, 0);

	return count;
}

static ssize_t pattern_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned int pattern = READ_ONCE(vfd_window_of(attr)->pattern);

	return pattern == VFD_PATTERN_USER ? sysfs_emit(buf, "user\n") :
					     sysfs_emit(buf, "%u\n", pattern);
}

static ssize_t pattern_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	unsigned int pattern = VFD_PATTERN_USER;
	struct vfd *vfd = to_vfd(dev);
	int ret;

	ret = vfd_parse_is(buf, "user") ? 0 :
	      vfd_parse_range(buf, 0, VFD_PATTERN_USER - 1, &pattern);
	if (ret)
		return ret;

	mutex_lock(&vfd->edit_lock);
	WRITE_ONCE(vfd_window_of(attr)->pattern, pattern);
	mutex_unlock(&vfd->edit_lock);
	vfd_update(vfd, 0);

	return count;
}

static ssize_t pattern_data_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);
	int ret;

	mutex_lock(&vfd->edit_lock);
	ret = sysfs_emit(buf, "%*phN\n", VFD_PATTERN_BYTES, vfd_window_of(attr)->pattern_data);
	mutex_unlock(&vfd->edit_lock);

	return ret;
}

static ssize_t pattern_data_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct vfd_window *window = vfd_window_of(attr);
	struct vfd *vfd = to_vfd(dev);
	u8 data[VFD_PATTERN_BYTES];
	int ret;

	ret = vfd_parse_hex(buf, data, sizeof(data));
	if (ret)
		return ret;

	mutex_lock(&vfd->edit_lock);
	memcpy(window->pattern_data, data, sizeof(data));
	WRITE_ONCE(window->pattern, VFD_PATTERN_USER);
	mutex_unlock(&vfd->edit_lock);
	vfd_update(vfd, 0);

	return count;
}

static int vfd_window_shown(void *values, unsigned int i)
{
	struct vfd_wanted_effects *wanted = values;

	wanted->effects.window[i].wipe = VFD_WIPE_NONE;
	wanted->effects.serial[VFD_EFFECT_WIPE_1 + i]++;

	return 0;
}

static int vfd_window_flashed(void *values, unsigned int i)
{
	struct vfd_wanted_effects *wanted = values;

	wanted->effects.serial[VFD_EFFECT_FLASH_1 + i]++;

	return 0;
}

static int vfd_window_wiped(void *values, unsigned int i)
{
	struct vfd_wanted_effects *wanted = values;
	struct vfd_window *window = &wanted->effects.window[i];

	if (window->wipe)
		window->visible = vfd_wipe_covers(window->wipe);
	wanted->effects.serial[VFD_EFFECT_WIPE_1 + i]++;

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
	{ .attr = __ATTR(area, 0644, vfd_window_area_show, vfd_window_area_store) },
	{ VFD_WINDOW_VALUE(mode, mode), .names = vfd_window_modes },
	{ VFD_WINDOW_VALUE(visible, visible), .max = 1, .changed = vfd_window_shown },
	{ VFD_WINDOW_VALUE(flash, flash), .max = VFD_FLASH_FOREVER, .changed = vfd_window_flashed },
	{
		VFD_WINDOW_VALUE(flash_on_ms, flash_on_ms),
		.max = VFD_FLASH_MAX_MS,
		.round = vfd_round_flash_time,
		.changed = vfd_window_flashed,
	}, {
		VFD_WINDOW_VALUE(flash_off_ms, flash_off_ms),
		.max = VFD_FLASH_MAX_MS,
		.round = vfd_round_flash_time,
		.changed = vfd_window_flashed,
	},
	{ VFD_WINDOW_VALUE(wipe, wipe), .names = vfd_wipes, .changed = vfd_window_wiped },
	{
		VFD_WINDOW_VALUE(wipe_speed, wipe_speed),
		.max = VFD_EFFECT_MAX_SPEED,
		.round = vfd_round_wipe_speed,
	},
	{ .attr = __ATTR_RW(pattern) },
	{ .attr = __ATTR_RW(pattern_data) },
	{ VFD_WINDOW_VALUE(pattern_align, pattern_align), .names = vfd_alignments },
	{ VFD_WINDOW_VALUE(pattern_invert, pattern_invert), .max = 1 },
	{ }
};
