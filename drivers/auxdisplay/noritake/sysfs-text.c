// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/text/: the size, font and place of text. */
#include "parse.h"
#include "sysfs.h"
#include "vfd.h"

static struct vfd_layout vfd_layout_of(struct device *dev)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_layout layout;

	mutex_lock(&vfd->text_lock);
	layout = vfd->text.layout;
	mutex_unlock(&vfd->text_lock);

	return layout;
}

static ssize_t node_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_vfd(dev)->lcd_name);
}
static DEVICE_ATTR_RO(node);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vfd_layout_of(dev).columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vfd_layout_of(dev).rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_layout layout = vfd_layout_of(dev);
	unsigned int i;
	int at = 0;

	for (i = 0; i < VFD_FONT_COUNT; i++)
		if (layout.part->fonts & BIT(i))
			at = vfd_emit_choice(buf, at, vfd_fonts[i].name, i == layout.font->id);

	return vfd_emit_end(buf, at);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_layout layout;
	unsigned int i;
	int ret;

	for (i = 0; i < VFD_FONT_COUNT; i++)
		if (vfd->part->fonts & BIT(i) && vfd_parse_is(buf, vfd_fonts[i].name))
			break;
	if (i == VFD_FONT_COUNT)
		return -EINVAL;

	vfd_text_lock(vfd);
	layout = vfd->text.layout;
	layout.font = &vfd_fonts[i];
	ret = vfd_text_set_layout(&vfd->text, layout);
	if (!ret)
		vfd->text.font = layout.font;
	vfd_text_unlock(vfd);

	return ret ?: count;
}
static DEVICE_ATTR_RW(font);

static ssize_t spacing_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vfd_layout_of(dev).spacing);
}

static ssize_t spacing_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_layout layout;
	unsigned int spacing;
	int ret;

	ret = vfd_parse_numbers(buf, &spacing, 1);
	if (ret)
		return ret;

	vfd_text_lock(vfd);
	layout = vfd->text.layout;
	layout.spacing = spacing;
	ret = vfd_text_set_layout(&vfd->text, layout);
	vfd_text_unlock(vfd);

	return ret ?: count;
}
static DEVICE_ATTR_RW(spacing);

static ssize_t area_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_layout layout = vfd_layout_of(dev);
	struct vfd_rect *area = &layout.area;

	if (!layout.split)
		return sysfs_emit(buf, "none\n");

	return sysfs_emit(buf, "%u %u %u %u\n", area->x, area->y, area->width, area->height);
}

static ssize_t area_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	bool split = !vfd_parse_is(buf, "none");
	struct vfd *vfd = to_vfd(dev);
	struct vfd_layout layout;
	unsigned int n[4] = { };
	int ret;

	ret = split ? vfd_parse_numbers(buf, n, ARRAY_SIZE(n)) : 0;
	if (ret)
		return ret;

	vfd_text_lock(vfd);
	layout = vfd->text.layout;
	layout.split = split;
	layout.area = (struct vfd_rect){ n[0], n[1], n[2], n[3] };
	ret = vfd_text_set_layout(&vfd->text, layout);
	vfd_text_unlock(vfd);

	return ret ?: count;
}
static DEVICE_ATTR_RW(area);

static struct attribute *vfd_text_attrs[] = {
	&dev_attr_node.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_font.attr,
	&dev_attr_spacing.attr,
	&dev_attr_area.attr,
	NULL
};

const struct attribute_group vfd_text_group = {
	.name = "text",
	.attrs = vfd_text_attrs,
};
