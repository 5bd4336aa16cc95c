// SPDX-License-Identifier: GPL-2.0
/* One who waits for the glass holds nobody else up. A frame must take over a second. */
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "device.h"

#define AT_ONCE_US	50000

enum way { BY_CLOSE, BY_FSYNC, BY_VSYNC, BY_EXIT, NOT_AT_ALL };

static struct picture picture;

static size_t frame_size(void)
{
	return vfd.width * vfd.height * sizeof(__u32);
}

static int open_again(void)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/fb%u", vfd.number);

	return open(path, O_RDWR);
}

static void *stay(void *unused)
{
	for (;;)
		pause();

	return NULL;
}

/* Exits with 0 if the picture showed when its wait was over. */
static void draw_and_wait(enum way way)
{
	int fd = open_again();
	pthread_t thread;
	__u32 screen = 0;

	if (write(fd, to_pixels(&picture), frame_size()) < 0)
		_exit(2);

	switch (way) {
	case BY_CLOSE:
		close(fd);
		break;
	case BY_FSYNC:
		fsync(fd);
		break;
	case BY_VSYNC:
		ioctl(fd, FBIO_WAITFORVSYNC, &screen);
		break;
	case BY_EXIT:
		/* The kernel ends this thread as if by a signal, and it may close the file. */
		_exit(pthread_create(&thread, NULL, stay, NULL));
	case NOT_AT_ALL:
		stay(NULL);
	}
	_exit(!!display_diff(&vfd, &picture));
}

/* Returns while the child's frame is on its way. */
static pid_t start_waiter(enum way way)
{
	pid_t child;

	tap_case("way %d", way);
	display_picture(&vfd, &picture);
	picture_noise(&picture, 50);
	child = fork();
	if (!child)
		draw_and_wait(way);
	usleep(200000);
	EQUAL(waitpid(child, NULL, WNOHANG), 0);

	return child;
}

TEST(each_wait_lasts_until_the_picture_shows)
{
	for (enum way way = BY_CLOSE; way <= BY_EXIT; way++) {
		EQUAL(status_of(start_waiter(way)), 0);
		SHOWS(&picture);
	}
}

/* The fbdev core treats the last close differently, so the fixture's file is closed. */
TEST(a_killed_process_goes_at_once_and_its_picture_still_arrives)
{
	static const enum way ways[] = { BY_CLOSE, BY_FSYNC, BY_VSYNC, NOT_AT_ALL };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(ways); i++) {
		int signal = i % 2 ? SIGTERM : SIGKILL;
		long long began;
		pid_t child;

		close(vfd.fb);
		child = start_waiter(ways[i / 2]);
		began = now_us();
		kill(child, signal);
		EQUAL(status_of(child), signal);
		CHECK(now_us() - began < AT_ONCE_US);

		vfd.fb = open_again();
		EQUAL(display_sync(&vfd), 0);
		SHOWS(&picture);
	}
}

TEST(the_console_does_not_wait)
{
	char depth[64];

	snprintf(depth, sizeof(depth), "/sys/class/graphics/fb%u/bits_per_pixel", vfd.number);
	close(vfd.fb);
	for (enum way way = BY_CLOSE; way <= BY_EXIT; way++) {
		pid_t child = start_waiter(way);
		long long began = now_us();

		/* This takes the console's lock, and then the framebuffer's. */
		EQUAL(put(depth, "32"), 0);
		EQUAL(put("/dev/tty1", "x"), 0);
		CHECK(now_us() - began < AT_ONCE_US);
		EQUAL(status_of(child), 0);
	}
	vfd.fb = open_again();
}

TEST(page_faults_and_text_do_not_wait)
{
	char *pixels = mmap(NULL, frame_size(), PROT_READ | PROT_WRITE, MAP_SHARED, vfd.fb, 0);
	pid_t child = start_waiter(BY_FSYNC);
	long long began = now_us();

	memset(pixels, 0, frame_size());
	EQUAL(put(lcd_path(&vfd), "\fHello"), 0);
	CHECK(now_us() - began < AT_ONCE_US);
	CHECK(WIFEXITED(status_of(child)));
	munmap(pixels, frame_size());
}

TEST(a_suspend_does_not_wait_and_the_wait_goes_on_after_it)
{
	prepare_suspend("200");
	for (enum way way = BY_CLOSE; way <= BY_EXIT; way++) {
		pid_t child = start_waiter(way);

		EQUAL(put("/sys/power/state", "freeze"), 0);
		EQUAL(status_of(child), 0);
		SHOWS(&picture);
	}
	EQUAL(put("/sys/power/pm_freeze_timeout", "20000"), 0);
}
