// SPDX-License-Identifier: GPL-2.0
/* /sys/class/backlight. */
#include "internal.h"

#define to_backlight(device)	container_of(device, struct backlight_device, dev)

static ssize_t update(struct device *dev, int *property, int most, const char *buf, size_t count)
{
	char *end;
	unsigned long value = strtoul(buf, &end, 0);

	if (!isdigit(*buf) || (*end && strcmp(end, "\n")) || value > most)
		return -EINVAL;
	*property = value;

	return to_backlight(dev)->ops->update_status(to_backlight(dev)) ?: (ssize_t)count;
}

static ssize_t brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_backlight(dev)->props.brightness);
}

static ssize_t brightness_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct backlight_properties *props = &to_backlight(dev)->props;

	return update(dev, &props->brightness, props->max_brightness, buf, count);
}

static ssize_t max_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_backlight(dev)->props.max_brightness);
}

static ssize_t bl_power_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_backlight(dev)->props.power);
}

static ssize_t bl_power_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	return update(dev, &to_backlight(dev)->props.power, INT_MAX, buf, count);
}

static DEVICE_ATTR_RW(brightness);
static DEVICE_ATTR_RO(max_brightness);
static DEVICE_ATTR_RW(bl_power);

static struct attribute *attrs[] = {
	&dev_attr_brightness.attr, &dev_attr_max_brightness.attr, &dev_attr_bl_power.attr, NULL
};

static const struct attribute_group group = { .attrs = attrs };
static const struct attribute_group *groups[] = { &group, NULL };
static const struct class backlight_class = { .name = "backlight" };

struct backlight_device *devm_backlight_device_register(struct device *dev, const char *name,
							struct device *parent, void *data,
							const struct backlight_ops *ops,
							const struct backlight_properties *props)
{
	struct backlight_device *backlight = device_alloc(sizeof(*backlight), parent);

	backlight->ops = ops;
	backlight->props = *props;
	backlight->dev.class = &backlight_class;
	backlight->dev.groups = groups;
	dev_set_drvdata(&backlight->dev, data);
	dev_set_name(&backlight->dev, "%s", name);
	device_add(&backlight->dev);
	devm_add_action_or_reset(dev, device_unregister, &backlight->dev);

	return backlight;
}
