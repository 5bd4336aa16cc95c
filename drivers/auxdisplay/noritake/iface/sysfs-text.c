// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/text/: the size, font and place of text. */
#include "iface/sysfs.h"
#include "text/codepage.h"
#include "text/parse.h"

static ssize_t node_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_vfd(dev)->lcd_name);
}

static int font_show(const struct vfd_field *field, char *buf)
{
	return vfd_emit_fonts(buf, field->vfd->part, field->vfd->text.layout.font->id);
}

static int font_store(const struct vfd_field *field, const char *buf, size_t count)
{
	struct vfd_text *text = &field->vfd->text;
	struct vfd_layout layout = text->layout;
	int font, ret;

	font = vfd_match_font(field->vfd->part, buf);
	if (font < 0)
		return font;

	layout.font = &vfd_fonts[font];
	ret = vfd_text_set_layout(text, layout);
	if (!ret)
		text->font = layout.font;

	return ret;
}

static int spacing_show(const struct vfd_field *field, char *buf)
{
	return sysfs_emit(buf, "%u\n", field->vfd->text.layout.spacing);
}

static int spacing_store(const struct vfd_field *field, const char *buf, size_t count)
{
	struct vfd_layout layout = field->vfd->text.layout;
	int ret;

	ret = vfd_parse_numbers(buf, &layout.spacing, 1);
	if (ret)
		return ret;

	return vfd_text_set_layout(&field->vfd->text, layout);
}

static int area_show(const struct vfd_field *field, char *buf)
{
	const struct vfd_layout *layout = &field->vfd->text.layout;

	return vfd_emit_area(buf, layout->split ? &layout->area : &(struct vfd_rect){ });
}

static int area_store(const struct vfd_field *field, const char *buf, size_t count)
{
	struct vfd_layout layout = field->vfd->text.layout;
	unsigned int n[4] = { };
	int ret;

	layout.split = !vfd_parse_is(buf, "none");
	ret = layout.split ? vfd_parse_numbers(buf, n, ARRAY_SIZE(n)) : 0;
	if (ret)
		return ret;

	layout.area = (struct vfd_rect){ n[0], n[1], n[2], n[3] };

	return vfd_text_set_layout(&field->vfd->text, layout);
}

static int codepage_show(const struct vfd_field *field, char *buf)
{
	const struct vfd_codepage *page = field->vfd->text.layout.codepage;
	int at = vfd_emit_choice(buf, 0, "auto", !page);
	unsigned int i;

	for (i = 0; i < VFD_CODEPAGES; i++)
		at = vfd_emit_choice(buf, at, vfd_codepages[i].name, page == &vfd_codepages[i]);

	return vfd_emit_end(buf, at);
}

static int codepage_store(const struct vfd_field *field, const char *buf, size_t count)
{
	struct vfd_layout layout = field->vfd->text.layout;
	unsigned int i;

	layout.codepage = NULL;
	for (i = 0; i < VFD_CODEPAGES; i++)
		if (vfd_parse_is(buf, vfd_codepages[i].name))
			layout.codepage = &vfd_codepages[i];
	if (!layout.codepage && !vfd_parse_is(buf, "auto"))
		return -EINVAL;

	return vfd_text_set_layout(&field->vfd->text, layout);
}

/* The national sets, in the order of their codes. With "auto" the driver picks one as needed. */
static const char *const vfd_charsets[VFD_CHARSETS + 1] = {
	"auto", "france", "germany", "england", "denmark1", "sweden", "italy", "spain1", "japan",
	"norway", "denmark2", "spain2", "latin-america", "korea",
};

static int charset_show(const struct vfd_field *field, char *buf)
{
	return vfd_emit_choices(buf, vfd_charsets, field->vfd->text.layout.charset);
}

static int charset_store(const struct vfd_field *field, const char *buf, size_t count)
{
	int charset = vfd_parse_is(buf, "america") ? 0 : vfd_match_choice(vfd_charsets, buf);

	/* National sets exist only in the ROM, whose characters cannot be drawn rotated. */
	if (charset < 0 || (charset && field->vfd->rotated))
		return -EINVAL;

	field->vfd->text.layout.charset = charset;

	return 0;
}

/*
 * Like vfd_field_store(), but the write is an edit of the text. A write that is
 * refused does not count as an edit, so it neither wakes the display nor ends a saver.
 */
static ssize_t vfd_text_file_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	const struct vfd_field *field = to_vfd_field(attr);
	int ret;

	vfd_text_lock(field->vfd);
	ret = field->store(field, buf, count);
	if (ret) {
		mutex_unlock(&field->vfd->edit_lock);
		return ret;
	}
	vfd_text_unlock(field->vfd);

	return count;
}

#define VFD_TEXT_FILE(name)							\
	.attr = __ATTR(name, 0644, vfd_field_show, vfd_text_file_store),	\
	.show = name##_show, .store = name##_store

#define VFD_TEXT_SIZE(name, member)						\
	.attr = __ATTR(name, 0444, vfd_field_show, NULL),			\
	.offset = offsetof(struct vfd, text.layout.member)

const struct vfd_field vfd_text_fields[] = {
	{ .attr = __ATTR_RO(node) },
	{ VFD_TEXT_SIZE(columns, columns) },
	{ VFD_TEXT_SIZE(rows, rows) },
	{ VFD_TEXT_FILE(font) },
	{ VFD_TEXT_FILE(spacing) },
	{ VFD_TEXT_FILE(area) },
	{ VFD_TEXT_FILE(codepage), .needs = VFD_HAS_CODEPAGES },
	{ VFD_TEXT_FILE(charset), .needs = VFD_HAS_CODEPAGES },
	{ }
};
