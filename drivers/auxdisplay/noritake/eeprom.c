// SPDX-License-Identifier: GPL-2.0
/*
 * /sys/class/vfd/vfdN/eeprom/
 *
 * None of the EEPROM can be read back, so the driver knows only what it has
 * written since probe. Each write is sent once, and never repeated by recovery.
 */
#include <linux/bitfield.h>
#include <linux/slab.h>

#include "compat.h"
#include "k610.h"
#include "parse.h"
#include "session.h"
#include "sysfs.h"

/* The datasheet gives no time for a byte of a macro, but this one for checking it. */
#define VFD_EEPROM_BYTE_US	9000
#define VFD_EEPROM_SETTING_US	40000
#define VFD_EEPROM_ERASE_US	250000

#define VFD_COMMS_AUTO_SEND	BIT(7)
#define VFD_COMMS_PACKETS	BIT(6)
#define VFD_COMMS_BUFFER	BIT(5)
#define VFD_COMMS_RATE_HIGH	BIT(3)
#define VFD_COMMS_PARITY	BIT(2)
#define VFD_COMMS_RATE_LOW	GENMASK(1, 0)

/* In the order of their codes */
static const u32 vfd_comms_rates[] = { 4800, 9600, 19200, 38400, 57600, 76800, 1200, 2400 };

struct vfd_macro {
	u8 number;
	const u8 *bytes;
	size_t len;
	u32 run_ms;
};

static void vfd_eeprom_set_macro_ms(struct vfd *vfd, unsigned int number, u32 ms)
{
	mutex_lock(&vfd->edit_lock);
	vfd->script.macro_ms[number] = ms;
	mutex_unlock(&vfd->edit_lock);
}

/* Nothing says that replacing a macro frees its space. */
static int vfd_eeprom_store_macro(struct vfd_session *session, void *data)
{
	const struct vfd_macro *macro = data;
	const u8 header[] = { K610_ESC, macro->number, macro->len };
	struct vfd_stream *stream = &session->enc.stream;

	if (session->eeprom_locked)
		return -EROFS;
	if (session->eeprom_used + macro->len > VFD_MACRO_SPACE)
		return -ENOSPC;

	vfd_stream_reserve(stream, sizeof(header) + macro->len);
	vfd_stream_append(stream, header, sizeof(header), VFD_EEPROM_BYTE_US + K610_SCAN_US);
	vfd_stream_append(stream, macro->bytes, macro->len, VFD_EEPROM_BYTE_US + K610_SCAN_US);
	session->eeprom_used += macro->len;
	vfd_eeprom_set_macro_ms(session->vfd, macro->number,
				vfd_session_confirm(session) ? VFD_MACRO_MAX_MS : macro->run_ms);

	return 0;
}

static ssize_t vfd_macro_write(struct file *file, struct kobject *kobj,
			       vfd_bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			       size_t count)
{
	struct vfd_macro macro = { attr->attr.name[strlen("macro")] - '0', buf, count };
	struct vfd *vfd = to_vfd(kobj_to_dev(kobj));
	struct vfd_parser parser;

	/* A second piece would replace the first. */
	if (offset)
		return -EINVAL;

	mutex_lock(&vfd->edit_lock);
	parser = vfd->script.first;
	mutex_unlock(&vfd->edit_lock);

	return vfd_macro_check(parser, macro.number, buf, count, &macro.run_ms) ?:
	       vfd_call(vfd, VFD_CHECKED, vfd_eeprom_store_macro, &macro) ?: count;
}

static int vfd_eeprom_erase(struct vfd_session *session, void *data)
{
	static const u8 cmd[] = { K610_ESC, K610_ERASE };
	unsigned int number;

	if (session->eeprom_locked)
		return -EROFS;

	k610_command(&session->enc, cmd, sizeof(cmd), VFD_EEPROM_ERASE_US);
	if (vfd_session_confirm(session))
		return -EIO;

	session->eeprom_used = 0;
	for (number = 0; number < VFD_MACROS; number++)
		vfd_eeprom_set_macro_ms(session->vfd, number, 0);

	return 0;
}

static ssize_t erase_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	unsigned int one;

	return vfd_parse_range(buf, 1, 1, &one) ?:
	       vfd_call(to_vfd(dev), VFD_CHECKED, vfd_eeprom_erase, NULL) ?: count;
}
static DEVICE_ATTR_WO(erase);

static int vfd_eeprom_lock(struct vfd_session *session, void *data)
{
	const unsigned int *lock = data;
	const u8 cmd[] = { K610_ESC, *lock ? K610_LOCK : K610_UNLOCK };

	k610_command(&session->enc, cmd, sizeof(cmd), VFD_EEPROM_SETTING_US + K610_BYTE_US);
	session->eeprom_locked = !vfd_session_confirm(session) && *lock;

	return 0;
}

static ssize_t lock_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	unsigned int lock;

	return vfd_parse_range(buf, 0, 1, &lock) ?:
	       vfd_call(to_vfd(dev), VFD_CHECKED, vfd_eeprom_lock, &lock) ?: count;
}
static DEVICE_ATTR_WO(lock);

/* The setting that the device tree describes, with the factory's for a UART that is not in use */
static u8 vfd_comms_of(const struct vfd_link *link, u32 *baud)
{
	unsigned int code = 0;

	*baud = link->bus->baud ?: link->series->default_baud;
	while (code + 1 < ARRAY_SIZE(vfd_comms_rates) && vfd_comms_rates[code] != *baud)
		code++;

	return FIELD_PREP(VFD_COMMS_RATE_LOW, code & 3) |
	       FIELD_PREP(VFD_COMMS_RATE_HIGH, code >> 2) |
	       FIELD_PREP(VFD_COMMS_PARITY, link->bus->parity) |
	       FIELD_PREP(VFD_COMMS_BUFFER, link->room > 1) |
	       FIELD_PREP(VFD_COMMS_PACKETS, link->packets) |
	       FIELD_PREP(VFD_COMMS_AUTO_SEND, link->auto_send);
}

static int vfd_eeprom_set_comms(struct vfd_session *session, void *data)
{
	const u8 cmd[] = { K610_ESC, K610_COMMS, *(u8 *)data };

	if (session->eeprom_locked)
		return -EROFS;

	k610_command(&session->enc, cmd, sizeof(cmd), VFD_EEPROM_SETTING_US + K610_BYTE_US);

	return 0;
}

/* The next reset applies it, so any other setting would cut the link. */
static ssize_t comms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_link *link = &vfd->link;
	char words[48];
	u32 baud;
	u8 comms = vfd_comms_of(link, &baud);

	snprintf(words, sizeof(words), "%u %s %s%s", baud, link->bus->parity ? "even" : "none",
		 link->packets ? "packet" : link->room > 1 ? "buffered" : "unbuffered",
		 link->auto_send ? " auto-send" : "");
	if (!vfd_parse_is(buf, words)) {
		dev_info_ratelimited(dev, "eeprom/comms: the device tree has \"%s\"\n", words);
		return -EINVAL;
	}

	return vfd_call(vfd, VFD_CHECKED, vfd_eeprom_set_comms, &comms) ?: count;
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
