// SPDX-License-Identifier: GPL-2.0
/*
 * The framebuffer's second page. A program that asks for twice the rows draws on
 * the page that is hidden, and pans to it when the frame is whole.
 */
#include <linux/fdtable.h>
#include <linux/mm.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "iface/fb.h"

static int vfd_fb_match_file(const void *info, struct file *file, unsigned int fd)
{
	return vfd_fb_is_file(info, file);
}

/* The core does not say who is calling: a program, fbcon, or a writer to sysfs. */
static bool vfd_fb_caller_has_file(struct fb_info *info)
{
	return iterate_fd(current->files, 0, vfd_fb_match_file, info);
}

/* How far into the framebuffer the calling process has mapped it, or 0 */
static unsigned long vfd_fb_caller_maps(struct fb_info *info)
{
	struct mm_struct *mm = current->mm;
	struct vm_area_struct *vma;
	unsigned long pages = 0;

	if (!mm)
		return 0;

	mmap_read_lock(mm);
	for (vma = find_vma(mm, 0); vma; vma = find_vma(mm, vma->vm_end))
		if (vma->vm_file && vfd_fb_is_file(info, vma->vm_file))
			pages = max(pages, vma->vm_pgoff + vma_pages(vma));
	mmap_read_unlock(mm);

	return pages * PAGE_SIZE;
}

/*
 * How many pages a request for a mode gets. SDL 1.2 maps smem_len before it asks for
 * two, and would then draw past the end of its mapping. It can make do with one.
 */
unsigned int vfd_fb_count_pages(struct fb_info *info, const struct fb_var_screeninfo *var,
				unsigned int bpp)
{
	const struct vfd_part *part = vfd_of(info)->part;
	unsigned long mapped;

	if (var->yres_virtual <= max_t(u32, var->yres, part->height))
		return 1;
	if (info->var.yres_virtual > part->height && bpp <= info->var.bits_per_pixel)
		return VFD_PAGES;

	mapped = vfd_fb_caller_maps(info);
	if (mapped && mapped < VFD_PAGES * part->height * vfd_line_length(part->width, bpp))
		return 1;

	return VFD_PAGES;
}

/* Whether any of these bytes are in the rows that show */
bool vfd_fb_shows(struct fb_info *info, size_t offset, size_t len)
{
	size_t first = READ_ONCE(vfd_of(info)->first_row) * info->fix.line_length;

	return offset + len > first && offset < first + info->var.yres * info->fix.line_length;
}

/* A mapping of the second page would raise SIGBUS if smem_len left that out. */
static void vfd_fb_report_sizes(struct fb_info *info)
{
	struct vfd_fb *fb = info->par;
	bool both = info->var.yres_virtual > info->var.yres || READ_ONCE(fb->second_mapped);

	info->screen_size = info->fix.line_length * info->var.yres_virtual;
	info->fix.smem_len = vfd_page_size(fb->vfd) * (both ? VFD_PAGES : 1);
}

/* Follows a change of the mode. If that ends the second page, the picture stays. */
void vfd_fb_set_pages(struct fb_info *info)
{
	unsigned int pitch = info->fix.line_length;
	struct vfd_fb *fb = info->par;
	struct vfd *vfd = fb->vfd;

	vfd_fb_report_sizes(info);
	if (info->var.yres_virtual > info->var.yres)
		return;

	fb->flipper = 0;
	if (!vfd->first_row)
		return;

	mutex_lock(&vfd->edit_lock);
	vfd_fb_collect(vfd);
	memmove(vfd->pixels, vfd->pixels + vfd->first_row * pitch, info->var.yres * pitch);
	WRITE_ONCE(vfd->first_row, 0);
	mutex_unlock(&vfd->edit_lock);
}

/* This is called under the console's lock, and so must not wait for the glass. */
int vfd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	bool by_program = vfd_fb_caller_has_file(info);
	struct vfd_fb *fb = info->par;
	struct vfd *vfd = fb->vfd;
	bool flips = var->yoffset != vfd->first_row;

	/* The core also pans after each change of the mode, and fbcon at each switch. */
	if (!flips && (!by_program || var == &info->var))
		return 0;

	/* The worker reads pixels under this lock, so the old page is free once we have had it. */
	mutex_lock(&vfd->edit_lock);
	vfd_fb_collect(vfd);
	WRITE_ONCE(vfd->first_row, var->yoffset);
	mutex_unlock(&vfd->edit_lock);

	if (flips && by_program)
		fb->flipper = task_tgid_nr(current);
	vfd_fb_damage(info);

	return 0;
}

int vfd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct vfd_fb *fb = info->par;

	if (vma->vm_pgoff + vma_pages(vma) > DIV_ROUND_UP(vfd_page_size(fb->vfd), PAGE_SIZE) &&
	    info->fix.smem_len > vfd_page_size(fb->vfd))
		WRITE_ONCE(fb->second_mapped, true);

	return fb_deferred_io_mmap(info, vma);
}

/*
 * Called as a file is closed. A program that was killed between two flips would
 * leave the first page hidden, and with it all that later programs draw.
 */
void vfd_fb_release_pages(struct fb_info *info)
{
	struct vfd_fb *fb = info->par;
	bool flipper_left = fb->flipper == task_tgid_nr(current) && !vfd_fb_caller_has_file(info);

	if (!fb->files)
		WRITE_ONCE(fb->second_mapped, false);
	if (fb->flipper && (flipper_left || !fb->files)) {
		info->var.yres_virtual = info->var.yres;
		info->var.yoffset = 0;
	}
	vfd_fb_set_pages(info);
}
