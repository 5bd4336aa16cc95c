// SPDX-License-Identifier: GPL-2.0
/*
 * /sys/class/vfd/vfdN/banner: a picture that scrolls as text does, so that fonts
 * can stay in user space. sysfs hands it over a page at a time, and nothing
 * changes until the last has come.
 */
#include <linux/slab.h>
#include <linux/string.h>

#include "base/compat.h"
#include "iface/sysfs.h"
#include "text/parse.h"

/**
 * struct vfd_banner - a PBM file
 * @width: in dots
 * @height: likewise
 * @header: how many bytes come before the rows
 * @size: how many it has in all
 * @filled: how many have been written
 * @bytes: those
 */
struct vfd_banner {
	unsigned int width, height;
	size_t header, size, filled;
	u8 bytes[];
};

static struct vfd_banner *vfd_banner_begin(const char *buf, size_t count)
{
	struct vfd_banner *banner;
	unsigned int sides[2];
	size_t rows;
	int header;

	header = vfd_parse_pbm(buf, count, sides);
	if (header < 0)
		return ERR_PTR(header);
	if (sides[0] > VFD_BANNER_MAX_SIDE || sides[1] > VFD_BANNER_MAX_SIDE)
		return ERR_PTR(-E2BIG);
	rows = DIV_ROUND_UP(sides[0], 8) * sides[1];
	if (rows > VFD_BANNER_MAX_BYTES)
		return ERR_PTR(-E2BIG);

	banner = kvzalloc(sizeof(*banner) + header + rows, GFP_KERNEL);
	if (!banner)
		return ERR_PTR(-ENOMEM);
	banner->width = sides[0];
	banner->height = sides[1];
	banner->header = header;
	banner->size = header + rows;

	return banner;
}

static bool vfd_banner_reads_backwards(const struct vfd_banner *banner)
{
	size_t len = strlen(VFD_BANNER_BACKWARDS);

	return banner->header > len && !memcmp(banner->bytes, VFD_BANNER_BACKWARDS, len);
}

static void vfd_banner_start(struct vfd_iface *iface)
{
	struct vfd_controls *controls = &iface->vfd.controls;
	struct vfd_scroll *scroll = &controls->effects.scroll;

	kvfree(iface->banner);
	iface->banner = iface->next_banner;
	iface->next_banner = NULL;

	controls->banner = iface->banner->bytes + iface->banner->header;
	scroll->banner_width = iface->banner->width;
	scroll->banner_height = iface->banner->height;
	scroll->banner_backwards = vfd_banner_reads_backwards(iface->banner);
	scroll->len = 0;
	controls->effects.serial[VFD_EFFECT_SCROLL]++;
	vfd_update(&iface->vfd, 0);
}

static int vfd_banner_add(struct vfd_iface *iface, const char *buf, loff_t offset, size_t count)
{
	struct vfd_banner *next = offset ? iface->next_banner : vfd_banner_begin(buf, count);

	if (IS_ERR(next))
		return PTR_ERR(next);
	if (!offset) {
		kvfree(iface->next_banner);
		iface->next_banner = next;
	}
	if (!next || offset != next->filled || count > next->size - next->filled)
		return -EINVAL;

	memcpy(next->bytes + next->filled, buf, count);
	next->filled += count;
	if (next->filled == next->size)
		vfd_banner_start(iface);

	return 0;
}

static ssize_t banner_write(struct file *file, struct kobject *kobj,
			    vfd_bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			    size_t count)
{
	struct vfd *vfd = to_vfd(kobj_to_dev(kobj));
	int ret;

	mutex_lock(&vfd->edit_lock);
	ret = vfd_banner_add(to_vfd_iface(vfd), buf, offset, count);
	mutex_unlock(&vfd->edit_lock);

	return ret ?: count;
}

static ssize_t banner_read(struct file *file, struct kobject *kobj,
			   vfd_bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			   size_t count)
{
	struct vfd *vfd = to_vfd(kobj_to_dev(kobj));
	struct vfd_banner *banner;
	ssize_t ret = 0;

	mutex_lock(&vfd->edit_lock);
	banner = to_vfd_iface(vfd)->banner;
	if (vfd->controls.effects.scroll.banner_width)
		ret = memory_read_from_buffer(buf, count, &offset, banner->bytes, banner->size);
	mutex_unlock(&vfd->edit_lock);

	return ret;
}

static vfd_bin_const BIN_ATTR_RW(banner, 0);

static vfd_bin_const struct bin_attribute *vfd_banner_attrs[] = { &bin_attr_banner, NULL };

const struct attribute_group vfd_banner_group = {
	.bin_attrs = vfd_banner_attrs,
};
