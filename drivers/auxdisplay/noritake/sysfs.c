// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/: what the display is, and how pixels become dots. */
#include "parse.h"
#include "sysfs.h"
#include "vfd.h"

/* A choice reads "a [b] c". Both take the length so far, and return the new one. */
int vfd_emit_choice(char *buf, int at, const char *name, bool chosen)
{
	return at + sysfs_emit_at(buf, at, chosen ? "%s[%s]" : "%s%s", at ? " " : "", name);
}

int vfd_emit_end(char *buf, int at)
{
	return at + sysfs_emit_at(buf, at, "\n");
}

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
static DEVICE_ATTR_RO(model);

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd(dev)->part->width);
}
static DEVICE_ATTR_RO(width);

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_vfd(dev)->part->height);
}
static DEVICE_ATTR_RO(height);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[VFD_STATE_OK] = "ok",
		[VFD_STATE_RECOVERING] = "recovering",
		[VFD_STATE_OFFLINE] = "offline",
	};

	return sysfs_emit(buf, "%s\n", names[vfd_state(to_vfd(dev))]);
}
static DEVICE_ATTR_RO(state);

static const char *const vfd_dither_names[] = {
	[VFD_DITHER_THRESHOLD] = "threshold",
	[VFD_DITHER_ORDERED] = "ordered",
};

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum vfd_dither dither = vfd_format_of(dev).dither;
	unsigned int i;
	int at = 0;

	for (i = 0; i < ARRAY_SIZE(vfd_dither_names); i++)
		at = vfd_emit_choice(buf, at, vfd_dither_names[i], i == dither);

	return vfd_emit_end(buf, at);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vfd_dither_names); i++) {
		if (vfd_parse_is(buf, vfd_dither_names[i])) {
			vfd_set(to_vfd(dev), format.dither, i);
			return count;
		}
	}

	return -EINVAL;
}
static DEVICE_ATTR_RW(dither);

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
static DEVICE_ATTR_RW(threshold);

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
static DEVICE_ATTR_RW(invert);

static struct attribute *vfd_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_state.attr,
	&dev_attr_dither.attr,
	&dev_attr_threshold.attr,
	&dev_attr_invert.attr,
	NULL
};

static const struct attribute_group vfd_group = {
	.attrs = vfd_attrs,
};

const struct attribute_group *vfd_groups[] = {
	&vfd_group,
	&vfd_text_group,
	NULL
};
