// SPDX-License-Identifier: GPL-2.0
/* Moves a square across a framebuffer, as fast as the glass can follow. */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stddef.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/vfd/0/fb";
	struct fb_var_screeninfo var;
	int fb = open(path, O_RDWR);
	__u32 *pixels, screen = 0;

	if (fb < 0 || ioctl(fb, FBIOGET_VSCREENINFO, &var))
		err(1, "%s", path);
	var.bits_per_pixel = 32;
	if (ioctl(fb, FBIOPUT_VSCREENINFO, &var))
		err(1, "%s", path);

	pixels = mmap(NULL, var.xres * var.yres * 4, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	for (__u32 left = 0; left + 8 <= var.xres; left++) {
		for (__u32 y = 0; y < var.yres; y++)
			for (__u32 x = 0; x < var.xres; x++)
				pixels[y * var.xres + x] = y < 8 && x - left < 8 ? 0xffffff : 0;

		if (ioctl(fb, FBIO_WAITFORVSYNC, &screen))
			err(1, "the display is offline");
	}

	return 0;
}
