// SPDX-License-Identifier: GPL-2.0
/* /sys/class/vfd/vfdN/eeprom/ */
#include "base/compat.h"
#include "iface/sysfs.h"
#include "text/parse.h"

static ssize_t vfd_macro_write(struct file *file, struct kobject *kobj,
			       vfd_bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			       size_t count)
{
	u8 number = attr->attr.name[strlen("macro")] - '0';

	/* A second piece would replace the first. */
	if (offset)
		return -EINVAL;

	return vfd_eeprom_store_macro(to_vfd(kobj_to_dev(kobj)), number, buf, count) ?: count;
}

static ssize_t erase_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	unsigned int one;

	return vfd_parse_range(buf, 1, 1, &one) ?: vfd_eeprom_erase(to_vfd(dev)) ?: count;
}
static DEVICE_ATTR_WO(erase);

static ssize_t lock_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	unsigned int lock;

	return vfd_parse_range(buf, 0, 1, &lock) ?: vfd_eeprom_lock(to_vfd(dev), lock) ?: count;
}
static DEVICE_ATTR_WO(lock);

/* Only the device tree's settings can be stored, and the user must spell them out. */
static ssize_t comms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	static const char *const modes[] = {
		[VFD_RECEIVE_UNBUFFERED] = "unbuffered",
		[VFD_RECEIVE_BUFFERED] = "buffered",
		[VFD_RECEIVE_PACKETS] = "packet",
	};
	struct vfd *vfd = to_vfd(dev);
	struct vfd_comms comms = vfd_eeprom_comms(vfd);
	char words[48];

	snprintf(words, sizeof(words), "%u %s %s%s", comms.baud, comms.parity ? "even" : "none",
		 modes[comms.mode], comms.auto_send ? " auto-send" : "");
	if (!vfd_parse_is(buf, words)) {
		dev_info_ratelimited(dev, "eeprom/comms: the device tree has \"%s\"\n", words);
		return -EINVAL;
	}

	return vfd_eeprom_store_comms(vfd) ?: count;
}
static DEVICE_ATTR_WO(comms);

static struct attribute *vfd_eeprom_attrs[] = {
	&dev_attr_erase.attr,
	&dev_attr_lock.attr,
	&dev_attr_comms.attr,
	NULL
};

static vfd_bin_const struct bin_attribute vfd_macro_files[VFD_MACROS] = {
	__BIN_ATTR(macro0, 0200, NULL, vfd_macro_write, 0),
	__BIN_ATTR(macro1, 0200, NULL, vfd_macro_write, 0),
	__BIN_ATTR(macro2, 0200, NULL, vfd_macro_write, 0),
	__BIN_ATTR(macro3, 0200, NULL, vfd_macro_write, 0),
	__BIN_ATTR(macro4, 0200, NULL, vfd_macro_write, 0),
	__BIN_ATTR(macro5, 0200, NULL, vfd_macro_write, 0),
	__BIN_ATTR(macro6, 0200, NULL, vfd_macro_write, 0),
	__BIN_ATTR(macro7, 0200, NULL, vfd_macro_write, 0),
};

static vfd_bin_const struct bin_attribute *vfd_macro_attrs[] = {
	&vfd_macro_files[0], &vfd_macro_files[1], &vfd_macro_files[2], &vfd_macro_files[3],
	&vfd_macro_files[4], &vfd_macro_files[5], &vfd_macro_files[6], &vfd_macro_files[7],
	NULL
};

const struct attribute_group vfd_eeprom_group = {
	.name = "eeprom",
	.attrs = vfd_eeprom_attrs,
	.bin_attrs = vfd_macro_attrs,
};
