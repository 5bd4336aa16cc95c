// SPDX-License-Identifier: GPL-2.0
/* The core's files in /sys/class/vfd/vfdN/. Each feature adds its own. */
#include "iface/sysfs.h"
#include "text/parse.h"

#define VFD_DAY_MS	(24 * 60 * 60 * 1000)

static struct vfd_format vfd_format_of(struct device *dev)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_format format;

	spin_lock_irq(&vfd->lock);
	format = vfd->settings.format;
	spin_unlock_irq(&vfd->lock);

	return format;
}

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_vfd(dev)->part->model);
}

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd(dev)->part->width);
}

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd(dev)->part->height);
}

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", vfd_status(to_vfd(dev)));
}

static ssize_t verified_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vfd_is_verified(to_vfd(dev)));
}

static ssize_t diagnosis_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfd_emit_diagnosis(to_vfd(dev), buf);
}

static ssize_t reset_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	unsigned int one;
	int ret;

	ret = vfd_parse_range(buf, 1, 1, &one);
	if (ret)
		return ret;

	vfd_reset(to_vfd(dev));

	return count;
}

static const char *const vfd_dithers[] = { "threshold", "ordered", NULL };

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfd_emit_choices(buf, vfd_dithers, vfd_format_of(dev).dither);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	int dither = vfd_match_choice(vfd_dithers, buf);

	if (dither < 0)
		return dither;

	vfd_set(to_vfd(dev), format.dither, dither);

	return count;
}

static ssize_t threshold_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vfd_format_of(dev).threshold);
}

static ssize_t threshold_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	unsigned int threshold;
	int ret;

	ret = vfd_parse_range(buf, 0, 255, &threshold);
	if (ret)
		return ret;

	vfd_set(to_vfd(dev), format.threshold, threshold);

	return count;
}

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vfd_format_of(dev).invert);
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	unsigned int invert;
	int ret;

	ret = vfd_parse_range(buf, 0, 1, &invert);
	if (ret)
		return ret;

	vfd_set(to_vfd(dev), format.invert, invert);

	return count;
}

static ssize_t self_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", !!READ_ONCE(to_vfd(dev)->settings.saver));
}

static ssize_t self_test_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	unsigned int on;
	int ret;

	ret = vfd_parse_range(buf, 0, 1, &on);
	if (ret)
		return ret;

	vfd_update_saver(to_vfd(dev), 0, on ? VFD_SAVER_SELF_TEST : VFD_SAVER_NONE);

	return count;
}

static const char *const vfd_savers[] = { "none", "dark", "lit", "invert", NULL };

static ssize_t screen_saver_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfd_emit_choices(buf, vfd_savers, READ_ONCE(to_vfd(dev)->settings.saver));
}

static ssize_t screen_saver_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	int saver = vfd_match_choice(vfd_savers, buf);

	if (saver < 0)
		return saver;

	vfd_update_saver(to_vfd(dev), 0, saver);

	return count;
}

static const char *const vfd_fades[] = { "none", "fastest", "fast", "slow", "slowest", NULL };

static const struct vfd_field vfd_fields[] = {
	{ .attr = __ATTR_RO(model) },
	{ .attr = __ATTR_RO(width) },
	{ .attr = __ATTR_RO(height) },
	{ .attr = __ATTR_RO(state) },
	{ .attr = __ATTR_RO(verified) },
	{ .attr = __ATTR_RO(diagnosis) },
	{ .attr = __ATTR_WO(reset) },
	{ .attr = __ATTR_RW(dither) },
	{ .attr = __ATTR_RW(threshold) },
	{ .attr = __ATTR_RW(invert) },
	{ VFD_VALUE(idle_off_ms, struct vfd_controls, idle_off_ms), .max = VFD_DAY_MS },
	{ VFD_VALUE(refresh_ms, struct vfd_controls, refresh_ms), .max = VFD_DAY_MS },
	{ VFD_VALUE(fade, struct vfd_controls, fade), .names = vfd_fades, .needs = VFD_HAS_FADE },
	{ .attr = __ATTR_RW(self_test), .needs = VFD_HAS_SELF_TEST },
	{ .attr = __ATTR_RW(screen_saver), .needs = VFD_HAS_SAVERS },
	{ }
};

static const struct vfd_directory vfd_directories[] = {
	{ NULL, vfd_fields },
	{ "text", vfd_text_fields },
	{ }
};

int vfd_sysfs_probe(struct vfd *vfd)
{
	vfd->dev.groups = to_vfd_iface(vfd)->groups;

	return vfd_sysfs_add(vfd, vfd_directories, &vfd->controls);
}
