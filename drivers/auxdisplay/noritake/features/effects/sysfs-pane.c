// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/window1/ to window4/, on a part with VFD_HAS_PANES. */
#include <linux/slab.h>

#include "features/effects/wanted.h"
#include "text/parse.h"

static struct vfd_pane *vfd_pane_of(struct device_attribute *attr)
{
	return &vfd_wanted_of(attr)->panes[to_vfd_field(attr)->window];
}

static ssize_t text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_pane *pane = vfd_pane_of(attr);
	struct vfd *vfd = to_vfd(dev);
	int ret;

	mutex_lock(&vfd->edit_lock);
	ret = vfd_emit_text(buf, pane->text, pane->len);
	mutex_unlock(&vfd->edit_lock);

	return ret;
}

static ssize_t text_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct vfd_pane *pane = vfd_pane_of(attr);
	struct vfd *vfd = to_vfd(dev);
	u16 *text;
	int len;

	text = kmalloc(sizeof(pane->text), GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	len = vfd_parse_text(buf, count, text, ARRAY_SIZE(pane->text));
	if (len >= 0) {
		mutex_lock(&vfd->edit_lock);
		memcpy(pane->text, text, len * sizeof(*text));
		pane->len = len;
		mutex_unlock(&vfd->edit_lock);
		vfd_update(vfd, 0);
	}
	kfree(text);

	return len < 0 ? len : count;
}

static const char *const vfd_pane_modes[] = { "overwrite", "vertical", "horizontal", NULL };

const struct vfd_field vfd_pane_fields[] = {
	{ .attr = __ATTR(area, 0644, vfd_window_area_show, vfd_window_area_store) },
	{ .attr = __ATTR_RW(text) },
	{
		VFD_VALUE(text_mode, struct vfd_wanted_effects, panes[0].mode),
		.stride = sizeof(struct vfd_pane),
		.names = vfd_pane_modes,
	},
	{ }
};
