// SPDX-License-Identifier: GPL-2.0
/* Binding to a module in an unknown state, a link that fails, and unbinding while in use. */
#include <limits.h>
#include <sys/mman.h>

#include "display.h"

static char driver[PATH_MAX], device[PATH_MAX];
static struct picture picture;

static void tell_driver(const char *file)
{
	char path[PATH_MAX + 16];

	snprintf(path, sizeof(path), "%s/%s", driver, file);
	EQUAL(put(path, basename(device)), 0);
}

static void unbind_display(void)
{
	CHECK(realpath(sys_path(&vfd, "device"), device));
	CHECK(realpath(sys_path(&vfd, "device/driver"), driver));
	tell_driver("unbind");
}

static void bind_display(void)
{
	display_close(&vfd);
	tell_driver("bind");
	display_open(&vfd, vfd.number);
	EQUAL(display_sync(&vfd), 0);
}

static void forgive_violations(void)
{
	EQUAL(put(sim_path(&vfd, "violations"), "clear"), 0);
}

static void draw_something_new(void)
{
	display_picture(&vfd, &picture);
	picture_fill(&picture, 96, tap_random(8), 1 + tap_random(15), 7, true);
	display_draw(&vfd, &picture);
}

TEST(probe_regains_a_module_left_in_the_middle_of_a_command)
{
	static const char *const k610[] = {
		"inject 1b 42 18 ff 01", "inject 1b 48 1f 00 00 6f 0f 60", "inject 1b 48 1b",
		"inject 1b 90 02 00 41", "inject 1a 53 1b f9 1b 46 11 01", NULL,
	};
	static const char *const gu7000[] = {
		"inject 1f 28 66 11 00 02 02 00 01 ff", "inject 1f 28 61 40 00 1f 72 01 1f 24",
		NULL,
	};

	for (const char *const *left = vfd.gu7000 ? gu7000 : k610; *left; left++) {
		tap_case("%s", *left);
		unbind_display();
		EQUAL(put(sim_path(&vfd, "fault"), *left), 0);
		CHECK(sim_status(&vfd, "mid_command"));
		bind_display();

		/* Filler makes nonsense of the command that it ends. */
		if (sim_config(&vfd, "reset=none"))
			forgive_violations();
		draw_something_new();
		SHOWS(&picture);
	}
}

TEST(a_stuck_busy_line_times_out_and_the_picture_returns)
{
	ssize_t size = vfd.width * vfd.height * sizeof(__u32);
	long long now;

	/* In the middle of a frame, so that the link may be left holding some of it */
	display_picture(&vfd, &picture);
	picture_noise(&picture, 50);
	EQUAL(pwrite(vfd.fb, to_pixels(&picture), size, 0), size);
	usleep(20000);
	EQUAL(put(sim_path(&vfd, "fault"), "stuck high"), 0);
	EQUAL(display_sync(&vfd), EIO);
	READS(sys_path(&vfd, "state"), "offline");

	/* From now on nobody waits, not even while a retry is under way. */
	sleep(1);
	EQUAL(put(lcd_path(&vfd), "\033[H"), 0);
	now = sim_status(&vfd, "now_ns");
	EQUAL(display_sync(&vfd), EIO);
	CHECK(sim_status(&vfd, "now_ns") - now < 100000000);

	EQUAL(put(sim_path(&vfd, "fault"), "stuck off"), 0);
	sleep(15);
	READS(sys_path(&vfd, "state"), "ok");
	EQUAL(display_sync(&vfd), 0);
	SHOWS(&picture);
	if (sim_config(&vfd, "reset=none"))
		forgive_violations();
}

TEST(a_failed_transfer_is_made_good_before_fsync_returns)
{
	bool i2c = sim_config(&vfd, "bus=i2c");
	long long resets = sim_status(&vfd, "soft_resets");

	/* Only I2C can refuse a byte. Elsewhere this shows that nothing is reset in vain. */
	if (i2c)
		EQUAL(put(sim_path(&vfd, "fault"), "nak 3"), 0);
	draw_something_new();
	SHOWS(&picture);
	EQUAL(sim_status(&vfd, "soft_resets") - resets, i2c);
	if (i2c)
		forgive_violations();
}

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
