// SPDX-License-Identifier: GPL-2.0
/* Sets up the commands feature, with /sys/class/vfd/vfdN/commands and the files beside it. */
#include "base/compat.h"
#include "features/commands/commands.h"
#include "features/features.h"

static int vfd_commands_append(struct vfd_script *script, const u8 *bytes, size_t len, bool macro)
{
	return macro ? vfd_script_add_macro(script, *bytes) : vfd_script_add(script, bytes, len);
}

/*
 * Adds commands to the script, and claims the screen for them. If the script is full,
 * this waits once for it to be played, which makes room. That wait ends at a delay
 * command, so a writer never hangs behind one.
 */
static int vfd_commands_add(struct vfd_commands *commands, const u8 *bytes, size_t len, bool macro)
{
	struct vfd_script *script = &commands->script;
	struct vfd *vfd = commands->feature.vfd;
	int ret;

	mutex_lock(&vfd->edit_lock);
	ret = vfd_commands_append(script, bytes, len, macro);
	if (ret == -ENOSPC) {
		mutex_unlock(&vfd->edit_lock);
		if (vfd_sync(vfd) == -EINTR)
			return -EINTR;
		mutex_lock(&vfd->edit_lock);

		/* A script without the screen is never played, so drop it to make room. */
		if (!vfd_commands_have_screen(commands))
			vfd_script_abandon(script);
		ret = vfd_commands_append(script, bytes, len, macro);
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
	int ret = vfd_commands_add(attr->private, buf, count, false);

	return ret ?: count;
}

static int vfd_run_macro(const struct vfd_field *field, unsigned int number)
{
	u8 command = number;

	return vfd_commands_add(field->values, &command, 1, true);
}

static int vfd_forget_commands(const struct vfd_field *field, unsigned int one)
{
	struct vfd_commands *commands = field->values;

	mutex_lock(&field->vfd->edit_lock);
	vfd_script_forget(&commands->script);
	mutex_unlock(&field->vfd->edit_lock);
	vfd_update(field->vfd, 0);

	return 0;
}

static ssize_t commands_room_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct vfd_field *field = to_vfd_field(attr);
	struct vfd_commands *commands = field->values;
	size_t kept;

	mutex_lock(&field->vfd->edit_lock);
	kept = commands->script.end - commands->script.start;
	mutex_unlock(&field->vfd->edit_lock);

	return sysfs_emit(buf, "%zu\n", VFD_SCRIPT_SIZE - kept);
}

static const struct vfd_field vfd_commands_fields[] = {
	{ .attr = __ATTR_RO(commands_room) },
	{ VFD_ACTION(forget_commands, vfd_forget_commands), .min = 1, .max = 1 },
	/* The module runs macro 0 when it starts, and has no command for running it. */
	{
		VFD_ACTION(run_macro, vfd_run_macro),
		.min = 1, .max = VFD_MACROS - 1, .needs = VFD_HAS_MACROS,
	},
	{ }
};

static const struct bin_attribute vfd_commands_files[] = {
	__BIN_ATTR(commands, 0200, NULL, commands_write, 0),
	{ }
};

static const struct vfd_directory vfd_commands_directories[] = {
	{ .fields = vfd_commands_fields, .binary_files = vfd_commands_files },
	{ "eeprom", vfd_eeprom_fields, VFD_HAS_MACROS, .binary_files = vfd_macro_files },
	{ }
};

static const struct vfd_feature_ops vfd_commands_ops = {
	.work = vfd_eeprom_review_macros,
	.player = &vfd_commands_player,
};

int vfd_commands_probe(struct vfd *vfd)
{
	const struct vfd_parser parser = {
		.part = vfd->part,
		.rotated = vfd->rotated,
		.max_command = vfd_longest_command(vfd),
		.write_mode = vfd->part->write_mode,
	};
	struct vfd_commands *commands;

	commands = vfd_zalloc(vfd, sizeof(*commands));
	if (!commands)
		return -ENOMEM;

	vfd_script_init(&commands->script, &parser);
	vfd_feature_add(vfd, &commands->feature, &vfd_commands_ops);

	return vfd_sysfs_add(vfd, vfd_commands_directories, commands);
}
