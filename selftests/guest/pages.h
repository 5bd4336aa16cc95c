/* SPDX-License-Identifier: GPL-2.0 */
/* Flipping between the two pages of a framebuffer, at 32 bits a pixel. */
#ifndef PAGES_H
#define PAGES_H

#include <sys/mman.h>

#include "display.h"

static inline size_t page_size(void)
{
	return vfd.width * vfd.height * sizeof(__u32);
}

static inline struct fb_var_screeninfo mode_of(int fb)
{
	struct fb_var_screeninfo var;

	EQUAL(ioctl(fb, FBIOGET_VSCREENINFO, &var), 0);

	return var;
}

static inline void set_pages(int fb, unsigned int count)
{
	struct fb_var_screeninfo var = mode_of(fb);

	var.yres_virtual = count * var.yres;
	EQUAL(ioctl(fb, FBIOPUT_VSCREENINFO, &var), 0);
	EQUAL(var.yres_virtual, count * vfd.height);
}

/* Asks for two pages, and maps them. */
static inline char *map_pages(int fb)
{
	char *pages;

	set_pages(fb, 2);
	pages = mmap(NULL, 2 * page_size(), PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	if (pages == MAP_FAILED)
		abort();

	return pages;
}

/* Returns 0 or an errno. */
static inline int pan_to(int fb, unsigned int row)
{
	struct fb_var_screeninfo var = { .yoffset = row };

	return ioctl(fb, FBIOPAN_DISPLAY, &var) ? errno : 0;
}

#endif
