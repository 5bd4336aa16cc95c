// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/commands and run_macro, which own the screen as a picture does. */
#include "base/compat.h"
#include "iface/iface.h"
#include "iface/sysfs.h"
#include "text/parse.h"

static int vfd_commands_try(struct vfd *vfd, const u8 *bytes, size_t len, bool macro)
{
	return macro ? vfd_script_add_macro(&vfd->script, *bytes) :
		       vfd_script_add(&vfd->script, bytes, len);
}

/*
 * A full script makes room as it is played. Waiting for that ends at a delay, so
 * this never hangs behind one. Without the screen it would never be played.
 */
static int vfd_commands_add(struct vfd *vfd, const u8 *bytes, size_t len, bool macro)
{
	int ret;

	mutex_lock(&vfd->edit_lock);
	ret = vfd_commands_try(vfd, bytes, len, macro);
	if (ret == -ENOSPC) {
		mutex_unlock(&vfd->edit_lock);
		if (vfd_sync(vfd) == -EINTR)
			return -EINTR;
		mutex_lock(&vfd->edit_lock);

		if (READ_ONCE(vfd->settings.owner) != VFD_OWNER_COMMANDS)
			vfd_script_abandon(&vfd->script);
		ret = vfd_commands_try(vfd, bytes, len, macro);
	}
	if (!ret)
		vfd_fb_flush_mmap(vfd);
	mutex_unlock(&vfd->edit_lock);

	if (ret)
		return ret;

	vfd_claim(vfd, VFD_OWNER_COMMANDS);
	vfd_update(vfd, 0);

	return 0;
}

static ssize_t commands_write(struct file *file, struct kobject *kobj,
			      vfd_bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			      size_t count)
{
	return vfd_commands_add(to_vfd(kobj_to_dev(kobj)), buf, count, false) ?: count;
}

static vfd_bin_const BIN_ATTR_WO(commands, 0);

static vfd_bin_const struct bin_attribute *vfd_commands_attrs[] = { &bin_attr_commands, NULL };

const struct attribute_group vfd_commands_group = {
	.bin_attrs = vfd_commands_attrs,
};

/* No command starts macro 0. */
ssize_t vfd_run_macro_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	unsigned int number;
	u8 command;
	int ret;

	ret = vfd_parse_range(buf, 1, VFD_MACROS - 1, &number);
	if (ret)
		return ret;
	command = number;

	return vfd_commands_add(to_vfd(dev), &command, 1, true) ?: count;
}
