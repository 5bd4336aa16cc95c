// SPDX-License-Identifier: GPL-2.0
/* Wild values for the framebuffer's ioctls, and offsets far past its end. */
#include <limits.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "display.h"

static __u32 wild(void)
{
	static const __u32 values[] = { 0, 1, 8, 16, 32, 255, 256, 65536, INT_MAX, 1U << 31, ~0U };

	return values[tap_random(ARRAY_SIZE(values))];
}

SAFE_TEST(a_wild_mode_is_refused_or_made_one_of_ours)
{
	const struct picture *picture;
	struct fb_var_screeninfo good, var;
	struct fb_fix_screeninfo fix;
	__u32 *fields = (__u32 *)&var;

	EQUAL(ioctl(vfd.fb, FBIOGET_VSCREENINFO, &good), 0);
	for (int round = 0; round < 300; round++) {
		tap_case("round %d", round);
		var = good;
		for (int i = 0; i < 3; i++)
			fields[tap_random(sizeof(var) / sizeof(*fields))] = wild();
		ioctl(vfd.fb, round % 4 ? FBIOPUT_VSCREENINFO : FBIOPAN_DISPLAY, &var);

		EQUAL(ioctl(vfd.fb, FBIOGET_VSCREENINFO, &var), 0);
		EQUAL(ioctl(vfd.fb, FBIOGET_FSCREENINFO, &fix), 0);
		CHECK(var.xres == vfd.width && var.yres == vfd.height && !var.xoffset);
		CHECK(var.yres_virtual == vfd.height || var.yres_virtual == 2 * vfd.height);
		CHECK(var.yoffset <= var.yres_virtual - vfd.height);
		EQUAL(fix.line_length, (vfd.width * var.bits_per_pixel + 7) / 8);
		CHECK(fix.line_length * var.yres_virtual <= fix.smem_len);
	}
	EQUAL(ioctl(vfd.fb, FBIOPUT_VSCREENINFO, &good), 0);
	picture = display_noise(&vfd);
	SHOWS_IF_SIMULATED(picture);
}

TEST(wild_colour_maps_blanks_and_requests_leave_the_picture)
{
	const struct picture *picture = display_noise(&vfd);
	static __u16 colours[256];

	for (int round = 0; round < 100; round++) {
		struct fb_cmap map = { wild(), wild() % 257, colours, colours, colours, NULL };

		ioctl(vfd.fb, round % 2 ? FBIOPUTCMAP : FBIOGETCMAP, &map);
	}
	CHECK(ioctl(vfd.fb, FBIOBLANK, 5) && errno == EINVAL);
	CHECK(ioctl(vfd.fb, FBIOPUT_VSCREENINFO, NULL) && errno == EFAULT);
	CHECK(ioctl(vfd.fb, _IO('F', 0xff), ULONG_MAX) && errno == ENOTTY);
	EQUAL(ioctl(vfd.fb, FBIO_WAITFORVSYNC, ULONG_MAX), 0);
	SHOWS(picture);
}

SAFE_TEST(nothing_lies_past_the_end)
{
	const struct picture *picture = display_noise(&vfd);
	size_t size = vfd.width * vfd.height * sizeof(__u32);
	const off_t offsets[] = { size, size + 1, INT_MAX, 1LL << 32, LLONG_MAX - 4096 };
	__u32 pixel = ~0U;
	int status;

	for (size_t i = 0; i < ARRAY_SIZE(offsets); i++) {
		tap_case("offset %lld", (long long)offsets[i]);
		EQUAL(pread(vfd.fb, &pixel, sizeof(pixel), offsets[i]), 0);
		EQUAL(pwrite(vfd.fb, &pixel, sizeof(pixel), offsets[i]), -1);
		if (!fork()) {
			char *page = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED, vfd.fb,
					  (offsets[i] + 4095) / 4096 * 4096);

			if (page != MAP_FAILED)
				*page = 1;
			_exit(page != MAP_FAILED);
		}
		CHECK(wait(&status) > 0 && (!status || WTERMSIG(status) == SIGBUS));
	}
	EQUAL(display_sync(&vfd), 0);
	SHOWS_IF_SIMULATED(picture);
}
