// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/text/: the size, font and place of text. */
#include "iface/sysfs.h"
#include "text/codepage.h"
#include "text/parse.h"

static struct vfd_layout vfd_layout_of(struct device *dev)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_layout layout;

	mutex_lock(&vfd->edit_lock);
	layout = vfd->text.layout;
	mutex_unlock(&vfd->edit_lock);

	return layout;
}

/*
 * Ends a write of @count bytes whose outcome is @ret, and returns what sysfs expects. A write
 * that was refused does not count as an edit, so it neither wakes the display nor ends a saver.
 */
static ssize_t vfd_layout_unlock(struct vfd *vfd, int ret, size_t count)
{
	if (ret) {
		mutex_unlock(&vfd->edit_lock);
		return ret;
	}
	vfd_text_unlock(vfd);

	return count;
}

static ssize_t node_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_vfd(dev)->lcd_name);
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vfd_layout_of(dev).columns);
}

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vfd_layout_of(dev).rows);
}

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfd_emit_fonts(buf, to_vfd(dev)->part, vfd_layout_of(dev).font->id);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_layout layout;
	int font, ret;

	font = vfd_match_font(vfd->part, buf);
	if (font < 0)
		return font;

	vfd_text_lock(vfd);
	layout = vfd->text.layout;
	layout.font = &vfd_fonts[font];
	ret = vfd_text_set_layout(&vfd->text, layout);
	if (!ret)
		vfd->text.font = layout.font;

	return vfd_layout_unlock(vfd, ret, count);
}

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

	return vfd_layout_unlock(vfd, vfd_text_set_layout(&vfd->text, layout), count);
}

static ssize_t area_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_layout layout = vfd_layout_of(dev);

	return vfd_emit_area(buf, layout.split ? &layout.area : &(struct vfd_rect){ });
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

	return vfd_layout_unlock(vfd, vfd_text_set_layout(&vfd->text, layout), count);
}

static ssize_t codepage_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct vfd_codepage *page = vfd_layout_of(dev).codepage;
	int at = vfd_emit_choice(buf, 0, "auto", !page);
	unsigned int i;

	for (i = 0; i < VFD_CODEPAGES; i++)
		at = vfd_emit_choice(buf, at, vfd_codepages[i].name, page == &vfd_codepages[i]);

	return vfd_emit_end(buf, at);
}

static ssize_t codepage_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	const struct vfd_codepage *page = NULL;
	struct vfd *vfd = to_vfd(dev);
	struct vfd_layout layout;
	unsigned int i;

	for (i = 0; i < VFD_CODEPAGES; i++)
		if (vfd_parse_is(buf, vfd_codepages[i].name))
			page = &vfd_codepages[i];
	if (!page && !vfd_parse_is(buf, "auto"))
		return -EINVAL;

	vfd_text_lock(vfd);
	layout = vfd->text.layout;
	layout.codepage = page;

	return vfd_layout_unlock(vfd, vfd_text_set_layout(&vfd->text, layout), count);
}

/* The national sets, in the order of their codes. With "auto" the driver picks one as needed. */
static const char *const vfd_charsets[VFD_CHARSETS + 1] = {
	"auto", "france", "germany", "england", "denmark1", "sweden", "italy", "spain1", "japan",
	"norway", "denmark2", "spain2", "latin-america", "korea",
};

static ssize_t charset_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfd_emit_choices(buf, vfd_charsets, vfd_layout_of(dev).charset);
}

static ssize_t charset_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	int charset = vfd_parse_is(buf, "america") ? 0 : vfd_match_choice(vfd_charsets, buf);
	struct vfd *vfd = to_vfd(dev);

	/* Only the module's ROM has a national set's characters, and those cannot be rotated. */
	if (charset < 0 || (charset && vfd->rotated))
		return -EINVAL;

	vfd_text_lock(vfd);
	vfd->text.layout.charset = charset;
	vfd_text_unlock(vfd);

	return count;
}

const struct vfd_field vfd_text_fields[] = {
	{ .attr = __ATTR_RO(node) },
	{ .attr = __ATTR_RO(columns) },
	{ .attr = __ATTR_RO(rows) },
	{ .attr = __ATTR_RW(font) },
	{ .attr = __ATTR_RW(spacing) },
	{ .attr = __ATTR_RW(area) },
	{ .attr = __ATTR_RW(codepage), .needs = VFD_HAS_CODEPAGES },
	{ .attr = __ATTR_RW(charset), .needs = VFD_HAS_CODEPAGES },
	{ }
};
