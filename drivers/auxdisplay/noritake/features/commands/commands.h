/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The commands feature lets root write a module's own drawing commands to sysfs, and
 * store and run macros. Such commands own the whole screen, as a picture does.
 */
#ifndef VFD_COMMANDS_H
#define VFD_COMMANDS_H

#include "engine/feature.h"
#include "features/commands/script.h"
#include "iface/sysfs.h"

/**
 * struct vfd_commands - the commands feature of one display
 * @feature: this feature's entry in the engine's list
 * @script: the commands that users have written; guarded by the display's edit lock.
 *	Only the worker uses the fields after this one.
 * @entry: the command that is being played
 * @write_mode: the write mode that the next command was checked against
 * @paused_until: the end of the last delay command
 * @awaits: the bit of the &enum vfd_effect whose end the script is waiting for, or 0
 * @macro_bytes: how many bytes of macros the driver has stored since probe or an erase
 * @unproved_macros: a bit for each macro that was stored or erased over a write-only link
 */
struct vfd_commands {
	struct vfd_feature feature;
	struct vfd_script script;

	struct vfd_script_entry entry;
	unsigned int write_mode;
	ktime_t paused_until;
	unsigned int awaits;
	unsigned int macro_bytes;
	unsigned int unproved_macros;
};

static inline struct vfd_commands *to_commands(struct vfd_feature *feature)
{
	return container_of(feature, struct vfd_commands, feature);
}

/* Whether the commands own the screen, with no layer over them. Needs the edit lock. */
static inline bool vfd_commands_have_screen(struct vfd_commands *commands)
{
	return READ_ONCE(commands->feature.vfd->settings.owner) == VFD_OWNER_COMMANDS &&
	       !vfd_player_covered_until(commands->feature.engine);
}

extern const struct vfd_player_ops vfd_commands_player;
extern const struct vfd_field vfd_eeprom_fields[];
extern const struct bin_attribute vfd_macro_files[];

enum vfd_fault vfd_eeprom_review_macros(struct vfd_feature *feature);

#endif
