/* SPDX-License-Identifier: GPL-2.0 */
/* Between the files of the framebuffer. */
#ifndef VFD_FB_H
#define VFD_FB_H

#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/major.h>

#include "iface/iface.h"

/**
 * struct vfd_fb - lives until the last file is closed, as its fb_info does
 * @vfd: the display, on which it holds a reference
 * @defio: tracks writes through mmap
 * @files: how many are open; under the fb_info's lock
 * @flipper: the process that last panned, or 0; likewise
 * @second_mapped: the second page has been mapped since @files was last 0
 * @console: fbcon may use the framebuffer
 * @refused: fbcon has asked for it in vain
 * @palette: the console's colours
 */
struct vfd_fb {
	struct vfd *vfd;
	struct fb_deferred_io defio;
	unsigned int files;
	pid_t flipper;
	bool second_mapped;
	bool console;
	bool refused;
	u32 palette[16];
};

static inline struct vfd *vfd_of(struct fb_info *info)
{
	return ((struct vfd_fb *)info->par)->vfd;
}

/* The whole picture is compared anyway, so it does not matter what changed. */
static inline void vfd_fb_damage(struct fb_info *info)
{
	vfd_claim(vfd_of(info), VFD_OWNER_FRAMEBUFFER);
	vfd_update(vfd_of(info), 0);
}

static inline bool vfd_fb_is_file(const struct fb_info *info, struct file *file)
{
	return file->private_data == info &&
	       file_inode(file)->i_rdev == MKDEV(FB_MAJOR, info->node);
}

/* fb-console.c */
int vfd_fb_admit_console(struct fb_info *info);
void vfd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void vfd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void vfd_fb_imageblit(struct fb_info *info, const struct fb_image *image);
int vfd_fb_cursor(struct fb_info *info, struct fb_cursor *cursor);
int vfd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		     unsigned int blue, unsigned int alpha, struct fb_info *info);

/* fb-pages.c */
unsigned int vfd_fb_count_pages(struct fb_info *info, const struct fb_var_screeninfo *var,
				unsigned int bpp);
bool vfd_fb_shows(struct fb_info *info, size_t offset, size_t len);
void vfd_fb_set_pages(struct fb_info *info);
int vfd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info);
int vfd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);
void vfd_fb_release_pages(struct fb_info *info);

/* fb-wait.c */
void vfd_fb_hook_fsync(struct fb_info *info);
int vfd_fb_wait_on_close(struct fb_info *info);
int vfd_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg);
int vfd_fb_compat_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg);

#endif
