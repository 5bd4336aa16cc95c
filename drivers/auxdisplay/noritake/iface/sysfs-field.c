// SPDX-License-Identifier: GPL-2.0
/* Makes a display's sysfs files from tables, and does the locking and parsing that they share. */
#include "base/compat.h"
#include "iface/sysfs.h"
#include "text/parse.h"

static unsigned int *vfd_field_value(const struct vfd_field *field)
{
	return field->values + field->offset + field->window * field->stride;
}

static int vfd_value_show(const struct vfd_field *field, char *buf)
{
	unsigned int value = *vfd_field_value(field);

	return field->names ? vfd_emit_choices(buf, field->names, value) :
			      sysfs_emit(buf, "%u\n", value);
}

/* Returns the number that @buf stands for, or an error. */
static int vfd_field_parse(const struct vfd_field *field, const char *buf)
{
	unsigned int value;
	int ret;

	if (field->names)
		return vfd_match_choice(field->names, buf);

	ret = vfd_parse_range(buf, field->min, field->max, &value);
	if (ret)
		return ret;

	return field->round ? field->round(value) : value;
}

static int vfd_value_store(const struct vfd_field *field, const char *buf)
{
	unsigned int *value = vfd_field_value(field), old = *value;
	int ret;

	ret = vfd_field_parse(field, buf);
	if (ret < 0)
		return ret;

	WRITE_ONCE(*value, ret);
	ret = field->changed ? field->changed(field) : 0;
	if (ret)
		WRITE_ONCE(*value, old);

	return ret;
}

ssize_t vfd_field_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct vfd_field *field = to_vfd_field(attr);
	int len;

	mutex_lock(&field->vfd->edit_lock);
	len = field->show ? field->show(field, buf) : vfd_value_show(field, buf);
	mutex_unlock(&field->vfd->edit_lock);

	return len;
}

ssize_t vfd_field_store(struct device *dev, struct device_attribute *attr, const char *buf,
			size_t count)
{
	const struct vfd_field *field = to_vfd_field(attr);
	int ret;

	mutex_lock(&field->vfd->edit_lock);
	ret = field->store ? field->store(field, buf, count) : vfd_value_store(field, buf);
	mutex_unlock(&field->vfd->edit_lock);
	if (ret)
		return ret;

	vfd_update(field->vfd, 0);

	return count;
}

ssize_t vfd_action_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	const struct vfd_field *field = to_vfd_field(attr);
	int ret;

	ret = vfd_field_parse(field, buf);
	if (ret < 0)
		return ret;

	ret = field->act(field, ret);

	return ret ?: count;
}

/* Returns copies of the directory's fields that the part has, or NULL if memory is short. */
static struct attribute **vfd_copy_fields(struct vfd *vfd, const struct vfd_directory *directory,
					  void *values)
{
	const struct vfd_field *fields = directory->fields;
	struct attribute **attrs;
	struct vfd_field *copies;
	size_t count = 0, used = 0, i;

	while (fields && fields[count].attr.attr.name)
		count++;

	attrs = devm_kcalloc(vfd->dev.parent, count + 1, sizeof(*attrs), GFP_KERNEL);
	copies = devm_kcalloc(vfd->dev.parent, count, sizeof(*copies), GFP_KERNEL);
	if (!attrs || !copies)
		return NULL;

	for (i = 0; i < count; i++) {
		copies[i] = fields[i];
		copies[i].vfd = vfd;
		copies[i].window = directory->window;
		copies[i].values = values;
		sysfs_attr_init(&copies[i].attr.attr);
		if (vfd_part_has(vfd->part, fields[i].needs))
			attrs[used++] = &copies[i].attr.attr;
	}

	return attrs;
}

static int vfd_copy_binary_files(struct vfd *vfd, struct attribute_group *group,
				 const struct bin_attribute *files, void *values)
{
	vfd_bin_const struct bin_attribute **attrs;
	struct bin_attribute *copies;
	size_t count = 0, i;

	while (files[count].attr.name)
		count++;

	attrs = devm_kcalloc(vfd->dev.parent, count + 1, sizeof(*attrs), GFP_KERNEL);
	copies = devm_kmemdup(vfd->dev.parent, files, count * sizeof(*files), GFP_KERNEL);
	if (!attrs || !copies)
		return -ENOMEM;

	for (i = 0; i < count; i++) {
		copies[i].private = values;
		sysfs_bin_attr_init(&copies[i]);
		attrs[i] = &copies[i];
	}
	group->bin_attrs = attrs;

	return 0;
}

static int vfd_add_directory(struct vfd *vfd, const struct vfd_directory *directory, void *values)
{
	struct vfd_iface *iface = to_vfd_iface(vfd);
	struct attribute_group *group;

	if (WARN_ON(iface->group_count == VFD_MAX_GROUPS))
		return -ENOSPC;

	group = devm_kzalloc(vfd->dev.parent, sizeof(*group), GFP_KERNEL);
	if (!group)
		return -ENOMEM;
	iface->groups[iface->group_count++] = group;

	group->name = directory->name;
	group->attrs = vfd_copy_fields(vfd, directory, values);
	if (!group->attrs)
		return -ENOMEM;
	if (!directory->binary_files)
		return 0;

	return vfd_copy_binary_files(vfd, group, directory->binary_files, values);
}

/*
 * Adds the @directories that the part has to a display that is being probed. Their
 * files get @values as their state. The files appear together with the display's
 * device, so that udev finds them all.
 */
int vfd_sysfs_add(struct vfd *vfd, const struct vfd_directory *directories, void *values)
{
	const struct vfd_directory *directory;
	int ret;

	for (directory = directories; directory->fields || directory->binary_files; directory++) {
		if (!vfd_part_has(vfd->part, directory->needs))
			continue;

		ret = vfd_add_directory(vfd, directory, values);
		if (ret)
			return ret;
	}

	return 0;
}
