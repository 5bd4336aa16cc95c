// SPDX-License-Identifier: GPL-2.0
/*
 * Tells users what the glass shows. A module cannot be read, so this file stacks the wanted state
 * again, and draws as dots even what an update leaves to the module. It runs in the user's thread,
 * and never waits for the worker.
 */
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "engine/engine.h"

struct vfd_snapshot {
	struct vfd_settings settings;
	bool by_commands;	/* users' commands own the screen, so its dots are unknown */
	bool uses_rom;		/* the module shows letters from its ROM */
	struct vfd_stack stack;
	struct vfd_scene scene;
};

/* Returns a snapshot to free with kvfree(), or NULL. Without @whole, features add no layer. */
static struct vfd_snapshot *vfd_snapshot_take(struct vfd *vfd, bool whole)
{
	struct vfd_snapshot *shot = kvmalloc(sizeof(*shot), GFP_KERNEL);
	struct vfd_engine *engine = vfd->engine;

	if (!shot)
		return NULL;

	mutex_lock(&vfd->edit_lock);
	spin_lock_irq(&vfd->lock);
	shot->settings = vfd->settings;
	spin_unlock_irq(&vfd->lock);
	shot->by_commands = shot->settings.owner == VFD_OWNER_COMMANDS;
	if (shot->by_commands)
		shot->settings.owner = VFD_OWNER_NONE;
	shot->uses_rom = vfd_frame_uses_rom(engine);

	vfd_frame_begin_stack(engine, &shot->settings, &shot->stack);
	shot->stack.all_dots = true;
	shot->stack.is_snapshot = true;
	if (whole)
		vfd_features_add_layers(engine, &shot->stack);
	vfd_stack_add_text(&shot->stack);
	vfd_stack_compose(&shot->stack, &shot->scene);
	if (whole && !shot->by_commands)
		vfd_frame_apply_orbit(engine, &shot->scene.dots);
	mutex_unlock(&vfd->edit_lock);

	return shot;
}

/* Returns the comment that says why the glass may differ from @shot, or "". */
static const char *vfd_snapshot_doubt(const struct vfd_snapshot *shot)
{
	if (shot->settings.saver)
		return "# unknown: saver\n";
	if (shot->by_commands && !shot->stack.user_count)
		return "# unknown: commands\n";
	if (shot->stack.lacks_pattern)
		return "# unknown: pattern\n";

	return shot->uses_rom ? "# stand-ins\n" : "";
}

/* Writes the glass to the page @buf as a raw PBM file, and returns the file's length. */
ssize_t vfd_emit_glass(struct vfd *vfd, char *buf)
{
	unsigned int width = vfd->part->width, height = vfd->part->height, x, y;
	struct vfd_snapshot *shot = vfd_snapshot_take(vfd, true);
	bool dark;
	int len;

	if (!shot)
		return -ENOMEM;

	dark = !vfd_held_is_lit(vfd->engine) || !shot->settings.brightness;
	len = sprintf(buf, "P4\n%s%u %u\n", dark ? "# dark\n" : vfd_snapshot_doubt(shot), width,
		      height);
	for (y = 0; y < height; y++)
		for (x = 0; x < width; x += 8)
			buf[len++] = dark ? 0 : vfd_dots_across(&shot->scene.dots, x, y);
	kvfree(shot);

	return len;
}

/* Names the front end whose drawing would be hidden if another front end took the screen. */
ssize_t vfd_emit_owner(struct vfd *vfd, char *buf)
{
	static const char *const names[] = {
		[VFD_OWNER_FRAMEBUFFER] = "framebuffer",
		[VFD_OWNER_TEXT] = "text",
		[VFD_OWNER_COMMANDS] = "commands",
		[VFD_OWNER_EXTERNAL] = "drm",
		[VFD_OWNER_NONE] = "none",
	};
	struct vfd_snapshot *shot = vfd_snapshot_take(vfd, false);
	enum vfd_owner owner;

	if (!shot)
		return -ENOMEM;

	if (shot->by_commands)
		owner = VFD_OWNER_COMMANDS;
	else if (memchr_inv(&shot->scene.dots, 0, sizeof(shot->scene.dots)))
		owner = shot->settings.owner;
	else
		owner = VFD_OWNER_NONE;
	kvfree(shot);

	return sysfs_emit(buf, "%s\n", names[owner]);
}
