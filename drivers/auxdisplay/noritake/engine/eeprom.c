// SPDX-License-Identifier: GPL-2.0
/*
 * Writes to the module's EEPROM.
 *
 * None of it can be read back, so the driver knows only what it has written
 * since probe. Each write is sent once, and never repeated by recovery.
 */
#include <linux/string.h>

#include "engine/engine.h"

struct vfd_macro {
	u8 number;
	struct vfd_macro_info info;
	size_t len;
	u8 bytes[VFD_MACRO_MAX];
};

static void vfd_eeprom_note_macro(struct vfd *vfd, unsigned int number, struct vfd_macro_info info)
{
	mutex_lock(&vfd->edit_lock);
	vfd->script.macros[number] = info;
	mutex_unlock(&vfd->edit_lock);
}

/* Nothing says that replacing a macro frees its space. */
static int vfd_eeprom_send_macro(struct vfd_engine *engine, const void *data)
{
	const struct vfd_macro *macro = data;

	if (engine->eeprom.locked)
		return -EROFS;
	if (engine->eeprom.macro_bytes + macro->len > VFD_MACRO_SPACE)
		return -ENOSPC;

	engine->protocol->eeprom->store_macro(&engine->enc, macro->number, macro->bytes,
					      macro->len);
	engine->eeprom.macro_bytes += macro->len;
	vfd_eeprom_note_macro(engine->vfd, macro->number,
			      vfd_batch_confirm(engine) ? VFD_UNKNOWN_MACRO : macro->info);

	return 0;
}

/* Fails as vfd_macro_check() does if the commands are not fit for that macro. */
int vfd_eeprom_store_macro(struct vfd *vfd, u8 number, const u8 *bytes, size_t len)
{
	struct vfd_macro macro = { .number = number, .len = len };
	struct vfd_parser parser;
	int ret;

	mutex_lock(&vfd->edit_lock);
	parser = vfd->script.first;
	mutex_unlock(&vfd->edit_lock);

	ret = vfd_macro_check(parser, number, bytes, len, &macro.info);
	if (ret)
		return ret;
	memcpy(macro.bytes, bytes, len);

	return vfd_call(vfd, VFD_CHECKED, vfd_eeprom_send_macro, &macro, sizeof(macro));
}

static int vfd_eeprom_send_erase(struct vfd_engine *engine, const void *unused)
{
	unsigned int number;

	if (engine->eeprom.locked)
		return -EROFS;

	engine->protocol->eeprom->erase(&engine->enc);
	if (vfd_batch_confirm(engine))
		return -EIO;

	engine->eeprom.macro_bytes = 0;
	for (number = 0; number < VFD_MACROS; number++)
		vfd_eeprom_note_macro(engine->vfd, number, (struct vfd_macro_info){ });

	return 0;
}

int vfd_eeprom_erase(struct vfd *vfd)
{
	return vfd_call(vfd, VFD_CHECKED, vfd_eeprom_send_erase, NULL, 0);
}

static int vfd_eeprom_send_lock(struct vfd_engine *engine, const void *data)
{
	const bool *lock = data;

	engine->protocol->eeprom->lock(&engine->enc, *lock);
	engine->eeprom.locked = !vfd_batch_confirm(engine) && *lock;

	return 0;
}

int vfd_eeprom_lock(struct vfd *vfd, bool lock)
{
	return vfd_call(vfd, VFD_CHECKED, vfd_eeprom_send_lock, &lock, sizeof(lock));
}

/* The settings that the device tree describes, with the factory's for a UART that is not in use */
struct vfd_comms vfd_eeprom_comms(const struct vfd *vfd)
{
	return (struct vfd_comms){
		.baud = vfd->config.baud,
		.parity = vfd->config.parity_even,
		.mode = vfd->config.receive_mode,
		.auto_send = vfd->config.auto_send,
	};
}

static int vfd_eeprom_send_comms(struct vfd_engine *engine, const void *unused)
{
	struct vfd_comms comms = vfd_eeprom_comms(engine->vfd);

	if (engine->eeprom.locked)
		return -EROFS;

	engine->protocol->eeprom->set_comms(&engine->enc, &comms);

	return 0;
}

/* Stores those settings. The next reset applies them, so any others would cut the link. */
int vfd_eeprom_store_comms(struct vfd *vfd)
{
	return vfd_call(vfd, VFD_CHECKED, vfd_eeprom_send_comms, NULL, 0);
}
