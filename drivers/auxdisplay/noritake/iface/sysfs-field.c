// SPDX-License-Identifier: GPL-2.0
/* The forms that values take in sysfs, and the files that are no more than one value. */
#include <linux/math.h>
#include <linux/overflow.h>

#include "iface/sysfs.h"
#include "text/parse.h"

int vfd_match_choice(const char *const *names, const char *buf)
{
	int i;

	for (i = 0; names[i]; i++)
		if (vfd_parse_is(buf, names[i]))
			return i;

	return -EINVAL;
}

/* A choice reads "a [b] c". Both take the length so far, and return the new one. */
int vfd_emit_choice(char *buf, int at, const char *name, bool chosen)
{
	return at + sysfs_emit_at(buf, at, chosen ? "%s[%s]" : "%s%s", at ? " " : "", name);
}

int vfd_emit_end(char *buf, int at)
{
	return at + sysfs_emit_at(buf, at, "\n");
}

int vfd_emit_choices(char *buf, const char *const *names, unsigned int chosen)
{
	unsigned int i;
	int at = 0;

	for (i = 0; names[i]; i++)
		at = vfd_emit_choice(buf, at, names[i], i == chosen);

	return vfd_emit_end(buf, at);
}

int vfd_emit_fonts(char *buf, const struct vfd_part *part, unsigned int chosen)
{
	unsigned int i;
	int at = 0;

	for (i = 0; i < VFD_FONT_COUNT; i++)
		if (part->fonts & BIT(i))
			at = vfd_emit_choice(buf, at, vfd_fonts[i].name, i == chosen);

	return vfd_emit_end(buf, at);
}

int vfd_match_font(const struct vfd_part *part, const char *buf)
{
	int i;

	for (i = 0; i < VFD_FONT_COUNT; i++)
		if (part->fonts & BIT(i) && vfd_parse_is(buf, vfd_fonts[i].name))
			return i;

	return -EINVAL;
}

int vfd_emit_area(char *buf, const struct vfd_rect *area)
{
	if (!area->width)
		return sysfs_emit(buf, "none\n");

	return sysfs_emit(buf, "%u %u %u %u\n", area->x, area->y, area->width, area->height);
}

int vfd_emit_text(char *buf, const u16 *text, unsigned int len)
{
	char bytes[VFD_UTF8_MAX];
	int at = 0;

	while (len--) {
		int size = vfd_utf8_encode(*text++, bytes);

		at += sysfs_emit_at(buf, at, "%.*s", size, bytes);
	}

	return vfd_emit_end(buf, at);
}

static unsigned int *vfd_field_value(struct vfd *vfd, const struct vfd_field *field)
{
	return (void *)&vfd->controls + field->offset + field->window * field->stride;
}

ssize_t vfd_field_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct vfd_field *field = to_vfd_field(attr);
	struct vfd *vfd = to_vfd(dev);
	unsigned int value;

	mutex_lock(&vfd->edit_lock);
	value = *vfd_field_value(vfd, field);
	mutex_unlock(&vfd->edit_lock);

	return field->names ? vfd_emit_choices(buf, field->names, value) :
			      sysfs_emit(buf, "%u\n", value);
}

/* Returns the value that is granted. */
static int vfd_field_parse(const struct vfd_field *field, const char *buf)
{
	const struct vfd_steps *steps = field->steps;
	unsigned int value;
	int ret;

	if (field->names)
		return vfd_match_choice(field->names, buf);

	ret = vfd_parse_range(buf, 0, steps ? steps->value[steps->count - 1] : field->max, &value);
	if (ret)
		return ret;

	if (steps)
		return steps->value[vfd_nearest_step(steps, value)];

	return field->unit ? max(DIV_ROUND_CLOSEST(value, field->unit), 1U) * field->unit : value;
}

ssize_t vfd_field_store(struct device *dev, struct device_attribute *attr, const char *buf,
			size_t count)
{
	const struct vfd_field *field = to_vfd_field(attr);
	struct vfd *vfd = to_vfd(dev);
	unsigned int *value = vfd_field_value(vfd, field);
	unsigned int old;
	int ret;

	ret = vfd_field_parse(field, buf);
	if (ret < 0)
		return ret;

	mutex_lock(&vfd->edit_lock);
	old = *value;
	WRITE_ONCE(*value, ret);
	ret = field->changed ? field->changed(vfd, field->window) : 0;
	if (ret)
		WRITE_ONCE(*value, old);
	mutex_unlock(&vfd->edit_lock);
	if (ret)
		return ret;

	vfd_update(vfd, 0);

	return count;
}

/* Makes a directory of those @fields that the part has. Returns NULL without memory. */
const struct attribute_group *vfd_field_group(struct vfd *vfd, const char *name,
					      const struct vfd_field *fields, unsigned int window)
{
	struct device *dev = vfd->dev.parent;
	struct attribute_group *group;
	struct attribute **attrs;
	struct vfd_field *copies;
	size_t count, i;

	for (count = 0; fields[count].attr.attr.name; count++)
		;

	group = devm_kzalloc(dev, sizeof(*group), GFP_KERNEL);
	attrs = devm_kcalloc(dev, count + 1, sizeof(*attrs), GFP_KERNEL);
	copies = devm_kmemdup(dev, fields, array_size(count, sizeof(*fields)), GFP_KERNEL);
	if (!group || !attrs || !copies)
		return NULL;

	group->name = name;
	group->attrs = attrs;
	for (i = 0; i < count; i++) {
		copies[i].window = window;
		sysfs_attr_init(&copies[i].attr.attr);
		if (vfd_part_has(vfd->part, copies[i].needs))
			*attrs++ = &copies[i].attr.attr;
	}

	return group;
}
