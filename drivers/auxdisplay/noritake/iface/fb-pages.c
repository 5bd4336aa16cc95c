// SPDX-License-Identifier: GPL-2.0
/*
 * Double buffering. A "page" in this file is one screenful of pixels. A program that
 * asks for twice the rows draws on the hidden page, and pans to it when the frame is done.
 */
#include <linux/mm.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "iface/fb.h"

/* Returns how many pages a request for the mode @var gets, at a depth of @bpp. */
unsigned int vfd_fb_grant_pages(struct fb_info *info, const struct fb_var_screeninfo *var,
				unsigned int bpp)
{
	const struct vfd_part *part = vfd_of(info)->part;
	size_t mapped;

	if (var->yres_virtual <= max_t(u32, var->yres, part->height))
		return 1;
	if (info->var.yres_virtual > part->height && bpp <= info->var.bits_per_pixel)
		return VFD_PAGES;

	/*
	 * SDL 1.2 maps one page before it asks for two, and would then draw past the end
	 * of its mapping. It also works with one page.
	 */
	mapped = vfd_fb_caller_mapped_len(info);
	if (mapped && mapped < VFD_PAGES * part->height * vfd_line_length(part->width, bpp))
		return 1;

	return VFD_PAGES;
}

/* Returns whether any of the @len bytes at @offset lie in the rows that are on the glass. */
bool vfd_fb_is_visible(struct fb_info *info, size_t offset, size_t len)
{
	size_t first = READ_ONCE(vfd_of(info)->first_row) * info->fix.line_length;

	return offset + len > first && offset < first + info->var.yres * info->fix.line_length;
}

/*
 * Updates the sizes that programs see, after a change of the mode. If the new mode has
 * only one page, the picture on the glass is moved to that page.
 */
void vfd_fb_apply_pages(struct fb_info *info)
{
	bool two_pages = info->var.yres_virtual > info->var.yres;
	unsigned int pitch = info->fix.line_length;
	struct vfd_fb *fb = info->par;
	struct vfd *vfd = fb->vfd;
	size_t size = vfd_page_size(vfd);

	/* Keep a second page that may still be mapped, as access past smem_len raises SIGBUS. */
	if (two_pages || READ_ONCE(fb->mapped_len) > PAGE_ALIGN(size))
		size *= VFD_PAGES;
	info->fix.smem_len = size;
	info->screen_size = pitch * info->var.yres_virtual;
	if (two_pages)
		return;

	fb->panning_process = 0;
	if (!vfd->first_row)
		return;

	mutex_lock(&vfd->edit_lock);
	vfd_fb_flush_mmap(vfd);
	memmove(vfd->pixels, vfd->pixels + vfd->first_row * pitch, info->var.yres * pitch);
	WRITE_ONCE(vfd->first_row, 0);
	mutex_unlock(&vfd->edit_lock);
}

/* The fbdev core calls this under the console's lock, so it must not wait for the glass. */
int vfd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	bool by_program = vfd_fb_caller_has_file(info);
	struct vfd_fb *fb = info->par;
	struct vfd *vfd = fb->vfd;
	bool moves = var->yoffset != vfd->first_row;

	/*
	 * A pan to the rows that already show counts as drawing only if a program asked for
	 * it. The core pans to &info->var after each change of the mode, and fbcon pans each
	 * time that it switches to another terminal.
	 */
	if (!moves && (!by_program || var == &info->var))
		return 0;

	/* The worker reads pixels under this lock, so after this it has let go of the old page. */
	mutex_lock(&vfd->edit_lock);
	vfd_fb_flush_mmap(vfd);
	WRITE_ONCE(vfd->first_row, var->yoffset);
	mutex_unlock(&vfd->edit_lock);

	if (moves && by_program)
		fb->panning_process = task_tgid_nr(current);
	vfd_fb_damage(info);

	return 0;
}

/* The fbdev core calls this under the fb_info's mm_lock, so no two calls race for mapped_len. */
int vfd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	size_t len = min_t(unsigned long, vma->vm_pgoff + vma_pages(vma),
			   DIV_ROUND_UP(info->fix.smem_len, PAGE_SIZE)) * PAGE_SIZE;
	struct vfd_fb *fb = info->par;

	WRITE_ONCE(fb->mapped_len, max(fb->mapped_len, len));

	return fb_deferred_io_mmap(info, vma);
}

/*
 * Goes back to one page when the program that has panned closes its last file. A program that was
 * killed could otherwise leave the second page showing, while later programs draw on the first.
 */
void vfd_fb_release_pages(struct fb_info *info)
{
	struct vfd_fb *fb = info->par;
	bool panner_left = fb->panning_process == task_tgid_nr(current) &&
			   !vfd_fb_caller_has_file(info);

	if (!fb->open_files)
		WRITE_ONCE(fb->mapped_len, 0);
	if (fb->panning_process && (panner_left || !fb->open_files)) {
		info->var.yres_virtual = info->var.yres;
		info->var.yoffset = 0;
	}
	vfd_fb_apply_pages(info);
}
