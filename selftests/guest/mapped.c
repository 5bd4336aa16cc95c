// SPDX-License-Identifier: GPL-2.0
/* Unbinding a display whose framebuffer is or was mapped. */
#include <sys/mman.h>

#include "rebind.h"

TEST(open_files_outlive_their_display)
{
	ssize_t size = vfd.width * vfd.height * sizeof(__u32);
	char *pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, vfd.fb, 0);
	int lcd = open(lcd_path(&vfd), O_WRONLY);

	/* Unbind in the middle of a frame. */
	display_picture(&vfd, &picture);
	picture_noise(&picture, 50);
	EQUAL(write(vfd.fb, to_pixels(&picture), size), size);
	usleep(20000);
	unbind_display();
	usleep(500000);
	CHECK(!sim_status(&vfd, "mid_command"));

	memset(pixels, 0xff, size);
	CHECK(pwrite(vfd.fb, pixels, 4, 0) < 0 && errno == ENODEV);
	EQUAL(fsync(vfd.fb), 0);
	/* The charlcd core has no way to report an error. */
	CHECK(write(lcd, "gone\n", 5) == 5 || errno == ENODEV);
	close(lcd);

	bind_display();
	memset(pixels, 0x55, size);
	munmap(pixels, size);
	draw_something_new();
	SHOWS(&picture);
}

/* The rig fails on the kernel's complaint, which comes when the pages are freed. */
TEST(pages_that_were_mapped_and_only_read_can_be_freed)
{
	size_t size = vfd.width * vfd.height * sizeof(__u32);
	void *pixels = mmap(NULL, size, PROT_READ, MAP_SHARED, vfd.fb, 0);

	draw_something_new();
	CHECK(!memcmp(pixels, to_pixels(&picture), size));
	munmap(pixels, size);
	unbind_display();
	bind_display();
}
