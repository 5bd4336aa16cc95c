// SPDX-License-Identifier: GPL-2.0
/*
 * /sys/class/vfd/vfdN/banner: a picture that scrolls as text does, so that fonts can
 * stay in user space. sysfs passes a long write on one page at a time, and the glass
 * does not change until the last page has arrived. All pages must come through one open
 * file. sysfs does not say when a file is closed, so an unfinished banner cannot keep
 * other writers out. The newest writer wins, and the earlier writer gets an error.
 */
#include <linux/slab.h>
#include <linux/string.h>

#include "base/compat.h"
#include "features/effects/wanted.h"
#include "text/parse.h"

static struct vfd_banner *vfd_banner_begin(const char *buf, size_t count)
{
	struct vfd_banner *banner;
	unsigned int sides[2];
	int header;
	long rows;

	header = vfd_parse_pbm(buf, count, sides);
	if (header < 0)
		return ERR_PTR(-EINVAL);
	rows = vfd_bitmap_size(sides[0], sides[1]);
	if (rows < 0)
		return ERR_PTR(rows);

	banner = kvzalloc(sizeof(*banner) + header + rows, GFP_KERNEL);
	if (!banner)
		return ERR_PTR(-ENOMEM);
	banner->bitmap = (struct vfd_bitmap){ sides[0], sides[1], banner->bytes + header };
	banner->size = header + rows;

	return banner;
}

static bool vfd_banner_reads_backwards(const struct vfd_banner *banner)
{
	size_t len = strlen(VFD_BANNER_BACKWARDS);

	return banner->bitmap.rows > banner->bytes + len &&
	       !memcmp(banner->bytes, VFD_BANNER_BACKWARDS, len);
}

static void vfd_banner_start(struct vfd_wanted_effects *wanted)
{
	struct vfd_scroll *scroll = &wanted->effects.scroll;

	kvfree(wanted->banner);
	wanted->banner = wanted->next_banner;
	wanted->next_banner = NULL;

	scroll->banner_width = wanted->banner->bitmap.width;
	scroll->banner_height = wanted->banner->bitmap.height;
	scroll->banner_backwards = vfd_banner_reads_backwards(wanted->banner);
	scroll->len = 0;
	wanted->effects.serial[VFD_EFFECT_SCROLL]++;
}

static int vfd_banner_add(struct vfd *vfd, struct vfd_wanted_effects *wanted,
			  const struct file *file, const char *buf, loff_t offset, size_t count)
{
	struct vfd_banner *next = offset ? wanted->next_banner : vfd_banner_begin(buf, count);

	if (IS_ERR(next))
		return PTR_ERR(next);
	if (!offset) {
		kvfree(wanted->next_banner);
		wanted->next_banner = next;
		wanted->banner_writer = file;
	}
	if (wanted->banner_writer && wanted->banner_writer != file)
		return -EBUSY;
	if (!next || offset != next->filled || count > next->size - next->filled)
		return -EINVAL;

	memcpy(next->bytes + next->filled, buf, count);
	next->filled += count;
	if (next->filled == next->size) {
		vfd_banner_start(wanted);
		vfd_update(vfd, 0);
	}

	return 0;
}

static ssize_t banner_write(struct file *file, struct kobject *kobj,
			    vfd_bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			    size_t count)
{
	struct vfd *vfd = to_vfd(kobj_to_dev(kobj));
	int ret;

	mutex_lock(&vfd->edit_lock);
	ret = vfd_banner_add(vfd, attr->private, file, buf, offset, count);
	mutex_unlock(&vfd->edit_lock);

	return ret ?: count;
}

static ssize_t banner_read(struct file *file, struct kobject *kobj,
			   vfd_bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			   size_t count)
{
	struct vfd_wanted_effects *wanted = attr->private;
	struct vfd *vfd = to_vfd(kobj_to_dev(kobj));
	ssize_t ret = 0;

	mutex_lock(&vfd->edit_lock);
	if (wanted->effects.scroll.banner_width)
		ret = memory_read_from_buffer(buf, count, &offset, wanted->banner->bytes,
					      wanted->banner->size);
	mutex_unlock(&vfd->edit_lock);

	return ret;
}

const struct bin_attribute vfd_banner_files[] = {
	__BIN_ATTR(banner, 0644, banner_read, banner_write, 0),
	{ }
};
