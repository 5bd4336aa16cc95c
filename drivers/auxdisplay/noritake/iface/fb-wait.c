// SPDX-License-Identifier: GPL-2.0
/*
 * Waiting for the glass: close(), fsync() and FBIO_WAITFORVSYNC.
 *
 * A frame can take seconds. So each of them waits in the caller's own task and
 * with no lock held, where it can be killed or frozen and holds nobody up.
 */
#include <linux/fdtable.h>
#include <linux/fs.h>
#include <linux/module.h>

#include "iface/fb.h"

/* The fbdev core's operations with our fsync(). The lock guards filling and handing them out. */
static struct file_operations vfd_fb_hooked;
static DEFINE_SPINLOCK(vfd_fb_hook_lock);

static int vfd_fb_flush(struct fb_info *info)
{
	flush_delayed_work(&info->deferred_work);

	return vfd_sync(vfd_of(info));
}

/* A loop that ignores the error of an offline display must not spin either. */
static int vfd_fb_vsync(struct fb_info *info)
{
	int ret;

	flush_delayed_work(&info->deferred_work);
	ret = vfd_vsync(vfd_of(info));
	if (ret == -EIO)
		vfd_await_tick();

	return ret;
}

/* Others take the console's lock and then wait for this one, which would stall the console. */
static int vfd_fb_unlocked(struct fb_info *info, int (*wait)(struct fb_info *info))
{
	int ret;

	unlock_fb_info(info);
	ret = wait(info);
	lock_fb_info(info);

	return ret;
}

int vfd_fb_wait_on_close(struct fb_info *info)
{
	/* A task that closes its files as a signal ends it no longer has that signal pending. */
	if (current->flags & PF_EXITING && current->exit_code & 0x7f)
		return 0;

	return vfd_fb_unlocked(info, vfd_fb_flush);
}

int vfd_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return cmd == FBIO_WAITFORVSYNC ? vfd_fb_unlocked(info, vfd_fb_vsync) : -ENOTTY;
}

/* The core calls this one without the lock. */
int vfd_fb_compat_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return cmd == FBIO_WAITFORVSYNC ? vfd_fb_vsync(info) : -ENOTTY;
}

/* As with the core's, a display that is offline or gone is no error. */
static int vfd_fb_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	vfd_fb_flush(file->private_data);

	return 0;
}

static int vfd_fb_hook_file(const void *info, struct file *file, unsigned int fd)
{
	const struct file_operations *core;

	if (!vfd_fb_is_file(info, file))
		return 0;

	spin_lock(&vfd_fb_hook_lock);
	core = file->f_op;
	if (core != &vfd_fb_hooked) {
		if (!vfd_fb_hooked.fsync) {
			vfd_fb_hooked = *core;
			vfd_fb_hooked.owner = THIS_MODULE;
			vfd_fb_hooked.fsync = vfd_fb_fsync;
		}
		/* The file pins this module from now on, and that pins the core by its symbols. */
		__module_get(THIS_MODULE);
		/* Another thread may be about to call through the pointer. */
		smp_store_release(&file->f_op, &vfd_fb_hooked);
		module_put(core->owner);
	}
	spin_unlock(&vfd_fb_hook_lock);

	return 0;
}

/*
 * The core's fsync() never calls the driver. It only flushes the deferred work, in
 * a wait that neither a signal nor the freezer can end, so that work cannot wait
 * for the glass. Instead, the files of a task that writes get an fsync() of ours.
 * The core does not show drivers the file, so it is looked up among the task's own.
 */
void vfd_fb_hook_fsync(struct fb_info *info)
{
	iterate_fd(current->files, 0, vfd_fb_hook_file, info);
}
